"""Cayley's determinant of a complex on the chart that is exact at a general point."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from random import Random
from typing import NamedTuple

from ...formulas.resultant_complex import choose_minors
from ...host.basics import matrix
from ...host.log import logger
from ...model import Element, Options, Ring, exact_quotient, own_terms, term_dictionary
from ..common.determinants import determinant_in
from ..common.equations import Equations
from ..common.probe import Probe
from .chart import Chart
from .contents import primitive_part
from .echelon import Row

Minor = list[Row]
_MODULAR_TRIALS, _TRIALS = 3, 200


class Map(NamedTuple):
    """The images of a basis, in a module of rank ``width``."""

    rows: list[Row]
    width: int


def _minors_at(maps: Sequence[Map], field: Ring, value: Callable[[Row], Row]) -> list[Minor] | None:
    """Return a minor of each map that is not zero at a point, or None if the complex is not exact there."""
    transposes = [matrix(field, width, len(rows)) for rows, width in maps]
    for numbers, (rows, _) in zip(transposes, maps):
        for j, row in enumerate(rows):
            for k, number in value(row).items():
                numbers[k, j] = number
    chosen = choose_minors(transposes)
    if chosen is None:
        return None
    return [
        [{k: entry for k, entry in rows[j].items() if k in kept} for j in places]
        for (rows, _), (columns, places) in zip(maps, chosen)
        for kept in [set(columns)]
    ]


def _at_residues(probe: Probe) -> Callable[[Row], Row]:
    point = probe.random_point(len(probe.point))
    power = cache(lambda monomial: probe.value({monomial: 1}, point))

    def value(row: Row) -> Row:
        terms = [(k, m, c) for k, entry in row.items() for m, c in zip(*own_terms(entry))]
        numbers = dict.fromkeys(row, probe.field.zero())
        for (k, m, _), residue in zip(terms, probe.residues([c for _, _, c in terms])):
            numbers[k] += residue * power(m)
        return numbers

    return value


def _at_integers(ring: Ring, source: Random) -> Callable[[Row], Row]:
    point = [ring.base_ring()(source.getrandbits(16)) for _ in ring.gens()]
    return lambda row: {k: entry(*point) for k, entry in row.items()}


def _choose_minors(maps: Sequence[Map], ring: Ring) -> list[Minor]:
    probe, source = Probe(Equations(ring, [], [])), Random(0)
    for trial in range(_TRIALS):
        if ring.characteristic() or trial < _MODULAR_TRIALS:
            minors = _minors_at(maps, probe.field, _at_residues(probe))
        else:  # the prime itself may be unlucky
            minors = _minors_at(maps, ring.base_ring(), _at_integers(ring, source))
        if minors is not None:
            return minors
    raise ArithmeticError("the complex of this ideal is exact at no point that was tried; please report this")


def _without_constant_pivots(minor: Minor) -> Minor:
    """Return a smaller matrix with the same determinant, up to a constant."""
    rows = list(map(dict, minor))
    while pivots := [
        (len(row), i, k) for i, row in enumerate(rows) for k, c in row.items() if c.is_constant()
    ]:
        _, i, column = min(pivots)
        pivot_row = rows.pop(i)
        inverse = ~pivot_row.pop(column).lc()
        for row in (row for row in rows if column in row):
            factor = row.pop(column) * inverse
            for k, c in pivot_row.items():
                row[k] = row.get(k, 0) - factor * c
                if not row[k]:
                    del row[k]
    return rows


def _determinant(minor: Minor, chart: Chart, options: Options) -> Element:
    """Return it up to a factor in the parameters."""
    rows = _without_constant_pivots(minor)
    logger.info("a minor of size %d, and %d without its constant pivots", len(minor), len(rows))
    if not rows:
        return chart.ring.one()
    entries = [{k: term_dictionary(entry) for k, entry in row.items()} for row in rows]
    value = determinant_in(chart.ring, entries, sorted(set().union(*rows)), options)
    return primitive_part(value, chart.size)


def determinant_of_maps(maps: Sequence[Map], chart: Chart, options: Options) -> Element:
    """Return it up to a constant, and without a factor in the parameters alone.

    From the far end, each quotient is the determinant of a shorter complex, so it is a polynomial.
    """
    value = chart.ring.one()
    for minor in reversed(_choose_minors(maps, chart.ring)):
        multiple = _determinant(minor, chart, options)
        options.job.step("dividing the minors")
        value = exact_quotient(multiple, value)
    return value
