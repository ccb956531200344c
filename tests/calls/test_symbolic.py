"""Symbolic input: its floats, and the variables that follow it."""

import warnings

import pytest
from support import QQ, run_python, sage

import sage_resultants
from sage_resultants import discriminant, eliminant, implicitize, resultant, resultant_solve

RR, RBF = sage.RR, sage.RBF
SR = pytest.importorskip("sage.symbolic.ring").SR
a, s, t, x, y = SR.var("a, s, t, x, y")


def values(solutions, unknown=x):
    return [solution[unknown].pyobject() for solution in solutions]


def same(first, second):
    return (first - second).expand().is_trivial_zero()


@pytest.mark.parametrize("kind", [RR, sage.RDF, float, sage.RealField(20), sage.CC])
def test_a_power_of_a_shifted_variable_has_its_roots(kind):
    centre = kind(1000.1)
    exact = RR(centre).exact_rational()
    assert values(resultant_solve([(x - centre) ** 6 == 1], ring=RR)) == [RR(exact - 1), RR(exact + 1)]


def test_balls_hold_the_roots():
    centre = RR(10.1).exact_rational()
    lower, upper = values(resultant_solve([(x - RR(10.1)) ** 20 == 1], ring=RBF))
    assert lower.contains_exact(centre - 1) and upper.contains_exact(centre + 1)


def test_a_double_root_stays_one():
    assert values(resultant_solve([(x - RR(0.1)) ** 2 == 0], ring=RR)) == [RR(0.1)]


def test_a_small_circle_far_from_the_origin():
    east, north, radius = RR(500000.3), RR(5400000.7), RR(0.05)
    left, right = values(
        resultant_solve([(x - east) ** 2 + (y - north) ** 2 == radius**2, y == north], ring=RR)
    )
    assert abs((right - left) / 2 - radius) < 1e-9


def test_the_sides_of_a_relation_are_subtracted_exactly():
    tiny = RR(2) ** -70
    assert resultant([x + tiny == RR(1), x == 1], x) == -tiny
    assert eliminant([x == 1, a == 2], x, nonzero=[x + tiny != RR(1)]) == a - 2


def test_eliminants_and_implicit_equations():
    line = s + RR(0.1) * t
    assert same(eliminant([x == line**2, y == line**3], [s, t]), x**3 - y**2)
    assert same(implicitize([x == 1 / (t + RR(0.1)), y == 1 / (t + RR(0.1)) ** 2]), x**2 - y)


SHIFT = x - RR(1000.1)
PAIR = [SHIFT**6 - 1, SHIFT]


@pytest.mark.parametrize(
    "call, expected",
    [
        (lambda: resultant(PAIR, x), -1),
        (lambda: resultant([SHIFT**6.0 - 1, SHIFT], x), -1),
        (lambda: RR["x, y"].resultant(PAIR, "x"), -1),
        (lambda: sage.CDF["y"]["x, z"].resultant(PAIR, "x"), -1),
        (lambda: sage_resultants.sparse_resultant([(SHIFT**6 - 1) / x, SHIFT], x), -1),
        (lambda: sage_resultants.resultant_charpoly(PAIR, x)[0], 1),
        (lambda: sage_resultants.resultant_residue([SHIFT**6 - 1], SHIFT**5, x), 1),
        (lambda: sage.loads(sage.dumps(sage_resultants.resultant_complex(PAIR, x))).determinant(), -1),
        (lambda: discriminant(SHIFT**6 - 1, x), 6**6),
        (lambda: discriminant((x - RR(0.1)) ** 2 * (x + 3), x), 0),
    ],
)
def test_every_function_expands_exactly(call, expected):
    assert call() == expected


def test_solving_in_a_ring_over_floats():
    ring = sage.PolynomialRing(RR, 1, "x")
    assert [solution["x"] for solution in ring.resultant_solve([SHIFT**6 - 1])] == [
        RR(1000.1) - 1,
        RR(1000.1) + 1,
    ]


def test_floats_in_other_parts_come_back_as_floats():
    assert str(resultant([x - 1 / (a + RR(0.5)), x], x)) == "1/(a + 0.500000000000000)"


def test_symbols_after_relations_are_the_unknowns():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", "non-integer arguments to randrange")  # in SageMath 9.5
        assert resultant_solve(x**2 - 3 * x + 2 == 0, x) == [{x: 1}, {x: 2}]
        equations = [x + y == 3, x - y == 1]
        for arguments in ([*equations, x, y], [*equations, [x, y]], [equations, x, y], equations):
            assert resultant_solve(*arguments) == [{x: 2, y: 1}]
        assert resultant_solve(equations, variables=[y, x]) == [{x: 2, y: 1}]
        curve = [x == t**2, y == t**3]
        assert same(eliminant(*curve, t), x**3 - y**2) and same(implicitize(*curve, t), x**3 - y**2)
        assert same(eliminant([x == s + t, y == 2 * s + 2 * t], s, t), 2 * x - y)


def test_an_eliminant_needs_its_variables():
    for arguments in ([x == t, y == t], [x - t, y - t, t], [[x == t, y == t]]):
        with pytest.raises(TypeError, match="name the variables"):
            eliminant(*arguments)


def test_a_trailing_generator_is_one_more_polynomial_and_warns():
    with pytest.warns(UserWarning, match=r"write resultant\(\[x\^2 \+ a, x - 3\], x\)") as caught:
        assert resultant(x**2 + a, x - 3, x) == 0
    assert [warning.filename for warning in caught] == [__file__]
    ring = QQ["u, v"]
    u, v = ring.gens()
    for name in (
        "resultant",
        "resultant_charpoly",
        "resultant_matrix",
        "sparse_resultant",
        "resultant_solve",
    ):
        with pytest.warns(UserWarning, match=rf"write {name}\(\[u \+ v, u - 3\], u\)") as caught:
            value = getattr(ring, name)(u + v, u - 3, u)
        assert len(caught) == 1 and value == getattr(ring, name)([u + v, u - 3, u])


def test_a_list_never_warns():
    ring = QQ["u, v"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert ring.resultant(ring.gens()) == ring.resultant(ring.gen(0), ring.gen(1) + ring.gen(0)) == 1
        assert resultant([x**2 + a, x - 3], x) == a + 9


@pytest.mark.parametrize("function", ["resultant_solve", "eliminant"])
def test_a_hidden_division_by_zero_is_refused(function):
    x, y = SR.var("x, y")
    zero = SR(2).sqrt() * SR(3).sqrt() - SR(6).sqrt()
    for constant in (1 / zero, (1 + zero**-2).sqrt()):
        for other in (x - y, x / y - 1):
            with pytest.raises(ValueError, match="divides by zero"):
                getattr(sage_resultants, function)([x - constant, other], [x, y][: 1 + ("solve" in function)])


def test_a_complex_float_keeps_its_imaginary_part_in_the_first_symbolic_call():
    process = run_python("""
        from sage.symbolic.ring import SR
        from sage_resultants import resultant
        x = SR.var("x")
        print(complex(resultant([x**2, x - CC(1, 2)], x)))
    """)
    assert process.stdout == "(-3+4j)\n", process.stderr
