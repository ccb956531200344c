"""Exponents near and beyond Singular's limit, and long polynomials with few terms."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod

from sage_resultants import chow_form, resultant, resultant_plan

R = PolynomialRing(QQ, "x, a, b, c")
x, a, b, c = R.gens()
LIMIT = "beyond 65535"


@pytest.mark.parametrize("algorithm", [None, "groebner"])
def test_a_substitution_that_would_wrap(algorithm):
    equations = [x - a**250, (a**1000 * x**260 - 1) * (b + c), a**7 - 1]
    # On a^7 = 1 the first factor is a^66000 - 1 = a^4 - 1.
    assert R.eliminant(equations, [x], algorithm=algorithm) == a - 1


@pytest.mark.parametrize("algorithm", [None, "groebner", "resultant"])
@pytest.mark.parametrize("base", [QQ, GF(32003), GF(2**61 - 1)], ids=str)
def test_an_eliminant_beyond_the_limit(base, algorithm):
    ring = R.change_ring(base)
    if "libsingular" not in type(ring).__module__:
        pytest.skip("this Sage holds such polynomials itself")
    with pytest.raises(OverflowError, match=LIMIT):
        ring.eliminant([ring(x - a**300), ring(x**300 - b * c)], "x", algorithm=algorithm)


@pytest.mark.parametrize("algorithm", [None, "groebner"])
def test_an_eliminant_just_within_the_limit(algorithm):
    assert R.eliminant([x - a**180, x**180 - b * c], x, algorithm=algorithm) == a**32400 - b * c


def test_a_chain_of_squares_overflows_with_low_degrees():
    ring = PolynomialRing(GF(32003), 18, "v")
    v = ring.gens()
    with pytest.raises(OverflowError, match=LIMIT):
        ring.eliminant([v[i + 1] - v[i] ** 2 for i in range(17)], v[1:-1], algorithm="groebner")


def test_a_conversion_from_a_ring_with_longer_exponents():
    long = PolynomialRing(QQ, "x, a").gen(1) ** 70000
    with pytest.raises(OverflowError, match=LIMIT):
        R.resultant([x - 1, long], x)


def test_a_result_beyond_the_limit():
    with pytest.raises(OverflowError, match=LIMIT):
        R.resultant([x - a**300, x**300 - b], x)


def test_a_common_denominator_beyond_the_limit():
    z = R.fraction_field()["z"].gen()
    with pytest.raises(OverflowError):
        resultant([z / (a**40000 + 1) + 1 / (a**40000 + 2), z - 1])


def test_a_chow_form_beyond_the_limit():
    with pytest.raises(OverflowError, match=LIMIT):
        chow_form(PolynomialRing(QQ, "x, a, b, c, d, e").ideal("x^40000 * a", "b^40000 * a"))


@pytest.mark.parametrize(
    "base", [GF(2**255 - 19), Zmod(2**64), Zmod(3 * 7 * (2**127 - 1)), GF(32003), GF(3**5, "g"), ZZ], ids=str
)
def test_a_power_of_high_degree_beside_a_short_polynomial(base):
    ring = PolynomialRing(base, "x, y")
    x, y = ring.gens()
    linear = [x**65537 - y, 3 * x + 7]
    assert ring.resultant(linear, x, degrees=[65537, 1]) == base(7) ** 65537 + base(3) ** 65537 * y
    assert ring.resultant([x**65537 - 5, x - y], x) == 5 - y**65537
    # The roots of the second are 1 and 2.
    assert ring.resultant([x**65537 - y, x**2 - 3 * x + 2], x) == (1 - y) * (base(2) ** 65537 - y)


@pytest.mark.parametrize("size", [130, 250])
def test_the_estimates_of_a_large_determinant_stay_finite(size, rng):
    ring = PolynomialRing(GF(32003), size + 4, "v")
    variables, parameters = ring.gens()[:size], ring.gens()[size:]
    rows = [sum((rng.choice(parameters) + 1) * v for v in variables) for _ in range(size)]
    assert resultant_plan(rows, variables).seconds() > 1
