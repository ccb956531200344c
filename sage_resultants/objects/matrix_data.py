"""The entries and the labels of a resultant matrix."""

from __future__ import annotations

from math import prod
from typing import NamedTuple

from ..formulas import jacobian
from ..formulas.bezoutian import bezoutian_block
from ..formulas.hybrid_matrix import matrix_on
from ..formulas.monomials import unit
from ..model import Element, Matrix
from .display import Display
from .layouts import Layout


class MatrixData(NamedTuple):
    """The fields are the format of a pickle; see :mod:`sage_resultants._pickles`."""

    algorithm: str
    degrees: tuple[int, ...]
    t: int
    matrix: Matrix
    constant: int
    row_labels: list[Element]
    column_labels: list[Element]
    row_forms: list[int | None]  # whose multiple each line is; None for a plain monomial
    column_forms: list[int | None]
    extraneous_rows: list[int]
    extraneous_columns: list[int]


def hybrid_data(display: Display, algorithm: str, t: int, layout: Layout) -> MatrixData:
    degrees, forms = display.degrees, display.forms
    has_jacobian = algorithm == "jacobian"
    block = jacobian.jacobian_block(forms) if has_jacobian else bezoutian_block(forms, degrees, t)
    rows, columns = ({line: k for k, line in enumerate(lines)} for lines in (layout.rows, layout.columns))
    return MatrixData(
        algorithm,
        degrees,
        t,
        display.shown_matrix(matrix_on(forms, degrees, layout.rows, layout.columns, block)),
        layout.constant * (prod(degrees) if has_jacobian else 1),
        [display.monomial(line.monomial, is_dual=line.form is None) for line in rows],
        [display.monomial(line.monomial, is_dual=line.form is not None) for line in columns],
        [line.form for line in rows],
        [line.form for line in columns],
        [rows[line] for line in layout.extraneous_rows],
        [columns[line] for line in layout.extraneous_columns],
    )


def salmon_data(display: Display, t: int) -> MatrixData:
    """The Jacobian's derivative by a variable is labelled by that variable of the second set."""
    columns = [display.monomial(monomial) for monomial in jacobian.SALMON_MONOMIALS]
    derivatives = [display.monomial(unit(i, 3), is_dual=True) for i in range(3)]
    return MatrixData(
        "salmon",
        display.degrees,
        t,
        display.shown_matrix(jacobian.salmon_matrix(display.forms)),
        jacobian.SALMON_CONSTANT,
        columns[:3] + derivatives,
        columns,
        [0, 1, 2, None, None, None],
        [None] * 6,
        [],
        [],
    )
