"""Blocks by symmetry, against the whole system and against closed formulas."""

import logging
from math import prod

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, exponents, make_ring, sage

from sage_resultants import discriminant, hypergraph_charpoly, resultant, resultant_plan, sparse_resultant
from sage_resultants.engine.costs import cutoffs
from sage_resultants.engine.routes import blockwise, powers, shortcut
from sage_resultants.model import Options, System

BASES = [
    "ZZ",
    "QQ",
    "GF(8, 'a')",
    "GF(3)",
    "GF(32003)",
    "GF(9, 'a')",
    "GF(2^61 - 1)",
    "QuadraticField(5, 'a')",
]


@pytest.fixture
def both_ways(monkeypatch):
    """Return the value without blocks, that with them, and whether they gave it."""
    whole_determinant, given = blockwise.Blockwise.determinant, []

    def determinant(self, blocks, most_seconds, result):
        given.append(blocks)
        return whole_determinant(self, blocks, 1e9, result)

    monkeypatch.setattr(blockwise.Blockwise, "determinant", determinant)
    monkeypatch.setattr(shortcut, "small_resultant", lambda *arguments: None)
    monkeypatch.setattr(cutoffs, "STRUCTURE_PRODUCTS", 0)
    monkeypatch.setattr(cutoffs, "SYMMETRY_SHARE", 1e9)

    def run(call):
        values = []
        given.clear()
        for threshold in (1e30, 0):
            monkeypatch.setattr(cutoffs, "SYMMETRY_SECONDS", threshold)
            values.append(call())
        return (*values, bool(given))

    return run


def in_one_coset(rng, monomials, weights, order):
    def weight(monomial):
        return sum(w * e for w, e in zip(weights, monomial)) % order

    chosen = weight(rng.choice(monomials))
    return [monomial for monomial in monomials if weight(monomial) == chosen and rng.random() < 0.9]


def form_on(rng, ring, monomials, n):
    def coefficient():
        scalar = rng.randint(-5, 5) + rng.randrange(2) * ring.base_ring().gen()
        return scalar + sum(rng.choice([0, 0, 1, -2]) * p for p in ring.gens()[n:])

    return sum((coefficient() * prod(x**e for x, e in zip(ring.gens(), m)) for m in monomials), ring.zero())


@pytest.mark.parametrize("base", BASES)
def test_blocks_change_no_value(base, rng, both_ways):
    shown = 0
    for _ in range(70):
        n, parameters = rng.choice([(3, 0), (3, 1), (3, 2), (4, 0), (4, 0), (4, 1)])
        degrees = [rng.choice([1, 2, 2, 3, 3, 4][: 9 - n - parameters]) for _ in range(n)]
        ring, order = PolynomialRing(make_ring(base), n + parameters, "x"), rng.choice([2, 3, 3, 4])
        weights = [rng.randrange(order) for _ in range(n)]
        forms = [form_on(rng, ring, in_one_coset(rng, exponents(n, d), weights, order), n) for d in degrees]
        whole, by_blocks, is_used = both_ways(lambda: resultant(forms, ring.gens()[:n], degrees=degrees))  # noqa: B023
        assert whole == by_blocks, forms
        shown += is_used and whole != 0
    assert shown >= 2


@pytest.mark.parametrize("base", ["ZZ", "GF(32003)"])
def test_blocks_change_no_sparse_resultant(base, rng, both_ways):
    shown, ring = 0, PolynomialRing(make_ring(base), "x, y, t")
    for _ in range(15):
        boxes = [(rng.choice([2, 4]), rng.choice([1, 2])) for _ in range(3)]
        supports = [[(i, j) for i in range(a + 1) for j in range(b + 1)] for a, b in boxes]
        forms = [form_on(rng, ring, in_one_coset(rng, own, (1, 1), 2), 2) for own in supports]
        whole, by_blocks, is_used = both_ways(lambda: sparse_resultant(forms, ["x", "y"], supports=supports))  # noqa: B023
        assert whole == by_blocks, forms
        shown += is_used and whole != 0
    assert shown >= 2


def test_blocks_modulo_a_prime_that_is_not_called_a_field(both_ways):
    x, y, z, a, b = Zmod(101)["x, y, z, a, b"].gens()
    forms = [x**2 + a * y**2 + x * z + z**2, b * x**2 + y**2 + a * x * z, x * z + b * y**2 + 2 * z**2]
    whole, by_blocks, is_used = both_ways(lambda: resultant(forms, [x, y, z]))
    assert is_used
    assert whole == by_blocks != 0


