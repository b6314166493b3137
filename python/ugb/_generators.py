"""Polynomials as arguments: text, dicts, numbers, our own, SymPy's and Sage's."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _arguments, _native
from ._arguments import Limits, Number, exact
from ._errors import Error, described, warn
from ._packages import is_from, is_sage_parent, load
from ._polynomial import Basis, Exponents, Polynomial
from ._ring import Ring, listed_variables, name_of

Terms = list[tuple[Exponents, Number]]

_MAX_EXPONENT = 2**32 - 1


def is_single(value: Any) -> bool:
    """Whether this is one polynomial, and not a collection of them."""
    if is_from("sage", value):
        return hasattr(value, "exponents")
    if is_from("sympy", value):
        return not hasattr(value, "__len__") or isinstance(value, Mapping)
    return isinstance(value, (str, Mapping, Polynomial))


def own_ring(value: Any) -> Ring | None:
    """The ring that a polynomial, a basis or a Sage ideal knows itself to be in."""
    if isinstance(value, (Polynomial, Basis)):
        return value._ring
    if is_from("sage", value) and hasattr(value, "exponents"):
        return _of_sage(value.parent())
    if is_from("sage", value) and hasattr(value, "ring") and hasattr(value, "gens"):
        return _of_sage(value.ring())
    if is_from("sympy", value) and (isinstance(value, Mapping) or hasattr(value, "gens")):
        holder = getattr(value, "ring", value)
        symbols = holder.symbols if isinstance(value, Mapping) else holder.gens
        return Ring([name_of(symbol) for symbol in symbols], int(holder.domain.characteristic()), symbols)
    return None


def _of_sage(ring: Any) -> Ring:
    is_polynomial = "PolynomialRing" in type(ring).__name__ and "Laurent" not in type(ring).__name__
    if not is_polynomial or "Boolean" in type(ring).__name__:
        raise Error(f"ugb works in polynomial rings, and {ring} is none")
    field = ring.base_ring()
    if not (field.is_exact() and field.is_field() and field.is_prime_field()):
        raise Error(f"ugb works over QQ or a prime field, and not over {field}; use `change_ring`")
    if hasattr(ring, "term_order") and not ring.term_order().is_global():
        warn([f"{ring} has a local order, but ugb works in the polynomial ring, and not in a localisation"])
    return Ring([name_of(name) for name in ring.variable_names()], int(field.characteristic()), sage=ring)


def ring_for(source: Any, generators: Sequence[Any], variables: Any, characteristic: Any) -> Ring:
    """The ring of an ideal. What is not given comes from the collection `source`, or its members."""
    if is_sage_parent(variables):
        known: Ring | None = _of_sage(variables)
        variables = None
    else:
        known = own_ring(source)
    if known is None:
        rings = [ring for ring in map(own_ring, generators) if ring is not None]
        known = rings[0] if rings else None
        if known is not None and variables is None and not all(map(known.is_same, rings)):
            raise Error("the generators are in different rings; give the variables")
    if characteristic is not None:
        characteristic = _arguments.integer(characteristic, "the characteristic", 0, 2**63 - 1)
    else:
        characteristic = 0 if known is None else known.characteristic
    if variables is None and known is not None and known.characteristic == characteristic:
        return known
    symbols = [symbol for generator in generators for symbol in _free_symbols(generator)]
    repeated = sorted(name for name, count in Counter(map(name_of, set(symbols))).items() if count > 1)
    warn(f"different symbols are named `{name}`, and were taken for one variable" for name in repeated)
    if variables is not None:
        variables = listed_variables(variables)
    else:
        variables = _assumed_variables(generators, symbols) if known is None else list(known.names)
    return Ring([name_of(variable) for variable in variables], characteristic, [*symbols, *variables])


def _free_symbols(value: Any) -> list[Any]:
    if isinstance(value, Polynomial):
        return list(value._ring.symbols.values())
    if not is_from("sympy", value) or not hasattr(value, "atoms"):
        return []
    # SymPy counts the `a` of `a[1]` as a free symbol too.
    bases = {base.label for base in value.atoms(load("sympy").IndexedBase)}
    return list(value.free_symbols - bases)


def _assumed_variables(generators: Sequence[Any], symbols: Iterable[Any]) -> list[str]:
    """Only SymPy's expressions say what their variables are, and not in which order."""
    names = set(map(name_of, symbols))
    if not names or any(isinstance(generator, (str, Mapping)) for generator in generators):
        raise Error('give the variables too, as in Ideal(["x^2-y"], ["x", "y"])')

    def natural(name: str) -> list[Any]:
        return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", name))]

    ordered = sorted(names, key=natural)
    if len(ordered) > 1:
        warn([f"the variables were taken in the order {', '.join(ordered)}; give them to choose another"])
    return ordered


