"""What a key is really worth."""

from __future__ import annotations

import html
import json
from typing import Any

from ._arguments import limits, optional_word
from ._errors import Error
from ._keys import PrivateKey, PublicKey, public_key


class Audit:
    """A key's measurements. It prints as a report, and a notebook shows that with plots.

    `keys` is the number of keys that B can draw, or a lower bound unless `exact`. The entropies and the
    guesses are estimates. `audit[name]` gives any field of `ugb audit --json`, and `fields` is all.
    """

    def __init__(self, fields: str, report: str, page: str) -> None:
        self._report, self._page = report, page
        self.fields: dict[str, Any] = json.loads(fields)
        self.mode: str = self["mode"]
        self.keys: int = self["keys"]
        self.exact: bool = self["exact"]
        self.shannon_bits: float = self["shannon_bits"]
        self.min_entropy_bits: float = self["min_entropy_bits"]
        self.median_guesses: int = self["median_guesses"]
        self.attack_seconds: float = self["attack_seconds"]
        self.verdict: str = self["verdict"]

    def __getitem__(self, name: str) -> Any:
        if name not in self.fields:
            raise Error(f"an audit has no field {name!r}; it has {', '.join(self.fields)}")
        return self.fields[name]

    def to_html(self) -> str:
        """The report with its plots, as one self-contained page."""
        return self._page

    def _repr_html_(self) -> str:
        # In a frame, the page's styles do not reach the notebook.
        return f'<iframe srcdoc="{html.escape(self._page)}" style="width:100%;height:40em;border:0"></iframe>'

    def __repr__(self) -> str:
        return self._report.rstrip()


def audit(
    key: PublicKey | PrivateKey,
    *,
    samples: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_seconds: float | None = None,
) -> Audit:
    """Measures the Gröbner layer of a key, as `ugb audit` does.

    The stages share a minute, or most of `max_seconds`. What does not finish is reported as a lower bound.
    `samples` is the most orders that are drawn.

    >>> key = ugb.PrivateKey.generate(keys=20)
    >>> ugb.audit(key.public, samples=1000).keys == key.keys
    True
    """
    sampling = (optional_word(samples, "`samples`", least=1), optional_word(seed, "the seed"))
    native = key._native if isinstance(key, PrivateKey) else public_key(key)._native
    return Audit(*native.audit(sampling, limits(threads, max_seconds)))
