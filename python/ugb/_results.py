"""What the results that live partly in Rust have in common."""

from __future__ import annotations

from typing import TypeVar

_Self = TypeVar("_Self")


class Unchanging:
    """A result that never changes, and so is its own copy. `copy` would otherwise go through a pickle."""

    __slots__ = ()

    def __copy__(self: _Self) -> _Self:
        return self

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self
