"""The exact field in which an application computes, and the way back from it to numbers and expressions."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage.rings.number_field.number_field import QuadraticField
from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics
from sage.rings.real_mpfr import RealField

from ...calls.written.terms import require_no_division_by_zero, terms_with_numbers
from ...engine.rings import floats
from ...engine.rings.expressions import Parts
from ...engine.rings.floats import FLOATS
from ...formulas.determinants import is_domain
from ...host.basics import QQ, PolynomialRing
from ...model import Element, Ring, own_terms

Embedding = Callable[[Element], Element]


def exact_scalars(base: Ring, scalars: Sequence[Element]) -> tuple[Ring, list[Element], Embedding | None]:
    """Return an exact field, the scalars in it, and its embedding in QQbar unless that is Sage's own."""
    if isinstance(base, FLOATS):
        parts = ((c.real(), c.real().parent()(c.imag())) for c in scalars)
        pairs = [[floats.exact_value(x, "an input") for x in both] for both in parts]
        if not any(imaginary for _, imaginary in pairs):
            return QQ, [real for real, _ in pairs], None
        field = QuadraticField(-1, "i")
        return field, [field(pair) for pair in pairs], lambda c: c[0] + c[1] * QQbar.gen()
    if base is QQbar or base is AA:
        field, elements, embedding = number_field_elements_from_algebraics([QQbar.one(), *scalars])
        return field, list(elements[1:]), None if field is QQ else lambda c: QQbar(embedding(c))
    if not is_domain(base):
        raise ValueError(f"the coefficients lie in {base}; this needs an exact integral domain, or floats")
    field = base.fraction_field()
    return field, [field(c) for c in scalars], None


def rounded(number: Element, ring: Ring) -> Element:
    """Sage's own conversion to floats can miss by a unit, and can leave a trace of a part that is zero."""
    if not isinstance(ring, FLOATS) or number.parent() is QQ:
        return ring(number)
    longer = RealField(ring.precision() + 64)
    return ring(*map(longer, [number] if number.parent() is AA else [number.real(), number.imag()]))


def as_expression(number: Element, symbolic_ring: Ring) -> Element:
    """Write quadratic numbers with a square root. Sage's radical_expression would need Maxima."""
    if number.parent() not in (AA, QQbar) or number.degree() > 2:
        return symbolic_ring(number)
    if number.degree() == 1:
        return symbolic_ring(QQ(number))
    constant, linear, _ = number.minpoly()
    square = linear**2 / 4 - constant
    sign = 1 if QQbar(square).sqrt() == number + linear / 2 else -1
    return sign * symbolic_ring(square).sqrt() - linear / 2


def _algebraic_number(part: Element) -> Element:
    if part.variables():
        raise ValueError(f"the term {part} is not a polynomial in {part.variables()[0]}; clear it first")
    try:
        number = QQbar(part)
    except (TypeError, ValueError, NotImplementedError):
        raise ValueError(f"a coefficient involves {part}, which is no algebraic number") from None
    require_no_division_by_zero(part)
    return number


def over_algebraic_numbers(symbolic: Parts) -> tuple[list[Element], list[Element]]:
    """Return the symbols, and the expressions as polynomials in them over QQ or QQbar.

    Factors and solutions depend on the relations between the other parts, so those must be numbers.
    """
    places = [i for i, part in enumerate(symbolic.parts) if part.is_symbol()]
    numbers = {i: _algebraic_number(part) for i, part in enumerate(symbolic.parts) if i not in places}
    names = [symbolic.ring.variable_names()[i] for i in places]
    ring = PolynomialRing(QQbar if numbers else QQ, len(names), names)
    forms = (terms_with_numbers(f, numbers) for f in symbolic.polynomials)
    polynomials = [ring({tuple(m[i] for i in places): c for m, c in form.items()}) for form in forms]
    return [symbolic.parts[i] for i in places], polynomials


def symbolic_equation(polynomial: Element, symbols: Sequence[Element], symbolic: Parts) -> Element:
    """Return a polynomial in these symbols as an expression. If floats went in, it is monic and rounded."""
    ring, terms = symbolic.symbolic_ring, []
    if symbolic.precision is not None and polynomial:
        polynomial *= ~polynomial.lc()
    for monomial, c in zip(*own_terms(polynomial)):
        is_rounded = symbolic.precision is not None and c not in (1, -1)
        number = ring(c.n(symbolic.precision)) if is_rounded else as_expression(c, ring)
        terms.append(number.mul(*(symbol**power for symbol, power in zip(symbols, monomial) if power)))
    return ring.zero().add(*terms)
