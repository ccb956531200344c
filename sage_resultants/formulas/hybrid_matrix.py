"""The matrix M_t and its extraneous minor: [DD], Theorem 3.2. For t > t_n it is Macaulay's matrix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sage.matrix.constructor import matrix

from .._types import Element, Exponents, Matrix
from .bezoutian import bezoutian_block
from .determinants import determinant
from .monomials import critical_degree, monomials, multiple_of


class HybridMatrix(NamedTuple):
    """det(matrix) = det(extraneous) Res, with the exact sign."""

    matrix: Matrix
    extraneous: Matrix


def smallest_degree(degrees: Sequence[int]) -> int:
    """Return the t with the smallest matrix: [DD], Corollary 4.2."""
    return critical_degree(degrees) // 2


def _dividing_powers(monomial: Exponents, degrees: Sequence[int]) -> list[int]:
    return [i for i, degree in enumerate(degrees) if monomial[i] >= degree]


def _sylvester_row(
    monomial: Exponents, forms: Sequence[Element], degrees: Sequence[int]
) -> dict[Exponents, Element]:
    """Return (monomial / x_i^d_i) f_i for the first i that allows it: the bases (5) of [DD]."""
    i = _dividing_powers(monomial, degrees)[0]
    return multiple_of(forms[i], (*monomial[:i], monomial[i] - degrees[i], *monomial[i + 1 :]))


def hybrid_matrix(forms: Sequence[Element], degrees: Sequence[int], t: int) -> HybridMatrix:
    """Return M_t, ordered so that it is the identity for x_1^d_1, ..., x_n^d_n.

    Index k stands for a monomial in X of degree t, or for a monomial in Y of degree t_n - t that
    some Y_i^d_i divides. The other monomials in Y share the index of X^(d - 1) / (the same in X).
    """
    n, dual_degree = len(forms), critical_degree(degrees) - t
    in_x = monomials(n, t)
    divisible_in_y = [b for b in monomials(n, dual_degree) if _dividing_powers(b, degrees)]
    x_index = {a: k for k, a in enumerate(in_x)}
    y_index = {b: len(in_x) + k for k, b in enumerate(divisible_in_y)}

    entries = {}
    for a, k in x_index.items():
        if _dividing_powers(a, degrees):
            entries.update({(x_index[m], k): c for m, c in _sylvester_row(a, forms, degrees).items()})
        else:
            y_index[tuple(degree - 1 - power for degree, power in zip(degrees, a))] = k
    for b in divisible_in_y:
        entries.update({(y_index[b], y_index[m]): c for m, c in _sylvester_row(b, forms, degrees).items()})
    if dual_degree >= 0:
        entries.update({(x_index[a], y_index[b]): c for (a, b), c in bezoutian_block(forms, t).items()})

    labels = [*in_x, *divisible_in_y]
    whole = matrix(forms[0].base_ring(), len(labels), len(labels), entries, sparse=False)
    twice = [k for k, label in enumerate(labels) if len(_dividing_powers(label, degrees)) > 1]
    return HybridMatrix(whole, whole.matrix_from_rows_and_columns(twice, twice))


def quotient_of_determinants(hybrid: HybridMatrix) -> Element | None:
    """Return the resultant, or None if the extraneous minor is no unit."""
    minor = determinant(hybrid.extraneous)
    try:
        if not minor or not minor.is_unit():
            return None
        inverse = minor.parent()(~minor)
    except (NotImplementedError, AttributeError, TypeError, ArithmeticError):
        return None if hybrid.extraneous.nrows() else determinant(hybrid.matrix)
    return determinant(hybrid.matrix) * inverse
