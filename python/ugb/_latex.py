"""Polynomials in LaTeX, for notebooks."""

from __future__ import annotations

import re
from collections.abc import Iterable

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega varepsilon vartheta varphi"
)

# The most characters of one formula. A browser takes seconds to set more.
_MAX_LENGTH = 20_000


def _variable(name: str) -> str:
    stem, digits, indices = re.split(r"(\d*)(?:_|$)", name, maxsplit=1)
    if stem in _GREEK.split():
        stem = f"\\{stem}"
    elif len(stem.rstrip("'")) > 1:
        stem = f"\\mathit{{{stem}}}"
    index = ",".join(part for part in [digits, *indices.split("_")] if part)
    return f"{{{stem}}}_{{{index}}}" if index else f"{{{stem}}}"


def polynomial(text: str) -> str:
    """The formula for a polynomial in gfan's text."""

    def token(found: re.Match[str]) -> str:
        if found["name"]:
            return _variable(found["name"])
        if found["power"]:
            return f"^{{{found['power']}}}"
        return f"\\frac{{{found['above']}}}{{{found['below']}}}" if found["above"] else " "

    tokens = r"(?P<name>[^\W\d][\w']*)|\^(?P<power>\d+)|(?<!\d)(?P<above>\d+)/(?P<below>\d+)|\*"
    return re.sub(tokens, token, text)


def formula(texts: Iterable[str], left: str = "", right: str = "") -> str | None:
    """These polynomials between two delimiters, or None if that is too long to show."""
    parts: list[str] = []
    length = 0
    for text in texts:
        length += len(text)
        if length > _MAX_LENGTH:
            return None
        parts.append(polynomial(text))
    return f"$\\displaystyle {left}" + ",\\; ".join(parts) + f"{right}$"
