"""The generic A-discriminant, as the implicit equation of Horn and Kapranov's parametrization.

The coefficients c of a polynomial that is singular at (1, ..., 1) are an affine relation of the support.
For a basis b of those relations, the monomials c^b are the same wherever the singular point is moved to.
"""

from __future__ import annotations

from itertools import permutations
from math import prod
from operator import sub

from ..formulas.principal_determinant import Support
from ..host.basics import QQ, ZZ, PolynomialRing, matrix
from ..model import Element, Options, Terms, own_terms
from .elimination.parametrizations import equation_of_elements


def _short_relations(support: Support) -> list[Element]:
    """Short vectors keep the degrees low. Sage's LLL is not in every distribution."""
    rows, is_done = (
        list(matrix(ZZ, [(1, *a) for a in support]).transpose().right_kernel_matrix().rows()),
        False,
    )
    while not is_done:
        is_done = True
        for i, j in permutations(range(len(rows)), 2):
            shorter = rows[i] - (rows[i] * rows[j] / (rows[j] * rows[j])).round() * rows[j]
            if shorter * shorter < rows[i] * rows[i]:
                rows[i], is_done = shorter, False
    return rows


def generic_discriminant(support: Support, options: Options) -> Terms:
    """Return it over the integers, up to its sign, for a support that is not defective."""
    relations = matrix(ZZ, _short_relations(support))
    count = relations.nrows()
    field = PolynomialRing(QQ, count, "weight").fraction_field()
    weights = [field.one(), *field.gens()[1:]]
    coefficients = [sum(w * b for w, b in zip(weights, column)) for column in relations.columns()]
    images = [prod(map(pow, coefficients, row)) for row in relations.rows()]
    monomials, scalars = own_terms(equation_of_elements(None, images, None, options))
    exponents = matrix(ZZ, monomials) * relations
    lowest = [min(column) for column in exponents.columns()]
    return {tuple(map(sub, row, lowest)): ZZ(c) for row, c in zip(exponents.rows(), scalars)}
