"""The matrices of an expansion by minors, in the ring and the order that suit it."""

from ...formulas.determinants import rows_of
from ...formulas.hybrid_matrix import HybridMatrix, hybrid_matrix
from ...formulas.monomials import critical_degree
from ...host.basics import PolynomialRing
from ...host.singular import PLAIN_ORDERS
from ...model import Element, Home, Matrix, Ring, System, tower_of


def in_order(matrix: Matrix) -> list[list[Element]]:
    """Put the rows with few terms first, so that the largest minors are multiplied least often."""
    rows = rows_of(matrix)
    order = sorted(range(len(rows)), key=lambda i: sum(entry.number_of_terms() for entry in rows[i]))
    return [[rows[i][j] for j in order] for i in order]  # the same order of the columns keeps the sign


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
