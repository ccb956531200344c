"""Bezout's matrix of two polynomials, whose size is the larger degree.

Gelfand, Kapranov and Zelevinsky, "Discriminants, Resultants, and Multidimensional Determinants", chapter 12,
section 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from ..model import Element


def bezout_rows(f: Sequence[Element], g: Sequence[Element]) -> list[list[Element]]:
    """Return a matrix whose determinant is Res(f, g). Both have their constant first, and g is no longer.

    With h = x^(m - n) g, the first rows are the x^i g below h. Each of the others is F h - G f, where F and G
    are the first k coefficients of f and of h, so that its degree is below m.
    """
    m, gap, zero = len(f) - 1, len(f) - len(g), f[0].parent().zero()
    h = [zero] * gap + list(g)

    @cache
    def bracket(i: int, j: int) -> Element:
        return zero - bracket(j, i) if i < j else f[i] * h[j] - h[i] * f[j] if i > j else zero

    rows = [[zero] * i + list(g) + [zero] * (gap - 1 - i) for i in range(gap)]
    row = [zero] * m
    for i in range(m, gap, -1):
        row = [shifted + bracket(i, j) for j, shifted in enumerate([zero, *row[:-1]])]
        rows.append(row)
    return rows
