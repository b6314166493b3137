"""Sage's objects in and out, and Sage as a client of the stand-ins. These need passagemath."""

import os
import shutil
import subprocess
import sys

import pytest
import ugb
from conftest import COMMAND

pytest.importorskip("sage.all__sagemath_gfan")

from sage.all__sagemath_gfan import GF, QQ, RR, ZZ, PolynomialRing, RealField, Set, latex, matrix, vector
from sage.graphs.graph_generators import graphs


@pytest.mark.parametrize("field", [QQ, GF(2), GF(7), GF(2**61 - 1)])
def test_a_sage_ideal_gives_sages_basis(field):
    ring = PolynomialRing(field, "x,y,z", order="lex")
    x, y, z = ring.gens()
    given = ring.ideal([x**2 - y / 3 + 1, x * y - 5 * z, z**2 - x])
    ideal = ugb.Ideal(given)
    assert ideal.to_sage() == given and ideal.characteristic == field.characteristic()
    assert set(ideal.groebner_basis("lex").to_sage()) == set(given.groebner_basis())
    assert ideal.reduce(x**5 / 3, "lex").to_sage(ring) == given.reduce(x**5 / 3)
    assert ugb.Ideal(given.gens()).to_text() == ideal.to_text()
    assert ideal.reduce(given.gen(0)) == ZZ(0)


def test_a_fan_is_sages():
    ring = PolynomialRing(QQ, "x,y,z")
    given = ring.ideal(["x^2*y-z", "y^2-x*z+1/2"])
    theirs = sorted(sorted(map(str, basis)) for basis in given.groebner_fan().reduced_groebner_bases())
    fan = ugb.Ideal(given).fan(threads=ZZ(2), max_seconds=RR(60))
    assert sorted(sorted(map(str, cone.basis.to_sage())) for cone in fan) == theirs
    assert fan[ZZ(1)] == fan[1]


def test_variables_are_matched_by_name_or_else_by_position():
    (p,) = ugb.Ideal("Q[a,b]{a^2-b/2}").generators()
    assert [str(p.to_sage(PolynomialRing(QQ, names))) for names in ["b,t,a", "u,v"]] == [
        "a^2 - 1/2*b",
        "u^2 - 1/2*v",
    ]
    for ring in [
        PolynomialRing(QQ, "a,c"),
        PolynomialRing(GF(7), "a,b"),
        PolynomialRing(RR, "a,b"),
        PolynomialRing(ZZ, "a,b"),
        QQ,
        5,
    ]:
        with pytest.raises(ugb.Error):
            p.to_sage(ring)
    line = PolynomialRing(QQ, "t")
    t = line.gen()
    assert ugb.Ideal([t**3 - 1, t**2 - 1]).groebner_basis().to_sage() == [t - 1]
    assert ugb.Ideal(line.ideal(t / 2)).initial([QQ(1) / 3]).to_sage(line) == [t]


def test_other_rings_are_refused():
    plane = PolynomialRing(QQ, "x,y")
    rings = [
        PolynomialRing(base, "x,y")
        for base in [ZZ, RR, GF(4, "a"), ZZ.quotient(ZZ(6)), PolynomialRing(QQ, "t")]
    ]
    for ring in [*rings, plane.quotient(plane.gen(0) ** 2), ZZ]:
        with pytest.raises(ugb.Error):
            ugb.Ideal(ring.ideal(ring.gen(0)))
    for entry in [RR(0.5), RealField(10)(123457), GF(7)(1)]:
        with pytest.raises(ugb.Error):
            ugb.Ideal.from_matrix(matrix([[entry]]))


