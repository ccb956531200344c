"""Solutions in an exact field as common eigenvalues of the multiplication matrices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sage.libs.pari import pari

from ...formulas.determinants import characteristic_coefficients
from ...host.basics import PolynomialRing
from ...host.singular import ring_over
from ...model import Element, Matrix, term_dictionary
from ..common.coefficients import flattened, fraction_ring
from ..common.factoring import can_factor, irreducible_factors

Point = tuple[Element, ...]


def characteristic_polynomial(matrix: Matrix) -> Element:
    coefficients = characteristic_coefficients(matrix) if matrix.nrows() else [1]
    return PolynomialRing(matrix.base_ring(), "s")(coefficients)


def _rational_function_roots(polynomial: Element) -> list[tuple[Element, int]] | None:
    """Read them from the factors in all the generators, if Singular has those.

    Over an extension field, Sage finds none, or loses their denominators.
    """
    field = polynomial.base_ring()
    flat_field, (form,), restore = flattened(field, [term_dictionary(polynomial)], 1)
    ring, roots = ring_over(flat_field, len(next(iter(form)))), []
    if not can_factor(ring):
        return None
    for factor in irreducible_factors(ring(form)):
        if factor.degrees()[0] == 1:
            terms = restore(term_dictionary(factor))
            root = -field(terms.get((0,), 0)) / field(terms[1,])
            roots.append((root, _multiplicity(polynomial, root)))
    return roots


def _multiplicity(polynomial: Element, root: Element) -> int:
    return int(polynomial.valuation(polynomial.parent().gen() - root))


def roots_of(polynomial: Element, is_squarefree: bool = False) -> list[tuple[Element, int]]:
    """Return the roots with their multiplicities.

    Over a finite field Sage would find all the factors, and prove the characteristic prime each time.
    """
    field, s = polynomial.base_ring(), polynomial.parent().gen()
    if polynomial.degree() > 0 and fraction_ring(field) is not None:
        found = _rational_function_roots(polynomial)
        if found is not None:
            return found
    if not field.is_finite() or polynomial.degree() < 1:
        return list(polynomial.roots())
    if field.is_prime_field():
        integers = pari(list(map(int, polynomial))).Polrev()
        roots = [field(int(root)) for root in integers.polrootsmod(field.order()).lift()]
    else:
        roots = polynomial.gcd(pow(s, field.order(), polynomial) - s).roots(multiplicities=False)
    return [(root, 1 if is_squarefree else _multiplicity(polynomial, root)) for root in roots]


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
