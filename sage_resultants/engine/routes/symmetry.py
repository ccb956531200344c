"""Forms with a group of diagonal symmetries: their complex falls into one block for each character.

A block's determinant has the resultant's degree and digits over the order of the group. So it takes far
fewer points and primes, and each costs far less.
"""

from __future__ import annotations

from math import inf

from ...formulas.bezoutian import bezoutian_terms
from ...formulas.determinants import product
from ...formulas.hybrid_matrix import smallest_degree
from ...formulas.monomials import critical_degree
from ...formulas.resultant_complex import matched_bases, ranks, sparse_maps
from ...host.basics import QQ, ZZ, PolynomialRing, abc
from ...host.resources import fits_in_memory
from ...host.singular import is_plain_field
from ...model import Element, Exponents, Ring, System, Terms, tower_of
from ..costs import cutoffs, results
from ..costs.kernel_costs import kernel_cost
from ..costs.prospects import rough_prospects
from ..costs.steps import TooLongError
from ..shapes.symmetry import symmetry_order
from .blockwise import Blockwise, home_in, ring_of_entries, seconds_to_spare
from .route import Case, Route

_SLOW_SCALARS = 20  # times as slow as Singular's own fields
_LONGEST_TRIAL_SECONDS, _LONGEST_PLAN_SECONDS = 60, 3


def _bezoutian(system: System, ring: Ring, seconds: float) -> dict[tuple[Exponents, Exponents], Element]:
    """Return its coefficients in the ring. Its cost shows only on the way, so it may be given up."""
    n, t, tower = len(system.degrees), smallest_degree(system.degrees), tower_of(ring)
    field = tower.scalars
    if isinstance(field, abc.IntegerModRing) and not is_plain_field(field):  # Singular is slow on these
        field, system = QQ, system.mapped(ZZ, lambda c: c.lift_centered())
    credit = results.term_products_in(seconds) / (1 if is_plain_field(field) else _SLOW_SCALARS)

    def multiply(minor: Element, entry: Element) -> Element:
        nonlocal credit
        credit -= 100 + minor.number_of_terms() * entry.number_of_terms()
        if credit < 0:
            raise TooLongError
        return product(minor, entry)

    flat = PolynomialRing(field, 2 * n + system.parameters, "both")
    forms = [dict(system.terms(i)) for i in range(n)]
    grouped: dict[tuple[Exponents, Exponents], dict[Exponents, Element]] = {}
    for m, c in bezoutian_terms(forms, t, critical_degree(system.degrees) - t, flat, multiply):
        grouped.setdefault((m[:n], m[n : 2 * n]), {})[m[2 * n :]] = tower.scalars(c)
    return {place: entry for place, terms in grouped.items() if (entry := tower.element(terms))}


def _whole_cost(case: Case) -> tuple[float, results.Cost]:
    """Return the time without blocks, and the cost of making the result alone."""
    system, presentation = case.system, case.presentation
    assert presentation is not None
    if not (case.can_interpolate if system.parameters else case.shape.fits_kernel()):
        return inf, results.Cost(0, 0)
    integral = case.kernel_input.system
    bits = presentation.modulus.bit_length() or integral.bound_in_bits()
    if not system.parameters:
        return kernel_cost(integral, presentation.modulus).seconds, results.result_cost(1, 1, bits)
    rough = rough_prospects(system, case.shape, integral, presentation.modulus)
    return rough.seconds(), results.result_cost(int(rough.terms), integral.degree, bits)


def _by_blocks(case: Case) -> Terms | None:
    system, degrees = case.system, case.system.degrees
    seconds, result = _whole_cost(case)
    t = smallest_degree(degrees)
    sizes = ranks(degrees, t)
    spare = seconds_to_spare(system, sizes, seconds)
    if spare < 0 or not fits_in_memory(result.memory):
        return None
    if (ring := ring_of_entries(system, case.shape.weights)) is None:
        return None
    try:
        longest = _LONGEST_PLAN_SECONDS if case.options.is_plan else _LONGEST_TRIAL_SECONDS
        block = _bezoutian(system, ring, min(spare, longest))
    except (TooLongError, OverflowError):  # of Singular's exponents
        return None
    maps = sparse_maps(system.coefficients_in(home_in(ring, system)), matched_bases(degrees, t), block)
    blockwise = Blockwise(system, ring, case.options, case.solve)
    blocks = blockwise.blocks(maps, sizes, len(degrees) - 1)
    if blocks is None:
        return None
    case.log("%d blocks by symmetry", len(blocks.numerator))
    return blockwise.determinant(blocks, seconds / 2, result)


def _has_symmetry(case: Case) -> bool:
    """Two forms split into smaller resultants instead, and linear ones into triangular blocks."""
    system, n = case.system, len(case.system.degrees)
    if n < 3 or max(system.degrees) == 1 or not case.has_kernel():
        return False
    may_pay = system.parameters > 0 or case.shape.products > cutoffs.STRUCTURE_PRODUCTS
    # With no primes and few points to save, two blocks do not repay the Bezoutian of polynomials.
    least_order = 3 if system.scalars.characteristic() and system.parameters < 2 else 2
    return may_pay and symmetry_order(system.exponents, n - 1) >= least_order


BY_CHARACTERS = Route(_by_blocks, _by_blocks, _has_symmetry)
