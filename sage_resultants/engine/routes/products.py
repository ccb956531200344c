"""Routes that split a resultant, and multiply its factors out."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import islice
from operator import add
from typing import Optional

from ...host.resources import require_memory
from ...model import Exponents, StreamedTerms, Terms, map_terms
from ..costs.results import product_memory
from ..costs.steps import ForeseenError, Step
from .powers import multiplied_out
from .route import Case, Route
from .splitting import Product, split_by_support, split_trivial

_BYTE_SECONDS = 1e-8


Split = Callable[[Case], Optional[Product]]


def _leading(terms: Terms) -> list[Exponents]:
    """Return up to two monomials, without reading a long stream to its end."""
    return list(islice((monomial for monomial, scalar in terms.items() if scalar), 2))


def _factors(product: Product, case: Case, steps: list[Step]) -> list[tuple[Terms, int]]:
    """Return the values with their powers, up to the first zero. A plan's factors add to the steps."""
    values, waiting = [(product.constant, 1)], list(product.factors)
    while waiting and _leading(values[-1][0]):
        factor, power = waiting.pop()
        if not power:
            continue
        parts = split_trivial(factor) or split_by_support(factor)
        try:
            values.append((parts.constant if parts else case.solve(factor, case.options), power))
        except ForeseenError as foreseen:
            steps += foreseen.steps
        waiting += [(part, power * exponent) for part, exponent in (parts.factors if parts else ())]
    return values


def _times_term(terms: Terms, term: Terms) -> Terms:
    ((shift, factor),) = term.items()
    if any(shift):
        return StreamedTerms(lambda: ((tuple(map(add, m, shift)), c * factor) for m, c in terms.items()))
    return terms if factor == 1 else map_terms(terms, lambda c: c * factor)


def _finish(split: Split, multiplies: bool, case: Case) -> Terms | None:
    product, steps = split(case), list[Step]()
    if product is None or not product.factors:
        return None if product is None else map_terms(product.constant, case.system.scalars)
    # All factors are found before any power is taken: one may be zero, or the product too large.
    first, factors = product.factors[0][0], _factors(product, case, steps)
    if not _leading(factors[-1][0]):
        return case.system.constant(0)
    # A long factor that single terms only scale is never built here.
    long = [own for own in factors if len(_leading(own[0])) > 1]
    is_alone = [power for _, power in long] == [1] and isinstance(long[0][0], StreamedTerms)
    streamed = long[0][0] if is_alone else None
    values = [
        (first.value_tower().element(terms), power) for terms, power in factors if terms is not streamed
    ]
    memory = product_memory(first, values)
    require_memory(memory, "the digits of this resultant")
    if not multiplies:
        raise ForeseenError(*steps, Step("a product of powers", memory * _BYTE_SECONDS, memory, 0))
    terms = multiplied_out(values, first, case.options)
    if streamed is not None and _leading(terms):
        terms = _times_term(streamed, terms)
    return terms if first.scalars is case.system.scalars else map_terms(terms, case.system.scalars)


def splitting_route(split: Split, applies: Callable[[Case], bool] = lambda case: True) -> Route:
    return Route(partial(_finish, split, True), partial(_finish, split, False), applies)
