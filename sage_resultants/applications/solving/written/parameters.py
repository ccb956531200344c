"""Polynomials and matrices over the field of the parameters."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from ....calls.written.conics import coefficients_in
from ....host.basics import QQ, matrix
from ....host.singular import ring_over
from ....model import Element, Matrix
from ...common.equations import moved
from ...common.factoring import irreducible_factors
from ..eigenvalues import characteristic_polynomial
from ..roots import repeated_part

_WEIGHTS = (1, 2, 3, 5)


def monic_factors(polynomial: Element) -> list[Element]:
    """Return the irreducible ones. Sage has none over rational functions in several parameters."""
    field = polynomial.base_ring()
    if polynomial.degree() < 2:
        return [polynomial] * polynomial.degree()
    if field is QQ:
        return [factor for factor, _ in polynomial.factor()]
    count, common = field.ngens(), polynomial.denominator()
    flat, places = ring_over(QQ, count + 1), [None, *range(count)]
    cleared = flat.sum(
        moved(field.ring()(c * common), flat, places) * flat.gen() ** k for k, c in enumerate(polynomial)
    )
    factors = []
    for factor in irreducible_factors(cleared):
        parts = coefficients_in(factor * factor.denominator(), [0]).items()
        terms = {k: moved(c, field.ring(), range(1, count + 1)) for (k,), c in parts}
        factors.append(polynomial.parent()(terms).monic())
    return [factor for factor in factors if factor.degree()]


def matrices_at_a_point(matrices: Sequence[Matrix]) -> list[Matrix]:
    """Return their values at one fixed point, or raise ``ZeroDivisionError`` if it is a pole."""
    field, size, source = matrices[0].base_ring(), matrices[0].nrows(), Random(0)
    if field is QQ:
        return list(matrices)
    point = [QQ(source.randint(100, 1000)) for _ in field.gens()]
    values = (
        [c.numerator()(*point) / c.denominator()(*point) if c else 0 for c in m.list()] for m in matrices
    )
    return [matrix(QQ, size, size, own) for own in values]


def combined(form: Sequence[Element], matrices: Sequence[Matrix]) -> Matrix:
    return sum((c * m for c, m in zip(form, matrices) if c), matrices[0].parent().zero())


def sparse_form(matrices: Sequence[Matrix]) -> list[int]:
    """Return a linear form with few terms that separates as many solutions as it can."""
    form, separated = [0] * len(matrices), 1
    for j in range(len(matrices)):
        for weight in _WEIGHTS:
            trial = [weight if k == j else c for k, c in enumerate(form)]
            power = characteristic_polynomial(combined(trial, matrices))
            if (count := power.degree() - repeated_part(power).degree()) > separated:
                form, separated = trial, count
            if separated == matrices[0].nrows():
                return form
    return form
