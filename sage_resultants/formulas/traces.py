"""Traces by contour integrals: [Contour], formula (5) and Appendix B.

With g_i = f_i / x_i^d_i and all k_i positive, the sum (5) is the constant term of a Laurent polynomial.
Its Laplacian has equal cofactors, so for any weights w_i

    (w . k) T_k = constant term of  W g_1^(k_1 - 1) ... g_n^(k_n - 1),

where row i of the determinant W is (w_i g_i, -x_2 dg_i/dx_2, ..., -x_n dg_i/dx_n). Nothing is divided,
so this holds in every ring. If k_i = 0, then x_i is set to zero and f_i gives way to the factor d_i.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from math import prod

from ..model import Element, Exponents, Ring
from .laurent import Laurent, Packing, constant_term, mirrored

Form = Mapping[Exponents, Element]


class _Integrand:
    """The integrand for the k that are positive on a support, and there within ranges and a total."""

    def __init__(
        self, forms: Sequence[Form], degrees: Sequence[int], ranges: Mapping[int, range], total: int
    ) -> None:
        self.support, self.ranges = list(ranges), list(ranges.values())
        self.degrees = [degrees[i] for i in ranges]
        self.spare = total - len(ranges)  # the most factors g_i beside W
        self.packing = Packing(len(ranges), max(self.degrees) * total)
        self.terms = [
            [
                ([monomial[j] - degrees[i] * (j == i) for j in ranges], c)
                for monomial, c in forms[i].items()
                if sum(monomial[j] for j in ranges) == degrees[i]
            ]
            for i in ranges
        ]

    def _limits(self, factors_left: Sequence[int]) -> list[int]:
        """Only g_j can lower the exponent of x_j, and each factor lowers it by at most d_j."""
        return [degree * count for degree, count in zip(self.degrees, factors_left)]

    def determinant(self, weights: Sequence[int], one: Element) -> Laurent:
        """Return W, expanded by minors, without the terms that no other factor can cancel."""
        size, packing = len(self.support), self.packing
        minors: dict[int, Laurent] = {0: {0: one}}  # by their set of columns, as a bit mask
        for i, terms in enumerate(self.terms):
            limits = self._limits([k[-1] - 1 + (j > i) for j, k in enumerate(self.ranges)])
            larger: dict[int, Laurent] = {}
            for j in range(size):
                scaled = [(e, -e[j] if j else weights[self.support[i]], c) for e, c in terms]
                entry = {packing.key(e): factor * c for e, factor, c in scaled if factor}
                signed = entry, {key: -c for key, c in entry.items()}
                for columns, minor in minors.items() if entry else ():
                    if minor and not columns >> j & 1:
                        total = larger.setdefault(columns | 1 << j, {})
                        packing.add_product(total, minor, signed[bin(columns >> j).count("1") % 2], limits)
            minors = larger
        return minors.popitem()[1] if minors else {}

    def products(
        self, start: Laurent, places: Sequence[int], factors_left: list[int], spare: int
    ) -> Iterator[tuple[Exponents, Laurent]]:
        """Yield the k_i at these places, with ``start`` times their g_i^(k_i - 1)."""
        if not places:
            yield (), start
            return
        i, factors_left = places[0], factors_left.copy()
        factor = {self.packing.key(e): c for e, c in self.terms[i]}
        reserved = factors_left[i] - (self.ranges[i][-1] - 1)  # for W, if it is in the other half
        for k in range(1, min(self.ranges[i][-1], spare + 1) + 1):
            if k > 1:
                factors_left[i] -= 1
                start = self.packing.add_product({}, start, factor, self._limits(factors_left))
            if not start:
                return
            if k in self.ranges[i]:
                later = [*factors_left[:i], reserved, *factors_left[i + 1 :]]
                for rest, product in self.products(start, places[1:], later, spare - (k - 1)):
                    yield (k, *rest), product


def _weighted_traces(
    forms: Sequence[Form],
    degrees: Sequence[int],
    ring: Ring,
    weights: Sequence[int],
    ranges: Mapping[int, range],
    totals: range,
) -> Iterator[tuple[Exponents, Element]]:
    """Yield k and (w . k) T_k for the k with one support. Some that are zero may be left out.

    The factors are multiplied out in two halves, which many k share.
    """
    integrand = _Integrand(forms, degrees, ranges, totals[-1])
    outside = prod(degree for i, degree in enumerate(degrees) if i not in ranges)
    if not outside or not all(integrand.terms):
        return
    determinant = integrand.determinant(weights, ring(outside))
    if not determinant:
        return
    size, most = len(ranges), [k[-1] - 1 for k in ranges.values()]
    seconds: dict[int, list[tuple[Exponents, Laurent]]] = {}
    half = range(size // 2, size)
    for k, product in integrand.products({0: ring.one()}, half, [m + 1 for m in most], integrand.spare):
        seconds.setdefault(sum(k), []).append((k, mirrored(product)))
    for k, first in integrand.products(determinant, range(size // 2), most, integrand.spare):
        for total in totals:
            for rest, second in seconds.get(total - sum(k), ()):
                spread = dict(zip(ranges, k + rest))
                index = tuple(spread.get(i, 0) for i in range(len(degrees)))
                yield index, constant_term(first, second, ring.zero())


def weighted_trace(
    forms: Sequence[Form], degrees: Sequence[int], ring: Ring, k: Sequence[int], weights: Sequence[int]
) -> Element:
    """Return (w . k) T_k."""
    ranges = {i: range(power, power + 1) for i, power in enumerate(k) if power}
    traces = _weighted_traces(forms, degrees, ring, weights, ranges, range(sum(k), sum(k) + 1))
    return sum((trace for _, trace in traces), ring.zero())


def traces_up_to(
    forms: Sequence[Form], degrees: Sequence[int], ring: Ring, top: Sequence[int]
) -> dict[Exponents, Element]:
    """Return k_i T_k for the k below ``top``, where i is the first place with k_i > 0."""
    n = len(degrees)
    traces: dict[Exponents, Element] = {}
    for support in (subset for size in range(1, n + 1) for subset in combinations(range(n), size)):
        ranges = {i: range(1, top[i] + 1) for i in support}
        weights = [int(i == support[0]) for i in range(n)]
        traces.update(_weighted_traces(forms, degrees, ring, weights, ranges, range(sum(top) + 1)))
    return traces


def connected_supports(forms: Sequence[Form], most: int) -> Iterator[list[int]]:
    """Yield the sets of indices that the forms connect. On the others the Laplacian is singular."""
    n = len(forms)
    occurring = [{j for monomial in form for j in range(n) if monomial[j]} for form in forms]
    neighbours = [occurring[i] | {j for j in range(n) if i in occurring[j]} for i in range(n)]
    level = {frozenset([i]) for i in range(n)}
    for size in range(1, min(most, n) + 1):
        if size > 1:
            level = {known | {j} for known in level for i in known for j in neighbours[i] - known}
        yield from sorted(map(sorted, level))


def total_trace(forms: Sequence[Form], degrees: Sequence[int], ring: Ring, total: int) -> Element:
    """Return the sum of |k| T_k over the k with |k| = total: [LogDet], formula (24)."""
    value, weights = ring.zero(), [1] * len(degrees)
    for support in connected_supports(forms, total):
        ranges = dict.fromkeys(support, range(1, total - len(support) + 2))
        for _, trace in _weighted_traces(forms, degrees, ring, weights, ranges, range(total, total + 1)):
            value += trace
    return value