def test_a_bezoutian_beyond_singulars_exponents(both_ways):
    t = ZZ["t"].gen()
    x, y, z = t.parent()["x, y, z"].gens()

    def forms(a):
        return [a * x**2 + y**2 + x * z, x**2 + a * y**2 + z**2, x * z + y**2 + a * z**2]

    assert both_ways(lambda: resultant(forms(t**70000)))[1].dict() == {
        70000 * e: c for e, c in resultant(forms(t)).dict().items()
    }


def test_dworks_quintic(caplog):
    """Each singular member has 125 nodes."""
    ring = ZZ["x, y, z, u, v, p"]
    *variables, p = ring.gens()
    quintic = sum(x**5 for x in variables) - 5 * p * prod(variables)
    with caplog.at_level(logging.INFO, logger="sage_resultants"):
        value = resultant(quintic.gradient()[:5], variables)
    assert value == 5**1280 * (1 - p**5) ** 125
    assert "blocks by symmetry" in caplog.text
    assert resultant_plan(quintic.gradient()[:5], variables).seconds() < 30


def test_a_loose_path():
    """The nonzero eigenvalues of a hypertree are roots of the matching polynomials of its subtrees."""
    x = ZZ["x"].gen()
    polynomial = hypergraph_charpoly([[0, 1, 2], [2, 3, 4], [4, 5, 6], [6, 7, 8]])
    matchings = [x, x**3 - 1, x**3 - 2, x**6 - 3 * x**3 + 1, x**6 - 4 * x**3 + 3]
    assert polynomial.degree() == 9 * 2**8
    assert polynomial.radical() == prod(matchings).radical()
    # By the trace formula, the coefficient of codegree 3 is -3 2^(n - 3) times the number of edges.
    assert polynomial[polynomial.degree() - 3] == -3 * 2**6 * 4


def test_heisenbergs_quartics_without_one_parameter(rng):
    ring = ZZ["x, y, z, w, B, C, D"]
    x, y, z, w, B, C, D = ring.gens()
    quartic = x**4 + y**4 + z**4 + w**4 + 12 * x * y * z * w
    for c, (i, j, k) in zip((B, C, D), ((y, z, w), (z, y, w), (w, y, z))):
        quartic += 2 * c * (x**2 * i**2 + j**2 * k**2)
    value, point = discriminant(quartic, [x, y, z, w]), [rng.randrange(100) for _ in range(3)]
    at_point = quartic(x, y, z, w, *point)
    assert value(0, 0, 0, 0, *point) == discriminant(at_point(x + y, y, z + x, w + z, 0, 0, 0), [x, y, z, w])


@pytest.mark.parametrize("base", [GF(5), Zmod(5), GF(25, "g")], ids=str)
def test_powers_of_the_characteristic_stay_short(base):
    x, y, a, b = base["x, y, a, b"].gens()
    g, q = base.gen(), 5**4
    value = resultant([(a + g * b + 1) * x, x ** (q + 2) + y ** (q + 2)], [x, y])
    assert value == (a**q + g**q * b**q + 1) * (a + g * b + 1) ** 2


@pytest.mark.parametrize("base", [ZZ, GF(32003), sage.QuadraticField(5)], ids=str)
def test_powers_in_separate_parameters(base):
    x, y, a, b = base["x, y, a, b"].gens()
    f, g = a + base.gen(), b - 2
    assert resultant([f * x**40, x**30 + g * y**30], [x, y]) == f**30 * g**40


@pytest.mark.parametrize("base", [ZZ, QQ, GF(7), Zmod(8), GF(9, "a"), GF(2**89 - 1)], ids=str)
@pytest.mark.parametrize("is_kronecker", [False, True])
def test_products_of_powers(base, is_kronecker, rng, monkeypatch):
    monkeypatch.setattr(powers, "_QUICK_PRODUCTS", 1)
    monkeypatch.setattr(powers._Product, "suits_kronecker", lambda self, is_packed: is_kronecker)
    for count in (1, 2, 3, 3, 3):
        system = System(base, (1,), [[]], [[]], count)
        ring, step, is_graded = (
            system.value_tower().ring,
            rng.choice([1, 2]),
            count > 1 and rng.random() < 0.5,
        )
        factors = []
        for degree in (1, 2, 3):
            monomials = [m[:count] for m in exponents(count + (not is_graded), degree)]
            f = ring({tuple(step * e for e in m): rng.randint(1, 6) for m in monomials})
            factors.append((f * rng.choice(ring.gens()), rng.randint(1, 3)))
        factors.append((ring(3) * ring.gen(), 2))
        terms = powers.multiplied_out(factors, system, Options())
        assert system.value_tower().element(terms) == sage.prod(f**power for f, power in factors)
