"""Exact quotients of polynomials over a field."""

from heapq import heapify, heappop, heappush
from operator import add, sub

from ..host.singular import suits_singular
from .streams import StreamedTerms
from .tower import own_terms, term_dictionary, tower_of
from .types import Element


def _long_division(multiple: Element, divisor: Element) -> Element:
    """Cancel the terms from the lowest, in lexicographic order."""
    (lowest, unit), *tail = sorted(zip(*own_terms(divisor)))
    rest, inverse, quotient = term_dictionary(multiple), ~unit, {}
    waiting, last = list(rest), max(rest)
    heapify(waiting)
    while waiting:
        monomial = heappop(waiting)
        if c := rest.pop(monomial) * inverse:
            shift = tuple(map(sub, monomial, lowest))
            if min(shift) < 0 or monomial > last:
                raise ArithmeticError("a division that must be exact has a remainder; please report this")
            quotient[shift] = c
            for term, scalar in tail:
                key = tuple(map(add, term, shift))
                if key not in rest:
                    heappush(waiting, key)
                rest[key] = rest.get(key, 0) - c * scalar
    return multiple.parent()(quotient)


def _by_monomial(multiple: Element, divisor: Element) -> Element:
    """Sage divides by a monomial in quadratic time."""
    (shift,), (monomials, scalars) = own_terms(divisor)[0], own_terms(multiple)
    terms = StreamedTerms(lambda: zip((tuple(map(sub, m, shift)) for m in monomials), scalars))
    return tower_of(multiple.parent()).element(terms) * ~divisor.lc()


def exact_quotient(multiple: Element, divisor: Element) -> Element:
    if divisor.is_constant() or not multiple:
        return multiple if divisor == 1 else multiple * ~divisor.lc()
    if divisor.number_of_terms() == 1:
        return _by_monomial(multiple, divisor)
    return multiple // divisor if suits_singular(multiple.parent()) else _long_division(multiple, divisor)
