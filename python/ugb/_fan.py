"""Gröbner fans and their cones.

Cones share most of their polynomials. So a cone is a string of ids, and each polynomial is made only once.
"""

from __future__ import annotations

import time
from array import array
from collections.abc import Iterator, Sequence
from typing import Any, overload

from . import _arguments, _latex, _native
from ._arguments import Limits
from ._errors import Error, OutOfRange
from ._packages import load
from ._pictures import if_drawable
from ._polynomial import Basis, Exponents, Polynomial
from ._results import Unchanging
from ._ring import Ring

# A weight inside a cone, and its facets.
Geometry = tuple[list[int], list[list[int]]]

# A cone's geometry is found on its own until this share of the fan has been asked for. One more walk then
# finds that of all the cones, in about the time that has been spent so far.
_SHARE_FOUND_SINGLY = 1 / 16


class _Cones(dict[int, Polynomial]):
    """What the cones of one walk share. As a dict, it holds their polynomials by id."""

    def __init__(self, ring: Ring, symmetry: bool, limits: Limits) -> None:
        super().__init__()
        self.ring = ring
        self.symmetry = symmetry
        self.limits = limits

    def geometry(self, cone: Cone) -> Geometry:
        return _native.geometry(len(self.ring.names), [f._native for f in cone.basis], self.limits)

    def regions(self) -> _native.Regions:
        raise Error("only a cone of `fan()` knows its neighbours and its orbit, and a pickled copy does not")


class _ListedCones(_Cones):
    """The same for a listed fan, which finds its polynomials and its regions when they are first needed."""

    def __init__(self, ideal: _native.Ideal, ring: Ring, symmetry: bool, limits: Limits) -> None:
        super().__init__(ring, symmetry, limits)
        self.ideal = ideal
        self.fan = _native.Fan(ideal, symmetry, limits)
        self._regions: _native.Regions | None = None
        self._singles_left = self.fan.counts()[2] * _SHARE_FOUND_SINGLY

    def __missing__(self, id: int) -> Polynomial:
        return self.setdefault(id, Polynomial(self.ring, self.fan.element(id)))

    def geometry(self, cone: Cone) -> Geometry:
        if self._regions is None and self._singles_left > 0:
            self._singles_left -= 1
            return super().geometry(cone)
        return self.regions().geometry(cone._index)

    def regions(self) -> _native.Regions:
        if self._regions is None:
            self._regions = _native.Regions(self.ideal, self.symmetry, self.limits)
        return self._regions


class Cone(Unchanging):
    """A full-dimensional cone of a Gröbner fan: all the weights that give one reduced basis.

    Its geometry is found when it is first asked for, under the limits that the fan was given.

    >>> cone = ugb.Ideal("Q[x,y]{x^2-y}").fan()[0]
    >>> cone.basis, cone.initial_ideal
    ([x^2-y], [(2, 0)])
    >>> cone.weight, cone.facets, cone.neighbours
    ((1, 1), [(2, -1)], [1])
    """

    __slots__ = ("_cones", "_geometry", "_ids", "_index")

    def __init__(self, cones: _Cones, ids: bytes, index: int = -1) -> None:
        self._cones = cones
        self._ids = ids
        self._index = index
        self._geometry: Geometry | None = None

    @property
    def basis(self) -> Basis:
        """The reduced Gröbner basis. Each polynomial is monic, with its leading term first."""
        polynomials = map(self._cones.__getitem__, memoryview(self._ids).cast("I"))
        return Basis(self._cones.ring, polynomials, is_reduced=True)

    @property
    def initial_ideal(self) -> list[Exponents]:
        """The exponents of the initial ideal's minimal generators, in descending lex."""
        return self.basis.initial_ideal

    @property
    def weight(self) -> tuple[int, ...]:
        """A positive integer vector strictly inside the cone, so `groebner_basis(weight)` gives its basis."""
        return tuple(self._found()[0])

    @property
    def facets(self) -> list[tuple[int, ...]]:
        """The primitive inner normals, in ascending lex. The cone is not cut down to the positive orthant."""
        return [tuple(normal) for normal in self._found()[1]]

    @property
    def neighbours(self) -> list[int | None]:
        """For each facet, the index in the fan of the cone across it, or under a symmetry of its orbit.

        A facet that holds no positive weight has None. Only an ideal with no positive grading has those.
        The first use walks the fan again, and finds every cone's geometry.
        """
        return self._cones.regions().neighbours(self._index)

    @property
    def orbit_size(self) -> int:
        """How many cones its orbit has. Without a symmetry, that is 1."""
        return self._cones.regions().orbit_size(self._index) if self._cones.symmetry else 1

    def _found(self) -> Geometry:
        if self._geometry is None:
            self._geometry = self._cones.geometry(self)
        return self._geometry

    def _monomials(self) -> list[str]:
        ring = self._cones.ring.native
        return [ring.polynomial_text(_native.Polynomial([(lead, 1)])) for lead in self.initial_ideal]

    def _repr_latex_(self) -> str | None:
        return _latex.formula(self._monomials(), r"\text{cone of }\left\langle ", r"\right\rangle")

    def __repr__(self) -> str:
        return f"<Cone of {{{','.join(self._monomials())}}}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cone):
            return NotImplemented
        return self.initial_ideal == other.initial_ideal and self.basis == other.basis

    def __hash__(self) -> int:
        return hash(tuple(self.initial_ideal))

    def __reduce__(self) -> tuple[Any, ...]:
        return _lone_cone, (self.basis, self._cones.symmetry, self._cones.limits)


