"""The choice of a route for a system over an exact ring."""

from __future__ import annotations

from math import prod

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._options import Options
from .._system import System
from .._types import Terms
from ..formulas.determinants import is_field
from . import splitting
from .integral import IntegralSystem
from .modular import modular_resultant
from .multimodular import integer_resultant
from .resources import require_memory
from .rings import Solver, map_terms
from .rings.covers import solve_in_cover
from .rings.presentations import Presentation
from .rings.rationals import clear_denominators
from .shape import Shape, has_kernel, shape_of
from .splitting import Product
from .twin import twin_resultant

# Smaller systems take the kernel less time than looking for structure, or substituting, takes Python.
_STRUCTURE_PRODUCTS = 10**5
_SUBSTITUTION_PRODUCTS = 3 * 10**6


def _multiply_out(system: System, product: Product, options: Options, solve: Solver) -> Terms:
    if not product.factors:
        return product.constant
    tower = system.value_tower()
    # All factors are found before any power is taken: one may be zero, or the product too large.
    values, waiting = [(tower.element(product.constant), 1)], list(product.factors)
    while waiting:
        factor, power = waiting.pop()
        if not power:
            continue
        parts = splitting.split_trivial(factor) or splitting.split_by_support(factor)
        values.append((tower.element(parts.constant if parts else solve(factor, options)), power))
        if not values[-1][0]:
            return system.constant(0)
        waiting += [(part, power * exponent) for part, exponent in (parts.factors if parts else ())]
    if tower.ring in (ZZ, QQ):
        bits = sum((QQ(value).height() - 1).nbits() * power for value, power in values)
        require_memory(int(bits) // 2, "the digits of this resultant")
    return system.terms_of(prod(value if power == 1 else value**power for value, power in values))


def _by_structure(system: System, shape: Shape, options: Options, solve: Solver) -> Terms | None:
    product = None
    if system.parameters or list(map(len, system.exponents)) != shape.dense_terms:
        product = splitting.split_by_support(system)
    if product is None and shape.products > _SUBSTITUTION_PRODUCTS and splitting.linear_forms(system):
        ring = system.scalars
        if is_field(ring):
            product = splitting.split_linear(system)
        elif ring is ZZ:
            over_rationals = system.mapped(QQ)
            product = splitting.split_linear(over_rationals)
            return map_terms(_multiply_out(over_rationals, product, options, solve), ZZ)
        elif ring.base_ring() is ring and ring.is_finite() and len(system.degrees) > 8:  # Z / N
            return map_terms(solve(system.mapped(ZZ), options), ring)
    return None if product is None else _multiply_out(system, product, options, solve)


def _by_kernel(system: System, shape: Shape, presentation: Presentation, options: Options) -> Terms | None:
    coefficients, factor = system.coefficients, None
    polynomial = presentation.polynomial
    if polynomial:
        coefficients = [[x for c in form for x in presentation.coordinates(c)] for form in coefficients]
        if presentation.has_denominators:
            coefficients, factor = clear_denominators(coefficients, shape.weights)
    integral = IntegralSystem(shape, system.exponents, coefficients, polynomial)
    if presentation.modulus:
        values = modular_resultant(integral, presentation.modulus, options)
    else:
        values = integer_resultant(integral, options)
    if values is None:
        return None
    return {(): presentation.element(values) if factor is None else presentation.element(values) * factor}


def _over_integers(system: System, presentation: Presentation, options: Options, solve: Solver) -> Terms:
    """Lift the scalars to Z or Q, with the generator of an extension as one more parameter."""
    base = QQ if presentation.has_denominators else ZZ
    if not presentation.polynomial:
        return map_terms(solve(system.mapped(base), options), system.scalars)
    cover = PolynomialRing(base, "generator")
    modulus = cover([*presentation.polynomial, 1])
    return solve_in_cover(
        system, options, solve, cover,
        lift=lambda value: cover([base(x) for x in presentation.coordinates(value)]),
        lower=lambda value: presentation.element((value % modulus).list()),
    )  # fmt: skip


def solve_exact(system: System, options: Options, solve: Solver, presentation: Presentation | None) -> Terms:
    degrees = system.degrees
    trivial = splitting.split_trivial(system)
    if trivial is not None:
        return _multiply_out(system, trivial, options, solve)
    if options.algorithm is None:
        shape = shape_of(degrees)
        uses_kernel = presentation is not None and not system.parameters and has_kernel()
        if shape.products > _STRUCTURE_PRODUCTS or not uses_kernel:
            terms = _by_structure(system, shape, options, solve)
            if terms is not None:
                return terms
        if presentation is not None and uses_kernel:
            terms = _by_kernel(system, shape, presentation, options)
            if terms is not None:
                return terms
    # Sage's determinants are fast, and its polynomials' divisions safe, over fields and over Z.
    if presentation is None or system.scalars is ZZ or (not system.parameters and is_field(system.scalars)):
        return twin_resultant(system, options.algorithm)
    return _over_integers(system, presentation, options, solve)
