"""The state polytope."""

from __future__ import annotations

from typing import Any

from . import _arguments, _native
from ._errors import Error
from ._packages import load
from ._pictures import if_drawable
from ._results import Unchanging
from ._vectors import to_array


class Polytope(Unchanging):
    """A lattice polytope with a vertex for each cone of a fan, and an edge for each wall.

    Vertex i belongs to cone i of `Ideal.fan()`, whose weights are greatest there. A notebook draws it.

    >>> triangle = ugb.Ideal("Q[x,y,z]{x^2+y*z+z^2}").state_polytope()
    >>> triangle.dimension, triangle.vertices, triangle.edges
    (2, [(2, 0, 0), (0, 1, 1), (0, 0, 2)], [(0, 1), (0, 2), (1, 2)])
    """

    def __init__(self, ideal: _native.Ideal, limits: _arguments.Limits) -> None:
        dimension, vertices, edges = ideal.state_polytope(limits)
        self._ideal = ideal
        self.dimension: int = dimension
        self.vertices: list[tuple[int, ...]] = [tuple(vertex) for vertex in vertices]
        self.edges: list[tuple[int, int]] = [(u, v) for u, v in edges]

    def to_numpy(self) -> Any:
        """A NumPy array with a row for each vertex."""
        return to_array(self.vertices, len(self.vertices[0]))

    def to_networkx(self) -> Any:
        """The graph of the edges, on the vertices' indices. Each has the attribute `vertex`."""
        graph = load("networkx").Graph()
        graph.add_nodes_from((index, {"vertex": vertex}) for index, vertex in enumerate(self.vertices))
        graph.add_edges_from(self.edges)
        return graph

    def to_sage(self) -> Any:
        """A Sage polyhedron."""
        return load("sage.geometry.polyhedron.constructor").Polyhedron(vertices=self.vertices)

    def to_svg(self, *, threads: int | None = None, max_seconds: float | None = None) -> str:
        """The picture of `ugb draw polytope`."""
        return self._ideal.draw_polytope(_arguments.limits(threads, max_seconds))

    def _repr_svg_(self) -> str | None:
        return if_drawable(self._ideal.draw_polytope)

    def __reduce__(self) -> tuple[Any, ...]:
        raise Error("a polytope cannot be pickled; pickle its vertices and its edges")

    def __repr__(self) -> str:
        sizes = f"{len(self.vertices)} vertices and {len(self.edges)} edges"
        return f"<Polytope of dimension {self.dimension}, with {sizes}>"
