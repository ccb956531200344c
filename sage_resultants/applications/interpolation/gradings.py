"""The gradings of equations. Each is one of their eliminant too, which then has fewer terms to look for.

The ideal is graded modulo the differences of exponents within each equation. Two terms of the eliminant
differ by such a difference that is free of the variables.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from operator import mul, sub

from ...engine.shapes.lattice import insert_in_echelon, lattice_through
from ...model import Exponents, own_terms
from ..common.equations import Equations, rearranged


def differences(equations: Equations) -> list[list[int]]:
    """Return a basis of those differences, in the parameters."""
    n, order = len(equations.variables), equations.variables + equations.parameters
    rows: dict[int, list[int]] = {}
    for f in (*equations.polynomials, *equations.nonzero):
        first, *others = rearranged(own_terms(f)[0], order)
        for monomial in others:
            insert_in_echelon(rows, list(map(sub, monomial, first)))
            if len(rows) == len(order) and all(abs(row[k]) == 1 for k, row in rows.items()):
                break
    return [row[n:] for k, row in rows.items() if k >= n]


class Grading:
    """Beside the axis, the exponents of the ``free`` parameters determine all. The others may be set to 1."""

    def __init__(self, basis: list[list[int]], axis: int, degrees: Sequence[int]) -> None:
        # Those of high degrees come last, where they are the first to be determined.
        self._order = [axis, *sorted(set(range(len(degrees))) - {axis}, key=lambda k: (degrees[k], k))]
        rows: dict[int, list[int]] = {}
        for row in basis:
            insert_in_echelon(rows, [row[k] for k in self._order])
        self._lattice = lattice = lattice_through([0] * len(degrees), rows, 0)
        self.free = [self._order[k] for k in lattice.free if k]
        self.steps = [step for k, step in zip(lattice.free, lattice.steps) if k]

    def completed(self, monomials: list[Exponents]) -> list[Exponents]:
        """From the exponents of the axis and the free parameters to all. No other parameter is a factor."""
        axis, *free = map(list, zip(*monomials))
        columns = dict(zip([self._order[0], *self.free], [axis, *free]))
        for parameter, formula in zip(self._order, self._lattice.formulas):
            if parameter not in columns:
                scale = lcm(*(c.denominator for c in formula))
                weights = [0] * (0 not in self._lattice.free) + [int(c * scale) for c in formula[:-1]]
                scaled = [sum(map(mul, weights, monomial)) for monomial in monomials]
                lowest = min(scaled)
                columns[parameter] = [(value - lowest) // scale for value in scaled]
        return list(zip(*(columns[k] for k in range(len(columns)))))
