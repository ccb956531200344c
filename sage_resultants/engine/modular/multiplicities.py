"""A polynomial as a product of powers of squarefree parts, one for each multiplicity, modulo a prime."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count as counting
from typing import TYPE_CHECKING

from ...host.compiled import native
from .residue_fields import BadLuckError
from .zippel import BlackBox

if TYPE_CHECKING:
    from ...kernel.native import Vector

_PIECE_POINTS = 1 << 18


def squarefree_parts(polynomial: Vector) -> dict[int, Vector]:
    """Return the monic parts by their multiplicities, as Yun does. The characteristic exceeds the degree."""
    parts: dict[int, Vector] = {}
    rest, slope = polynomial, polynomial.derivative()
    for multiplicity in counting():
        if len(rest) <= 1:
            return parts
        common = rest.gcd(slope)
        if len(common) > 1:
            rest, slope = rest.divided(common)[0], slope.divided(common)[0] if slope.nonzero() else slope
            if multiplicity:
                parts[multiplicity] = common
        if len(rest) > 1:
            slope = slope.spread(list(range(len(slope))), len(rest) - 1) - rest.derivative()
    raise AssertionError


def pattern_of(parts: dict[int, Vector]) -> dict[int, int]:
    return {multiplicity: len(part) - 1 for multiplicity, part in parts.items()}


class Parts:
    """The parts of a black box's one polynomial, from the lines through one point. Each is 1 there."""

    def __init__(self, box: BlackBox, parameters: int, degree: int, random: Callable[[int], Vector]) -> None:
        """The degree is a bound. One line shows the true one, and the degree of each part."""
        self._box, self._start, self._ratio, self.degree = box, random(parameters), random(1), degree
        end = random(parameters)
        (line,) = self._on_lines([end[j] for j in range(parameters)], 1)
        self.degree, self.pattern = len(line) - 1, pattern_of(squarefree_parts(line))

    def _on_lines(self, ends: list[Vector], count: int) -> list[Vector]:
        """Return the polynomial on the lines to so many points, which have those at t = 1."""
        length = self.degree + 1
        along = self._ratio.powers(length).take([k for k in range(length) for _ in range(count)])
        lines = list(range(count)) * length
        points = [(end - self._start[j]).take(lines) * along + self._start[j] for j, end in enumerate(ends)]
        (values,) = self._box(points, count * length)
        polynomials = native.interpolate_rows(values, self._ratio, count)
        if len(polynomials) < count:
            raise BadLuckError
        return list(polynomials.values())

    def values(self, ends: list[Vector], count: int) -> list[Vector]:
        """Return those of each part, as a black box does."""
        field, most = self._start.field, _PIECE_POINTS // (self.degree + 1) + 1
        at_ends, at_start = [], []
        for first in range(0, count, most):
            for line in self._on_lines([end[first : first + most] for end in ends], min(most, count - first)):
                parts = squarefree_parts(line)
                if pattern_of(parts) != self.pattern:
                    raise BadLuckError
                at_ends += [part.values_at(field.one) for part in parts.values()]
                at_start += [part[0] for part in parts.values()]
        values = field.joined(at_ends) * ~field.joined(at_start)
        return [values[k :: len(self.pattern)] for k in range(len(self.pattern))]
