"""Proofs for an interpolated polynomial.

If it lies in the ideal, the eliminant divides it. And each of its roots on a line is one of the eliminant
too, if there are n + 1 equations and the root came from isolated solutions: no prime or line can have made
those. Both then have the same degree in every parameter, so they are equal.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import mul

from ...host.exponents import holds_exponent
from ...host.singular import ring_over, suits_singular
from ...model import Element, own_terms
from ..common.equations import Equations, moved
from ..interpolation.search import Found


def _leading_generators(equations: Equations) -> dict[int, Element] | None:
    """Return the equations in turn, each by a generator in which it is monic and that no later one has."""
    waiting, leaders = [(f, f.degrees()) for f in equations.polynomials], {}
    generators = equations.ring.gens()
    while waiting:
        choices = (
            (i, k)
            for k in (*equations.parameters, *equations.variables)
            for i, (f, degrees) in enumerate(waiting)
            if degrees[k] and sum(other[k] > 0 for _, other in waiting) == 1
            if f.coefficient(generators[k] ** degrees[k]).is_constant()
        )
        choice = next(choices, None)
        if choice is None:
            return None
        leaders[choice[1]] = waiting.pop(choice[0])[0]
    return leaders


def _largest_weight(equations: Equations, leaders: dict[int, Element]) -> int:
    """Weigh the generators so that no step of a remainder raises the weighted degree."""
    weights = [1] * equations.ring.ngens()
    for k, f in reversed(leaders.items()):
        weights[k], degree = 0, f.degrees()[k]
        lower = (m for m in own_terms(f)[0] if m[k] < degree)
        weights[k] = max([1, *(-(-sum(map(mul, weights, m)) // (degree - m[k])) for m in lower)])
    return max(weights)


def proof_by_substitution(equations: Equations, found: Found) -> Callable[[], Element] | None:
    """Return a job that gives the polynomial once it is proven, if the equations are a triangular set."""
    ring, polynomial = equations.ring, found.polynomial
    is_square = len(equations.polynomials) == len(equations.variables) + 1
    if not (is_square and found.has_isolated_roots and polynomial and suits_singular(ring)):
        return None
    leaders = _leading_generators(equations)
    if leaders is None or not holds_exponent(ring, polynomial.degree() * _largest_weight(equations, leaders)):
        return None

    def job() -> Element:
        order = [*leaders, *(k for k in range(ring.ngens()) if k not in leaders)]
        lexicographic = ring_over(ring.base_ring(), ring.ngens(), "lex")
        basis = [moved(f, lexicographic, order) for f in equations.polynomials]
        if moved(equations.from_target(polynomial), lexicographic, order).reduce(basis):
            raise ArithmeticError("only a power or a multiple of the eliminant lies in the ideal")
        return polynomial

    return job
