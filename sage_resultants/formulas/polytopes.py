"""The faces and the volume of a lattice polytope. Sage's polyhedra are not in every distribution."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import gcd
from operator import mul

from ..host.basics import QQ, ZZ, matrix
from ..model import Exponents

Face = frozenset[int]  # the positions of all the points on it


def _facets(rows: Sequence[Exponents]) -> list[Face]:
    """Return those of the cone over the rows, which span the space, by Motzkin's double description."""
    basis = matrix(QQ, rows).pivot_rows()
    inverse = ~matrix(QQ, [rows[i] for i in basis])
    columns = (inverse * inverse.denominator()).columns()
    normals = {frozenset(basis) - {i}: list(map(int, column)) for i, column in zip(basis, columns)}
    for i in (i for i in range(len(rows)) if i not in basis):
        heights = {facet: sum(map(mul, normal, rows[i])) for facet, normal in normals.items()}
        kept = [facet for facet in normals if heights[facet] > 0]
        lost = [facet for facet in normals if heights[facet] < 0]
        updated = {facet: normals[facet] for facet in kept}
        updated.update({facet | {i}: normals[facet] for facet in normals if not heights[facet]})
        for first, second in product(kept, lost):
            ridge = first & second
            if sum(ridge <= facet for facet in normals) == 2:  # the two are neighbours
                pairs = zip(normals[first], normals[second])
                normal = [heights[first] * b - heights[second] * a for a, b in pairs]
                updated[ridge | {i}] = [entry // gcd(*normal) for entry in normal]
        normals = updated
    return list(normals)


class Polytope:
    """The convex hull of distinct points that span their space. ``rows`` has each with a 1 in front."""

    def __init__(self, points: Sequence[Exponents]) -> None:
        self.rows = [(1, *point) for point in points]
        self.whole = frozenset(range(len(points)))
        self._facets = _facets(self.rows)

    def facets_of(self, face: Face) -> list[Face]:
        parts = {face & facet for facet in self._facets} - {face, frozenset()}
        return [part for part in parts if not any(part < other for other in parts)]

    def proper_faces(self) -> list[Face]:
        faces: list[Face] = []
        level = {self.whole}
        while level := {facet for face in level for facet in self.facets_of(face)}:
            faces += sorted(level, key=sorted)
        return faces

    def _simplices(self, face: Face) -> list[tuple[int, ...]]:
        """Triangulate by pulling: join the first point to each facet that does not hold it."""
        apex = min(face)
        if len(face) == 1:
            return [(apex,)]
        opposite = (facet for facet in self.facets_of(face) if apex not in facet)
        return [(apex, *simplex) for facet in opposite for simplex in self._simplices(facet)]

    def signed_volumes(self) -> list[int]:
        """Return the determinants of the simplices of the pulling triangulation."""
        simplices = self._simplices(self.whole)
        return [int(matrix(ZZ, [self.rows[i] for i in simplex]).det()) for simplex in simplices]


def normalised_volume(points: set[Exponents]) -> int:
    """The unit simplex has the volume 1, and points that do not span their space have 0."""
    rows = matrix(ZZ, [(1, *point) for point in points])
    if rows.rank() < rows.ncols():
        return 0
    return sum(map(abs, Polytope(sorted(points)).signed_volumes()))
