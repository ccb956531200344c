"""The worked examples and tables of the four papers; doc/formulas.md lists them, and the misprints."""

from math import prod

import pytest
from support import QQ, ROOT, ZZ, PolynomialRing, parse, random_forms, ring_for, sage

from sage_resultants import (
    bezoutian,
    determinantal_formulas,
    generic_forms,
    implicitize,
    resultant,
    resultant_complex,
    resultant_matrix,
    resultant_solve,
    resultant_trace,
    u_resultant,
)
from sage_resultants.formulas.hybrid_matrix import Line, macaulay_multiples, matrix_on, smallest_degree
from sage_resultants.formulas.monomials import critical_degree
from sage_resultants.formulas.schur import multi_schur
from sage_resultants.formulas.sizes import matrix_size

ALGORITHMS = [None, "bezoutian", "macaulay", "complex", "trace", "poisson"]


def system(parameters, variables, *texts):
    """Return the polynomials, and a function that reads a polynomial in the parameters."""
    base = PolynomialRing(QQ, parameters) if parameters else QQ
    ring = PolynomialRing(base, len(variables.split(",")), variables)
    names = {**(base.gens_dict() if parameters else {}), **ring.gens_dict()}
    return [parse(text, ring, names) for text in texts], lambda text: parse(text, base, names)


def rows_as_set(matrix):
    return {tuple(row) for row in matrix.rows()}


# Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3


def lines_and_conic():
    return system(
        "a1, a2, a3, b1, b2, b3, c1, c2, c3, c4, c5, c6",
        "x, y, z",
        "a1*x + a2*y + a3*z",
        "b1*x + b2*y + b3*z",
        "c1*x^2 + c2*y^2 + c3*z^2 + c4*x*y + c5*x*z + c6*y*z",
    )


RES_112 = (
    "a1^2*b2^2*c3 - a1^2*b2*b3*c6 + a1^2*b3^2*c2 - 2*a1*a2*b1*b2*c3 + a1*a2*b1*b3*c6 + a1*a2*b2*b3*c5"
    " - a1*a2*b3^2*c4 + a1*a3*b1*b2*c6 - 2*a1*a3*b1*b3*c2 - a1*a3*b2^2*c5 + a1*a3*b2*b3*c4 + a2^2*b1^2*c3"
    " - a2^2*b1*b3*c5 + a2^2*b3^2*c1 - a2*a3*b1^2*c6 + a2*a3*b1*b2*c5 + a2*a3*b1*b3*c4 - 2*a2*a3*b2*b3*c1"
    " + a3^2*b1^2*c2 - a3^2*b1*b2*c4 + a3^2*b2^2*c1"
)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_clo_1_3_and_exercise_4(algorithm):
    x = ZZ["x"].gen()
    g = 2 * x**2 + 3 * x + 7
    assert resultant([x**3 + x - 1, g], algorithm=algorithm) == 159
    assert resultant([x**3 + 4 * x - 1, g], algorithm=algorithm) == 216  # printed as 159


def test_clo_1_3_matrices():
    from sage_resultants.formulas.quotient_algebra import QuotientAlgebra

    x = ZZ["x"].gen()
    printed = [[1, 0, 2, 0, 0], [0, 1, 3, 2, 0], [4, 0, 7, 3, 2], [-1, 4, 0, 7, 3], [0, -1, 0, 0, 7]]
    sylvester = resultant_matrix([x**3 + 4 * x - 1, 2 * x**2 + 3 * x + 7], algorithm="sylvester")
    assert sylvester.matrix().transpose() == sage.matrix(printed)
    algebra = QuotientAlgebra([{(3,): 1, (1,): 1, (0,): -1}], [3], QQ)
    product = algebra.multiplication_matrix({(2,): 2, (1,): 3, (0,): 7})
    assert product.transpose() == sage.matrix([[7, 2, 3], [3, 5, -1], [2, 3, 5]])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_clo_section_1_elimination(algorithm):
    ring = QQ["x, y"]
    x, y = ring.gens()
    assert ring.resultant([x * y - 1, x**2 + y**2 - 4], x, algorithm=algorithm) == y**4 - 4 * y**2 + 1


