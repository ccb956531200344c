"""Seeded property tests: Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, section 3."""

from math import prod

import pytest
from support import GF, QQ, ZZ, Zmod, macaulay_oracle, random_forms, ring_for, sage, substitute

from sage_resultants import resultant

BASES = [ZZ, QQ, GF(2), GF(3), GF(32003), GF(2**61 - 1), GF(2**127 - 1), Zmod(360), Zmod(2**70), GF(8, "a")]
SHAPES = [(3, 5), (1, 3, 3), (2, 3, 4), (3, 1, 1, 3), (2, 2, 2, 3), (1, 2, 2, 1, 2)]


@pytest.fixture(params=["usual primes", "tiny primes"], autouse=True)
def primes(request):
    if request.param == "tiny primes":
        request.getfixturevalue("tiny_primes")


@pytest.fixture(params=BASES, ids=lambda base: str(base)[:40])
def systems(request, rng):
    """Dense and sparse forms of each shape."""
    base = request.param

    def scalar():
        return base(rng.randint(-9, 9)) + rng.randrange(2) * base.gen() ** rng.randrange(3)

    return [
        (random_forms(rng, ring_for(base, degrees), degrees, density, scalar), degrees)
        for degrees in SHAPES
        for density in (1.0, 0.55)
    ]


def test_multiplicativity(systems, rng):
    for forms, degrees in systems:
        i = rng.randrange(len(forms))
        (factor,) = random_forms(rng, forms[0].parent(), [2], 0.8)
        with_product = resultant(
            [*forms[:i], forms[i] * factor, *forms[i + 1 :]],
            degrees=[*degrees[:i], degrees[i] + 2, *degrees[i + 1 :]],
        )
        assert with_product == resultant(forms) * resultant([*forms[:i], factor, *forms[i + 1 :]]), forms


def test_homogeneity(systems, rng):
    for forms, degrees in systems:
        i, c = rng.randrange(len(forms)), forms[0].base_ring()(rng.randint(-7, 7))
        scaled = resultant([*forms[:i], c * forms[i], *forms[i + 1 :]], degrees=degrees)
        assert scaled == c ** (prod(degrees) // degrees[i]) * resultant(forms), forms


def test_sign_under_a_swap(systems, rng):
    for forms, degrees in systems:
        i, j = rng.sample(range(len(forms)), 2)
        swapped = list(forms)
        swapped[i], swapped[j] = forms[j], forms[i]
        assert resultant(swapped) == (-1) ** prod(degrees) * resultant(forms), forms


def test_change_of_coordinates(systems, rng):
    for forms, degrees in systems:
        change = sage.matrix(ZZ, len(forms), len(forms), lambda i, j: rng.randint(-2, 2))
        factor = forms[0].base_ring()(change.det()) ** prod(degrees)
        assert resultant(substitute(forms, change), degrees=degrees) == factor * resultant(forms), forms


def test_zero_on_a_planted_root(systems, rng):
    for forms, degrees in systems:
        ring = forms[0].parent()
        point = [1] + [rng.randint(-3, 3) for _ in forms[1:]]
        planted = [f - f(*point) * ring.gen(0) ** degree for f, degree in zip(forms, degrees)]
        assert resultant(planted, degrees=degrees) == 0, forms


def test_reduction_commutes(rng):
    for degrees in [*SHAPES, (4, 4, 4, 4), (2,) * 6]:
        for density in (1.0, 0.5):
            forms = random_forms(rng, ring_for(ZZ, degrees), degrees, density, lambda: rng.randint(-99, 99))
            value = resultant(forms)
            for base in [*BASES[2:], Zmod(4), Zmod(3**40), Zmod(6 * (2**61 - 1) * (2**89 - 1))]:
                assert ring_for(base, degrees).resultant(forms, degrees=degrees) == base(value), (base, forms)


def test_agreement_with_sage_in_general_position(rng):
    for degrees in SHAPES:
        for density in (1.0, 0.6, 0.3):
            forms = random_forms(rng, ring_for(ZZ, degrees), degrees, density)
            assert resultant(forms) == macaulay_oracle(rng, forms), forms


def test_bound_is_attained():
    """Diagonal forms have the norm bound as their resultant, so one prime too few would show."""
    ring = ring_for(ZZ, (1, 1, 1))
    x, y, z = ring.gens()
    for bits in range(1, 120):
        for c in (2**bits - 1, -(2**bits)):
            assert ring.resultant([c * x, y, z]) == c
            assert ring.resultant([x**2, c * y, z**3]) == c**6


@pytest.mark.parametrize("n, expected", [(2, -1), (3, -1), (4, 1)])
def test_elementary_symmetric_functions(n, expected):
    ring = ring_for(ZZ, [1] * n)
    coefficients = ring["t"].prod(ring["t"]([x, 1]) for x in ring.gens()).list()
    assert ring.resultant(coefficients[-2::-1]) == expected
