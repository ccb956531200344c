"""Sparse resultants: against Macaulay2, the dense resultant, Poisson's formula and planted roots."""

from itertools import product
from math import prod

import pytest
from long_jobs import Inline
from support import GF, QQ, ZZ, PolynomialRing, exponents, make_ring, reference, sage

from sage_resultants import sparse_resultant
from sage_resultants.engine.invariants import toric

SQUARE = [(0, 0), (1, 0), (0, 1), (1, 1)]


def laurent(ring, support, coefficients):
    return sum(c * prod(x**e for x, e in zip(ring.gens(), a)) for a, c in zip(support, coefficients))


def value(base, supports, coefficients, **options):
    is_laurent = min(e for support in supports for a in support for e in a) < 0
    if is_laurent and not base.is_integral_domain():  # Sage has no such Laurent polynomials
        supports, is_laurent = [[[e + 1 for e in a] for a in support] for support in supports], False
    ring = (sage.LaurentPolynomialRing if is_laurent else PolynomialRing)(base, len(supports) - 1, "x")
    forms = [ring(laurent(ring, *pair)) for pair in zip(supports, coefficients)]
    return sparse_resultant(forms, supports=supports, **options)


def random_supports(rng, n, side=3, most=5):
    box = list(product(range(-1, side - 1), repeat=n))
    return [rng.sample(box, rng.randint(1 + (rng.random() < 0.9), min(most, len(box)))) for _ in range(n + 1)]


def random_coefficients(rng, supports, values=range(-9, 10)):
    return [[rng.choice(values) for _ in support] for support in supports]


def twice_the_area(points):
    def half(ordered):
        hull = []
        for p in ordered:
            while len(hull) > 1 and sage.matrix([(*q, 1) for q in (*hull[-2:], p)]).det() <= 0:
                hull.pop()
            hull.append(p)
        return hull[:-1]

    hull = half(sorted(points)) + half(sorted(points, reverse=True))
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in zip(hull, hull[1:] + hull[:1]))


def mixed_area(first, second):
    total = {(a[0] + b[0], a[1] + b[1]) for a in first for b in second}
    return (twice_the_area(total) - twice_the_area(first) - twice_the_area(second)) // 2


@pytest.mark.parametrize("row", reference("sparse.jsonl"), ids=lambda row: str(row["irreducible"]))
@pytest.mark.parametrize("algorithm", [None, "complex"])
def test_macaulay2_up_to_sign_and_multiplicity(row, algorithm):
    found = value(ZZ, row["supports"], row["coefficients"], algorithm=algorithm)
    assert abs(found) == abs(row["irreducible"]) ** row["multiplicity"]


def test_the_degrees_are_mixed_volumes(rng):
    for _ in range(40):
        supports = random_supports(rng, 2, side=4)
        coefficients = random_coefficients(rng, supports, range(1, 10**6))
        plain = value(ZZ, supports, coefficients)
        for i in range(3):
            scaled = [[c * (1 + (k == i)) for c in own] for k, own in enumerate(coefficients)]
            degree = mixed_area(supports[i - 1], supports[i - 2])
            assert value(ZZ, supports, scaled) == 2**degree * plain != 0, supports


@pytest.mark.parametrize("degrees", [(2, 3), (1, 1, 1), (1, 3, 1), (3, 2, 3), (1, 2, 1, 3), (1, 1, 3, 1)])
@pytest.mark.parametrize("route", ["dense", "kernel", "complex"])
def test_full_simplices_give_the_dense_resultant(degrees, route, rng, monkeypatch):
    if route == "kernel":
        monkeypatch.setattr(toric, "_are_simplices", lambda *_: False)
    n, algorithm = len(degrees) - 1, "complex" if route == "complex" else None
    supports = [[e[:n] for e in exponents(n + 1, d)] for d in degrees]
    for base, values in product((ZZ, GF(3), sage.Zmod(8)), (range(-9, 10), [0, 0, 1, -1])):
        coefficients, ring = random_coefficients(rng, supports, values), PolynomialRing(base, n, "x")
        expected = ring.resultant([laurent(ring, *p) for p in zip(supports, coefficients)], degrees=degrees)
        assert value(base, supports, coefficients, algorithm=algorithm) == expected


@pytest.mark.parametrize("n", [1, 2, 3])
def test_a_planted_root_in_the_torus(n, rng):
    for _ in range(15):
        supports = [
            [*own, (2,) * n, (2,) * (n - 1) + (3,)] for own in random_supports(rng, n, 2 + (n < 3), 4)
        ]
        root, coefficients = (
            [QQ(rng.choice([-2, 3, 5])) for _ in range(n)],
            random_coefficients(rng, supports),
        )
        for support, own in zip(supports, coefficients):
            monomials = [prod(map(pow, root, a)) for a in support]
            own[0] -= sum(map(prod, zip(own, monomials))) / monomials[0]
        assert value(QQ, supports, coefficients) == 0


