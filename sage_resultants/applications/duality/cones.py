"""A cone has the dual of its base, inside the hyperplanes through its vertex."""

from __future__ import annotations

from ...model import Element, Exponents, own_terms
from ..chow.echelon import Kernel, Row
from ..common.groebner_bases import remainder
from .components import Component


def vertices_of(component: Component) -> dict[int, Row]:
    """Return a basis, free of the parameters, in which each vector is alone in the column that names it.

    The derivatives along a vertex keep the ideal. Taylor's formula gives the converse, above the degrees.
    """
    ring = component.ring
    if 0 < ring.characteristic() <= max(component.equations.degrees):
        return {}
    kernel = Kernel(ring, component.count)
    for form in component.forms:
        rows: dict[Exponents, dict[int, Element]] = {}
        for k, derivative in enumerate(component.gradient(form)):
            for monomial, c in zip(*own_terms(remainder(derivative, component.basis))):
                rows.setdefault(monomial, {})[k] = ring(c)
        for row in rows.values():
            if kernel.add(row) and not kernel.basis:
                return {}
    return kernel.basis
