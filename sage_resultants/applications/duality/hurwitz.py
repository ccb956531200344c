"""The Hurwitz form: the linear spaces of complementary dimension that are tangent to a variety."""

from __future__ import annotations

from functools import cache, partial
from math import comb, prod

from ...formulas.monomials import times_variable
from ...model import Element, Options
from ..chow.chart import Chart
from ..chow.pluecker import Terms, brackets, from_chart, product_of
from ..chow.span import Span
from ..common.equations import Equations, moved
from ..common.factoring import common_divisor
from .components import Component, components_of
from .contacts import with_complementary_spaces
from .discriminants import tangent_form
from .images import image_ideal, interpolated_equation, prepare, projected


def _in_brackets(polynomial: Element, chart: Chart) -> Terms:
    """A bracket can have a high degree on the chart. That leaves a power of the last one to divide out."""
    last = comb(chart.rows + chart.columns, chart.rows) - 1
    terms = from_chart(polynomial, chart, polynomial.degree())
    surplus = min(m[last] for m in terms)
    return {(*m[:last], m[last] - surplus, *m[last + 1 :]): c for m, c in terms.items()}


def _on_one_chart(component: Component, options: Options) -> Terms:
    """Return the form, or 1 if its zeros are all that the chart leaves out."""
    chart = Chart(component.equations, component.count - component.dimension)
    in_brackets = cache(partial(_in_brackets, chart=chart))  # for the proof, and then for the result
    value = tangent_form(component, chart, options) if component.codimension else chart.ring.one()
    if value is None:
        equations = with_complementary_spaces(component, chart)
        value = interpolated_equation(equations, component, chart.rows, in_brackets, options)
    if value is None:
        # The tangent spaces are irreducible, so the gcd is their equation, or 1 if they form no hypersurface.
        value = common_divisor(list(map(chart.ring, image_ideal([lambda: projected(equations)], options))))
    options.job.step("Pluecker coordinates")
    return in_brackets(chart.ring(value))


def _is_constant(terms: Terms) -> bool:
    return not any(map(any, terms))


def _lies_outside(component: Component, options: Options) -> bool:
    """Return whether the tangent spaces, which are no hypersurface on the chart, are all that it leaves out.

    That takes a small characteristic, as for a conic modulo 2. Another chart then has them.
    """
    ring, last = component.ring, component.count - 1
    if not 0 < ring.characteristic() <= prod(component.equations.degrees):
        return False
    places = [last, *range(1, last), 0, *range(last + 1, ring.ngens())]
    exchanged = component.equations.with_polynomials([moved(f, ring, places) for f in component.forms])
    return not _is_constant(_on_one_chart(Component(exchanged), options))


def _largest(components: list[Component]) -> list[Component]:
    dimension = max((component.dimension for component in components), default=-1)
    return [component for component in components if component.dimension == dimension]


def _no_form(subject: str) -> ValueError:
    return ValueError(f"ideal defines {subject}; a Hurwitz form needs a dimension of 1 or more")


def _of_component(component: Component, options: Options) -> Terms:
    if 1 in component.equations.degrees:
        return hurwitz_terms(component.equations, options)[1]
    terms = _on_one_chart(component, options)
    if _is_constant(terms) and component.codimension and _lies_outside(component, options):
        last = comb(component.count, component.dimension) - 1
        return {times_variable(monomial, last): c for monomial, c in terms.items()}
    return terms


def hurwitz_terms(equations: Equations, options: Options) -> tuple[int, Terms]:
    """Return one less than the dimension, and the form up to a constant."""
    count = len(equations.variables)
    if 1 in equations.degrees:
        span = Span(equations)
        if not span.basis:
            raise _no_form("the empty variety")
        index, terms = hurwitz_terms(span.inside, options)
        return index, span.form_outside(terms, index + 1)

    def prepare_largest(components: list[Component]) -> None:
        for part in _largest(components):
            if part.dimension and 1 not in part.equations.degrees:
                brackets(count, part.dimension)  # refuses too many, before the work
                prepare(part, part.dimension, options)

    options.job.step("components")
    components = _largest(components_of(equations, prepare_largest))
    if not components or not components[0].dimension:
        raise _no_form("finitely many points" if components else "the empty variety")
    rows, factors = components[0].dimension, [(_of_component(part, options), 1) for part in components]
    return rows - 1, product_of(factors, equations.ring.base_ring(), brackets(count, rows))