def test_poissons_formula(rng):
    """The roots of x^2 = 4 and x y^3 = 16 are (2, 2 w) and (-2, -2 w), for the cube roots w of 1."""
    field = sage.CyclotomicField(3)
    roots = [(s * 2, s * 2 * field.gen() ** k) for s in (1, -1) for k in range(3)]
    supports = [[(0, 0), (2, 0)], [(0, 0), (1, 3)], [(0, 0), (1, 0), (0, 1), (2, 1), (1, 2)]]
    last = [rng.randint(1, 99) for _ in supports[2]]
    expected = prod(sum(c * x**i * y**j for c, (i, j) in zip(last, supports[2])) for x, y in roots)
    # A monomial has no root in the torus, so its value is the factor that the faces contribute.
    faces = value(QQ, supports, [[-4, 1], [-16, 1], [1, 0, 0, 0, 0]])
    assert value(QQ, supports, [[-4, 1], [-16, 1], last]) == faces * expected != 0


def test_it_is_multiplicative_up_to_sign(rng):
    ring = PolynomialRing(ZZ, "x, y")
    for _ in range(10):
        supports = [
            [(i + 1, j + 1) for i, j in own] for own in random_supports(rng, 2) + random_supports(rng, 2)
        ]
        f, g, h, k = (laurent(ring, own, [rng.randint(1, 9) for _ in own]) for own in supports[:4])
        parts = ring.sparse_resultant([f, h, k]) * ring.sparse_resultant([g, h, k])
        assert abs(ring.sparse_resultant([f * g, h, k])) == abs(parts)


def test_the_lexicographically_leading_coefficient_is_one_and_degenerate_values_specialise(rng):
    for _ in range(25):
        supports = [sorted(own, reverse=True) for own in random_supports(rng, 2, most=3)]
        scalars = PolynomialRing(ZZ, sum(map(len, supports)), "c", order="lex")
        supply = iter(scalars.gens())
        generic = value(scalars, supports, [[next(supply) for _ in own] for own in supports])
        assert generic.lc() == 1 and len(generic.change_ring(QQ).factor()) <= 1, supports
        for base in (ZZ, GF(2), sage.Zmod(4)):
            special = random_coefficients(rng, supports, [0, 1, -1, 2])
            assert value(base, supports, special) == generic(*(c for own in special for c in own)), supports


def test_three_bilinear_forms_have_66_terms():
    scalars = PolynomialRing(ZZ, 12, "c")
    assert (
        value(scalars, [SQUARE] * 3, [scalars.gens()[i : i + 4] for i in (0, 4, 8)]).number_of_terms() == 66
    )


def test_essential_subsets():
    ring = PolynomialRing(ZZ, "x, y, a, b")
    x, y, a, b = ring.gens()
    assert ring.sparse_resultant([x - a, x - b, y**3 + x * y + 1], [x, y]) == (a - b) ** 3
    assert ring.sparse_resultant([a * x * y, x**2 + b, y**3 + 1], [x, y]) == a**6
    assert ring.sparse_resultant([a * x, b * y, x + y + 1], [x, y]) == 1
    assert ring.sparse_resultant([x - a, x - b, x**2 + 1], [x, y]) == 1
    assert ring.sparse_resultant([x - a, x - b, 0], [x, y]) == 0
    supports = [[(0, 0), (1, 0)]] * 2 + [[(0, 0), (0, 1)]]
    assert ring.sparse_resultant([x - a, x - b, 0], [x, y], supports=supports) == a - b


@pytest.mark.parametrize(
    "base",
    ["QQ", "GF(2)", "GF(9, 'a')", "GF(2^127 - 1)", "Zmod(2^70)", "QuadraticField(5)", "QQbar", "GF(5)['u']",
     "ZZ['u, v']", "Frac(QQ['u'])", "QQ['u'].quotient('u^2')", "QQ[['u']]", "Zp(7)", "ZZ.localization(2)"],
)  # fmt: skip
@pytest.mark.parametrize("step", [1, 2])
def test_rings(base, step, rng):
    base, supports = make_ring(base), [[(step * i, j) for i, j in SQUARE]] * 2 + [[(0, 0), (step, 1), (0, 2)]]
    cover = PolynomialRing(ZZ, "t")
    lifted = [[cover([rng.randint(-9, 9), rng.randint(1, 9)]) for _ in own] for own in supports]
    image = base.gens()[-1] + 1
    found = value(base, supports, [[c(image) for c in own] for own in lifted])
    assert found.parent() is base and found == value(cover, supports, lifted)(image)


