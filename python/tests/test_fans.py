"""Fans, graphs and lattices. Counts are those of tests/cases/README.md, or of gfan."""

import copy
import itertools
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import sympy
import ugb


@pytest.mark.parametrize("name, symmetry", [("cyclic:4", False), ("paper", False), ("det:3,3,4", True)])
def test_a_fan_is_the_commands(command, name, symmetry):
    text, flags = command("example", name)["text"], ["--symmetry"] * symmetry
    regions = command("fan", "--print", "regions", *flags, input=text)["regions"]
    bases = command("fan", "--print", "bases", *flags, input=text)["bases"]
    fan = ugb.Ideal(text).fan(symmetry)
    assert len(fan) == len(regions)
    # The first cones find their geometry singly, and the later ones all at once.
    assert [list(cone.weight) for cone in fan] == [region["weight"] for region in regions]
    for cone, region, basis in zip(fan, regions, bases):
        assert list(map(str, cone.basis)) == basis
        assert list(map(list, cone.initial_ideal)) == region["initial_ideal"]
        assert list(map(list, cone.facets)) == region["facets"]
        assert (cone.neighbours, cone.orbit_size) == (region["neighbours"], region.get("orbit_size", 1))


def test_a_fan_is_a_sequence():
    fan = ugb.Ideal.example("paper").fan()
    assert fan[-1] == fan[np.int64(4)] == list(fan)[4] != fan[0]
    assert fan[1::2] == [fan[1], fan[3]] and fan.index(fan[2]) == 2 and next(reversed(fan)) == fan[4]
    assert len(set(fan)) == 5 and nx.is_isomorphic(fan.to_networkx(), nx.cycle_graph(5))
    assert copy.deepcopy([fan[0]])[0].neighbours == copy.copy(fan)[0].neighbours
    with pytest.raises(IndexError) as caught:
        fan[5]
    assert isinstance(caught.value, ugb.Error)


def test_lazy_cones_are_those_of_the_fan():
    ideal = ugb.Ideal.from_graph(nx.complete_bipartite_graph(3, 4))
    lazy, listed = list(ideal.cones(threads=3)), ideal.fan()
    assert len(lazy) == ideal.count_cones() == 4488 and set(lazy) == set(listed)
    cone = lazy[-1]
    assert (cone.weight, cone.facets) == (
        listed[listed.index(cone)].weight,
        listed[listed.index(cone)].facets,
    )
    assert ideal.groebner_basis(cone.weight).initial_ideal == cone.initial_ideal
    assert cone.orbit_size == 1
    with pytest.raises(ugb.Error, match="fan"):
        _ = cone.neighbours


def test_a_vast_fan_yields_its_first_cones():
    cones = ugb.Ideal.from_graph(nx.complete_bipartite_graph(4, 5)).cones()
    assert len(set(itertools.islice(cones, 10_000))) == 10_000
    cones.close()


def test_graphs_of_every_kind_have_one_ideal():
    square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    labels = {0: 1, 1: "1", 2: (0, "\n"), 3: ""}
    for graph in [
        square,
        np.array(square),
        iter(square),
        ["ab", "bc", "cd", "da"],
        [(labels[u], labels[v]) for u, v in square],
    ]:
        assert ugb.Ideal.from_graph(graph).graver() == [(1, -1, 1, -1)]
    a, b, c, d = sympy.symbols("a b c d", positive=True)
    ideal = ugb.Ideal.from_graph(ugb.Graph(nx.cycle_graph(4), [a, b, c, d]))
    assert ideal.graph.edges == list(nx.cycle_graph(4).edges)
    assert ideal.markov().binomials().to_sympy() == [a * d - b * c]
    assert ideal.graph.to_networkx().edges[0, 3] == {"name": "b"}
    for graph in [nx.DiGraph(square), nx.MultiGraph(square + square), nx.Graph([(1, 1)]), nx.empty_graph(3)]:
        with pytest.raises(ugb.Error):
            ugb.Ideal.from_graph(graph)


def test_matrices_of_every_kind_have_one_ideal():
    rows = [[1, 1, 1, 1], [0, 1, 2, 3]]
    for matrix in [rows, np.array(rows, dtype=np.uint8), np.array(rows, dtype=float), sympy.Matrix(rows)]:
        ideal = ugb.Ideal.from_matrix(matrix)
        assert (len(ideal.graver()), len(ideal.circuits()), len(ideal.markov()), ideal.count_cones()) == (
            5,
            4,
            3,
            8,
        )
        assert not (np.array(rows) @ ideal.graver().to_numpy().T).any()
    assert ugb.Ideal.from_matrix(np.eye(3)).graver().to_numpy().shape == (0, 3)
    assert ugb.Ideal.from_matrix(np.zeros((0, 2))).graver() == [(1, 0), (0, 1)]
    huge = ugb.Ideal.from_matrix([[1, 2**70]]).circuits()
    assert huge == [(2**70, -1)] and huge.to_numpy().dtype == object
    assert ugb.Ideal.from_lattice([[2, -2]]).graver() == [(2, -2)]


def test_a_cones_weight_is_greatest_at_its_vertex():
    ideal = ugb.Ideal.example("bipartite:3,3")
    fan, polytope = ideal.fan(), ideal.state_polytope()
    assert len(fan) == 108 and polytope.dimension == 4
    assert [np.argmax(polytope.to_numpy() @ cone.weight) for cone in fan] == list(range(108))
    assert nx.utils.edges_equal(polytope.to_networkx().edges, fan.to_networkx().edges)


def test_a_notebook_gets_pictures_where_there_are_any():
    ideal = ugb.Ideal.from_graph(nx.complete_bipartite_graph(2, 4))
    for value in [ideal, ideal.graph, ideal.fan(), ideal.state_polytope()]:
        assert ElementTree.fromstring(value._repr_svg_()).tag.endswith("svg")
    large = ugb.Ideal.example("bipartite:3,3").fan()
    assert large._repr_svg_() is None and ugb.Ideal("Q[x]{x}")._repr_svg_() is None
    with pytest.raises(ugb.Error, match="dimensions"):
        large.to_svg()
