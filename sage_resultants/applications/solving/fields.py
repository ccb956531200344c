"""The exact field in which equations are solved, and the way from it to the ring of the solutions."""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings import abc
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ

from ..._types import Element, Exponents, Ring
from ...engine.rings import balls, floats
from ...formulas.determinants import is_domain
from .matching import Embedding

REAL_NUMBERS = (abc.AlgebraicRealField, *floats.REAL_FLOATS, *balls.REAL_BALLS)
COMPLEX_NUMBERS = (abc.AlgebraicField, *floats.COMPLEX_FLOATS, *balls.COMPLEX_BALLS)


def _exact_scalars(base: Ring, scalars: Sequence[Element]) -> tuple[Ring, list[Element], Embedding | None]:
    if isinstance(base, floats.REAL_FLOATS + floats.COMPLEX_FLOATS):
        reals = base.one().real().parent()
        pairs = [[floats.exact_value(reals(x), "polynomials") for x in (c.real(), c.imag())] for c in scalars]
        if not any(imaginary for _, imaginary in pairs):
            return QQ, [real for real, _ in pairs], None
        field = QuadraticField(-1, "i")
        return field, [field(pair) for pair in pairs], lambda c: c[0] + c[1] * QQbar.gen()
    if base is QQbar or base is AA:
        field, elements, embedding = number_field_elements_from_algebraics([QQbar.one(), *scalars])
        return field, list(elements[1:]), None if field is QQ else lambda c: QQbar(embedding(c))
    if not is_domain(base):
        raise ValueError(
            f"polynomials lie over {base}, which is no exact integral domain; solving needs one, or floats"
        )
    field = base.fraction_field()
    return field, [field(c) for c in scalars], None


def exact_equations(
    base: Ring, equations: Sequence[dict[Exponents, Element]], n: int
) -> tuple[list[Element], Embedding | None]:
    """Return the equations over an exact field, and its embedding in QQbar unless that is Sage's own."""
    field, scalars, embedding = _exact_scalars(base, [c for f in equations for c in f.values()])
    ring, supply = PolynomialRing(field, n, "x"), iter(scalars)
    return [ring({monomial: next(supply) for monomial in f}) for f in equations], embedding


def require_natural_map(field: Ring, target: Ring, ring: Ring) -> None:
    if not target.has_coerce_map_from(field):
        raise ValueError(
            f"ring is {ring}, and the coefficients in {field} have no natural map to it; map them there first"
        )
