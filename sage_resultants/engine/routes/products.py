"""Multiplying out a resultant that splits."""

from __future__ import annotations

from math import prod

from ...host.resources import require_memory
from ...model.options import Options
from ...model.system import System
from ...model.types import Terms
from ..costs import results
from ..costs.steps import ForeseenError, Step
from ..rings import Solver
from . import splitting
from .splitting import Product

_BYTE_SECONDS = 1e-8


def multiply_out(system: System, product: Product, options: Options, solve: Solver) -> Terms:
    if not product.factors:
        return product.constant
    tower = system.value_tower()
    # All factors are found before any power is taken: one may be zero, or the product too large.
    values, waiting = [(tower.element(product.constant), 1)], list(product.factors)
    steps: list[Step] = []
    while waiting:
        factor, power = waiting.pop()
        if not power:
            continue
        parts = splitting.split_trivial(factor) or splitting.split_by_support(factor)
        try:
            values.append((tower.element(parts.constant if parts else solve(factor, options)), power))
        except ForeseenError as foreseen:
            steps += foreseen.steps
            continue
        if not values[-1][0]:
            return system.constant(0)
        waiting += [(part, power * exponent) for part, exponent in (parts.factors if parts else ())]
    memory = results.product_memory(system, values)
    require_memory(memory, "the digits of this resultant")
    if options.is_plan:
        raise ForeseenError(*steps, Step("a product of powers", memory * _BYTE_SECONDS, memory, 0))
    return system.terms_of(prod(value if power == 1 else value**power for value, power in values))
