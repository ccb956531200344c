"""The exponents that a resultant with parameters can have: a lower set inside proven degree bounds."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate, combinations
from math import lcm
from operator import itemgetter
from typing import TYPE_CHECKING

from ...host.compiled import native
from ...model import Exponents
from .lattice import Lattice, exponent_lattice
from .shape import Shape

if TYPE_CHECKING:
    from ...kernel.native import Forms, Grid

Inequality = tuple[list[int], int]

_ALL_SUBSETS = 4  # of up to so many parameters, every subset gets a bound of its own
_PARTICLES, _MANY_PARTICLES = 40, 1000


class Support:
    """The exponent of free parameter k is lowest + step j_k, for the points j of a grid."""

    def __init__(
        self, lattice: Lattice, lowest: list[int], inequalities: list[Inequality], monomials: int, top: int
    ) -> None:
        self.lattice = lattice
        self.lowest = lowest
        self.inequalities = inequalities
        self.monomials = monomials  # in the parameters, among the system's terms
        self.top = top  # the largest degree of one of those
        # For each axis, the inequalities that involve it, with its weight in them.
        self._limits = [
            [(i, row[k]) for i, (row, _) in enumerate(inequalities) if row[k]] for k in range(len(lowest))
        ]
        self.lengths = [
            1 + min(inequalities[i][1] // weight for i, weight in limits) for limits in self._limits
        ]
        self.size = self._estimate_size(_PARTICLES)
        self._grid: Grid | None = None

    def _estimate_size(self, particles: int) -> int:
        """Count the points axis by axis, following only an evenly spread sample of the prefixes."""
        size, slacks = 1, [[bound for _, bound in self.inequalities]]
        for limits in self._limits:
            ends = list(accumulate(1 + min([slack[i] // weight for i, weight in limits]) for slack in slacks))
            size = size * ends[-1] // len(slacks)
            kept = 0 if limits is self._limits[-1] else min(ends[-1], particles)
            children = []
            for child in ((2 * i + 1) * ends[-1] // (2 * kept) for i in range(kept)):
                parent = bisect_right(ends, child)
                children.append(slacks[parent][:])
                for i, weight in limits:
                    children[-1][i] -= weight * (child - (ends[parent - 1] if parent else 0))
            slacks = children
        return size

    def recount(self) -> None:
        """With many axes, the first estimate can be ten times too small. This takes milliseconds an axis."""
        self.size = self._estimate_size(_MANY_PARTICLES)

    def total_degree(self) -> int:
        """Return a bound in the free parameters, without the lowest exponents."""
        return min(room for weights, room in self.inequalities if weights == self.lattice.steps)

    def axes(self) -> list[tuple[int, int, int]]:
        return list(zip(self.lattice.free, self.lowest, self.lattice.steps))

    def grid(self) -> Grid:
        if self._grid is None:
            self._grid = native.Grid(self.axes(), self.inequalities, 100 * self.size + 10**5)
            self.size = len(self._grid)
        return self._grid

    def lacks_nodes(self, order: int) -> bool:
        """Return whether an element of this multiplicative order has too few powers to be the ratio."""
        steps = self.lattice.steps
        return any(lcm(order, step) // step < length for step, length in zip(steps, self.lengths))

    def exponents(self, indices: list[int]) -> list[Exponents]:
        """Return the exponents of all the parameters at these points of the grid."""
        rows = [
            [
                *(c * step for c, step in zip(row, self.lattice.steps)),
                row[-1] + sum(c * e for c, e in zip(row, self.lowest)),
            ]
            for row in self.lattice.formulas
        ]
        denominator = lcm(*(c.denominator for row in rows for c in row))
        return self.grid().images(indices, [[int(c * denominator) for c in row] for row in rows], denominator)


def _directions(lattice: Lattice, tops: list[list[int]]) -> set[tuple[int, ...]]:
    """Return the weights of the free parameters for which a degree bound may cut the box."""
    axes = range(len(lattice.free))
    groups = [tuple(axes), *((k,) for k in axes)]
    if len(axes) <= _ALL_SUBSETS:
        groups += [subset for size in range(2, len(axes)) for subset in combinations(axes, size)]
    groups += [tuple(k for k in axes if form[lattice.free[k]]) for form in tops]
    directions = {tuple(int(k in group) for k in axes) for group in groups}

    # For parameters such as s + u^3, whose degrees differ.
    degrees = [max(form[parameter] for form in tops) for parameter in lattice.free]
    directions.add(tuple(min(lcm(*degrees), 720) // degree for degree in degrees))
    # No exponent of a determined parameter is negative.
    for row in lattice.formulas:
        scale = lcm(*(c.denominator for c in row))
        if scale <= 720 and all(-720 <= c <= 0 for c in row[:-1]):
            directions.add(tuple(int(-c * scale) for c in row[:-1]))
    return {direction for direction in directions if any(direction)}


def find_support(forms: Forms, exponents: list[list[Exponents]], shape: Shape, count: int) -> Support | None:
    """Return a support for so many parameters, or None if the bounds show that the resultant is zero."""
    n, lattice = len(shape.degrees), exponent_lattice(exponents, shape, count)
    if lattice is None:
        return None

    def bound(direction: tuple[int, ...]) -> int:
        weights = dict(zip(lattice.free, direction))
        return forms.bound_degree([weights.get(k, 0) for k in range(count)])

    lowest = []
    for k, (step, residue) in enumerate(zip(lattice.steps, lattice.residues)):
        least = max(-bound((0,) * k + (-1,)), 0)
        lowest.append(least + (residue - least) % step)

    monomials = [set(map(itemgetter(slice(n, None)), form)) for form in exponents]
    tops = [[max(column) for column in zip(*form)] for form in monomials]
    inequalities = [
        (
            [w * step for w, step in zip(direction, lattice.steps)],
            bound(direction) - sum(w * e for w, e in zip(direction, lowest)),
        )
        for direction in sorted(_directions(lattice, tops))
    ]
    if any(room < 0 for _, room in inequalities):
        return None
    distinct = set().union(*monomials)
    return Support(lattice, lowest, inequalities, len(distinct), max(map(sum, distinct)))
