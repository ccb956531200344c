"""The choice of a route for a system over an exact ring."""

from __future__ import annotations

from logging import INFO
from math import inf
from operator import ge
from random import Random
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...calls.threads import require_pari
from ...formulas.determinants import is_field
from ...formulas.hybrid_matrix import extraneous_determinant, smallest_degree
from ...host.log import logger
from ...host.resources import fits_in_memory, require_memory
from ...model.options import Options
from ...model.system import System
from ...model.terms import at_zero, map_terms
from ...model.types import Terms
from ..costs import formula_costs, results
from ..costs.prospects import prospects_of, rehearsed
from ..costs.steps import Step, begin
from ..modular.evaluation import evaluate_in_kernel, integral_system, solve_over_integers
from ..rings import Solver
from ..rings.presentations import Presentation
from ..shapes.shape import DenseShape, Shape, has_kernel, shape_of
from ..shapes.support import find_support
from . import division, splitting
from .expansion import expand_resultant, expansion_scalars
from .named import solve_by_formula
from .products import multiply_out
from .quotient import checked_degree

# Smaller systems take the kernel less time than looking for structure, or substituting, takes Python.
_STRUCTURE_PRODUCTS = 10**5
_SUBSTITUTION_PRODUCTS = 3 * 10**7
_TYPICAL_REPEATS = 300  # primes or points
_GCD_SECONDS = 0.5  # a longer job is worth a gcd first
_DIRECT_BITS, _DIRECT_SIZE = 10**5, 10  # such long results of such small matrices are quicker in GMP
_LINEAR_FORMS = 10
_LONG_DEGREE = 1000  # such a form is worth a division, as the kernel may lack pivots and lift it to Z
_ESTIMATE_MARGIN = 30  # the number of terms of a sparse result is a guess; the expansion guards itself


def _log(system: System, route: str, *details: Any) -> None:
    if logger.isEnabledFor(INFO):
        logger.info(f"degrees %s over %s: {route}", system.degrees, system.scalars, *details)


def _by_structure(system: System, shape: DenseShape, options: Options, solve: Solver) -> Terms | None:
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


def has_word_degrees(system: System, shape: Shape) -> bool:
    """Return whether the exponents, and the weighted degrees that bound the support, fit in C's integers."""
    n = len(system.degrees)
    top = max(sum(monomial[n:]) for form in system.exponents for monomial in form)
    highest_degree = top * max(shape.weights)
    return (
        max(top, *system.degrees) < 1 << 30 and highest_degree < 1 << 32 and top * max(shape.totals) < 1 << 42
    )


def _by_euclid(system: System, seconds: float, options: Options, solve: Solver) -> Terms | None:
    """Spend a fraction of the time that the other routes would take on two polynomials' own steps."""
    if len(system.degrees) > 2 or options.algorithm is not None or options.is_plan:
        return None
    field = expansion_scalars(system.scalars)
    if field is not None and seconds > _GCD_SECONDS and division.have_common_factor(system, field):
        _log(system, "zero, by a common factor")
        return {}
    working = system if field is None else system.mapped(field)
    product = division.split_by_division(working, results.term_products_in(min(max(seconds / 3, 1e-3), 30)))
    if product is None:
        return None
    _log(system, "one division")
    return map_terms(multiply_out(working, product, options, solve), system.scalars)


def _has_kernel_for(system: System, options: Options) -> bool:
    """The kernel eliminates the hybrid matrix, but gives two forms to Euclid's algorithm."""
    is_hybrid = options.algorithm == "bezoutian" and len(system.degrees) > 2 and max(system.degrees) > 1
    return (options.algorithm is None or is_hybrid) and has_kernel()


