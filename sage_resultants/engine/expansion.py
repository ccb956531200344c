"""Many parameters: the hybrid matrix's determinant by minors, on Sage's sparse polynomials."""

from __future__ import annotations

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._system import System
from .._types import Element, Matrix, Ring
from ..formulas.determinants import expand_by_minors
from ..formulas.hybrid_matrix import hybrid_matrix, smallest_degree
from .resources import require_memory

_SINGULAR_PRIMES = 1 << 29  # Singular's exact division refuses larger ones
_BYTES_PER_TERM = 100  # with a few dozen exponents, a coefficient, and a copy of both
_GROWTH = 4  # of the terms from one row to the next


def expansion_scalars(ring: Ring) -> Ring | None:
    """Return the field in which Singular expands for these scalars, or None if they must be lifted."""
    if ring is ZZ:
        return QQ  # Singular keeps small rationals in a word, and every integer in GMP
    is_small = isinstance(ring, abc.IntegerModRing) and ring.order() < _SINGULAR_PRIMES
    return ring if is_small and ring.order().is_prime() else None


def _guard(minors: list[Element]) -> None:
    # Singular ends the process when memory runs out.
    terms = sum(minor.number_of_terms() for minor in minors)
    require_memory(_BYTES_PER_TERM * terms * _GROWTH, "the next minors of this resultant")


def _determinant(matrix: Matrix) -> Element:
    """Expand the rows with few terms first, so that the largest minors are multiplied least often."""
    rows = [row.list() for row in matrix.rows()]
    order = sorted(range(len(rows)), key=lambda i: sum(entry.number_of_terms() for entry in rows[i]))
    # The same order of the columns keeps the sign.
    return expand_by_minors([[rows[i][j] for j in order] for i in order], matrix.base_ring(), _guard)


def _quotient(system: System) -> Element | None:
    forms = system.forms()
    hybrid = hybrid_matrix(forms, system.degrees, smallest_degree(system.degrees))
    minor = _determinant(hybrid.extraneous)
    if not minor:
        return None
    multiple = _determinant(hybrid.matrix.transpose() if len(forms) == 2 else hybrid.matrix)
    return multiple if minor == 1 else multiple // minor


def _perturbed(system: System) -> System:
    """Return the forms f_i + s x_i^d_i, with s as a last parameter. Their minor is monic in s."""
    n, rest = len(system.degrees), (0,) * system.parameters
    forms = [
        [((*monomial, 0), c) for monomial, c in system.terms(i)]
        + [((*(degree * (j == i) for j in range(n)), *rest, 1), system.scalars.one())]
        for i, degree in enumerate(system.degrees)
    ]
    return System.from_terms(system.scalars, system.degrees, forms, system.parameters + 1)


def expand_resultant(system: System) -> Element:
    """Return the resultant of a system over one of Singular's prime fields, in its value tower."""
    value = _quotient(system)
    if value is not None:
        return value
    perturbed = _perturbed(system)
    terms = perturbed.terms_of(_quotient(perturbed))
    return system.value_tower().element({m[:-1]: c for m, c in terms.items() if not m[-1]})
