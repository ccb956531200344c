"""The kernel, on each instruction set and in each of its rings, against the formulas."""

import pytest
from support import GF, ZZ, PolynomialRing, Zmod, exponents, macaulay_oracle, random_forms, ring_for

from sage_resultants.formulas.hybrid_matrix import hybrid_matrix, quotient_of_determinants, smallest_degree
from sage_resultants.formulas.resultant_complex import determinant_of_complex
from sage_resultants.kernel import native

SHAPES = [
    (1, 1), (2, 5), (6, 3), (9, 9), (1, 1, 1), (1, 1, 4), (2, 2, 2), (3, 1, 2), (2, 2, 7), (5, 4, 5),
    (2, 2, 2, 2), (1, 3, 2, 3), (4, 2, 1, 1), (3, 3, 3, 2), (2, 2, 2, 2, 2), (2, 1, 2, 2, 1, 2),
]  # fmt: skip
MODULI = [
    2, 3, 32003, 2**24 - 3, 2**26 - 5, 2**26 + 15, 2**31 - 1, 2**61 - 1, 2**63 + 29, 2**64 - 59,
    2**64 + 13, 2**127 - 1, 2**128 - 159, 2**192 - 237, 2**255 - 19, 2**521 - 1,
]  # fmt: skip


def kernel_forms(forms, degrees, polynomial=(), coordinates=lambda c: [int(c)]):
    terms = [f.dict() for f in forms]
    return native.Forms(
        native.Plan(degrees),
        [[tuple(e) for e in form] for form in terms],
        [[x for c in form.values() for x in coordinates(c)] for form in terms],
        polynomial,
    )


def modulo(system, modulus, threads=1):
    return native.read_residues(system.modulo(modulus, threads), modulus)


def twin(forms, degrees):
    t = smallest_degree(degrees)
    value = quotient_of_determinants(hybrid_matrix(forms, degrees, t))
    return determinant_of_complex(forms, degrees, t) if value is None else value


@pytest.mark.parametrize("degrees", SHAPES, ids=str)
def test_tiny_fields_and_sparse_forms(instruction_set, rng, degrees):
    for p in (2, 3, 7):
        for density in (1.0, 0.5, 0.5):
            forms = random_forms(rng, ring_for(GF(p), degrees), degrees, density)
            assert modulo(kernel_forms(forms, degrees), p) == [twin(forms, degrees)], forms


@pytest.mark.parametrize("modulus", MODULI)
def test_every_ring_of_residues(instruction_set, rng, modulus):
    for degrees in [(7, 4), (3, 4, 2), (2, 2, 3, 2)]:
        for density in (1.0, 0.6):
            ring = ring_for(GF(modulus), degrees)
            forms = random_forms(rng, ring, degrees, density, lambda: rng.randrange(modulus))
            assert modulo(kernel_forms(forms, degrees), modulus) == [twin(forms, degrees)], forms


@pytest.mark.parametrize("degrees", SHAPES[:13], ids=str)
def test_lanes_of_different_primes(instruction_set, rng, degrees):
    primes = [2, 3, 5, 7, 11, 13, 101, 32003, 2**24 - 3, 2**24 - 17, 2**26 - 5]
    for density in (1.0, 0.5):
        forms = random_forms(rng, ring_for(ZZ, degrees), degrees, density)
        expected = macaulay_oracle(rng, forms)
        for chosen in (primes, primes[::-1][:5], [*primes, 2**61 - 1]):
            for use_lanes in (True, False):
                (value,), modulus = native.combine(
                    [kernel_forms(forms, degrees).modulo_primes(chosen, 2, use_lanes)], 1
                )
                assert modulus == ZZ.prod(chosen)
                assert (value - expected) % modulus == 0 and 2 * abs(value) <= modulus, forms


@pytest.mark.parametrize(
    "p, k", [(2, 2), (2, 9), (2, 40), (3, 5), (32003, 3), (2**61 - 1, 2), (2**89 - 1, 2)]
)
def test_extension_fields(instruction_set, rng, p, k):
    field = GF(p**k, "a")
    polynomial = [int(c) for c in field.modulus().list()[:-1]]

    def coordinates(c):
        return [int(x) for x in c.polynomial().padded_list(k)]

    for degrees in [(3, 4), (2, 3, 3), (2, 2, 2, 2)]:
        for density in (1.0, 0.6):
            ring = PolynomialRing(field, len(degrees), "x", implementation="generic")
            forms = random_forms(
                rng,
                ring,
                degrees,
                density,
                lambda: field.modulus().parent()([rng.randrange(p) for _ in range(k)]),
            )
            value = modulo(kernel_forms(forms, degrees, polynomial, coordinates), p)
            assert value == coordinates(twin(forms, degrees)), forms


@pytest.mark.parametrize("modulus", [2**24 - 3, 2**26 - 5, 2**61 - 1, 2**64 - 59])
@pytest.mark.parametrize("degrees", [(14, 15, 16), (4, 4, 3, 3, 3), (2,) * 7], ids=str)
def test_large_products_and_threads(instruction_set, rng, degrees, modulus):
    """Products of linear forms have a known resultant, at sizes where the twin is too slow."""
    ring = ring_for(Zmod(modulus), degrees)
    n = len(degrees)
    # Each form is a product of lines L_i + c M; with L = (x_1, ..., x_n) moved by a unimodular map.
    lines = [x + sum(rng.randrange(modulus) * y for y in ring.gens()[:i]) for i, x in enumerate(ring.gens())]
    lines = [f + sum(rng.randrange(modulus) * g for g in lines[i + 1 :]) for i, f in enumerate(lines)]
    scalars = [ring.base_ring()(rng.randrange(1, modulus)) for _ in degrees]
    forms = [
        c * ring.prod(lines[i] + sum(rng.randrange(modulus) * g for g in lines[:i]) for _ in range(degree))
        for i, (c, degree) in enumerate(zip(scalars, degrees))
    ]
    expected = ring.base_ring().prod(scalars[i] ** (ZZ.prod(degrees) // degrees[i]) for i in range(n))
    for threads in (1, 2, 5):
        assert modulo(kernel_forms(forms, degrees), modulus, threads) == [expected]


@pytest.mark.parametrize("modulus", [2**24 - 3, 2**26 - 5, 2**61 - 1])
def test_sums_of_extreme_residues_stay_exact(instruction_set, rng, modulus):
    degrees = (2,) * 7
    half = [modulus // 2, modulus // 2 - 1, modulus // 2 - 2] if modulus < 2**32 else [-1, -2, -3]
    forms = [[rng.choice(half) % modulus for _ in exponents(7, 2)] for _ in degrees]
    system = native.Forms(native.Plan(degrees), [exponents(7, 2)] * 7, forms)
    (multiple,) = modulo(system, modulus * (2**64 + 13))
    assert modulo(system, modulus) == [multiple % modulus]


def test_zero_divisors_are_reported_and_never_guessed():
    forms = native.Forms(native.Plan((2, 2)), [[(2, 0), (0, 2)]] * 2, [[2, 1], [3, 1]])
    assert modulo(forms, 6) == []
    assert modulo(forms, 35) == [1]


def test_malformed_arrays_are_refused():
    plan = native.Plan((1, 1))
    with pytest.raises(ValueError):
        native.Forms(plan, [[(2, 0)], [(0, 1)]], [[1], [1]])
    with pytest.raises(ValueError):
        native.Forms(plan, [[(1, 0)], [(0, 1)]], [[1, 2], [1]])
    with pytest.raises(ValueError):
        native.Plan((1, 0))
