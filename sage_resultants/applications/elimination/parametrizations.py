"""From the rational functions of a map, as elements or as expressions, to the equations of its graph."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from math import prod
from typing import Any

from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.structure.element import get_coercion_model

from ...calls.arguments import listed, positions_of
from ...engine.rings.expressions import Parts, exact_fraction, shortest_precision
from ...host.basics import ZZ, PolynomialRing
from ...host.exponents import into_ring
from ...host.versions import is_polynomial_ring
from ...model import Element, Home, Options, Ring, tower_of
from ..common import fields
from ..common.coefficients import Form, flat_equations, fraction_ring
from .images import implicit_equation

_Fraction = tuple[Element, Element]


def _fractions(entries: Sequence[Any]) -> list[_Fraction]:
    """Return numerators and denominators in one polynomial ring."""
    try:
        ring = get_coercion_model().common_parent(*entries, ZZ.one())
    except TypeError as error:
        raise TypeError(f"the entries of parametrization lie in no common ring ({error})") from None
    if isinstance(ring, LaurentPolynomialRing_generic):
        ring = ring.fraction_field()
    if (field := fraction_ring(ring)) is not None:
        return [(field(ring(f)).numerator(), field(ring(f)).denominator()) for f in entries]
    if not is_polynomial_ring(ring):
        ring = PolynomialRing(ring, 1, "unused_")
    return [(into_ring(ring, f), ring.one()) for f in entries]


def _field_of(scalars: Ring) -> Ring:
    return scalars.fraction_field() if scalars.is_integral_domain() else scalars


def names_in(ring: Ring) -> list[str]:
    tower = tower_of(ring)
    return [*tower.names, *_field_of(tower.scalars).gens_dict_recursive()]


def default_names(count: int, taken: Sequence[str]) -> list[str]:
    choices = [
        list("xyz")[:count],
        *([f"{letter}{i}" for i in range(count)] for letter in ("x", "coordinate")),
    ]
    return next(names for names in choices if len(names) == count and not set(names) & set(taken))


def _own_target(source: Ring, variables: Any, count: int, names: Sequence[str] | None = None) -> Ring:
    base, chosen = source.base_ring(), positions_of(source, variables)
    others = [name for k, name in enumerate(source.variable_names()) if k not in chosen]
    if others:
        base = PolynomialRing(base, len(others), others)
    return PolynomialRing(base, count, names or default_names(count, names_in(base)))


def _equation(target: Ring, fractions: Sequence[_Fraction], variables: Any, options: Options) -> Element:
    tower, source = tower_of(target), tower_of(fractions[0][0].parent())
    if tower.base is None:
        raise TypeError(f"{target} is a quotient ring; call this on a polynomial ring")
    scalars, fixed = _field_of(tower.scalars), names_in(target.base_ring())
    known = scalars.gens_dict_recursive()
    moving = [k for k, name in enumerate(source.names) if name not in fixed]
    if variables is not None:
        moving = positions_of(source.ring, variables)

    def terms(polynomial: Element, coordinate: int | None) -> Form:
        form: Form = {}
        for monomial, c in zip(*source.terms(polynomial)):
            powers = {source.names[k]: power for k, power in enumerate(monomial) if power and k not in moving}
            rest = [powers.pop(name, 0) for name in tower.names[target.ngens() :]]
            try:
                c = scalars(c) * prod(scalars(known[name]) ** power for name, power in powers.items())
            except (KeyError, TypeError, ValueError, ArithmeticError, NotImplementedError):
                missing = " or ".join([str(c), *powers])
                raise TypeError(
                    f"parametrization has a coefficient ({missing}) outside {target.base_ring()}"
                ) from None
            key = (
                *(monomial[k] for k in moving),
                *(int(i == coordinate) for i in range(target.ngens())),
                *rest,
            )
            form[key] = form.get(key, 0) + c
        return {monomial: c for monomial, c in form.items() if c}

    graph = [{**terms(q, i), **terms(-p, None)} for i, (p, q) in enumerate(fractions)]
    if not all(terms(q, None) for _, q in fractions):
        raise ValueError(f"a denominator of parametrization is zero over {target.base_ring()}")
    equations, in_home = flat_equations(Home(tower, tuple(range(tower.count))), range(len(moving)), graph, [])
    return in_home(implicit_equation(equations, options))


def equation_of_elements(
    target: Ring | None, entries: Sequence[Any], variables: Any, options: Options
) -> Element:
    fractions = _fractions(entries)
    if target is None:
        target = _own_target(fractions[0][0].parent(), variables, len(entries))
    return _equation(target, fractions, variables, options)


def named_coordinates(expressions: Sequence[Element], target: Ring | None) -> list[Element]:
    """Return the left sides, if the entries are equations."""
    if not any(e.is_relational() for e in expressions):
        return []
    for i, e in enumerate(expressions):
        if e.operator() is not operator.eq or not e.lhs().is_symbol():
            raise ValueError(f"parametrization[{i}] is {e}; write all entries like x == t^2, or none")
        if sum(other.has(e.lhs()) for other in expressions) > 1 or e.rhs().has(e.lhs()):
            raise ValueError(
                f"parametrization has the coordinate {e.lhs()} twice; it belongs on one left side"
            )
    if target is not None and tuple(str(e.lhs()) for e in expressions) != target.variable_names():
        raise ValueError(f"parametrization must name {', '.join(target.variable_names())}, in this order")
    return [e.lhs() for e in expressions]


def equation_of_expressions(
    target: Ring | None, entries: Sequence[Any], variables: Any, options: Options
) -> Element:
    from sage.symbolic.ring import SR

    expressions = [SR(entry) for entry in entries]
    coordinates = named_coordinates(expressions, target)
    sides = [side for e in expressions for side in exact_fraction(e.rhs() if coordinates else e)]
    present = {str(symbol): symbol for side in sides for symbol in side.variables()}
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    for variable in () if variables is None else listed(variables):
        present.setdefault(str(variable), SR.symbol(str(variable)))
    parts = Parts(sides, [present[name] for name in sorted(present)] or [SR.symbol("unused_")])
    parts.precision = shortest_precision(expressions)
    symbols, polynomials = fields.over_algebraic_numbers(parts)
    source, fractions = polynomials[0].parent(), list(zip(polynomials[::2], polynomials[1::2]))
    if variables is not None:
        variables = [source.gen(sorted(present).index(str(variable))) for variable in listed(variables)]
    if target is not None:
        return _equation(target, fractions, variables, options)
    own = _own_target(source, variables, len(entries), [f"coordinate_{i}_" for i in range(len(entries))])
    tower = tower_of(own)
    value = PolynomialRing(tower.scalars, tower.count, tower.names)(
        dict(zip(*tower.terms(_equation(own, fractions, variables, options))))
    )
    coordinates = coordinates or [SR.symbol(name) for name in default_names(len(entries), list(present))]
    others = [symbols[source.variable_names().index(name)] for name in tower.names[len(entries) :]]
    return fields.symbolic_equation(value, [*coordinates, *others], parts)
