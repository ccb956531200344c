"""Three equations in two variables, by the sparse resultant of their Newton polygons.

Each support gets the origin. The resultant then vanishes at every solution, also at one with a coordinate
zero, as the constant terms can follow such a solution into the torus.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import gcd

from ...engine.dispatch import solve
from ...engine.invariants.toric import solve_sparse
from ...engine.shapes.toric_shape import degree_of, toric_shape
from ...model import Element, Exponents, Options, Ring, System, Terms


def _edge_directions(support: Sequence[Exponents]) -> Iterator[tuple[int, int]]:
    """Yield the primitive vectors along the convex hull, anticlockwise, by Andrew's monotone chain."""
    for points in (sorted(support), sorted(support, reverse=True)):
        chain: list[Exponents] = []
        for x, y in points:
            while len(chain) > 1:
                (a, b), (c, d) = chain[-2:]
                if (c - a) * (y - b) > (d - b) * (x - a):
                    break
                chain.pop()
            chain.append((x, y))
        for (a, b), (c, d) in zip(chain, chain[1:]):
            yield (c - a) // gcd(c - a, d - b), (d - b) // gcd(c - a, d - b)


def _as_binary_form(support: Sequence[Exponents], u: int, v: int) -> dict[Exponents, Exponents]:
    """Return the points of the face that runs along (u, v), each with its monomial in a binary form."""
    lowest = min(u * y - v * x for x, y in support)
    along = {(x, y): u * x + v * y for x, y in support if u * y - v * x == lowest}
    first, last, step = min(along.values()), max(along.values()), u * u + v * v
    return {point: ((k - first) // step, (last - k) // step) for point, k in along.items()}


class Polygons:
    """A polynomial is given as its terms, with the exponents of the two variables before the parameters'."""

    def __init__(self, polynomials: Sequence[Terms], options: Options) -> None:
        self.options = options
        self.supports = tuple(tuple(sorted({(0, 0), *(m[:2] for m in f)}, reverse=True)) for f in polynomials)

    def resultant(self, polynomials: Sequence[Terms], scalars: Ring, parameters: int) -> Terms:
        """For these or any polynomials on the supports. It is zero if they set no condition on a solution."""
        if not any(toric_shape(self.supports).weights):
            return {}
        degrees = list(map(degree_of, self.supports))
        forms = (
            [((*m[:2], degree - m[0] - m[1], *m[2:]), c) for m, c in f.items()]
            for f, degree in zip(polynomials, degrees)
        )
        return solve_sparse(
            System.from_terms(scalars, degrees, forms, parameters), self.supports, self.options
        )

    def univariate_resultant(self, polynomials: Sequence[Terms], ring: Ring) -> Element:
        return _in_ring(self.resultant(polynomials, ring.base_ring(), 1), ring)

    def escape(self, polynomials: Sequence[Terms], ring: Ring) -> Element:
        """With one parameter, return what vanishes where they have a common zero on the toric boundary.

        Such a zero is one of their three faces along some edge, and so of each two of those.
        """
        value = ring.one()
        for direction in {direction for support in self.supports for direction in _edge_directions(support)}:
            faces = []
            for f, support in zip(polynomials, self.supports):
                places = _as_binary_form(support, *direction)
                form = [((*places[m[:2]], m[2]), c) for m, c in f.items() if m[:2] in places]
                faces.append((form, sum(next(iter(places.values())))))
            common = ring.zero()
            for (first, d), (second, e) in combinations(faces, 2):
                if d + e and common.degree():
                    system = System.from_terms(ring.base_ring(), (d, e), (first, second), 1)
                    common = common.gcd(_in_ring(solve(system, self.options), ring))
            value *= common
        return value


def _in_ring(terms: Terms, ring: Ring) -> Element:
    return ring({power: c for (power,), c in terms.items()})
