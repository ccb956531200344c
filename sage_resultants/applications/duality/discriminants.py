"""The tangent spaces of a hypersurface, or of a curve that is a complete intersection, by a discriminant."""

from __future__ import annotations

from math import prod

from ...engine.dispatch import solve
from ...engine.invariants.discriminant import solve_discriminant
from ...host.children import polynomials_from_child
from ...host.log import logger
from ...model import Element, Options, System, exact_quotient, own_terms, tower_of
from ..chow.chart import Chart
from ..chow.contents import primitive_part
from ..common.factoring import common_divisor, squarefree_part
from .components import Component
from .restrictions import jacobian_without, restricted

_EXTRANEOUS_SHARE = 1 / 3  # of the degree; beyond it, interpolating the answer alone is quicker


def _of_hypersurface(component: Component, chart: Chart, options: Options) -> Element:
    terms = zip(*own_terms(restricted(component.forms[0], chart)))
    form = System.from_terms(chart.ring.base_ring(), component.equations.degrees, [terms], chart.ring.ngens())
    return tower_of(chart.ring).element(solve_discriminant(form, chart.columns, options))


def _of_curve(component: Component, chart: Chart, options: Options) -> Element:
    """By Euler's relation, the Jacobian without one coordinate also vanishes where that coordinate does."""
    forms, degrees = [restricted(f, chart) for f in component.forms], component.equations.degrees
    fixed = component.affine_coordinate(chart.columns)

    def resultant_with(last: Element, degree: int) -> Element:
        terms = (zip(*own_terms(f)) for f in (*forms, last))
        system = System.from_terms(chart.ring.base_ring(), [*degrees, degree], terms, chart.ring.ngens())
        return tower_of(chart.ring).element(solve(system, options))

    multiple = resultant_with(jacobian_without(forms, fixed), sum(degrees) - len(degrees))
    return exact_quotient(multiple, resultant_with(forms[0].parent().gen(fixed), 1))


def suits_discriminant(component: Component, rows: int, options: Options) -> bool:
    """Return whether to take one, for the spaces that so many linear forms cut out."""
    degrees, dimension = component.equations.degrees, component.dimension
    # For other complete intersections, the resultant is far larger than what interpolation has to find.
    has_discriminant = len(degrees) == component.codimension and 1 in (len(degrees), dimension)
    if options.algorithm or not has_discriminant or not dimension:
        return False
    locus = component.singularities
    if locus.dimension != rows - 1:
        return locus.dimension < rows  # or else every space meets it
    if rows == dimension:  # for a binary form or a curve, even a large multiple is quicker than a proof
        return True
    degree = prod(degrees) * (sum(degrees) - len(degrees)) ** (dimension + 1 - rows)
    return 2 * locus.degree <= _EXTRANEOUS_SHARE * degree


def _simple_factors(f: Element) -> Element:
    once = squarefree_part(f)
    return exact_quotient(once, common_divisor([once, exact_quotient(f, once)]))


def tangent_form(component: Component, chart: Chart, options: Options) -> Element | None:
    """Return the equation of the chart's spaces that touch the component, if a discriminant finds it.

    The restriction is singular if the space is tangent or meets the singular locus. A general tangency
    counts once, by biduality, and a singular point at least twice, by Teissier's formula for the class.
    """
    if not suits_discriminant(component, chart.rows, options):
        return None
    logger.info("the discriminant of the restriction to a linear space")
    value = (_of_hypersurface if len(component.forms) == 1 else _of_curve)(component, chart, options)
    if not value:
        return None
    value = primitive_part(value, chart.size)
    # Only in a small characteristic can general tangencies be degenerate, and count several times.
    may_repeat = 0 < chart.ring.characteristic() <= value.degree()
    if component.singularities.dimension < chart.rows - 1:
        value = squarefree_part(value) if may_repeat else value
    elif may_repeat:
        return None
    else:
        (value,) = polynomials_from_child(chart.ring, lambda: [_simple_factors(value)])
    return None if value.is_constant() else value