def test_clo_2_8_salmon_and_its_21894_terms():
    conics = generic_forms([2, 2, 2])
    value, salmon = resultant(conics), resultant_matrix(conics, algorithm="salmon")
    assert value.number_of_terms() == 21894 and salmon.constant() == -512
    point = list(range(3, 57, 3))
    point[::2] = [c**2 % 23 for c in point[::2]]
    assert salmon.matrix()(*point).det() == -512 * value(*point) != 0


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_clo_proposition_2_10(algorithm):
    forms, read = lines_and_conic()
    assert resultant(forms, algorithm=algorithm) == read(RES_112)


def test_clo_section_2_implicitization():
    """Exercise 2, the bilinear map after it, and Exercise 7."""
    (s, t), (x, y, z), both = QQ["s, t"].gens(), QQ["x, y, z"].gens(), QQ["s, t, x, y, z"]
    for entries, equation, power in [
        ([s * t, s**2 * t, s * t**2], x**3 - y * z, None),
        ([1 + s + t + s * t, 2 + s + 3 * t + s * t, s - t + s * t], 2 * x - y - z, None),
        ([s, s, t**2], x - y, 2),
    ]:
        assert implicitize(entries) == equation and equation(*entries) == 0
        plain = resultant([both(f) - both(c) for f, c in zip(entries, (x, y, z))], "s, t")
        assert plain == (both(equation) ** power if power else 0)


def test_clo_4_4_and_exercise_11():
    forms, read = lines_and_conic()
    macaulay = resultant_matrix(forms, algorithm="macaulay")
    printed = ["a1 0 0 a2 a3 0", "0 a2 0 a1 0 a3", "0 0 a3 0 a1 a2", "0 b2 0 b1 0 b3", "0 0 b3 0 b1 b2"]
    rows = {tuple(map(read, row.split())) for row in [*printed, "c1 c2 c3 c4 c5 c6"]}
    assert rows_as_set(macaulay.matrix().matrix_from_columns([0, 3, 5, 1, 2, 4])) == rows
    assert macaulay.extraneous_matrix().list() == [read("a1")]
    assert macaulay.matrix().det() == read("a1") * read(RES_112)


def test_clo_brackets_after_theorem_3_5(rng):
    terms = [line.split() for line in (ROOT / "tests/data/conic_brackets.txt").read_text().splitlines()]
    conics = random_forms(rng, ring_for(ZZ, [2] * 3), [2] * 3, scalar=lambda: rng.randint(-99, 99))
    coefficients = resultant_matrix(conics, algorithm="salmon").matrix()[:3]

    def bracket(digits):
        return coefficients.matrix_from_columns([int(digit) - 1 for digit in digits]).det()

    assert len(terms) == 68
    printed = sum(int(c) * prod(map(bracket, brackets)) for c, *brackets in terms)
    corrections = {"124 124 356 356": -1, "124 134 256 356": 4, "124 135 236 456": 6}
    missing = sum(c * prod(map(bracket, brackets.split())) for brackets, c in corrections.items())
    assert printed + missing == -resultant(conics)


@pytest.mark.parametrize("degree", [1, 2, 3])
def test_clo_section_3_exercise_10(degree):
    first, second, form = generic_forms([1, 1, degree])
    a, b = (sage.vector([f.monomial_coefficient(x) for x in f.parent().gens()]) for f in (first, second))
    assert resultant([first, second, form], algorithm="poisson") == form(*a.cross_product(b))


def test_clo_proposition_4_7():
    forms = generic_forms([1, 1, 2])
    orders = [1, 2, 0], [2, 0, 1], [0, 1, 2]
    multiples = [
        resultant_matrix(forms, algorithm="macaulay", order=order).matrix().det() for order in orders
    ]
    assert sage.gcd(multiples) in (resultant(forms), -resultant(forms))


def test_clo_sizes_in_section_4():
    assert matrix_size([2] * 5, critical_degree([2] * 5) + 1) == 210
    for degree in (2, 3, 4):  # Exercise 15
        powers = [x**degree for x in ring_for(ZZ, [1] * 3).gens()]
        assert resultant_matrix(powers, algorithm="dixon").matrix().nrows() == 2 * degree**2 - degree


