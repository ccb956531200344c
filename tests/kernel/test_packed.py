"""The kernel's sparse polynomials, against Singular's."""

import pytest
from support import ZZ, PolynomialRing

from sage_resultants.model import PackedRing, term_dictionary, tower_of


def random_terms(rng, count, terms, bits, top=3):
    def scalar():
        """The ends of a word are where carries and signs go wrong."""
        return rng.choice([-(1 << bits), (1 << bits) - 1, rng.randint(-(1 << bits), 1 << bits)])

    return {tuple(rng.randint(0, top) for _ in range(count)): scalar() for _ in range(terms)}


def in_sage(packed, f, ring):
    return tower_of(ring).element(packed.terms(f, range(ring.ngens()), ZZ))


@pytest.mark.parametrize("modulus", [0, 2, 2**29 - 3, 2**63 - 25])
def test_sums_of_products(modulus, rng):
    for _ in range(120):
        count, bits = rng.choice([1, 3, 25, 50]), rng.choices([0, 1, 31, 32, 62, 63, 64, 127, 128, 300], k=2)
        ring, packed = PolynomialRing(ZZ, count, "v"), PackedRing([6] * count, 1, "a test")
        packed.reduce_by(modulus)
        pairs = [
            [random_terms(rng, count, rng.randrange(7), b) for b in bits] for _ in range(rng.randrange(4))
        ]
        expected = ring(sum(ring(f) * ring(g) for f, g in pairs))
        if modulus:
            expected = ring({m: c % modulus for m, c in term_dictionary(expected).items()})
        value = packed.sum([tuple(map(packed.polynomial, pair)) for pair in pairs])
        assert in_sage(packed, value, ring) == expected and len(value) == expected.number_of_terms(), pairs


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("degree, bits", [(10, 5), (10, 40), (2**20, 5), (2**20, 100)])
def test_long_products(degree, bits, threads, rng):
    """These have many windows. A large degree spreads the monomials over two words."""
    ring, packed = PolynomialRing(ZZ, 4, "v"), PackedRing([degree] * 4, threads, "a test")
    f, g = (random_terms(rng, 4, terms, bits, top=5) for terms in (900, 200))
    pair, expected = (packed.polynomial(f), packed.polynomial(g)), ring(f) * ring(g)
    assert in_sage(packed, packed.product(*pair), ring) == expected
    assert not packed.sum([pair, (packed.negated(pair[1]), pair[0])])
    short = packed.polynomial({(0, 1): 1, (1,): -1})
    many = packed.sums([[(pair[0], short)]] * 60)
    assert in_sage(packed, many[-1], ring) == ring(f) * (ring.gen(1) - ring.gen(0))


@pytest.mark.parametrize("modulus", [0, 32003])
def test_quotients_undo_products(modulus, rng):
    for _ in range(60):
        count, bits = rng.choice([1, 3, 25]), rng.choice([3, 63, 64, 140])
        ring, packed = PolynomialRing(ZZ, count, "v"), PackedRing([6] * count, 1, "a test")
        packed.reduce_by(modulus)
        f, g = (packed.polynomial(random_terms(rng, count, rng.randint(1, 6), bits)) for _ in "fg")
        f, g = packed.product(f, packed.one), packed.product(g, packed.one)
        if g:
            assert in_sage(packed, packed.quotient(packed.product(f, g), g), ring) == in_sage(packed, f, ring)


def test_remainders_and_wrong_exponents_are_errors():
    packed = PackedRing([3, 3], 1, "a test")
    f = packed.polynomial({(1, 0): 2, (0, 1): 3})
    for divisor in (packed.term(2), packed.term(1, (0, 1)), packed.term(2**70)):
        with pytest.raises(ArithmeticError, match="remainder"):
            packed.quotient(f, divisor)
    with pytest.raises(OverflowError):
        packed.term(1, (0, 4))
    with pytest.raises(ValueError, match="another packing"):
        packed.product(f, PackedRing([3, 3], 1, "a test").one)


def test_a_sum_keeps_to_its_room(rng):
    packed = PackedRing([6] * 8, 2, "a test")
    f = packed.polynomial(random_terms(rng, 8, 500, 5))
    assert packed.packing.sums([[(f, f)]], 0, 2, lambda worst: 10**5) is None
    assert packed.packing.sums([[(f, f)]], 0, 2, int) is not None
