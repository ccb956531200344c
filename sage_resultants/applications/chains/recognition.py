"""Finding the order in which equations form a chain, and what that order tells about sizes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from ...model import Element, own_terms

Monomial = tuple[tuple[int, int], ...]  # the generators that occur, each with its exponent
Form = dict[Monomial, Element]

HIGHEST_DEGREE = 11  # of a level, as its norm takes 2^degree minors


class Level(NamedTuple):
    """variable^d + tail[0] + tail[1] variable + ... is zero, and the tail has only earlier variables."""

    variable: int
    tail: list[Form]


def generators_in(forms: Iterable[Form]) -> set[int]:
    return {k for form in forms for monomial in form for k, _ in monomial}


class Chain(NamedTuple):
    """The generators are the free ones and those of the levels. ``rest`` has the remaining equations."""

    free: list[int]
    levels: list[Level]
    rest: list[Form]

    def rank(self) -> int:
        return prod(len(level.tail) for level in self.levels)

    def below(self, form: Form) -> Chain:
        """Return the levels that a form depends on, with that form as the only remaining equation."""
        needed, levels = generators_in([form]), list[Level]()
        for level in reversed(self.levels):
            if level.variable in needed:
                needed |= generators_in(level.tail)
                levels.append(level)
        return Chain(self.free, levels[::-1], [form])

    def degree_bound(self, generator: int) -> int:
        """Return one for the norm of the first remaining equation, in a free generator."""
        weights = {k: Fraction(k == generator) for k in self.free}

        def weight(form: Form) -> Fraction:
            return max((sum((weights[k] * e for k, e in m), Fraction()) for m in form), default=Fraction())

        for variable, tail in self.levels:
            weights[variable] = max(weight(form) / (len(tail) - i) for i, form in enumerate(tail))
        return int(self.rank() * weight(self.rest[0]))


def form_of(polynomial: Element) -> Form:
    terms = zip(*own_terms(polynomial))
    return {tuple((k, int(e)) for k, e in enumerate(monomial) if e): c for monomial, c in terms}


def _level(form: Form, variable: int, degree: int) -> Level:
    scale, tail = ~form[((variable, degree),)], [Form() for _ in range(degree)]
    for monomial, scalar in form.items():
        if (power := dict(monomial).get(variable, 0)) < degree:
            tail[power][tuple(pair for pair in monomial if pair[0] != variable)] = scalar * scale
    return Level(variable, tail)


class Recogniser:
    """Equations over a field, none of them zero, in which to look for chains."""

    def __init__(self, polynomials: Sequence[Element]) -> None:
        self.polynomials, self.count = polynomials, polynomials[0].parent().ngens()
        self.degrees = [{k: int(d) for k, d in enumerate(f.degrees()) if d} for f in polynomials]
        self._forms: dict[int, Form] = {}

    def _form(self, i: int) -> Form:
        if i not in self._forms:
            self._forms[i] = form_of(self.polynomials[i])
        return self._forms[i]

    def _can_bring(self, i: int, variable: int) -> bool:
        top = (variable, self.degrees[i][variable])
        return top[1] <= HIGHEST_DEGREE and [m for m in self._form(i) if top in m] == [(top,)]

    def chain_from(self, free: Collection[int]) -> Chain | None:
        """Return a chain that brings all the other generators. The lowest degree goes first."""
        unknown = {i: degrees.keys() - free for i, degrees in enumerate(self.degrees)}
        order: list[tuple[int, int, int]] = []
        while len(order) + len(free) < self.count:
            ready = sorted(
                (self.degrees[i][k], i, k) for i, new in unknown.items() if len(new) == 1 for k in new
            )
            chosen = next((entry for entry in ready if self._can_bring(*entry[1:])), None)
            if chosen is None:
                return None
            order.append(chosen)
            unknown = {i: new - {chosen[2]} for i, new in unknown.items() if i != chosen[1]}
        levels = [_level(self._form(i), variable, degree) for degree, i, variable in order]
        return Chain(list(free), levels, list(map(self._form, unknown)))
