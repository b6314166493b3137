"""Pictures that a notebook asks for by itself."""

from __future__ import annotations

from collections.abc import Callable

from ._arguments import Limits
from ._errors import Error

# Merely showing a value must not take long.
_DISPLAY_LIMITS: Limits = (None, 5.0)


def if_drawable(draw: Callable[[Limits], str | None]) -> str | None:
    """The picture, or None, on which a notebook shows the value's text."""
    try:
        return draw(_DISPLAY_LIMITS)
    except Error:
        return None
