"""Power and Laurent series: their polynomial parts, and the precision that follows as for p-adics."""

from __future__ import annotations

from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring import LaurentSeriesRing

from ...model import Element, Options, System, Terms
from . import Solver
from .covers import solve_in_cover
from .precision import precision_of


def solve_over_series(system: System, options: Options, solve: Solver) -> Terms:
    ring, weights = system.scalars, system.weights()
    valuations, relative = precision_of(system, lambda c: c.prec())
    is_laurent = isinstance(ring, LaurentSeriesRing)
    series = ring.power_series_ring() if is_laurent else ring
    cover = series.one().polynomial().parent()
    precision = sum(weight * valuation for weight, valuation in zip(weights, valuations)) + relative
    shifts = valuations if ring.ngens() == 1 else [0] * len(weights)
    shift = sum(weight * valuation for weight, valuation in zip(weights, shifts))

    def lift(value: Element, valuation: int, own_shift: int) -> Element:
        if relative != infinity:
            value = value.add_bigoh(min(valuation + relative, value.prec()))
        value = value.shift(-own_shift) if own_shift else value
        return (value.power_series() if is_laurent else value).polynomial() if value else cover.zero()

    def lower(polynomial: Element) -> Element:
        value = ring(series(polynomial))
        value = value.shift(shift) if shift else value
        return value if precision == infinity else value.add_bigoh(precision)

    lifted = [[lift(c, *both) for c in form] for form, *both in zip(system.coefficients, valuations, shifts)]
    return solve_in_cover(system.with_coefficients(cover, lifted), options, solve, cover, cover, lower)
