"""Solutions in QQbar: their coordinates are found apart, and put together one variable at a time.

Let l be a form in the variables so far, and x the next. A value a of l and a value b of x belong to one
solution only if c a + b is a value of c l + x; and always then, if no two such sums are equal.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, product

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import QQbar

from ...formulas.monomials import unit
from ...model import Element
from ..common.fields import Embedding
from .eigenvalues import Point
from .projections import Projections

_FIRST_BITS = 64


def _next_form(form: Sequence[int], c: int, j: int) -> list[int]:
    return [c * weight + (i == j) for i, weight in enumerate(form)]


def _algebraic_roots(polynomial: Element, embed: Embedding) -> list[tuple[Element, int]]:
    return [
        (root, power)
        for factor, power in (polynomial.factor() if polynomial.degree() > 0 else ())
        for root in (factor if embed is QQbar else factor.map_coefficients(embed, QQbar)).roots(QQbar, False)
    ]


def _owners(sums: Sequence[Element], values: Sequence[Element]) -> list[int] | None:
    """Return for each value the only sum that its interval meets, or None if one meets several."""
    owners = []
    for value in values:
        places = [k for k, candidate in enumerate(sums) if candidate.overlaps(value)]
        if len(places) != 1:
            return None
        owners.append(places[0])
    return owners


def _attempts() -> Iterator[tuple[int, int]]:
    """Yield multipliers with precisions. Only finitely many multipliers make two sums equal."""
    return ((2 * k + 3, _FIRST_BITS << k) for k in count())


def algebraic_solutions(projections: Projections, embed: Embedding) -> list[tuple[Point, int]]:
    """Return all the solutions in QQbar.

    Every value of the next form is one of the sums. If its interval meets just one of theirs, then just one
    pair gives it, so the match is proven without comparing algebraic numbers.
    """
    n = projections.ring.ngens()
    form: Sequence[int] = unit(0, n)
    partial = [((a,), a, power) for a, power in _algebraic_roots(projections(form), embed)]
    for j in range(1, n if partial else 0):
        coordinates = [b for b, _ in _algebraic_roots(projections(unit(j, n)), embed)]
        pairs = list(product(partial, coordinates))
        for c, bits in _attempts():
            values = _algebraic_roots(projections(_next_form(form, c, j)), embed)
            intervals = ComplexIntervalField(bits)
            sides = [c * intervals(a) for _, a, _ in partial], [intervals(b) for b in coordinates]
            owners = _owners([a + b for a, b in product(*sides)], [intervals(value) for value, _ in values])
            if owners is not None:
                form = _next_form(form, c, j)
                partial = [((*pairs[k][0][0], pairs[k][1]), *value) for k, value in zip(owners, values)]
                break
    return [(point, power) for point, _, power in partial]
