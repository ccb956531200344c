"""Two polynomials in the arithmetic of FLINT and NTL, where reading their terms would cost more than that."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import log2
from operator import mul, sub
from typing import Any

from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn

from ...formulas.bezout_matrix import bezout_rows
from ...formulas.determinants import expand_by_minors
from ...host.basics import QQ, ZZ, FiniteField, PolynomialRing, abc, parent
from ...host.building import univariate_from
from ...host.log import logger
from ...host.resources import require_memory
from ...host.versions import is_univariate_ring
from ...model import Element, Ring, Terms
from ..costs import cutoffs
from .route import Case, Route, unforeseeable

_DEGREE_BYTES = 64  # of a dense polynomial, in its list and in the library's workspace


def _has_quick_products(ring: Ring) -> bool:
    if not is_univariate_ring(ring) or ring.is_sparse():
        return False
    scalars = ring.base_ring()
    return scalars is ZZ or scalars is QQ or isinstance(scalars, (FiniteField, abc.IntegerModRing))


def _suits_library(scalars: Ring, low: int, high: int) -> bool:
    """Return whether Sage's own resultant is right for these degrees, and faster than the kernel."""
    is_lopsided = low <= cutoffs.SHORT_DIVISOR and high >= cutoffs.LONG_DEGREE
    if scalars is ZZ or scalars is QQ:
        return is_lopsided or high >= cutoffs.HALF_GCD_DEGREE
    if isinstance(scalars, FiniteField_prime_modn) and scalars.order() > 2:
        return high >= cutoffs.LONG_DEGREE
    return is_lopsided and isinstance(scalars, FiniteField) and scalars.degree() > 1


def _by_bezout(f: Element, g: Element) -> Element:
    ring = f.base_ring()
    negate = partial(sub, ring.zero())  # Sage would negate NTL's polynomials term by term
    if f.degree() < g.degree():
        return negate(_by_bezout(g, f)) if f.degree() * g.degree() % 2 else _by_bezout(g, f)
    return expand_by_minors(bezout_rows(f.list(), g.list()), ring.one(), ring.zero(), mul, negate)


def without_reading(ring: Ring, polynomials: Sequence[Any], variables: Any) -> Element | None:
    """Return the resultant of two long polynomials, or of two with long coefficients; otherwise None."""
    if (
        len(polynomials) != 2
        or not is_univariate_ring(ring)
        or any(parent(f) is not ring for f in polynomials)
    ):
        return None
    (f, g), base = polynomials, ring.base_ring()
    low, high = sorted([f.degree(), g.degree()])
    if low < 1 or not (variables is None or (parent(variables) is ring and variables == ring.gen())):
        return None
    if low + high <= cutoffs.THIN_DEGREES and high <= cutoffs.THIN_ROWS and _has_quick_products(base):
        logger.info("degrees %s over %s: the minors of Bezout's matrix", (f.degree(), g.degree()), base)
        return _by_bezout(f, g)
    if _has_quick_products(ring) and _suits_library(base, low, high):
        logger.info("degrees %s over %s: Sage's own resultant", (f.degree(), g.degree()), base)
        return base(f.resultant(g))
    return None


def _is_long(case: Case) -> bool:
    system = case.system
    if len(system.degrees) > 2 or system.parameters or case.options.job.needs_pieces:
        return False
    return _suits_library(system.scalars, min(system.degrees), max(system.degrees)) and all(
        (degree, 0) in form for degree, form in zip(system.degrees, system.exponents)
    )


def _power_modulo(exponent: int, g: Element) -> Element:
    power = g.parent().one()
    for bit in f"{exponent:b}":
        power = (power * power).shift(int(bit)) % g
    return power


def _by_powers(f: dict[int, Element], g: Element) -> Element:
    """Res(g, f) is that of g and the remainder, in which each monomial is a power modulo g."""
    g = g.change_ring(g.base_ring().fraction_field())
    remainder: Element = sum(c * _power_modulo(exponent, g) for exponent, c in f.items())
    if remainder.degree() < 1:
        return g.leading_coefficient() ** max(f) * remainder[0] ** g.degree()
    return g.leading_coefficient() ** (max(f) - remainder.degree()) * g.resultant(remainder)


def _by_library(case: Case) -> Terms:
    system, ring = case.system, PolynomialRing(case.system.scalars, "x")
    short = int(system.degrees[1] < system.degrees[0])
    low, high = system.degrees[short], system.degrees[1 - short]
    g, f = ({monomial[0]: c for monomial, c in system.terms(i)} for i in (short, 1 - short))
    if not system.scalars.characteristic():
        bits = high * log2(int(sum(map(abs, g.values())))) + low * log2(int(sum(map(abs, f.values()))))
        require_memory(bits * min(low, cutoffs.SHORT_DIVISOR), "the digits of this resultant")
    if low <= cutoffs.SHORT_DIVISOR and len(f) * cutoffs.POWER_DEGREES < high:
        case.log("powers modulo the shorter polynomial")
        value = _by_powers(f, univariate_from(ring, g))
    else:
        case.log("Sage's own resultant")
        require_memory(high * (_DEGREE_BYTES + system.scalars.characteristic().nbits()), "these polynomials")
        value = univariate_from(ring, g).resultant(univariate_from(ring, f))
    return {(): system.scalars(-value if short * low * high % 2 else value)}


LONG_PAIR = Route(_by_library, unforeseeable, _is_long)
