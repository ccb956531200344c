"""Balls for constants such as pi, and for the roots of polynomials in them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count

from sage.rings.complex_arb import ComplexBallField

from ....calls.written.terms import ball_of
from ....model import Element

FIRST_BITS = 128
LAST_BITS = 1 << 14


class RelatedConstantsError(ValueError):
    """A number that is not zero for independent constants seems to be zero."""


def precisions(is_bounded: bool) -> Iterator[int]:
    """With rational coefficients, some precision answers each question. Constants may be related."""
    for bits in (FIRST_BITS << k for k in count()):
        if is_bounded and bits > LAST_BITS:
            raise RelatedConstantsError(
                f"{LAST_BITS} bits do not tell the solutions apart, so the constants of the equations seem "
                "to be related, as log(6) is to log(2) and log(3); write them in terms of independent ones"
            )
        yield bits


def meet(first: Element, second: Element) -> bool:
    """The balls may have different precisions."""
    return bool((first - second).contains_zero())


class Constants:
    """The generators of a field of rational functions, as numbers."""

    def __init__(self, expressions: Sequence[Element]) -> None:
        self._values = cache(lambda bits: [ball_of(constant, bits) for constant in expressions])
        self.are_real = all(z.imag().is_zero() for z in self._values(FIRST_BITS))

    def balls(self, fractions: Sequence[Element], bits: int) -> list[Element]:
        balls, values = ComplexBallField(bits), self._values(bits)
        return [
            balls(c.numerator()(*values)) / c.denominator()(*values) if c else balls(0) for c in fractions
        ]

    def _isolated(self, polynomial: Element) -> list[Element] | None:
        if not all(c.real().is_finite() and c.imag().is_finite() for c in polynomial):
            return None
        with suppress(ValueError):  # at this precision Arb cannot isolate them
            balls = polynomial.roots(multiplicities=False)
            near_axis = [self.are_real and ball.imag().contains_zero() for ball in balls]
            # The conjugate of a root is a root, so one whose mirror image meets no other ball is real.
            mirrored = (z.conjugate() for z, is_near in zip(balls, near_axis) if is_near)
            if all(sum(image.overlaps(z) for z in balls) == 1 for image in mirrored):
                return [z.parent()(z.real()) if is_near else z for z, is_near in zip(balls, near_axis)]
        return None

    def roots(self, polynomial: Callable[[int], Element], bits: int) -> list[Element]:
        """Return disjoint balls for a squarefree polynomial, which is given in balls of any precision."""
        return next(
            filter(None, (self._isolated(polynomial(own)) for own in precisions(True) if own >= bits))
        )
