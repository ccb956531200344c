"""What the supports of a sparse resultant alone decide."""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import chain
from math import prod
from operator import sub
from typing import TYPE_CHECKING, Any

from ...formulas.mixed_subdivision import mixed_subdivision
from ...formulas.toric_complex import Label, bases_of, boundaries
from ...host.compiled import native
from ...host.resources import require_memory
from ...model import Exponents
from .lattice import insert_in_echelon
from .shape import Shape

if TYPE_CHECKING:
    from ...kernel.native import Plan

# Each support is in descending order, and has no exponent to spare: the least in each variable is 0.
Supports = tuple[tuple[Exponents, ...], ...]

_ENTRY_BYTES = 50  # in Python, on its way to the kernel


def degree_of(support: tuple[Exponents, ...]) -> int:
    """Return the degree to which the engine homogenises. Its forms have positive degrees."""
    return max(1, *map(sum, support))


def _in_own_lattice(supports: Supports) -> tuple[list[list[Exponents]], int]:
    """Return them in a basis of the lattice of their differences, and its index; 0 if that is infinite."""
    n, moved = len(supports) - 1, [[tuple(map(sub, a, own[-1])) for a in own] for own in supports]
    rows: dict[int, list[int]] = {}  # Sage's Hermite form takes longer to load than most resultants take
    for a in chain(*moved):
        insert_in_echelon(rows, list(a))
    if len(rows) < n:
        return moved, 0

    def coordinates(a: Exponents) -> Exponents:
        found: list[int] = []
        for j in range(n):
            found.append((a[j] - sum(c * rows[k][j] for k, c in enumerate(found))) // rows[j][j])
        return tuple(found)

    index = abs(prod(rows[j][j] for j in range(n)))
    return moved if index == 1 else [list(map(coordinates, own)) for own in moved], index


class ToricShape(Shape):
    """The complex in the supports' own lattice. The sparse resultant is its determinant to the ``index``."""

    def __init__(self, supports: Supports) -> None:
        self.degrees = tuple(map(degree_of, supports))
        self.monomials = [[(*a, d - sum(a)) for a in own] for own, d in zip(supports, self.degrees)]
        self.supports, self.index = _in_own_lattice(supports)
        self.cells = mixed_subdivision(self.supports) if self.index else []
        self.weights, self.totals = [0] * len(supports), [0] * len(supports)
        for cell in self.cells:  # the mixed cells give one term of the resultant
            if len(vertices := cell.vertices()) == 1:
                (i,) = vertices
                monomial = self.monomials[i][self.supports[i].index(cell.faces[i][0])]
                self.weights[i] += cell.volume
                self.totals = [total + cell.volume * e for total, e in zip(self.totals, monomial)]
        self.dense_terms = list(map(len, supports))
        self.side = round(sum(cell.true_volume() for cell in self.cells))
        self.entries, self.products = self.side**2, self.side**3 // 3

    def describe(self) -> str:
        return f"the matrices for these supports, with about {self.side} rows,"

    @cached_property
    def bases(self) -> list[list[Label]]:
        rows = sum(cell.true_volume() * 2 ** len(cell.vertices()) for cell in self.cells)
        require_memory(8 * self.entries + _ENTRY_BYTES * rows * sum(self.dense_terms), self.describe())
        return bases_of(self.cells)

    def matrix_size(self) -> int:
        return len(self.bases[0])

    def plan_data(self) -> dict[str, Any]:
        bases, places = self.bases[::-1], sum(self.dense_terms)
        rows = [
            [(column << 32) + place + places * is_negated for column, place, is_negated in row]
            for source, target in zip(bases, bases[1:])
            for row in boundaries(self.supports, source, target)
        ]
        sizes = {"weights": self.weights, "totals": self.totals, "ranks": list(map(len, bases))}
        return {"degrees": self.degrees, "monomials": self.monomials, **sizes, "rows": rows}

    def _make_plan(self) -> Plan:
        return native.Plan(**self.plan_data())


@lru_cache(maxsize=8)
def toric_shape(supports: Supports) -> ToricShape:
    return ToricShape(supports)
