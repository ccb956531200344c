"""The engine's resultants and determinants, for entries that are polynomials in a given ring."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from ...engine.dispatch import solve
from ...formulas.monomials import unit
from ...model import Element, Exponents, Options, Ring, System, Terms, tower_of

Column = TypeVar("Column")


def resultant_in(
    ring: Ring, forms: Sequence[Mapping[Exponents, Terms]], degrees: Sequence[int], options: Options
) -> Element:
    """A form has, for each monomial in its variables, the terms of a polynomial of the ring."""
    flat = ([(outer + m, c) for outer, terms in form.items() for m, c in terms.items()] for form in forms)
    system = System.from_terms(ring.base_ring(), degrees, flat, ring.ngens())
    return tower_of(ring).element(solve(system, options))


def determinant_in(
    ring: Ring, rows: Sequence[Mapping[Column, Terms]], columns: Sequence[Column], options: Options
) -> Element:
    """Return the minor in these columns, as the resultant of linear forms."""
    units = {column: unit(j, len(columns)) for j, column in enumerate(columns)}
    forms = [{units[column]: row[column] for column in columns if column in row} for row in rows]
    return resultant_in(ring, forms, [1] * len(rows), options)
