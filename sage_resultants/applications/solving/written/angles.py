"""The angles and logarithms that the generators of an angle stand for at a point."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from math import ceil
from operator import itemgetter

from sage.rings.real_mpfi import RealIntervalField

from ....calls.written.angles import Angle
from ....calls.written.sizes import require_size
from ....calls.written.terms import ball_of
from ....calls.written.waves import CIRCULAR
from ....host.basics import QQ, ZZ
from ....model import Element
from .balls import RelatedConstantsError, precisions
from .numbers import TIE_BITS, Exact, Number
from .points import Point

_MOST_PERIODS = 10_000
_FINEST_TURN = 2000  # parts of pi that are recognised


class Logarithm:
    """That of cos + i sin for a circular angle, and of the exponential for a hyperbolic one.

    Its real part is the size, and its imaginary part, in (-pi, pi], is pi times the turn.
    """

    def __init__(self, point: Point, angle: Angle, places: list[int]) -> None:
        self.point, self.angle, self.places = point, angle, places
        j, k = places[0], places[-1]
        is_real = point.is_real(lambda z: z[j])
        if angle.sign == CIRCULAR:
            self.has_no_size = is_real and point.is_real(lambda z: z[k])
            self.is_on_axis = is_real and (not self.has_no_size or point.is_zero(lambda z: z[k]))
        else:
            self.is_on_axis = is_real
            if is_real:
                self.has_no_size = point.is_zero(lambda z: z[j] ** 2 - 1)
            else:
                self.has_no_size = point.is_real(lambda z: z[j] + ~z[j])

    def _exponential(self, bits: int) -> Element:
        first, *sine = (self.point.balls(bits)[k] for k in self.places)
        return first + first.parent().gen(0) * sine[0] if sine else first

    def ball(self, bits: int) -> tuple[Element, Element]:
        """Return the size and the turn."""
        number = self._exponential(bits)
        reals = number.real().parent()
        size = reals.zero() if self.has_no_size else abs(number).log()
        return size, number.arg() / reals.pi() if self.rational_turn is None else reals(self.rational_turn)

    def _is_on_axis_after(self, multiple: int) -> bool:
        j, k = self.places[0], self.places[-1]
        if self.angle.sign != CIRCULAR:
            return self.point.is_real(lambda z: z[j] ** multiple)

        def sine(z: Sequence[Element]) -> Element:
            c, s = z[j], z[k]
            for bit in bin(multiple)[3:]:
                c, s = c * c - s * s, 2 * c * s
                if bit == "1":
                    c, s = c * z[j] - s * z[k], s * z[j] + c * z[k]
            return s

        return self.has_no_size and self.point.is_zero(sine)

    @cached_property
    def rational_turn(self) -> Element | None:
        point, j = self.point, self.places[0]
        if self.is_on_axis:
            return QQ(0 if point.is_positive(itemgetter(j)) else 1)
        for bits in precisions(point.has_constants):
            number = self._exponential(bits)
            turn = number.arg() / number.real().parent().pi()
            # Then the ball has one fraction at most that is so simple, and the turn is neither 0 nor 1.
            if turn.rad() < _FINEST_TURN**-3 and not number.imag().contains_zero():
                break
        simplest = RealIntervalField(turn.parent().precision())(turn).simplest_rational()
        order = int(simplest.denominator())
        with suppress(RelatedConstantsError):  # as for sin(t) == sin(37 pi/180); the balls do without it
            return simplest if order <= _FINEST_TURN and self._is_on_axis_after(order) else None
        return None

    def _is_within(self, shift: int, bound: Element) -> bool:
        """Return whether -bound < turn + shift <= bound."""
        if self.rational_turn is not None:
            return bool(-bound < self.rational_turn + shift <= bound)
        for bits in precisions(False):
            turn = self.ball(bits)[1] + shift
            if abs(turn) < bound or abs(turn) > bound:
                return bool(abs(turn) < bound)
            if bits >= TIE_BITS:  # it is at one end of the interval
                return bool(turn > 0)
        raise AssertionError

    def values(self, is_real: bool) -> list[Number]:
        """Return the values of the variable."""
        if is_real and self.angle.sign != CIRCULAR:
            shifts = [0]
        else:
            bound = periods(self.angle)
            reach = 2 * ceil(bound / 2)
            shifts = [shift for shift in range(-reach, reach + 1, 2) if self._is_within(shift, bound)]
        return [AngleValue(self, shift) for shift in shifts]


def periods(angle: Angle) -> Element:
    """Return how many of the angle's periods are solved over: those in (-pi, pi], and at least one."""
    ((step, direction),) = angle.combination
    if not direction.scale.is_numeric():
        return QQ.one()
    advice = "name the multiple of the angle as an unknown of its own"
    require_size(ceil(step), _MOST_PERIODS, angle.argument(), "{} periods in (-pi, pi]", advice)
    return max(step, QQ.one())


class AngleValue(Number):
    """The variable's value where the turn is larger by the shift."""

    def __init__(self, logarithm: Logarithm, shift: int) -> None:
        self.point, self.logarithm, self.shift = logarithm.point, logarithm, shift
        ((step, direction),) = logarithm.angle.combination
        self._factor, self._is_circular = step * direction.scale, direction.sign == CIRCULAR

    def is_real(self) -> bool:
        if self._is_circular:
            return self.logarithm.has_no_size
        return self.logarithm.is_on_axis and self.logarithm.rational_turn == self.shift == 0

    def parts(self, bits: int) -> tuple[Element, Element]:
        size, turn = self.logarithm.ball(bits)
        phase = (turn + self.shift) * turn.parent().pi()
        factor = ball_of(self._factor, turn.parent().precision()).real()
        real, imaginary = (phase, -size) if self._is_circular else (size, phase)
        return real / factor, imaginary / factor

    def _size_on_axis(self, positive: Element) -> Element:
        """The argument is the absolute value of the cosine, or of the exponential."""
        if not self._is_circular:  # Sage simplifies the logarithm of an integer only
            is_integer = positive.is_numeric() and positive.is_integer()
            return (positive.parent()(ZZ(positive)) if is_integer else positive).log()
        sizes = (self.logarithm.ball(bits)[0] for bits in precisions(self.point.has_constants))
        return next(1 if size > 0 else -1 for size in sizes if not size.contains_zero()) * positive.arccosh()

    def expression(self, exact: Exact) -> Element:
        logarithm, ring = self.logarithm, self._factor.parent()
        first, *sine = map(exact, logarithm.places)
        unit, turn = ring(-1).sqrt(), logarithm.rational_turn
        number = first + unit * sine[0] if sine else first
        if turn is not None and (logarithm.has_no_size or logarithm.is_on_axis):
            positive = first if turn == 0 else -first
            size = ring.zero() if logarithm.has_no_size else self._size_on_axis(positive)
            value = ring.pi() * turn - unit * size if sine else size + unit * ring.pi() * turn
        elif sine and logarithm.has_no_size:
            is_upper = self.point.is_positive(lambda z: z[logarithm.places[1]])
            value = first.arccos() if is_upper else -first.arccos()
        else:
            value = -unit * number.log() if sine else number.log()
        return (value + self.shift * ring.pi() * (1 if sine else unit)) / self._factor
