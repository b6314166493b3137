"""An ideal, and every job on it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from . import _arguments, _generators, _latex
from . import _native as native
from ._arguments import NO_LIMITS, Limits, Path, digits, limits
from ._errors import Error, warn
from ._fan import Cone, Fan, streamed
from ._graph import Graph
from ._orders import order_text, weights
from ._packages import is_from
from ._pictures import if_drawable
from ._polynomial import Basis, Polynomial, basis_of
from ._polytope import Polytope
from ._ring import InRing, Ring, listed_variables
from ._vectors import Vectors, integer_rows, spanning_rows


class Ideal(InRing):
    """An ideal of a polynomial ring, over the rationals or modulo a prime below 2^63.

    `generators` is one of:

    - any text that the `ugb` command reads, with `format` as its `--format` if need be;
    - a list of polynomials: SymPy expressions, Sage polynomials, texts, `{exponents: coefficient}` dicts, or
      our own. `variables` then lists the ring's variables, greatest first;
    - a Sage ideal, or a `Basis`.

    `symmetries` lists permutations of the variables that fix the ideal, each as the images of 0, 1, 2, ….

    >>> ugb.Ideal("Q[a,b]{a^2-b}")
    <Ideal Q[a,b]{a^2-b}>
    >>> ugb.Ideal(["x^2-y", {(1, 1): 3, (0, 0): -1}], ["x", "y"], characteristic=7)
    <Ideal Z/7Z[x,y]{x^2-y, 3*x*y+6}>
    """

    _native: native.Ideal
    _graph: Graph | None
    # The last basis that was divided by, with its order.
    _divisors: tuple[str, native.Basis] | None
    # For a matrix or a lattice, a call that makes it again. Its generators could take long to find.
    _recipe: tuple[Any, ...] | None

    def __init__(
        self,
        generators: Any,
        variables: Any = None,
        characteristic: int | None = None,
        *,
        symmetries: Any = None,
        format: str | None = None,
        max_seconds: float | None = None,
    ) -> None:
        job = limits(None, max_seconds)
        if isinstance(generators, (str, bytes)) and variables is None:
            text = _arguments.data(generators, "the text")
            if os.path.splitext(text)[1] and not set(text) & set(b"\0\n[{") and os.path.isfile(text):
                raise Error("this is the name of a file; `Ideal.read` takes it")
            self._parse(text, "<text>", format, job)
            if characteristic is not None and characteristic != self.characteristic:
                raise Error(
                    f"the text is an ideal of {self._ring}; name another field there, as in Z/7Z[x,y]"
                )
        elif format is not None:
            raise Error("`format` is for a text that holds the whole input")
        elif isinstance(generators, Ideal) and all(
            part is None for part in (variables, characteristic, symmetries)
        ):
            vars(self).update(vars(generators))
        else:
            ring, polynomials = _read_generators(generators, variables, characteristic, job)
            self._adopt(native.Ideal.from_terms(ring.characteristic, ring.names, polynomials), ring)
        if symmetries is not None:
            self._native = self._native.with_permutations(_permutations(symmetries, len(self.variables)))
            self._recipe = None

    def _adopt(self, ideal: native.Ideal, ring: Ring | None = None) -> None:
        self._native = ideal
        self._ring = ring or Ring(ideal.variables(), ideal.characteristic())
        self._graph = self._divisors = self._recipe = None

    def _parse(self, text: bytes, name: str, format: Any, job: Limits) -> None:
        format = None if format is None else _arguments.text(format, "the format")
        ideal, warnings = native.Ideal.parse(text, name, format, job)
        self._adopt(ideal)
        if ideal.is_from_matrix():
            self._recipe = _parsed, (text, name, format)
        warn(warnings)

    @classmethod
    def _of(cls, ideal: native.Ideal, ring: Ring | None = None) -> Ideal:
        self = cls.__new__(cls)
        self._adopt(ideal, ring)
        return self

    @classmethod
    def _of_rows(cls, rows: list[list[int]], columns: int, format: str) -> Ideal:
        if any(abs(entry) >= 2**63 for row in rows for entry in row):
            lines = [f"{len(rows)} {columns}", *(" ".join(map(digits, row)) for row in rows)]
            return cls("\n".join(lines), format=format)
        # With no rows, a row of zeros gives the same ideal.
        self = cls._of(native.Ideal.from_rows(rows or [[0] * columns], format == "lattice"))
        self._recipe = cls._of_rows, (rows, columns, format)
        return self

    @classmethod
    def read(cls, path: Path, *, format: str | None = None, max_seconds: float | None = None) -> Ideal:
        """The ideal, graph, matrix, lattice or key in a file, as the `ugb` command reads it."""
        self, name, job = cls.__new__(cls), _arguments.path(path), limits(None, max_seconds)
        self._parse(native.read_file(name, job), name.encode(errors="replace").decode(), format, job)
        return self

    @classmethod
    def example(cls, name: str) -> Ideal:
        """An input of `ugb example`, such as "paper", "petersen", "bipartite:3,4", "det:3,4,4" or "cyclic:5".

        >>> ugb.Ideal.example("paper").count_cones()
        5
        """
        return cls(native.example(_arguments.text(name, "the example's name")))

    @classmethod
    def from_graph(cls, graph: Any, names: Any = None) -> Ideal:
        """The toric ideal of a graph, with a variable for each edge. The arguments are those of `Graph`.

        >>> ugb.Ideal.from_graph([(1, 2), (2, 3), (3, 4), (4, 1)]).generators()
        [e1*e3-e2*e4]
        """
        ours = Graph(graph, names)
        ideal = cls._of(ours._native, ring=Ring(ours.names, 0, ours._symbols))
        ideal._graph = ours
        return ideal

    @classmethod
    def from_matrix(cls, rows: Any) -> Ideal:
        """The toric ideal of an integer matrix: NumPy's, SymPy's, Sage's, or a list of rows.

        >>> ugb.Ideal.from_matrix([[1, 1, 1], [0, 1, 2]]).generators()
        [x1*x3-x2^2]
        """
        return cls._of_rows(*integer_rows(rows), "matrix")

    @classmethod
    def from_lattice(cls, rows: Any) -> Ideal:
        """The ideal of the lattice that the rows span, which are given as for `from_matrix`, or of a
        Sage module over the integers.

        >>> ugb.Ideal.from_lattice([[2, -2]]).generators()
        [x1^2-x2^2]
        """
        return cls._of_rows(*spanning_rows(rows), "lattice")

    @property
    def graph(self) -> Graph | None:
        """The graph, if the ideal was given as one."""
        if self._graph is None and (edges := self._native.edges()) is not None:
            self._graph = Graph([(u, v) for u, v, _ in edges], [name for _, _, name in edges])
        return self._graph

    def generators(self, *, threads: int | None = None, max_seconds: float | None = None) -> Basis:
        """The non-zero generators as given, or a minimal set of binomials for a graph or a lattice."""
        return basis_of(self._ring, self._native.generators(limits(threads, max_seconds)))

    def to_text(self, *, threads: int | None = None, max_seconds: float | None = None) -> str:
        """The ring, the generators and any listed symmetries, in gfan's text."""
        return self._native.to_text(limits(threads, max_seconds))

    def to_sage(
        self, ring: Any = None, *, threads: int | None = None, max_seconds: float | None = None
    ) -> Any:
        """A Sage ideal, in a ring as for `Polynomial.to_sage`."""
        zero = Polynomial(self._ring, native.Polynomial([])).to_sage(ring)
        generators = self.generators(threads=threads, max_seconds=max_seconds).to_sage(ring)
        return zero.parent().ideal(generators or [zero])

    def homogenized(self, *, threads: int | None = None, max_seconds: float | None = None) -> Ideal:
        """The ideal of the homogenisations of all this one's members, in one more variable, the last.

        >>> ugb.Ideal("Q[x,y]{x^2-y}").homogenized()
        <Ideal Q[x,y,h]{x^2-y*h}>
        """
        ideal = self._native.homogenized(limits(threads, max_seconds))
        return Ideal._of(ideal, ring=self._ring.with_names(ideal.variables()))

    def groebner_basis(
        self, order: Any = "degrevlex", *, threads: int | None = None, max_seconds: float | None = None
    ) -> Basis:
        """The reduced Gröbner basis under any ORDER of the command, a list of weights, a matrix, or the
        lex, deglex or degrevlex of SymPy or Sage.

        >>> ideal = ugb.Ideal("Q[x,y]{x^2-y, x*y-1}")
        >>> ideal.groebner_basis("lex"), ideal.groebner_basis([1, 3])
        ([x-y^2, y^3-1], [x^3-1, y-x^2])
        """
        job = limits(threads, max_seconds)
        return basis_of(
            self._ring, self._native.groebner_basis(order_text(order), job).elements(job), is_reduced=True
        )

    def initial(self, weight: Any, *, threads: int | None = None, max_seconds: float | None = None) -> Basis:
        """The reduced degrevlex basis of the initial ideal under a weight, which need not be monomial.

        The greater weight leads. An entry may be a fraction and, under a positive grading, negative.

        >>> ugb.Ideal("Q[x,y]{x^2-y+1}").initial([1, 2])
        [x^2-y]
        """
        job = limits(threads, max_seconds)
        weight = _arguments.text(weight, "the weight") if isinstance(weight, str) else weights(weight)
        return basis_of(self._ring, self._native.initial(weight, job).elements(job), is_reduced=True)

    def eliminate(
        self, variables: Any, *, threads: int | None = None, max_seconds: float | None = None
    ) -> Basis:
        """The reduced degrevlex basis of the members that lack these variables, in the ring of the others.

        >>> cusp = ugb.Ideal("Q[t,x,y]{x-t^2, y-t^3}").eliminate(["t"])
        >>> cusp, cusp.variables
        ([x^3-y^2], ('x', 'y'))
        """
        job = limits(threads, max_seconds)
        listed = list(variables) if isinstance(variables, (set, frozenset)) else listed_variables(variables)
        indices = {self._ring.index_of(variable) for variable in listed}
        elements = self._native.eliminate(list(indices), job).elements(job)
        kept = [name for index, name in enumerate(self.variables) if index not in indices]
        return basis_of(self._ring.with_names(kept), elements, is_reduced=True)

    def reduce(
        self,
        polynomial: Any,
        order: Any = "degrevlex",
        *,
        threads: int | None = None,
        max_seconds: float | None = None,
    ) -> Polynomial:
        """The normal form of a polynomial, which is 0 exactly for the ideal's members.

        The basis is kept, so further calls with the same order are quick.

        >>> ideal = ugb.Ideal("Q[x,y]{x^2-y}")
        >>> ideal.reduce("x^3+1"), "x^4-y^2" in ideal
        (x*y+1, True)
        """
        job, order, divisors = limits(threads, max_seconds), order_text(order), self._divisors
        dividend = _generators.native_polynomial(polynomial, self._ring, job)
        if divisors is None or divisors[0] != order:
            divisors = self._divisors = (order, self._native.groebner_basis(order, job))
        return Polynomial(self._ring, divisors[1].reduce(dividend, job))

    def __contains__(self, polynomial: Any) -> bool:
        return not self.reduce(polynomial)

    def fan(
        self, symmetry: bool = False, *, threads: int | None = None, max_seconds: float | None = None
    ) -> Fan:
        """Every cone of the Gröbner fan. With `symmetry`, one of each orbit under the listed permutations or
        the graph's automorphisms.

        >>> [cone.basis for cone in ugb.Ideal("Q[x,y]{x^2-y}").fan()]
        [[x^2-y], [y-x^2]]
        """
        return Fan(self._native, self._ring, self._symmetry(symmetry), limits(threads, max_seconds))

    def cones(
        self, symmetry: bool = False, *, threads: int | None = None, max_seconds: float | None = None
    ) -> Iterator[Cone]:
        """The cones of `fan`, as they are found: in any order, in bounded memory, and without neighbours.

        `max_seconds` counts from the first cone that is asked for, and includes the caller's own time.

        >>> max(len(cone.basis) for cone in ugb.Ideal.example("bipartite:3,3").cones())
        10
        """
        return streamed(self._native, self._ring, self._symmetry(symmetry), limits(threads, max_seconds))

    def count_cones(
        self, symmetry: bool = False, *, threads: int | None = None, max_seconds: float | None = None
    ) -> int:
        """The number of cones, in memory that does not grow with it. `symmetry` only saves work.

        >>> ugb.Ideal.example("det:3,3,4").count_cones(symmetry=True)
        96
        """
        return self._native.count_cones(self._symmetry(symmetry), limits(threads, max_seconds))

    def universal_basis(
        self, symmetry: bool = False, *, threads: int | None = None, max_seconds: float | None = None
    ) -> Basis:
        """The union of all reduced bases, each polynomial once, monic under degrevlex.

        >>> len(ugb.Ideal.example("bipartite:3,3").universal_basis())
        15
        """
        elements = self._native.universal_basis(self._symmetry(symmetry), limits(threads, max_seconds))
        return basis_of(self._ring, elements)

    def state_polytope(self, *, threads: int | None = None, max_seconds: float | None = None) -> Polytope:
        """The polytope whose normal fan is the Gröbner fan. The ideal needs a positive grading."""
        return Polytope(self._native, limits(threads, max_seconds))

    def graver(self, *, threads: int | None = None, max_seconds: float | None = None) -> Vectors:
        """A lattice ideal's Graver basis: the vectors that are no sum of two others in their orthant.

        >>> len(ugb.Ideal.from_matrix([[1, 2, 3]]).graver())
        5
        """
        return self._vectors(self._native.graver(limits(threads, max_seconds)))

    def circuits(self, *, threads: int | None = None, max_seconds: float | None = None) -> Vectors:
        """The members of the Graver basis whose supports are minimal."""
        return self._vectors(self._native.circuits(limits(threads, max_seconds)))

    def markov(self, *, threads: int | None = None, max_seconds: float | None = None) -> Vectors:
        """A minimal Markov basis: as few vectors as can generate the lattice ideal."""
        return self._vectors(self._native.markov(limits(threads, max_seconds)))

    def _vectors(self, rows: bytes) -> Vectors:
        # One row at a time, so that Ctrl-C is seen and no second copy is made.
        lines = rows[2:-2].split(b"],[") if rows != b"[]" else []
        try:
            return Vectors(self._ring, (tuple(map(int, line.split(b","))) for line in lines))
        except ValueError as error:
            raise Error(f"Python cannot read an entry of the basis: {error}", "limit") from None

    def _symmetry(self, symmetry: Any) -> bool:
        symmetry = _arguments.flag(symmetry, "`symmetry`")
        if symmetry and not self._native.has_symmetry():
            warn(["`symmetry` has no group to use: give the ideal `symmetries`, or give a graph"])
        return bool(symmetry)

    def _given_generators(self) -> Basis | None:
        is_implicit = self._native.is_from_matrix() or self._native.edges() is not None
        return None if is_implicit else self.generators()

    def _repr_svg_(self) -> str | None:
        return if_drawable(self._native.draw_graph)

    def _repr_latex_(self) -> str | None:
        generators = self._given_generators()
        return (
            _latex.formula(map(str, generators), r"\left\langle ", r"\right\rangle") if generators else None
        )

    def __repr__(self) -> str:
        generators = self._given_generators()
        if generators is None:
            source = "lattice" if self.graph is None else "graph"
            return f"<Ideal of a {source}, in {len(self.variables)} variables>"
        text = f"{self._ring}{{{', '.join(map(str, generators[:100]))}}}"
        return f"<Ideal {text if len(text) <= 200 else text[:199] + '…'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self.graph is not None:
            return Ideal.from_graph, (self.graph,)
        return self._recipe or (_parsed, (self.to_text().encode(), "<text>", "ideal", self._ring))


