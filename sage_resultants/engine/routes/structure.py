"""The routes for systems whose supports or linear forms split the resultant."""

from __future__ import annotations

from ...formulas.determinants import is_field
from ...host.basics import QQ, ZZ, abc
from ..costs import cutoffs
from .products import splitting_route
from .route import Case
from .splitting import Product, linear_forms, split_by_support, split_linear, split_trivial


def _may_pay(case: Case) -> bool:
    """The kernel is done with a small system, or a determinant, before Python has looked at it."""
    if case.system.parameters or not case.has_kernel():
        return True
    shape = case.shape
    return shape.products > cutoffs.STRUCTURE_PRODUCTS and not (shape.is_determinant and shape.fits_kernel())


def _blocks(case: Case) -> Product | None:
    product = split_by_support(case.system)
    if product is not None:
        case.log("a product of %d smaller resultants", len(product.factors))
    return product


def _has_linear_forms(case: Case) -> bool:
    system = case.system
    is_single = system.scalars.characteristic() and not system.parameters
    products = case.shape.products * (1 if is_single else cutoffs.TYPICAL_REPEATS)
    return products > cutoffs.SUBSTITUTION_PRODUCTS and _may_pay(case) and bool(linear_forms(system))


def _substituted(case: Case) -> Product | None:
    system, ring = case.system, case.system.scalars
    if is_field(ring):
        working = system
    elif ring is ZZ or (isinstance(ring, abc.IntegerModRing) and len(system.degrees) > 8):
        working = system.mapped(QQ, lambda c: QQ(ZZ(c)))
    else:
        return None
    case.log("substituting the linear forms")
    return split_linear(working)


TRIVIAL = splitting_route(lambda case: split_trivial(case.system))
BLOCKS = splitting_route(_blocks, _may_pay)
LINEAR_FORMS = splitting_route(_substituted, _has_linear_forms)
