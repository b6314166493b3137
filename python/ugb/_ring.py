"""A polynomial ring: its field, its variables, and what other systems call them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from . import _arguments, _native
from ._errors import Error, described
from ._packages import is_from, load


def name_of(variable: Any) -> str:
    """A variable's name here. Each way of writing an index has one spelling, so `x_{1,2}` is `x_1_2`."""
    is_known = isinstance(variable, str) or is_from("sage", variable) or hasattr(variable, "lead")
    if not is_known and not (is_from("sympy", variable) and getattr(variable, "is_symbol", True)):
        raise Error(f"a variable must be a name or a symbol, and not {described(variable)}")
    name = _arguments.text(str(variable), "a variable's name").strip().lstrip("\\")
    return re.sub(r"_?[{(\[]([\w, ]+)[})\]]", lambda found: "_" + re.sub(", *", "_", found[1]), name)


def listed_variables(variables: Any) -> list[Any]:
    """A list of variables, from a list, from one symbol, or from a text such as "x, y" or "x y"."""
    if isinstance(variables, str):
        return re.findall(r"(?:[^\s,{(\[]|[{(\[][^})\]]*[})\]])+", variables)
    is_one = (
        getattr(variables, "is_Symbol", False) or hasattr(variables, "is_gen") or hasattr(variables, "lead")
    )
    return [variables] if is_one else _arguments.items(variables, "the variables")


class Ring:
    """`symbols` are the SymPy objects that the variables were given as, and `sage` the Sage ring, if any."""

    def __init__(
        self, names: Sequence[str], characteristic: int, symbols: Sequence[Any] = (), sage: Any = None
    ) -> None:
        self.names = tuple(names)
        self.characteristic = characteristic
        self.symbols = {name_of(symbol): symbol for symbol in symbols if is_from("sympy", symbol)}
        self.sage = sage
        self.indices = {name: index for index, name in enumerate(self.names)}
        # The zero ideal, which reads and writes the ring's polynomials.
        self.native = _native.Ideal.from_terms(characteristic, self.names, [])

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring, (self.names, self.characteristic, list(self.symbols.values()), self.sage)

    def __str__(self) -> str:
        return f"{f'Z/{self.characteristic}Z' if self.characteristic else 'Q'}[{','.join(self.names)}]"

    def is_same(self, other: Ring) -> bool:
        return (self.names, self.characteristic) == (other.names, other.characteristic)

    def index_of(self, variable: Any) -> int:
        name = name_of(variable)
        if name not in self.indices:
            raise Error(f"`{name}` is not a variable of {self}")
        return self.indices[name]

    def with_names(self, names: Sequence[str]) -> Ring:
        """The ring of some of these variables, and perhaps of others."""
        return Ring(names, self.characteristic, list(self.symbols.values()))

    def sympy_symbols(self) -> list[Any]:
        symbol = load("sympy").Symbol
        return [self.symbols[name] if name in self.symbols else symbol(name) for name in self.names]

    def sage_ring(self) -> Any:
        if self.sage is None:
            rings = load("sage.rings.polynomial.polynomial_ring_constructor")
            field = load("sage.rings.rational_field").QQ
            if self.characteristic:
                field = load("sage.rings.finite_rings.finite_field_constructor").GF(self.characteristic)
            try:
                self.sage = rings.PolynomialRing(field, len(self.names), self.names)
            except ValueError as error:
                raise Error(f"Sage cannot make {self}: {error}; give a ring of your own") from error
        return self.sage


class InRing:
    """What an ideal, a polynomial and a list of them tell of their ring."""

    __slots__ = ()

    _ring: Ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the ring's variables."""
        return self._ring.names

    @property
    def characteristic(self) -> int:
        """0 for the rationals, or the prime."""
        return self._ring.characteristic
