"""The choice of a route for a system over an exact ring."""

from __future__ import annotations

from logging import INFO, getLogger
from math import inf, prod
from operator import ge
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._options import Options
from .._system import System
from .._terms import map_terms
from .._types import Terms
from ..formulas.determinants import is_field
from . import binary, costs, splitting
from .evaluation import evaluate_in_kernel, integral_system, solve_over_integers
from .expansion import expand_resultant, expansion_scalars
from .products import multiply_out
from .resources import fits_in_memory, require_memory
from .rings import Solver
from .rings.presentations import Presentation
from .shape import Shape, has_kernel, shape_of
from .support import find_support
from .twin import twin_resultant

logger = getLogger("sage_resultants")

# Smaller systems take the kernel less time than looking for structure, or substituting, takes Python.
_STRUCTURE_PRODUCTS = 10**5
_SUBSTITUTION_PRODUCTS = 3 * 10**7
_TYPICAL_REPEATS = 300  # primes or points
_OBVIOUS_SECONDS = 2e-3  # an interpolation this quick is not worth comparing
_GCD_SECONDS = 0.5  # a longer job is worth a gcd first
_DIRECT_BITS, _DIRECT_SIZE = 10**5, 10  # such long results of such small matrices are quicker in GMP
_ESTIMATE_MARGIN = 30  # the number of terms of a sparse result is a guess; the expansion guards itself


def _log(system: System, route: str, *details: Any) -> None:
    if logger.isEnabledFor(INFO):
        logger.info(f"degrees %s over %s: {route}", system.degrees, system.scalars, *details)


def _by_structure(system: System, shape: Shape, options: Options, solve: Solver) -> Terms | None:
    product = splitting.split_by_support(system)
    repeats = 1 if system.scalars.characteristic() and not system.parameters else _TYPICAL_REPEATS
    if (
        product is None
        and repeats * shape.products > _SUBSTITUTION_PRODUCTS
        and splitting.linear_forms(system)
    ):
        ring = system.scalars
        if is_field(ring):
            product = splitting.split_linear(system)
        elif ring is ZZ:
            over_rationals = system.mapped(QQ)
            _log(system, "substituting the linear forms")
            return map_terms(
                multiply_out(over_rationals, splitting.split_linear(over_rationals), options, solve), ZZ
            )
        elif ring.base_ring() is ring and ring.is_finite() and len(system.degrees) > 8:  # Z / N
            return map_terms(solve(system.mapped(ZZ), options), ring)
    if product is None:
        return None
    _log(system, "a product of %d smaller resultants", len(product.factors))
    return multiply_out(system, product, options, solve)


def _by_expansion(system: System, presentation: Presentation, options: Options, solve: Solver) -> Terms:
    field = expansion_scalars(system.scalars)
    if field is None:
        return solve_over_integers(system, presentation, options, solve)
    return expand_resultant(system, field)


def _has_word_degrees(system: System, shape: Shape) -> bool:
    """Return whether the exponents, and the weighted degrees that bound the support, fit in C's integers."""
    top = max(max(map(sum, form)) for form in system.exponents)
    return top < 1 << 30 and top * prod(shape.degrees) < 1 << 32


def _by_euclid(system: System, seconds: float, options: Options, solve: Solver) -> Terms | None:
    """Spend a fraction of the time that the other routes would take on two polynomials' own steps."""
    field = expansion_scalars(system.scalars)
    if field is None or len(system.degrees) > 2:
        return None
    if seconds > _GCD_SECONDS and binary.have_common_factor(system, field):
        _log(system, "zero, by a common factor")
        return {}
    product = binary.split_by_division(system, field, costs.term_products_in(min(seconds / 3, 30)))
    if product is None:
        return None
    _log(system, "one division")
    return map_terms(multiply_out(system.mapped(field), product, options, solve), system.scalars)


def _with_parameters(
    system: System, shape: Shape, presentation: Presentation, options: Options, solve: Solver
) -> Terms:
    interpolation, points, dimension = costs.IMPOSSIBLE, inf, system.parameters
    if has_kernel() and shape.fits_kernel() and _has_word_degrees(system, shape):
        integral, factor = integral_system(system, shape, presentation)
        integral.support = find_support(integral)
        if integral.support is None:
            _log(system, "zero, by its degree bounds")
            return {}
        interpolation = costs.interpolation_cost(integral, presentation.modulus)
        points, dimension = min(integral.support.size, 1e200), len(integral.support.lengths)

    expansion = costs.IMPOSSIBLE
    if interpolation.seconds > _OBVIOUS_SECONDS:
        terms = min(points, costs.generic_terms(system, shape))
        expansion = costs.expansion_cost(system, shape, terms, dimension)
        values = _by_euclid(system, min(interpolation.seconds, expansion.seconds), options, solve)
        if values is not None:
            return values
        if not fits_in_memory(interpolation.memory):
            is_dense = all(map(ge, map(len, system.exponents), shape.dense_terms))
            if expansion.seconds == inf or not fits_in_memory(
                expansion.memory / (1 if is_dense else _ESTIMATE_MARGIN)
            ):
                require_memory(expansion.memory, f"this resultant, with an estimated {terms:.1g} terms,")
            interpolation = costs.IMPOSSIBLE

    if interpolation.seconds < expansion.seconds:
        _log(system, "interpolation at about %d points, for %.2g s", points, interpolation.seconds)
        values = evaluate_in_kernel(integral, factor, presentation, options)
        return solve_over_integers(system, presentation, options, solve) if values is None else values
    _log(system, "expansion by minors, for %.2g s", expansion.seconds)
    return _by_expansion(system, presentation, options, solve)


def solve_exact(system: System, options: Options, solve: Solver, presentation: Presentation | None) -> Terms:
    trivial = splitting.split_trivial(system)
    if trivial is not None:
        return multiply_out(system, trivial, options, solve)
    if options.algorithm is None:
        shape = shape_of(system.degrees)
        is_plain = presentation is not None and not system.parameters and has_kernel()
        if shape.products > _STRUCTURE_PRODUCTS or not is_plain:
            terms = _by_structure(system, shape, options, solve)
            if terms is not None:
                return terms
        if presentation is not None and system.parameters:
            return _with_parameters(system, shape, presentation, options, solve)
        if presentation is not None and is_plain:
            integral, factor = integral_system(system, shape, presentation)
            is_long = system.scalars is ZZ and integral.bound_in_bits() > _DIRECT_BITS
            if not (is_long and shape.matrix_size() <= _DIRECT_SIZE):
                _log(system, "the kernel")
                terms = evaluate_in_kernel(integral, factor, presentation, options)
                if terms is not None:
                    return terms
    # Sage's determinants are fast, and its polynomials' divisions safe, over fields and over Z.
    if presentation is None or system.scalars is ZZ or (not system.parameters and is_field(system.scalars)):
        _log(system, "Sage's matrices")
        return twin_resultant(system, options.algorithm)
    return solve_over_integers(system, presentation, options, solve)
