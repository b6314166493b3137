"""Graphs, from and to NetworkX and Sage."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from . import _arguments, _native
from ._errors import Error, described
from ._packages import is_from, load
from ._pictures import if_drawable
from ._ring import listed_variables, name_of


class Graph:
    """A simple graph with a named variable on each edge. A notebook shows its picture.

    `graph` is a NetworkX graph, a Sage graph, or a list of pairs. The edges keep their order, and are named
    `e1`, `e2` and so on, unless `names` lists others. A vertex on no edge is left out.

    >>> square = ugb.Graph([(1, 2), (2, 3), (3, 4), (4, 1)], names="a b c d")
    >>> square.edges, square.names
    ([(1, 2), (2, 3), (3, 4), (4, 1)], ('a', 'b', 'c', 'd'))
    """

    def __init__(self, graph: Any, names: Any = None) -> None:
        if isinstance(graph, Graph):
            graph, names = graph.edges, (graph._symbols or graph.names) if names is None else names
        self._edges = _pairs(graph)
        self._symbols = [] if names is None else listed_variables(names)
        if names is not None and len(self._symbols) != len(self._edges):
            raise Error(f"the graph has {len(self._edges)} edges, but `names` lists {len(self._symbols)}")
        labels = _labels(self._edges)
        ends = [(labels[u], labels[v]) for u, v in self._edges]
        self._native = _native.Ideal.from_edges(ends, [name_of(name) for name in self._symbols] or None)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """Each edge's ends, in the order of the variables."""
        return list(self._edges)

    @property
    def names(self) -> tuple[str, ...]:
        """Each edge's variable."""
        return tuple(self._native.variables())

    def to_networkx(self) -> Any:
        """A NetworkX graph, in which each edge has the attribute `name`."""
        return load("networkx").Graph((u, v, {"name": name}) for (u, v), name in zip(self._edges, self.names))

    def to_sage(self) -> Any:
        """A Sage graph, with the names as the edges' labels."""
        edges = [(u, v, name) for (u, v), name in zip(self._edges, self.names)]
        return load("sage.graphs.graph").Graph(edges, format="list_of_edges")

    def to_svg(self, *, threads: int | None = None, max_seconds: float | None = None) -> str:
        """The picture of `ugb draw graph`."""
        return self._native.draw_graph(_arguments.limits(threads, max_seconds)) or ""

    def _repr_svg_(self) -> str | None:
        return if_drawable(self._native.draw_graph)

    def __repr__(self) -> str:
        return f"<Graph of {len(_labels(self._edges))} vertices and {len(self._edges)} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self._edges, self._symbols or self.names)


def _pairs(graph: Any) -> list[tuple[Any, Any]]:
    if hasattr(graph, "is_directed"):
        if graph.is_directed():
            raise Error("the graph is directed, and a toric ideal's is not; use `to_undirected()`")
        graph = graph.edges(labels=False, sort=False) if is_from("sage", graph) else graph.edges()
    elif isinstance(graph, Mapping) and not is_from("networkx", graph):
        raise Error("a dict is no list of pairs; make it a graph first, as with `networkx.Graph(dict)`")
    elif is_from("numpy", graph) and hasattr(graph, "tolist"):
        graph = graph.tolist()
    pairs = []
    for number, edge in enumerate(_arguments.items(graph, "the edges", ordered=False), start=1):
        # A text such as "ab" is a pair of letters.
        ends = (
            list(edge) if isinstance(edge, str) else _arguments.items(edge, f"edge {number}", ordered=False)
        )
        if len(ends) != 2 or not all(map(_is_hashable, ends)):
            raise Error(f"edge {number} must be a pair of vertices, and not {described(edge)}")
        pairs.append((ends[0], ends[1]))
    return pairs


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _labels(edges: list[tuple[Any, Any]]) -> dict[Hashable, str]:
    """A text for each vertex. Vertices that print alike, as 1 and "1" do, get primes."""
    labels: dict[Hashable, str] = {}
    taken = {""}
    for vertex in (end for edge in edges for end in edge):
        if vertex not in labels:
            label = "".join(letter if letter.isprintable() else " " for letter in str(vertex))
            while label in taken:
                label += "'"
            labels[vertex] = label
            taken.add(label)
    return labels