def test_clo_section_5_exercise_2_and_section_6_exercise_1():
    forms, read = system(
        "u0, u1, u2",
        "x0, x1, x2",
        "u0*x0 + u1*x1 + u2*x2",
        "x1^2 + x2^2 - 10*x0^2",
        "x1^2 + x1*x2 + 2*x2^2 - 16*x0^2",
    )
    macaulay = resultant_matrix(forms, algorithm="macaulay", order=[2, 1, 0])
    assert macaulay.matrix().nrows() == 10  # section 4, Exercise 13
    assert macaulay.extraneous_matrix() == sage.matrix([[1, 1], [1, 2]])
    assert resultant(forms) == read("2*(u0 + u1 - 3*u2)*(u0 - u1 + 3*u2)*(u0^2 - 2*(2*u1 + u2)^2)")
    own = [k for k, i in enumerate(macaulay.row_polynomials()) if i == 0]
    others = [k for k in range(10) if k not in own]
    whole = macaulay.matrix()
    schur = whole[own, own] - whole[own, others] * ~whole[others, others].change_ring(QQ) * whole[others, own]
    printed = "u0, u1, u2, 0, 4*u1, u0, 0, u1+u2, 6*u2, 0, u0, u1-u2, 0, 3*u1+3*u2, 2*u1-2*u2, u0"
    assert schur.list() == [read(entry) for entry in printed.split(", ")]


def test_clo_section_5_u_resultant():
    x1, x2 = QQ["x1, x2"].gens()
    value = u_resultant([x1**2 + x2**2 - 10, x1**2 + x1 * x2 + 2 * x2**2 - 16])
    assert value == value.parent()(
        "2*u0^4 + 16*u1^4 + 36*u2^4 - 80*u1^3*u2 + 120*u1*u2^3 - 18*u0^2*u1^2 - 22*u0^2*u2^2"
        " + 52*u1^2*u2^2 - 4*u0^2*u1*u2"
    )


def test_clo_5_13():
    x1, x2 = QQ["x1, x2"].gens()
    value = resultant([x1**2 + x2**2 - 10, x1**2 + x1 * x2 + 2 * x2**2 - 16], x1)
    assert value == 2 * x2**4 - 22 * x2**2 + 36


def test_clo_section_5_exercises_4_and_7():
    """The u-resultant on a line has the values of a linear form at the solutions as its roots."""
    x1, x2 = QQ["x1, x2"].gens()
    equations, root, u = (
        [x1**2 + x2**2 - 10, x1**2 + x1 * x2 + 2 * x2**2 - 16],
        sage.AA(2).sqrt(),
        QQ["u"].gen(),
    )
    points = [(-2 * root, -root), (-1, 3), (1, -3), (2 * root, root)]
    for a, b in [(1, 0), (0, 1), (1, 2)]:
        roots = u_resultant(equations)(u, -a, -b).roots(sage.AA, False)
        assert sorted(roots) == sorted(a * p + b * q for p, q in points)
    for algorithm in ("u-resultant", "hidden-variable", "eigenvalue"):  # the last is section 6, Exercise 3
        assert [
            (s[x1], s[x2]) for s in resultant_solve(equations, ring=sage.AA, algorithm=algorithm)
        ] == points


def test_clo_section_5_exercise_5_and_section_6_exercise_4():
    texts = ["x1^2 + x2^2 + x3^2 - 3", "x1^2 + x3^2 - 2", "x1^2 + x2^2 - 2*x3"]
    with_u, _ = system("u0, u1, u2, u3", "x1, x2, x3", "u0 + u1*x1 + u2*x2 + u3*x3", *texts)
    hidden, read = system("x3", "x1, x2", *texts)
    for polynomials, sizes in [(with_u, (35, 15)), (hidden, (15, 3))]:
        macaulay = resultant_matrix(polynomials, algorithm="macaulay")
        assert (macaulay.matrix().nrows(), macaulay.extraneous_matrix().nrows()) == sizes
    assert resultant(hidden) == read("(x3^2 + 2*x3 - 3)^4")
    salmon = resultant_matrix(hidden, algorithm="salmon").matrix()
    assert salmon.nrows() == 6 and not salmon.apply_map(lambda entry: entry[2]).det()
    # The exponent 4 counts the solutions with one last coordinate.
    solutions = resultant_solve(system("", "x1, x2, x3", *texts)[0], ring=sage.QQbar)
    assert sorted(solution["x3"] for solution in solutions) == [-3] * 4 + [1] * 4


