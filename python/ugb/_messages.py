"""Encrypting, decrypting and attacking messages, which are the files of the `ugb` command."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _arguments, _native
from ._arguments import limits
from ._errors import Error, warn
from ._keys import PURE_WARNING, PrivateKey, PublicKey, public_key


def _keys(keys: Any) -> list[Any]:
    is_one = isinstance(keys, (PublicKey, PrivateKey, str, bytes))
    return [keys] if is_one else _arguments.items(keys, "the keys", ordered=False)


def encrypt(
    plaintext: bytes | str,
    recipients: PublicKey | Iterable[PublicKey],
    *,
    armor: bool = False,
    threads: int | None = None,
    max_seconds: float | None = None,
) -> bytes:
    """Encrypts to each recipient, as the paper's party B. A text is taken in UTF-8, and `armor` gives ASCII.

    A message does not say who wrote it.

    >>> key = ugb.PrivateKey.generate(keys=100)
    >>> ugb.decrypt(ugb.encrypt(b"hello", [key.public]), [key])
    b'hello'
    """
    keys = [public_key(key) for key in _keys(recipients)]
    data, armor = _arguments.data(plaintext, "the plaintext"), _arguments.flag(armor, "`armor`")
    message = _native.encrypt(data, [key._native for key in keys], armor, limits(threads, max_seconds))
    warn([PURE_WARNING] if any(key.pure for key in keys) else [])
    return message


def decrypt(
    message: bytes | str,
    keys: PrivateKey | Iterable[PrivateKey],
    *,
    threads: int | None = None,
    max_seconds: float | None = None,
) -> bytes:
    """Decrypts with the first key that fits, as the paper's party A. A damaged message gives nothing."""
    listed = _keys(keys)
    for key in listed:
        if not isinstance(key, PrivateKey):
            raise Error(f"a private key must be a ugb.PrivateKey, and not {type(key).__name__}")
    data, job = _arguments.data(message, "the message"), limits(threads, max_seconds)
    plaintext, warnings = _native.decrypt(data, [key._native for key in listed], job)
    warn(warnings)
    return plaintext


class Broken(bytes):
    """The plaintext that `attack` found. It also has the `guesses` made, the `seconds` that they took, and an
    `order` that gives B's key."""

    guesses: int
    seconds: float
    order: str


def attack(
    message: bytes | str,
    public: PublicKey,
    *,
    method: str = "sample",
    seed: int | None = None,
    threads: int | None = None,
    max_seconds: float | None = None,
) -> Broken:
    """Opens a pure message with the public key alone. It cannot open a hybrid one.

    `method` is "sample", "enumerate" or "terms", as for `ugb attack`.

    >>> weak = ugb.PrivateKey.generate(keys=100, pure=True).public
    >>> ugb.attack(ugb.encrypt(b"Not a secret.", weak), weak)
    b'Not a secret.'
    """
    plaintext, guesses, seconds, order, warnings = _native.attack(
        _arguments.data(message, "the message"),
        public_key(public)._native,
        _arguments.text(method, "the method"),
        _arguments.optional_word(seed, "the seed"),
        limits(threads, max_seconds),
    )
    warn(warnings)
    broken = Broken(plaintext)
    broken.guesses, broken.seconds, broken.order = guesses, seconds, order
    return broken
