"""Checking arguments, so that the native module sees only plain values in range."""

from __future__ import annotations

import math
import numbers
import operator
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

from ._errors import Error, described
from ._packages import is_from, is_sage_parent, load

Number = Union[int, Fraction]
Path = Union[str, "os.PathLike[str]"]
# The threads and the seconds.
Limits = tuple[Optional[int], Optional[float]]

NO_LIMITS: Limits = (None, None)

_MAX_THREADS = 4096
_MAX_LISTED = 10**6


def exact(value: Any, what: str) -> Number:
    """The value of any library's integer or fraction. A float counts only if it is a small whole number."""
    if type(value) is int:
        return value
    bits = _precision(value)
    if is_from("numpy", value) and getattr(value, "ndim", None) == 0:
        value = value.item()
    if is_from("sage", value) and hasattr(value, "lift") and hasattr(value, "modulus"):
        raise Error(f"{what} is {described(value)}, which is a residue and no number")
    if isinstance(value, (float, Decimal)) and not Decimal(value).is_finite():
        raise Error(f"{what} is {value}, which is no number")
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Decimal):
        return _simplest(Fraction(value))
    if isinstance(value, numbers.Rational):
        # Sage has methods where Python has attributes.
        parts: list[Any] = [value.numerator, value.denominator]
        return _simplest(Fraction(*(int(part() if callable(part) else part) for part in parts)))
    if isinstance(value, numbers.Real) or getattr(value, "is_Float", False):
        return _whole_float(value, bits, what)
    raise Error(f"{what} must be an integer or a fraction, and not {described(value)}")


def _simplest(fraction: Fraction) -> Number:
    return fraction.numerator if fraction.denominator == 1 else fraction


def _precision(value: Any) -> int:
    """The bits of a float's mantissa, in any library, up to Python's own 53."""
    if is_from("numpy", value) and getattr(getattr(value, "dtype", None), "kind", None) == "f":
        return min(53, int(load("numpy").finfo(value.dtype).nmant) + 1)
    if is_from("sympy", value):
        return min(53, int(getattr(value, "_prec", 53)))
    if is_from("sage", value) and isinstance(value, numbers.Real) and hasattr(value, "prec"):
        return min(53, int(value.prec()))
    return 53


def _whole_float(value: Any, bits: int, what: str) -> int:
    # Past its precision, a float may have been rounded to a whole number already.
    if abs(value) < 2**53 and abs(int(value)) < 2**bits and not value - int(value):
        return int(value)
    raise Error(f"{what} is the float {value}, which may have been rounded; give an int or a Fraction")


def integer(value: Any, what: str, least: int | None = None, most: int | None = None) -> int:
    """An integer, within these bounds if there are any."""
    number = exact(value, what)
    if not isinstance(number, int):
        raise Error(f"{what} must be an integer, and not {described(value)}")
    if (least is not None and number < least) or (most is not None and number > most):
        raise Error(f"{what} must be from {least} to {most}, and not {described(value)}")
    return number


def digits(number: Number) -> str:
    """The number as text. Python refuses one of over some thousands of digits."""
    try:
        return str(number)
    except ValueError as error:
        raise Error(f"Python cannot write this number: {error}", "limit") from None


def optional_word(value: Any, what: str, least: int = 0) -> int | None:
    """None, or an integer that fits 64 bits."""
    return None if value is None else integer(value, what, least, 2**64 - 1)


def index(value: Any) -> int:
    """An index into a sequence."""
    try:
        return operator.index(value)
    except TypeError:
        raise Error(f"an index must be an integer, and not {described(value)}") from None


def flag(value: Any, what: str) -> bool:
    """True or False. A list or a text is refused, since it would count as true whatever it said."""
    if isinstance(value, numbers.Integral) or (is_from("numpy", value) and getattr(value, "ndim", None) == 0):
        return bool(value)
    raise Error(f"{what} must be True or False, and not {described(value)}")


def items(value: Any, what: str, *, ordered: bool = True) -> list[Any]:
    """The members of a collection. A text is none, and neither is a set if the order matters."""
    is_unordered = ordered and isinstance(value, (set, frozenset, Mapping))
    if not (isinstance(value, (str, bytes)) or is_unordered or _is_too_large(value)):
        try:
            members = iter(value)
        except TypeError:
            pass
        else:
            return list(members)
    raise Error(f"{what} must be a list, and not {described(value)}")


def _is_too_large(value: Any) -> bool:
    """Whether this is a ring or another set of Sage whose elements cannot be listed."""
    try:
        return is_sage_parent(value) and not value.cardinality() <= _MAX_LISTED
    except (AttributeError, NotImplementedError, TypeError):
        return True


def text(value: Any, what: str) -> str:
    """A text that UTF-8 can hold."""
    if not isinstance(value, str):
        raise Error(f"{what} must be a str, and not {type(value).__name__}")
    try:
        value.encode()
    except UnicodeError:
        raise Error(f"{what} holds a lone surrogate, which is no character") from None
    return value


def data(value: Any, what: str) -> bytes:
    """Bytes, or a text in UTF-8. The message never shows the value, which may be secret."""
    if isinstance(value, str):
        return text(value, what).encode()
    if isinstance(value, (bytes, bytearray, memoryview)):
        return value if type(value) is bytes else bytes(value)
    raise Error(f"{what} must be bytes or a str, and not {type(value).__name__}")


def path(value: Any) -> str:
    """A file's name."""
    try:
        name = os.fsdecode(value)
        os.fsencode(name)
    except (TypeError, UnicodeError):
        raise Error(f"a path must be a str or a Path, and not {described(value)}") from None
    return name


def limits(threads: Any, max_seconds: Any) -> Limits:
    """The limits of one job."""
    seconds = None
    if max_seconds is not None:
        try:
            seconds = float(max_seconds)
        except (TypeError, ValueError, OverflowError):
            seconds = math.nan
        if not seconds > 0:
            raise Error(f"max_seconds must be a positive number, and not {described(max_seconds)}")
    return None if threads is None else integer(threads, "threads", 1, _MAX_THREADS), seconds
