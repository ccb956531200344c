"""The image of a rational map, from the equations q_i y_i - p_i of its graph."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from ...host.basics import matrix
from ...model import Element, Options, own_terms
from ..common import factoring, groebner
from ..common.equations import Equations, moved
from ..common.probe import Probe
from ..interpolation.search import irreducible_eliminant
from .competition import claim_checkpoint, compete
from .multiples import Multiple, Multiples
from .rival import Rival
from .substitution import vanishes_at

_POINTS = 5


def _rank(rows: list[list[Element]]) -> int:
    """Sage's first matrix over a finite field takes longer than most implicit equations."""
    rank = 0
    while rows:
        row = rows.pop()
        if (k := next((k for k, c in enumerate(row) if c), None)) is not None:
            rows, rank = [[a - other[k] / row[k] * b for a, b in zip(other, row)] for other in rows], rank + 1
    return rank


def no_hypersurface(size: str, count: int, fills_space: bool) -> ValueError:
    advice = (
        "drop a variable, or name those of the map in variables="
        if fills_space
        else "use elimination_ideal for its ideal, chow_form for one polynomial that determines it, "
        "or drop a coordinate for the equation of a projection"
    )
    return ValueError(
        f"the image of parametrization has {size} in a space of dimension {count}, "
        f"so it has no single equation; {advice}"
    )


class _Graph:
    """The coordinates y_i are the first parameters. Any others stand in the coefficients."""

    def __init__(self, equations: Equations) -> None:
        self.count = len(equations.polynomials)
        self.places = equations.parameters[: self.count]
        coordinates = [equations.ring.gen(k) for k in self.places]
        self.denominators = [f.derivative(y) for f, y in zip(equations.polynomials, coordinates)]
        # Without its parts above the denominators' zeros, the graph is irreducible.
        nonzero = [q for q in dict.fromkeys(self.denominators) if not q.is_constant()]
        self.equations = Equations(equations.ring, equations.variables, equations.polynomials, nonzero)
        self.probe = Probe(self.equations)
        self.numerators = [
            q * y - f for q, y, f in zip(self.denominators, coordinates, equations.polynomials)
        ]

    def random_point(self) -> list[Element] | None:
        """Return a point of the graph over the probe's field."""
        probe = self.probe
        point = probe.random_point(self.equations.ring.ngens())
        for k, f in zip(self.places, self.equations.polynomials):
            terms, point[k] = probe.terms(f), probe.field.one()
            slope = probe.value({m: c for m, c in terms.items() if m[k]}, point)
            if not slope:
                return None
            point[k] -= probe.value(terms, point) / slope
        return point

    def least_dimension(self) -> int:
        """Return the Jacobian's rank at a point."""
        probe, point, variables = self.probe, self.random_point(), self.equations.variables
        if point is None or not variables:
            return 0
        rows = [  # x d/dx in the place of d/dx cannot raise the rank
            [probe.value({m: m[k] * c for m, c in terms.items() if m[k]}, point) for k in variables]
            for terms in map(probe.terms, self.equations.polynomials)
        ]
        return _rank(rows)

    def jacobian_rank(self) -> int:
        """Return the image's dimension, in characteristic 0."""
        ring = self.equations.ring
        variables = [ring.gen(k) for k in self.equations.variables]
        entries = [
            q * p.derivative(x) - p * q.derivative(x)
            for p, q in zip(self.numerators, self.denominators)
            for x in variables
        ]
        return int(matrix(ring.fraction_field(), self.count, len(variables), entries).rank())

    def require_hypersurface(self, dimension: int) -> None:
        if dimension != self.count - 1:
            raise no_hypersurface(f"dimension {dimension}", self.count, dimension == self.count)

    def sliced(self) -> _Graph | None:
        """Fix surplus variables so that the image, a hypersurface, stays the same."""
        equations = self.equations
        if len(equations.variables) < self.count:
            return self
        for value in range(1, 1 + _POINTS):
            for x in map(equations.ring.gen, reversed(equations.variables)):
                if all(q.subs({x: value}) for q in self.denominators):
                    graph = _Graph(equations.substituted(x, equations.ring(value)))
                    if graph.least_dimension() == self.count - 1:
                        return graph.sliced()
        return None

    def vanishes_on_image(self, polynomial: Element) -> bool:
        """Substitute the map, over a common denominator."""
        distinct, ring = set(self.denominators), self.equations.ring
        values = [p * prod(distinct - {q}) for p, q in zip(self.numerators, self.denominators)]
        others, (monomials, scalars) = self.equations.parameters[self.count :], own_terms(polynomial)
        values += [ring.gen(k) * prod(distinct) for k in others]
        degree = max(map(sum, monomials))
        terms = {(*m, degree - sum(m)): c for m, c in zip(monomials, scalars)}
        return vanishes_at(terms, [*values, prod(distinct, start=ring.one())])

    def equation_among(self, factors: Sequence[Element], is_among: bool) -> Element | None:
        """A value other than zero at a point of the image rules a factor out."""
        for point in filter(None, (self.random_point() for _ in range(_POINTS))):
            if len(factors) > is_among:
                image = [point[k] for k in self.equations.parameters]
                factors = [f for f in factors if not self.probe.value(self.probe.terms(f), image)]
        if is_among and len(factors) == 1:
            return factors[0]
        return next(filter(self.vanishes_on_image, factors), None)

    def by_resultants(self, rival: Rival, options: Options) -> Element | None:
        equations = self.equations
        if 0 in equations.degrees:  # a constant coordinate
            value = moved(
                equations.polynomials[equations.degrees.index(0)], equations.target, equations.parameters
            )
            multiple: Multiple | None = Multiple(value, True)
        else:
            multiples = Multiples(self.probe, rival, options)
            value = multiples.by_resultant(range(self.count))
            multiple = multiples.by_dixon_matrix(may_divide=True) if value is None else Multiple(value, True)
        if multiple is None or multiple.value.is_constant():
            return None
        if factoring.can_factor(equations.target):
            return self.equation_among(factoring.irreducible_factors(multiple.value), multiple.is_proven)
        is_irreducible = self.probe.proves_irreducible(multiple.value)
        return self.equation_among([multiple.value], multiple.is_proven) if is_irreducible else None

    def by_groebner_basis(self) -> Element:
        equations = self.equations
        generators = groebner.elimination_ideal(equations)
        dimension = groebner.dimension(Equations(equations.target, [], generators))
        self.require_hypersurface(dimension - (len(equations.parameters) - self.count))
        return min(generators, key=lambda g: g.degree())  # the ideal is prime, and so principal


def implicit_equation(equations: Equations, options: Options) -> Element:
    """Return it up to a constant."""
    graph = _Graph(equations.without_unused_variables())
    least, most = graph.least_dimension(), min(graph.count, len(graph.equations.variables))
    # In characteristic p the Jacobian's rank can be less than the dimension.
    is_known = least == most or not equations.ring.characteristic()
    if is_known:
        graph.require_hypersurface(least if least == most else graph.jacobian_rank())
    sliced = graph.sliced() if is_known else None
    claim_checkpoint(graph.equations, options)
    if options.algorithm is None and sliced is not None:
        value = irreducible_eliminant(sliced.equations, options, sliced.vanishes_on_image)
        if value is not None:
            return value
    return compete(
        graph.equations,
        lambda rival, own: sliced and sliced.by_resultants(rival, own),
        (sliced or graph).by_groebner_basis,
        options,
    )