@pytest.mark.parametrize("step", [1, 3])
def test_floats_are_rounded_once_and_balls_enclose(step, rng):
    supports = [[(step * i, j) for i, j in SQUARE]] * 3
    coefficients = [[rng.uniform(-1, 1) for _ in SQUARE] for _ in supports]
    exact = value(QQ, supports, [[sage.RR(c).exact_rational() for c in own] for own in coefficients])
    assert value(sage.RDF, supports, coefficients) == sage.RDF(exact)
    ball = value(sage.RBF, supports, [[sage.RBF(c).add_error(1e-14) for c in own] for own in coefficients])
    assert ball.contains_exact(exact) and 0 < ball.rad() < 1e-3


def test_denominators_and_symbolic_input():
    ring = PolynomialRing(QQ, "x, a")
    x, a = ring.gens()
    assert ring.sparse_resultant([x / a + 1 / x, x - 2], x) == (4 + a) / a
    u, b = sage.LaurentPolynomialRing(QQ, "u, b").gens()
    assert sparse_resultant([u * b**-1 + u**-1, u - 2], u) == 4 * b**-1 + 1
    from sage.symbolic.ring import SR

    s, c = SR.var("s, c")
    assert (sparse_resultant([s + 1 / s == c, s - 2], s) - (5 - 2 * c)).is_trivial_zero()


def test_the_options(tiny_pieces, tmp_path, rng):
    scalars = PolynomialRing(ZZ, "t")
    supports = [list(product(range(3), range(2)))] * 3
    coefficients = [[scalars([rng.randint(1, 9), 1]) for _ in own] for own in supports]
    first, second, expected = Inline(), Inline(), value(scalars, supports, coefficients, algorithm="complex")
    for executor in (first, second):
        assert (
            value(scalars, supports, coefficients, executor=executor, checkpoint=tmp_path / "job") == expected
        )
    assert first.requests and not second.requests


def test_errors():
    ring = PolynomialRing(QQ, "x, y")
    x, y = ring.gens()
    with pytest.raises(ValueError, match="one more than variables"):
        ring.sparse_resultant([x, y])
    with pytest.raises(ValueError, match="no monomial"):
        ring.sparse_resultant([1 / (x + 1), y, x])
    with pytest.raises(ValueError, match=r"supports\[0\] lacks \(2, 0\)"):
        ring.sparse_resultant([x**2, y, x], supports=[SQUARE] * 3)
    with pytest.raises(ValueError, match="vectors of 2 exponents"):
        ring.sparse_resultant([x, y, x], supports=[[1]] * 3)
    with pytest.raises(MemoryError, match="these supports"):
        ring.sparse_resultant([x**999 * y**999 + x**999 + y**998 + k * x + k for k in (1, 2, 3)])


def test_more_polynomials_than_the_kernel_takes():
    ring = PolynomialRing(ZZ, 17, "x")
    assert abs(ring.sparse_resultant([*(x - 2 for x in ring.gens()), prod(ring.gens()) - 3])) == 2**17 - 3


@pytest.mark.parametrize("base", ["RDF", "RealField(80)", "Qp(5)", "ZpCA(5)", "QQ[['s']]", "RealBallField()"])
def test_zeros_in_the_list_of_a_univariate_polynomial_are_no_terms(base):
    ring = PolynomialRing(make_ring(base), "r")
    r = ring.gen()
    assert sparse_resultant([r**2 + r, r**2 - 2 * r]) == -3  # of r + 1 and r - 2
    assert sparse_resultant([r**2 - 3, r**2 - 2], supports=[[2, 0], [2, 0]]) == 1
    laurent = sage.LaurentPolynomialRing(ring.base_ring(), "r").gen()
    assert sparse_resultant([laurent + laurent**-1, laurent - 2]) == 5


@pytest.mark.parametrize("base", ["Qp(5, 5)", "QQ[['s']]"])
def test_inexact_zeros_limit_the_precision(base):
    ring = PolynomialRing(make_ring(base), "r")
    unknown, line = ring.base_ring().zero().add_bigoh(2), ring([-2, 1])
    for coefficients, expected in (([1, 1, unknown], 3), ([1, unknown, 1], 5), ([unknown, unknown], 0)):
        support = range(len(coefficients))
        value = sparse_resultant([ring(coefficients), line], supports=[support, [0, 1]])
        assert value == expected and value.precision_absolute() == 2
    assert sparse_resultant([ring([1, unknown, 1]), line]).precision_absolute() == 2


def test_generators_of_fractions_are_variables_and_inequalities_are_refused():
    u, v = PolynomialRing(QQ, "u,v").fraction_field().gens()
    assert sparse_resultant([u + 1 / u, u - v], u) == v**2 + 1
    t, a = make_ring("SR").var("t, a")
    with pytest.raises(ValueError, match=r"polynomials\[0\] is the inequality"):
        sparse_resultant([t + 1 / t < a, t == 2], t)
