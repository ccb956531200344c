"""The sparse resultant in elimination and in solving, against Sage's Groebner bases."""

import logging
from itertools import product

import pytest
from applications.test_eliminants import by_groebner_basis, by_resultants, monic
from applications.test_solving import local_dimension, points
from support import GF, QQ, PolynomialRing

from sage_resultants.applications.elimination.multiples import Multiples
from sage_resultants.applications.solving import targets
from sage_resultants.applications.solving.projections import Projections

FIELDS = [GF(2), GF(5), GF(9, "a"), GF(101), QQ]
ROUNDS = 25


def in_box(rng, ring, box, density):
    chosen = [e for e in product(*(range(d + 1) for d in box)) if rng.random() < density]
    return ring({e: rng.randint(-3, 3) for e in chosen})


@pytest.mark.parametrize("base", FIELDS, ids=lambda base: str(base)[:28])
@pytest.mark.parametrize("has_dixon", [True, False])
def test_eliminants(base, has_dixon, rng, monkeypatch, caplog):
    if not has_dixon:
        monkeypatch.setattr(Multiples, "by_dixon_matrix", lambda self, may_divide: None)
    caplog.set_level(logging.INFO, "sage_resultants")
    ring = PolynomialRing(base, "x, t, y")
    x, _, y = ring.gens()
    for _ in range(ROUNDS):
        boxes = [(rng.randint(0, 2), 1, rng.randint(1, 2)) for _ in range(3)]
        polynomials = [in_box(rng, ring, box, rng.choice([0.5, 1])) for box in boxes]
        nonzero = rng.choice([[], [], [x]])
        value = by_resultants(polynomials, [y, x], nonzero=nonzero)
        assert value is None or monic(value) == by_groebner_basis(polynomials, [x, y], nonzero), polynomials
    assert has_dixon or "using the sparse resultant" in caplog.text


def test_extraneous_factors_of_dixons_minor_need_no_groebner_basis(rng, caplog):
    caplog.set_level(logging.INFO, "sage_resultants")
    ring = PolynomialRing(QQ, "x, y, t")
    supports = [product(range(a + 1), range(b + 1), range(2)) for a, b in ((3, 2), (3, 3), (2, 3))]
    polynomials = [ring({e: rng.randint(1, 99) for e in support}) for support in supports]
    value = ring.eliminant(polynomials, "x, y", algorithm="resultant")
    assert monic(value) == monic(ring.sparse_resultant(polynomials, "x, y"))
    assert "Bezout-Dixon" in caplog.text and "Groebner" not in caplog.text


@pytest.mark.parametrize("base", FIELDS[2:], ids=lambda base: str(base)[:28])
def test_solutions(base, rng, monkeypatch):
    values, own = [], Projections.by_sparse_resultant
    monkeypatch.setattr(targets, "_default_algorithm", lambda equations: None)
    monkeypatch.setattr(targets, "_suits_resultants", lambda *arguments: True)
    monkeypatch.setattr(Projections, "by_sparse_resultant", lambda p: values.append(own(p)) or values[-1])
    ring = PolynomialRing(base, "x, y, z")
    for _ in range(ROUNDS):
        boxes = [(1, rng.randint(1, 2), 1), (1, 1, 1), (rng.randint(0, 1), 1, 1)]
        planted = [rng.randint(-2, 2) for _ in range(3)]
        polynomials = [f - f(*planted) for f in (in_box(rng, ring, b, rng.choice([0.6, 1])) for b in boxes)]
        ideal = ring.ideal(polynomials)
        if ideal.dimension() > 0:
            with pytest.raises(ValueError, match="infinitely many"):
                ring.resultant_solve(polynomials)
            continue
        expected = sorted(points(ideal.variety(), ring))
        assert sorted(points(ring.resultant_solve(polynomials), ring)) == expected, polynomials
        solutions, counts = zip(*ring.resultant_solve(polynomials, multiplicities=True))
        assert list(counts) == [local_dimension(ideal, p) for p in points(solutions, ring)], polynomials
    assert any(values)


def test_a_curve_above_a_value_outside_the_field_is_noticed():
    ring = PolynomialRing(QQ, "x, y, z")
    x, y, z = ring.gens()
    others = (x * y + x + 2 * y + 3, 2 * x * y - x + y + 1, x * y + 5 * x - y + 7)
    with pytest.raises(ValueError, match="infinitely many"):
        ring.resultant_solve([k * (x * y + x - y - 1) + (z**2 - 2) * f for k, f in enumerate(others, 1)])
