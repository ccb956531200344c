"""Pluecker coordinates, their relations, and the way to them from the chart."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb
from operator import itemgetter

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


def sign_of_sorting(indices: Sequence[int]) -> int:
    """Return 0 if one is repeated."""
    return (-1) ** sum(a > b for a, b in combinations(indices, 2)) * (len(set(indices)) == len(indices))


def require_terms(terms: float, generators: int, purpose: str) -> None:
    """Each term holds an exponent for each generator, as a tuple and in Singular."""
    require_memory(terms * (200 + 20 * generators), purpose)


def _shuffles(first: Bracket, second: Bracket, place: int) -> Iterator[tuple[int, Bracket, Bracket]]:
    """Alternate over one index more than a bracket holds. The terms, a sign and two brackets, add up to 0."""
    pool = first[place:] + second[: place + 1]
    for chosen in combinations(pool, len(first) - place):
        others = tuple(i for i in pool if i not in chosen)
        left, right = first[:place] + chosen, others + second[place + 1 :]
        if sign := sign_of_sorting(chosen + others) * sign_of_sorting(left) * sign_of_sorting(right):
            yield sign, tuple(sorted(left)), tuple(sorted(right))


def _relations(ring: Ring, labels: Sequence[Bracket]) -> list[Element]:
    """Return a Groebner basis of the relations, with 1 for the last bracket.

    There is one for each two brackets of which neither is below the other in all places. Their product leads
    it, as the other terms have a later second bracket. The monomials that are left are the standard
    tableaux, which are independent. The last bracket is above all others, so it is in no leading term.
    """
    generators, relations = {**dict(zip(labels, ring.gens())), labels[-1]: ring.one()}, []
    for first, second in combinations(labels, 2):
        place = next((i for i, (a, b) in enumerate(zip(first, second)) if a > b), None)
        if place is not None:
            terms = _shuffles(first, second, place)
            relations.append(sum(sign * generators[left] * generators[right] for sign, left, right in terms))
    return relations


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
    has_relations = min(chart.rows, chart.columns) > 1
    require_terms(polynomial.number_of_terms(), width, "this Chow form")
    require_memory(has_relations * count**2 * (64 + 2 * width) * chart.rows, "the Pluecker relations")
    ring = ring_for_bases(chart.ring.base_ring(), width)
    relations = _relations(ring, labels) if has_relations else []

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
        for m, c in zip(*own_terms(part.reduce(relations) if relations else part)):
            missing = degree - sum(m[:count])
            if missing < 0:
                raise ArithmeticError("the Chow form exceeds the degree of the variety; please report this")
            result[(*m[: count - 1], missing, *m[count:])] = c
    return result
