"""The algebra k[x_1, ..., x_m] / (f_1, ..., f_m), for polynomials without a common zero at infinity.

It is built one degree at a time, by linear algebra alone, so any field will do. A basis of degree t + 1
is chosen among the products x_j b with the basis of degree t. The relations between them are
x_i (x_j b) = x_j (x_i b) for the basis of degree t - 1, and the f_i of degree t + 1. Elements are rows.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate, combinations
from math import prod

from ..host.basics import ZZ, matrix
from ..host.interrupts import raise_lost_interrupt
from ..model import Element, Exponents, Matrix, Ring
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
        # The same for the degree in hand: the products x_j b as columns of their own, then the basis.
        self._offset = m * max(self._counts)
        self._formal = [matrix(self._storage, self.dimension, self._offset + self.dimension) for _ in degrees]
        self._last: list[Matrix] = []  # each x_j times the basis of the degree before
        self._parents: list[list[list[int]]] = []  # for each degree and x_j, the b that give new x_j b
        self._monomials = [matrix(field, 1, self.dimension, {(0, 0): 1}, sparse=False)]  # by degree
        for t in range(len(self._counts) - 1):
            equations = [f for f, degree in zip(polynomials, degrees) if degree == t + 1]
            self._extend(t, equations)
            if t < max(degrees):
                self._add_monomials()

    def _product(self, rows: Matrix, operator: Matrix) -> Matrix:
        raise_lost_interrupt()
        if self._storage is self.field:
            return rows * operator
        return (rows.change_ring(ZZ) * operator).change_ring(self.field)

    def _times(self, rows: Matrix, j: int) -> Matrix:
        return self._product(rows, self._operators[j])

    def _stacked(self, blocks: Sequence[Matrix]) -> Matrix:
        middle = len(blocks) // 2
        return self._stacked(blocks[:middle]).stack(self._stacked(blocks[middle:])) if middle else blocks[0]

    def _cofactors(self, t: int) -> list[Matrix]:
        """Return for each x_j the monomials of degree t without earlier variables. They come last."""
        rows, m = self._monomials[t], len(self._operators)
        return [rows.submatrix(rows.nrows() - count_monomials(m - j, t), 0) for j in range(m)]

    def _coefficients(self, polynomials: Sequence[Polynomial], t: int) -> Matrix:
        basis = monomials(len(self._operators), t)
        return matrix(
            self.field, len(polynomials), len(basis), [f.get(a, 0) for f in polynomials for a in basis]
        )

    def _relations(self, t: int, equations: Sequence[Polynomial]) -> list[Matrix]:
        """Return what vanishes in degree t + 1. Empty matrices are avoided: over GF(2^k) they crash Sage."""
        m, count, relations = len(self._operators), self._counts[t], []
        for j, formal in enumerate(self._formal):
            for k in range(count):
                formal[self._starts[t] + k, j * count + k] = 1
        for i, j in combinations(range(m), 2) if t else ():
            relations.append(
                self._product(self._last[j], self._formal[i]) - self._product(self._last[i], self._formal[j])
            )
        if equations:
            leading = self._stacked([*map(self._product, self._cofactors(t), self._formal)])
            lower = matrix(self.field, len(equations), leading.ncols())
            known = sum(self._coefficients(equations, s) * self._monomials[s] for s in range(t + 1))
            lower.set_block(0, self._offset, known)
            relations.append(self._coefficients(equations, t + 1) * leading + lower)
        return relations

    def _extend(self, t: int, equations: Sequence[Polynomial]) -> None:
        m, count, start = len(self._operators), self._counts[t], self._starts[t]
        relations = self._relations(t, equations)
        echelon = self._stacked(relations).echelon_form() if relations else None
        pivots = [k for k in echelon.pivots() if k < self._offset] if echelon is not None else []
        free = sorted(set(range(m * count)) - set(pivots))
        if len(free) > self._counts[t + 1]:
            raise ZerosAtInfinityError

        products = matrix(self.field, m * count, self.dimension)  # the pivots, then the new basis
        if echelon is not None and pivots:
            products.set_block(0, 0, -echelon.submatrix(0, self._offset, len(pivots), start + count))
            if free:
                products.set_block(0, start + count, -echelon[: len(pivots), free])
        for k in range(len(free)):
            products[len(pivots) + k, start + count + k] = 1
        order = sorted(range(m * count), key=(pivots + free).__getitem__)
        self._last = [products.matrix_from_rows(order[j * count : (j + 1) * count]) for j in range(m)]
        for j, (operator, formal) in enumerate(zip(self._operators, self._formal)):
            block = self._last[j].submatrix(0, 0, count, start + count + len(free)).change_ring(self._storage)
            operator.set_block(start, 0, block)
            formal.set_block(start, self._offset, block)
            for k in range(count):
                formal[start + k, j * count + k] = 0
        self._parents.append([[k % count for k in free if k // count == j] for j in range(m)])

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
