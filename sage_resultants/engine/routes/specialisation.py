"""Few parameters under a named algorithm: its values on a box of points, and Lagrange's interpolation."""

from __future__ import annotations

from itertools import islice

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...model.options import Options
from ...model.system import System
from ...model.types import Terms
from ..rings import Solver


def box_of(system: System) -> list[int]:
    """Return for each parameter one more than a bound for the resultant's degree in it."""
    n = len(system.degrees)
    return [
        1
        + sum(
            w * max(monomial[k] for monomial in form) for w, form in zip(system.weights(), system.exponents)
        )
        for k in range(n, n + system.parameters)
    ]


def has_points(system: System) -> bool:
    ring = system.scalars
    return not ring.characteristic() or (ring.is_finite() and ring.order() >= max(box_of(system)))


def interpolate(system: System, options: Options, solve: Solver) -> Terms:
    """Interpolate in the last parameter, over Z or a field; ``solve`` sees to the others."""
    ring, count = system.scalars, box_of(system)[-1]
    if 0 < ring.characteristic() <= count:
        nodes = list(islice(ring, count))
    else:  # zero is where systems degenerate
        nodes = [ring((k // 2 + 1) * (-1) ** k if ring is ZZ else k + 1) for k in range(count)]
    values = [dict(solve(system.specialised(node), options).items()) for node in nodes]
    polynomials, terms = PolynomialRing(ring.fraction_field(), "t"), {}
    for monomial in set().union(*values):
        points = [(node, value.get(monomial, 0)) for node, value in zip(nodes, values)]
        for power, c in polynomials.lagrange_polynomial(points).dict().items():
            terms[(*monomial, int(power))] = ring(c)
    return terms
