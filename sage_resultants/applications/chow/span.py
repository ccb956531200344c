"""The linear space that the linear forms of an ideal cut out. The other forms are smaller inside it."""

from __future__ import annotations

from bisect import bisect
from functools import cache
from math import comb, prod

from ...host.exponents import composed
from ...host.singular import ring_for_bases, ring_over
from ...model import Element, exact_quotient, own_terms, term_dictionary
from ..common.equations import Equations, moved
from .contents import primitive_part
from .echelon import Kernel, Row
from .pluecker import Bracket, Straightening, Terms, brackets, require_terms
from .values import value_at


class Span:
    """``basis`` spans the space, and ``inside`` has the other equations, in the coordinates of that basis."""

    def __init__(self, equations: Equations) -> None:
        self.equations, self.count, target = equations, len(equations.variables), equations.target
        pairs = list(zip(equations.polynomials, equations.degrees))
        kernel = Kernel(target, self.count)
        for row in (self._row(f) for f, degree in pairs if degree == 1):
            kernel.add(row)
        self.basis, self._minor, size = list(kernel.basis.values()), kernel.minor, len(kernel.basis)
        ring = ring_over(target.base_ring(), size + target.ngens())
        point = [ring.zero()] * self.count + list(ring.gens()[size:])
        for y, vector in zip(ring.gens(), self.basis):
            for k, c in vector.items():
                point[k] += y * moved(c, ring, [*[None] * size, *range(target.ngens())])
        forms = (composed(f, point) for f, degree in pairs if degree != 1)
        self.inside = Equations(ring, range(size), [primitive_part(f, size) for f in forms if f])

    def _row(self, form: Element) -> Row:
        row: Row = {}
        for m, c in zip(*own_terms(form)):
            row[m.index(1)] = row.get(m.index(1), 0) + self.equations.target({m[self.count :]: c})
        return row

    def _wedge(self, minors: dict[Bracket, Element], vector: Row) -> dict[Bracket, Element]:
        """By Sylvester's identity, the minors of two or more vectors of the basis share a factor."""
        larger: dict[Bracket, Element] = {}
        for columns, minor in minors.items():
            for k in vector.keys() - columns:
                place = bisect(columns, k)
                key, term = (*columns[:place], k, *columns[place:]), minor * vector[k]
                larger[key] = larger.get(key, 0) + (-term if (len(columns) - place) % 2 else term)
        return {columns: exact_quotient(minor, self._minor) for columns, minor in larger.items() if minor}

    def form_outside(self, terms: Terms, size: int) -> Terms:
        """Return a form in the brackets of so many indices in the span, as one in those of the whole space.

        A bracket of the restricted linear forms is a combination of their own, by Cauchy and Binet.
        """
        labels, target = brackets(self.count, size), self.equations.target
        inner, others = brackets(len(self.basis), size), target.ngens()
        ring = ring_for_bases(target.base_ring(), len(labels) + others)
        straightening, places = Straightening(ring, labels), [*[None] * len(labels), *range(others)]

        @cache
        def minors(label: Bracket) -> dict[Bracket, Element]:
            return self._wedge(minors(label[:-1]), self.basis[label[-1]]) if label else {(): self._minor}

        @cache
        def value(k: int) -> Element:
            if k >= len(inner):
                return ring.gen(len(labels) + k - len(inner))
            scalars = (
                (columns, c.lc() if c.is_constant() else moved(c, ring, places))
                for columns, c in minors(inner[k]).items()
            )
            return sum(c * straightening.generators[columns] for columns, c in scalars)

        degree = sum(next(iter(terms))[: len(inner)])
        used = {
            columns for m in terms for label, power in zip(inner, m) if power for columns in minors(label)
        }
        most = sum(_most_terms([(len(minors(label)), e) for label, e in zip(inner, m) if e]) for m in terms)
        require_terms(min(most, comb(len(used) + degree, degree)), ring.ngens(), "this form")
        result = straightening.homogenised(value_at(terms, value, ring), degree)
        if not any(any(m[len(labels) :]) for m in result):
            return result
        return term_dictionary(primitive_part(ring(result), len(labels)))


def _most_terms(powers: list[tuple[int, int]]) -> int:
    """Return those of a product of powers of linear forms with so many terms."""
    return prod(comb(length + power - 1, power) for length, power in powers)
