"""The ring that a chain defines over K[x], for a field K of the kernel.

Its basis is the monomials in the variables of the levels whose degree is above 1. A monomial's number has the
exponents as its digits, the lowest level's last, so each level's basis begins that of the next.

Degrees are bounded by weights. x has the weight ``scale``, and each variable the least weight with which no
term of its tail outweighs its leading power. Then the weight of a product is at most the sum of the weights,
and that of a norm at most the level's degree times the element's. As these come from the reduced elements
themselves, they see what cancels, which the degrees of the equations cannot.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import inf, lcm, prod
from typing import TYPE_CHECKING

from ...model import Options
from .programs import Program, Rows, Surroundings, level_of, norm_program

if TYPE_CHECKING:
    from ...kernel.native import Field, Vector


class Tower:
    def __init__(self, field: Field, degrees: list[int], options: Options) -> None:
        """The degrees are those of the levels to come."""
        self.field, self.options = field, options
        # With this scale, all weights are integers.
        self.scale = prod(lcm(*range(1, degree + 1)) for degree in degrees)
        self.tails: list[list[Rows]] = []
        self.ranks = [1]
        self.row_weights = [0]

    def weight(self, element: Rows) -> int:
        return max(
            ((len(f) - 1) * self.scale + self.row_weights[row] for row, f in element.items()), default=0
        )

    def level(self, element: Rows) -> int:
        return level_of(element, self.ranks)

    def adjoin(self, tail: list[Rows]) -> Rows:
        """Return a root of the monic polynomial with this tail."""
        degree = len(tail)
        if degree == 1:
            return {row: -f for row, f in tail[0].items()}
        own = max(self.weight(coefficient) // (degree - i) for i, coefficient in enumerate(tail))
        self.row_weights = [weight + i * own for i in range(degree) for weight in self.row_weights]
        self.tails.append(tail)
        self.ranks.append(self.ranks[-1] * degree)
        return {self.ranks[-2]: self.field.one}

    def _added(self, f: Vector, g: Vector) -> Vector:
        if len(f) < len(g):
            f, g = g, f
        return f + self.field.joined([g, self.field.zeros(len(f) - len(g))])

    def sum(self, elements: Iterable[Rows]) -> Rows:
        total: Rows = {}
        for element in elements:
            for row, f in element.items():
                total[row] = self._added(total[row], f).trimmed() if row in total else f
        return {row: f for row, f in total.items() if f}

    def product(self, x: Rows, y: Rows) -> Rows:
        x, y = sorted([x, y], key=self.level)
        if not x or not any(row % self.ranks[self.level(x)] for row in y):  # they share no variable
            return {i + j: f.times(g) for i, f in x.items() for j, g in y.items()}
        program = Program(self.field, self.tails[: self.level(y)])
        left = program.load(x)
        right = left if x is y else program.load(y)
        program.accumulate(program.blank(self.level(y)), left, right)
        points = (self.weight(x) + self.weight(y)) // self.scale + 1
        return program.result(points, self.options, Surroundings("reducing the equations", 0, inf))

    def _norm_program(self, element: Rows, level: int) -> Program:
        coefficients: list[Rows] = [{} for _ in self.tails[level - 1]]
        for row, f in element.items():
            power, lower = divmod(row, self.ranks[level - 1])
            coefficients[power][lower] = f
        return norm_program(self.field, self.tails[:level], coefficients)

    def foretold(self, element: Rows) -> list[float]:
        """Return the seconds of each level's norm, from the top. Later elements count as dense."""
        if self.options.job.is_plain():  # nothing shows them
            return [0.0] * len(self.tails)
        weight, seconds = self.weight(element), []
        for level in range(len(self.tails), 0, -1):
            weight *= len(self.tails[level - 1])
            seconds.append(self._norm_program(element, level).seconds(weight // self.scale + 1))
            element = dict.fromkeys(range(self.ranks[level - 1]), self.field.one)
        return seconds

    def norm(self, element: Rows, seconds: list[float], index: int = 0, count: int = 1) -> Vector:
        """Return the norm down to K[x]. For the bar, it has this index among so many with these seconds."""
        height = len(self.tails)
        for step in range(height):
            if not element:
                break
            before = sum(seconds[:step]) + index * sum(seconds)
            after = sum(seconds[step + 1 :]) + (count - 1 - index) * sum(seconds)
            points = len(self.tails[height - step - 1]) * self.weight(element) // self.scale + 1
            where = Surroundings(f"norm {step + 1} of {height}", before, after)
            element = self._norm_program(element, height - step).result(points, self.options, where)
        return element.get(0, self.field.zeros(0))
