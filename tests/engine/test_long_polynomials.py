"""Long polynomials, against Sage's resultants at points and against closed forms."""

import logging

import pytest
from long_jobs import Inline
from support import GF, QQ, ZZ, PolynomialRing, Zmod

from sage_resultants import resultant
from sage_resultants.host.building import multivariate_from

PRIMES = [32749, 2**26 - 5, 2**31 - 1, 2**31 + 11, 2**61 - 1, 2**63 - 25, 2**64 - 59, 2**255 - 19]
SCALARS = [*map(GF, PRIMES), GF(2), GF(3), GF(251), GF(2**8, "a"), GF(10007**2, "a"), Zmod(10007 * 10009), ZZ]


def name(ring):
    return str(ring)[:32]


def draw(rng, scalars):
    if scalars is ZZ or scalars is QQ:
        return scalars(rng.randint(-99, 99))
    powers = scalars.gen().powers(scalars.degree())
    return sum(rng.randrange(scalars.characteristic()) * power for power in powers)


def pair(rng, scalars, lengths):
    """Return two polynomials in K[y][x] whose coefficients have these numbers of terms."""
    ring = PolynomialRing(PolynomialRing(scalars, "y"), "x")
    return [ring([[draw(rng, scalars) for _ in range(n - 1)] + [1] for n in own]) for own in lengths]


def assert_right_at_points(rng, f, g, value):
    scalars = value.base_ring()
    field = GF(2**61 - 1) if scalars is ZZ or scalars is QQ else scalars if scalars.is_field() else GF(10007)
    if field.order() < 1000:
        field = GF(field.order() ** 5, "b", modulus="random") if field.degree() == 1 else field
    for point in [draw(rng, field) for _ in range(3)]:
        first, second = (field["x"]([c.change_ring(field)(point) for c in h]) for h in (f, g))
        if (first.degree(), second.degree()) == (f.degree(), g.degree()):
            assert value.change_ring(field)(point) == first.resultant(second)


@pytest.mark.parametrize("scalars", SCALARS, ids=name)
@pytest.mark.parametrize(
    "lengths",
    [[[400] * 7, [300] * 4], [[700, 1, 20, 3, 2, 1, 650], [1, 900]], [range(36, 0, -1), range(33, 0, -1)]],
    ids=["thin", "uneven", "curves"],
)
def test_long_coefficients(scalars, lengths, rng):
    f, g = pair(rng, scalars, lengths)
    assert_right_at_points(rng, f, g, resultant([f, g], threads=rng.choice([1, 2, 3])))


@pytest.mark.parametrize("p", [32749, 2**31 - 1, 2**61 - 1])
def test_very_long_coefficients_whole_and_in_pieces(p, rng, tiny_pieces):
    f, g = pair(rng, GF(p), [[5000] * 4, [4000] * 3])
    value = resultant([f, g])
    assert value == f.sylvester_matrix(g).det()
    assert resultant([f, g], degrees=[3, 2]) == resultant([f, g], executor=Inline()) == value


@pytest.mark.parametrize("scalars", [GF(101), GF(2**61 - 1), ZZ], ids=name)
def test_leading_coefficients_that_vanish_at_some_nodes_or_at_all(scalars, rng):
    f, g = pair(rng, scalars, [[40] * 4, [30] * 3])
    x, y = f.parent().gen(), f.base_ring().gen()
    f, g = f(x**2) + (y - 1) * (y - 3) * x**8, g(x**2) + (y**2 - 81) * x**6
    assert resultant([f, g + x]) == f.sylvester_matrix(g + x).det()
    assert resultant([f, g]) == f.sylvester_matrix(g).det()
    assert resultant([f * (x - y), g * (x - y)]) == 0


