"""The dual variety: the projection of the pairs of a smooth point and a hyperplane that is tangent there."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import prod
from typing import Any

from ...calls.call import Call
from ...host.children import polynomials_from_child
from ...host.exponents import composed
from ...host.singular import ring_over
from ...model import Element, Home, Options, Ring, own_terms, term_dictionary
from ..chow.chart import Chart
from ..chow.echelon import Row
from ..chow.forms import Projective
from ..chow.pluecker import Terms
from ..chow.span import Span
from ..common import fields
from ..common.coefficients import normalised
from ..common.equations import Equations, moved
from ..common.groebner_bases import groebner_basis, has_low_degrees, remainder
from .components import Component, components_of
from .cones import vertices_of
from .contacts import with_gradients, with_hyperplanes
from .defects import seems_defective
from .discriminants import tangent_form
from .images import image_ideal, interpolated_equation, prepare, projected


def _has_fixed_span(equations: Equations) -> bool:
    """With a parameter in the linear forms, generators would gain zeros at special values of it."""
    count, pairs = len(equations.variables), zip(equations.polynomials, equations.degrees)
    linear = [f for f, degree in pairs if degree == 1]
    return bool(linear) and not any(any(f.degrees()[count:]) for f in linear)


def _through_span(equations: Equations, options: Options) -> list[list[Element]]:
    """A hyperplane is tangent if its restriction to the span is."""
    span, ring = Span(equations), equations.ring
    values = [sum(c.lc() * ring.gen(k) for k, c in vector.items()) for vector in span.basis]
    values += ring.gens()[span.count :]
    duals = _duals(span.inside, options) if span.basis else []
    return [[composed(g, values) for g in dual] for dual in duals]


def _of_cone(component: Component, vertices: dict[int, Row], options: Options) -> list[Element]:
    ring = component.ring
    kept = [k for k in range(ring.ngens()) if k not in vertices]
    smaller = ring_over(ring.base_ring(), len(kept))
    terms = (zip(*own_terms(f)) for f in component.forms)
    forms = [
        moved(ring({m: c for m, c in own if not any(m[k] for k in vertices)}), smaller, kept) for own in terms
    ]
    # The base is irreducible, or empty if the cone is its own vertex.
    duals = _duals(Equations(smaller, range(component.count - len(vertices)), forms), options)
    places = [kept.index(k) if k in kept else None for k in range(ring.ngens())]
    linear = [sum(c * ring.gen(k) for k, c in vertex.items()) for vertex in vertices.values()]
    return linear + [moved(g, ring, places) for dual in duals for g in dual]


def _by_gradients(component: Component) -> list[Terms]:
    """High degrees are homogenised for a basis. For a hypersurface, powers do that at no cost.

    Only those powers then occur in the basis.
    """
    equations, count, degrees = with_gradients(component, 1), component.count, component.equations.degrees
    if len(degrees) > 1 or degrees[0] < 3 or has_low_degrees(equations.polynomials):
        return projected(equations)
    power = degrees[0] - 1
    return [
        {(*(e // power for e in m[:count]), *m[count:]): c for m, c in terms.items()}
        for terms in projected(with_gradients(component, power))
    ]


def _of_component(component: Component, options: Options) -> list[Element]:
    equations, ring, count = component.equations, component.ring, component.count
    if not component.codimension:  # only the zero form vanishes on the whole space
        return list(ring.gens()[:count])
    if _has_fixed_span(equations):
        return _through_span(equations, options)[0]
    if vertices := vertices_of(component):
        return _of_cone(component, vertices, options)
    value = tangent_form(component, Chart(equations, count - 1), options)
    if value is None:
        if not seems_defective(equations):
            value = interpolated_equation(with_hyperplanes(component), component, 1, term_dictionary, options)
        ways = [lambda: _by_gradients(component), lambda: projected(with_hyperplanes(component))]
        return list(map(ring, [value] if value else image_ideal(ways, options)))
    terms = [(m[: count - 1], m[count - 1 :], c) for m, c in zip(*own_terms(value))]
    degree = max(sum(affine) for affine, _, _ in terms)
    return [ring({(*affine, degree - sum(affine), *rest): c for affine, rest, c in terms})]


def _duals(equations: Equations, options: Options) -> list[list[Element]]:
    """Return for each component the ideal of the linear forms that are tangent to it."""
    if _has_fixed_span(equations):
        return _through_span(equations, options)

    def prepare_all(components: list[Component]) -> None:
        for part in components:
            if not _has_fixed_span(part.equations) and not vertices_of(part):
                prepare(part, 1, options)

    options.job.step("components")
    return [_of_component(part, options) for part in components_of(equations, prepare_all)]


def _dual_ideal(equations: Equations, options: Options) -> list[Element]:
    ring = equations.ring
    # No hyperplane is tangent to the whole space.
    duals = _duals(equations, options) if equations.polynomials else []
    if all(len(dual) == 1 for dual in duals):
        return [prod({g * ~g.lc() for (g,) in duals}, start=ring.one())]

    def generators() -> list[Element]:
        union = reduce(lambda first, second: first.intersection(second), map(ring.ideal, duals))
        # The reduced basis does not depend on the route. Keep what the earlier members do not generate.
        kept: list[Element] = []
        basis: list[Element] = []
        for g in sorted(groebner_basis(ring, union.gens()), key=lambda g: g.lm()):
            if remainder(g, basis):
                kept.append(g)
                basis = groebner_basis(ring, [*basis, g])
        return kept

    return polynomials_from_child(ring, generators)


def _in_ring(ring: Ring, entries: Sequence[Any], variables: Any, options: Options) -> list[Element]:
    given = Projective(ring, entries, variables, options)
    home, generators = Home(given.tower, tuple(range(given.tower.count))), []
    order = [*given.chosen, *given.others]
    for g in _dual_ideal(given.equations, options):
        form = given.restored({m[: given.width]: c for m, c in zip(*own_terms(g))})
        generators += normalised(
            [{tuple(m[order.index(k)] for k in home.places): c for m, c in form.items()}], home
        )
    return generators


def dual_of(call: Call, options: Options) -> Any:
    if call.symbolic is None:
        return call.ring.ideal(_in_ring(call.ring, call.polynomials, call.variables, options))
    symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
    if not polynomials:
        raise ValueError("ideal is an empty list; pass [0] and variables= for the whole space")
    generators = _in_ring(polynomials[0].parent(), polynomials, call.variables, options)
    return [fields.symbolic_equation(g, symbols, call.symbolic) for g in generators]
