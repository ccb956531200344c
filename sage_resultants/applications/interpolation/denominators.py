"""The common denominator of rational functions, at any point, from their values on a line through it.

With the barycentric weights w_i of n nodes x_i, the sum of w_i g(x_i) is zero for every polynomial g of
degree below n - 1. So the denominator of f annihilates the sums of w_i f(x_i) x_i^k, and the algorithm of
Berlekamp and Massey finds it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ...engine.modular.residue_fields import BadLuckError
from ...engine.modular.zippel import BlackBox, repeated

if TYPE_CHECKING:
    from ...kernel.native import Vector

_FIRST_NODES = 16


class Degrees(NamedTuple):
    numerator: int
    denominator: int


class Lines:
    """Lines from one random point. The functions are combined at random, so that no factor cancels."""

    def __init__(self, box: BlackBox, parameters: int, random: Callable[[int], Vector]) -> None:
        self._box, self._random, self._start = box, random, random(parameters)
        self._mixture: Vector | None = None

    def _weighted_values(self, ends: list[Vector], count: int, nodes: Vector) -> list[Vector]:
        """For the lines to so many points, which have those at x = 1."""
        length = len(nodes)
        lines, along = (
            [i for i in range(count) for _ in range(length)],
            nodes.take(list(range(length)) * count),
        )
        points = [(end - self._start[j]).take(lines) * along + self._start[j] for j, end in enumerate(ends)]
        functions = self._box(points, count * length)
        self._mixture = self._mixture or self._random(len(functions) + 1)
        combined = repeated(self._mixture[-1], count * length)
        for k, values in enumerate(functions):
            combined += values * self._mixture[k]
        weights = ~nodes.from_roots().derivative().values_at(nodes)
        return [combined[i * length : (i + 1) * length] * weights for i in range(count)]

    def degrees(self, bound: int) -> Degrees:
        length = _FIRST_NODES
        while length <= 2 * _FIRST_NODES + 8 * bound:
            nodes, end = self._random(length), self._random(len(self._start))
            (values,) = self._weighted_values([end[j] for j in range(len(end))], 1, nodes)
            denominator = values.power_sums(nodes, 2 * length // 3).recurrence()
            moments = (values * denominator.values_at(nodes)).power_sums(nodes, length).nonzero()
            degrees = Degrees(length - 1 - min(moments, default=0), len(denominator) - 1)
            if sum(degrees) + 3 <= length and 3 * len(denominator) <= length:
                return degrees
            length *= 2
        raise BadLuckError

    def denominator(self, degrees: Degrees, ends: list[Vector], count: int) -> list[Vector]:
        """Return its values over that at the start, as a black box does."""
        field, nodes = self._start.field, self._random(sum(degrees) + 1)
        at_ends, at_start = [], []
        for values in self._weighted_values(ends, count, nodes):
            on_line = values.power_sums(nodes, 2 * degrees.denominator).recurrence()
            if len(on_line) <= degrees.denominator:
                raise BadLuckError
            at_ends.append(on_line.values_at(field.one))
            at_start.append(on_line[0])
        return [field.joined(at_ends) * ~field.joined(at_start)]
