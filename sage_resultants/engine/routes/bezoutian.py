"""The algorithm 'bezoutian': the smallest hybrid matrix over its extraneous minor."""

from random import Random

from ...formulas.hybrid_matrix import extraneous_determinant, smallest_degree
from ...host.pari import require_pari
from ...model import System, Terms, at_zero
from ..costs.formula_costs import require_matrices, require_patience
from ..costs.kernel_costs import kernel_cost
from . import expansion, kernel, quotient
from .route import Case, Route, solve_by

_PLACES = [
    quotient.LONG_DETERMINANT,
    kernel.NUMBERS,
    kernel.EMPTY_SUPPORT,
    kernel.INTERPOLATION,
    expansion.BY_MINORS,
    quotient.SMALLEST,
]


def _own_case(case: Case, system: System) -> Case:
    """The kernel has other methods for two forms, and for linear ones."""
    is_hybrid = len(system.degrees) > 2 and max(system.degrees) > 1
    own = Case(system, case.options, case.solve, case.presentation, may_use_kernel=is_hybrid)
    if own.has_kernel():
        require_matrices(system, smallest_degree(system.degrees), own.shape.matrix_size())
    return own


def _may_be_zero_over_zero(system: System) -> bool:
    """Return whether the extraneous minor vanishes at one point. The kernel would then leave the formula."""
    require_pari()
    source = Random(0)
    while system.parameters:
        system = system.specialised(system.scalars(source.randrange(1, 1 << 16)))
    return not extraneous_determinant(system.forms(), system.degrees, smallest_degree(system.degrees))


def _run(case: Case) -> Terms:
    system, own = case.system, _own_case(case, case.system)
    if own.has_kernel() and _may_be_zero_over_zero(system):
        case.log("a perturbation")
        return at_zero(solve_by(_PLACES, _own_case(case, system.perturbed())))
    if kernel.NUMBERS.applies(own):
        integral, _, presentation = own.kernel_input
        require_patience(kernel_cost(integral, presentation.modulus).seconds, system, case.options)
    return solve_by(_PLACES, own)


HYBRID_MATRIX = Route(_run, lambda case: solve_by(_PLACES, _own_case(case, case.system)))
