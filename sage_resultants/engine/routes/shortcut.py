"""Small systems in a loop, where the general path's Python would take longer than the arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from math import log2
from typing import TYPE_CHECKING, Any

from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn
from sage.rings.polynomial.multi_polynomial_libsingular import (
    MPolynomial_libsingular,
    MPolynomialRing_libsingular,
)
from sage.rings.polynomial.polynomial_integer_dense_flint import Polynomial_integer_dense_flint
from sage.rings.polynomial.polynomial_rational_flint import Polynomial_rational_flint
from sage.rings.polynomial.polynomial_zmod_flint import Polynomial_zmod_flint

from ...formulas.monomials import monomials
from ...host.basics import ZZ, Integer, parent
from ...host.compiled import native
from ...host.singular import PLAIN_ORDERS, is_plain_field
from ...model import Element, Exponents, Ring, System
from ..costs import cutoffs
from ..modular.primes import FOR_SHORT_SUMS
from ..shapes.shape import shape_of

if TYPE_CHECKING:
    from ...kernel.native import Plan

_PRIMES = FOR_SHORT_SUMS.take(0, 48 * 26)[:48]
_BITS_PER_PRIME = log2(_PRIMES[-1]) - 1e-6
_CACHED_RINGS = 64

# What the general path has met before: the plans, and for each ring over ZZ, by its identity, the
# exponents of a form with all its terms, by their number and degree.
_plans: dict[tuple[int, ...], Plan] = {}
_rings: dict[int, tuple[Ring, int, dict[tuple[int, int], list[Exponents]]]] = {}


def remember(ring: Ring, system: System) -> None:
    degrees = system.degrees
    if native is None or type(ring) is not MPolynomialRing_libsingular or ring.base_ring() is not ZZ:
        return
    if system.parameters or not 2 <= ring.ngens() == len(degrees) <= 6 or not min(degrees):
        return
    shape = shape_of(degrees)
    if shape.side > cutoffs.SHORT_SUM_ROWS or ring.term_order().name() not in PLAIN_ORDERS:
        return
    _plans[degrees] = shape.plan()
    if len(_rings) >= _CACHED_RINGS:
        _rings.clear()
    dense = _rings.setdefault(id(ring), (ring, len(degrees), {}))[2]
    for degree, count in zip(degrees, shape.dense_terms):
        if (count, degree) not in dense:
            dense[count, degree] = ring(dict.fromkeys(monomials(len(degrees), degree), 1)).exponents(False)


def _by_sage(ring: Ring, f: Element, g: Element, variable: Element | None) -> Element | None:
    """Two polynomials, in the cases where Sage's own resultant is right, and done before ours starts."""
    if parent(f) is not ring or parent(g) is not ring:
        return None
    base = ring.base_ring()
    if isinstance(f, Polynomial_zmod_flint) and isinstance(base, FiniteField_prime_modn):
        is_quick = variable is None  # FLINT's half-gcd also wins at high degrees
    elif isinstance(f, (Polynomial_integer_dense_flint, Polynomial_rational_flint)):
        is_quick = variable is None and f.degree() + g.degree() < cutoffs.FLINT_DEGREES
    elif type(ring) is MPolynomialRing_libsingular and is_plain_field(base) and ring.ngens() > 1:
        is_quick = (
            parent(variable) is ring
            and variable in ring.gens()
            and f.number_of_terms() + g.number_of_terms() <= cutoffs.SINGULAR_TERMS
            and f.degree(variable) > 0
            and g.degree(variable) > 0
            and f.degree() * g.degree() <= cutoffs.SINGULAR_DEGREES
            and ring.term_order().name() in PLAIN_ORDERS
        )
        return f.resultant(g, variable) if is_quick else None
    else:
        return None
    return base(f.resultant(g)) if is_quick and f.degree() > 0 and g.degree() > 0 else None


def small_resultant(ring: Ring, polynomials: Sequence[Element], variables: Any) -> Element | None:
    """Return the resultant, or None to leave the arguments to the general path."""
    if len(polynomials) == 2:
        value = _by_sage(ring, polynomials[0], polynomials[1], variables)
        if value is not None:
            return value
    known = _rings.get(id(ring))
    if known is None or variables is not None or len(polynomials) != known[1]:
        return None
    dense, exponents, coefficients = known[2], [], []
    for f in polynomials:
        if type(f) is not MPolynomial_libsingular or f.parent() is not ring or not f.is_homogeneous():
            return None
        scalars = f.coefficients()
        coefficients.append(scalars)
        exponents.append(dense.get((len(scalars), f.degree())) or f.exponents(False))
    value = native.small_resultant(exponents, coefficients, _plans, _PRIMES, _BITS_PER_PRIME)
    return None if value is None else Integer(value)
