"""The matrices of an expansion by minors, in the ring and the order that suit it."""

from ...formulas.determinants import rows_of
from ...formulas.hybrid_matrix import HybridMatrix, hybrid_matrix, smallest_degree
from ...formulas.monomials import critical_degree
from ...host.basics import PolynomialRing
from ...host.singular import PLAIN_ORDERS
from ...model import Element, Home, Matrix, Ring, System, tower_of

_LARGEST_DETERMINANT = 20  # beyond it, Berkowitz's algorithm is safer than 2^n minors


def in_order(matrix: Matrix) -> list[list[Element]]:
    """Put the rows with few terms first, so that the largest minors are multiplied least often."""
    rows = rows_of(matrix)
    order = sorted(range(len(rows)), key=lambda i: sum(entry.number_of_terms() for entry in rows[i]))
    return [[rows[i][j] for j in order] for i in order]  # the same order of the columns keeps the sign


def degrees_of_minors(matrix: Matrix) -> list[int]:
    """Return a bound for each generator's exponent in any product of entries from different rows."""
    rows = ([entry.degrees() for entry in row if entry] for row in rows_of(matrix))
    highest = [list(map(max, zip(*row))) for row in rows if row]
    return list(map(sum, zip([0] * matrix.base_ring().ngens(), *highest)))


def is_determinant(system: System) -> bool:
    return max(system.degrees) == 1 and len(system.degrees) <= _LARGEST_DETERMINANT


def expansion_degree(system: System) -> int:
    """For linear forms, M_0 is their determinant, and M_1 is their matrix."""
    return 1 if is_determinant(system) else smallest_degree(system.degrees)


def workplace(system: System, field: Ring) -> Home:
    """Return the ring to compute in: the one that the result is going to, or the like over the field."""
    home = system.home
    if home and home.tower.is_singular and home.tower.ring.term_order().name() in PLAIN_ORDERS:
        return Home(tower_of(home.tower.ring.change_ring(field)), home.places)
    ring = PolynomialRing(field, system.parameters, "parameter")
    return Home(tower_of(ring), tuple(range(system.parameters)))


def matrices_to_expand(system: System, home: Home, t: int) -> HybridMatrix:
    hybrid = hybrid_matrix(system.forms_in(home), system.degrees, t)
    by_rows = len(system.degrees) == 2 or t > critical_degree(system.degrees)
    return HybridMatrix(
        hybrid.matrix if by_rows else hybrid.matrix.transpose(), hybrid.extraneous.transpose()
    )