# D'Andrea and Dickenstein, "Explicit formulas for the multivariate resultant"


def test_dd_first_example():
    forms, read = lines_and_conic()
    hybrid = resultant_matrix(forms)
    deltas = [
        "c1*(a2*b3 - a3*b2) - c4*(a1*b3 - a3*b1) + c5*(a1*b2 - a2*b1)",
        "c6*(a1*b2 - a2*b1) - c2*(a1*b3 - b1*a3)",
        "c3*(a1*b2 - b1*a2)",
    ]
    assert hybrid.matrix().list() == [
        read(text) for k, delta in enumerate(deltas, 1) for text in (delta, f"a{k}", f"b{k}")
    ]
    assert hybrid.matrix().det() == hybrid.constant() * read(RES_112)


def test_dd_second_example():
    forms = generic_forms([1, 1, 2, 3])
    hybrid, macaulay = resultant_matrix(forms, t=2), resultant_matrix(forms, algorithm="macaulay")
    first = forms[0].monomial_coefficient(forms[0].parent().gen(0))
    assert (hybrid.matrix().nrows(), hybrid.extraneous_matrix().list()) == (12, [first])
    assert (macaulay.matrix().nrows(), macaulay.extraneous_matrix().nrows()) == (35, 18)


@pytest.mark.parametrize(
    "degrees, smallest, classical",
    [
        ((10, 70), 70, 80),
        ((150, 200), 200, 350),
        ((1, 1, 2), 3, 6),
        ((1, 2, 5), 14, 28),
        ((2, 2, 6), 21, 45),
        ((1, 1, 2, 3), 12, 35),
        ((2, 2, 5, 5), 94, 364),
        ((2, 3, 4, 5), 90, 364),
        ((4,) * 5, 670, 4845),
        ((2, *[3] * 6), 2373, 38760),
        ((3,) * 10, 175803, 14307150),
        ((2,) * 20, 39875264, 131282408400),
    ],
)
def test_dd_table_of_sizes(degrees, smallest, classical):
    powers = [x**d for x, d in zip(ring_for(sage.GF(3), degrees).gens(), degrees)]
    for t, size in [(smallest_degree(degrees), smallest), (critical_degree(degrees) + 1, classical)]:
        assert matrix_size(degrees, t) == size
        if size < 700:
            assert resultant_matrix(powers, t=t).matrix().nrows() == size
    assert min(matrix_size(degrees, t) for t in range(critical_degree(degrees) + 2)) == smallest


def test_dd_remark_5_4_and_corollary_5_5():
    highest = {n: max(d for d in range(1, 10) if determinantal_formulas([d] * n)) for n in range(2, 9)}
    assert highest == {2: 9, 3: 9, 4: 9, 5: 3, 6: 2, 7: 1, 8: 1}
    for last, exists in [((2, 2), True), ((1, 3), True), ((2, 3), False), ((1, 4), False)]:
        assert bool(determinantal_formulas([1] * 6 + list(last))) == exists


@pytest.mark.parametrize("degrees", [(2, 5), (1, 2, 4), (2, 2, 2, 3), (1, 1, 2, 3)], ids=str)
def test_dd_lemma_5_3(degrees):
    powers = [x**d for x, d in zip(ring_for(ZZ, degrees).gens(), degrees)]
    for t in range(critical_degree(degrees) + 4):
        is_listed = t in determinantal_formulas(degrees)
        assert is_listed == (resultant_matrix(powers, t=t).extraneous_matrix().nrows() == 0)
        assert is_listed == (len(resultant_complex(powers, t=t).ranks()) == 2)