def _parsed(text: bytes, name: str, format: str | None, ring: Ring | None = None) -> Ideal:
    """An ideal from a pickle. Any warnings were given when it was first read."""
    ideal = Ideal._of(native.Ideal.parse(text, name, format, NO_LIMITS)[0], ring)
    ideal._recipe = (_parsed, (text, name, format)) if ideal._native.is_from_matrix() else None
    return ideal


def _read_generators(
    source: Any, variables: Any, characteristic: Any, job: Limits
) -> tuple[Ring, list[native.Polynomial]]:
    if isinstance(source, os.PathLike):
        raise Error("this is a path; `Ideal.read` takes it")
    if hasattr(source, "is_directed") or isinstance(source, Graph):
        raise Error("this is a graph; `Ideal.from_graph` takes it")
    if hasattr(source, "nrows") or (is_from("numpy", source) and getattr(source, "ndim", None) == 2):
        raise Error("this is a matrix; `Ideal.from_matrix` or `Ideal.from_lattice` takes it")
    if isinstance(source, Ideal):
        source = source.generators(max_seconds=job[1])
    if _generators.is_single(source):
        generators = [source]
    elif is_from("sage", source) and hasattr(source, "gens") and hasattr(source, "ring"):
        generators = list(source.gens())
    elif is_from("sage", source) and hasattr(source, "gens"):
        raise Error("this is no ideal of a polynomial ring, and no list of polynomials")
    else:
        generators = _arguments.items(source, "the generators", ordered=False)
    ring, polynomials = _generators.ring_for(source, generators, variables, characteristic), []
    for number, generator in enumerate(generators, start=1):
        try:
            polynomials.append(_generators.native_polynomial(generator, ring, job))
        except Error as error:
            raise Error(f"generator {number}: {error}", error.kind) from None
    return ring, polynomials


def _permutations(symmetries: Any, variables: int) -> list[list[int]]:
    permutations = _arguments.items(symmetries, "the symmetries", ordered=False)
    lists = (_arguments.items(permutation, "a permutation") for permutation in permutations)
    return [
        [_arguments.integer(x, "a variable's image", 0, variables - 1) for x in images] for images in lists
    ]
