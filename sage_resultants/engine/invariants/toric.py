"""The sparse resultant: its routes, and its rings."""

from __future__ import annotations

from functools import partial
from math import inf

from ...formulas.determinants import is_domain, is_field
from ...formulas.toric_complex import toric_maps, toric_resultant
from ...host.basics import ZZ
from ...host.compiled import has_kernel
from ...host.pari import require_pari
from ...host.resources import fits_in_memory, require_memory
from ...model import Options, System, Terms
from ..costs import cutoffs, results
from ..costs.kernel_costs import kernel_cost
from ..dispatch import find_handler, solve_over_algebraic_numbers, solve_over_balls
from ..dispatch import solve as solve_dense
from ..modular.evaluation import evaluate_in_kernel, has_pieces, kernel_input
from ..rings import Handler, Solver, algebraic, balls, rationals
from ..rings.lifts import solve_lifted
from ..rings.presentations import Presentation, presentation_of
from ..routes.blockwise import Blockwise, home_in, ring_of_entries, seconds_to_spare
from ..routes.powers import multiplied_out
from ..routes.sparse import by_sparse_interpolation, may_be_sparse
from ..shapes.shape import has_word_degrees
from ..shapes.symmetry import symmetry_order
from ..shapes.toric_shape import Supports, ToricShape, toric_shape
from .lifting import solve_invariant

_SAGE_ENTRY_BYTES = 100

# Beside those that lift every invariant. The dense resultant's own look at its matrices.
_HANDLERS: dict[Handler, Handler] = {
    rationals.solve_over_rationals: rationals.solve_over_rationals,
    algebraic.solve_over_prime_field: algebraic.solve_over_prime_field,
    algebraic.solve_over_relative_field: algebraic.solve_over_relative_field,
    solve_over_algebraic_numbers: algebraic.solve_in_common_field,
    solve_over_balls: balls.solve_sparse_over_balls,
}


def _by_blocks(system: System, shape: ToricShape, options: Options, whole: results.Cost) -> Terms | None:
    """The supports' own symmetry is gone in their lattice. Coefficients that are zero can leave more."""
    if whole.seconds < cutoffs.SYMMETRY_SECONDS or not fits_in_memory(whole.memory):
        return None
    n = len(system.degrees)
    points = [dict(zip(monomials, own)) for monomials, own in zip(shape.monomials, shape.supports)]
    present = ([own[m[:n]] for m in form] for own, form in zip(points, system.exponents))
    ranks = [len(basis) for basis in reversed(shape.bases)]
    if symmetry_order(present, n - 1) == 1 or seconds_to_spare(system, ranks, whole.seconds) < 0:
        return None
    if (ring := ring_of_entries(system, shape.weights)) is None:
        return None
    forms = system.coefficients_in(home_in(ring, system))
    coefficients = [form.get(m, ring.zero()) for form, own in zip(forms, shape.monomials) for m in own]
    blockwise = Blockwise(system, ring, options, solve_dense)
    blocks = blockwise.blocks(toric_maps(shape.supports, shape.bases, coefficients), ranks, len(ranks) - 2)
    return None if blocks is None else blockwise.determinant(blocks, whole.seconds / 2, whole)


def _in_kernel(
    system: System, shape: ToricShape, presentation: Presentation, options: Options, solve: Solver
) -> Terms | None:
    given = kernel_input(system, shape, presentation)
    if system.parameters and given.system.find_support() is None:
        return {}
    cost = kernel_cost(given.system, presentation.modulus)
    if not (cost.seconds < inf and fits_in_memory(cost.memory) and has_pieces(given, options)):
        terms = _by_blocks(system, shape, options, cost)
        if terms is None and may_be_sparse(system, given.system, options, cost.seconds):
            terms = by_sparse_interpolation(system, given.system, options, solve, cost.seconds)
        if terms is not None:
            return terms
    if system.parameters:
        purpose = f"this sparse resultant, with up to {min(given.system.points(), 1e200):.1g} terms,"
        require_memory(cost.memory, purpose)
        if cost.seconds == inf:
            return None
        options.before_long_step(cost.seconds)
    return evaluate_in_kernel(given, options)


def _on_sages_matrices(system: System, shape: ToricShape, options: Options) -> Terms:
    require_pari()
    require_memory(_SAGE_ENTRY_BYTES * max(map(len, shape.bases)) ** 2, shape.describe())
    options.job.step("'complex' on Sage's arithmetic")
    ring = system.value_tower().ring
    field, forms = ring.fraction_field(), system.forms()
    values = [field(form[monomial]) for form, own in zip(forms, shape.monomials) for monomial in own]
    return system.terms_of(ring(toric_resultant(shape.supports, shape.bases, values, field)))


def _determinant(shape: ToricShape, system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    if not ring.one() or any(weight and not form for weight, form in zip(shape.weights, system.exponents)):
        return system.constant(0)
    if (handler := _HANDLERS.get(find_handler(ring))) is not None:
        return handler(system, options, solve)
    presentation = presentation_of(ring)
    suits_kernel = has_kernel() and shape.fits_kernel() and has_word_degrees(system, shape)
    if options.algorithm is None and presentation and suits_kernel:
        terms = _in_kernel(system, shape, presentation, options, solve)
        if terms is not None:
            return terms
    # Sage's divisions of polynomials are safe over Z alone.
    if ring is ZZ or (not system.parameters and (is_field(ring) if presentation else is_domain(ring))):
        return _on_sages_matrices(system, shape, options)
    return solve_lifted(system, options, solve, presentation)


def _are_simplices(supports: Supports, degrees: tuple[int, ...]) -> bool:
    n = len(supports) - 1
    return all(
        tuple(degree * (j == k) for j in range(n)) in support
        for support, degree in zip(supports, degrees)
        for k in range(n + 1)
    )


def weights_of(system: System, supports: Supports) -> list[int]:
    """Return the sparse resultant's degree in each form: the mixed volume of the other supports."""
    if _are_simplices(supports, system.degrees):
        return system.weights()
    shape = toric_shape(supports)
    return [shape.index * weight for weight in shape.weights]


def solve_sparse(system: System, supports: Supports, options: Options) -> Terms:
    """The forms are the polynomials on these supports, each homogenised to ``degree_of`` its support."""
    if len(supports) == 1 or (options.algorithm is None and _are_simplices(supports, system.degrees)):
        return solve_dense(system, options)
    shape = toric_shape(supports)
    if not any(shape.weights):
        return system.constant(1)
    # The resultant does not depend on a form outside the essential ones, so a monomial stands for it.
    exponents, coefficients = system.exponents[:], system.coefficients[:]
    for i in (i for i, weight in enumerate(shape.weights) if not weight):
        exponents[i] = [shape.monomials[i][0] + (0,) * system.parameters]
        coefficients[i] = [system.scalars.one()]
    essential = System(system.scalars, system.degrees, exponents, coefficients, system.parameters)

    def determinant(lifted: System, options: Options) -> Terms:
        return solve_invariant(lifted, shape.weights, options, partial(_determinant, shape))

    def power(lifted: System, options: Options, solve: Solver) -> Terms:
        value = lifted.value_tower().element(determinant(lifted, options))
        require_memory(results.product_memory(lifted, [(value, shape.index)]), "the digits of this resultant")
        return multiplied_out([(value, shape.index)], lifted, options)

    if shape.index == 1:
        return determinant(essential, options)
    return solve_invariant(essential, weights_of(system, supports), options, power)