def _with_parameters(
    system: System, shape: DenseShape, presentation: Presentation, options: Options, solve: Solver
) -> Terms:
    integral = factor = None
    if _has_kernel_for(system, options) and shape.fits_kernel() and has_word_degrees(system, shape):
        integral, factor = integral_system(system, shape, presentation)
        integral.support = find_support(integral)
        if integral.support is None:
            _log(system, "zero, by its degree bounds")
            return {}
    prospects = prospects_of(system, shape, integral, presentation.modulus)
    interpolation, expansion, points, terms, _ = prospects
    if not prospects.is_obvious() or max(system.degrees) > _LONG_DEGREE:
        seconds = prospects.seconds()
        options.before_long_step(seconds)
        values = _by_euclid(system, seconds, options, solve)
        if values is not None:
            return values
        if not fits_in_memory(interpolation.memory):
            is_dense = all(map(ge, map(len, system.exponents), shape.dense_terms))
            if expansion.seconds == inf or not fits_in_memory(
                expansion.memory / (1 if is_dense else _ESTIMATE_MARGIN)
            ):
                require_memory(expansion.memory, f"this resultant, with an estimated {terms:.1g} terms,")
            interpolation = results.IMPOSSIBLE

    formula_costs.require_patience(min(interpolation.seconds, expansion.seconds), system, options)
    if integral is not None and interpolation.seconds < expansion.seconds:
        _log(system, "interpolation at about %d points, for %.2g s", points, interpolation.seconds)
        values = evaluate_in_kernel(integral, factor, presentation, options)
        return solve_over_integers(system, presentation, options, solve) if values is None else values
    _log(system, "expansion by minors, for %.2g s", expansion.seconds)
    field = expansion_scalars(system.scalars)
    if field is None:
        return solve_over_integers(system, presentation, options, solve)
    if options.is_plan:
        expansion = rehearsed(prospects, system, shape, inf).expansion
    begin(Step("expansion by minors", *expansion, shape.matrix_size(), terms=terms), options)
    return expand_resultant(system, field, options)


def _in_kernel(
    system: System, shape: DenseShape, presentation: Presentation, options: Options
) -> Terms | None:
    integral, factor = integral_system(system, shape, presentation)
    is_long = system.scalars is ZZ and integral.bound_in_bits() > _DIRECT_BITS
    if is_long and shape.matrix_size() <= _DIRECT_SIZE:
        return None
    if options.algorithm is not None:
        formula_costs.require_patience(
            results.kernel_cost(integral, presentation.modulus).seconds, system, options
        )
    _log(system, "the kernel")
    return evaluate_in_kernel(integral, factor, presentation, options)


def _may_be_zero_over_zero(system: System) -> bool:
    """Return whether the extraneous minor of the smallest hybrid matrix vanishes at one point."""
    require_pari()
    source = Random(0)
    while system.parameters:
        system = system.specialised(system.scalars(source.randrange(1, 1 << 16)))
    return not extraneous_determinant(system.forms(), system.degrees, smallest_degree(system.degrees))


def _by_hybrid_matrix(
    system: System, options: Options, solve: Solver, presentation: Presentation
) -> Terms | None:
    shape = shape_of(system.degrees)
    if options.algorithm is not None and _has_kernel_for(system, options):
        checked_degree(system, options)
        if not options.is_plan and _may_be_zero_over_zero(system):
            _log(system, "a perturbation")
            return at_zero(_with_parameters(system.perturbed(), shape, presentation, options, solve))
    if system.parameters:
        return _with_parameters(system, shape, presentation, options, solve)
    return _in_kernel(system, shape, presentation, options) if _has_kernel_for(system, options) else None


def _is_long_determinant(system: System, options: Options) -> bool:
    """Outside the kernel, n linear forms take 2^n minors, and their determinant at a few points far less."""
    is_linear = max(system.degrees) == 1 and len(system.degrees) > _LINEAR_FORMS
    if not is_linear or options.algorithm not in (None, "bezoutian") or not 0 < system.parameters <= 2:
        return False
    return not (_has_kernel_for(system, options) and shape_of(system.degrees).fits_kernel())


def solve_exact(system: System, options: Options, solve: Solver, presentation: Presentation | None) -> Terms:
    trivial = splitting.split_trivial(system)
    if trivial is not None:
        return multiply_out(system, trivial, options, solve)
    terms = None
    if options.algorithm is None:
        shape = shape_of(system.degrees)
        is_plain = presentation is not None and not system.parameters and has_kernel()
        is_quick = shape.products <= _STRUCTURE_PRODUCTS or (
            is_plain and shape.is_determinant and shape.fits_kernel()
        )
        if not (is_plain and is_quick):
            terms = _by_structure(system, shape, options, solve)
    if terms is None and _is_long_determinant(system, options):
        terms = solve_by_formula(system, options._replace(algorithm="macaulay"), solve, presentation)
    if terms is None and presentation is not None and options.algorithm in (None, "bezoutian"):
        terms = _by_hybrid_matrix(system, options, solve, presentation)
    if terms is None:
        _log(system, "%s on Sage's arithmetic", options.algorithm or "bezoutian")
        terms = solve_by_formula(system, options, solve, presentation)
    return terms
