"""One basis, against SymPy's own, and exact numbers in and out."""

import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
import ugb
from conftest import PROJECT

x, y, z = sympy.symbols("x y z")


def random_generators(rng):
    def term():
        return (
            sympy.Rational(rng.randint(-5, 5), rng.randint(1, 3))
            * x ** rng.randint(0, 2)
            * y ** rng.randint(0, 1)
        )

    return [term() + term() * z + term() + x * y for _ in range(2)]


@pytest.mark.parametrize("ours, theirs", [("lex", "lex"), ("deglex", "grlex"), ("degrevlex", "grevlex")])
def test_bases_and_remainders_are_sympys(ours, theirs):
    rng = random.Random(ours)
    for _ in range(15):
        generators, dividend = random_generators(rng), sympy.expand((x + 2 * y - z / 3) ** 3)
        ideal, expected = (
            ugb.Ideal(generators, [x, y, z]),
            sympy.groebner(generators, x, y, z, order=theirs, domain="QQ"),
        )
        assert set(ideal.groebner_basis(ours).to_sympy()) == set(expected.exprs)
        assert ideal.reduce(dividend, ours).to_sympy() == expected.reduce(dividend)[1]
        assert all(generator in ideal for generator in generators)


def test_every_form_of_a_generator_gives_the_same_polynomial():
    expected = {(2, 0): 1, (0, 1): Fraction(-2, 3)}
    ring, u, v = sympy.ring("x,y", sympy.QQ)
    forms = [
        x**2 - 2 * y / 3,
        sympy.Eq(x**2, 2 * y / 3),
        sympy.Poly(x**2 - 2 * y / 3, y, x),
        u**2 - v * 2 / ring(3),
        sympy.Symbol("x", positive=True) ** 2 - 2 * y / 3,
        1.0 * x**2 - 2 * y / 3,
        "x**2 - 2/3*y",
        {(np.int8(2), 0): np.float64(1), (0, 1): sympy.Rational(-2, 3), (5, 5): 0},
        ugb.Ideal("Q[y,t,x]{x^2-2/3*y}").generators()[0],
    ]
    for form in forms:
        for variables in ([x, y], "x, y", "x y", ("x", y)):
            assert [p.terms for p in ugb.Ideal([form], variables).generators()] == [expected], form


