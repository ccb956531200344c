"""What a single term of a symbolic expression is."""

from __future__ import annotations

import operator
from collections.abc import Collection, Mapping
from math import prod

from sage.rings.complex_arb import ComplexBallField
from sage.rings.qqbar import QQbar

from ...engine.rings.expressions import is_product, is_sum, rational_parts
from ...host.basics import ZZ
from ...model import Element, Exponents, own_terms
from .sizes import FINEST_KNOWN_ANGLE, LARGEST_MULTIPLE

_REFUSALS = (TypeError, ValueError, NotImplementedError, AttributeError)  # of Sage's conversions


class Numbering:
    """A place for each distinct expression. Sage's own test of equality can start a long simplification."""

    def __init__(self) -> None:
        self.expressions: list[Element] = []
        self._by_hash: dict[int, list[int]] = {}

    def place(self, expression: Element) -> int:
        alike = self._by_hash.setdefault(hash(expression), [])
        for place in alike:
            if (self.expressions[place] - expression).is_trivial_zero():
                return place
        alike.append(len(self.expressions))
        self.expressions.append(expression)
        return alike[-1]


def rational_exponent(term: Element) -> Element | None:
    """Return the exponent if the term is a rational power."""
    parts = rational_parts(term.operands()[1]) if term.operator() is operator.pow else None
    return None if parts is None or parts[1] else parts[0]


def variables_in(term: Element, names: Collection[str]) -> list[Element]:
    return [symbol for symbol in term.variables() if str(symbol) in names]


def _has_huge_degree(term: Element) -> bool:
    """As cos(pi/10^6) and 2^(1/10^6) have."""
    operands, ring = term.operands(), term.parent()
    if (exponent := rational_exponent(term)) is not None and exponent.denominator() > LARGEST_MULTIPLE:
        return True
    turn = rational_parts(operands[0] / ring.pi()) if len(operands) == 1 else None
    if turn is not None and max(part.denominator() for part in turn) > FINEST_KNOWN_ANGLE:
        return True
    return any(map(_has_huge_degree, operands))


def algebraic_number(term: Element) -> Element | None:
    """Return the term in QQbar, if Sage sees that it lies there, and can compute with it."""
    if term.variables() or _has_huge_degree(term):
        return None
    try:
        number = QQbar(term)
    except _REFUSALS:
        return None
    require_no_division_by_zero(term)
    return number


def terms_with_numbers(polynomial: Element, numbers: Mapping[int, Element]) -> dict[Exponents, Element]:
    """Return its terms with the numbers for the generators at their places, whose exponents become zero."""
    terms: dict[Exponents, Element] = {}
    for monomial, c in zip(*own_terms(polynomial)):
        key = tuple(0 if k in numbers else power for k, power in enumerate(monomial))
        terms[key] = terms.get(key, 0) + c * prod(z ** monomial[k] for k, z in numbers.items())
    return terms


def require_no_division_by_zero(number: Element) -> None:
    """In QQbar, a negative power of a zero that is not obvious comes out as zero."""
    for operand in number.operands():
        require_no_division_by_zero(operand)
    exponent = rational_exponent(number)
    if exponent is not None and exponent < 0 and algebraic_number(number.operands()[0]) == 0:
        raise ValueError(f"the term {number} divides by zero")


def ball_of(constant: Element, bits: int) -> Element:
    """Sage's own conversion prints each operand on its way, which is slow, and crashes at an interrupt."""
    balls, operands = ComplexBallField(bits), constant.operands()
    if (parts := rational_parts(constant)) is not None:
        return balls(*parts)
    if is_sum(constant) or is_product(constant):
        return (balls.sum if is_sum(constant) else balls.prod)(ball_of(operand, bits) for operand in operands)
    if (exponent := rational_exponent(constant)) is None:
        return balls(constant)
    base, order = ball_of(operands[0], bits), exponent.denominator()
    root = base if order == 1 else base.sqrt() if order == 2 else base ** (1 / order)
    return root ** exponent.numerator()


def is_constant(term: Element) -> bool:
    """Return whether it has a numerical value, as pi has. Sage has none for f(1) or arccos(2)."""
    try:
        return not term.variables() and any(ball_of(term, bits).real().is_finite() for bits in (53, 4096))
    except _REFUSALS:
        return False


def require_finite(term: Element) -> None:
    if term.is_infinity() or (not term.operands() and repr(term) == "NaN"):
        raise ValueError(f"a coefficient is {term}; all must be finite numbers")


def is_polynomial(expression: Element, allows_fractions: bool = False) -> bool:
    """Return whether it is written as a polynomial, or as a fraction, with algebraic coefficients."""
    if expression.is_symbol() or rational_parts(expression) is not None:
        return True
    if is_sum(expression) or is_product(expression) or expression.is_relational():
        return all(is_polynomial(operand, allows_fractions) for operand in expression.operands())
    exponent = rational_exponent(expression)
    if exponent is not None and exponent in ZZ and (exponent > 0 or allows_fractions):
        return is_polynomial(expression.operands()[0], allows_fractions)
    return algebraic_number(expression) is not None
