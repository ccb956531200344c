"""Long results in many parameters, against Sage's values at points and published numbers of terms."""

import logging
import time

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, sage

from sage_resultants import discriminant, generic_forms, hyperdeterminant, resultant
from sage_resultants.engine.costs import cutoffs, expansion_costs, results
from sage_resultants.engine.invariants import specialisation
from sage_resultants.host import building
from sage_resultants.model import StreamedTerms

DISCRIMINANT_TERMS = {4: 16, 5: 59, 6: 246, 7: 1103, 8: 5247, 9: 26059, 11: 706799}  # OEIS A007878
BASES = [ZZ, QQ, GF(2), GF(3), GF(32003), GF(2**31 - 1), GF(2**89 - 1), Zmod(360), GF(49, "t")]
BASES.append(sage.QuadraticField(2))


def generic_polynomial(degree):
    ring = PolynomialRing(ZZ, degree + 1, "a")
    return ring["x"](list(ring.gens()))


def at(polynomial, point):
    """Sage's own substitution is slow for long polynomials."""
    powers = [[value**e for e in range(polynomial.degree() + 1)] for value in point]
    terms = zip(polynomial.exponents(False), polynomial.coefficients())
    return sum(sage.prod(map(list.__getitem__, powers, monomial), c) for monomial, c in terms)


@pytest.mark.parametrize("degree", [4, 5, 6, 7, 8, 9, pytest.param(11, marks=pytest.mark.long)])
def test_generic_discriminants(degree, rng):
    value, point = (
        discriminant(generic_polynomial(degree)),
        [rng.randint(1, 10**6) for _ in range(degree + 1)],
    )
    assert value.number_of_terms() == DISCRIMINANT_TERMS[degree]
    assert at(value, point) == ZZ["x"](point).discriminant()


@pytest.mark.parametrize("base", BASES, ids=lambda base: str(base)[:30])
def test_coefficients_that_are_single_terms(base, rng, monkeypatch, caplog):
    monkeypatch.setattr(specialisation, "_is_quickest", lambda *arguments: True)
    caplog.set_level(logging.INFO, "sage_resultants")
    cover = QQ if base is QQ else ZZ
    for _ in range(25):
        degree, order = rng.randint(2, 6), rng.choice(["degrevlex", "lex", "neglex"])
        ring = PolynomialRing(cover, 6, "a")
        numbers = [1, 1, 1, 1, 0, -2, 10**25, *([QQ((2, 3))] * (base is QQ))]
        monomials = [*ring.gens(), *ring.gens(), ring.one(), ring.gen(0) ** 40, ring.gen(1) * ring.gen(2)]
        coefficients = [rng.choice(numbers) * rng.choice(monomials) for _ in range(degree + 1)]
        generic = generic_polynomial(degree).discriminant() if degree < 6 else None
        target = PolynomialRing(base, "a0, a1, a2, x, a3, a4, a5", order=order)
        others = [g for g in target.gens() if g != target("x")]

        def image(c, target=target):
            return target(
                {(*m[:3], 0, *m[3:]): base(s) for m, s in zip(c.exponents(False), c.coefficients())}
            )

        f = sum(image(c) * target("x") ** i for i, c in enumerate(coefficients))
        value = target.discriminant(f, "x", degree=degree)
        if generic is not None:
            assert value == image(ring(generic(*coefficients))), f
        elif coefficients[-1]:
            point = [rng.randint(1, 9) for _ in others]
            expected = cover["x"]([c(*point) for c in coefficients]).discriminant()
            assert at(value, [*point[:3], 0, *point[3:]]) == base(expected), f
    assert "recurrence" in caplog.text


@pytest.mark.parametrize("base", BASES, ids=lambda base: str(base)[:30])
def test_generic_binary_forms(base, rng):
    value, point = resultant(generic_forms([5, 4], base)), [rng.randint(1, 10**6) for _ in range(11)]
    f, g = ZZ["x"](point[5::-1]), ZZ["x"](point[:5:-1])
    assert at(value, point[: value.parent().ngens()]) == base(f.resultant(g))


@pytest.mark.parametrize("bits", [3, 70, 400])
def test_determinants_with_short_and_long_coefficients(bits, rng):
    ring = PolynomialRing(ZZ, 30, "a")
    rows = [[rng.getrandbits(bits) * rng.choice(ring.gens()) for _ in range(6)] for _ in range(6)]
    assert hyperdeterminant(rows) == sage.matrix(rows).determinant()


@pytest.mark.long
def test_the_generic_hyperdeterminant_of_four_qubits():
    """Huggins, Sturmfels, Yu and Yuster, "The hyperdeterminant and triangulations of the 4-cube"."""
    entries = list(PolynomialRing(ZZ, 16, "c").gens())
    for _ in range(3):
        entries = [entries[i : i + 2] for i in range(0, len(entries), 2)]
    assert hyperdeterminant(entries).number_of_terms() == 2894276


def test_an_expansion_gives_way_to_interpolation(rng, monkeypatch, caplog):
    monkeypatch.setattr(cutoffs, "OBVIOUS_SECONDS", 0)
    monkeypatch.setattr(expansion_costs, "expansion_cost", lambda *arguments: results.Cost(0, 0))
    caplog.set_level(logging.INFO, "sage_resultants")
    ring = PolynomialRing(GF(32003), "x, s")
    f, g = (ring({(i, j): rng.randrange(32003) for i in range(25) for j in range(2)}) for _ in "fg")
    assert resultant([f, g], "x") == f.resultant(g, ring.gen())
    assert "too long" in caplog.text


def test_a_failure_among_streamed_terms_is_raised():
    def terms():
        yield from (((i, 0), 1) for i in range(2000))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        building.multivariate_from(ZZ["x, y"], StreamedTerms(terms))


@pytest.mark.parametrize("delay", [0.1, pytest.param(2.5, marks=pytest.mark.long)])
def test_an_alarm_ends_a_long_discriminant(delay):
    from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

    f, start = generic_polynomial(12), time.monotonic()
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(delay)
            while True:
                discriminant(f)
    finally:
        cancel_alarm()
    assert time.monotonic() - start < delay + 1


@pytest.mark.parametrize("degree", [16, 20])
def test_a_discriminant_beyond_memory_is_refused(degree):
    with pytest.raises(MemoryError, match="terms"):
        discriminant(generic_polynomial(degree))
