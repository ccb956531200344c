"""The Koszul complex of the linear forms on the coordinate ring, in one degree."""

from __future__ import annotations

from functools import cache
from itertools import combinations
from math import comb
from operator import add, sub

from ...formulas.monomials import divides, times_variable
from ...model import Element, Exponents, exact_quotient
from .cayley import Map
from .chart import Chart, Form
from .contents import content
from .scheme import Scheme


def koszul_ranks(scheme: Scheme, t: int) -> list[int]:
    forms = scheme.dimension + 1
    return [comb(forms, j) * len(scheme.standard_monomials(t - j)) for j in range(forms + 1)]


class _NormalForms:
    """A monomial's normal form, as a denominator in the parameters and a numerator."""

    def __init__(self, scheme: Scheme, chart: Chart) -> None:
        self.scheme, self.chart = scheme, chart
        self._divisors = list(zip(scheme.leading_monomials(), map(chart.form, scheme.basis)))

    def _by_pseudo_division(self, monomial: Exponents) -> tuple[Element, Form]:
        denominator, size = self.chart.ring.one(), self.chart.size
        form, standard = {monomial: denominator}, set(self.scheme.standard_monomials(sum(monomial)))
        while top := min(form.keys() - standard, key=lambda m: m[::-1], default=None):
            leading, divisor = next(pair for pair in self._divisors if divides(pair[0], top))
            common = content([divisor[leading], form[top]], size)
            scale, factor = (exact_quotient(c, common) for c in (divisor[leading], form[top]))
            denominator, form = scale * denominator, {m: scale * c for m, c in form.items()}
            for m, c in divisor.items():
                key = tuple(map(add, m, map(sub, top, leading)))
                form[key] = form.get(key, 0) - factor * c
            form = {m: c for m, c in form.items() if c}
        common = content([denominator, *form.values()], size)
        return exact_quotient(denominator, common), {m: exact_quotient(c, common) for m, c in form.items()}

    def of(self, monomial: Exponents) -> tuple[Element, Form]:
        scheme, ring = self.scheme, self.scheme.ring
        if scheme.has_parameters:
            return self._by_pseudo_division(monomial)
        polynomial = ring({monomial + (0,) * (ring.ngens() - scheme.count): 1})
        return self.chart.ring.one(), self.chart.form(polynomial.reduce(scheme.basis))


def koszul_maps(scheme: Scheme, chart: Chart, t: int) -> list[Map]:
    """Return the maps into degree t, t - 1 and so on. A row is right up to a factor in the parameters."""
    normal_form = cache(_NormalForms(scheme, chart).of)

    def boundary(subset: tuple[int, ...], monomial: Exponents) -> dict[tuple[Exponents, ...], Element]:
        places = [*range(chart.columns), *(chart.columns + i for i in subset)]
        products = {k: normal_form(times_variable(monomial, k)) for k in places}
        scale = chart.ring.one()
        for denominator, _ in products.values():
            scale *= exact_quotient(denominator, content([denominator, scale], chart.size))
        image: dict[tuple[Exponents, ...], Element] = {}
        for position, i in enumerate(subset):
            face = subset[:position] + subset[position + 1 :]
            linear = {k: chart.entry(i, k) for k in range(chart.columns)} | {chart.columns + i: 1}
            for k, entry in linear.items():
                denominator, numerator = products[k]
                factor = (-1) ** position * entry * exact_quotient(scale, denominator)
                for m, c in numerator.items():
                    image[face, m] = image.get((face, m), 0) + factor * c
        return image

    # The first forms come first, so that the minors to divide by involve few rows of u.
    bases = [
        [
            (subset, m)
            for subset in combinations(range(chart.rows), j)
            for m in scheme.standard_monomials(t - j)[::-1]
        ]
        for j in range(chart.rows + 1)
    ]
    maps = []
    for target, source in zip(bases, bases[1:]):
        index: dict[tuple[Exponents, ...], int] = {label: k for k, label in enumerate(target)}
        rows = [{index[label]: c for label, c in boundary(*vector).items() if c} for vector in source]
        maps.append(Map(rows, len(target)))
    return maps
