"""Results on their way to the user's ring. Building them can cost more than computing them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import repeat, tee
from operator import add, itemgetter
from typing import Any, NamedTuple

from sage.rings.rational import Rational

from ..host.basics import QQ, ZZ
from .streams import PackedTerms, Pairs, StreamedTerms
from .tower import Tower, own_terms
from .types import Element, Exponents, Ring, Terms


def map_terms(terms: Terms, function: Callable[[Element], Element]) -> Terms:
    if isinstance(terms, PackedTerms):
        return terms.mapped(function)

    def pairs() -> Pairs:
        return ((monomial, function(scalar)) for monomial, scalar in terms.items())

    return StreamedTerms(pairs) if isinstance(terms, StreamedTerms) else dict(pairs())


def at_zero(terms: Terms) -> Terms:
    """Return the terms without the last parameter, which is set to zero."""
    return {monomial[:-1]: scalar for monomial, scalar in terms.items() if not monomial[-1]}


class PolynomialTerms(StreamedTerms):
    """The terms of one of Singular's polynomials in the generators at ``places``, over ``scalars``."""

    def __init__(self, polynomial: Element, scalars: Ring, places: tuple[int, ...]) -> None:
        self.polynomial, self.scalars, self.places = polynomial, scalars, places
        self.count = polynomial.parent().ngens()

    def _whole_pairs(self) -> Pairs:
        monomials, coefficients = own_terms(self.polynomial)
        is_numerator = self.scalars is ZZ and self.polynomial.base_ring() is QQ
        return zip(monomials, map(Rational.numerator if is_numerator else self.scalars, coefficients))

    def items(self) -> Any:
        if len(self.places) == self.count:
            return self._whole_pairs()
        return ((tuple(monomial[k] for k in self.places), c) for monomial, c in self._whole_pairs())

    def moved_to(self, tower: Tower) -> Element:
        """Return the polynomial in a tower with as many generators. Sage's conversions are far slower."""
        if self.polynomial.parent() is tower.ring:
            return self.polynomial
        return tower.element(StreamedTerms(self._whole_pairs))


class Home(NamedTuple):
    """A tower, and the increasing places of a system's parameters among its generators."""

    tower: Tower
    places: tuple[int, ...]

    def element(self, terms: Terms) -> Element:
        count, own = self.tower.count, len(self.places)
        if isinstance(terms, PolynomialTerms) and (terms.places, terms.count) == (self.places, count):
            return terms.moved_to(self.tower)
        if own == count:
            return self.tower.element(terms)
        if isinstance(terms, PackedTerms):
            variables = list(map(dict(zip(self.places, terms.variables)).get, range(count)))
            return self.tower.element(PackedTerms(terms.polynomial, variables, terms.scalar))
        order = [*sorted(set(range(count)) - set(self.places)), *self.places]

        def pairs() -> Pairs:
            first, second = tee(terms.items())
            monomials: Iterable[Exponents] = map(add, repeat((0,) * (count - own)), map(itemgetter(0), first))
            if order != sorted(order):
                monomials = map(itemgetter(*map(order.index, range(count))), monomials)
            return zip(monomials, map(itemgetter(1), second))

        return self.tower.element(StreamedTerms(pairs))
