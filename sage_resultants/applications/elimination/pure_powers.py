"""n equations c_j x_j^d_j + lower terms, as for the cycles of a map, and one more.

The n are a Groebner basis as they stand. By Poisson's formula the resultant is then the determinant of the
last one's multiplication, of size d_1 ... d_n, however large that one's degree makes the hybrid matrix.
"""

from __future__ import annotations

from itertools import product
from math import prod
from typing import NamedTuple

from ...engine.shapes.shape import shape_of
from ...formulas.monomials import times_variable
from ...host.basics import TermOrder
from ...host.exponents import holds_exponent
from ...host.singular import ring_over
from ...model import Element, Exponents, own_terms
from ..common.equations import Equations, moved
from .multiples import LARGEST_MINOR, Multiples, Row

_CHEAP_PRODUCTS = 10**6  # a smaller hybrid matrix is done before the normal forms are


class Norm(NamedTuple):
    """Where ``scale`` is not zero, there is a solution exactly where ``value`` is."""

    value: Element
    scale: Element


def _leaders(equations: Equations) -> list[int] | None:
    """Return for each variable the equation of the least degree whose leading form is a power of it."""
    leaders: dict[int, int] = {}
    for i, degree in sorted(enumerate(equations.degrees), key=lambda pair: pair[1]):
        leading = [m for m in equations.monomials(equations.polynomials[i]) if sum(m) == degree]
        if len(leading) == 1 and degree in leading[0]:
            leaders.setdefault(leading[0].index(degree), i)
    return [leaders[j] for j in sorted(leaders)] if len(leaders) == len(equations.variables) else None


def _parts_by_degree(f: Element, n: int) -> dict[int, Element]:
    parts: dict[int, dict[Exponents, Element]] = {}
    for monomial, c in zip(*own_terms(f)):
        parts.setdefault(sum(monomial[:n]), {})[monomial] = c
    return {degree: f.parent()(terms) for degree, terms in parts.items()}


def by_pure_powers(multiples: Multiples) -> Norm | None:
    """For n + 1 equations. None if they are not of this kind, or if the hybrid matrix is as quick."""
    equations, n = multiples.equations, len(multiples.equations.variables)
    leaders = _leaders(equations)
    if leaders is None:
        return None
    degrees = [equations.degrees[i] for i in leaders]
    products = shape_of(tuple(equations.degrees)).products
    if prod(degrees) > LARGEST_MINOR or products < max(prod(degrees) ** 3, _CHEAP_PRODUCTS):
        return None
    m = len(equations.parameters)
    order = TermOrder("degrevlex", n) + TermOrder("degrevlex", m)
    ring = ring_over(equations.ring.base_ring(), n + m, order)
    parts = [
        _parts_by_degree(moved(f, ring, equations.variables + equations.parameters), n)
        for f in equations.polynomials
    ]

    # In the variables X = scale x, the n equations are monic.
    leading = [moved(parts[i][d], ring, [*[None] * n, *range(n, n + m)]) for i, d in zip(leaders, degrees)]
    distinct = {c * ~c.lc() for c in leading}
    scale, basis = prod(distinct, start=ring.one()), []
    for x, i, d, c in zip(ring.gens(), leaders, degrees, leading):
        lower = sum(part * scale ** (d - 1 - k) for k, part in parts[i].items() if k < d)
        basis.append(x**d + lower * prod(distinct - {c * ~c.lc()}) * ~c.lc())
    (last,) = (own for i, own in enumerate(parts) if i not in leaders)

    # Each step of a remainder lowers the degree in the variables, and may raise those in the parameters.
    growth = max(max(g.degrees()[n:]) for g in basis)
    start = max(max(part.degrees()[n:]) for part in last.values()) + max(last) * max(scale.degrees())
    if not holds_exponent(ring, start + growth * (max(last) + sum(degrees))):
        return None
    multiplied: dict[Exponents, Element] = {}
    rows: list[Row] = []
    for monomial in product(*map(range, degrees)):
        multiples.rival.before_step(0)
        j = next((j for j in range(n) if monomial[j]), None)
        if j is None:
            f: Element = sum(part * scale ** (max(last) - k) for k, part in last.items())
        else:
            f = ring.gen(j) * multiplied[times_variable(monomial, j, -1)]
        multiplied[monomial] = f.reduce(basis)
        rows.append({})
        for both, c in zip(*own_terms(multiplied[monomial])):
            rows[-1].setdefault(both[:n], {})[both[n:]] = c
    return Norm(
        multiples.determinant(rows, list(multiplied)), moved(scale, equations.target, range(n, n + m))
    )
