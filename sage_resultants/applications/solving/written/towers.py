"""A component in radicals: its field is built up from one unknown at a time, that of the least degree first."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from math import prod
from typing import NamedTuple

from ....calls.written.conics import half_angle_denominator
from ....calls.written.writing import Writer
from ....host.basics import QQ
from ....model import Element, Exponents
from ...common.equations import moved
from .formulas import roots_in_radicals
from .system import Component, System

_TRIAL_DIVISORS = 1000


class _Span:
    """Independent elements of a component's field, in echelon form over the field of the parameters."""

    def __init__(self, rows: Sequence[tuple[Element, list[Element]]] = ()) -> None:
        self.rows = list(rows)  # a polynomial in the root, and the combination of the elements that it is

    def _reduced(self, element: Element) -> tuple[Element, list[Element]]:
        rest = element.lift()
        combination = [rest.base_ring().zero()] * len(self.rows)
        for row, own in self.rows:
            if c := rest[row.degree()]:
                rest -= c * row
                combination[: len(own)] = [a + c * b for a, b in zip(combination, own)]
        return rest, combination

    def combination(self, element: Element) -> list[Element] | None:
        rest, combination = self._reduced(element)
        return None if rest else combination

    def add(self, element: Element) -> None:
        rest, combination = self._reduced(element)
        scale = ~rest.leading_coefficient()
        self.rows.append((rest * scale, [*(-c * scale for c in combination), scale]))


class _Step(NamedTuple):
    """A generator with its monic minimal polynomial over the field so far."""

    generator: Element
    coefficients: list[Element]


class Tower:
    """``branches`` has, for each solution in the component, the expressions of the generators."""

    def __init__(self, system: System, component: Component) -> None:
        self.system, self.component = system, component
        self._writer = Writer(system.rewriting, system.rewriting.symbolic_ring)
        self._basis, self._span = [component.coordinates[0] ** 0], _Span()
        self._span.add(self._basis[0])
        self._monomials: list[Exponents] = [()]
        self.branches: list[tuple[Element, ...]] = [()]

    def step_for(self, generator: Element) -> _Step:
        span, power, size = _Span(self._span.rows), generator, len(self._basis)
        while (combination := span.combination(power)) is None:
            for element in self._basis:
                span.add(element * power)
            power *= generator
        groups = (combination[k : k + size] for k in range(0, len(combination), size))
        lower = [-sum(c * element for c, element in zip(group, self._basis)) for group in groups]
        return _Step(generator, [*lower, self._basis[0]])

    def adjoin(self, step: _Step, roots: Callable[[tuple[Element, ...]], Sequence[Element]]) -> None:
        """The function gives the generator's values on a branch."""
        self.branches = [(*branch, root) for branch in self.branches for root in roots(branch)]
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

    def write(self, branch: Sequence[Element], element: Element) -> Element:
        """Return an element of the field so far as an expression."""
        combination = self._span.combination(element) or []
        common = reduce(lambda f, g: f.lcm(g), (c.denominator() for c in combination))
        numerators = [c.numerator() * (common // c.denominator()) for c in combination]
        tops, bottom = self._writer.quotient(
            list(map(self._in_rewriting, numerators)), self._in_rewriting(common)
        )
        products = (prod(root**k for root, k in zip(branch, monomial)) for monomial in self._monomials)
        return sum(top * product for top, product in zip(tops, products)) / bottom

    def _square_part(self, element: Element) -> Element:
        """Return a function of the parameters whose square leaves a plain radicand of the element."""
        system, scalars = self.system, [c for c in self._span.combination(element) or () if c]
        numerator = reduce(lambda f, g: f.gcd(g), (c.numerator() for c in scalars))
        denominator = reduce(lambda f, g: f.lcm(g), (c.denominator() for c in scalars))
        part = 1 / system.field(denominator)
        if system.parameters:
            whole = numerator * denominator
            part *= prod(f ** (power // 2) for f, power in (() if whole.is_constant() else whole.factor()))
        rest = [
            self._in_rewriting((c / part**2).numerator() / QQ((c / part**2).denominator())) for c in scalars
        ]
        for angle in system.rewriting.fixed_conics:  # so that it is a polynomial in the whole angle
            degree = max(int(f.degrees()[angle.places[1]]) for f in rest)
            own = half_angle_denominator(angle, system.rewriting.ring)
            part *= moved(own, system.field.ring(), system.parameters) ** ((degree + 3) // 4)
        if system.rewriting.precision is not None:
            return part
        content = reduce(lambda a, b: a.gcd(b), (c for f in rest for c in f.coefficients()))
        factors = (content.numerator() * content.denominator()).factor(limit=_TRIAL_DIVISORS)
        return part * prod(p ** (power // 2) for p, power in factors) / content.denominator()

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
            self.adjoin(step, partial(self._roots, step))


def tower_in_radicals(system: System, component: Component) -> Tower:
    """The algebraic numbers and the radicals of the parameters come first, with the values that were written."""
    tower, rewriting, coordinates = Tower(system, component), system.rewriting, component.coordinates
    if system.primitive_number is not None:
        primitive, spare = coordinates[system.primitive_place], rewriting.ring.ngens() - 1
        numbers = [
            (sum(c * primitive ** m[spare] for m, c in f.dict().items()), rewriting.values[k])
            for k, f in system.numbers.items()
            if f
        ]
        for element, value in [*numbers, (primitive, rewriting.symbolic_ring(system.primitive_number))]:
            if len((step := tower.step_for(element)).coefficients) > 2:
                tower.adjoin(step, lambda _, value=value: [value])  # type: ignore[misc]
    for radical in rewriting.fixed_radicals():
        step = tower.step_for(coordinates[system.places[radical.place]])
        if len(step.coefficients) <= radical.order:  # the others are related to it, and may take any value
            break
        tower.adjoin(step, lambda _, radical=radical: [radical.term()])  # type: ignore[misc]
    tower.complete([coordinates[place] for place in system.places.values()][::-1])
    return tower
