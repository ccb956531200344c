"""Symbolic equations as polynomials over QQ, with the relations and the conditions of their generators."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from math import gcd

from sage.rings.qqbar import QQbar

from ...engine.rings.expressions import shortest_precision
from ...host.basics import QQ
from ...host.singular import ring_over
from ...model import Element, Exponents, own_terms
from . import sizes
from .angles import Angle
from .conics import conic, multiple_angle
from .survey import Node, Radical, Survey
from .terms import is_constant, terms_with_numbers, variables_in
from .waves import Wave

_Point = tuple[Element, Element]


class Rewriting:
    """Each expression is a fraction in generators of five kinds.

    They are the variables that occur outside all waves, the generators of the angles, radicals, algebraic
    numbers, and parameters. The expressions are defined where the ``relations`` hold, and no polynomial
    of ``nonzero`` vanishes. The conics of the ``fixed_conics``, which are parameters, are not among them.
    """

    def __init__(
        self,
        expressions: Sequence[Element],
        variables: Sequence[Element],
        is_solving: bool = False,
        first: Sequence[Element] = (),
        free_turns: Collection[Element] = (),
    ) -> None:
        """The symbols in ``first`` are the first generators. The ``free_turns`` times pi are parameters."""
        self._survey = survey = Survey(expressions, variables, is_solving, first, free_turns)
        arguments = [wave.term.operands()[-1] for wave in survey.waves if wave not in survey.lone_waves]
        self.precision = shortest_precision([*expressions, *arguments])
        self.symbolic_ring = expressions[0].parent()
        self.values, self.numbers, self.outside = survey.values, survey.numbers, survey.outside
        self._names = {str(variable) for variable in variables}
        self.angles = [angle for angle in survey.angles if angle.places]
        self.ring = ring_over(QQ, len(self.values) + 1)  # a ring needs one that is not eliminated
        self._field = self.ring.fraction_field()
        self._conics = [conic(angle, self.ring) for angle in self.angles if len(angle.places) == 2]

        moving = [angle for angle in self.angles if angle.is_moving()]
        self.moving_conics = [angle for angle in moving if len(angle.places) == 2]
        self.fixed_conics = [a for a in self.angles if len(a.places) == 2 and not a.is_moving()]
        self.moving = [*self.outside.values(), *(k for angle in moving for k in angle.places)]
        self.relations = [conic(angle, self.ring) for angle in self.moving_conics]
        self.nonzero = [self.ring.gen(angle.places[0]) for angle in self.angles if len(angle.places) == 1]
        self.radicals: list[Radical] = []  # the inner ones first
        self._radicands: list[Element] = []
        self._waves: dict[Wave, Element] = {}

        self.fractions = [self._reduced_pair(self._build(tree)) for tree in survey.trees]
        for scale in survey.scales:
            self._inverse(self._build(scale), scale.term)
        bound = {*self.moving, *self.numbers, *(radical.place for radical in self.radicals)}
        # A symbol may cancel, as the squares do in a difference of two circles.
        degrees = [f.degrees() for f in (*self.numerators(), *self.relations, *self.nonzero)]
        present = {k for own in degrees for k, degree in enumerate(own) if degree > 0}
        present.update(k for angle in self.angles for k in angle.places)
        self.parameters = sorted(present - bound)

    @cached_property
    def constants(self) -> list[int]:
        """The parameters that have a numerical value."""
        return [k for k in self.parameters if is_constant(self.values[k])]

    def numerators(self) -> list[Element]:
        return [numerator for numerator, _ in self.fractions]

    def place_of(self, variable: Element) -> tuple[Angle | None, tuple[int, ...]]:
        """In solving, return the variable's angle if it has one, and the places of its generators."""
        if str(variable) in self.outside:
            return None, (self.outside[str(variable)],)
        angle = next(a for a in self.angles if a.is_moving() and a.argument().has(variable))
        return angle, angle.places

    def fixed_radicals(self) -> list[Radical]:
        """Return those that are free of the variables, the inner ones first."""
        return [r for r in self.radicals if not variables_in(r.base.term, self._names)]

    def with_numbers(self, polynomial: Element) -> Element:
        """Move the algebraic numbers into the coefficients, which then lie in QQbar."""
        if not self.numbers:
            return polynomial
        return ring_over(QQbar, self.ring.ngens())(terms_with_numbers(polynomial, self.numbers))

    def terms_in(self, places: Sequence[int]) -> list[dict[Exponents, Element]]:
        """Return the terms of the numerators and then of the denominators, which have no other generators."""
        polynomials = list(map(self.with_numbers, (*self.numerators(), *self.nonzero)))
        if not all(polynomials[len(self.fractions) :]):
            raise ValueError("a denominator of the equations is zero; correct it")
        return [{tuple(m[k] for k in places): c for m, c in zip(*own_terms(f))} for f in polynomials]

    def fixed_waves(self) -> list[tuple[Element, Element]]:
        """Return the waves that are polynomials in the parameters, each with its polynomial."""
        return [
            (wave.term, self._reduced(value.numerator() * ~value.denominator().lc()))
            for wave, value in self._waves.items()
            if value.denominator().is_constant()
            and not any(value.numerator().degrees()[k] for k in [*self.moving, *self.numbers])
        ]

    def _reduced(self, polynomial: Element) -> Element:
        return polynomial.reduce(self._conics) if self._conics else polynomial

    def _reduced_pair(self, fraction: Element) -> tuple[Element, Element]:
        return self._reduced(fraction.numerator()), self._reduced(fraction.denominator())

    def _generator(self, place: int) -> Element:
        return self._field(self.ring.gen(place))

    def _inverse(self, fraction: Element, term: Element) -> Element:
        numerator = self._reduced(fraction.numerator())
        if not numerator:
            raise ValueError(f"the term {sizes.shortened(term)} divides by zero; correct its denominator")
        if not numerator.is_constant() and (monic := numerator * ~numerator.lc()) not in self.nonzero:
            self.nonzero.append(monic)
        return ~fraction

    def _power(self, base: Element, exponent: int, term: Element) -> Element:
        return sizes.power(base if exponent >= 0 else self._inverse(base, term), abs(exponent), term)

    def _build(self, node: Node) -> Element:
        kind, term, operands, detail = node
        if kind == "number":
            return self._field(detail)
        if kind == "generator":
            return self._generator(detail)
        if kind == "root":
            radical, exponent = detail
            return self._power(self._root(radical), int(exponent * radical.order), term)
        if kind == "wave":
            if detail not in self._waves:
                self._waves[detail] = self._wave(detail, operands)
            return self._waves[detail]
        value, *others = map(self._build, operands)
        if kind == "power":
            return self._power(value, detail, term)
        for other in others:
            combine = sizes.times if kind == "product" else sizes.plus
            value = combine(value, -other if kind == "difference" else other, term)
        return value

    def _root(self, radical: Radical) -> Element:
        if not any(known is radical for known in self.radicals):
            radicand, root = self._build(radical.base), self.ring.gen(radical.place)
            relation = root**radical.order * radicand.denominator() - radicand.numerator()
            self.relations.append(self._reduced(relation))
            for known, earlier in zip(self.radicals, self._radicands):
                # One base that is written in two ways has the same branch in both.
                if (common := gcd(known.order, radical.order)) > 1 and self._are_equal(earlier, radicand):
                    other = self.ring.gen(known.place) ** (known.order // common)
                    self.relations.append(root ** (radical.order // common) - other)
            self.radicals.append(radical)
            self._radicands.append(radicand)
        return self._generator(radical.place)

    def _are_equal(self, f: Element, g: Element) -> bool:
        return not self._reduced(f.numerator() * g.denominator() - g.numerator() * f.denominator())

    def _multiple(self, place: int, multiple: int) -> tuple[int, _Point]:
        angle = self._survey.angles[place]
        if len(angle.places) == 2:
            cosine, sine = multiple_angle(angle, multiple, self.ring)
            return angle.sign, (self._field(cosine), self._field(sine))
        power = self._generator(angle.places[0]) ** multiple
        return angle.sign, ((power + ~power) / 2, (power - ~power) / 2)

    def _wave(self, wave: Wave, operands: Sequence[Node]) -> Element:
        top, bottom, term = wave.top, wave.bottom, wave.term
        if wave in self._survey.lone_waves:
            value = self._generator(self._survey.lone_waves[wave])
            if top in ("1", "c + s"):  # it has no zero
                self._inverse(value, term)
            return value
        points = [self._multiple(place, multiple) for place, multiple in wave.multiples]
        points += [(node.detail, tuple(map(self._build, node.operands))) for node in operands[1:]]
        unit, c, s = self._build(operands[0]), self._field.one(), self._field.zero()
        for sign, (cosine, sine) in points:  # the addition theorems
            sine = sine if sign == wave.sign else unit * sine
            c, s = (
                sizes.plus(sizes.times(c, cosine, term), wave.sign * sizes.times(s, sine, term), term),
                sizes.plus(sizes.times(s, cosine, term), sizes.times(c, sine, term), term),
            )
        named = {"1": self._field.one(), "c": c, "s": s, "c + s": c + s}
        named.update({"c + 1": c + 1, "sign (c - 1)": wave.sign * (c - 1)})
        return named[top] * self._inverse(named[bottom], term)
