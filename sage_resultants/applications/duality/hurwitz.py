"""The Hurwitz form: the linear spaces of complementary dimension that are tangent to a variety."""

from __future__ import annotations

from math import comb, prod

from ...host.children import in_child
from ...model import Element, Options
from ..chow.chart import Chart
from ..chow.pluecker import Terms, brackets, from_chart
from ..chow.scheme import Scheme
from ..common.equations import Equations
from ..common.factoring import common_divisor
from .components import Component, components_of
from .discriminants import tangent_form
from .images import image_ideal
from .proofs import vanishes_on_tangent_spaces
from .restrictions import jacobian_without, restricted


def _tangency_equations(component: Component, chart: Chart) -> Equations:
    """The generators are the coordinates on the linear space, and then those of the chart."""
    part = component.smooth_part
    forms, nonzero = ([restricted(f, chart) for f in own] for own in (part.forms, part.nonzero))
    ring, fixed = forms[0].parent(), component.affine_coordinate(chart.columns)
    equations = Equations(ring, range(chart.columns), [*forms, jacobian_without(forms, fixed)], nonzero)
    return equations.substituted(ring.gen(fixed), ring.one())


def _in_brackets(polynomial: Element, chart: Chart) -> Terms:
    """A bracket can have a high degree on the chart. That leaves a power of the last one to divide out."""
    last = comb(chart.rows + chart.columns, chart.rows) - 1
    terms = from_chart(polynomial, chart, polynomial.degree())
    surplus = min(m[last] for m in terms)
    return {(*m[:last], m[last] - surplus, *m[last + 1 :]): c for m, c in terms.items()}


def _on_chart(component: Component, chart: Chart, options: Options) -> Element:
    if all(degree == 1 for degree in component.equations.degrees):
        return chart.ring.one()
    value = tangent_form(component, chart, options)
    if value is not None:
        return value

    def vanishes(polynomial: Element) -> bool:
        return vanishes_on_tangent_spaces(_in_brackets(polynomial, chart), component, chart.rows)

    # The tangent spaces are irreducible, so the gcd is their equation, or 1 if they form no hypersurface.
    generators = image_ideal(_tangency_equations(component, chart), vanishes, options)
    value = chart.ring(common_divisor(generators))
    characteristic = chart.ring.characteristic()
    if value.is_constant() and 0 < characteristic <= in_child(lambda: Scheme(component.equations).degree):
        # As for a conic in characteristic 2, all tangent spaces may lie outside the chart.
        raise ValueError(
            f"ideal has a component whose tangent spaces degenerate in characteristic {characteristic}; "
            "change the coordinates, or use a larger characteristic"
        )
    return value


def hurwitz_terms(equations: Equations, options: Options) -> tuple[int, Terms]:
    """Return one less than the dimension, and the form up to a constant."""
    options.job.step("components")
    components, count = components_of(equations), len(equations.variables)
    dimension = max((component.dimension for component in components), default=-1)
    if dimension < 1:
        raise ValueError(
            f"ideal defines {'finitely many points' if components else 'the empty variety'}; "
            "a Hurwitz form needs a dimension of 1 or more"
        )
    brackets(count, dimension)  # refuses too many, before the work
    chart = Chart(equations, count - dimension)
    factors = [_on_chart(part, chart, options) for part in components if part.dimension == dimension]
    value = prod({factor * ~factor.lc() for factor in factors})
    options.job.step("Pluecker coordinates")
    return dimension - 1, _in_brackets(value, chart)
