"""Many parameters: the hybrid matrix's determinant by minors, on Sage's sparse polynomials."""

from __future__ import annotations

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...formulas.determinants import expand_by_minors, product_in_pieces, rows_of
from ...formulas.hybrid_matrix import HybridMatrix, hybrid_matrix
from ...formulas.resultant_complex import determinant_of_complex
from ...host.resources import require_memory
from ...model.options import Options
from ...model.quotients import SINGULAR_PRIMES, exact_quotient
from ...model.system import System
from ...model.terms import Home, PolynomialTerms, at_zero
from ...model.tower import tower_of
from ...model.types import Element, Matrix, Ring, Terms
from .quotient import checked_degree, guiding_minors, twin_resultant

PLAIN_ORDERS = ("degrevlex", "deglex", "lex")
_CREDIT_BYTES = 64 << 20
_PIECE_PRODUCTS = 2 * 10**6


def expansion_scalars(ring: Ring) -> Ring | None:
    """Return the field in which Singular expands for these scalars, or None if they must be lifted."""
    if ring is ZZ:
        return QQ  # Singular keeps small rationals in a word, and every integer in GMP
    is_small = isinstance(ring, abc.IntegerModRing) and ring.order() < SINGULAR_PRIMES
    return ring if is_small and ring.order().is_prime() else None


class GuardedProduct:
    """Multiplies, and looks at the free memory as the terms pile up: Singular aborts when it runs out."""

    def __init__(self, ring: Ring) -> None:
        self.term_bytes = 64 + 4 * ring.ngens()
        self.credit = _CREDIT_BYTES

    def __call__(self, minor: Element, entry: Element) -> Element:
        products = minor.number_of_terms() * entry.number_of_terms()
        self.credit -= products * self.term_bytes
        if self.credit < 0:
            # Adding the product to a minor copies both.
            require_memory(
                3 * products * self.term_bytes + 4 * _CREDIT_BYTES, "the next minor of this resultant"
            )
            self.credit = _CREDIT_BYTES
        return (
            minor * entry if products < _PIECE_PRODUCTS else product_in_pieces(minor, entry, _PIECE_PRODUCTS)
        )


def in_order(matrix: Matrix) -> list[list[Element]]:
    """Put the rows with few terms first, so that the largest minors are multiplied least often."""
    rows = rows_of(matrix)
    order = sorted(range(len(rows)), key=lambda i: sum(entry.number_of_terms() for entry in rows[i]))
    return [[rows[i][j] for j in order] for i in order]  # the same order of the columns keeps the sign


def _determinant(matrix: Matrix) -> Element:
    ring = matrix.base_ring()
    return expand_by_minors(in_order(matrix), ring.one(), ring.zero(), GuardedProduct(ring))


def workplace(system: System, field: Ring) -> Home:
    """Return the ring to compute in: the one that the result is going to, or the like over the field."""
    home = system.home
    if home and home.tower.is_singular and home.tower.ring.term_order().name() in PLAIN_ORDERS:
        return Home(tower_of(home.tower.ring.change_ring(field)), home.places)
    ring = PolynomialRing(field, system.parameters, "parameter")
    return Home(tower_of(ring), tuple(range(system.parameters)))


def matrices_to_expand(system: System, home: Home, options: Options) -> HybridMatrix:
    hybrid = hybrid_matrix(system.forms_in(home), system.degrees, checked_degree(system, options))
    by_rows = len(system.degrees) == 2 or options.algorithm == "macaulay"
    return HybridMatrix(
        hybrid.matrix if by_rows else hybrid.matrix.transpose(), hybrid.extraneous.transpose()
    )


def _quotient(system: System, field: Ring, options: Options) -> Terms | None:
    home = workplace(system, field)
    hybrid = matrices_to_expand(system, home, options)
    minor = _determinant(hybrid.extraneous)
    if not minor:
        return None
    return PolynomialTerms(exact_quotient(_determinant(hybrid.matrix), minor), system.scalars, home.places)


def expand_resultant(system: System, field: Ring, options: Options) -> Terms:
    """Return the resultant, computed over the field that ``expansion_scalars`` names."""
    terms = _quotient(system, field, options)
    if terms is not None:
        return terms
    terms = _quotient(system.perturbed(), field, options)
    assert terms is not None
    return at_zero(terms)


def expand_complex(system: System, field: Ring, options: Options) -> Terms:
    """Return the determinant of the complex of a system over Z."""
    t, home = checked_degree(system, options), workplace(system, field)
    minors = guiding_minors(system, t)
    if minors is None:
        return twin_resultant(system, options)
    value = determinant_of_complex(system.forms_in(home), system.degrees, t, minors, _determinant)
    return PolynomialTerms(value, system.scalars, home.places)
