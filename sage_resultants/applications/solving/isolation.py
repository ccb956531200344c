"""The roots of a squarefree polynomial over ZZ, each in a ball that Newton's method proves and shrinks."""

from __future__ import annotations

from itertools import combinations

from sage.libs.pari import pari
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RealField

from ...model import Element

_GUARD_BITS = 16


class Root:
    """A real root has a real ball."""

    def __init__(self, polynomial: Element, derivative: Element, ball: Element) -> None:
        self.polynomial, self.derivative, self.ball = polynomial, derivative, ball
        self.is_real = isinstance(ball.parent(), RealBallField)

    def _newton_step(self, ball: Element) -> Element:
        """The result has each root that the ball has. If it lies within the ball, there is exactly one."""
        return ball.squash() - self.polynomial(ball.squash()) / self.derivative(ball)

    def is_isolated(self) -> bool:
        is_off_the_axis = self.is_real or not self.ball.imag().contains_zero()
        return is_off_the_axis and self._newton_step(self.ball) in self.ball

    def refine(self) -> None:
        longer = (RealBallField if self.is_real else ComplexBallField)(2 * self.ball.parent().precision())
        self.ball = self._newton_step(longer(self.ball))

    def vanishes(self, factor: Element, cofactor: Element) -> bool:
        """The two multiply to the polynomial, so exactly one of them vanishes."""
        while (is_small := factor(self.ball).contains_zero()) and cofactor(self.ball).contains_zero():
            self.refine()
        return bool(is_small)


def _ball_around(number: Element, bits: int) -> Element:
    """It has twice the precision, for what the polynomial's terms cancel."""
    if number.imag():
        ball = ComplexBallField(2 * bits)(ComplexField(bits)(number))
    else:
        ball = RealBallField(2 * bits)(RealField(bits)(number.real()))
    return ball.add_error(ball.above_abs() >> bits - _GUARD_BITS)


def isolated_roots(polynomial: Element, is_real: bool, bits: int) -> list[Root]:
    """PARI counts the real roots exactly. Its approximations are not taken on trust."""
    if polynomial.degree() < 1:
        return []
    derivative, own = polynomial.derivative(), pari(polynomial)
    bits += 2 * len(polynomial.coefficients())  # roughly what its terms cancel
    while True:
        numbers = own.polrootsreal(precision=bits) if is_real else own.polroots(precision=bits)
        roots = [Root(polynomial, derivative, _ball_around(number, bits)) for number in numbers]
        balls = [root.ball if is_real else ComplexBallField(2 * bits)(root.ball) for root in roots]
        pairs = zip(balls, balls[1:]) if is_real else combinations(balls, 2)  # real ones come sorted
        if all(map(Root.is_isolated, roots)) and not any(a.overlaps(b) for a, b in pairs):
            return roots
        bits *= 2
