"""Factors and common divisors, also over the fields in which Singular has none."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import prod

from sage.libs.pari import pari

from ...host.basics import PolynomialRing
from ...host.building import multivariate_from, univariate_from
from ...host.children import polynomials_from_child
from ...host.singular import ring_over, suits_singular
from ...model import Element, Ring, exact_quotient, own_terms, term_dictionary
from .equations import Equations, moved
from .groebner import elimination_ideal

# Within these, Singular factors in about the time of a fork.
_SHORT_DEGREE, _SHORT_GENERATORS = 20, 3


def can_factor(ring: Ring) -> bool:
    return ring.ngens() == 1 or suits_singular(ring)


def univariate(f: Element) -> Element:
    return univariate_from(
        PolynomialRing(f.base_ring(), "t"), {power: c for (power,), c in zip(*own_terms(f))}
    )


def _multivariate(f: Element, ring: Ring) -> Element:
    return multivariate_from(ring, term_dictionary(f))


def irreducible_factors(f: Element) -> list[Element]:
    if f.parent().ngens() == 1:
        return [_multivariate(factor, f.parent()) for factor, _ in univariate(f).factor()]

    def factors() -> list[Element]:
        return [factor for factor, _ in f.factor(proof=False) if not factor.is_constant()]

    is_short = f.degree() <= _SHORT_DEGREE and f.parent().ngens() <= _SHORT_GENERATORS
    is_plain = f.base_ring().is_prime_field()
    return factors() if is_short and is_plain else polynomials_from_child(f.parent(), factors)


def _gcd(f: Element, g: Element) -> Element:
    ring, count = f.parent(), f.parent().ngens()
    if not g or f.is_constant():
        return f
    if count == 1:
        return _multivariate(univariate(f).gcd(univariate(g)), ring)
    if can_factor(ring):
        return f.gcd(g)
    # The least common multiple generates the intersection of the two ideals.
    larger = ring_over(ring.base_ring(), count + 1)
    first, second = (moved(h, larger, [None, *range(count)]) for h in (f, g))
    multiples = elimination_ideal(Equations(larger, [0], [larger.gen() * first, (larger.gen() - 1) * second]))
    return exact_quotient(f * g, min(multiples, key=lambda h: h.degree()))


def _suits_pari(f: Element) -> bool:
    """Over an extension field, Sage's long polynomials are many times slower than PARI's."""
    field = f.base_ring()
    return f.degree() > _SHORT_DEGREE and field.is_finite() and not field.is_prime_field()


def univariate_radical(f: Element) -> Element:
    if _suits_pari(f) and pari(f.list()).Polrev().issquarefree():
        return f
    if f.degree() < 1 or (repeated := f.gcd(f.derivative())).degree() < 1:
        return f
    if 0 < f.base_ring().characteristic() <= f.degree():  # derivatives miss the p-th powers
        return (f // repeated).lcm(prod(factor for factor, _ in repeated.factor()))
    return f // repeated


def squarefree_part(f: Element) -> Element:
    ring = f.parent()
    if f.is_constant():
        return f
    if ring.ngens() == 1:
        return _multivariate(univariate_radical(univariate(f)), ring)
    if 0 < ring.characteristic() <= f.degree():
        return prod(irreducible_factors(f))
    repeated = reduce(_gcd, (f.derivative(y) for y in ring.gens()), f)
    return exact_quotient(f, repeated)


def common_divisor(polynomials: Sequence[Element]) -> Element:
    return reduce(_gcd, sorted(polynomials, key=lambda f: f.degree()))
