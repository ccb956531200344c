"""A matrix whose determinant is a known multiple of the resultant."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex

from ..host.basics import Integer
from ..model import Element, Matrix
from .matrix_data import MatrixData
from .typeset import Typeset

_TITLES = {
    "bezoutian": "Hybrid Bezoutian matrix",
    "macaulay": "Macaulay matrix",
    "sylvester": "Sylvester matrix",
    "bezout": "Bezout matrix",
    "dixon": "Dixon matrix",
    "salmon": "Salmon matrix",
    "jacobian": "Jacobian matrix",
}
_TYPESET_SIZE = 20
_TYPESET_CHARACTERS = 20_000


class ResultantMatrix(Typeset):
    r"""
    A matrix with ``matrix().det() == constant() * extraneous_matrix().det() * Res``.

    :func:`resultant_matrix` makes these.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: M = R.resultant_matrix([x + 2*y, 3*y + z, x^2 + y*z], algorithm='macaulay'); M
        Macaulay matrix of size 6 for the degrees (1, 1, 2) at t = 2, with an extraneous minor of size 1
        sage: loads(dumps(M)) == M
        True
    """

    def __init__(self, data: MatrixData) -> None:
        self._data = data
        data.matrix.set_immutable()

    def matrix(self) -> Matrix:
        r"""
        Return the matrix, which is immutable.

        EXAMPLES::

            sage: R.<x, y> = ZZ[]
            sage: R.resultant_matrix([x + 2*y, x^2 - 3*y^2], algorithm='sylvester').matrix()
            [ 1  2  0]
            [ 0  1  2]
            [ 1  0 -3]
        """
        return self._data.matrix

    def extraneous_matrix(self) -> Matrix:
        r"""
        Return the submatrix whose determinant is the extraneous factor. It may be empty.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_matrix([5*x + y, y + z, z^2], algorithm='macaulay').extraneous_matrix()
            [5]
        """
        data = self._data
        return data.matrix.matrix_from_rows_and_columns(data.extraneous_rows, data.extraneous_columns)

    def constant(self) -> Integer:
        r"""
        Return the integer factor of the determinant.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_matrix([x^2, y^2, z^2], algorithm='salmon').constant()
            -512
        """
        return Integer(self._data.constant)

    def t(self) -> Integer:
        r"""
        Return the degree of the monomials that label the first columns.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_matrix([x^3, y^3, z^3]).t()
            3
        """
        return Integer(self._data.t)

    def row_labels(self) -> list[Element]:
        r"""
        Return a monomial for each row.

        If :meth:`row_polynomials` has `i` in that place, the row of a monomial
        `m` is `(m / x_i^{d_i}) f_i`. The other rows belong to the Bezoutian's
        monomials in the second set of variables.

        EXAMPLES::

            sage: R.<x, y> = ZZ[]
            sage: R.resultant_matrix([x + y, x^3 - y^3], t=1).row_labels()
            [x, X, Y]
        """
        return list(self._data.row_labels)

    def column_labels(self) -> list[Element]:
        r"""
        Return a monomial for each column.

        Those of degree `t` come first. The others are in the second set of
        variables, and stand for multiples as in :meth:`row_labels`.

        EXAMPLES::

            sage: R.<x, y> = ZZ[]
            sage: R.resultant_matrix([x + y, x^3 - y^3], t=1).column_labels()
            [x, y, X]
        """
        return list(self._data.column_labels)

    def row_polynomials(self) -> list[int | None]:
        r"""
        Return for each row the index of the polynomial whose multiple it is, or ``None``.

        EXAMPLES::

            sage: R.<x, y> = ZZ[]
            sage: R.resultant_matrix([x + y, x^3 - y^3], t=1).row_polynomials()
            [0, None, None]
        """
        return list(self._data.row_forms)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the blocks, with a colour for each polynomial and one for the Bezoutian.

        Zeros are pale, and the extraneous minor is dark. The options are those
        of ``show``, such as ``figsize``.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_matrix([(x + y + z)^3, x*y*z, x^3 - z^3]).plot()
            Graphics object consisting of ... graphics primitives
        """
        from .pictures import plot_blocks  # Sage's graphics load slowly

        return plot_blocks(self._data, options)

    def _matrix_(self, ring: Any = None) -> Matrix:
        return self.matrix().__copy__() if ring is None else self.matrix().change_ring(ring)

    def _repr_(self) -> str:
        data = self._data
        text = (
            f"{_TITLES[data.algorithm]} of size {data.matrix.nrows()} for the degrees "
            f"({', '.join(map(str, data.degrees))}) at t = {data.t}"
        )
        size = len(data.extraneous_rows)
        return text + (f", with an extraneous minor of size {size}" if size else "")

    def _latex_(self) -> str:
        data = self._data
        if data.matrix.nrows() <= _TYPESET_SIZE:
            lines = [" & ".join(["", *map(latex, data.column_labels)]) + r" \\ \hline"]
            for i, label in enumerate(data.row_labels):
                is_last_multiple = data.row_forms[i] is not None and data.row_forms[i + 1 : i + 2] == [None]
                entries = [latex(c) for c in (label, *data.matrix[i : i + 1].list())]
                lines.append(" & ".join(entries) + (r" \\ \hline" if is_last_multiple else r" \\"))
            plain = data.column_forms.count(None)
            columns = "|".join(filter(None, ["r", "r" * plain, "r" * (len(data.column_forms) - plain)]))
            text = "\n".join([rf"\begin{{array}}{{{columns}}}", *lines, r"\end{array}"])
            if len(text) <= _TYPESET_CHARACTERS:
                return text
        return rf"\text{{{self}}}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ResultantMatrix) and self._data == other._data

    def __hash__(self) -> int:
        return hash(self._data[:3])

    def _fields(self) -> dict[str, Any]:
        return self._data._asdict()
