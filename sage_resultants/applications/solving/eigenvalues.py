"""Solutions in an exact field as common eigenvalues of the multiplication matrices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...formulas.determinants import characteristic_coefficients
from ...host.basics import PolynomialRing
from ...model import Element, Matrix
from .roots import roots_of

Point = tuple[Element, ...]


def characteristic_polynomial(matrix: Matrix) -> Element:
    coefficients = characteristic_coefficients(matrix) if matrix.nrows() else [1]
    return PolynomialRing(matrix.base_ring(), "s")(coefficients)


def _on_eigenspace(matrices: Sequence[Matrix], value: Element, dimension: int) -> list[Matrix]:
    """Restrict the later matrices to a generalised eigenspace of the first."""
    first, *others = matrices
    if not others or dimension == first.nrows():
        return others
    power = first - value
    while (basis := power.transpose().right_kernel_matrix()).nrows() < dimension:
        power *= power
    basis = basis.echelon_form()
    return [basis * m.matrix_from_columns(basis.pivots()) for m in others]


def common_eigenvalues(matrices: Sequence[Matrix]) -> Iterator[tuple[Point, int]]:
    """Yield those in the matrices' field, each with the dimension of its generalised eigenspace."""
    for value, dimension in roots_of(characteristic_polynomial(matrices[0])):
        others = _on_eigenspace(matrices, value, dimension)
        for rest, multiplicity in common_eigenvalues(others) if others else [((), dimension)]:
            yield (value, *rest), multiplicity
