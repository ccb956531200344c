"""The factors of the principal A-determinant.

Gelfand, Kapranov and Zelevinsky, *Discriminants, resultants, and multidimensional determinants*, chapter 10:
the sparse resultant of f, x_1 df/dx_1, ..., x_n df/dx_n is a constant times a product of powers of the
discriminants of f on the faces of its polytope. That of the whole polytope occurs once.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import comb, prod
from operator import sub

from ..host.basics import QQ, ZZ, matrix
from ..model import Exponents, Matrix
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
    """What a support in its own lattice decides. The faces take long, so they wait until they are needed."""

    def __init__(self, support: Support) -> None:
        self.support, self.dimension = support, len(support[0])
        self._polytope = Polytope(support)
        self._volumes = self._polytope.signed_volumes()
        self.volume = sum(map(abs, self._volumes))
        # That of the discriminant's leading term, by our convention.
        self.leading_sign = -1 if self.dimension == 1 and self.volume % 4 > 1 else 1

    @cached_property
    def _faces(self) -> list[tuple[list[int], Matrix, int]]:
        """Return for each proper face the positions of its points, their rows, and their lattice's index."""
        faces, rows = map(sorted, self._polytope.proper_faces()), self._polytope.rows
        spans = ((positions, matrix(ZZ, [rows[i] for i in positions])) for positions in faces)
        return [(positions, span, int(span.index_in_saturation())) for positions, span in spans]

    @cached_property
    def indices(self) -> int:
        """Return the product of the faces' lattice indices.

        Only its primes can divide the constant: modulo any other, a general polynomial is still smooth on
        every face.
        """
        return prod(index for _, _, index in self._faces)

    @cached_property
    def factors(self) -> list[tuple[list[int], Factorisation, int]]:
        """Return for each proper face with a discriminant other than 1 the positions of its points, its own
        factorisation and its multiplicity."""
        factors = []
        for positions, span, index in self._faces:
            if len(positions) > 1 and span.rank() == len(positions):  # a simplex is defective
                continue
            face = factorisation(in_own_lattice([self.support[i] for i in positions]))
            if face.degree:
                # The subdiagram volume: modulo the face, what lies between the origin and the other points.
                projected = matrix(ZZ, self._polytope.rows) * span.right_kernel_matrix().transpose()
                origin = {(0,) * projected.ncols()}
                others = {tuple(map(int, row)) for row in projected.rows()} - origin
                volume = normalised_volume(others | origin) - normalised_volume(others)
                factors.append((positions, face, index * volume))
        return factors

    @cached_property
    def degree(self) -> int:
        """Return that of the discriminant, and 0 for a defective support."""
        return (self.dimension + 1) * self.volume - sum(
            power * face.degree for _, face, power in self.factors
        )

    @cached_property
    def sign(self) -> int:
        """Return that of the constant."""
        # The principal determinant's leading coefficient is the product of v^|v| over these volumes.
        own = self.leading_sign * prod(-1 for v in self._volumes if v < 0 and v % 2)
        return own * prod(face.leading_sign**power for _, face, power in self.factors)

    def as_dense_form(self) -> list[Exponents] | None:
        """Return the points as all the monomials of one degree, if they fill a multiple of a unit simplex."""
        n, rows = self.dimension, self._polytope.rows
        degree, is_power = ZZ(self.volume).nth_root(n, truncate_mode=True)
        if not is_power or len(rows) != comb(degree + n, n):
            return None
        vertices = [i for face in self._polytope.proper_faces() if len(face) == 1 for i in face]
        if len(vertices) != n + 1:
            return None
        monomials = degree * matrix(QQ, rows) * ~matrix(QQ, [rows[i] for i in vertices])
        return [tuple(map(int, row)) for row in monomials.rows()] if monomials.denominator() == 1 else None


@lru_cache(maxsize=1024)
def factorisation(support: Support) -> Factorisation:
    return Factorisation(support)
