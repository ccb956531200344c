"""Rings of algebraic numbers, by way of an absolute number field."""

from __future__ import annotations

from sage.rings.qqbar import number_field_elements_from_algebraics
from sage.rings.rational_field import QQ

from ..._options import Options
from ..._system import System
from ..._terms import map_terms
from ..._types import Terms
from ..twin import twin_resultant
from . import Solver

_LARGEST_COMMON_DEGREE = 16  # finding larger fields takes Sage longer than lazy arithmetic does


def solve_over_order(system: System, options: Options, solve: Solver) -> Terms:
    return map_terms(solve(system.mapped(system.scalars.number_field()), options), system.scalars)


def solve_over_relative_field(system: System, options: Options, solve: Solver) -> Terms:
    absolute = system.scalars.absolute_field("generator")
    from_absolute, to_absolute = absolute.structure()
    return map_terms(solve(system.mapped(absolute, to_absolute), options), from_absolute)


def solve_over_algebraic_numbers(system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    numbers = [c for form in system.coefficients for c in form]
    generator, degree = ring.one(), 1
    for number in numbers:
        if number.degree() > 1:
            field, _, embedding = number_field_elements_from_algebraics([generator, number])
            generator, degree = ring(embedding(field.gen())), field.degree()
            if degree > _LARGEST_COMMON_DEGREE and len(system.degrees) > 1 and min(system.degrees):
                return twin_resultant(system, options.algorithm)
    if degree == 1:
        return map_terms(solve(system.mapped(QQ), options), ring)
    field, elements, embedding = number_field_elements_from_algebraics(numbers)
    supply = iter(elements)
    exact = system.with_coefficients(field, [[next(supply) for _ in form] for form in system.coefficients])
    return map_terms(solve(exact, options), lambda value: ring(embedding(value)))
