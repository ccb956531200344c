"""The algebra k[x_1, ..., x_m] / (f_1, ..., f_m), for polynomials without a common zero at infinity.

It is built one degree at a time, by linear algebra alone, so any field will do. A basis of degree t + 1
is chosen among the products x_j b with the basis of degree t. The relations between them are
x_i (x_j b) = x_j (x_i b) for the basis of degree t - 1, and the f_i of degree t + 1. Elements are rows.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate, combinations
from math import prod

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from .._types import Element, Exponents, Matrix, Ring
from .determinants import is_large_prime_field
from .monomials import count_monomials, monomials
from .sizes import hilbert_function

Polynomial = Mapping[Exponents, Element]


class ZerosAtInfinityError(ArithmeticError):
    """The leading forms have a common zero."""


class QuotientAlgebra:
    """Its basis consists of monomials, by increasing degree. The last one alone has the degree t_m."""

    def __init__(self, polynomials: Sequence[Polynomial], degrees: Sequence[int], field: Ring) -> None:
        m = len(degrees)
        self.field, self.dimension = field, prod(degrees)
        self._counts = [hilbert_function(m, degrees, t) for t in range(sum(degrees) - m + 2)]
        self._starts = [0, *accumulate(self._counts)]
        # Sage multiplies integer matrices in FLINT, and those modulo large primes entry by entry.
        self._storage = ZZ if is_large_prime_field(field) else field
        self._operators = [matrix(self._storage, self.dimension, self.dimension) for _ in degrees]
        self._parents: list[list[list[int]]] = []  # for each degree and x_j, the b that give new x_j b
        self._monomials = [matrix(field, 1, self.dimension, {(0, 0): 1}, sparse=False)]  # by degree
        for t in range(len(self._counts) - 1):
            equations = [f for f, degree in zip(polynomials, degrees) if degree == t + 1]
            self._extend(t, equations, needs_monomials=t < max(degrees))

    def _times(self, rows: Matrix, j: int) -> Matrix:
        if self._storage is self.field:
            return rows * self._operators[j]
        return (rows.change_ring(ZZ) * self._operators[j]).change_ring(self.field)

    def _stacked(self, blocks: Sequence[Matrix]) -> Matrix:
        middle = len(blocks) // 2
        return self._stacked(blocks[:middle]).stack(self._stacked(blocks[middle:])) if middle else blocks[0]

    def _formal_product(self, rows: Matrix, j: int, t: int) -> Matrix:
        """Return x_j times elements of degree up to t: first the products x_i b, then the known part."""
        count = self._counts[t]
        result = matrix(self.field, rows.nrows(), len(self._operators) * count + self.dimension)
        result.set_block(0, j * count, rows.submatrix(0, self._starts[t], rows.nrows(), count))
        result.set_block(0, len(self._operators) * count, self._times(rows, j))
        return result

    def _cofactors(self, t: int) -> list[Matrix]:
        """Return for each x_j the monomials of degree t without earlier variables. They come last."""
        rows, m = self._monomials[t], len(self._operators)
        return [rows.submatrix(rows.nrows() - count_monomials(m - j, t), 0) for j in range(m)]

    def _coefficients(self, polynomials: Sequence[Polynomial], t: int) -> Matrix:
        basis = monomials(len(self._operators), t)
        return matrix(
            self.field, len(polynomials), len(basis), [f.get(a, 0) for f in polynomials for a in basis]
        )

    def _extend(self, t: int, equations: Sequence[Polynomial], needs_monomials: bool) -> None:
        m, count, start = len(self._operators), self._counts[t], self._starts[t]
        relations = [matrix(self.field, 0, m * count + self.dimension)]
        if t:
            below = [
                operator.submatrix(self._starts[t - 1], 0, self._counts[t - 1]).change_ring(self.field)
                for operator in self._operators
            ]
            relations += [
                self._formal_product(below[j], i, t) - self._formal_product(below[i], j, t)
                for i, j in combinations(range(m), 2)
            ]
        if needs_monomials:
            formal = self._stacked([self._formal_product(r, j, t) for j, r in enumerate(self._cofactors(t))])
            lower = sum(self._coefficients(equations, s) * self._monomials[s] for s in range(t + 1))
            leading = self._coefficients(equations, t + 1) * formal
            relations.append(leading + matrix(self.field, len(equations), m * count).augment(lower))

        echelon = self._stacked(relations).echelon_form()
        pivots = [column for column in echelon.pivots() if column < m * count]
        free = sorted(set(range(m * count)) - set(pivots))
        if len(free) > self._counts[t + 1]:
            raise ZerosAtInfinityError
        reduced = -echelon.submatrix(0, m * count, len(pivots))
        reduced.set_block(0, start + count, -echelon.matrix_from_rows_and_columns(range(len(pivots)), free))
        new = {(k, start + count + k): 1 for k in range(len(free))}
        products = reduced.stack(matrix(self.field, len(free), self.dimension, new, sparse=False))
        products = products.matrix_from_rows(sorted(range(m * count), key=(pivots + free).__getitem__))

        for j, operator in enumerate(self._operators):
            operator.set_block(start, 0, products.submatrix(j * count, 0, count).change_ring(self._storage))
        self._parents.append([[k % count for k in free if k // count == j] for j in range(m)])
        if needs_monomials:
            self._add_monomials()

    def _add_monomials(self) -> None:
        cofactors = self._cofactors(len(self._monomials) - 1)
        self._monomials.append(self._stacked([self._times(rows, j) for j, rows in enumerate(cofactors)]))

    def normal_form(self, polynomial: Polynomial) -> Matrix:
        degree = max(map(sum, polynomial), default=0)
        while len(self._monomials) <= degree:
            self._add_monomials()
        return sum(self._coefficients([polynomial], t) * self._monomials[t] for t in range(degree + 1))

    def multiplication_matrix(self, polynomial: Polynomial) -> Matrix:
        blocks = [self.normal_form(polynomial)]
        for parents in self._parents[:-1]:
            rows = [self._times(blocks[-1].matrix_from_rows(b), j) for j, b in enumerate(parents) if b]
            blocks.append(self._stacked(rows))
        return self._stacked(blocks)
