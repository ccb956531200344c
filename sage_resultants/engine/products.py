"""Multiplying out a resultant that splits."""

from __future__ import annotations

from math import prod

from .._options import Options
from .._system import System
from .._types import Terms
from . import costs, splitting
from .resources import require_memory
from .rings import Solver
from .splitting import Product


def multiply_out(system: System, product: Product, options: Options, solve: Solver) -> Terms:
    if not product.factors:
        return product.constant
    tower = system.value_tower()
    # All factors are found before any power is taken: one may be zero, or the product too large.
    values, waiting = [(tower.element(product.constant), 1)], list(product.factors)
    while waiting:
        factor, power = waiting.pop()
        if not power:
            continue
        parts = splitting.split_trivial(factor) or splitting.split_by_support(factor)
        values.append((tower.element(parts.constant if parts else solve(factor, options)), power))
        if not values[-1][0]:
            return system.constant(0)
        waiting += [(part, power * exponent) for part, exponent in (parts.factors if parts else ())]
    require_memory(costs.product_memory(system, values), "the digits of this resultant")
    return system.terms_of(prod(value if power == 1 else value**power for value, power in values))
