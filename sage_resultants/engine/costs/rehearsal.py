"""A better cost of an expansion by minors, from a run with numbers of terms in the place of polynomials."""

from __future__ import annotations

from itertools import accumulate
from math import prod, sqrt
from typing import NamedTuple

from ...formulas.determinants import expand_by_minors
from ...host.singular import expansion_scalars
from ...model import System
from ..shapes.minors import expansion_degree, in_order, is_determinant, matrices_to_expand, workplace
from ..shapes.shape import DenseShape
from .expansion_costs import minor_terms, packed_bits, product_seconds, with_result
from .results import IMPOSSIBLE, Cost

_REHEARSED_SIZE, _REHEARSED_TERMS = 100, 1e9
_REHEARSED_EXPONENTS = 5 * 10**5  # in the Bezoutian, which is really built
_LONGEST_SECONDS, _CALL_SECONDS = 0.33, 2.5e-6
_CROWD = 100  # a row with more products than this shares out the terms among its minors
_DIVISION_SECONDS, _PACKED_DIVISION_SECONDS = 1e-5, 3e-7  # by the extraneous minor, for each term


class _Entry(NamedTuple):
    row: int
    terms: int

    def __neg__(self) -> _Entry:
        return self


def rehearsed_cost(
    system: System, shape: DenseShape, terms: float, dimension: int, patience: float
) -> Cost | None:
    """Return None if the rehearsal would take over ``patience`` seconds, or a third of one."""
    field = expansion_scalars(system.scalars)
    if field is None or shape.matrix_size() > _REHEARSED_SIZE or terms > _REHEARSED_TERMS:
        return None
    is_long = prod(map(len, system.exponents)) * system.parameters > _REHEARSED_EXPONENTS
    if not is_determinant(system) and (is_long or max(system.degrees) == 1):
        return None
    try:
        hybrid = matrices_to_expand(system, workplace(system, field), expansion_degree(system))
    except OverflowError:  # of Singular's exponents
        return IMPOSSIBLE
    rows = in_order(hybrid.matrix)
    degrees = list(accumulate((max(0, *(int(entry.degree()) for entry in row)) for row in rows), initial=0))
    most = [minor_terms(terms, dimension, degree / max(degrees[-1], 1)) for degree in degrees]
    calls, products = [0] * (len(rows) + 1), [0.0] * len(rows)
    bits = packed_bits(system)
    division = _DIVISION_SECONDS if bits is None else _PACKED_DIVISION_SECONDS
    seconds = terms * division * bool(hybrid.extraneous.nrows())
    budget = min(patience, _LONGEST_SECONDS) / _CALL_SECONDS

    def multiply(minor: float, entry: _Entry) -> float:
        nonlocal seconds, budget
        row, budget = entry.row, budget - 1
        if budget < 0:
            raise TimeoutError
        count = min(minor, most[row] / sqrt(1 + calls[row] / _CROWD) + 1) * entry.terms
        calls[row + 1] += 1
        products[row] += count
        seconds += product_seconds(count, bits)
        return count

    pattern = [[_Entry(i, e.number_of_terms()) if e else None for e in row] for i, row in enumerate(rows)]
    try:
        expand_by_minors(pattern, 1.0, 0.0, multiply)
    except TimeoutError:
        return None
    return with_result(system, terms, seconds, max(products) / 10, bits)
