"""What the two routes with parameters would cost. The estimates get finer as more is at stake."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

from ...model import System
from ..shapes.integral import IntegralSystem
from ..shapes.shape import DenseShape
from . import cutoffs, expansion_costs, results
from .kernel_costs import kernel_cost
from .rehearsal import rehearsed_cost


class Prospects(NamedTuple):
    interpolation: results.Cost
    expansion: results.Cost
    points: float
    terms: float
    dimension: int  # the number of independent parameters

    def seconds(self) -> float:
        return min(self.interpolation.seconds, self.expansion.seconds)


def rough_prospects(
    system: System, shape: DenseShape, integral: IntegralSystem | None, modulus: int
) -> Prospects:
    interpolation, points, dimension = results.IMPOSSIBLE, inf, system.parameters
    if integral is not None and integral.support is not None:
        interpolation = kernel_cost(integral, modulus)
        points, dimension = min(integral.support.size, 1e200), len(integral.support.lengths)
    if interpolation.seconds <= cutoffs.OBVIOUS_SECONDS:
        return Prospects(interpolation, results.IMPOSSIBLE, points, points, dimension)
    terms = min(points, expansion_costs.generic_terms(system, shape, dimension))
    size = len(system.degrees) if max(system.degrees) == 1 else shape.matrix_size()
    bits = expansion_costs.packed_bits(system)
    expansion = expansion_costs.expansion_cost(system, shape, terms, dimension, size, bits)
    return Prospects(interpolation, expansion, points, terms, dimension)


def rehearsed(prospects: Prospects, system: System, shape: DenseShape, seconds: float) -> Prospects:
    cost = rehearsed_cost(system, shape, prospects.terms, prospects.dimension, seconds)
    return prospects._replace(expansion=cost or prospects.expansion)


def prospects_of(
    system: System, shape: DenseShape, integral: IntegralSystem | None, modulus: int
) -> Prospects:
    """``integral`` is the kernel's input with its support, if the kernel can interpolate."""
    prospects = rough_prospects(system, shape, integral, modulus)
    # An expansion's first estimate errs on the long side, so is enough where it is short and wins clearly.
    is_clear = prospects.expansion.seconds < min(prospects.interpolation.seconds / 3, 1)
    if (
        is_clear
        or prospects.dimension <= cutoffs.FEW_PARAMETERS
        or prospects.seconds() < cutoffs.RECOUNT_SECONDS
    ):
        return prospects
    if integral is not None and integral.support is not None and prospects.points < cutoffs.RECOUNTED_POINTS:
        integral.support.recount()
        prospects = rough_prospects(system, shape, integral, modulus)
    if prospects.seconds() < cutoffs.REHEARSAL_SECONDS:
        return prospects
    return rehearsed(prospects, system, shape, cutoffs.REHEARSAL_SHARE * prospects.seconds())
