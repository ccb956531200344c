"""Many parameters: the hybrid matrix's determinant by minors, on sparse polynomials.

They are the kernel's, or Singular's where the coefficients are long or the kernel is missing.
"""

from __future__ import annotations

from math import inf
from operator import ge
from typing import TYPE_CHECKING

from ...formulas.determinants import expand_by_minors, product_in_pieces
from ...formulas.sizes import matrix_size
from ...host.resources import fits_in_memory, require_memory
from ...host.singular import expansion_scalars
from ...model import (
    Element,
    Matrix,
    PackedRing,
    PolynomialTerms,
    Ring,
    System,
    Terms,
    at_zero,
    descended,
    exact_quotient,
    map_terms,
    term_dictionary,
)
from ..costs import cutoffs
from ..costs.expansion_costs import packed_bits, product_seconds
from ..costs.formula_costs import require_matrices
from ..costs.prospects import Prospects, rehearsed
from ..costs.steps import ForeseenError, Step, TooLongError, begin
from ..rings.lifts import solve_over_integers
from ..shapes.minors import degrees_of_minors, expansion_degree, in_order, matrices_to_expand, workplace
from .kernel import fits_grid
from .route import Case, Route

if TYPE_CHECKING:
    from ...kernel.native import Packed
    from ...model.packed import Products

_PURPOSE = "the next minor of this resultant"
_CREDIT_BYTES = 64 << 20
_PIECE_PRODUCTS = 2 * 10**6
_GUESS_MARGIN = 30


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
            require_memory(3 * products * self.term_bytes + 4 * _CREDIT_BYTES, _PURPOSE)
            self.credit = _CREDIT_BYTES
        return (
            minor * entry if products < _PIECE_PRODUCTS else product_in_pieces(minor, entry, _PIECE_PRODUCTS)
        )


def expanded_determinant(matrix: Matrix) -> Element:
    ring = matrix.base_ring()
    return expand_by_minors(in_order(matrix), ring.one(), ring.zero(), GuardedProduct(ring))


def _packed_determinant(ring: PackedRing, matrix: Matrix, bits: float, patience: float) -> Packed:
    """The work for the minors of one size is known before it starts. Later sizes take about as much."""
    rows_left = matrix.nrows()

    def settle(sums: dict[int, Products]) -> dict[int, Packed]:
        nonlocal patience, rows_left
        if patience < inf:
            seconds = sum(product_seconds(len(f) * len(g), bits) for own in sums.values() for f, g in own)
            if seconds * (rows_left + 1) / 2 > patience:
                raise TooLongError
            patience, rows_left = patience - seconds, rows_left - 1
        return {columns: minor for columns, minor in zip(sums, ring.sums(sums.values())) if minor}

    zero = ring.term(0)
    rows = [[ring.polynomial(term_dictionary(e)) if e else zero for e in row] for row in in_order(matrix)]
    return expand_by_minors(rows, ring.one, zero, lambda minor, entry: [(minor, entry)], ring.negated, settle)


def expand_resultant(
    system: System, field: Ring, t: int, threads: int | None = None, patience: float = inf
) -> Terms:
    """Return the resultant from M_t, whose entries lie over the field that ``expansion_scalars`` names."""
    require_matrices(system, t, matrix_size(system.degrees, t))
    home = workplace(system, field)
    hybrid = matrices_to_expand(system, home, t)
    degrees, bits = degrees_of_minors(hybrid.matrix), packed_bits(system)
    if bits is not None and PackedRing.holds(degrees):
        ring = PackedRing(degrees, threads, _PURPOSE)
        ring.reduce_by(field.characteristic())
        if minor := _packed_determinant(ring, hybrid.extraneous, bits, patience):
            value = ring.quotient(_packed_determinant(ring, hybrid.matrix, bits, patience), minor)
            return ring.terms(value, home.places, system.scalars)
    elif minor := expanded_determinant(hybrid.extraneous):
        value = exact_quotient(expanded_determinant(hybrid.matrix), minor)
        return PolynomialTerms(value, system.scalars, home.places)
    return at_zero(expand_resultant(system.perturbed(), field, t, threads, patience))


def _require_room(case: Case) -> None:
    """The terms of a sparse result are a guess, so its expansion may start, and guard itself."""
    system, (seconds, memory) = case.system, case.prospects.expansion
    is_dense = all(map(ge, map(len, system.exponents), case.shape.dense_terms))
    is_hopeless = seconds == inf or not fits_in_memory(memory / (1 if is_dense else _GUESS_MARGIN))
    if is_hopeless and not fits_in_memory(case.prospects.interpolation.memory):
        require_memory(memory, f"this resultant, with an estimated {case.prospects.terms:.1g} terms,")


def _step(case: Case, prospects: Prospects) -> Step:
    return Step("expansion by minors", *prospects.expansion, case.shape.matrix_size(), terms=prospects.terms)


def _lifted(case: Case) -> Terms:
    assert case.presentation is not None
    if (plain := descended(case.system)) is not None:
        return map_terms(case.solve(plain, case.options), case.system.scalars)
    return solve_over_integers(case.system, case.presentation, case.options, case.solve)


def _expand(case: Case) -> Terms | None:
    system, field = case.system, expansion_scalars(case.system.scalars)
    _require_room(case)
    case.log("expansion by minors, for %.2g s", case.prospects.expansion.seconds)
    if field is None:
        return _lifted(case)
    begin(_step(case, case.prospects), system, case.options)
    # The estimate of an interpolation is good, and this one is a guess, so it gives way if it must.
    rival = case.prospects.interpolation.seconds
    has_rival = rival > case.prospects.expansion.seconds and fits_grid(case)
    patience = max(rival, cutoffs.PATIENCE_SECONDS) if has_rival else inf
    try:
        return expand_resultant(system, field, expansion_degree(system), case.options.threads, patience)
    except (TooLongError, MemoryError):
        if not has_rival:
            raise
    case.log("the minors grow too long")
    return None


def _foresee(case: Case) -> Terms:
    _require_room(case)
    if expansion_scalars(case.system.scalars) is None:
        return _lifted(case)
    raise ForeseenError(_step(case, rehearsed(case.prospects, case.system, case.shape, inf)))


BY_MINORS = Route(
    _expand,
    _foresee,
    lambda case: case.system.parameters > 0 and case.presentation is not None,
    lambda case: case.prospects.expansion.seconds,
)
