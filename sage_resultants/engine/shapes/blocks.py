"""Cayley's determinant of a sparse complex, as a quotient of the determinants of small blocks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from ...formulas.resultant_complex import SparseMap, sign_of_columns
from ...host.basics import matrix
from ...host.interrupts import raise_lost_interrupt
from ...model import Element
from .patterns import components, diagonal_blocks

Rows = Mapping[int, Mapping[int, Element]]
# The value of an entry at one point, in a field. A minor that is not zero there is not zero.
Guide = Callable[[Element], Element]


class Blocks(NamedTuple):
    """The sign is 0 if the determinant is zero. No block of the denominator is singular."""

    sign: int
    numerator: list[SparseMap]
    denominator: list[SparseMap]


def _block(rows: Rows, own: Sequence[int], columns: Sequence[int]) -> SparseMap:
    places = {column: k for k, column in enumerate(columns)}
    return [{places[column]: c for column, c in rows[row].items() if column in places} for row in own]


def _pivots(rows: Rows, guide: Guide) -> list[int] | None:
    """Return the first columns that make an invertible minor with all the rows, if there are any."""
    pivots: list[int] = []
    for own, columns in components(rows):
        block = _block(rows, own, columns)
        values = {(i, j): guide(c) for i, entries in enumerate(block) for j, c in entries.items()}
        if len(own) == 1 or not values:
            found = sorted(j for (_, j), value in values.items() if value)[:1]
        else:
            field = next(iter(values.values())).parent()
            found = matrix(field, len(own), len(columns), values, sparse=False).pivots()
            raise_lost_interrupt()
        if len(found) < len(own):
            return None
        pivots += (columns[j] for j in found)
    return sorted(pivots)


def _mirrored(rows: SparseMap, columns: Sequence[int]) -> Rows:
    """Transpose these columns, and negate the rows' numbers, so that the last come first."""
    transposed: dict[int, dict[int, Element]] = {column: {} for column in columns}
    for row, entries in enumerate(rows):
        for column, c in entries.items():
            if column in transposed:
                transposed[column][-row] = c
    return transposed


def _others(chosen: Sequence[int], count: int) -> list[int]:
    return sorted(set(range(count)).difference(chosen))


def _chosen_columns(
    maps: Sequence[SparseMap], ranks: Sequence[int], main: int, guide: Guide
) -> list[list[int]] | None:
    """Return for each term the vectors that are columns of a minor; the others are rows of the next.

    The choice runs from both ends towards the main map, whose minor alone may be singular.
    """
    columns: list[list[int]] = [[] for _ in ranks]
    columns[-1] = list(range(ranks[-1]))
    for k in range(main):
        pivots = _pivots({row: maps[k][row] for row in _others(columns[k], ranks[k])}, guide)
        if pivots is None:
            return None
        columns[k + 1] = pivots
    for k in range(len(maps) - 1, main, -1):
        pivots = _pivots(_mirrored(maps[k], columns[k + 1]), guide)
        if pivots is None:
            return None
        columns[k] = _others([-row for row in pivots], ranks[k])
    return columns


def _sign_of_order(order: list[int]) -> int:
    places, sign = sorted(range(len(order)), key=order.__getitem__), 1
    for k in range(len(places)):
        while (place := places[k]) != k:
            places[k], places[place], sign = places[place], place, -sign
    return sign


def blocks_of(maps: Sequence[SparseMap], ranks: Sequence[int], main: int, guide: Guide) -> Blocks | None:
    """The minor of map ``main`` is in the numerator. Return None if the guide shows no minors of the rest."""
    chosen = _chosen_columns(maps, ranks, main, guide)
    if chosen is None:
        return None
    sign, sides = 1, (list[SparseMap](), list[SparseMap]())
    for k, rows in enumerate(maps):
        kept = set(chosen[k + 1])
        minor = {i: {j: c for j, c in rows[i].items() if j in kept} for i in _others(chosen[k], ranks[k])}
        if (parts := diagonal_blocks(minor)) is None:
            return Blocks(0, [], [])
        sign *= sign_of_columns(chosen[k + 1])
        for lines in zip(*parts):
            sign *= _sign_of_order(list(chain(*lines)))
        sides[(main - k) % 2].extend(_block(minor, own, columns) for own, columns in parts)
    return Blocks(sign, *sides)
