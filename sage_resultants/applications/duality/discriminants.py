"""The tangent spaces of a hypersurface, or of a curve that is a complete intersection, by a discriminant."""

from __future__ import annotations

from math import prod

from ...engine.dispatch import solve
from ...engine.invariants.discriminant import solve_discriminant
from ...host.basics import matrix
from ...host.children import in_child
from ...host.log import logger
from ...model import Element, Options, System, exact_quotient, own_terms, tower_of
from ..chow.chart import Chart
from ..chow.contents import primitive_part
from ..chow.pluecker import brackets
from ..chow.routes import chow_terms
from ..chow.scheme import Scheme
from ..common.equations import Equations
from ..common.factoring import irreducible_factors, squarefree_part
from .components import Component
from .restrictions import jacobian_without, restricted


def _chow_form_on(chart: Chart, equations: Equations, options: Options) -> Element:
    identity = [[int(i == j) for j in range(chart.rows)] for i in range(chart.rows)]
    rows = [[chart.entry(i, j) for j in range(chart.columns)] + identity[i] for i in range(chart.rows)]
    labels = brackets(chart.rows + chart.columns, chart.rows)
    minors = [matrix(chart.ring, [[row[k] for k in label] for row in rows]).det() for label in labels]
    values, (_, terms) = [*minors, *chart.ring.gens()[chart.size :]], chow_terms(equations, options)
    return sum(c * prod(map(pow, values, monomial)) for monomial, c in terms.items())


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


def tangent_form(component: Component, chart: Chart, options: Options) -> Element | None:
    """Return the equation of the chart's spaces that touch the component, if a discriminant finds it.

    The restriction is singular if the space is tangent or meets the singular locus. So the factors that
    do not come from that locus are the answer.
    """
    forms, equations = component.forms, component.equations
    # For other complete intersections, the resultant is far larger than what interpolation has to find.
    has_discriminant = len(forms) == component.codimension and 1 in (len(forms), component.dimension)
    if options.algorithm or not has_discriminant or max(equations.degrees) < 2:
        return None
    minors = matrix(component.ring, component.jacobian(forms, range(component.count))).minors(len(forms))
    locus = equations.with_polynomials([*forms, *minors])
    dimension = in_child(lambda: Scheme(locus).dimension)
    if dimension >= chart.rows:  # every space meets it
        return None
    logger.info("the discriminant of the restriction to a linear space")
    value = (_of_hypersurface if len(forms) == 1 else _of_curve)(component, chart, options)
    if not value:
        return None
    value = primitive_part(value, chart.size)
    if dimension == chart.rows - 1:
        through_locus = _chow_form_on(chart, locus, options)
        for factor in [] if through_locus.is_constant() else irreducible_factors(through_locus):
            while not value.reduce([factor]):
                value = exact_quotient(value, factor)
    if value.is_constant():
        return None
    # A factor is repeated only in a small characteristic, where general tangencies can be degenerate.
    may_repeat = 0 < chart.ring.characteristic() <= value.degree()
    return squarefree_part(value) if may_repeat else value
