"""A residue field in radicals. It is built from one unknown at a time, that of the least degree first."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce
from math import prod
from typing import NamedTuple

from ....calls.written.conics import half_angle_denominator
from ....calls.written.writing import Writer
from ....model import Element, Exponents, Matrix
from ...common.equations import moved
from .formulas import roots_in_radicals
from .spans import Span
from .system import System

_TRIAL_DIVISORS = 1000


class _Step(NamedTuple):
    """A generator with its monic minimal polynomial over the field so far."""

    generator: Element
    coefficients: list[Element]


class Tower:
    """``branches`` has, for each solution, the expressions of the generators."""

    def __init__(self, system: System, one: Matrix) -> None:
        self.system = system
        self._writer = Writer(system.rewriting, system.rewriting.symbolic_ring)
        self._basis, self._span = [one], Span()
        self._span.add(self._basis[0])
        self._monomials: list[Exponents] = [()]
        self.branches: list[tuple[Element, ...]] = [()]

    def step_for(self, generator: Element) -> _Step:
        span, power, size = Span(self._span.rows), generator, len(self._basis)
        while (combination := span.combination(power)) is None:
            for element in self._basis:
                span.add(element * power)
            power *= generator
        groups = (combination[k : k + size] for k in range(0, len(combination), size))
        lower = [-sum(c * element for c, element in zip(group, self._basis)) for group in groups]
        return _Step(generator, [*lower, self._basis[0]])

    def adjoin(self, step: _Step, roots: Sequence[Sequence[Element]]) -> None:
        """The roots are the generator's values on each branch."""
        self.branches = [(*branch, root) for branch, own in zip(self.branches, roots) for root in own]
        degree, size = len(step.coefficients) - 1, len(self._basis)
        self._basis = [element * step.generator**k for k in range(degree) for element in self._basis]
        self._monomials = [(*monomial, k) for k in range(degree) for monomial in self._monomials]
        for element in self._basis[size:]:
            self._span.add(element)

    def _in_rewriting(self, polynomial: Element) -> Element:
        ring, parameters = self.system.rewriting.ring, self.system.parameters
        if not parameters:
            return ring(polynomial)
        return moved(
            polynomial, ring, [parameters.index(k) if k in parameters else None for k in range(ring.ngens())]
        )

    def _over_one_denominator(self, element: Element) -> tuple[list[Element], Element]:
        """Return its coefficients in the basis, as polynomials in the ring of the rewriting."""
        combination = self._span.combination(element) or []
        common = reduce(lambda f, g: f.lcm(g), (c.denominator() for c in combination))
        numerators = [c.numerator() * (common // c.denominator()) for c in combination]
        return list(map(self._in_rewriting, numerators)), self._in_rewriting(common)

    def write(self, branch: Sequence[Element], element: Element) -> Element:
        """Return an element of the field so far as an expression."""
        tops, bottom = self._writer.quotient(*self._over_one_denominator(element))
        products = (prod(root**k for root, k in zip(branch, monomial)) for monomial in self._monomials)
        return sum(top * product for top, product in zip(tops, products)) / bottom

    def _in_field(self, polynomial: Element) -> Element:
        field, denominator = self.system.field, polynomial.denominator()
        return field(moved(polynomial * denominator, field.ring(), self.system.parameters)) / denominator

    def _square_part(self, element: Element) -> Element:
        """Return a function of the parameters such that the element over its square is a plain radicand."""
        rewriting = self.system.rewriting
        numerators, denominator = self._over_one_denominator(element)
        radicands = [f * denominator for f in numerators if f]
        common = reduce(lambda f, g: f.gcd(g), radicands)
        factors = () if common.is_constant() else common.factor()
        part = rewriting.ring.prod(f ** (power // 2) for f, power in factors)
        radicands = [f // part**2 for f in radicands]
        for angle in rewriting.fixed_conics:  # so that it is a polynomial in the whole angle
            degree = max(int(f.degrees()[angle.places[1]]) for f in radicands)
            part *= half_angle_denominator(angle, rewriting.ring) ** ((degree + 3) // 4)
        if rewriting.precision is None:
            content = reduce(lambda a, b: a.gcd(b), (c for f in radicands for c in f.coefficients()))
            primes = (content.numerator() * content.denominator()).factor(limit=_TRIAL_DIVISORS)
            part *= prod(p ** (power // 2) for p, power in primes) / content.denominator()
        if not self.system.parameters:
            return part.lc() / denominator.lc()
        return self._in_field(part) / self._in_field(denominator)

    def _roots(self, step: _Step, branch: tuple[Element, ...]) -> list[Element]:
        roots = roots_in_radicals(step.coefficients, partial(self.write, branch))
        if roots is None:
            raise ValueError(
                f"the solutions need the roots of a polynomial of degree {len(step.coefficients) - 1}, "
                "for which no radicals were found; use univariate_representation, with a symbol for each "
                "parameter, or give all parameters values and pass ring=RR or ring=CC"
            )
        return roots

    def complete(self, unknowns: Sequence[Element]) -> None:
        """Adjoin these until they all lie in the field."""
        while unknowns := [x for x in unknowns if self._span.combination(x) is None]:
            step = min(map(self.step_for, unknowns), key=lambda step: len(step.coefficients))
            if len(step.coefficients) == 3:
                # With the square root as the generator, all the unknowns are linear in it.
                root = step.generator + step.coefficients[1] / 2
                step = self.step_for(root * ~self._square_part(root**2))
            self.adjoin(step, [self._roots(step, branch) for branch in self.branches])


def tower_in_radicals(system: System, unknowns: Sequence[Matrix]) -> Tower:
    """The algebraic numbers and the radicals of the parameters come first, with their written values."""
    tower, rewriting = Tower(system, unknowns[0].parent().one()), system.rewriting
    if system.primitive_number is not None:
        primitive = unknowns[0]
        numbers = [(primitive.parent()(f(primitive)), rewriting.values[k]) for k, f in system.numbers.items()]
        for element, value in [*numbers, (primitive, rewriting.symbolic_ring(system.primitive_number))]:
            if len((step := tower.step_for(element)).coefficients) > 2:
                tower.adjoin(step, [[value]])
    for radical in rewriting.fixed_radicals():
        step = tower.step_for(unknowns[system.places[radical.place]])
        if len(step.coefficients) <= radical.order:  # the others are related to it, and may take any value
            break
        tower.adjoin(step, [[radical.term()]])
    tower.complete(unknowns[::-1])
    return tower
