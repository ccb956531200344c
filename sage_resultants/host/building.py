"""Polynomials from their terms, where Sage's own constructors take far longer than they should."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import partial, reduce
from itertools import accumulate, repeat
from operator import add, and_, mul, rshift
from typing import Any

from .basics import abc
from .singular import is_singular

_FEW_TERMS = 200
_WIDEST_DIGIT, _MOST_DIGITS = 12, 40


def univariate_from(ring: Any, terms: dict[int, Any]) -> Any:
    """From a dictionary, the dense polynomials of FLINT and NTL take quadratic time."""
    if ring.is_sparse() or not terms or not ring.base_ring().is_exact():
        return ring(terms)
    return ring(list(map(terms.get, range(max(terms) + 1), repeat(ring.base_ring().zero()))))


def _has_long_residues(ring: Any) -> bool:
    """Singular holds them in GMP unless it has the field itself, and then prints -1 as a positive number."""
    return is_singular(ring) and isinstance(ring.base_ring(), abc.IntegerModRing) and str(-ring.one()) != "-1"


def _constants(ring: Any, residues: list[int], width: int) -> Iterable[Any]:
    """Add them up from tables of their digits."""
    digits, unit = [], ring.one()
    for shift in range(0, ring.characteristic().nbits(), width):
        table = list(accumulate(repeat(unit, 1 << width), initial=ring.zero()))
        unit = table.pop()
        digits.append(
            map(table.__getitem__, map(and_, map(rshift, residues, repeat(shift)), repeat(len(table) - 1)))
        )
    return reduce(partial(map, add), digits)


def _by_arithmetic(ring: Any, terms: dict[Any, Any], width: int) -> Any:
    products = _constants(ring, list(map(int, terms.values())), width)
    for generator, column in zip(ring.gens(), zip(*terms)):
        if any(column):
            powers = {exponent: generator**exponent for exponent in set(column)}
            products = map(mul, products, map(powers.__getitem__, column))
    sums = list(products)
    while len(sums) > 1:  # in pairs, as each sum copies both its parts
        sums = [*map(add, sums[::2], sums[1::2]), *sums[len(sums) // 2 * 2 :]]
    return sums[0]


def multivariate_from(ring: Any, terms: dict[Any, Any]) -> Any:
    """For each long residue that it hands to Singular, Sage spends 30 microseconds and leaks a ring."""
    if len(terms) > _FEW_TERMS and _has_long_residues(ring):
        width = min(len(terms).bit_length() - 2, _WIDEST_DIGIT)
        if ring.characteristic().nbits() <= width * _MOST_DIGITS:
            with suppress(OverflowError):  # Sage's check of a product's exponents is stricter
                return _by_arithmetic(ring, terms, width)
    return ring(terms)