@pytest.mark.parametrize("p", [32749, 2**61 - 1])
def test_exponents_with_a_common_step_and_homogeneous_parameters(p, rng):
    f, g = pair(rng, GF(p), [[60] * 7, [50] * 4])
    value, (x, y, z) = resultant([f, g]), PolynomialRing(GF(p), "x, y, z").gens()
    flat = [sum(c(y) * x**i for i, c in enumerate(h)) for h in (f, g)]
    assert resultant([h(x, y**3, z) for h in flat], x) == value(y**3)
    assert resultant([h.homogenize(z) for h in flat], x)(x, y, 1) == value(y)


@pytest.mark.parametrize("p", [32749, 2**61 - 1])
def test_long_lines_of_a_grid_with_two_axes(p, rng, caplog):
    caplog.set_level(logging.INFO, logger="sage_resultants")
    x, y, z = PolynomialRing(GF(p), "x, y, z").gens()
    a, b, c = (sum(rng.randrange(p) * y**i * z**j for i in range(1200) for j in range(2)) for _ in range(3))
    point = [0, rng.randrange(p), rng.randrange(p)]
    value = resultant([x**2 + a * x + b, x**2 - c], x)
    a, b, c = a(point), b(point), c(point)
    assert value(point) == (b + c) ** 2 - a**2 * c and "interpolation" in caplog.text


@pytest.mark.parametrize("scalars", [ZZ, QQ, GF(2), GF(9, "a"), Zmod(12), GF(2**255 - 19)], ids=name)
def test_bezouts_matrix_for_all_small_degrees(scalars, rng):
    for m in range(1, 6):
        for n in range(1, 6):
            f, g = pair(rng, scalars, [[3] * (m + 1), [2] * (n + 1)])
            assert resultant([f, g]) == resultant([f, g], algorithm="macaulay"), (m, n)


@pytest.mark.parametrize("scalars", [ZZ, QQ, GF(2**61 - 1), GF(2**255 - 19), GF(9, "a")], ids=name)
@pytest.mark.parametrize("is_sparse", [False, True])
def test_a_high_power_against_a_short_polynomial(scalars, is_sparse):
    x, n = PolynomialRing(scalars, "x", sparse=is_sparse).gen(), 20001
    f, g = x**n - 5, (2 * x - 7) * (x + 2) * (x - 1)
    expected = scalars(7**n - 5 * 2**n) * ((-2) ** n - 5) * (1 - 5)
    assert resultant([g, f]) == expected == -resultant([f, g])
    assert (
        resultant([x**n - x, x**2 - 1]) == 0 and resultant([x ** (n - 1) + 3, 2 * x**2 - 2]) == 2**20000 * 16
    )


def test_a_power_that_no_dense_polynomial_could_hold():
    field = GF(2**61 - 1)
    x, n = PolynomialRing(field, "x", sparse=True).gen(), 10**9 + 1
    assert resultant([(x - 3) * (x - 4), x**n - 5]) == (field(3) ** n - 5) * (field(4) ** n - 5)


@pytest.mark.parametrize("scalars", [GF(2**31 + 11), GF(2**255 - 19), Zmod(10**20), GF(32003)], ids=name)
def test_building_from_many_terms(scalars, rng):
    ring = PolynomialRing(scalars, "x, y, z, w")
    terms = {(rng.randrange(9), 0, rng.randrange(99), 1): draw(rng, scalars) for _ in range(700)}
    assert multivariate_from(ring, terms) == ring(terms)
    terms[40000, 0, 40000, 0] = scalars(3)
    assert multivariate_from(ring, terms).dict() == ring(terms).dict()


@pytest.mark.parametrize("low", [1, 2, 4, 7])
def test_a_dense_polynomial_against_a_short_one_over_the_integers(low, rng):
    ring = PolynomialRing(ZZ, "x")
    f = ring([rng.randint(-9, 9) for _ in range(1500)] + [2]).shift(3)
    roots = [QQ(k + 2) / 3 for k in range(low)]
    g = ring.prod(ring(3 * (ring.gen() - root)) for root in roots)
    assert resultant([g, f]) == 3 ** (low * f.degree()) * QQ.prod(map(f, roots))
