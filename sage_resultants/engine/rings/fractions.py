"""Scalars with denominators that are polynomials: each form is multiplied by its common denominator."""

from __future__ import annotations

from contextlib import suppress
from functools import reduce
from math import prod

from ...host.basics import PolynomialRing
from ...model import Element, Exponents, Options, System, Terms, map_terms, tower_of
from . import Solver
from .covers import solve_in_cover


def _cofactors(denominators: list[Element], one: Element) -> tuple[Element, list[Element]]:
    """Return a common multiple, and its quotients by the denominators."""
    distinct = [d for i, d in enumerate(denominators) if d != 1 and d not in denominators[:i]]
    if one.parent().is_exact():
        with suppress(NotImplementedError, TypeError, AttributeError):  # rings without a gcd
            # Singular's own lcm lets exponents wrap.
            multiple = reduce(lambda x, y: x * (y // x.gcd(y)), distinct, one)
            return multiple, [multiple // d for d in denominators]
    return prod(distinct, start=one), [prod((e for e in distinct if e != d), start=one) for d in denominators]


def solve_over_fractions(system: System, options: Options, solve: Solver) -> Terms:
    field = system.scalars
    ring = field.ring()
    multiples, cleared = [], []
    for form in system.coefficients:
        multiple, cofactors = _cofactors([ring(c.denominator()) for c in form], ring.one())
        multiples.append(multiple)
        cleared.append([ring(c.numerator()) * cofactor for c, cofactor in zip(form, cofactors)])
    terms = solve_in_cover(system.with_coefficients(ring, cleared), options, solve, ring, ring, field)
    denominator = field(prod(multiple**weight for multiple, weight in zip(multiples, system.weights())))
    return terms if denominator == 1 else map_terms(terms, lambda value: value / denominator)


def solve_over_rational_functions(system: System, options: Options, solve: Solver) -> Terms:
    """For Sage's ``FunctionField(K)``, which wraps a fraction field."""
    return map_terms(
        solve(system.mapped(system.scalars.field(), lambda c: c.element()), options), system.scalars
    )


def laurent_terms(value: Element) -> dict[Exponents, Element]:
    return {(int(e),) if not hasattr(e, "__len__") else tuple(e): c for e, c in value.dict().items()}


def solve_over_laurent_polynomials(system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    count = ring.ngens()
    cover = PolynomialRing(ring.base_ring(), count, ring.variable_names())
    shift, cleared = [0] * count, []
    for form, weight in zip(system.coefficients, system.weights()):
        terms = [laurent_terms(c) for c in form]
        lowest = [min(column) for column in zip(*(e for c in terms for e in c))] or [0] * count
        shift = [total + weight * low for total, low in zip(shift, lowest)]
        cleared.append(
            [cover({tuple(x - y for x, y in zip(e, lowest)): a for e, a in c.items()}) for c in terms]
        )
    monomial = prod(generator**power for generator, power in zip(ring.gens(), shift))
    plain = tower_of(ring.polynomial_ring())

    def lower(value: Element) -> Element:
        return ring(plain.element(dict(zip(*tower_of(cover).terms(value))))) * monomial

    return solve_in_cover(system.with_coefficients(cover, cleared), options, solve, cover, cover, lower)
