"""Forms on the linear space of a chart. Their ring has its coordinates, and then the chart's generators."""

from collections.abc import Sequence

from ...formulas.determinants import expand_by_minors
from ...host.singular import ring_over
from ...model import Element, own_terms
from ..chow.chart import Chart


def determinant(rows: Sequence[Sequence[Element]]) -> Element:
    """Sage takes longer to make the space of these small matrices than this takes for them."""
    ring = rows[0][0].parent()
    return expand_by_minors(rows, ring.one(), ring.zero())


def restricted(form: Element, chart: Chart) -> Element:
    ring = ring_over(chart.ring.base_ring(), chart.columns + chart.ring.ngens())
    coefficients = chart.restricted(form).items()
    return ring({outer + m: c for outer, g in coefficients for m, c in zip(*own_terms(g))})


def jacobian_without(forms: Sequence[Element], fixed: int) -> Element:
    """For one form fewer than coordinates. It vanishes at their multiple zeros."""
    ring = forms[0].parent()
    coordinates = [ring.gen(k) for k in range(len(forms) + 1) if k != fixed]
    return determinant([[f.derivative(t) for t in coordinates] for f in forms])
