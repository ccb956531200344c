"""Other polynomials over Z in the coefficients of a system, such as its discriminant.

They too commute with ring homomorphisms, so the handlers that lift resultants lift them as well.
"""

from __future__ import annotations

from math import gcd

from ...formulas.determinants import is_field
from ...host.basics import QQ, ZZ
from ...model import Options, PolynomialTerms, Ring, System, Terms, map_terms
from ..dispatch import find_handler
from ..rings import Handler, algebraic, covers, floats, fractions, padics, series

# These ask of a system only its coefficients and weights.
_LIFTING_HANDLERS = (
    algebraic.solve_over_order,
    covers.solve_over_quotient,
    covers.solve_over_expressions,
    floats.solve_over_floats,
    fractions.solve_over_fractions,
    fractions.solve_over_laurent_polynomials,
    fractions.solve_over_rational_functions,
    padics.solve_over_padics,
    series.solve_over_series,
)


def solve_invariant(system: System, weights: list[int], options: Options, compute: Handler) -> Terms:
    """Return the polynomial of these degrees in each form's coefficients that ``compute`` evaluates."""

    def solve(lifted: System, options: Options) -> Terms:
        return solve_invariant(lifted, weights, options, compute)

    handler = find_handler(system.scalars)
    return (handler if handler in _LIFTING_HANDLERS else compute)(system.weighted(weights), options, solve)


def cancels(number: int, ring: Ring) -> bool:
    characteristic = int(ring.characteristic())
    if characteristic:
        return gcd(number, characteristic) == 1
    return ring is ZZ or is_field(ring) or ring.has_coerce_map_from(QQ)


def divided(terms: Terms, ring: Ring, number: int) -> Terms:
    if isinstance(terms, PolynomialTerms):  # over QQ or a prime field
        factor = ~terms.polynomial.base_ring()(number)
        return PolynomialTerms(factor * terms.polynomial, ring, terms.places)
    if ring is ZZ:
        return map_terms(terms, lambda c: c // number)
    characteristic = ring.characteristic()
    inverse = ring(ZZ(number).inverse_mod(characteristic) if characteristic else QQ((1, number)))
    return map_terms(terms, lambda c: c * inverse)
