"""Other forms of fields and of algebraic numbers, by way of the plain field."""

from sage.rings.qqbar import number_field_elements_from_algebraics

from ...host.basics import GF, QQ
from ...model import Options, System, Terms, map_terms
from ..costs import cutoffs
from ..shapes.shape import shape_of
from . import Solver


def solve_over_order(system: System, options: Options, solve: Solver) -> Terms:
    return map_terms(solve(system.mapped(system.scalars.number_field()), options), system.scalars)


def solve_over_prime_field(system: System, options: Options, solve: Solver) -> Terms:
    """For prime fields that Sage holds as extensions of degree 1. Singular crashes on those."""
    field = GF(system.scalars.order())
    return map_terms(solve(system.mapped(field, lambda c: field(c.polynomial()[0])), options), system.scalars)


def solve_over_relative_field(system: System, options: Options, solve: Solver) -> Terms:
    absolute = system.scalars.absolute_field("generator")
    from_absolute, to_absolute = absolute.structure()
    return map_terms(solve(system.mapped(absolute, to_absolute), options), from_absolute)


def suits_lazy_numbers(system: System) -> bool:
    """Return whether a common field would take Sage longer to find than its lazy arithmetic takes."""
    if len(system.degrees) == 1 or not min(system.degrees) or not all(system.exponents):
        return False
    if not system.parameters and shape_of(system.degrees).matrix_size() <= cutoffs.LAZY_ROWS:
        return True
    generator = system.scalars.one()
    for number in (c for form in system.coefficients for c in form if c.degree() > 1):
        field, _, embedding = number_field_elements_from_algebraics([generator, number])
        generator = system.scalars(embedding(field.gen()))
        if field.degree() > cutoffs.LARGEST_COMMON_DEGREE:
            return True
    return False


def solve_in_common_field(system: System, options: Options, solve: Solver) -> Terms:
    ring, numbers = system.scalars, [c for form in system.coefficients for c in form]
    if all(number.degree() == 1 for number in numbers):
        return map_terms(solve(system.mapped(QQ), options), ring)
    field, elements, embedding = number_field_elements_from_algebraics(numbers)
    supply = iter(elements)
    exact = system.with_coefficients(field, [[next(supply) for _ in form] for form in system.coefficients])
    return map_terms(solve(exact, options), lambda value: ring(embedding(value)))
