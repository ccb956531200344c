"""The gradings of a system: the affine lattice that holds its resultant's exponents.

A monomial of the resultant is a product of terms, D / d_i of them from form i, whose exponents in
the variables add up to (D, ..., D). Two such products differ by a combination of differences of
terms within a form, in which the variables cancel.

Sage's Hermite form would need all the terms first. Taking them one by one usually ends after a few.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import gcd, lcm
from operator import add, mul, sub
from typing import NamedTuple

from ...formulas.monomials import times_variable
from ...model import Exponents
from .shape import Shape, shape_of


class Lattice(NamedTuple):
    """The exponents of the free parameters determine the others, and are residue modulo step."""

    free: list[int]
    steps: list[int]
    residues: list[int]
    formulas: list[list[Fraction | int]]  # of each exponent: in those of the free ones, and 1

    def monomials(self, free: list[list[int]]) -> Iterator[Exponents]:
        """From a list of exponents for each free parameter to the whole monomials."""
        columns = []
        for k, formula in enumerate(self.formulas):
            scale = lcm(*(c.denominator for c in formula))
            *weights, constant = (int(c * scale) for c in formula)
            determined = ((sum(map(mul, weights, point)) + constant) // scale for point in zip(*free))
            columns.append(free[self.free.index(k)] if k in self.free else list(determined))
        return zip(*columns)


def insert_in_echelon(rows: dict[int, list[int]], vector: list[int]) -> None:
    """Add a vector to a basis in echelon form, kept by the columns of its pivots."""
    for column in range(len(vector)):
        if not vector[column]:
            continue
        row = rows.get(column)
        if row is None:
            rows[column] = vector
            return
        while vector[column]:
            quotient = row[column] // vector[column] if vector[column] % row[column] else None
            if quotient is None:
                factor = vector[column] // row[column]
                vector = [x - factor * y for x, y in zip(vector, row)]
            else:
                row, vector = vector, [x - quotient * y for x, y in zip(row, vector)]
        rows[column] = row


def _has_unit_steps(exponents: list[list[Exponents]], n: int, count: int) -> bool:
    """Return whether each parameter has two terms of a form that differ by a single power of it."""
    missing = set(range(n, n + count))
    for monomials in exponents:
        present = set(monomials)
        missing = {
            k for k in missing if not any(times_variable(m, k, -1) in present for m in monomials if m[k])
        }
        if not missing:
            return True
    return False


def _as_one_form(exponents: list[list[Exponents]]) -> list[Exponents]:
    """Return the terms of one linear form in one variable with the lattice of these linear forms.

    Weigh the rows and columns so that each term on a spanning forest is the sum of its two weights.
    A term of the determinant then has the sum of all the weights, and what the other terms leave over.
    """
    n = len(exponents)
    edges: list[list[tuple[int, Exponents]]] = [[] for _ in range(2 * n)]
    for row, form in enumerate(exponents):
        for monomial in form:
            column = n + monomial.index(1)
            edges[row].append((column, monomial[n:]))
            edges[column].append((row, monomial[n:]))
    zero = (0,) * (len(exponents[0][0]) - n)
    weights: dict[int, Exponents] = {}
    leftovers = {zero}
    for root in range(2 * n):
        waiting = [] if root in weights else [root]
        weights.setdefault(root, zero)
        while waiting:
            node = waiting.pop()
            for other, powers in edges[node]:
                rest = tuple(map(sub, powers, weights[node]))
                if other not in weights:
                    weights[other] = rest
                    waiting.append(other)
                leftovers.add(tuple(map(sub, rest, weights[other])))
    total = tuple(map(sum, zip(*weights.values())))
    return [(1, *map(add, total, leftover)) for leftover in sorted(leftovers)]


def exponent_lattice(exponents: list[list[Exponents]], shape: Shape, count: int) -> Lattice | None:
    """Return the lattice for so many parameters, or None if it is empty and the resultant zero."""
    n = len(exponents)
    if _has_unit_steps(exponents, n, count):
        identity: list[list[Fraction | int]] = [[int(k == j) for j in range(count + 1)] for k in range(count)]
        return Lattice(list(range(count)), [1] * count, [0] * count, identity)
    if shape.is_determinant:  # the long rows below would take far longer than the determinant
        return exponent_lattice([_as_one_form(exponents)], shape_of((1,)), count)

    rows: dict[int, list[int]] = {}
    for first, *others in exponents:
        for monomial in others:
            insert_in_echelon(rows, [x - y for x, y in zip(monomial, first)])
            if all(abs(rows.get(k, (0,) * (k + 1))[k]) == 1 for k in range(n + count) if k != n - 1):
                break

    # One point of the lattice: the first terms' product, corrected until the variables have weight D.
    point = [sum(w * form[0][k] for w, form in zip(shape.weights, exponents)) for k in range(n + count)]
    for k in range(n):
        excess = point[k] - shape.totals[k]
        if excess and (k not in rows or excess % rows[k][k]):
            return None
        if excess:
            point = [x - excess // rows[k][k] * y for x, y in zip(point, rows[k])]

    return lattice_through(point, rows, n)


def lattice_through(point: list[int], rows: dict[int, list[int]], n: int) -> Lattice:
    """Return the affine lattice of the rows in echelon form that are zero in the first n columns."""
    columns = sorted(k for k in rows if k >= n)
    steps = [gcd(*(rows[j][k] for j in columns)) for k in columns]
    reduced: dict[int, list[Fraction | int]] = {}
    for j in reversed(columns):
        row: list[Fraction | int] = list(rows[j])
        for k, lower in reduced.items():
            if row[k]:
                row = [x - row[k] * y for x, y in zip(row, lower)]
        reduced[j] = [x * row[j] if abs(row[j]) == 1 else Fraction(x) / row[j] for x in row]
    formulas = [
        [*(reduced[j][k] for j in columns), point[k] - sum(reduced[j][k] * point[j] for j in columns)]
        for k in range(n, len(point))
    ]
    return Lattice([k - n for k in columns], steps, [point[k] % s for k, s in zip(columns, steps)], formulas)
