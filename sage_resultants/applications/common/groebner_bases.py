"""Sage's Groebner bases, also in a characteristic that Singular's fields refuse."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.finite_rings.integer_mod_ring import IntegerModRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._tower import tower_of
from ..._types import Element, Ring
from ...engine.division import SINGULAR_PRIMES
from .children import polynomials_from_child


def ring_for_bases(field: Ring, count: int, order: Any = "degrevlex") -> Ring:
    """Return a ring over the field, or over a copy of it that its elements convert to."""
    if field.characteristic() < SINGULAR_PRIMES:
        return PolynomialRing(field, count, "v", order=order)
    if field.is_prime_field():  # as a ring, Singular takes any modulus, though not in SageMath 9.5
        ring = PolynomialRing(IntegerModRing(field.characteristic()), count, "v", order=order)
        if tower_of(ring).is_singular:
            return ring
    return PolynomialRing(field, count, "v", order=order, implementation="generic")


def groebner_basis(ring: Ring, polynomials: Sequence[Element]) -> list[Element]:
    """Return it without zeros, in a ring from ``ring_for_bases`` over no field of rational functions."""
    if not any(polynomials):
        return []
    ideal = ring.ideal([f for f in polynomials if f])
    if tower_of(ring).is_singular:  # Sage's default first loads a library into the interpreter
        return polynomials_from_child(ring, lambda: filter(None, ideal.groebner_basis("libsingular:std")))
    # The ideal's own method would first try Singular's interpreter, and leave it broken.
    from sage.rings.polynomial.toy_buchberger import buchberger_improved

    return [g for g in buchberger_improved(ideal) if g]
