"""Solving equations with denominators, radicals, angles and parameters."""

import warnings

import pytest
from support import GF, QQ, ZZ, sage
from written import BITS, NAMES, NUMBERS, SR, holds, is_among, read, same, value

from sage_resultants import resultant_solve, univariate_representation

a, b, s, t, x, y = (NAMES[name] for name in "abstxy")
pi, RR, REALS = SR.pi(), sage.RR, sage.RealField(BITS)


def rows(solutions):
    return [tuple(solution[unknown] for unknown in sorted(solution, key=str)) for solution in solutions]


def numbers(solutions):
    return [tuple(z.pyobject() for z in row) for row in rows(solutions)]


# Each has all its complex solutions, in their order.
KNOWN = [
    ("1/x + 1/y == 1/2, x + y == 9", "(3, 6), (6, 3)"),
    ("(x^2 - 1)/(x - 1) == 2,", ""),
    ("x + 1/x == 1/x,", ""),
    ("x*y/(x + y) == 0, (x^2 + x*y + x + y)/(x + y) == 3", "(2, 0),"),
    ("(x^2 - x*y)/(x - y) == 1, (x*y - y^2)/(x - y) == 2", "(1, 2),"),  # the pole is a line of solutions
    ("x + y == pi, x - y == 1", "((pi + 1)/2, (pi - 1)/2),"),
    ("x^2 == -pi,", "-I*sqrt(pi), I*sqrt(pi)"),
    ("sqrt(x^2 + y^2) == 5, y == 3", "(-4, 3), (4, 3)"),
    ("sqrt(x + 2) == x,", "2,"),
    ("sqrt(x) == -1,", ""),
    ("sqrt(x) == 0,", "0,"),
    ("sqrt(x) == I,", "-1,"),
    ("sqrt(x) == -I,", ""),
    ("sqrt(x - 2) == sqrt(2*x - 1),", "-1,"),
    ("x^(1/3) == -2,", ""),
    ("x^(1/3) == 1 + sqrt(3)*I,", "-8,"),
    ("x^(1/3) == 1 - sqrt(3)*I,", ""),
    ("x^(1/2) + x^(1/3) == 12,", "64,"),
    ("sqrt(x + sqrt(x)) == 2,", "(9 - sqrt(17))/2,"),
    ("sqrt(x) == 3 - pi,", ""),
    ("sqrt(x + pi) == x,", "(1 + sqrt(1 + 4*pi))/2,"),
    ("cos(s) + cos(t) == 1, sin(s) + sin(t) == 1", "(0, pi/2), (pi/2, 0)"),
    ("cos(t) == -1,", "pi,"),
    ("sin(t) == 0,", "0, pi"),
    ("sin(t) + cos(t) == -1,", "-pi/2, pi"),
    ("sin(2*t) == 0,", "-pi/2, 0, pi/2, pi"),
    ("sin(t/2) == 1/2,", "pi/3, 5*pi/3"),
    ("tan(t) == 1,", "-3*pi/4, pi/4"),
    ("tan(t) == sec(t),", ""),
    ("tan(t/2) == 1,", "pi/2,"),  # its period is 2 pi
    ("tan(t/2) == sin(t),", "-pi/2, 0, pi/2"),
    ("tan(t/2) == 2*sin(t/2),", "-2*pi/3, 0, 2*pi/3, 2*pi"),
    ("tan(t/3) == 1,", "3*pi/4,"),
    ("tan(pi*t/180) == 1,", "45,"),
    ("cot(t/2) == 0,", "pi,"),
    ("cot(t/2 + pi/4) == 1,", "0,"),
    ("tanh(x/2) == 1/2,", "log(3),"),
    ("coth(x/2) == 2,", "log(3),"),
    ("cos(t) == 1/3,", "-arccos(1/3), arccos(1/3)"),
    ("cos(t) == -2,", "pi - I*arccosh(2), pi + I*arccosh(2)"),
    ("cos(t + 1) == 1/2,", "-pi/3 - 1, pi/3 - 1"),
    ("cos(t + pi/7) == 1/2,", "-pi/3 - pi/7, pi/3 - pi/7"),
    ("cos(pi*t/180) == 1/2,", "-60, 60"),
    ("exp(I*t) == I,", "pi/2,"),
    ("exp(2*x) == 4,", "log(2), log(2) + I*pi"),
    ("exp(x) == 0,", ""),
    ("cosh(x) == 1/2,", "-I*pi/3, I*pi/3"),
    ("4^x - 3*2^x + 2 == 0,", "0, 1"),
    ("(1/2)^x + 2^x == 5/2,", "-1, 1"),
    ("(4/9)^x + (27/8)^x*(2/3)^(3*x) == 2*(2/3)^x,", "0,"),
    ("sqrt(1 + cos(t)) == -sin(t),", "-pi/2, pi"),
]


