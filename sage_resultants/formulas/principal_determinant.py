"""The factors of the principal A-determinant.

Gelfand, Kapranov and Zelevinsky, *Discriminants, resultants, and multidimensional determinants*, chapter 10:
the sparse resultant of f, x_1 df/dx_1, ..., x_n df/dx_n is a constant times a product of powers of the
discriminants of f on the faces of its polytope. That of the whole polytope occurs once.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import comb, prod
from operator import sub

from ..host.basics import QQ, ZZ, matrix
from ..model import Exponents
from .polytopes import Polytope, normalised_volume

Support = tuple[Exponents, ...]  # in descending lexicographic order


def in_own_lattice(points: Sequence[Exponents]) -> Support:
    """Return coordinates from 0 up in the lattice of the differences. An echelon basis keeps the order."""
    if len(points) == 1:
        return ((),)
    differences = matrix(ZZ, [list(map(sub, point, points[0])) for point in points])
    basis = differences.echelon_form(include_zero_rows=False)
    coordinates = basis.change_ring(QQ).solve_left(differences.change_ring(QQ))
    lowest = [min(column) for column in coordinates.columns()]
    return tuple(tuple(int(a - b) for a, b in zip(row, lowest)) for row in coordinates.rows())


class Factorisation:
    """What a support in its own lattice decides.

    - ``factors`` has, for each proper face with a discriminant other than 1, the positions of its points,
      its own factorisation and its multiplicity.
    - ``degree`` is that of the discriminant, and 0 for a defective support.
    - ``leading_sign`` is that of the discriminant's leading term, by our convention.
    - ``sign`` is that of the constant.
    - ``indices`` is the product of the faces' lattice indices. Only its primes can divide the constant:
      modulo any other, a general polynomial is still smooth on every face.
    """

    def __init__(self, support: Support) -> None:
        self.support, self.dimension = support, len(support[0])
        self._polytope = polytope = Polytope(support)
        volumes = polytope.signed_volumes()
        self._volume = volume = sum(map(abs, volumes))
        self.degree, self.indices = (self.dimension + 1) * volume, 1
        self.leading_sign = -1 if self.dimension == 1 and volume % 4 > 1 else 1
        # The principal determinant's leading coefficient is the product of v^|v| over these volumes.
        self.sign = self.leading_sign * prod(-1 for v in volumes if v < 0 and v % 2)
        self.factors: list[tuple[list[int], Factorisation, int]] = []
        self._vertices: list[int] = []
        for face in polytope.proper_faces():
            self._add_face(sorted(face))

    def _add_face(self, positions: list[int]) -> None:
        rows = self._polytope.rows
        span = matrix(ZZ, [rows[i] for i in positions])
        index = int(span.index_in_saturation())
        self.indices *= index
        if len(positions) == 1:
            self._vertices += positions
        face = factorisation(in_own_lattice([self.support[i] for i in positions]))
        if not face.degree:
            return
        # The subdiagram volume: modulo the face, what lies between the origin and the other points.
        projected = matrix(ZZ, rows) * span.right_kernel_matrix().transpose()
        origin = {(0,) * projected.ncols()}
        others = {tuple(map(int, row)) for row in projected.rows()} - origin
        multiplicity = index * (normalised_volume(others | origin) - normalised_volume(others))
        self.factors.append((positions, face, multiplicity))
        self.degree -= multiplicity * face.degree
        self.sign *= face.leading_sign**multiplicity

    def as_dense_form(self) -> list[Exponents] | None:
        """Return the points as all the monomials of one degree, if they fill a multiple of a unit simplex."""
        n, rows = self.dimension, self._polytope.rows
        degree, is_power = ZZ(self._volume).nth_root(n, truncate_mode=True)
        if not is_power or len(self._vertices) != n + 1 or len(rows) != comb(degree + n, n):
            return None
        monomials = degree * matrix(QQ, rows) * ~matrix(QQ, [rows[i] for i in self._vertices])
        return [tuple(map(int, row)) for row in monomials.rows()] if monomials.denominator() == 1 else None


@lru_cache(maxsize=1024)
def factorisation(support: Support) -> Factorisation:
    return Factorisation(support)
