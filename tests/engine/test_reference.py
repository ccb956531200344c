"""Inputs with known answers; data/README.md says where the values come from."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, load, reference, sage

import sage_resultants

SMALL = reference("small.jsonl")
HYPERSURFACES = reference("hypersurfaces.jsonl")


@pytest.mark.parametrize("nested", [False, True])
def test_small_systems(nested):
    for row in SMALL:
        if nested and not row["parameters"]:
            continue
        ring, polynomials, expected = load(row, nested)
        value = ring.resultant(polynomials, row["variables"], degrees=row["degrees"])
        assert ring(value) == expected, row["name"]
        assert value.parent() is (ring if row["parameters"] and not nested else ring.base_ring())


def test_small_systems_on_each_instruction_set(instruction_set, tiny_primes):
    for row in SMALL:
        if not row["parameters"]:
            ring, polynomials, expected = load(row)
            assert ring.resultant(polynomials, degrees=row["degrees"]) == expected, row["name"]


@pytest.mark.parametrize("row", HYPERSURFACES, ids=[row["name"] for row in HYPERSURFACES])
def test_hypersurfaces(row):
    ring = PolynomialRing(ZZ, row["variables"])
    partials, expected = [ring(f) for f in row["polynomials"]], ZZ(row["resultant"])
    assert ring.resultant(partials) == expected
    assert ring.resultant(partials, proof=False) == expected
    degrees = [f.degree() for f in partials]
    for p in (2, 3, 32003):
        assert ring.change_ring(GF(p)).resultant(partials, degrees=degrees) == expected % p


def test_prime_field_beyond_singulars_resultant():
    ring = GF(2**32 + 15)["x, y, z"]
    x, y, z = ring.gens()
    assert ring.resultant([x - z, y - z], z) == x - y


@pytest.mark.parametrize("base", [ZZ, QQ, GF(101), GF(2**89 - 1), Zmod(100), GF(125, "a"), sage.RDF])
def test_lower_degree_first(base):
    x = base["x"].gen()
    assert sage_resultants.resultant([x + 2, x**3]) == base(-8)
    assert sage_resultants.resultant([x**3, x + 2]) == base(8)


def test_vanishing_minor():
    ring = ZZ["x, y, z"]
    x, y, z = ring.gens()
    assert ring.resultant([y, x, z**2]) == 1
    assert ring.resultant([y, x, z**3]) == -1


def test_variable_absent_from_one_polynomial():
    ring = QQ["x, y, u, v"]
    x, y, u, v = ring.gens()
    assert ring.resultant([x + y**2 - u, y - v], x) == y - v
    assert ring.resultant([y - v, x**3 + y**2 - u], x) == (y - v) ** 3


def test_galois_ring_with_a_parameter():
    t = Zmod(4)["t"].gen()
    ring = t.parent().quotient(t**2 - t - 1)["x, y"]
    x, y = ring.gens()
    assert ring.resultant([x**3 + 2 * x + 2, -(x**2) - x + y], x) == y**3 + 2


def test_floats_with_parameters():
    ring = sage.RDF["p, q, m"]
    p, q, m = ring.gens()
    assert ring.resultant([p / 2048 + 0.25 * m**2 - 1, q - m + 3], m) == p / 2048 + 0.25 * (q + 3) ** 2 - 1