@pytest.mark.parametrize("equations, solutions", KNOWN)
def test_known_solutions_exactly_and_correctly_rounded(equations, solutions):
    equations = list(read(equations))
    expected = [
        [value(z) for z in (row if isinstance(row, tuple) else [row])] for row in read(f"[{solutions}]")
    ]
    found = rows(resultant_solve(equations))
    assert len(found) == len(expected)
    assert all(abs(value(z) - w) < 1e-50 for pair in zip(found, expected) for z, w in zip(*pair))
    assert numbers(resultant_solve(equations, ring=sage.CC)) == [tuple(map(sage.CC, row)) for row in expected]
    real = [tuple(RR(z.real()) for z in row) for row in expected if not any(z.imag() for z in row)]
    assert numbers(resultant_solve(equations, ring=RR)) == real


def test_exact_values_are_written_simply():
    assert str(rows(read("resultant_solve([cos(s) + cos(t) == 1, sin(s) + sin(t) == 1])"))) == (
        "[(0, 1/2*pi), (1/2*pi, 0)]"
    )
    assert str(read("resultant_solve([2^x == 8], ring=AA)")) == "[{x: 3}]"


def random_term(rng, point, depth):
    """Return a nested term in x and in the angle t, whose value at the point is rational."""
    if not depth:
        return rng.choice([x, x, t.cos(), t.sin(), (2 * t).cos()]) * rng.choice([-2, -1, 1, 2])
    inner = random_term(rng, point, depth - 1) + random_term(rng, point, 0)
    centred, size = inner - inner.subs(point), rng.randint(1, 3)
    return rng.choice([lambda: (centred + size**2).sqrt(), lambda: 1 / (centred + size), lambda: inner * x])()


@pytest.mark.parametrize("seed", range(16))
def test_planted_solutions_are_found_and_all_others_hold(seed, rng):
    point = {x: SR(rng.randint(-3, 3)), t: [pi, 0 * pi, pi / 2, -pi / 2][seed % 4]}
    first = random_term(rng, point, 1 + seed % 2) + 7 * t.sin() + 5 * t.cos()
    second = random_term(rng, point, 1) + 11 * x
    equations = [side == side.subs(point) for side in (first, second)]
    every, real = (resultant_solve(equations, [x, t], ring=ring) for ring in (NUMBERS, REALS))
    assert is_among(point, real), equations
    assert all(holds(equation, solution) for equation in equations for solution in every), equations
    assert numbers(real) == [row for row in numbers(every) if not any(z.imag() for z in row)]
    assert all(-REALS(pi) < angle.real() <= REALS(pi) for angle, _ in numbers(every))


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_a_trigonometric_polynomial_has_twice_its_degree_in_zeros(degree, rng):
    waves = [wave for k in range(degree + 1) for wave in ((k * t).cos(), (k * t).sin())]
    side = sum(rng.randint(1, 9) * wave for wave in waves)
    equation = side == side.subs({t: pi})
    found = resultant_solve([equation], ring=NUMBERS, multiplicities=True)
    assert sum(multiplicity for _, multiplicity in found) == 2 * degree
    assert all(holds(equation, solution) for solution, _ in found)
    assert is_among({t: pi}, [solution for solution, _ in found])


@pytest.mark.parametrize("seed", range(4))
def test_planted_solutions_with_constants(seed, rng):
    point = {x: rng.randint(1, 3) * pi, y: read(rng.choice(["cos(1)", "exp(1)", "log(2)", "sqrt(2)"]))}
    sides = [x**2 + rng.randint(1, 5) * y**2, 1 / x + rng.randint(1, 5) * y]
    equations = [side == side.subs(point) for side in sides]
    found = resultant_solve(equations, ring=NUMBERS)
    assert len(found) == 4 and is_among(point, found)
    assert all(holds(equation, solution) for equation in equations for solution in found)


