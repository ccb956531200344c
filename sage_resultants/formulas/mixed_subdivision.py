"""The lexicographic mixed subdivision of n + 1 supports in Z^n.

Write a point of the sum of their polytopes as a sum of one convex combination from each support, with the
lexicographically largest list of weights. The points of the supports that this uses are a cell. So the cells
are the optimal bases of a linear program, and the simplex method walks from one to the next. Sage has no
mixed subdivisions, and its mixed volumes take 2^n convex hulls.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import factorial, prod
from typing import NamedTuple

from ..model import Exponents

Supports = Sequence[Sequence[Exponents]]


class Cell(NamedTuple):
    """A sum of one simplex from each support, whose dimensions add up to n."""

    faces: list[list[Exponents]]
    volume: int  # of the parallelepiped on their edges
    slopes: list[list[list[int]]]  # the volume times the gradient of each point's weight

    def vertices(self) -> list[int]:
        """Return the supports that give a single point. A mixed cell has only one."""
        return [i for i, face in enumerate(self.faces) if len(face) == 1]

    def true_volume(self) -> float:
        return self.volume / prod(factorial(len(face) - 1) for face in self.faces)

    def lattice_points(self) -> Iterator[Exponents]:
        """Yield those of the cell moved by (e, e^2, ..., e^n), for an infinitesimal e."""
        origin = tuple(map(sum, zip(*(face[0] for face in self.faces))))
        edges = [[x - y for x, y in zip(a, face[0])] for face in self.faces for a in face[1:]]
        slopes = [slope for own in self.slopes for slope in own[1:]]
        # The weights of the edges at the lattice points, times the volume, are a group modulo the volume.
        group = {(0,) * len(edges)}
        for generator in zip(*slopes):
            coset = group
            while (coset := {self._moved(g, generator) for g in coset}).isdisjoint(group):
                group = group | coset
        ends = [0 if _stays_inside(slope) else self.volume for slope in slopes]
        limits = [self.volume - (not _stays_inside(own[0])) if len(own) > 1 else 0 for own in self.slopes]
        for element in group:
            weights = [weight or end for weight, end in zip(element, ends)]
            supply = iter(weights)
            if all(sum(next(supply) for _ in face[1:]) <= most for face, most in zip(self.faces, limits)):
                yield tuple(
                    x + sum(w * edge[j] for w, edge in zip(weights, edges)) // self.volume
                    for j, x in enumerate(origin)
                )

    def _moved(self, element: Exponents, step: Exponents) -> Exponents:
        return tuple((x + y) % self.volume for x, y in zip(element, step))


def _stays_inside(slope: list[int]) -> bool:
    """Return whether a weight that is zero becomes positive as the cell moves."""
    return next(filter(None, slope)) < 0


class _Tableau(NamedTuple):
    """Without fractions: each entry is over ``scale``. The last row has the reduced costs."""

    rows: list[list[int]]
    basis: list[int]
    scale: int

    def pivoted(self, row: int, column: int) -> _Tableau:
        sign = 1 if self.rows[row][column] > 0 else -1
        chosen = [sign * x for x in self.rows[row]]
        pivot = chosen[column]
        rows = [
            chosen if i == row else [(x * pivot - own[column] * y) // self.scale for x, y in zip(own, chosen)]
            for i, own in enumerate(self.rows)
        ]
        return _Tableau(rows, [*self.basis[:row], column, *self.basis[row + 1 :]], pivot)

    def least_ratio(self, pairs: dict[int, tuple[int, int]]) -> int | None:
        """Return the first key with the least quotient, of those with a positive denominator."""
        best = None
        for key, (numerator, denominator) in pairs.items():
            if denominator > 0 and (
                best is None or numerator * pairs[best][1] < pairs[best][0] * denominator
            ):
                best = key
        return best


def _first_tableau(points: list[tuple[int, Exponents]], n: int) -> _Tableau:
    """The columns are the points, the unit vectors of Z^n, and a right side."""
    count = len(points)
    rows = [[int(own == i) for own, _ in points] + [0] * (n + 1) for i in range(n + 1)]
    rows += [[a[j] for _, a in points] + [int(j == k) for k in range(n + 1)] for j in range(n)]
    # By Hadamard's bound, powers of this radix order all ratios as the lexicographic order does.
    radix = 8 * (1 + max(sum(x * x for x in a) for _, a in points)) ** (2 * n + 1)
    rows.append([-(radix ** (count - k)) for k in range(count)] + [0] * (n + 1))
    tableau = _Tableau(rows, [-1] * (2 * n + 1), 1)
    for row in range(2 * n + 1):
        tableau = tableau.pivoted(row, next(k for k in range(count) if tableau.rows[row][k]))
    for own in tableau.rows:
        own[-1] = tableau.scale
    while (column := next((k for k in range(count) if tableau.rows[-1][k] < 0), None)) is not None:
        order = sorted(range(2 * n + 1), key=tableau.basis.__getitem__)  # Bland's rule
        leaving = tableau.least_ratio({i: (tableau.rows[i][-1], tableau.rows[i][column]) for i in order})
        assert leaving is not None
        tableau = tableau.pivoted(leaving, column)
    return tableau


def mixed_subdivision(supports: Supports) -> list[Cell]:
    """The differences within the supports must span Q^n. The order of their points is that of the weights."""
    n, points = len(supports) - 1, [(i, a) for i, support in enumerate(supports) for a in support]
    waiting, cells = [_first_tableau(points, n)], []
    seen = {frozenset(waiting[0].basis)}
    while waiting:
        tableau = waiting.pop()
        cell = Cell([[] for _ in supports], tableau.scale, [[] for _ in supports])
        for row, (own, column) in enumerate(zip(tableau.rows, tableau.basis)):
            i, a = points[column]
            cell.faces[i].append(a)
            cell.slopes[i].append(own[len(points) : -1])
            ratios = {k: (tableau.rows[-1][k], -own[k]) for k in range(len(points)) if own[k] < 0}
            entering = tableau.least_ratio(ratios)
            if (
                entering is not None
                and (basis := frozenset({*tableau.basis, entering} - {column})) not in seen
            ):
                seen.add(basis)
                waiting.append(tableau.pivoted(row, entering))
        cells.append(cell)
    return cells
