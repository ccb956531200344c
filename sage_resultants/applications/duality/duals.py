"""The dual variety: the projection of the pairs of a smooth point and a hyperplane that is tangent there."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import prod
from typing import Any

from ...calls.call import Call
from ...host.basics import matrix
from ...host.children import polynomials_from_child
from ...host.singular import ring_over
from ...model import Element, Home, Options, Ring, own_terms, term_dictionary
from ..chow.chart import Chart
from ..chow.forms import Projective
from ..common import fields
from ..common.coefficients import normalised
from ..common.equations import Equations, moved
from ..common.groebner_bases import groebner_basis, remainder
from .components import Component, components_of
from .discriminants import tangent_form
from .images import image_ideal
from .proofs import vanishes_on_tangent_spaces


def _conormal_equations(component: Component) -> Equations:
    """The generators are the point, the hyperplane, and the parameters."""
    count, width, part = component.count, component.ring.ngens(), component.smooth_part
    ring = ring_over(component.ring.base_ring(), count + width)

    def lifted(polynomials: Sequence[Element]) -> list[Element]:
        return [moved(f, ring, [*range(count), *[None] * count, *range(count, width)]) for f in polynomials]

    # The hyperplane is a combination of the gradients if it raises the rank of none of these matrices.
    minors = []
    for columns in ([*part.columns, k] for k in range(count) if k not in part.columns):
        gradients = map(lifted, component.jacobian(part.forms, columns))
        minors.append(matrix(ring, [*gradients, [ring.gen(count + k) for k in columns]]).det())
    equations = Equations(ring, range(count), lifted(part.forms) + minors, lifted(part.nonzero))
    return equations.substituted(ring.gen(component.affine_coordinate(count)), ring.one())


def _of_component(component: Component, options: Options) -> list[Element]:
    ring, count = component.ring, component.count
    value = tangent_form(component, Chart(component.equations, count - 1), options) if count > 2 else None
    if value is None:

        def vanishes(form: Element) -> bool:
            return vanishes_on_tangent_spaces(term_dictionary(form), component, 1)

        return list(map(ring, image_ideal(_conormal_equations(component), vanishes, options)))
    terms = [(m[: count - 1], m[count - 1 :], c) for m, c in zip(*own_terms(value))]
    degree = max(sum(affine) for affine, _, _ in terms)
    return [ring({(*affine, degree - sum(affine), *rest): c for affine, rest, c in terms})]


def _dual_ideal(equations: Equations, options: Options) -> list[Element]:
    ring = equations.ring
    options.job.step("components")
    # No hyperplane is tangent to the whole space.
    duals = [_of_component(part, options) for part in components_of(equations) if part.codimension]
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
