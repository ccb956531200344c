"""The matrix M_t and its extraneous minor: [DD], Theorem 3.2. For t > t_n it is Macaulay's matrix.

Rows are the multiples of the forms in X of degree t, and the monomials in Y of degree t_n - t.
Columns are the monomials in X of degree t, and the multiples of the forms in Y of degree t_n - t.
A multiple meets a monomial in its coefficient, and two monomials meet in the Bezoutian's.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from operator import mul
from typing import NamedTuple

from ..host.basics import matrix
from ..model import Element, Exponents, Matrix
from .bezoutian import bezoutian_block
from .determinants import determinant
from .monomials import critical_degree, monomials

Block = Mapping[tuple[Exponents, Exponents], Element]


class Line(NamedTuple):
    """A row or a column: a monomial, or with a form i the multiple (monomial / x_i^d_i) f_i."""

    monomial: Exponents
    form: int | None = None


class HybridMatrix(NamedTuple):
    """det(matrix) = det(extraneous) Res, with the exact sign."""

    matrix: Matrix
    extraneous: Matrix


def smallest_degree(degrees: Sequence[int]) -> int:
    """Return the t with the smallest matrix: [DD], Corollary 4.2."""
    return max(critical_degree(degrees), 0) // 2


def dividing_powers(monomial: Exponents, degrees: Sequence[int]) -> list[int]:
    return [i for i, degree in enumerate(degrees) if monomial[i] >= degree]


def macaulay_multiples(degrees: Sequence[int], t: int, order: Sequence[int] | None = None) -> list[Line]:
    """Give each monomial to the first form, in the order, whose x_i^d_i divides it: [DD], (5)."""
    choices = ((m, dividing_powers(m, degrees)) for m in monomials(len(degrees), t))
    return [Line(m, min(forms, key=order.index) if order else forms[0]) for m, forms in choices if forms]


def _sylvester_entries(
    forms: Sequence[Element], degrees: Sequence[int], multiples: Sequence[Line], others: Sequence[Line]
) -> Iterator[tuple[int, int, Element]]:
    """Yield the place of a multiple, that of a monomial among the other lines, and the coefficient."""
    radix = max((sum(line.monomial) for line in multiples), default=0) + 1
    digits = [radix**j for j in range(len(forms))]  # as numbers, monomials multiply by one addition
    places = {sum(map(mul, m, digits)): k for k, (m, form) in enumerate(others) if form is None}
    terms = [
        [(sum(map(mul, m, digits)) - degree * digit, c) for m, c in form.dict().items()]
        for form, degree, digit in zip(forms, degrees, digits)
    ]
    for k, (monomial, i) in enumerate(multiples):
        if i is not None:
            start = sum(map(mul, monomial, digits))
            for shift, c in terms[i]:
                place = places.get(start + shift)
                if place is not None:
                    yield k, place, c


def matrix_on(
    forms: Sequence[Element],
    degrees: Sequence[int],
    rows: Sequence[Line],
    columns: Sequence[Line],
    block: Block,
) -> Matrix:
    """Return the part of the map (10) of [DD] on these lines, given the Bezoutian's coefficients."""
    result = matrix(forms[0].base_ring(), len(rows), len(columns), sparse=False)
    for i, j, c in _sylvester_entries(forms, degrees, rows, columns):
        result[i, j] = c
    for j, i, c in _sylvester_entries(forms, degrees, columns, rows):
        result[i, j] = c
    in_x, in_y = ({m: k for k, (m, form) in enumerate(lines) if form is None} for lines in (columns, rows))
    for (a, b), c in block.items():
        if a in in_x and b in in_y:
            result[in_y[b], in_x[a]] = c
    return result


def paired_lines(
    degrees: Sequence[int], t: int, order: Sequence[int] | None = None
) -> tuple[list[Line], list[Line]]:
    """Return the rows and the columns in an order that makes M_t the identity for the x_i^d_i.

    A multiple is paired with its monomial, and any other X^a with Y^(d - 1 - a).
    """
    multiples = {line.monomial: line for line in macaulay_multiples(degrees, t, order)}
    in_x = monomials(len(degrees), t)
    rows = [multiples.get(a) or Line(tuple(d - 1 - power for d, power in zip(degrees, a))) for a in in_x]
    dual = macaulay_multiples(degrees, critical_degree(degrees) - t, order)
    return rows + [Line(line.monomial) for line in dual], [*map(Line, in_x), *dual]


def twice_divisible(lines: Sequence[Line], degrees: Sequence[int]) -> list[Line]:
    """Return the lines of the extraneous minor: [DD], (14)."""
    return [line for line in lines if len(dividing_powers(line.monomial, degrees)) > 1]


def hybrid_matrix(forms: Sequence[Element], degrees: Sequence[int], t: int) -> HybridMatrix:
    rows, columns = paired_lines(degrees, t)
    block = bezoutian_block(forms, degrees, t)
    return HybridMatrix(
        matrix_on(forms, degrees, rows, columns, block),
        matrix_on(forms, degrees, twice_divisible(rows, degrees), twice_divisible(columns, degrees), block),
    )


def extraneous_determinant(forms: Sequence[Element], degrees: Sequence[int], t: int) -> Element:
    """Return the extraneous minor. It is block triangular, so the Bezoutian has no part in it."""
    rows, columns = (twice_divisible(lines, degrees) for lines in paired_lines(degrees, t))
    return determinant(matrix_on(forms, degrees, rows, columns, {}))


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
