"""The smallest hybrid matrix in the kernel: once, or at the points of a grid of parameters."""

from __future__ import annotations

from math import inf
from typing import NoReturn

from ...host.basics import ZZ
from ...host.resources import fits_in_memory
from ...model import Terms
from ..costs import cutoffs
from ..costs.formula_costs import require_patience
from ..costs.steps import ForeseenError
from ..modular.evaluation import evaluate_in_kernel, has_pieces
from ..modular.forecast import kernel_step
from ..rings.lifts import solve_over_integers
from .route import Case, Route


def _foresee(case: Case) -> NoReturn:
    integral, _, presentation = case.kernel_input
    raise ForeseenError(kernel_step(integral, presentation.modulus, case.options))


def _takes_numbers(case: Case) -> bool:
    if case.system.parameters or not case.has_kernel():
        return False
    is_long = case.system.scalars is ZZ and case.kernel_input.system.bound_in_bits() > cutoffs.DIRECT_BITS
    return not (is_long and case.shape.matrix_size() <= cutoffs.DIRECT_ROWS)


def _evaluate(case: Case) -> Terms | None:
    case.log("the kernel")
    return evaluate_in_kernel(case.kernel_input, case.options)


def _zero(case: Case) -> Terms:
    case.log("zero, by its degree bounds")
    return {}


def fits_grid(case: Case) -> bool:
    if not case.can_interpolate:
        return False
    seconds, memory = case.prospects.interpolation
    return seconds < inf and fits_in_memory(memory)


def _interpolate(case: Case) -> Terms:
    system, options, seconds = case.system, case.options, case.prospects.interpolation.seconds
    if seconds > cutoffs.OBVIOUS_SECONDS:
        require_patience(seconds, system, options)
        options.before_long_step(seconds)
    case.log("interpolation at about %d points, for %.2g s", case.prospects.points, seconds)
    terms = evaluate_in_kernel(case.kernel_input, options)
    if terms is None:
        return solve_over_integers(system, case.kernel_input.presentation, options, case.solve)
    return terms


def _has_begun(case: Case) -> bool:
    """The pieces of a checkpoint are never wasted, even if a later release would take another route."""
    if case.options.job.path is None or not (fits_grid(case) or _takes_numbers(case)):
        return False
    return has_pieces(case.kernel_input, case.options)


def _resume(case: Case) -> Terms | None:
    return (_interpolate if case.system.parameters else _evaluate)(case)


RESUMED = Route(_resume, _foresee, _has_begun)
NUMBERS = Route(_evaluate, _foresee, _takes_numbers)
EMPTY_SUPPORT = Route(
    _zero, _zero, lambda case: case.can_interpolate and not case.kernel_input.system.support
)
INTERPOLATION = Route(_interpolate, _foresee, fits_grid, lambda case: case.prospects.interpolation.seconds)
