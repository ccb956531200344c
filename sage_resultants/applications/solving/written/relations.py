"""The check that solutions for independent constants also hold for their true values."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import prod

from sage.rings.complex_arb import ComplexBallField

from ....host.basics import matrix
from ....model import Element, own_terms
from .balls import Constants, meet, precisions
from .points import RootPoint
from .system import System


def _value(polynomial: Element, point: RootPoint, constants: Constants, bits: int) -> Element:
    monomials, fractions = own_terms(polynomial)
    terms = zip(monomials, constants.balls(fractions, bits))
    return ComplexBallField(bits).sum(c * prod(map(pow, point.balls(bits), m)) for m, c in terms)


def require_unrelated(system: System, points: Sequence[RootPoint]) -> None:
    """Related constants could put a solution on a pole, on another solution, or on a curve of them."""
    constants, unknowns = Constants(system.parameter_values()), system.ring.gens()
    is_square = len(system.equations) == len(unknowns)
    jacobian = [[f.derivative(x) for x in unknowns] for f in system.equations] if is_square else []

    def is_regular(point: RootPoint, bits: int) -> bool:
        values = [_value(h, point, constants, bits) for h in system.denominators]
        if jacobian and point.multiplicity == 1:
            rows = [[_value(f, point, constants, bits) for f in row] for row in jacobian]
            values.append(matrix(ComplexBallField(bits), rows).det())
        return not any(value.contains_zero() for value in values)

    pairs = [(p, q) for p, q in combinations(points, 2) if p.component is not q.component]
    for bits in precisions(True):
        points = [point for point in points if not is_regular(point, bits)]
        pairs = [(p, q) for p, q in pairs if all(map(meet, p.balls(bits), q.balls(bits)))]
        if not points and not pairs:
            return
