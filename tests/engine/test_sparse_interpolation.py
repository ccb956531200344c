"""Resultants without proof by sparse interpolation, against the grid and against identities."""

import logging

import pytest
from support import ZZ, PolynomialRing, make_ring, random_forms, ring_for

from sage_resultants import discriminant, resultant, sparse_resultant
from sage_resultants.engine.costs import cutoffs
from sage_resultants.engine.modular import sparse_factors
from sage_resultants.engine.routes import choice, kernel, sparse

BASES = [
    "ZZ",
    "QQ",
    "GF(8, 'a')",
    "GF(5)",
    "GF(32003)",
    "GF(9, 'a')",
    "GF(2^89 - 1)",
    "QuadraticField(5, 'a')",
]


@pytest.fixture
def is_sparse(monkeypatch, caplog):
    """Without proof the search comes first and has all the time. Return whether it has given a result."""
    monkeypatch.setattr(cutoffs, "SPARSE_SECONDS", 0)
    monkeypatch.setattr(cutoffs, "SPARSE_SHARE", 1e9)
    first = sparse.SPARSE_INTERPOLATION._replace(seconds=lambda case: 0)
    monkeypatch.setattr(choice, "DEFAULT", [kernel.EMPTY_SUPPORT, first, *choice.DEFAULT])
    caplog.set_level(logging.INFO, logger="sage_resultants")

    def has_given():
        text = caplog.text
        caplog.clear()
        return "terms and powers" in text

    return has_given


def few_terms(rng, parameters, step):
    base = parameters[0].base_ring()
    scalars = [base(rng.randint(1, 9)) + rng.randrange(2) * base.gen() for _ in range(rng.randint(1, 2))]
    return sum(c * rng.choice([1, *parameters]) ** step * rng.choice([1, 1, *parameters]) for c in scalars)


@pytest.mark.parametrize("base", BASES)
def test_it_agrees_with_the_proven_routes(base, rng, is_sparse):
    shown = 0
    for _ in range(10):
        degrees, count = rng.choice([(2, 3), (1, 2, 2), (1, 1, 1)]), rng.randint(1, 3)
        n, step = len(degrees), rng.choice([1, 2])
        ring = PolynomialRing(make_ring(base), n + count, "x")
        forms = [
            sum(few_terms(rng, ring.gens()[n:], step) * ring(m) for m in f.monomials())
            for f in random_forms(rng, ring_for(ZZ, degrees), degrees, 0.8)
        ]
        values = [resultant(forms, ring.gens()[:n], degrees=degrees, proof=proof) for proof in (True, False)]
        assert values[0] == values[1], forms
        shown += is_sparse()
    assert shown >= 3


@pytest.mark.parametrize("base", ["ZZ", "QQ", "GF(32003)", "GF(101^2, 'a')", "QuadraticField(5, 'a')"])
@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_change_of_coordinates_gives_a_power_of_its_determinant(base, count, rng, is_sparse):
    ring, degrees = PolynomialRing(make_ring(base), 3 + count, "x"), (2, 2, 2)
    a, b, c = (ring.gens()[3:] * 3)[:3]
    forms = random_forms(rng, ring_for(ZZ, degrees), degrees)
    x, y, z = ring.gens()[:3]
    scale = 3 + ring.base_ring().gen()
    moved = [f(a * x + y, b * y + scale * z, c * z + x) for f in forms]
    moved[0] *= a * (a - 2)
    expected = resultant(forms) * (a * b * c + scale) ** 8 * (a * (a - 2)) ** 4
    assert resultant(moved, [x, y, z], proof=False) == expected
    assert is_sparse() or (count == 1 and ring.characteristic())


def test_a_discriminant_with_the_symmetry_of_permutations(caplog, rng):
    ring = ZZ["x, y, z, w, a, b, c"]
    *variables, a, b, c = ring.gens()
    p1, p2, p3, p4 = (sum(x**k for x in variables) for k in range(1, 5))
    quartic = a * p4 + b * p2**2 + c * p3 * p1 + p2 * p1**2
    with caplog.at_level(logging.INFO, logger="sage_resultants"):
        value = discriminant(quartic, variables, proof=False)
    assert "terms and powers" in caplog.text
    point = [rng.randrange(100) for _ in range(3)]
    assert value(0, 0, 0, 0, *point) == discriminant(quartic(*variables, *point), variables)


def test_a_common_root_gives_zero(rng, is_sparse):
    ring = ZZ["x, y, z, a, b"]
    x, y, z, a, b = ring.gens()
    forms = [(x - a * z) * (x + k * y) + (y - b * z) * (z + a * k * k * y) for k in range(3)]
    assert resultant(forms, [x, y, z], proof=False) == 0


def test_sparse_resultants_take_it_too(is_sparse):
    ring = ZZ["x, y, a, b, c"]
    x, y, a, b, c = ring.gens()
    curves = [a + x + b * y + x * y, 1 + c * x * x + y + 2 * x * x * y, x + a * y * y + b * x * y + 3]
    assert sparse_resultant(curves, [x, y], proof=False) == sparse_resultant(curves, [x, y])
    assert is_sparse()


def test_a_wrong_candidate_is_never_returned(rng, is_sparse, monkeypatch):
    honest = sparse_factors.Search.powers

    def with_one_wrong_term(self):
        (terms, power), *others = honest(self)
        return [({**terms, max(terms): terms[max(terms)] + 1}, power), *others]

    monkeypatch.setattr(sparse_factors.Search, "powers", with_one_wrong_term)
    ring = ZZ["x, y, a, b"]
    x, y, a, b = ring.gens()
    forms = [x**2 + a * y**2, b * x**2 + x * y + y**2]
    assert resultant(forms, [x, y], proof=False) == (1 - a * b) ** 2 + a
    assert not is_sparse()
