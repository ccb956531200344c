"""Eliminants and implicit equations with denominators, radicals, angles and parameters such as cos(a)."""

import re
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from math import prod

import pytest
from support import GF, QQ, ZZ, random_polynomial, sage
from written import NAMES, SR, TOLERANCE, read, same, value

from sage_resultants import eliminant, implicitize

a, d, s, t, x, y, z = (NAMES[name] for name in "adstxyz")

CURVES = [
    ("x == t, y == 1/t", "x*y - 1"),
    ("x == t/a, y == t^2", "a^2*x^2 - y"),
    ("x == pi*t, y == t^2", "x^2 - pi^2*y"),
    ("x == f(a)*t, y == t^2/f(b)", "x^2 - f(a)^2*f(b)*y"),
    ("x == sqrt(2)*t, y == 1/t", "x*y - sqrt(2)"),
    ("x == t^(1/2), y == t^(1/3)", "y^3 - x^2"),
    ("x == sqrt(1 + sqrt(t)), y == 1/t", "(x^2 - 1)^2*y - 1"),
    ("x == 2*cos(t), y == sin(t)", "x^2 + 4*y^2 - 4"),
    ("x == 2*cos(t) - cos(2*t), y == 2*sin(t) - sin(2*t)", "(x^2 + y^2 - 1)^2 - 4*((x - 1)^2 + y^2)"),
    ("x == cos(t)^3, y == sin(t)^3", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2"),
    ("x == cos(t/3), y == cos(t)", "4*x^3 - 3*x - y"),
    ("x == cos(10^9*t), y == sin(10^9*t)", "x^2 + y^2 - 1"),
    ("x == sec(t), y == tan(t)", "x^2 - y^2 - 1"),
    ("x == csc(t), y == cot(t)", "x^2 - y^2 - 1"),
    ("x == cosh(t), y == sinh(t)", "x^2 - y^2 - 1"),
    ("x == sech(t), y == tanh(t)", "x^2 + y^2 - 1"),
    ("x == exp(t), y == exp(-t/2)", "x*y^2 - 1"),
    ("x == 2^t, y == 4^t + 2^(t + 1)", "x^2 + 2*x - y"),
    ("x == exp(I*t), y == cos(t)", "x^2 - 2*x*y + 1"),
    ("x == cos(2*pi*t), y == sin(4*pi*t)", "4*x^4 - 4*x^2 + y^2"),
    ("x == cos(w*t), y == -w*sin(w*t)", "w^2*x^2 + y^2 - w^2"),
    ("x == cos(t), y == sin(t + pi/3)", "x^2 - sqrt(3)*x*y + y^2 - 1/4"),
    ("x == cos(t), y == cos(t + a)", "x^2 - 2*x*y*cos(a) + y^2 - sin(a)^2"),
    ("x == cos(t), y == cos(t + 1)", "x^2 - 2*x*y*cos(1) + y^2 - sin(1)^2"),
    ("x == cos(t), y == cos(t + 37*pi/180)", "x^2 - 2*x*y*cos(37*pi/180) + y^2 - sin(37*pi/180)^2"),
    ("x == cos(37*pi/180)*t, y == sin(53*pi/180)*t", "x - y"),
    ("x == cos(t + a), y == sin(t + a)", "x^2 + y^2 - 1"),
    ("x == cos(a)*t, y == sin(a)*t - t^2", "x^2 - x*sin(a)*cos(a) + y*cos(a)^2"),
    ("x == (cos(a)^2 + sin(a)^2)*t, y == t", "x - y"),
    ("x == cos(a)*t, y == cos(2*a)*t", "x*cos(2*a) - y*cos(a)"),
    ("x == cos(a + b)*t, y == sin(a + b)*t", "x*sin(a + b) - y*cos(a + b)"),
    ("x == cos(a + pi/3)*t, y == t", "x - y*cos(a + pi/3)"),
    ("x == tan(a)*t, y == t", "x - y*tan(a)"),
    ("x == cosh(a)*t, y == sinh(a)*t", "x*sinh(a) - y*cosh(a)"),
    ("x == exp(a)*t, y == exp(-a)*t", "x - y*exp(2*a)"),
    ("x == t*sin(a)/(1 + cos(a)), y == t", "x*cos(a/2) - y*sin(a/2)"),
    ("x == cos(pi/10^6)*t, y == 1/t", "x*y - cos(pi/10^6)"),
]


@pytest.mark.parametrize("function", [eliminant, implicitize])
@pytest.mark.parametrize("equations, expected", CURVES)
def test_plane_curves(function, equations, expected):
    found = function(list(read(equations)), t)
    assert same(found, read(expected)) or same(-found, read(expected))


def test_the_leading_term_is_that_in_the_symbols():
    assert same(read("eliminant([x == pi*t, y == t^2], t)"), read("x^2 - pi^2*y"))
    assert same(read("implicitize([x == r*cos(t), y == r*sin(t)], t)"), read("x^2 + y^2 - r^2"))


def test_the_three_ellipse_is_the_product_over_all_signs():
    squares = [x**2 + y**2, (x - 1) ** 2 + y**2, x**2 + (y - 1) ** 2]
    found = eliminant([sum(square.sqrt() for square in squares) == d], [])
    assert found.degree(x) == found.degree(d) == 8
    for point in ({x: 2, y: 3, d: 5}, {x: -7, y: 1, d: 2}):
        roots = [value(square.sqrt(), point) for square in squares]
        norm = prod(point[d] + sum(map(prod, zip(signs, roots))) for signs in product((1, -1), repeat=3))
        assert abs(value(found, point) / norm - 1) < TOLERANCE


def test_a_torus_and_the_reach_of_an_arm():
    torus = read("implicitize([(a + b*cos(s))*cos(t), (a + b*cos(s))*sin(t), b*sin(s)], [s, t])")
    assert same(torus, read("(x^2 + y^2 + z^2 + a^2 - b^2)^2 - 4*a^2*(x^2 + y^2)"))
    arm = read("[x == 3*cos(s) + cos(s + t), y == 3*sin(s) + sin(s + t), sin(t) == 0]")
    assert same(eliminant(arm, [s, t]), (x**2 + y**2 - 4) * (x**2 + y**2 - 16))


@pytest.mark.parametrize(
    "equations, expected",
    [
        ("(t^2 - t)/(t - 1) == x, t^2 == t", "x"),  # at its pole t = 1 every x would do
        ("x + 1/t == 1/t, t == 0", "1"),
        ("x == 1/(1 + 1/t), t^2 + t == 0", "1"),
        ("x == tan(t), cos(t) == 0", "1"),
        ("x == cos(t), sin(t) == 0", "x^2 - 1"),  # t = pi counts
        ("t == cos(a) + 1, t*x == 0, t*sin(a) == 0", "cos(a) + 1"),  # and so does a = pi
        ("t == cos(a), t == cos(2*a)", "2*cos(a)^2 - cos(a) - 1"),
        ("t == exp(a), t*x == 0", "x"),
        ("t == pi, t*x == 0", "x"),
        ("t == pi, t == 3", "1"),
        ("sqrt((x + 1)^2 + t) + sqrt(x^2 + 2*x + 1 + t) == 2, t == 0", "x^2 + 2*x"),
        ("x == sqrt(a)*t, t == 1", "x^2 - a"),
        ("x == cos(t), y == sin(t), z == cos(2*t)", "1"),
        ("x == 1/cos(t),", "0"),
    ],
)
def test_no_factor_is_false_or_lost(equations, expected):
    assert same(eliminant(list(read(equations)), t), read(expected))


def test_conditions_may_be_written_so_too():
    assert same(read("eliminant([x == cos(t), sin(t) == 0], t, nonzero=[1 - cos(t)])"), x + 1)
    assert same(read("eliminant([x == t^2, t^2 == t], t, nonzero=1/t != 2)"), x - 1)


def test_floats_are_exact_until_the_result_is_rounded():
    found = read("implicitize([x == cos(t), y == cos(t + 0.3)])")
    angle = sage.RealField(200)(0.3)
    assert found.coefficient(x).coefficient(y).pyobject() == sage.RR(-2 * angle.cos())
    assert found.subs({x: 0, y: 0}).pyobject() == sage.RR(-(angle.sin() ** 2))
    assert read("implicitize([x == cos(t), y == cos(t + 0.3*a)], t)").has(read("cos(0.3*a)"))


@pytest.mark.parametrize("seed", range(6))
def test_random_trigonometric_curves_against_an_elimination_ideal(seed, rng):
    """The peer gets the rewriting by hand, from Chebyshev's polynomials."""
    ring = QQ["c, s, w, x, y"]
    cosine, sine, inverse, *coordinates = ring.gens()
    waves = [(SR(1), ring(1))]
    for k in (1, 2):
        waves.append(((k * t).cos(), [cosine, 2 * cosine**2 - 1][k - 1]))
        waves.append(((k * t).sin(), [sine, 2 * sine * cosine][k - 1]))
    sums = []
    for count in (5, 5, 3):
        weights = [rng.choice([-2, -1, 1, 2, 3]) for _ in range(count)]
        sums.append([sum(c * wave[k] for c, wave in zip(weights, waves)) for k in (0, 1)])
    (first, p), (second, q), (denominator, h) = sums
    ideal = ring.ideal(coordinates[0] - p, h * coordinates[1] - q, h * inverse - 1, cosine**2 + sine**2 - 1)
    (expected,) = ideal.elimination_ideal([cosine, sine, inverse]).gens()
    for function in (eliminant, implicitize):
        found = ring(function([x == first, y == second / denominator], t))
        assert found * expected.lc() == expected * found.lc()


@pytest.mark.parametrize("seed", range(6))
def test_random_mixed_curves_lie_on_their_equation(seed, rng):
    parts = read("[cos(t + a), sin(t), tan(t), sin(a), cos(a), sqrt(2 + cos(t)), 1/(3 + sin(t)), pi, b]")
    first, second = (rng.randint(1, 3) * wave + rng.choice(parts) for wave in rng.sample(parts[:3], 2))
    found = eliminant([x == first, y == second], t)
    point = {symbol: QQ((rng.randint(1, 99), 37)) for symbol in (t, a, NAMES["b"])}
    point |= {x: value(first, point), y: value(second, point)}
    assert abs(value(found, point)) < TOLERANCE < abs(value(found, {**point, y: point[y] + 1})), (
        first,
        second,
    )


@pytest.mark.parametrize("base", [QQ, ZZ, GF(101)], ids=str)
def test_elements_of_a_fraction_field(base, rng):
    ring = base["t, x, y"]
    parameter, *coordinates = ring.gens()
    p, q, h = (
        random_polynomial(rng, base["t, x, y"], 2, 1)(parameter, 0, 0) + parameter**3 for _ in range(3)
    )
    fractions = [coordinates[0] - p / h, coordinates[1] - q / h]
    expected = ring.eliminant(
        [f.numerator() for f in fractions], parameter, nonzero=[h], algorithm="groebner"
    )
    assert expected.degree() > 0
    assert ring.eliminant(fractions, parameter) == eliminant(fractions, parameter) == expected
    assert ring.eliminant([coordinates[0] - 1 / parameter, parameter**2 - parameter], parameter) == ring(
        "x - 1"
    )


def test_fractions_in_a_tower_and_laurent_polynomials():
    ring = QQ["a"]["t, x"]
    (parameter, coordinate), scale = ring.gens(), ring.base_ring().gen()
    equations = [coordinate - parameter / scale, 1 / parameter - 1]
    assert ring.eliminant(equations, parameter) == scale * coordinate - 1
    u, v, w = sage.LaurentPolynomialRing(QQ, "u, v, w").gens()
    assert eliminant([v - u**-1, w - u], u) == QQ["u, v, w"]("v*w - 1")


def test_methods_take_symbolic_entries():
    ring = QQ["t, x, y"]
    assert ring.eliminant([x - t.cos(), y - t.sin()], "t") == ring("x^2 + y^2 - 1")
    assert QQ["t, v"].implicitize([2 * t.cos(), t.sin()]) == QQ["t, v"]("t^2 + 4*v^2 - 4")
    tower = QQ["a"]["u, v"]
    assert tower.implicitize([a * t.cos(), a * t.sin()]) == tower("u^2 + v^2 - a^2")
    with pytest.raises(TypeError, match="coefficient outside Rational Field"):
        QQ["u, v"].implicitize([SR.pi() * t.cos(), t.sin()])
    with pytest.raises(TypeError, match="no meaning"):
        GF(7)["u, v"].implicitize([t.cos(), t.sin()])


def test_options_and_other_threads(tmp_path):
    equations, expected = [x == t.cos(), y == (t + a).cos()], read("x^2 - 2*x*y*cos(a) + y^2 - sin(a)^2")
    path = {"checkpoint": tmp_path / "job.sqlite"}
    for options in ({"algorithm": "groebner"}, {"algorithm": "resultant"}, {"proof": False}, path, path):
        assert same(eliminant(equations, t, **options), expected)
    with ThreadPoolExecutor(1) as pool:
        assert same(pool.submit(eliminant, equations, t).result(), expected)


@pytest.mark.parametrize("entries", ["t, t^2, t^3", "cos(t), sin(t), cos(2*t)", "t, sqrt(t), t^2"])
def test_a_space_curve_is_told_what_to_use(entries):
    with pytest.raises(ValueError, match=r"elimination_ideal.*chow_form.*projection"):
        implicitize(list(read(entries)))


@pytest.mark.parametrize(
    "equations, term",
    [
        ("t == cos(t),", "cos(t)"),
        ("x == t*exp(t),", "e^t"),
        ("x == log(t),", "log(t)"),
        ("x == f(t),", "f(t)"),
        ("x == abs(t),", "abs(t)"),
        ("x == t^a,", "t^a"),
        ("x == 1/sin(t^2),", "sin(t^2)"),
        ("x == sin(cos(t)),", "sin(cos(t))"),
        ("x == cos(t), y == cos(sqrt(2)*t)", "cos(sqrt(2)*t)"),
        ("x == cos(t), y == exp(t)", "e^t"),
    ],
)
def test_what_is_not_algebraic_is_named(equations, term):
    with pytest.raises(ValueError, match=re.escape(f"the term {term} cannot be made algebraic in t")):
        eliminant(list(read(equations)), t)


@pytest.mark.parametrize(
    "equations, size",
    [
        ("x == cos(t), y == cos(10^9*t)", "degree 1,000,000,000"),
        ("x == t^(1/10^6),", "degree 1,000,000"),
        ("x == 2^(1/10^6)/t,", "degree 1,000,000"),
        ("x == t^(10^9), y == 1/t", "degree 1,000,000,000"),
        ("x == exp(t + 10^9*log(2)),", "degree 1,000,000,000"),
        ("x == (t + a + b + c + 1/d)^500,", "2,656,615,626 terms"),  # the binomial coefficient of 504 and 4
        ("x == " + " + ".join(f"sqrt(t + {k})" for k in range(40)) + ",", "1,099,511,627,776 branches"),
    ],
)
def test_an_enormous_rewriting_is_refused_with_its_size(equations, size):
    with pytest.raises(ValueError, match=size):
        eliminant(list(read(equations)), t)


@pytest.mark.parametrize("denominator", ["(t + 1)^2 - t^2 - 2*t - 1", "cos(t)^2 + sin(t)^2 - 1"])
def test_a_denominator_that_is_zero(denominator):
    with pytest.raises(ValueError, match="divides by zero"):
        eliminant([x == 1 / read(denominator)], t)
