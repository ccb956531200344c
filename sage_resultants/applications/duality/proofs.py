"""The proof, by substitution, that a form in the brackets vanishes on all tangent spaces."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ...host.basics import matrix
from ...host.exponents import require_exponent
from ...host.singular import ring_over
from ...model import Element
from ..chow.pluecker import Terms, brackets
from ..common.equations import moved
from ..common.groebner_bases import groebner_basis
from .components import Component


def _value(terms: Terms, values: Sequence[Element], basis: Sequence[Element]) -> Element:
    """Horner's rule, with a remainder after each product."""
    ring = values[0].parent()
    place = next((k for k, powers in enumerate(zip(*terms)) if any(powers)), None)
    if place is None:
        return ring(sum(terms.values()))
    by_power: dict[int, Terms] = {}
    for monomial, c in terms.items():
        by_power.setdefault(monomial[place], {})[monomial[place + 1 :]] = c
    total = ring.zero()
    for power in range(max(by_power), -1, -1):
        total = (total * values[place]).reduce(basis)
        if power in by_power:
            # The value that is done with stays in the list, to tell the ring.
            rest = {(0, *monomial): c for monomial, c in by_power[power].items()}
            total += _value(rest, values[place:], basis)
    return total


def vanishes_on_tangent_spaces(terms: Terms, component: Component, rows: int) -> bool:
    """Substitute the general matrix whose first row is tangent at a point, and whose others vanish there.

    The point has the coordinate ``fixed`` equal to 1, and the other rows are in echelon form.
    """
    count, width, forms = component.count, component.ring.ngens(), component.smooth_part.forms
    fixed = component.affine_coordinate(count)
    ring = ring_over(component.ring.base_ring(), width + len(forms) + (rows - 1) * count)
    indeterminates = iter(ring.gens()[width:])

    def affine(f: Element) -> Element:
        return moved(f, ring, [k if k < width and k != fixed else None for k in range(ring.ngens())])

    gradients = component.jacobian(forms, range(count))
    multipliers = [1, *islice(indeterminates, len(forms) - 1)]
    entries = [[sum(c * affine(g) for c, g in zip(multipliers, column)) for column in zip(*gradients)]]
    first = next(
        k for k in range(count) if k != fixed and not all(component.lies_in(g[k]) for g in gradients)
    )
    others = [k for k in range(count) if k not in (fixed, first)]
    for pivot in others[: rows - 1]:
        row = {pivot: ring.one(), **dict(zip(others[rows - 1 :], indeterminates))}
        row[fixed] = -sum(c * ring.gen(k) for k, c in row.items())
        entries.append([row.get(k, ring.zero()) for k in range(count)])

    basis = groebner_basis(ring, list(map(affine, component.forms)))
    minors = (
        matrix(ring, [[row[k] for k in label] for row in entries]).det() for label in brackets(count, rows)
    )
    values = [*(minor.reduce(basis) for minor in minors), *ring.gens()[count:width]]
    require_exponent(ring, max(map(sum, terms)) * max(value.degree() for value in values), "a substitution")
    return not _value(terms, values, basis)
