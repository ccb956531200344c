"""Small integer systems in a loop, where the general path's Python would take longer than the kernel."""

from __future__ import annotations

from collections.abc import Sequence
from math import log2
from typing import TYPE_CHECKING

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_libsingular import (
    MPolynomial_libsingular,
    MPolynomialRing_libsingular,
)

from .._system import System
from .._types import Element, Ring
from .primes import FOR_SHORT_SUMS
from .shape import native, shape_of

if TYPE_CHECKING:
    from ..kernel.native import Plan

_LARGEST_SIDE = 21  # of the Bezoutian: above it the general path's 25 microseconds no longer show
_PRIMES = FOR_SHORT_SUMS.take(0, 1e9, 48)
_BITS_PER_PRIME = log2(_PRIMES[-1]) - 1e-6

# Degrees that have been met before. The general path adds them.
plans: dict[tuple[int, ...], Plan] = {}


def remember(system: System) -> None:
    degrees = system.degrees
    if native is not None and system.scalars is ZZ and 2 <= len(degrees) <= 6 and min(degrees) > 0:
        shape = shape_of(degrees)
        if shape.side <= _LARGEST_SIDE:
            plans[degrees] = shape.plan()


def small_resultant(ring: Ring, polynomials: Sequence[Element]) -> Element | None:
    """Return the resultant of n forms of a ring over ZZ, or None to leave them to the general path."""
    if not plans or type(ring) is not MPolynomialRing_libsingular or ring.base_ring() is not ZZ:
        return None
    exponents, coefficients = [], []
    for f in polynomials:
        if type(f) is not MPolynomial_libsingular or f.parent() is not ring or f.number_of_terms() > 22:
            return None
        exponents.append(f.exponents(False))
        coefficients.append(f.coefficients())
    if len(exponents) != ring.ngens():
        return None
    value = native.small_resultant(exponents, coefficients, plans, _PRIMES, _BITS_PER_PRIME)
    return None if value is None else Integer(value)
