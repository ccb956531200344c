"""One solution of a system without symbols as parameters: balls around it, and exact tests at it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count

from sage.rings.complex_arb import ComplexBallField
from sage.rings.qqbar import AA, QQbar

from ....host.basics import ZZ, PolynomialRing
from ....model import Element
from ..isolation import isolated_roots
from .system import Component

# A rational function of the unknowns. It takes their balls as well as their exact values.
Value = Callable[[Sequence[Element]], Element]

FIRST_BITS = 128
LAST_BITS = 1 << 14


def precisions(is_bounded: bool) -> Iterator[int]:
    """With rational coefficients every question has its answer at some precision. Constants may be related."""
    for bits in (FIRST_BITS << k for k in count()):
        if is_bounded and bits > LAST_BITS:
            raise ValueError(
                f"{LAST_BITS} bits do not tell the solutions apart, so the constants of the equations seem "
                "to be related, as log(6) is to log(2) and log(3); write them in terms of independent ones"
            )
        yield bits


class Point(ABC):
    multiplicity: int
    has_constants = False

    @abstractmethod
    def balls(self, bits: int) -> list[Element]:
        """Return the unknowns in complex balls, which shrink to points as the bits grow."""

    @abstractmethod
    def _exact(self, value: Value) -> Element: ...

    @abstractmethod
    def _is_real(self, value: Value) -> bool: ...

    @abstractmethod
    def algebraic(self, value: Value) -> Element:
        """Return it in QQbar, if there are no constants."""

    def enclosures(self, value: Value) -> Iterator[Element]:
        return (value(self.balls(bits)) for bits in precisions(self.has_constants))

    def is_zero(self, value: Value) -> bool:
        return bool(value(self.balls(FIRST_BITS)).contains_zero()) and not self._exact(value)

    def is_real(self, value: Value) -> bool:
        imaginary = value(self.balls(FIRST_BITS)).imag()
        return bool(imaginary.contains_zero()) and (imaginary.is_zero() or self._is_real(value))

    def is_positive(self, value: Value) -> bool:
        """For a value whose real part is not zero."""
        return next(bool(z.real() > 0) for z in self.enclosures(value) if not z.real().contains_zero())


class AlgebraicPoint(Point):
    """A solution in QQbar, as the named algorithms give it."""

    def __init__(self, coordinates: Sequence[Element], multiplicity: int) -> None:
        self.coordinates, self.multiplicity = coordinates, multiplicity

    def balls(self, bits: int) -> list[Element]:
        return list(map(ComplexBallField(bits), self.coordinates))

    def _exact(self, value: Value) -> Element:
        return value(self.coordinates)

    def _is_real(self, value: Value) -> bool:
        return not self._exact(value).imag()

    def algebraic(self, value: Value) -> Element:
        return self._exact(value)


class Evaluator:
    """Balls for the elements of the field of the constants, for polynomials over it, and for their roots."""

    def __init__(self, constants: Sequence[Element]) -> None:
        self.constants = constants
        self._values = cache(lambda bits: list(map(ComplexBallField(bits), constants)))
        self.roots = cache(self._roots)
        self.algebraic_roots = cache(lambda polynomial, ring: polynomial.roots(ring, multiplicities=False))
        self.is_real = all(z.imag().is_zero() for z in self._values(FIRST_BITS))

    def polynomial(self, polynomial: Element, bits: int) -> Element:
        balls, values = ComplexBallField(bits), self._values(bits)
        if not values:
            return polynomial.change_ring(balls)
        scalars = [balls(c.numerator()(*values)) / c.denominator()(*values) for c in polynomial]
        return PolynomialRing(balls, "t")(scalars)

    def _roots(self, polynomial: Element, bits: int, is_real: bool = False) -> list[Element]:
        """Return disjoint balls for a squarefree polynomial. One that is proven real has no imaginary part."""
        if not self.constants:
            roots = isolated_roots(polynomial.numerator().change_ring(ZZ), is_real, bits)
            return [ComplexBallField(root.ball.parent().precision())(root.ball) for root in roots]
        for own_bits in precisions(True):
            if own_bits >= bits and (balls := self._isolated(self.polynomial(polynomial, own_bits))):
                break
        return [ball for ball in balls if not is_real or ball.imag().is_zero()]

    def _isolated(self, polynomial: Element) -> list[Element] | None:
        if not all(c.real().is_finite() and c.imag().is_finite() for c in polynomial):
            return None
        with suppress(ValueError):  # at this precision Arb cannot isolate them
            balls = polynomial.roots(multiplicities=False)
            near_axis = [self.is_real and ball.imag().contains_zero() for ball in balls]
            # The conjugate of a root is a root, so one whose mirror image meets no other ball is real.
            mirrored = (z.conjugate() for z, is_near in zip(balls, near_axis) if is_near)
            if all(sum(image.overlaps(z) for z in balls) == 1 for image in mirrored):
                return [z.parent()(z.real()) if is_near else z for z, is_near in zip(balls, near_axis)]
        return None


class RootPoint(Point):
    """The solution at one root of a component's polynomial."""

    def __init__(self, component: Component, evaluator: Evaluator, root: Element) -> None:
        self.component, self.multiplicity = component, component.multiplicity
        self.has_constants = bool(evaluator.constants)
        self._evaluator, self._root = evaluator, root
        self._balls: dict[int, list[Element]] = {}

    def _root_ball(self, bits: int) -> Element:
        """Newton's method in balls loses no root. Where it stalls, the roots are isolated anew."""
        polynomial, evaluator = self.component.polynomial, self._evaluator
        if bits <= self._root.parent().precision():
            return self._root
        f = evaluator.polynomial(polynomial, bits)
        ball = f.base_ring()(self._root)
        while (better := ball.squash() - f(ball.squash()) / f.derivative()(ball)).rad() < ball.rad() / 2:
            ball = better
        if ball.rad() < self._root.rad() / 2 or ball.is_exact():
            self._root = ball
        elif len(own := [z for z in evaluator.roots(polynomial, bits) if _meet(z, ball)]) == 1:
            self._root = own[0]
        return self._root

    def balls(self, bits: int) -> list[Element]:
        if bits not in self._balls:
            root, component = self._root_ball(bits), self.component
            *tops, bottom = (
                self._evaluator.polynomial(g, root.parent().precision())(root)
                for g in (*component.numerators, component.denominator)
            )
            self._balls[bits] = [top / bottom for top in tops]
        return self._balls[bits]

    def _exact(self, value: Value) -> Element:
        return value(self.component.coordinates)

    def is_zero(self, value: Value) -> bool:
        if super().is_zero(value):
            return True
        # Were the constants related, the value could still be zero. A ball without zero rules that out.
        return self.has_constants and all(z.contains_zero() for z in self.enclosures(value))

    def _is_real(self, value: Value) -> bool:
        minimal = self.component.minimal_polynomial(self._exact(value))
        for bits in precisions(self.has_constants):
            ball = value(self.balls(bits))
            own = [z for z in self._evaluator.roots(minimal, bits) if _meet(z, ball)]
            if len(own) == 1 and (own[0].imag().is_zero() or not own[0].imag().contains_zero()):
                return bool(own[0].imag().is_zero())
        raise AssertionError

    def algebraic(self, value: Value) -> Element:
        minimal = self.component.minimal_polynomial(self._exact(value))
        candidates = self._evaluator.algebraic_roots(minimal, AA if self.is_real(value) else QQbar)
        for ball in self.enclosures(value):
            candidates = [z for z in candidates if ball.parent()(z).overlaps(ball)]
            if len(candidates) == 1:
                return QQbar(candidates[0])
        raise AssertionError


def _meet(first: Element, second: Element) -> bool:
    return bool((first - second).contains_zero())
