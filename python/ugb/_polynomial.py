"""Polynomials as results: exact terms, text, LaTeX, and other systems' objects."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, overload

from . import _latex, _native
from ._arguments import Number
from ._errors import Error, described
from ._packages import is_from, load
from ._ring import InRing, Ring, name_of

Exponents = tuple[int, ...]


class Polynomial(InRing):
    """A polynomial that a job gave. In a Gröbner basis its leading term comes first, and a generator keeps
    its terms as they were given.

    It does no arithmetic: for that, use `to_sympy` or `to_sage`. Two are equal if they have the same ring and
    the same terms, whichever of those comes first.

    >>> (p,) = ugb.Ideal("Q[x,y]{2*x^2-y}").groebner_basis()
    >>> p
    x^2-1/2*y
    >>> p.terms
    {(2, 0): 1, (0, 1): Fraction(-1, 2)}
    >>> p.to_sympy()
    x**2 - y/2
    """

    __slots__ = ("_lead", "_native", "_ring", "_sage", "_sympy")

    def __init__(self, ring: Ring, native: _native.Polynomial) -> None:
        if not isinstance(native, _native.Polynomial):
            raise Error("a polynomial comes from a job, such as `Ideal(...).generators()`")
        self._ring = ring
        self._native = native
        self._lead = native.lead()
        # Many cones share one polynomial, so each conversion is kept.
        self._sympy: Any = None
        self._sage: Any = None

    @property
    def terms(self) -> dict[Exponents, Number]:
        """A new dict from exponents to coefficients, in the order of the terms.

        A coefficient is an int or a Fraction. Modulo p, it is an int from 1 to p − 1.
        """
        return self._native.terms()

    @property
    def lead(self) -> Exponents:
        """The exponents of the first term."""
        if self._lead is None:
            raise Error("the zero polynomial has no leading term")
        return self._lead

    def to_sympy(self) -> Any:
        """A SymPy expression, in the symbols that the ideal was given in. Modulo p, it has residues."""
        if self._sympy is not None:
            return self._sympy
        sympy, symbols = load("sympy"), self._ring.sympy_symbols()

        def term(exponents: Exponents, coefficient: Number) -> Any:
            powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents) if exponent)
            return sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *powers)

        self._sympy = sympy.Add(*(term(*pair) for pair in self.terms.items()))
        return self._sympy

    def to_sage(self, ring: Any = None) -> Any:
        """An element of a Sage ring: by default, that of the ideal as it was given, or else a new one.

        Variables are matched by name. If the ring has as many and none of their names, they go by position.
        """
        ring = self._ring.sage_ring() if ring is None else ring
        if self._sage is not None and self._sage.parent() is ring:
            return self._sage
        indices, field = self._indices_in(ring), ring.base_ring()
        terms = {}
        for exponents, coefficient in self.terms.items():
            moved = [0] * ring.ngens()
            for index, exponent in zip(indices, exponents):
                moved[index] = exponent
            key = tuple(moved) if hasattr(ring, "term_order") else moved[0]
            terms[key] = field(coefficient.numerator) / field(coefficient.denominator)
        try:
            self._sage = ring(terms)
        except (ArithmeticError, TypeError, ValueError) as error:
            raise Error(f"{ring} cannot hold this polynomial: {error}") from error
        return self._sage

    def _indices_in(self, ring: Any) -> list[int]:
        if not is_from("sage", ring) or not hasattr(ring, "gens") or ring.base_ring() is ring:
            raise Error(f"the ring must be a polynomial ring of Sage, and not {described(ring)}")
        if ring.characteristic() != self.characteristic or not ring.is_exact():
            raise Error(f"{ring} cannot hold the coefficients of {self._ring} exactly")
        indices = {name_of(name): index for index, name in enumerate(ring.variable_names())}
        missing = [name for name in self.variables if name not in indices]
        if len(missing) == len(self.variables) == len(indices):
            return list(range(len(indices)))
        if missing:
            raise Error(f"`{missing[0]}` is not a variable of {ring}")
        return [indices[name] for name in self.variables]

    # With these, `sympy.sympify`, `sympy.latex` and Sage's `latex` take a polynomial.
    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _latex_(self) -> str:
        return _latex.polynomial(str(self))

    def _latex(self, printer: object) -> str:
        return self._latex_()

    def _repr_latex_(self) -> str | None:
        return _latex.formula([str(self)])

    def __repr__(self) -> str:
        return self._ring.native.polynomial_text(self._native)

    def __bool__(self) -> bool:
        return self._lead is not None

    def _constant(self) -> Number | None:
        terms = self.terms
        return None if any(map(any, terms)) else sum(terms.values())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._ring.is_same(other._ring) and self.terms == other.terms
        if isinstance(other, (int, Fraction)) or (is_from("sage", other) and hasattr(other, "nbits")):
            constant = self._constant()
            return constant is not None and bool(constant == other)
        return NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(frozenset(self.terms.items()) if constant is None else constant)

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_terms, (self._ring, list(self.terms.items()))


def _from_terms(ring: Ring, terms: list[tuple[Exponents, Number]]) -> Polynomial:
    return Polynomial(ring, _native.Polynomial(terms))


class Basis(list[Polynomial], InRing):
    """A list of polynomials in one ring. `Ideal(basis)` is the ideal that they generate.

    >>> basis = ugb.Ideal("Q[x,y]{x^2-y, x*y-1}").groebner_basis("lex")
    >>> basis, basis.initial_ideal
    ([x-y^2, y^3-1], [(1, 0), (0, 3)])
    """

    def __init__(self, ring: Ring, polynomials: Iterable[Polynomial] = (), is_reduced: bool = False) -> None:
        if not isinstance(ring, Ring):
            raise Error("a basis comes from a job, such as `Ideal(...).groebner_basis()`")
        super().__init__(polynomials)
        self._ring = ring
        self._is_reduced = is_reduced

    @overload
    def __getitem__(self, index: SupportsIndex) -> Polynomial: ...

    @overload
    def __getitem__(self, index: slice) -> Basis: ...

    def __getitem__(self, index: SupportsIndex | slice) -> Polynomial | Basis:
        return (
            Basis(self._ring, super().__getitem__(index))
            if isinstance(index, slice)
            else super().__getitem__(index)
        )

    @property
    def initial_ideal(self) -> list[Exponents]:
        """For a reduced Gröbner basis, the exponents of the leads, which generate the initial ideal."""
        if not self._is_reduced:
            raise Error(
                "this list is no reduced Gröbner basis, so its first terms need not give an initial ideal"
            )
        return [polynomial.lead for polynomial in self]

    def to_sympy(self) -> list[Any]:
        """Each polynomial as a SymPy expression."""
        return [polynomial.to_sympy() for polynomial in self]

    def to_sage(self, ring: Any = None) -> list[Any]:
        """Each polynomial in a Sage ring, as `Polynomial.to_sage` gives it."""
        return [polynomial.to_sage(ring) for polynomial in self]

    def _repr_latex_(self) -> str | None:
        return _latex.formula(map(str, self), r"\left\{", r"\right\}")


def basis_of(ring: Ring, natives: Iterable[_native.Polynomial], is_reduced: bool = False) -> Basis:
    """The native module's polynomials, as the caller's."""
    return Basis(ring, (Polynomial(ring, native) for native in natives), is_reduced)
