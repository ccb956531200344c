"""One solution of a system without symbols as parameters: balls around it, and exact tests at it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from warnings import catch_warnings, filterwarnings

from sage.rings.complex_arb import ComplexBallField
from sage.rings.qqbar import AA, QQbar

from ....model import Element, Ring
from .balls import FIRST_BITS, meet, precisions
from .components import Component

# A rational function of the unknowns. It takes their balls as well as their exact values.
Value = Callable[[Sequence[Element]], Element]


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

    def among(self, candidates: Sequence[Element], value: Value) -> Element:
        """Return the one of these distinct algebraic numbers that is the value."""
        for ball in self.enclosures(value):
            candidates = [z for z in candidates if ball.parent()(z).overlaps(ball)]
            if len(candidates) == 1:
                break
        return candidates[0]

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


@lru_cache(maxsize=32)
def _algebraic_roots(polynomial: Element, ring: Ring) -> list[Element]:
    with catch_warnings():  # the real roots of SageMath 9.5 pass its own integers to Python's randrange
        filterwarnings("ignore", "non-integer arguments to randrange", DeprecationWarning)
        return list(polynomial.roots(ring, multiplicities=False))


class RootPoint(Point):
    """The solution at one root of a component's polynomial."""

    def __init__(self, component: Component, root: Element) -> None:
        self.component, self._root = component, root
        self.multiplicity, self.has_constants = component.multiplicity, component.has_constants
        self._balls: dict[int, list[Element]] = {}

    def _refine(self, bits: int) -> None:
        """Newton's method in balls loses no root. Where it stalls, the roots are isolated anew."""
        f = self.component.in_balls(bits)[0]
        ball = f.base_ring()(self._root)
        while (better := ball.squash() - f(ball.squash()) / f.derivative()(ball)).rad() < ball.rad() / 2:
            ball = better
        if ball.rad() < self._root.rad() / 2 or ball.is_exact():
            self._root = ball
        elif len(own := [z for z in self.component.roots(bits) if meet(z, ball)]) == 1:
            self._root = own[0]

    def balls(self, bits: int) -> list[Element]:
        if bits not in self._balls:
            if bits > self._root.parent().precision():
                self._refine(bits)
            _, denominator, *numerators = self.component.in_balls(self._root.parent().precision())
            self._balls[bits] = [g(self._root) / denominator(self._root) for g in numerators]
        return self._balls[bits]

    def _exact(self, value: Value) -> Element:
        return value(self.component.unknowns)

    def is_zero(self, value: Value) -> bool:
        if super().is_zero(value):
            return True
        # Were the constants related, the value could still be zero. A ball without zero rules that out.
        return self.has_constants and all(z.contains_zero() for z in self.enclosures(value))

    def _is_real(self, value: Value) -> bool:
        minimal = self.component.minimal_polynomial(self._exact(value))
        for bits in precisions(self.has_constants):
            ball = value(self.balls(bits))
            own = [z for z in self.component.roots_of(minimal, bits) if meet(z, ball)]
            if len(own) == 1 and (own[0].imag().is_zero() or not own[0].imag().contains_zero()):
                break
        return bool(own[0].imag().is_zero())

    def algebraic(self, value: Value) -> Element:
        minimal = self.component.minimal_polynomial(self._exact(value))
        return QQbar(self.among(_algebraic_roots(minimal, AA if self.is_real(value) else QQbar), value))
