"""The proof, by substitution, that a form in the brackets vanishes on all tangent spaces."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import islice

from ...host.children import in_child
from ...host.exponents import require_exponent
from ...host.singular import ring_over
from ...model import Element
from ..chow.pluecker import Terms, brackets
from ..chow.values import value_at
from ..common.equations import moved
from .components import Component
from .restrictions import determinant

_SHORT_TERMS = 500  # with longer partial sums, the steps are worth a fork


class _LongError(Exception):
    pass


def vanishes_on_tangent_spaces(
    terms: Terms, component: Component, rows: int, reminder: tuple[float, Callable[[], None]] | None = None
) -> bool:
    """Substitute the general matrix whose first row is tangent at a point, and whose others vanish there.

    The point has the coordinate ``fixed`` equal to 1, and the other rows are in echelon form.
    """
    count, width, forms = component.count, component.ring.ngens(), component.independent_forms
    fixed = component.affine_coordinate(count)
    ring = ring_over(component.ring.base_ring(), width + len(forms) + (rows - 1) * count)
    indeterminates = iter(ring.gens()[width:])

    def affine(f: Element) -> Element:
        return moved(f, ring, [k if k < width and k != fixed else None for k in range(ring.ngens())])

    gradients = list(map(component.gradient, forms))
    multipliers = [1, *islice(indeterminates, len(forms) - 1)]
    tangent: list[Element] = [sum(c * affine(g) for c, g in zip(multipliers, own)) for own in zip(*gradients)]
    entries = [tangent]
    first = next(
        k for k in range(count) if k != fixed and not all(component.lies_in(g[k]) for g in gradients)
    )
    others = [k for k in range(count) if k not in (fixed, first)]
    for pivot in others[: rows - 1]:
        row = {pivot: ring.one(), **dict(zip(others[rows - 1 :], indeterminates))}
        row[fixed] = -sum(c * ring.gen(k) for k, c in row.items())
        entries.append([row.get(k, ring.zero()) for k in range(count)])

    basis, labels = list(map(affine, component.affine_basis)), brackets(count, rows)
    degree = max(g.degree() for g in tangent) + rows + 1  # the other rows bring one coordinate at most
    require_exponent(ring, max(map(sum, terms)) * degree, "a substitution")

    @cache
    def value(k: int) -> Element:
        if k >= len(labels):
            return ring.gen(count + k - len(labels))
        return determinant([[row[j] for j in labels[k]] for row in entries]).reduce(basis)

    def if_short(f: Element) -> Element:
        if f.number_of_terms() > _SHORT_TERMS:
            raise _LongError
        return f.reduce(basis)

    with suppress(_LongError):
        if max(g.number_of_terms() for g in tangent) <= _SHORT_TERMS:
            return not value_at(terms, value, ring, if_short)
    return in_child(lambda: not value_at(terms, value, ring, lambda f: f.reduce(basis)), reminder)
