"""Bringing the entries of a call, symbolic ones too, into one polynomial ring."""

import operator
from collections.abc import Sequence
from typing import Any

from sage.rings.abc import ComplexDoubleField

from ..engine.rings.expressions import Parts, name_of, shortest_precision
from ..engine.rings.floats import FLOATS
from ..host.basics import parent
from ..host.exponents import into_ring
from ..host.log import warn_user
from ..host.versions import is_polynomial_ring, is_symbolic_ring
from ..model import Element, Ring, Tower, tower_of
from .arguments import listed


def converted(tower: Tower, entry: Any, position: int, argument: str = "polynomials") -> Element:
    ring, source = tower.ring, parent(entry)
    problem = f"{argument}[{position}] cannot be converted into {ring}"
    if entry is None or isinstance(entry, (list, tuple, dict)):
        raise TypeError(f"{problem}: it is {entry!r}")
    if isinstance(entry, bool):
        warn_user(
            f"{argument}[{position}] is {entry}, and counts as {int(entry)}, since == and != compare the "
            f"elements of a ring at once; pass f - g for f {'!=' if argument == 'nonzero' else '=='} g"
        )
    if isinstance(source, ComplexDoubleField) and entry.is_NaN():  # Sage would convert it to zero
        raise ValueError(f"{argument}[{position}] has the coefficient NaN; all must be finite numbers")
    if is_polynomial_ring(source) and not ring.has_coerce_map_from(source):
        return _converted_by_name(tower, entry, problem)
    try:
        if is_symbolic_ring(source) and isinstance(tower.scalars, FLOATS):
            return _with_longer_floats(tower, entry)
        return into_ring(ring, entry)
    except OverflowError:
        raise
    except (TypeError, ValueError, ArithmeticError, NotImplementedError, NameError, SyntaxError) as error:
        raise TypeError(f"{problem}: {error}") from None


def _over_scalars(tower: Tower, scalars: Ring) -> Ring:
    return scalars if tower.base is None else tower.ring.change_ring(_over_scalars(tower.base, scalars))


def _with_longer_floats(tower: Tower, expression: Element) -> Element:
    """Convert into the like of a ring over floats, in which the expansion of the floats is exact."""
    if shortest_precision([expression]) is None:
        return tower.ring(expression)
    parts = Parts([expression])
    (expansion,) = parts.polynomials
    bits = max((c.numerator().nbits() for c in expansion.coefficients()), default=0)
    scalars = tower.scalars.to_prec(tower.scalars.precision() + bits)
    return _over_scalars(tower, scalars)(parts.exact_expression(expansion))


def _converted_by_name(tower: Tower, polynomial: Element, problem: str) -> Element:
    """Sage would match the generators of another ring by position, whatever their names."""
    source = tower_of(polynomial.parent())
    terms = {}
    for monomial, scalar in zip(*source.terms(polynomial)):
        powers = {name: power for name, power in zip(source.names, monomial) if power}
        for name in powers.keys() - tower.names:
            raise TypeError(f"{problem}: it involves {name}")
        try:
            terms[tuple(powers.get(name, 0) for name in tower.names)] = tower.scalars(scalar)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError) as error:
            raise TypeError(f"{problem}: {error}") from None
    return tower.element(terms)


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
            f"polynomials[{position}] is the inequality {expression}; pass equations only, "
            "and test the result against it"
        )
    return expression


def named_symbols(expressions: Sequence[Element], variables: Any) -> list[Element]:
    """Return the variables as symbols. None stands for all those of the expressions, by the alphabet."""
    from sage.symbolic.ring import SR

    present = {str(symbol): symbol for e in expressions for symbol in e.variables()}
    if variables is None:
        variables = sorted(present)
    elif isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    symbols = [present.get(v, SR.symbol(v)) if isinstance(v, str) else SR(v) for v in listed(variables)]
    for symbol in symbols:
        if not symbol.is_symbol():
            raise ValueError(f"variables holds {symbol}, which is not a symbolic variable")
    return symbols


def symbolic_parts(entries: Sequence[Any], variables: Any) -> tuple[Parts, list[str]]:
    """Return the entries as polynomials, and the names of the variables in their ring."""
    from sage.symbolic.ring import SR

    expressions = [expression_of(SR, entry, i) for i, entry in enumerate(entries)]
    symbols = named_symbols(expressions, variables)
    distinct = {str(symbol): symbol for symbol in symbols}
    return Parts(expressions, list(distinct.values())), list(map(name_of, symbols))
