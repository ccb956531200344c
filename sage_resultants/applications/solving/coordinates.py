"""Numbers from a univariate representation over QQ.

Balls give most of them. Exact arithmetic is for algebraic numbers, and for what no ball decides: a
coordinate that is zero, or that lies where the rounding changes.
"""

from __future__ import annotations

from functools import cached_property

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import AA, QQbar
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField

from ...engine.rings.floats import FLOATS
from ...host.basics import QQ
from ...host.singular import ring_of_unknowns
from ...model import Element, Options, Ring
from ..common import fields
from .eigenvalues import Point
from .isolation import Root, isolated_roots
from .lifting import Representation
from .projections import Projections
from .roots import roots_of

_SPARE_BITS = 64


def _boundary_in(part: Element, ring: Ring) -> Element | None:
    """Return the number that the ball may be, and that the ring would treat unlike the rest of the ball."""
    if part.contains_zero():
        return QQ.zero()
    if isinstance(ring, FLOATS) and ring(part.lower()) == ring(part.upper()):
        return None
    nearest = RealField(ring.precision() + 1, rnd="RNDU")(part.lower()).exact_rational()
    return nearest if part.contains_exact(nearest) else None


def _in_ring(parts: list[Element], ring: Ring) -> Element:
    if isinstance(ring, FLOATS):
        return ring(*(part.mid() for part in parts))
    return ring(*(RealIntervalField(part.parent().precision())(part) for part in parts))


class Coordinates:
    def __init__(self, found: Representation, options: Options) -> None:
        self.found, self.options, self.derivative = found, options, found.polynomial.derivative()
        self.polynomial = found.polynomial // found.polynomial.content()
        self._splittings: dict[tuple[int, Element], tuple[Element, Element]] = {}
        self._conjugates: dict[tuple[int, int, bool], list[Element]] = {}

    def _ball(self, root: Root, j: int, bits: int) -> Element:
        """Return one with so many right bits, or one around zero that is as narrow."""
        while True:
            ball = self.found.numerators[j](root.ball) / self.derivative(root.ball)
            if ball.accuracy() >= bits or (ball.contains_zero() and (ball + 1).accuracy() >= bits):
                return ball
            root.refine()

    def _equals(self, root: Root, j: int, value: Element) -> bool:
        if (j, value) not in self._splittings:
            difference = self.found.numerators[j] * value.denominator() - self.derivative * value.numerator()
            common = self.polynomial.gcd(difference)
            self._splittings[j, value] = common, self.polynomial // common
        return root.vanishes(*self._splittings[j, value])

    @cached_property
    def _factors(self) -> list[Element]:
        return [factor for factor, _ in self.polynomial.factor() if factor.degree()]

    def _minimal_polynomial(self, factor: Element, j: int) -> Element:
        """Return that of coordinate j, at the roots of an irreducible factor."""
        if self.found.form == [int(k == j) for k in range(len(self.found.form))]:
            return factor
        g, h = (part.change_ring(QQ) % factor for part in (self.found.numerators[j], self.derivative))
        if g * h.lc() == h * g.lc():
            return g.parent()([-g.lc(), h.lc()])
        ring = ring_of_unknowns(QQ, 2)
        t, x = ring.gens()
        power = Projections([factor(t), h(t) * x - g(t)], None, self.options).by_resultant([0, 1])
        return power // power.gcd(power.derivative())

    def _algebraic(self, root: Root, j: int) -> Element:
        while len(own := [k for k, f in enumerate(self._factors) if f(root.ball).contains_zero()]) > 1:
            root.refine()
        if (key := (own[0], j, root.is_real)) not in self._conjugates:
            minimal = self._minimal_polynomial(self._factors[own[0]], j)
            self._conjugates[key] = minimal.roots(AA if root.is_real else QQbar, multiplicities=False)
        candidates, bits = self._conjugates[key], _SPARE_BITS
        while len(candidates) > 1:
            intervals = (RealIntervalField if root.is_real else ComplexIntervalField)(bits)
            around = intervals(self._ball(root, j, bits))
            candidates, bits = [c for c in candidates if intervals(c).overlaps(around)], 2 * bits
        return candidates[0]

    def _number(self, root: Root, j: int, ring: Ring) -> tuple[Element, complex]:
        """Return it with a value to sort by."""
        if ring is AA or ring is QQbar:
            number = self._algebraic(root, j)
            return ring(number), complex(number)
        bits = max(ring.precision(), _SPARE_BITS) + _SPARE_BITS
        while True:
            ball = self._ball(root, j, bits)
            parts = [ball] if root.is_real else [ball.real(), ball.imag()]
            boundaries = [_boundary_in(part, ring) for part in parts]
            if all(value is None for value in boundaries):
                return _in_ring(parts, ring), complex(*(float(part.mid()) for part in parts))
            if boundaries[0] is not None and self._equals(root, j, boundaries[0]):
                return ring(boundaries[0]), complex(boundaries[0])
            if not root.is_real:
                number = self._algebraic(root, j)
                return fields.rounded(number, ring), complex(number)
            bits *= 2

    def numbers(self, ring: Ring, is_real: bool) -> list[Point]:
        """Return the solutions in AA, QQbar, floats or balls, sorted."""
        bits = 2 * _SPARE_BITS + (0 if ring is AA or ring is QQbar else ring.precision())
        rows = [
            [self._number(root, j, ring) for j in range(len(self.found.numerators))]
            for root in isolated_roots(self.polynomial, is_real, bits)
        ]
        rows.sort(key=lambda row: [(z.real, z.imag) for _, z in row])
        return [tuple(number for number, _ in row) for row in rows]

    def elements(self, field: Ring) -> list[Point]:
        """Return the solutions in an exact field of characteristic 0."""
        roots = [root for root, _ in roots_of(self.polynomial.change_ring(field))]
        return [tuple(g(root) / self.derivative(root) for g in self.found.numerators) for root in roots]