def native_polynomial(value: Any, ring: Ring, limits: Limits) -> _native.Polynomial:
    """Any kind of polynomial, in this ring. Variables are matched by name."""
    if isinstance(value, str):
        polynomial, warnings = ring.native.parse_polynomial(_arguments.text(value, "a polynomial"), limits)
        warn(warnings)
        return polynomial
    if isinstance(value, Polynomial) and value._ring.is_same(ring):
        return value._native
    return _native.Polynomial(_terms(value, ring))


def _terms(value: Any, ring: Ring) -> Terms:
    source = own_ring(value) if is_single(value) else None
    if source is not None and source.characteristic not in (0, ring.characteristic):
        raise Error(f"this polynomial is modulo {source.characteristic}, but the ring is {ring}")
    if isinstance(value, Polynomial):
        return _moved(value.terms.items(), value.variables, ring)
    if is_from("sympy", value):
        return _from_sympy(value, ring)
    if source is not None:
        return _moved(_from_sage(value, source), source.names, ring)
    if isinstance(value, Mapping):
        return [(_exponents(key, ring), exact(number, "a coefficient")) for key, number in value.items()]
    if isinstance(value, bool) or (is_from("numpy", value) and getattr(value, "dtype", None) == "bool"):
        raise Error(f"{value} is no polynomial; in place of `a == b`, write `a - b` or SymPy's `Eq(a, b)`")
    if isinstance(value, (list, tuple, bytes)) or value is None:
        raise Error(f"a polynomial must be an expression, a text or a dict, and not {described(value)}")
    return [((0,) * len(ring.names), exact(value, "a constant polynomial"))]


def _exponents(key: Any, ring: Ring) -> Exponents:
    listed = [key] if len(ring.names) == 1 and hasattr(key, "__index__") else _arguments.items(key, "a key")
    if len(listed) != len(ring.names):
        raise Error(f"a term has {len(listed)} exponents, but the ring has {len(ring.names)} variables")
    return tuple(_arguments.integer(exponent, "an exponent", 0, _MAX_EXPONENT) for exponent in listed)


def _moved(terms: Iterable[tuple[Iterable[int], Number]], names: Sequence[str], ring: Ring) -> Terms:
    """Terms in the variables `names`, as terms of the ring, which need only have those that occur."""
    result = []
    for exponents, coefficient in terms:
        moved = [0] * len(ring.names)
        for name, exponent in zip(names, exponents):
            if exponent:
                index = ring.indices[name] if name in ring.indices else ring.index_of(name)
                moved[index] = _arguments.integer(exponent, "an exponent", 0, _MAX_EXPONENT)
        result.append((tuple(moved), coefficient))
    return result


def _from_sage(polynomial: Any, source: Ring) -> list[tuple[Iterable[int], Number]]:
    def number(coefficient: Any) -> Number:
        return int(coefficient) if source.characteristic else exact(coefficient, "a coefficient")

    # In one variable, the terms ascend and an exponent is a bare integer.
    pairs = list(zip(polynomial.exponents(), polynomial.coefficients()))
    if not hasattr(source.sage, "term_order"):
        pairs.reverse()
    return [([key] if hasattr(key, "__index__") else key, number(value)) for key, value in pairs]


def _from_sympy(value: Any, ring: Ring) -> Terms:
    sympy, symbols = load("sympy"), ring.sympy_symbols()
    if isinstance(value, sympy.Equality):
        value = value.lhs - value.rhs
    if not hasattr(value, "as_expr"):
        raise Error(f"{described(value)} is no polynomial")
    expression = value.as_expr()
    if any(symbol.is_commutative is False for symbol in expression.free_symbols):
        raise Error("a symbol does not commute, and a polynomial ring's variables do")
    # SymPy would turn a float into a nearby fraction.
    changes = {real: sympy.Integer(exact(real, "a number")) for real in expression.atoms(sympy.Float)}
    for symbol in expression.atoms(sympy.Symbol, sympy.Indexed):
        if name_of(symbol) in ring.indices:
            changes[symbol] = symbols[ring.index_of(symbol)]
    expression = expression.xreplace(changes)
    try:
        polynomial = sympy.ring(symbols, sympy.QQ)[0].from_expr(expression)
    except (TypeError, ValueError):
        for symbol in sorted(expression.free_symbols, key=str):
            ring.index_of(symbol)
        raise Error(f"{described(expression)} is no polynomial with rational coefficients") from None
    terms = ((key, exact(sympy.QQ.to_sympy(number), "a coefficient")) for key, number in polynomial.terms())
    return _moved(terms, ring.names, ring)