def test_no_threshold_decides_what_is_real_or_principal():
    for equation in ("sqrt(x) == 1 + I/10^400", "sqrt(x) == -1/10^400", "cos(t) == 1 + 1/10^400"):
        assert resultant_solve([read(equation)], ring=RR) == []
    small = RR((2 / REALS(10) ** 400).sqrt())
    assert numbers(read("resultant_solve([cos(t) == 1 - 1/10^400], ring=RR)")) == [(-small,), (small,)]


def test_ties_directed_rounding_and_balls():
    tie = 1 + QQ(2) ** -53
    assert numbers(resultant_solve([1 / x == 1 / tie], ring=RR)) == [(RR(tie),)]
    for mode in ("RNDD", "RNDU"):
        ring = sage.RealField(20, rnd=mode)
        assert numbers(resultant_solve([2**x == 8, y == pi], ring=ring)) == [(3, ring.pi())]
    ((ball,),) = numbers(resultant_solve([t.cos() == -1], ring=sage.RealBallField(100)))
    assert ball.overlaps(sage.RealBallField(100).pi()) and ball.accuracy() > 95


def test_floats_in_angles_give_floats():
    third, shift = REALS.pi() / 3, REALS(0.3)
    assert numbers(read("resultant_solve([cos(t + 0.3) == 0.5])")) == [
        (RR(-third - shift),),
        (RR(third - shift),),
    ]


def test_multiplicities_and_exact_rings():
    assert read("resultant_solve([cos(t) == 1], multiplicities=True)") == [({t: 0}, 2)]
    assert read("resultant_solve([x + 1/x == 2], multiplicities=True)") == [({x: 1}, 2)]
    assert read("resultant_solve([(x - a)^3], x, multiplicities=True)")[0][1] == 3
    assert read("resultant_solve([6/x + x == 5, 2*y == x], ring=ZZ)") == [{x: 2, y: 1}]
    assert read("resultant_solve([sqrt(x^3 + x + 4) == x + 2], ring=QQ)") == [{x: 0}]


GENERIC = [
    ("x + y == a, x - y == b", 1),
    ("x^2 + y^2 == a, x - y == b", 2),
    ("x^2 == a, y^2 == b", 4),
    ("1/x + 1/y == 1/a, x + y == b", 2),
    ("x^3 + a*x + b == 0, y == x^2", 3),
    ("x^4 + x^3 + a*x + b == 0, x*y == 1", 4),
    ("(x + 1)^5 == a, y == x", 5),
    ("x^6 + a*x^5 + x^3 + a*x + 1 == 0, y == 1", 6),
    ("(x^2 - a)*(x - b) == 0, y == pi*x", 3),
    ("x*cos(a) + y*sin(a) == b, x^2 + y^2 == 1", 2),
    ("sqrt(2)*x^2 == a, y == sqrt(b)*x + I", 2),
    ("sqrt(x) == sqrt(a), y == cosh(b) + x*sinh(b)", 1),
    ("sqrt(x) == -1, y == a", 0),
    ("x*cos(y) == a, x*sin(y) == b", 2),
    ("cos(x) + cos(x + y) == a, sin(x) + sin(x + y) == b", 2),
    ("cos(2*x) == a, exp(b*y) == 3", 4),
    ("sin(x) == a, tan(y) == b", 4),
]


@pytest.mark.parametrize("equations, count", GENERIC)
def test_generic_solutions_hold_for_real_and_complex_parameters(equations, count, rng):
    equations = list(read(equations))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = resultant_solve(equations, [x, y])
    assert len(found) == count
    for unit in (0, NUMBERS.gen()):
        parameters = {p: REALS(rng.uniform(-3, 3)) + unit * REALS(rng.uniform(-3, 3)) for p in (a, b)}
        points = [{z: value(solution[z], parameters) for z in (x, y)} for solution in found]
        assert all(holds(equation, point | parameters) for equation in equations for point in points)
        assert not any(is_among(point, points[:k]) for k, point in enumerate(points))