def test_numbers_of_any_size_stay_exact():
    for number in [2**63, -(2**63), 2**63 - 1, -(10**5000), Fraction(-(3**9000), 2**64), Fraction(1, 2**63)]:
        terms = ugb.Ideal([{(1,): 1, (0,): number}], "x").groebner_basis()[0].terms
        assert terms == {(1,): 1, (0,): number} and type(terms[0,]) is type(number)
    assert ugb.Ideal([{1: Decimal("0.1")}], "x").generators()[0].terms == {(1,): Fraction(1, 10)}
    p = 2**61 - 1
    assert ugb.Ideal([x / 2 - 1], [x], p).generators()[0].terms == {(1,): (p + 1) // 2, (0,): p - 1}


@pytest.mark.parametrize(
    "value",
    [
        0.5,
        0.1,
        1e20,
        float("nan"),
        float("inf"),
        np.float32(0.25),
        np.float32(2**24 + 1),
        np.float16(2049),
        sympy.Float(123456789, 3),
        sympy.Float("1.5"),
    ],
)
def test_a_float_is_never_rounded(value):
    ideal = ugb.Ideal("Q[x,y]{x-y}")
    for call in [
        lambda: ugb.Ideal([{(1,): value}], "x"),
        lambda: ugb.Ideal([sympy.Mul(value, x) + 1], [x]),
        lambda: ugb.Ideal.from_matrix(np.array([[value, value]])),
        lambda: ideal.initial([value, 1]),
        lambda: ideal.groebner_basis([value, 1]),
        lambda: ideal.reduce(value),
    ]:
        with pytest.raises(ugb.Error):
            call()


def test_a_slip_in_an_expression_does_not_change_the_ideal_in_silence():
    a, b = sympy.symbols("a b", commutative=False)
    for generator in [x**2 == y, np.True_, a * b - b * a]:
        with pytest.raises(ugb.Error):
            ugb.Ideal([generator], "x y a b")
    with pytest.warns(ugb.Warning, match="different symbols are named `x`"):
        ugb.Ideal([sympy.Symbol("x", real=True) - x], "x")
    with pytest.warns(ugb.Warning, match="transpose"):
        ugb.Ideal.from_lattice(sympy.Matrix([1, -2, 1]))
    with pytest.raises(ugb.Error, match="no reduced"):
        _ = ugb.Ideal("Q[x]{1+x^2}").generators().initial_ideal


def test_an_order_may_be_an_object():
    ideal = ugb.Ideal("Q[x,y]{x^2-y, x*y-1}")
    for order in [
        sympy.lex,
        [[1, 0], [0, 1]],
        np.eye(2),
        sympy.eye(2),
        list(np.eye(2)),
        sympy.Matrix([3, 1]),
        (Fraction(7, 2), 1),
    ]:
        assert ideal.groebner_basis(order)[:].to_sympy() == [x - y**2, y**3 - 1]


def test_the_ring_comes_from_what_knows_it():
    assert ugb.Ideal([sympy.Poly(x - 9 * y, y, x, modulus=7)]).to_text() == "Z/7Z[y,x]\n{\n5*y+x}\n"
    assert ugb.Ideal(sympy.groebner([x - y], y, x)).variables == ("y", "x")
    with pytest.warns(ugb.Warning, match="x2, x10") as caught:
        assert ugb.Ideal([sympy.Symbol("x10") - sympy.Symbol("x2")]).variables == ("x2", "x10")
    assert caught[0].filename == __file__
    assert ugb.Ideal([sympy.IndexedBase("a")[1] - 1]).variables == ("a_1",)
    cusp = ugb.Ideal([x - z**2, y - z**3], [z, x, y]).eliminate(z)
    assert cusp.to_sympy() == [x**3 - y**2] and ugb.Ideal(cusp).variables == ("x", "y")
    assert ugb.Ideal(ugb.Ideal("Z/5Z[a,b]{}").groebner_basis()).characteristic == 5


def test_symbols_come_back_as_they_were_given():
    base = sympy.IndexedBase("a")
    variables = [sympy.Symbol("x_{1,2}", real=True), sympy.Symbol(r"\alpha"), base[0], base[1, 2]]
    product = sympy.prod(variables) - 1
    ideal = ugb.Ideal([product], variables)
    assert ideal.variables == ("x_1_2", "alpha", "a_0", "a_1_2")
    assert ideal.fan()[0].basis.to_sympy() == [product]
    assert ideal.generators()[0]._repr_latex_() == r"$\displaystyle {x}_{1,2} {\alpha} {a}_{0} {a}_{1,2}-1$"


def test_latex_has_fractions_powers_and_indices():
    basis = ugb.Ideal("Q[x12,rate]{x12^10-2/3*rate}").groebner_basis()
    assert basis._repr_latex_() == r"$\displaystyle \left\{{x}_{12}^{10}-\frac{2}{3} {\mathit{rate}}\right\}$"
    assert sympy.latex(basis[0]) in basis._repr_latex_()


def test_initial_ideals_take_fractions_and_negative_weights():
    assert ugb.Ideal("Q[x,y]{x^2-y+1}").initial([Fraction(1, 2), 1]).to_sympy() == [x**2 - y]
    assert ugb.Ideal("Q[x,y]{x-y}").initial(np.array([-2, -1])).to_sympy() == [y]
    assert ugb.Ideal("Q[x,y]{x-y}").initial("1/3,1/4").to_sympy() == [x]


def test_values_survive_a_pickle():
    ideal = ugb.Ideal([x**2 - y / 3], [x, y], symmetries=[[0, 1]])
    basis, moves = ideal.groebner_basis(), ugb.Ideal.from_matrix([[1, 2, 3]]).graver()
    assert pickle.loads(pickle.dumps(basis)) == basis and pickle.loads(pickle.dumps(moves)) == moves
    assert pickle.loads(pickle.dumps(ideal)).to_text() == ideal.to_text()
    assert pickle.loads(pickle.dumps(ugb.Ideal.example("petersen"))).count_cones(True) == 5040
    cone = ideal.fan()[1]
    assert pickle.loads(pickle.dumps(cone)) == cone and pickle.loads(pickle.dumps(cone)).facets == [(-2, 1)]
    for lattice in [ugb.Ideal.from_matrix([[1, 2, 3]]), ugb.Ideal("1 3\n1 2 3", format="matrix")]:
        copy = pickle.loads(pickle.dumps(ugb.Ideal(lattice)))
        assert repr(copy) == repr(lattice) and copy.graver() == moves
    assert ideal.reduce(x**2 - y / 3) == 0 and ideal.reduce(5) == 5 and ideal.reduce(x) != 0


def test_files_are_read_as_the_command_reads_them(tmp_path):
    assert ugb.Ideal.read(PROJECT / "tests/cases/ideals/sturmfels39-mod32003.ideal").characteristic == 32003
    (tmp_path / "a.txt").write_text("1 2\n2 -2\n", encoding="utf-16")
    assert ugb.Ideal.read(tmp_path / "a.txt", format="lattice").markov() == [(2, -2)]
    (tmp_path / "bad.ideal").write_text("Q[x]\n{x+y}")
    with pytest.raises(ugb.Error, match=r"bad\.ideal:2:4"):
        ugb.Ideal.read(tmp_path / "bad.ideal")
    with pytest.raises(ugb.Error, match=r"Ideal\.read"):
        ugb.Ideal(str(tmp_path / "bad.ideal"))
    with pytest.warns(ugb.Warning, match="decimals"):
        ugb.Ideal("Q[x]{x-0.1}")
