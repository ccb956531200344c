"""Arguments that are symbolic expressions or equations."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any

from sage.structure.element import parent

from ..engine.rings.expressions import Parts, name_of
from ..host.versions import is_symbolic_ring
from ..model.types import Element, Ring
from .arguments import listed


def is_symbolic(polynomials: Sequence[Any], variables: Any) -> bool:
    entries = (*polynomials, *(() if variables is None else listed(variables)))
    return any(is_symbolic_ring(parent(entry)) for entry in entries)


def expression_of(ring: Ring, entry: Any, position: int) -> Element:
    try:
        expression = ring(entry)
    except (TypeError, ValueError) as error:
        raise TypeError(f"polynomials[{position}] cannot be converted into {ring}: {error}") from None
    if expression.is_relational() and expression.operator() is not operator.eq:
        raise ValueError(
            f"polynomials[{position}] is the inequality {expression}; only equations have a resultant"
        )
    return expression


def symbolic_parts(entries: Sequence[Any], variables: Any) -> tuple[Parts, list[str]]:
    """Return the entries as polynomials, and the names of the variables in their ring."""
    from sage.symbolic.ring import SR

    expressions = [expression_of(SR, entry, i) for i, entry in enumerate(entries)]
    present = {str(symbol): symbol for e in expressions for symbol in e.variables()}
    if variables is None:
        variables = sorted(present)
    elif isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    symbols = [present.get(v, SR.symbol(v)) if isinstance(v, str) else SR(v) for v in listed(variables)]
    for symbol in symbols:
        if not symbol.is_symbol():
            raise ValueError(f"variables holds {symbol}, which is not a symbolic variable")
    distinct = {str(symbol): symbol for symbol in symbols}
    return Parts(expressions, list(distinct.values())), list(map(name_of, symbols))