def _lone_cone(basis: Basis, symmetry: bool, limits: Limits) -> Cone:
    cones = _Cones(basis._ring, symmetry, limits)
    cones.update(enumerate(basis))
    return Cone(cones, array("I", range(len(basis))).tobytes())


class Fan(Sequence[Cone], Unchanging):
    """The cones of a Gröbner fan or, under a symmetry, one of each orbit, in the order of `ugb fan`.

    `cone_count` and `wall_count` are those of the whole fan. A notebook shows its picture, if it has one.

    >>> fan = ugb.Ideal.example("det:3,3,4").fan(symmetry=True)
    >>> len(fan), fan.cone_count, [cone.orbit_size for cone in fan]
    (2, 96, [24, 72])
    """

    def __init__(self, ideal: _native.Ideal, ring: Ring, symmetry: bool, limits: Limits) -> None:
        self._cones = _ListedCones(ideal, ring, symmetry, limits)
        cones, walls, self._length = self._cones.fan.counts()
        self.cone_count: int = cones
        self.wall_count: int = walls

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Cone: ...

    @overload
    def __getitem__(self, index: slice) -> list[Cone]: ...

    def __getitem__(self, index: int | slice) -> Cone | list[Cone]:
        if isinstance(index, slice):
            try:
                indices = range(self._length)[index]
            except (TypeError, ValueError) as error:
                raise Error(str(error)) from None
            return list(map(self._cone, indices))
        index = _arguments.index(index)
        if not -self._length <= index < self._length:
            raise OutOfRange(f"the index is out of range for a list of {self._length} cones")
        return self._cone(index % self._length)

    def __iter__(self) -> Iterator[Cone]:
        return map(self._cone, range(self._length))

    def _cone(self, index: int) -> Cone:
        return Cone(self._cones, self._cones.fan.ids(index), index)

    def to_networkx(self) -> Any:
        """The graph of neighbours, on the cones' indices. Under a symmetry, an orbit may border itself."""
        graph, regions = load("networkx").empty_graph(self._length), self._cones.regions()
        for index in range(self._length):
            graph.add_edges_from((index, other) for other in regions.neighbours(index) if other is not None)
        return graph

    def to_svg(self, *, threads: int | None = None, max_seconds: float | None = None) -> str:
        """The picture of `ugb draw fan`, for a fan of up to three dimensions modulo its lineality space."""
        return self._cones.ideal.draw_fan(_arguments.limits(threads, max_seconds))

    def _repr_svg_(self) -> str | None:
        return if_drawable(self._cones.ideal.draw_fan)

    def __reduce__(self) -> tuple[Any, ...]:
        raise Error("a fan cannot be pickled; pickle its ideal, or a list of its cones")

    def __repr__(self) -> str:
        orbits = f" in {self._length} orbits" if self._cones.symmetry else ""
        return f"<Fan of {self.cone_count} cones{orbits}>"


def streamed(ideal: _native.Ideal, ring: Ring, symmetry: bool, limits: Limits) -> Iterator[Cone]:
    """The cones as they are found. The walk ends when the iterator is closed or dropped."""
    stream, cones = _native.Stream(ideal, symmetry, limits), _Cones(ring, symmetry, limits)
    start, seconds = time.monotonic(), limits[1]
    try:
        while batch := stream.next_batch():
            fresh, listed = batch
            cones.update((id, Polynomial(ring, native)) for id, native in fresh)
            for ids in listed:
                # The walk may be far ahead of a slow reader, and so never see the clock run out.
                if seconds is not None and time.monotonic() - start > seconds:
                    raise Error(f"the time limit of {seconds:g} s ran out", "timed-out")
                yield Cone(cones, ids)
    finally:
        stream.close()