def test_dd_proposition_6_1(rng):
    ring, d = ZZ["x, y, X, Y"], 3
    x, y, X, Y = ring.gens()
    curves = [f(x, y, 1) for f in random_forms(rng, ring_for(ZZ, [d] * 3), [d] * 3)]
    values = sage.matrix([[f(*point, 0, 0) for f in curves] for point in [(x, y), (X, y), (X, Y)]])
    cancelled = values.det() // ((x - X) * (y - Y))
    dixon = resultant_matrix(curves, [x, y], algorithm="dixon")
    rows = [sum(c * m for c, m in zip(row, dixon.column_labels())) for row in dixon.matrix()]
    multiples = [x**i * y**j * f for f in curves for i in range(d - 1) for j in range(d - 1 - i)]
    parts = [cancelled.coefficient({X: i, Y: j}) for i in range(d) for j in range(d - i)]
    assert set(rows) == {*multiples, *parts}


def test_dd_section_7_1(rng):
    ring = ZZ["x, y"]
    x, y = ring.gens()
    f, g = (form(x, 1) for form in random_forms(rng, ring, [4, 4]))
    quotient = (f * g(y, 0) - f(y, 0) * g) // (x - y)
    classical = sage.matrix(4, 4, lambda i, j: quotient[3 - i, 3 - j])
    assert resultant_matrix([f, g], x, algorithm="bezout").matrix() == classical

    forms, read = system("a0, a1, b0, b1, b2", "x", "a1*x + a0", "b2*x^2 + b1*x + b0")
    value, small = read("a1^2*b0 - a0*a1*b1 + b2*a0^2"), resultant_matrix(forms)
    assert small.matrix().nrows() == 2 and small.matrix().det() == small.constant() * value
    padded = resultant_matrix(forms, degrees=[2, 2], algorithm="bezout")
    assert padded.matrix().det() == padded.constant() * read("b2") * value


def test_dd_proposition_7_3_needs_its_exact_counts(rng):
    degrees = (2, 2, 2)
    conics = random_forms(rng, ring_for(ZZ, degrees), degrees, scalar=lambda: rng.randint(1, 99))
    cyclic = {(2, 2, 0): 0, (0, 2, 2): 1, (2, 0, 2): 2}
    rows = [Line(m, cyclic.get(m, i)) for m, i in macaulay_multiples(degrees, 4)]
    whole, minor = (
        matrix_on(conics, degrees, lines, [Line(line.monomial) for line in lines], {}).det()
        for lines in (rows, [line for line in rows if line.monomial in cyclic])
    )
    assert whole % resultant(conics) == 0 and abs(whole) not in (0, abs(minor * resultant(conics)))


def test_dd_section_7_5():
    x, y = ZZ["x, y"].gens()
    X, Y = bezoutian([x**3, y**2]).parent().gens()[2:]
    assert bezoutian([x**3, y**2]) == (x**2 + x * X + X**2) * (y + Y)


# Morozov and Shakirov, "Analogue of the identity Log Det = Trace Log for resultants", section 9


@pytest.fixture(params=["contour", "differential"])
def trace(request):
    return lambda forms, k: resultant_trace(forms, k, algorithm=request.param)


def test_logdet_r11(trace):
    forms, read = system("f1, f2, g1, g2", "x, y", "f1*x + f2*y", "g1*x + g2*y")
    printed = {(1, 0): "f1", (0, 1): "g2", (2, 0): "f1^2/2", (1, 1): "f2*g1", (0, 2): "g2^2/2"}
    for k, text in {**printed, 1: "f1 + g2", 2: "f1^2 + 2*f2*g1 + g2^2"}.items():
        assert trace(forms, k) == read(text), k
    assert resultant(forms) == -trace(forms, (1, 1)) + trace(forms, (1, 0)) * trace(forms, (0, 1))


