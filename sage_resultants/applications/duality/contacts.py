"""The equations for a linear space and a point at which it touches a component.

Their solutions are irreducible. The generators are the unknowns, and then those of the spaces.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

from ...host.singular import ring_over
from ...model import Element
from ..chow.chart import Chart
from ..common.equations import Equations, moved
from .components import Component
from .restrictions import jacobian_without, restricted
from .vector_fields import Field


def with_hyperplanes(component: Component) -> Equations:
    """Without vector fields, the points where the tangents are no basis must be left out."""
    count, width, fields = component.count, component.ring.ngens(), component.fields
    ring = ring_over(component.ring.base_ring(), count + width)

    def lifted(polynomials: Sequence[Element]) -> list[Element]:
        return [moved(f, ring, [*range(count), *[None] * count, *range(count, width)]) for f in polynomials]

    forms, tangents, nonzero = component.smooth_part if fields is None else (component.forms, fields, [])
    contacts = [sum(map(mul, ring.gens()[count:], lifted(tangent))) for tangent in tangents]
    equations = Equations(ring, range(count), lifted(forms) + contacts, lifted(nonzero))
    return equations.substituted(ring.gen(component.affine_coordinate(count)), ring.one())


def with_gradients(component: Component, power: int) -> Equations:
    """The hyperplane's coordinates, each to this power, are a combination of gradients."""
    count, width, degree = component.count, component.ring.ngens(), component.equations.degree
    forms = sorted(component.independent_forms, key=degree)
    # Scaling the point scales a gradient that is not constant, so one such needs no weight.
    spare = len(forms) - (degree(forms[-1]) > 1)
    ring = ring_over(component.ring.base_ring(), spare + count + width)

    def lifted(f: Element) -> Element:
        return moved(f, ring, [*[None] * spare, *range(count), *[None] * count, *range(count, width)])

    weights, columns = [*ring.gens()[:spare], ring.one()], zip(*map(component.gradient, forms))
    graph = [
        u**power - sum(map(mul, weights, map(lifted, own)))
        for u, own in zip(ring.gens()[spare + count :], columns)
    ]
    return Equations(ring, range(spare + count), [*map(lifted, component.forms), *graph])


def _with_fields(component: Component, chart: Chart, fields: list[Field]) -> Equations:
    """A combination of the chart's rows is tangent. Its first weight is 1, as the variety is no cone."""
    spare, width = chart.rows - 1, chart.columns + chart.ring.ngens()
    ring = ring_over(chart.ring.base_ring(), spare + width)

    def lifted(form: Element) -> Element:
        return moved(restricted(form, chart), ring, [*[None] * spare, *range(width)])

    weights, entries = [ring.one(), *ring.gens()[:spare]], ring.gens()[spare + chart.columns :]
    hyperplane = [sum(map(mul, weights, entries[j :: chart.columns])) for j in range(chart.columns)] + weights
    contacts = [sum(map(mul, hyperplane, map(lifted, field))) for field in fields]
    equations = Equations(ring, range(spare + chart.columns), [*map(lifted, component.forms), *contacts])
    return equations.substituted(ring.gen(spare + component.affine_coordinate(chart.columns)), ring.one())


def with_complementary_spaces(component: Component, chart: Chart) -> Equations:
    if component.fields is not None:
        return _with_fields(component, chart, component.fields)
    part = component.smooth_part
    forms, nonzero = ([restricted(f, chart) for f in own] for own in (part.forms, part.nonzero))
    ring, fixed = forms[0].parent(), component.affine_coordinate(chart.columns)
    equations = Equations(ring, range(chart.columns), [*forms, jacobian_without(forms, fixed)], nonzero)
    return equations.substituted(ring.gen(fixed), ring.one())
