"""Public and private keys, in the files of the `ugb` command."""

from __future__ import annotations

from typing import Any

from . import _arguments, _native
from ._arguments import NO_LIMITS, Path, limits, optional_word
from ._errors import Error, described, warn
from ._ideal import Ideal

PURE_WARNING = (
    "this is a pure key: anyone who has the public key can read its messages (see `ugb.attack`); "
    "use it for study only"
)


class PublicKey:
    """What party A gives out. It comes from `PrivateKey.public`, `read` or `from_text`."""

    def __init__(self, native: _native.PublicKey) -> None:
        if not isinstance(native, _native.PublicKey):
            raise Error(
                "a public key comes from `PrivateKey.public`, `PublicKey.read` or `PublicKey.from_text`"
            )
        self._native = native

    @classmethod
    def read(cls, path: Path) -> PublicKey:
        """The key in a file such as `alice.pub`."""
        return cls(_native.PublicKey.read(_arguments.path(path), NO_LIMITS))

    @classmethod
    def from_text(cls, text: str | bytes) -> PublicKey:
        """The key in the text of such a file, or in a recipient for age."""
        return cls(_native.PublicKey.parse(_arguments.data(text, "a key's text"), NO_LIMITS))

    def to_text(self) -> str:
        """The text of its file."""
        return self._native.to_text()

    def save(self, path: Path) -> None:
        """Writes a new file. One that exists is never replaced."""
        self._native.save(_arguments.path(path))

    @property
    def fingerprint(self) -> str:
        """What `ugb inspect` shows, for comparing two copies of a key."""
        return self._native.fingerprint()

    @property
    def pure(self) -> bool:
        """Whether it uses the paper's scheme alone, which anyone can break."""
        return self._native.is_pure()

    @property
    def ideal(self) -> Ideal:
        """The ideal of the public generators, R_I in the paper."""
        return Ideal._of(self._native.ideal())

    def __repr__(self) -> str:
        return f"<PublicKey {self.fingerprint}, {'pure' if self.pure else 'hybrid'}>"

    def __eq__(self, other: object) -> bool:
        return self.fingerprint == other.fingerprint if isinstance(other, PublicKey) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __reduce__(self) -> tuple[Any, ...]:
        return PublicKey.from_text, (self.to_text(),)


class PrivateKey:
    """What party A keeps. It comes from `generate`, `read` or `from_text`. Its `repr` shows no secret."""

    def __init__(self, native: _native.PrivateKey) -> None:
        if not isinstance(native, _native.PrivateKey):
            raise Error("a private key comes from `PrivateKey.generate`, `read` or `from_text`")
        self._native = native
        self.public: PublicKey = PublicKey(native.public())

    @classmethod
    def generate(
        cls,
        keys: int | None = None,
        pure: bool = False,
        *,
        ideal: Ideal | None = None,
        seed: int | None = None,
        characteristic: int | None = None,
        tag: str | int = "full",
        publish: str = "minimal",
        cipher: str = "chacha20poly1305",
        non_toric: bool = False,
        keep_order: bool = False,
        threads: int | None = None,
        max_seconds: float | None = None,
    ) -> PrivateKey:
        """Makes a key, from a secret random graph or from `ideal`. The choices are those of `ugb keygen`.

        A grown ideal has between `keys` and four times as many initial ideals: by default, 200,000 or more.
        **A `pure` key falls to `attack` within seconds.** Any other is hybrid, and as secure as X-Wing.

        >>> key = ugb.PrivateKey.generate(keys=1000)
        >>> 1000 <= key.keys <= 4000, key.public.pure
        (True, False)
        """
        if ideal is not None and not isinstance(ideal, Ideal):
            raise Error(f"`ideal` must be a ugb.Ideal, and not {described(ideal)}")
        choices = {
            "ideal": None if ideal is None else ideal._native,
            "keys": optional_word(keys, "`keys`", least=1),
            "pure": _arguments.flag(pure, "`pure`"),
            "seed": optional_word(seed, "the seed"),
            "characteristic": optional_word(characteristic, "the characteristic"),
            "tag": _arguments.text(
                tag if isinstance(tag, str) else str(optional_word(tag, "`tag`")), "`tag`"
            ),
            "publish": _arguments.text(publish, "`publish`"),
            "cipher": _arguments.text(cipher, "`cipher`"),
            "non_toric": _arguments.flag(non_toric, "`non_toric`"),
            "keep_order": _arguments.flag(keep_order, "`keep_order`"),
        }
        key = cls(_native.PrivateKey.generate(choices, limits(threads, max_seconds)))
        warn([PURE_WARNING] if key.public.pure else [])
        return key

    @classmethod
    def read(cls, path: Path, passphrase: str | None = None) -> PrivateKey:
        """The key in a file such as `alice.key`. Its table is kept beside it, as the command keeps it."""
        return cls(_native.PrivateKey.read(_arguments.path(path), _passphrase(passphrase), NO_LIMITS))

    @classmethod
    def from_text(cls, text: str | bytes, passphrase: str | None = None) -> PrivateKey:
        """The key in the text of such a file."""
        secret = _arguments.data(text, "a key's text")
        return cls(_native.PrivateKey.parse(secret, _passphrase(passphrase), NO_LIMITS))

    def to_text(self, passphrase: str | None = None) -> str:
        """The text of its file. **Without a passphrase this is the secret**, which a notebook stores."""
        return self._native.to_text(_passphrase(passphrase), NO_LIMITS)

    def save(self, path: Path, passphrase: str | None = None) -> None:
        """Writes a new file that only its owner may read. One that exists is never replaced."""
        self._native.save(_arguments.path(path), _passphrase(passphrase), NO_LIMITS)

    @property
    def keys(self) -> int:
        """The number of initial ideals, each of which is a key that party B may arrive at."""
        return self._native.keys()

    @property
    def ideal(self) -> Ideal:
        """The ideal as A knows it, with its secret graph if it has one."""
        return Ideal._of(self._native.ideal())

    def __repr__(self) -> str:
        mode = "pure" if self.public.pure else "hybrid"
        return f"<PrivateKey {self.public.fingerprint}, {mode}, with {self.keys} initial ideals>"

    def __reduce__(self) -> tuple[Any, ...]:
        raise Error("a pickle would hold the secret unprotected; use `save` or `to_text`")


def _passphrase(passphrase: Any) -> str | None:
    return None if passphrase is None else _arguments.text(passphrase, "a passphrase")


def public_key(key: Any) -> PublicKey:
    """A public key, or that of a private key."""
    if isinstance(key, (PublicKey, PrivateKey)):
        return key if isinstance(key, PublicKey) else key.public
    raise Error(f"a public key must be a ugb.PublicKey, and not {type(key).__name__}")
