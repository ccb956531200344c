"""The worked examples of Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3."""

from math import prod

import pytest
from examples import RES_112, lines_and_conic, system
from support import ALGORITHMS, QQ, ROOT, ZZ, random_forms, ring_for, sage

from sage_resultants import (
    generic_forms,
    implicitize,
    resultant,
    resultant_matrix,
    resultant_solve,
    u_resultant,
)
from sage_resultants.formulas.monomials import critical_degree
from sage_resultants.formulas.sizes import matrix_size


def rows_as_set(matrix):
    return {tuple(row) for row in matrix.rows()}


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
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


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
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


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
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


def test_clo_section_5_exercise_2_and_section_6_exercises_1_and_6():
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
    # The eigenvectors of multiplication by x1 are polynomials that vanish at all solutions but one.
    by_x1, root = sage.matrix(sage.AA, 4, [entry(0, 1, 0) for entry in schur.list()]), sage.AA(2).sqrt()
    points = [(1, -3), (-1, 3), (2 * root, root), (-2 * root, -root)]
    for point in points:
        (g,) = (by_x1 - point[0]).left_kernel().basis()
        assert [(p, q) for p, q in points if g * sage.vector(sage.AA, [1, p, q, p * q]) != 0] == [point]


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
