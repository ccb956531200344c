"""Pluecker coordinates, their relations, and the way to them from the chart."""

from collections.abc import Iterator, Sequence
from itertools import combinations, compress, starmap
from math import comb
from operator import gt, itemgetter

from ...host.resources import require_memory
from ...host.singular import ring_for_bases
from ...model import Element, Exponents, Ring, own_terms
from .chart import Chart

Bracket = tuple[int, ...]
Terms = dict[Exponents, Element]  # the exponents of all the brackets, and then those of the parameters

_MOST_BRACKETS = 32000  # Singular counts generators in 15 bits
_CHUNK_TERMS = 2000  # Ctrl-C waits while Singular reduces one


def brackets(count: int, size: int) -> list[Bracket]:
    if comb(count, size) > _MOST_BRACKETS:
        raise ValueError(
            f"ideal has dimension {size - 1} in P^{count - 1}, which takes {comb(count, size)} Pluecker "
            f"coordinates, and a ring holds {_MOST_BRACKETS}; project the variety to a smaller space"
        )
    return list(combinations(range(count), size))


def bracket_names(count: int, size: int) -> list[str]:
    return ["p" + ("" if count <= 10 else "_").join(map(str, bracket)) for bracket in brackets(count, size)]


def _sign_of_sorting(indices: Sequence[int]) -> int:
    return (-1) ** sum(starmap(gt, combinations(indices, 2)))


def require_terms(terms: float, generators: float, purpose: str) -> None:
    """Each term holds an exponent for each generator, as a tuple and in Singular."""
    require_memory(terms * (200 + 20 * generators), purpose)


def _shuffles(first: Bracket, second: Bracket, place: int) -> Iterator[tuple[int, Bracket, Bracket]]:
    """Alternate over one index more than a bracket holds. The terms, a sign and two brackets, add up to 0."""
    pool = first[place:] + second[: place + 1]
    for chosen in combinations(pool, len(first) - place):
        others = tuple(i for i in pool if i not in chosen)
        left, right = first[:place] + chosen, others + second[place + 1 :]
        if len(set(left)) == len(set(right)) == len(first):
            sign = _sign_of_sorting(chosen + others) * _sign_of_sorting(left) * _sign_of_sorting(right)
            yield sign, tuple(sorted(left)), tuple(sorted(right))


class Straightening:
    """Reduction modulo the relations, in a ring that starts with the brackets. The last bracket is 1.

    A Groebner basis has a relation for each two brackets of which neither is below the other in all places.
    Their product leads it, as the other terms have a later second bracket. The monomials that are left are
    the standard tableaux, which are independent. The last bracket is above all others, so it is in no leading
    term. There can be millions of relations, so each is made when a term needs it.
    """

    def __init__(self, ring: Ring, labels: Sequence[Bracket]) -> None:
        self.generators = {**dict(zip(labels, ring.gens())), labels[-1]: ring.one()}
        self._labels, self._relations, self._seen = labels, list[Element](), set[tuple[Bracket, Bracket]]()

    def _learns_from(self, monomials: Sequence[Exponents]) -> bool:
        """Add the relations that reduce these monomials further, and return whether there are any."""
        factors = (list(compress(self._labels, monomial)) for monomial in monomials)
        pairs = {pair for tableau in factors for pair in zip(tableau, tableau[1:])} - self._seen
        self._seen |= pairs
        known, generators = len(self._relations), self.generators
        for first, second in sorted(pairs):
            place = next((i for i, (a, b) in enumerate(zip(first, second)) if a > b), None)
            if place is not None:
                require_terms(
                    len(self._relations) * len(first), len(generators) / 8, "the Pluecker relations"
                )
                terms = _shuffles(first, second, place)
                self._relations.append(sum(sign * generators[a] * generators[b] for sign, a, b in terms))
        return len(self._relations) > known

    def homogenised(self, polynomial: Element, degree: int) -> Terms:
        """Return its normal form, with the powers of the last bracket that make up this degree."""
        count, result = len(self._labels), Terms()
        while True:
            polynomial = polynomial.reduce(self._relations) if self._relations else polynomial
            monomials, scalars = own_terms(polynomial)
            if not self._learns_from(monomials):
                break
        for m, c in zip(monomials, scalars):
            missing = degree - sum(m[:count])
            if missing < 0:
                raise ArithmeticError("the Chow form exceeds the degree of the variety; please report this")
            result[(*m[: count - 1], missing, *m[count:])] = c
        return result


def _chunks(polynomial: Element, chart: Chart) -> Iterator[Terms]:
    """Keep together the terms of the same degrees in the rows and columns, as only those can cancel."""
    grouped: dict[Exponents, Terms] = {}
    for m, c in zip(*own_terms(polynomial)):
        rows = (sum(m[i : i + chart.columns]) for i in range(0, chart.size, chart.columns))
        columns = (sum(m[j : chart.size : chart.columns]) for j in range(chart.columns))
        grouped.setdefault((*rows, *columns, *m[chart.size :]), {})[m] = c
    chunk: Terms = {}
    for terms in grouped.values():
        if len(chunk) >= _CHUNK_TERMS:
            yield chunk
            chunk = {}
        chunk.update(terms)
    yield chunk


def from_chart(polynomial: Element, chart: Chart, degree: int) -> Terms:
    """Return the reduced form of this degree in the brackets that is the polynomial on the chart."""
    labels, own = brackets(chart.rows + chart.columns, chart.rows), chart.ring.ngens()
    count, last = len(labels), labels[-1]
    width = count + own - chart.size
    require_terms(polynomial.number_of_terms(), width, "this Chow form")
    ring = ring_for_bases(chart.ring.base_ring(), width)
    straightening = Straightening(ring, labels)

    # The entry (i, j) of u is the last bracket with j in place i, and sorting that takes i exchanges.
    entries = {
        (j, *last[:i], *last[i + 1 :]): i * chart.columns + j
        for i in range(chart.rows)
        for j in range(chart.columns)
    }
    widened = itemgetter(*(entries.get(label, own) for label in labels), *range(chart.size, own))
    odd = [k for k in range(chart.size) if k // chart.columns % 2]
    result: Terms = {}
    for chunk in _chunks(polynomial, chart):
        part = ring({widened((*m, 0)): -c if sum(m[k] for k in odd) % 2 else c for m, c in chunk.items()})
        result.update(straightening.homogenised(part, degree))
    return result


def product_of(factors: Sequence[tuple[Terms, int]], field: Ring, labels: Sequence[Bracket]) -> Terms:
    """Return the reduced product of one or more reduced forms, each to a power."""
    if sum(power for _, power in factors) == 1:
        return factors[0][0]
    count, ring = len(labels), ring_for_bases(field, len(next(iter(factors[0][0]))))
    straightening, product, degree = Straightening(ring, labels), {(0,) * ring.ngens(): field.one()}, 0

    def polynomial(terms: Terms) -> Element:
        return ring({(*m[: count - 1], 0, *m[count:]): c for m, c in terms.items()})

    for factor, power in factors:
        for step in [power] if len(factor) == 1 else [1] * power:
            degree += step * sum(next(iter(factor))[:count])
            require_terms(min(len(product) * len(factor), comb(count + degree, degree)), count, "this form")
            product = straightening.homogenised(polynomial(product) * polynomial(factor) ** step, degree)
    return product