def test_logdet_r22(trace):
    forms, read = system(
        "f11, f12, f22, g11, g12, g22", "x, y", "f11*x^2 + f12*x*y + f22*y^2", "g11*x^2 + g12*x*y + g22*y^2"
    )
    printed = {
        (1, 0): "2*f11",
        (0, 1): "2*g22",
        (2, 0): "f11^2",
        (1, 1): "2*f22*g11 + f12*g12",
        (0, 2): "g22^2",
        (3, 0): "2/3*f11^3",
        (2, 1): "2*f11*f22*g11 + f12^2*g11 + f12*f11*g12",
        (1, 2): "2*f22*g11*g22 + f22*g12^2 + f12*g12*g22",
        (0, 3): "2/3*g22^3",
        (4, 0): "f11^4/2",
        (3, 1): "f12*f11^2*g12 + 2*f12^2*f11*g11 + 2*f11^2*f22*g11",
        (2, 2): "f22^2*g11^2 + (f11*f22 + f12^2/2)*(g12^2 + 2*g11*g22) + 3*f12*f22*g12*g11 + f12*f11*g12*g22",
        (1, 3): "2*f22*g11*g22^2 + 2*f22*g12^2*g22 + f12*g12*g22^2",
        (0, 4): "g22^4/2",
    }
    for k, text in printed.items():
        assert trace(forms, k) == read(text), k
    t1, t2, t3, t4 = totals = [trace(forms, k) for k in range(1, 5)]
    assert totals == [k * sum(read(text) for j, text in printed.items() if sum(j) == k) for k in range(1, 5)]
    value = read(
        "f11^2*g22^2 - f11*f12*g12*g22 + f11*f22*g12^2 - 2*f11*f22*g11*g22 + f12^2*g11*g22"
        " - f12*f22*g12*g11 + f22^2*g11^2"
    )
    assert (t1**4 - 6 * t1**2 * t2 + 8 * t1 * t3 + 3 * t2**2 - 6 * t4) / 24 == value
    assert resultant(forms, algorithm="trace") == value


def test_logdet_r33(trace):
    forms, read = system(
        "f111, f112, f122, f222, g111, g112, g122, g222",
        "x, y",
        *(f"{c}111*x^3 + {c}112*x^2*y + {c}122*x*y^2 + {c}222*y^3" for c in "fg"),
    )
    t1, t2, t3, t4, t5, t6 = (trace(forms, k) for k in range(1, 7))
    assert t1 == read("3*f111 + 3*g222")
    assert t2 == read("3*f111^2 + 6*g111*f222 + 4*g112*f122 + 2*g122*f112 + 3*g222^2")
    assert t3 == read(
        "3*f111^3 + 9*g111*f222*f111 + 9*g111*f122*f112 + 6*g112*f122*f111 + 3*g112*f112^2"
        " + 3*g122*f112*f111 + 9*g112*g122*f222 + 9*g111*g222*f222 + 6*g112*g222*f122 + 3*g122^2*f122"
        " + 3*g122*g222*f112 + 3*g222^3"
    )
    assert t4 == read(
        "3*f111^4 + 12*g111*f222*f111^2 + 24*g111*f122*f112*f111 + 8*g112*f122*f111^2 + 4*g111*f112^3"
        " + 8*g112*f112^2*f111 + 4*g122*f112*f111^2 + 6*g111^2*f222^2 + 20*g112*g111*f222*f122"
        " + 16*g111*g122*f222*f112 + 8*g112^2*f222*f112 + 12*g112*g122*f222*f111 + 12*g111*g222*f222*f111"
        " + 8*g111*g122*f122^2 + 4*g112^2*f122^2 + 12*g112*g122*f122*f112 + 12*g111*g222*f122*f112"
        " + 4*g122^2*f122*f111 + 8*g112*g222*f122*f111 + 4*g112*g222*f112^2 + 2*g122^2*f112^2"
        " + 4*g122*g222*f112*f111 + 12*g111*g222^2*f222 + 24*g112*g122*g222*f222 + 4*g122^3*f222"
        " + 8*g122^2*g222*f122 + 8*g112*g222^2*f122 + 4*g122*g222^2*f112 + 3*g222^4"
    )
    schur = t1**6 - 15 * t1**4 * t2 + 40 * t1**3 * t3 + 45 * t1**2 * t2**2 - 90 * t1**2 * t4 - 15 * t2**3
    schur += -120 * t1 * t2 * t3 + 144 * t1 * t5 + 90 * t2 * t4 + 40 * t3**2 - 120 * t6
    assert schur / 720 == resultant(forms) and resultant(forms).number_of_terms() == 34


