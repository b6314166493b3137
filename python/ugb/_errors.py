"""The one kind of failure, and the one kind of warning."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class Error(Exception):
    """Any failure of `ugb`.

    `kind` is one of "input", "limit", "timed-out", "io", "no-matching-key", "damaged-body", "damaged-key",
    "passphrase", "missing-package" and "internal".

    >>> try:
    ...     ugb.Ideal("Z/6Z[x]{x}")
    ... except ugb.Error as error:
    ...     print(error.kind)
    input
    """

    def __init__(self, message: str, kind: str = "input") -> None:
        super().__init__(message)
        self.kind = kind


class OutOfRange(Error, IndexError):
    """An index past the end, which Python's sequences must report as an `IndexError`."""


class Warning(UserWarning):
    """Something that was assumed or skipped, or a key that is not secure."""


def warn(messages: Iterable[str]) -> None:
    """Issues each warning at the line that called into the package."""
    for message in messages:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, Warning, stacklevel=level)


def described(value: object) -> str:
    """A value as a message shows it: briefly, and with its type."""
    try:
        text = " ".join(repr(value).split())
    except ValueError:  # An integer of thousands of digits.
        text = "a long value"
    return f"{text if len(text) <= 60 else text[:59] + '…'} ({type(value).__name__})"