def test_generic_solutions_have_their_familiar_form():
    ((first, second),) = rows(resultant_solve(x + y == a, x - y == b, x, y))
    assert same(first, (a + b) / 2) and same(second, (a - b) / 2)
    turned = read("resultant_solve([x*cos(a) + y*sin(a) == 1, y*cos(a) == x*sin(a)], [x, y])")
    assert str(rows(turned)) == "[(cos(a), sin(a))]"
    assert str(rows(resultant_solve([t.cos() == a], t))) == "[(arccos(a),), (-arccos(a),)]"


def test_a_branch_that_depends_on_the_parameters_warns():
    with pytest.warns(UserWarning, match=r"branch of sqrt\(a \+ x\) depends.*may also be x ==") as caught:
        ((found,),) = rows(resultant_solve([(x + a).sqrt() == x], x))
    assert same(found, (1 + (1 + 4 * a).sqrt()) / 2)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "call, message",
    [
        ("[x == cos(x)]", r"the term cos\(x\) cannot be made algebraic"),
        ("[x^5 + a*x + 1], x", "univariate_representation"),
        ("[x^5 - x == pi]", "ring=RR"),
        ("[x == a], x, ring=RR", "depend on the parameter a"),
        ("[cos(t) == 0], ring=QQ", "does not hold angles"),
        ("[sqrt(x) == 2], ring=GF(7)", "no natural map"),
        ("[x == pi], algorithm='eigenvalue'", "needs algebraic coefficients"),
        ("[cos(s + t) == 1, sin(s + t) == 0]", "infinitely many"),
        ("[sqrt(x^2) == x]", "infinitely many solutions on some branch"),
        ("[1/x == y]", "at least as many"),
        ("[cos(10^6*t) == 0]", "1,000,000 periods"),
        ("[x*(log(6) - log(2) - log(3)) == 1], ring=RR", "seem to be related"),
        (
            "[x == 1/((1 + sqrt(2))^2 - 3 - 2*sqrt(2) + x*(sqrt(6) - sqrt(2)*sqrt(3)))]",
            "denominator .* is zero",
        ),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        read(f"resultant_solve({call})")


@pytest.mark.parametrize("prime", [5, 7, 11])
def test_fractions_over_a_finite_field_against_a_search(prime, rng):
    ring = GF(prime)["x, y"]
    u, v = ring.gens()
    for shift in range(prime):
        denominators = [u - v, u * v + shift]
        fractions = [(u**2 + rng.randrange(prime)) / denominators[0] - 1, v**3 / denominators[1] - u]
        points = [
            (p, q) for p in GF(prime) for q in GF(prime) if all(f.denominator()(p, q) for f in fractions)
        ]
        expected = [point for point in points if not any(f(*point) for f in fractions)]
        assert rows(ring.resultant_solve(fractions)) == rows(resultant_solve(fractions)) == expected


@pytest.mark.parametrize(
    "base, target", [(QQ, None), (ZZ, None), (QQ, RR), (QQ, sage.AA), (RR, None)], ids=str
)
def test_elements_of_a_fraction_field(base, target):
    ring = base["x, y"]
    u, v = ring.gens()
    found = ring.resultant_solve([2 / u + 2 / v - 1, u + v - 9], ring=target)
    assert rows(found) == [(3, 6), (6, 3)] and found[0]["x"].parent() is (target or base)
    # Both numerators vanish at the origin, which is a pole.
    assert rows(ring.resultant_solve([(u - v**2) / (u + v), (v - u) / u], ring=target)) == [(1, 1)]


def test_a_method_takes_symbolic_entries():
    ring = QQ["x, y"]
    found = ring.resultant_solve([(x**2 + y**2).sqrt() - 5, y - 3])
    assert rows(found) == [(-4, 3), (4, 3)] and found[0][ring.gen()].parent() is QQ


def test_a_univariate_representation_of_fractions():
    found = univariate_representation([1 / x + 1 / y == 1 / a, x + y == b], [x, y])
    assert str(found.polynomial()) == "t^2 - b*t + a*b" and found.linear_form() == y
    # No variable separates these solutions, and the inverse of the denominator does.
    found = univariate_representation([(x**2 - 1) / (x + 2 * y + 5) == 0, y**2 == 1])
    roots = found.polynomial().roots(QQ, multiplicities=False)
    points = [{z: QQ(g(root)) for z, g in found.coordinates().items()} for root in roots]
    assert sorted(rows(points)) == [(-1, -1), (-1, 1), (1, -1), (1, 1)]
    assert [found.linear_form().subs(point) for point in points] == roots
    with pytest.raises(ValueError, match=r"sqrt\(x\) is no rational function"):
        univariate_representation([x.sqrt() == 2])


def test_a_short_float_as_a_base_is_a_fraction():
    assert numbers(read("resultant_solve(0.25^x + 4^x == 17/4, x, ring=RR)")) == [(-1,), (1,)]


@pytest.mark.parametrize(
    "text", ["sin(2*t) == 0", "sin(3*t/2) == 1/2", "cos(2*t) == 1/3", "cos(t) == 2", "exp(2*t) == -1"]
)
def test_an_angle_that_is_free_of_the_parameters_has_the_values_that_it_has_without_them(text):
    equation = read(text)
    alone, found = resultant_solve(equation, t, ring=NUMBERS), resultant_solve([equation, x == a], [t, x])
    assert len(found) == len(alone) and all(holds(equation, {t: solution[t]}) for solution in found)
    assert all(is_among(solution, found) for solution in alone)


@pytest.mark.parametrize("ring", [None, QQ, RR])
@pytest.mark.parametrize("part", [a, pi])
def test_a_part_that_cancels_is_no_parameter(part, ring):
    assert rows(resultant_solve((x + part) ** 2 - part**2 - 2 * part * x == 4, x, ring=ring)) == [(-2,), (2,)]


def test_a_number_that_sage_cannot_evaluate_is_a_parameter():
    found = rows(read("resultant_solve(x^2 == arccos(2), x)"))
    assert len(found) == 2 and all(same(z**2, read("arccos(2)")) for (z,) in found)


@pytest.mark.parametrize("text", ["(x - log(6))/(x - log(2) - log(3))", "(x - log(6))*(x - log(2) - log(3))"])
def test_related_constants_give_no_solution_on_a_pole_and_none_twice(text):
    with pytest.raises(ValueError, match="seem to be related"):
        resultant_solve([read(text)], x, ring=RR)


@pytest.mark.parametrize("left, right", [(37, 52), (7, 74), (53, 37), (23, 127)])
def test_a_triangulation_in_whole_degrees_obeys_the_law_of_sines(left, right):
    first, second = left * pi / 180, right * pi / 180
    equations, side = (
        [y == x * first.tan(), y == (10 - x) * second.tan()],
        second.sin() / (first + second).sin(),
    )
    point = {x: 10 * side * first.cos(), y: 10 * side * first.sin()}
    for ring in (None, REALS):
        found = resultant_solve(equations, [x, y], ring=ring)
        assert len(found) == 1 and is_among(point, found)


@pytest.mark.parametrize(
    "text, degrees",
    [
        ("sin(t) == sin(37*pi/180)", [37, 143]),
        ("sin(t + 37*pi/180) == 1/2", [-7, 113]),
        ("sin(t + 37*pi/180) == cos(53*pi/180)", [0, 106]),
        ("sin(t) + 2*cos(pi/37)^2 == 1 + cos(2*pi/37)", [0, 180]),  # the constants are related
    ],
)
def test_angles_in_whole_degrees(text, degrees):
    assert numbers(resultant_solve(read(text), t, ring=RR)) == [
        (RR(value(k * pi / 180).real()),) for k in degrees
    ]


def test_supplementary_degrees_are_not_independent():
    assert read("resultant_solve([y == x*tan(37*pi/180), y == 1 + x*cot(53*pi/180)], ring=RR)") == []
    with pytest.raises(ValueError, match="infinitely many"):
        read("resultant_solve([y == x*tan(37*pi/180), y == x*tan(217*pi/180)], ring=RR)")


def test_related_constants_do_not_hide_a_line_of_solutions():
    with pytest.raises(ValueError, match="infinitely many"):
        read("resultant_solve([y == x*(2*cos(pi/37)^2 - 1), y == x*cos(2*pi/37)], ring=RR)")
    with pytest.raises(ValueError, match="seem to be related"):
        read("resultant_solve([y == x*log(6), y == x*(log(2) + log(3))], ring=RR)")