def test_logdet_r222(trace):
    names = [f"{c}{ij}" for c in "fgh" for ij in (11, 12, 13, 22, 23, 33)]
    texts = [" + ".join(f"{name}*x{name[1]}*x{name[2]}" for name in names[k : k + 6]) for k in (0, 6, 12)]
    forms, read = system(names, "x1, x2, x3", *texts)
    assert trace(forms, 1) == read("4*f11 + 4*g22 + 4*h33")
    assert trace(forms, 2) == read(
        "4*f11^2 + 4*g12*f12 + 4*h13*f13 + 8*g11*f22 + 8*h11*f33 + 4*g22^2 + 8*g33*h22 + 4*g23*h23 + 4*h33^2"
    )
    assert trace(forms, 3) == read(
        "4*f11^3 + 6*g12*f11*f12 + 6*h13*f11*f13 + 12*g11*f11*f22 + 12*h11*f11*f33 + 6*g11*f12^2"
        " + 6*h11*f13^2 + 3*g23*h13*f12 + 6*g33*h12*f12 + 6*g12*g22*f12 + 3*g13*h23*f12 + 3*g23*h12*f13"
        " + 6*h13*h33*f13 + 6*g13*h22*f13 + 3*g12*h23*f13 + 6*g12^2*f22 + 12*g11*g22*f22 + 6*g13*h13*f22"
        " + 12*g33*h11*f22 + 6*g23*h11*f23 + 3*g12*h13*f23 + 9*g13*h12*f23 + 6*g11*h23*f23 + 6*h13^2*f33"
        " + 6*g12*h12*f33 + 12*g11*h22*f33 + 12*h11*h33*f33 + 12*g22*g33*h22 + 4*g22^3 + 6*g23*h23*h33"
        " + 6*g22*g23*h23 + 6*g23^2*h22 + 6*g33*h23^2 + 12*g33*h22*h33 + 4*h33^3"
    )


def schur_polynomial(top, traces):
    """Return P_top for indeterminate traces, given by their indices."""
    ring = next(iter(traces.values())).parent()
    scaled = {k: next(filter(None, k)) * trace for k, trace in traces.items()}
    return multi_schur(scaled, top, ring, lambda value, k: value / k)


def test_logdet_schur_polynomials_of_sections_1_and_9():
    ring = PolynomialRing(QQ, 13, "T")
    T = ring.gens()
    totals = {(k,): T[k] / k for k in range(1, 13)}
    assert -6 * schur_polynomial([3], totals) == T[1] ** 3 - 3 * T[1] * T[2] + 2 * T[3]
    assert -120 * schur_polynomial([5], totals) == ring(
        "T1^5 - 10*T1^3*T2 + 20*T1^2*T3 + 15*T1*T2^2 - 30*T1*T4 - 20*T2*T3 + 24*T5"
    )
    conics = schur_polynomial([12], totals)
    printed = {"T12": -12, "T6^2": 72, "T4^3": -384, "T2*T3^2*T4": 144, "T1^7*T5": 25200, "T1^12": 479001600}
    assert conics.number_of_terms() == 77
    assert all(conics.monomial_coefficient(ring(text)) * c == 1 for text, c in printed.items())


# Morozov and Shakirov, "Resultants and contour integrals"


def test_contour_multi_schur_polynomials_before_formula_4():
    indices = [(i, j, k) for i in range(3) for j in range(2) for k in range(2) if i + j + k]
    ring = PolynomialRing(QQ, ["T" + "".join(map(str, k)) for k in indices])
    traces = dict(zip(indices, ring.gens()))
    assert schur_polynomial((2, 0, 0), traces) == ring("-T200 + T100^2/2")
    assert schur_polynomial((2, 1, 0), traces) == ring("-T210 + T200*T010 + T100*T110 - T100^2*T010/2")
    assert schur_polynomial((1, 1, 1), traces) == ring(
        "-T111 + T100*T011 + T010*T101 + T110*T001 - T010*T001*T100"
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_contour_appendix_c(algorithm):
    """The paper prints no value. It is the discriminant of Hesse's cubic, rescaled."""
    forms, read = system("a, b, c, e", "x, y, z", "a*x^2 + e*y*z", "b*y^2 + e*x*z", "c*z^2 + e*x*y")
    assert resultant(forms, algorithm=algorithm) == read("a*b*c*(a*b*c + e^3)^3")
