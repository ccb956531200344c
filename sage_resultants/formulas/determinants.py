"""Determinants that are right over every commutative ring."""

from collections.abc import Callable, Sequence
from operator import neg
from typing import Any

from sage.libs.pari import pari
from sage.matrix.matrix2 import Matrix as GenericMatrix
from sage.rings.abc import ComplexBallField, IntegerModRing
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..host.basics import ZZ
from ..host.interrupts import raise_lost_interrupt
from ..model import Element, Matrix, Ring

_EXPANDED_SIZE = 10  # up to here, 2^size minors are fewer than the size^4 steps of Berkowitz
_QUICK_SIZE = 600  # Sage's determinant over ZZ is faster than PARI's, but deaf to Ctrl-C
_PIECE_PRODUCTS = 50_000
LINBOX_PRIMES = 1 << 23  # modulo larger ones, Sage's matrices are generic


def is_domain(ring: Ring) -> bool:
    """Return whether Sage knows that the ring is an integral domain with exact arithmetic."""
    if hasattr(ring, "defining_ideal") and isinstance(ring, MPolynomialRing_base):
        return False  # Boolean polynomial rings claim to be domains
    try:
        return bool(ring.is_exact() and ring.is_integral_domain())
    except (NotImplementedError, AttributeError):
        return False


def is_field(ring: Ring) -> bool:
    try:
        return is_domain(ring) and bool(ring.is_field())
    except (NotImplementedError, AttributeError):
        return False


def product_in_pieces(large: Element, small: Element, piece_products: int) -> Element:
    """Sage multiplies polynomials deaf to Ctrl-C, so a long product takes a few terms at a time."""
    terms, step = list(small.dict().items()), piece_products // (large.number_of_terms() + 1) + 1
    pieces = (small.parent()(dict(terms[i : i + step])) for i in range(0, len(terms), step))
    return sum((large * piece for piece in pieces), large.parent().zero())


def product(large: Element, small: Element) -> Element:
    is_generic = isinstance(large, MPolynomial_polydict)
    return product_in_pieces(large, small, _PIECE_PRODUCTS) if is_generic else large * small


def expand_by_minors(
    rows: Sequence[Sequence[Element]],
    one: Element,
    zero: Element,
    multiply: Callable[[Element, Element], Element] = product,
    negate: Callable[[Element], Element] = neg,
    settle: Callable[[dict[int, Element]], dict[int, Element]] = lambda minors: minors,
) -> Element:
    """Return a determinant by Laplace's expansion, computing each minor once.

    The products and sums may be formal, if ``settle`` works out all the minors of one size.
    """
    last_rows = [max((i for i, entry in enumerate(column) if entry), default=0) for column in zip(*rows)]
    minors = {0: one}  # by their set of columns, as a bit mask
    for i, row in enumerate(rows):
        closed = sum(1 << column for column, last in enumerate(last_rows) if last <= i)  # to later rows
        larger: dict[int, Element] = {}
        entries = [(1 << column, entry, negate(entry)) for column, entry in enumerate(row) if entry]
        for columns, minor in minors.items():
            for column, entry, negated in entries:
                if not columns & column and not closed & ~(columns | column):
                    term = multiply(minor, negated if bin(columns // column).count("1") % 2 else entry)
                    known = larger.get(columns | column)
                    larger[columns | column] = term if known is None else known + term
        minors = settle(larger)
    return minors.popitem()[1] if minors else zero


def rows_of(matrix: Matrix) -> list[list[Element]]:
    """Return plain lists; ``matrix.rows()`` would build a free module first, which is slow."""
    entries, width = matrix.list(), matrix.ncols()
    return [entries[i * width : (i + 1) * width] for i in range(matrix.nrows())]


def _suits_sage(matrix: Matrix) -> bool:
    ring = matrix.base_ring()
    return matrix.nrows() > 0 and (ring is ZZ or is_field(ring) or isinstance(ring, ComplexBallField))


def is_large_prime_field(ring: Ring) -> bool:
    return isinstance(ring, IntegerModRing) and ring.order() > LINBOX_PRIMES and is_field(ring)


def _suits_pari(matrix: Matrix) -> bool:
    ring = matrix.base_ring()
    if not matrix.nrows() or not isinstance(ring, IntegerModRing) or not is_field(ring):
        return False
    return matrix.nrows() ** 2 * (200 + 2 * ring.order().nbits()) < pari.stacksizemax()


def _in_pari(matrix: Matrix) -> Any:
    integers = pari.matrix(matrix.nrows(), matrix.ncols())
    for position, entry in matrix.dict().items():
        integers[position] = int(entry)
    return integers * pari(1).Mod(matrix.base_ring().order())


def characteristic_coefficients(matrix: Matrix) -> list[Element]:
    """Return the coefficients of det(s - matrix), the constant one first."""
    ring = matrix.base_ring()
    if _suits_pari(matrix) and (ring.order() == 2 or is_large_prime_field(ring)):
        return [ring(int(c)) for c in _in_pari(matrix).charpoly().lift().Vecrev()]
    polynomial = matrix.charpoly() if _suits_sage(matrix) else GenericMatrix._charpoly_df(matrix)
    raise_lost_interrupt()
    return polynomial.list()


def _by_elimination(matrix: Matrix) -> Element:
    """Sage's determinant over a field without a library of its own is slower, and deaf to Ctrl-C."""
    matrix, value = matrix.__copy__(), matrix.base_ring().one()
    for k in range(matrix.nrows()):
        rows = [i for i in range(k, matrix.nrows()) if matrix[i, k]]
        if not rows:
            return 0 * value
        matrix.swap_rows(k, rows[0])
        value *= matrix[k, k] if rows[0] == k else -matrix[k, k]
        inverse = ~matrix[k, k]
        for i in rows[1:]:
            matrix.add_multiple_of_row(i, k, -inverse * matrix[i, k], k)
    return value


def determinant(matrix: Matrix) -> Element:
    ring = matrix.base_ring()
    if is_large_prime_field(ring) and _suits_pari(matrix):
        return ring(int(_in_pari(matrix).matdet().lift()))
    if ring is ZZ and matrix.nrows() > _EXPANDED_SIZE:
        is_long = matrix.nrows() > _QUICK_SIZE and 200 * matrix.nrows() ** 2 < pari.stacksizemax()
        return ZZ(pari(matrix).matdet()) if is_long else matrix.determinant()
    is_generic = type(matrix).determinant is GenericMatrix.determinant
    if is_generic and is_field(ring) and matrix.nrows() > _EXPANDED_SIZE:
        return _by_elimination(matrix)
    if _suits_sage(matrix) and ring is not ZZ:
        value = matrix.determinant()
        raise_lost_interrupt()
        return value
    # Sage's own choice divides, or tests for zero, in rings where it must not.
    if matrix.nrows() <= _EXPANDED_SIZE:
        return expand_by_minors(rows_of(matrix), ring.one(), ring.zero())
    return characteristic_coefficients(-matrix)[0]
