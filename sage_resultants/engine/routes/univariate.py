"""Two polynomials in the arithmetic of FLINT and NTL, where reading their terms would cost more than that."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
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
from ...model import Element, Ring, System, Terms
from ..costs import cutoffs
from .route import Case, Route, unforeseeable

_DIVIDED_DEGREE = 256
_DEGREE_BYTES = 64  # of a dense polynomial, in its list and in the library's workspace


def _has_quick_products(ring: Ring) -> bool:
    if not is_univariate_ring(ring) or ring.is_sparse():
        return False
    scalars = ring.base_ring()
    return scalars is ZZ or scalars is QQ or isinstance(scalars, (FiniteField, abc.IntegerModRing))


def _is_lopsided(low: int, high: int) -> bool:
    return low <= cutoffs.SHORT_DIVISOR and high >= cutoffs.LONG_DEGREE


def _suits_library(scalars: Ring, low: int, high: int) -> bool:
    """Return whether Sage's own resultant is right for these degrees, and faster than the kernel."""
    if scalars is ZZ or scalars is QQ:  # for a shorter divisor FLINT forms the quotient, with all its digits
        return low // 2 > cutoffs.SHORT_DIVISOR and high >= cutoffs.HALF_GCD_DEGREE
    if isinstance(scalars, FiniteField_prime_modn) and scalars.order() > 2:
        return high >= cutoffs.LONG_DEGREE
    return _is_lopsided(low, high) and isinstance(scalars, FiniteField) and scalars.degree() > 1


def _suits_remainder(system: System) -> bool:
    low, high = sorted(system.degrees)
    is_sparse = sum(map(len, system.exponents)) * cutoffs.POWER_DEGREES < high and _is_lopsided(
        low // 2, high
    )
    if system.scalars is ZZ:
        return is_sparse or (low <= cutoffs.HALVED_DIVISOR and high >= cutoffs.LONG_DEGREE)
    return is_sparse and isinstance(system.scalars, FiniteField)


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
    if not (_suits_library(system.scalars, *sorted(system.degrees)) or _suits_remainder(system)):
        return False
    return all((degree, 0) in form for degree, form in zip(system.degrees, system.exponents))


def _remainder(f: dict[int, Element], g: Element) -> Element:
    """Halve the terms until they are close, and cross each gap by a power modulo g."""
    ring = g.parent()

    @cache
    def power(exponent: int) -> Element:
        half = power(exponent // 2) if exponent > 1 else ring.one()
        return (half * half).shift(exponent % 2) % g

    def of_terms(exponents: list[int]) -> Element:
        """Return that of their sum, divided by the first one's power of x."""
        first, middle = exponents[0], len(exponents) // 2
        if exponents[-1] - first < _DIVIDED_DEGREE:
            return univariate_from(ring, {exponent - first: f[exponent] for exponent in exponents}) % g
        upper = of_terms(exponents[middle:]) * power(exponents[middle] - first)
        return (of_terms(exponents[:middle]) + upper) % g

    return of_terms(sorted(f)) * power(min(f)) % g


def _by_remainder(f: dict[int, Element], g: Element) -> Element:
    """Return Res(g, f)."""
    divisor, low = g.change_ring(g.base_ring().fraction_field()), g.degree()
    remainder = _remainder(f, divisor)
    if remainder.degree() < 1:
        return g.leading_coefficient() ** max(f) * remainder[0] ** low
    if g.base_ring() is ZZ and low <= cutoffs.THIN_ROWS:  # FLINT would take a prime for each word
        value = _by_bezout(g, g.parent()(remainder.numerator())) / remainder.denominator() ** low
    else:
        value = divisor.resultant(remainder)
    return g.leading_coefficient() ** (max(f) - remainder.degree()) * value


def _by_library(case: Case) -> Terms:
    system, ring = case.system, PolynomialRing(case.system.scalars, "x")
    short = int(system.degrees[1] < system.degrees[0])
    low, high = system.degrees[short], system.degrees[1 - short]
    g, f = ({monomial[0]: c for monomial, c in system.terms(i)} for i in (short, 1 - short))
    if not system.scalars.characteristic():
        bits = high * log2(int(sum(map(abs, g.values())))) + low * log2(int(sum(map(abs, f.values()))))
        require_memory(bits * min(low, cutoffs.SHORT_DIVISOR), "the digits of this resultant")
    if _suits_remainder(system):
        case.log("powers modulo the shorter polynomial")
        value = _by_remainder(f, univariate_from(ring, g))
    else:
        case.log("Sage's own resultant")
        require_memory(high * (_DEGREE_BYTES + system.scalars.characteristic().nbits()), "these polynomials")
        value = univariate_from(ring, g).resultant(univariate_from(ring, f))
    return {(): system.scalars(-value if short * low * high % 2 else value)}


LONG_PAIR = Route(_by_library, unforeseeable, _is_long)
