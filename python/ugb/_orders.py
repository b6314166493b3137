"""Monomial orders and weights as arguments."""

from __future__ import annotations

from typing import Any

from . import _arguments
from ._arguments import Number, digits
from ._errors import Error, described
from ._packages import is_from
from ._vectors import integer_rows

_NAMES = ("lex", "deglex", "grlex", "degrevlex", "grevlex")


def weights(values: Any) -> list[Number]:
    """An exact number for each of the values."""
    entries = enumerate(_arguments.items(values, "the weights"), start=1)
    return [_arguments.exact(weight, f"weight {number}") for number, weight in entries]


def order_text(order: Any) -> str:
    """The command's ORDER for a text, weights, a matrix, or an order of SymPy or Sage."""
    if isinstance(order, str):
        return _arguments.text(order, "the order")
    if hasattr(order, "is_global"):
        name = order.name() if is_from("sage", order) else str(order)
        if name not in _NAMES:
            raise Error(f'give {described(order)} as a text, such as "block:t/x,y" or "weight:1,2,3"')
        return str(name)
    if not (hasattr(order, "nrows") or len(getattr(order, "shape", ())) == 2):
        order = _arguments.items(order, "the order")
        if not any(hasattr(row, "__len__") and not isinstance(row, str) for row in order):
            return "weight:" + ",".join(map(digits, weights(order)))
    rows, columns = integer_rows(order)
    # One row or one column is a vector.
    if len(rows) == 1 or columns == 1:
        return "weight:" + ",".join(digits(entry) for row in rows for entry in row)
    return "matrix:" + "/".join(",".join(map(digits, row)) for row in rows)