def test_sages_rings_orders_and_modules_are_arguments():
    ring = PolynomialRing(GF(7), "x,y", order="lex")
    ideal = ugb.Ideal(["x^2-y", "x*y-1"], ring)
    for order in [ring.term_order(), matrix(ZZ, [[1, 0], [0, 1]]), vector([3, 1])]:
        assert ideal.groebner_basis(order).to_sage() == [ring("x-y^2"), ring("y^3-1")]
    assert ideal.eliminate(Set([ring.gen(0)])).variables == ("y",)
    assert latex(ideal.generators()[0]) == "{x}^{2}-{y}"
    assert ugb.Ideal.from_lattice(matrix(ZZ, [[1, 1, 1], [0, 1, 2]]).right_kernel()).markov() == [(1, -2, 1)]
    for value in [
        QQ,
        ZZ**2,
        QQ**2,
        vector(ring.gens()),
        PolynomialRing(QQ, "x,y", order="invlex").term_order(),
    ]:
        for call in [
            ugb.Ideal.from_matrix,
            ideal.groebner_basis,
            ideal.reduce,
            ideal.eliminate,
            ugb.Ideal.from_graph,
        ]:
            with pytest.raises(ugb.Error):
                call(value)
    with pytest.warns(ugb.Warning, match="local order"):
        ugb.Ideal(PolynomialRing(QQ, "x,y", order="ds").ideal("x+x^2"))


def test_graphs_matrices_and_polytopes():
    ideal = ugb.Ideal.from_graph(graphs.PetersenGraph())
    assert ideal.count_cones() == 5040 and ideal.graph.to_sage().is_isomorphic(graphs.PetersenGraph())
    rows = matrix(ZZ, [[1, 1, 1, 1], [0, 1, 2, 3]])
    cubic = ugb.Ideal.from_matrix(rows)
    assert cubic.graver().to_sage().nrows() == 5 and (rows * cubic.graver().to_sage().T).is_zero()
    assert tuple(cubic.state_polytope().to_sage().f_vector()) == (1, 8, 8, 1)


CLIENT = """
from sage.all__sagemath_gfan import GF, QQ, PolynomialRing
from sage.interfaces.four_ti_2 import four_ti_2

for field in [QQ, GF(7)]:
    ring = PolynomialRing(field, "x,y1,z_2")
    fan = ring.ideal(["x^2-y1", "2*x*y1-z_2+1"]).groebner_fan()
    print(sorted(sorted(map(str, basis)) for basis in fan.reduced_groebner_bases()))
    print(fan.buchberger(), sorted(fan.weight_vectors()), fan.polyhedralfan().rays())
    basis = ring.ideal(["x^2-y1", "y1^2-z_2"])
    print(len(basis.groebner_fan(is_groebner_basis=True).reduced_groebner_bases()))
for rows in [[[1, 2, 3]], [[1, 1, 1, 1], [0, 1, 3, 4]], [[1, -2, 0, 3]], [[1, 0], [0, 1]]]:
    print(sorted(four_ti_2.graver(rows).rows()), sorted(four_ti_2.graver(lat=rows).rows()))
    print(four_ti_2.circuits(rows), four_ti_2.groebner(rows), four_ti_2.groebner(lat=rows))
    print(four_ti_2.hilbert(rows))
"""


def test_sage_gets_equal_results_through_the_stand_ins(tmp_path):
    subprocess.run([COMMAND, "stand-in", tmp_path / "bin"], capture_output=True, check=True)
    log, folder = tmp_path / "log", str(tmp_path / "bin")
    # The real programs are on no path, so the stand-ins must find those of the Sage that calls them.
    for tool in ["dirname", "realpath", "which"]:
        (tmp_path / tool).symlink_to(shutil.which(tool))
    path = os.pathsep.join([folder, str(tmp_path)])
    with_stand_ins = {**os.environ, "PATH": path, "PYTHONPATH": folder, "UGB_STAND_IN_LOG": str(log)}
    theirs, ours = (
        subprocess.check_output([sys.executable, "-c", CLIENT], env=env, text=True)
        for env in [None, with_stand_ins]
    )
    assert ours == theirs
    answered = {
        line.split()[1] if "gfan" not in line else line.split()[2]
        for line in log.read_text().splitlines()
        if line.startswith("ugb\t")
    }
    assert answered == {"_bases", "_buchberger", "graver", "circuits", "groebner"}
