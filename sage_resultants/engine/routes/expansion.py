"""Many parameters: the hybrid matrix's determinant by minors, on Sage's sparse polynomials."""

from math import inf
from operator import ge

from ...formulas.determinants import expand_by_minors, product_in_pieces
from ...formulas.hybrid_matrix import smallest_degree
from ...formulas.sizes import matrix_size
from ...host.resources import fits_in_memory, require_memory
from ...host.singular import expansion_scalars
from ...model import Element, Matrix, PolynomialTerms, Ring, System, Terms, at_zero, exact_quotient
from ..costs.formula_costs import require_matrices
from ..costs.prospects import Prospects, rehearsed
from ..costs.steps import ForeseenError, Step, begin
from ..rings.lifts import solve_over_integers
from ..shapes.minors import in_order, matrices_to_expand, workplace
from .route import Case, Route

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
            require_memory(
                3 * products * self.term_bytes + 4 * _CREDIT_BYTES, "the next minor of this resultant"
            )
            self.credit = _CREDIT_BYTES
        return (
            minor * entry if products < _PIECE_PRODUCTS else product_in_pieces(minor, entry, _PIECE_PRODUCTS)
        )


def expanded_determinant(matrix: Matrix) -> Element:
    ring = matrix.base_ring()
    return expand_by_minors(in_order(matrix), ring.one(), ring.zero(), GuardedProduct(ring))


def expand_resultant(system: System, field: Ring, t: int) -> Terms:
    """Return the resultant from M_t, computed over the field that ``expansion_scalars`` names."""
    require_matrices(system, t, matrix_size(system.degrees, t))
    home = workplace(system, field)
    hybrid = matrices_to_expand(system, home, t)
    minor = expanded_determinant(hybrid.extraneous)
    if not minor:
        return at_zero(expand_resultant(system.perturbed(), field, t))
    value = exact_quotient(expanded_determinant(hybrid.matrix), minor)
    return PolynomialTerms(value, system.scalars, home.places)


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
    return solve_over_integers(case.system, case.presentation, case.options, case.solve)


def _expand(case: Case) -> Terms:
    system, field = case.system, expansion_scalars(case.system.scalars)
    _require_room(case)
    case.log("expansion by minors, for %.2g s", case.prospects.expansion.seconds)
    if field is None:
        return _lifted(case)
    begin(_step(case, case.prospects), system, case.options)
    return expand_resultant(system, field, smallest_degree(system.degrees))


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
