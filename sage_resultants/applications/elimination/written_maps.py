"""Implicit equations of maps with radicals, angles and parameters such as cos(a)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...calls.conversion import named_symbols
from ...calls.systems import home_of
from ...calls.written.conics import to_half_angles
from ...calls.written.rewriting import Rewriting
from ...calls.written.terms import is_polynomial
from ...calls.written.turns import FEASIBLE_DEGREE, lone_turn
from ...model import Element, Home, Options, Ring, term_dictionary, tower_of
from ..common.coefficients import flat_equations
from .images import implicit_equation, no_hypersurface
from .parametrizations import default_names, named_coordinates, names_in
from .written import equation_of_parameters, in_home, writer_of


def is_rational_map(target: Ring | None, entries: Sequence[Any]) -> bool:
    from sage.symbolic.ring import SR

    expressions = list(map(SR, entries))
    is_rational = all(is_polynomial(expression, allows_fractions=True) for expression in expressions)
    return is_rational and (target is not None or not lone_turn(expressions, FEASIBLE_DEGREE))


def _by_half_angles(rewriting: Rewriting, places: Sequence[int], options: Options) -> Element:
    """Without radicals the map is a rational one. The point that a half angle misses is in its closure."""
    graph, conics = [], [*rewriting.moving_conics, *rewriting.fixed_conics]
    for place, numerator in zip(places, rewriting.numerators()):
        (f,) = to_half_angles([numerator], conics)
        denominator = f.derivative(rewriting.ring.gen(place))
        graph.append(rewriting.with_numbers(f // f.gcd(denominator)))
        if not graph[-1].degrees()[place]:
            raise ValueError(f"a denominator of parametrization[{place}] is zero; correct it")
    ring, moving = graph[0].parent(), rewriting.moving
    forms = list(map(term_dictionary, graph))
    equations, restore = flat_equations(home_of(ring, moving), moving, forms, [])
    return writer_of(rewriting).equation(ring(restore(implicit_equation(equations, options))), first=places)


def _by_elimination(rewriting: Rewriting, places: Sequence[int], options: Options) -> Element:
    value = equation_of_parameters(rewriting, 0, options, places)
    if value.is_numeric():
        fills_space, count = value.is_trivial_zero(), len(places)
        size = f"dimension {count}" if fills_space else f"a dimension below {count - 1}"
        raise no_hypersurface(size, count, fills_space)
    return value


def written_equation(
    target: Ring | None, entries: Sequence[Any], variables: Any, options: Options
) -> Element:
    from sage.symbolic.ring import SR

    expressions = [SR(entry) for entry in entries]
    coordinates = named_coordinates(expressions, target)
    sides = [e.rhs() for e in expressions] if coordinates else expressions
    symbols = named_symbols(sides, variables)
    if target is not None:
        if target.characteristic():
            raise TypeError(f"symbolic functions have no meaning in {target}; pass rational functions")
        if variables is None:
            symbols = [symbol for symbol in symbols if str(symbol) not in names_in(target.base_ring())]
    taken = [str(symbol) for symbol in (*symbols, *named_symbols(sides, None))]
    if not coordinates:
        coordinates = list(map(SR.symbol, default_names(len(sides), taken)))
    elif both := [x for x in coordinates if str(x) in taken]:
        raise ValueError(f"variables holds the coordinate {both[0]}; name only the variables of the map")

    graph = [x == side for x, side in zip(coordinates, sides)]
    rewriting = Rewriting(
        graph, symbols, first=coordinates, free_turns=lone_turn(sides) if target is None else ()
    )
    compute = _by_elimination if rewriting.radicals else _by_half_angles
    value = compute(rewriting, range(len(sides)), options)
    if target is None:
        return value
    tower = tower_of(target)
    value = value.subs(dict(zip(coordinates, map(SR.symbol, target.variable_names()))))
    return in_home(value, target, Home(tower, tuple(range(tower.count))), range(tower.count))
