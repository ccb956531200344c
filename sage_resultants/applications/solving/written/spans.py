"""Linear algebra in a field of matrices."""

from __future__ import annotations

from collections.abc import Sequence

from ....host.basics import PolynomialRing
from ....model import Element, Matrix


class Span:
    """Independent elements of a field of matrices, in echelon form. The first row determines a matrix."""

    def __init__(self, rows: Sequence[tuple[int, Element, list[Element]]] = ()) -> None:
        self.rows = list(rows)  # a pivot, its row, and the combination of the elements that gives the row

    def _reduced(self, element: Matrix) -> tuple[Element, list[Element]]:
        rest, combination = element.row(0), [element.base_ring().zero()] * len(self.rows)
        for pivot, row, own in self.rows:
            if c := rest[pivot]:
                rest = rest - c * row
                combination[: len(own)] = [a + c * b for a, b in zip(combination, own)]
        return rest, combination

    def combination(self, element: Matrix) -> list[Element] | None:
        rest, combination = self._reduced(element)
        return None if rest else combination

    def add(self, element: Matrix) -> None:
        rest, combination = self._reduced(element)
        pivot = max(k for k, c in enumerate(rest) if c)
        scale = ~rest[pivot]
        self.rows.append((pivot, rest * scale, [*(-c * scale for c in combination), scale]))


def minimal_polynomial(element: Matrix) -> Element:
    span, power = Span(), element.parent().one()
    while (combination := span.combination(power)) is None:
        span.add(power)
        power = power * element
    return PolynomialRing(element.base_ring(), "t")([*(-c for c in combination), 1])
