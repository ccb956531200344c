"""The discriminant of a form: the resultant of its partial derivatives, over a power of its degree.

The quotient is a polynomial over Z in the form's coefficients. Where the degree cannot be cancelled in
the scalars, the form is lifted before it is differentiated, by the handlers that lift resultants.
"""

from __future__ import annotations

from ...formulas.monomials import times_variable
from ...host.resources import require_memory
from ...model import Options, System, Terms
from ..dispatch import solve
from ..rings import Solver
from ..rings.lifts import solve_lifted
from ..rings.presentations import presentation_of
from .lifting import cancels, divided, solve_invariant
from .specialisation import by_recurrence


def _partial_derivatives(form: System, n: int) -> System:
    forms = ([(times_variable(e, j, -1), e[j] * c) for e, c in form.terms(0) if e[j]] for j in range(n))
    partials = System.from_terms(form.scalars, [form.degrees[0] - 1] * n, forms, form.parameters)
    partials.home = form.home
    return partials


def divisor(degree: int, variables: int) -> int:
    """Return Res(partials) / discriminant. The sign for binary forms gives b^2 - 4ac."""
    power = ((degree - 1) ** variables - (-1) ** variables) // degree
    require_memory(power * degree.bit_length() // 2, "the digits of this discriminant")
    return (-1 if variables == 2 and degree % 4 > 1 else 1) * degree**power


def solve_discriminant(system: System, variables: int, options: Options) -> Terms:
    """Return the discriminant of a system that is one form, of degree 2 or more, in so many variables."""
    degree = system.degrees[0]

    def compute(form: System, options: Options, solve_lift: Solver) -> Terms:
        if not cancels(degree, form.scalars):
            return solve_lifted(form, options, solve_lift, presentation_of(form.scalars))
        number, partials = divisor(degree, variables), _partial_derivatives(form, variables)
        if variables == 2 and (terms := by_recurrence(form, partials, options)) is not None:
            return terms
        return divided(solve(partials, options), form.scalars, number)

    return solve_invariant(system, [variables * (degree - 1) ** (variables - 1)], options, compute)
