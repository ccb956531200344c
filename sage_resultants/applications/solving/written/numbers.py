"""The value of one variable at a point, and its rounding."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property

from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField

from ....engine.rings.floats import FLOATS
from ....host.basics import QQ
from ....model import Element, Ring
from .balls import LAST_BITS, precisions
from .points import Point

REAL, IMAGINARY = 0, 1
TIE_BITS = LAST_BITS // 4  # where no exact test exists, so close a number counts as a tie
_SPARE_BITS = 64

# From the place of an unknown to its exact value, as an expression.
Exact = Callable[[int], Element]


class Number(ABC):
    point: Point

    @abstractmethod
    def is_real(self) -> bool: ...

    @abstractmethod
    def parts(self, bits: int) -> tuple[Element, Element]:
        """Return real balls for the real and the imaginary part. One that vanishes is exactly zero."""

    @abstractmethod
    def expression(self, exact: Exact) -> Element: ...

    def has_part(self, which: int, rational: Element) -> bool | None:
        """Return whether that part is this number, or None if there is no exact test."""
        return None

    def _accurate_part(self, which: int, precision: int, floats: Ring | None = None) -> Element:
        """Return a ball of that precision. If floats are given, all of it rounds to one of them."""
        for bits in precisions(self.point.has_constants and precision < TIE_BITS):
            ball = self.parts(bits)[which]
            if ball.is_zero():
                return ball
            if ball.accuracy() < precision + _SPARE_BITS:
                continue
            if floats is None or floats(ball.lower()) == floats(ball.upper()):
                return ball
            tie = RealField(precision + 1, rnd="RNDU")(ball.lower()).exact_rational()
            verdict = self.has_part(which, tie)
            if verdict or (verdict is None and bits >= precision + TIE_BITS):
                return ball.parent()(tie)
        raise AssertionError

    def rounded(self, ring: Ring) -> Element:
        """Return it in floats, balls or intervals."""
        present = [REAL] if self.is_real() else [REAL, IMAGINARY]
        if isinstance(ring, FLOATS):
            return ring(*(self._accurate_part(which, ring.precision(), ring).mid() for which in present))
        parts = (self._accurate_part(which, ring.precision()) for which in present)
        return ring(*(RealIntervalField(part.parent().precision())(part) for part in parts))

    def sort_key(self) -> tuple[float, ...]:
        return tuple(float(self._accurate_part(which, 53).mid()) for which in (REAL, IMAGINARY))


class Coordinate(Number):
    """A variable that is an unknown of the system."""

    def __init__(self, point: Point, place: int) -> None:
        self.point, self.place = point, place

    def value(self, unknowns: Sequence[Element]) -> Element:
        return unknowns[self.place]

    @cached_property
    def _vanishing(self) -> tuple[bool, bool]:
        return bool(self.has_part(REAL, QQ.zero())), self.point.is_real(self.value)

    def is_real(self) -> bool:
        return self._vanishing[IMAGINARY]

    def parts(self, bits: int) -> tuple[Element, Element]:
        ball = self.value(self.point.balls(bits))
        real, imaginary = (
            part.parent().zero() if vanishes else part
            for part, vanishes in zip((ball.real(), ball.imag()), self._vanishing)
        )
        return real, imaginary

    def has_part(self, which: int, rational: Element) -> bool | None:
        point, k = self.point, self.place
        if which == IMAGINARY:
            return None
        if point.is_real(self.value):
            return point.is_zero(lambda z: z[k] - rational)
        return point.is_real(lambda z: (z[k] - rational) ** 2)

    def expression(self, exact: Exact) -> Element:
        return exact(self.place)
