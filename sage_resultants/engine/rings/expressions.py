"""Symbolic expressions as polynomials over QQ in their symbols and other indivisible parts.

Sending each generator back to its part is a homomorphism, so relations between the parts, as in
sqrt(2)^2 = 2, do no harm: the symbolic ring applies them to the result.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from math import prod
from typing import Any

from sage.structure.coerce import py_scalar_to_element

from ...host.basics import QQ, ZZ, PolynomialRing, parent
from ...model import Element, Ring, tower_of
from .floats import FLOATS, exact_value

# A number, the index of a part, or an operator with its operands.
_Tree = Any


def name_of(symbol: Element) -> str:
    """A symbol may start with an underscore, and a generator may not."""
    return str(symbol) if str(symbol)[0].isalpha() else f"symbol{symbol}"


def is_sum(expression: Element) -> bool:
    return getattr(expression.operator(), "__name__", "") == "add_vararg"


def is_product(expression: Element) -> bool:
    return getattr(expression.operator(), "__name__", "") == "mul_vararg"


def imaginary_unit(symbolic_ring: Element) -> Element:
    import_module("sage.symbolic.constants")  # until then, passagemath takes the root of -1 for zero
    return symbolic_ring(-1).sqrt()


def rational_parts(expression: Element) -> tuple[Element, Element] | None:
    """Return the exact real and imaginary part of a float or a Gaussian rational, and None for any other."""
    if not expression.is_numeric():
        return None
    number = py_scalar_to_element(expression.pyobject())
    ring = parent(number)
    if ring is ZZ or ring is QQ:
        return QQ(number), QQ.zero()
    if isinstance(ring, FLOATS):
        real = number.real()
        return exact_value(real, "an expression"), exact_value(real.parent()(number.imag()), "an expression")
    if ring is imaginary_unit(expression.parent()).pyobject().parent():
        return number[0], number[1]
    if hasattr(ring, "characteristic") and ring.characteristic():
        raise TypeError(f"{number} lies in {ring}; use a polynomial ring over that instead")
    return None


def _floats_in(expression: Element) -> Iterator[Element]:
    """Those in exponents and in the arguments of functions stay as they were written."""
    if expression.is_numeric():
        number = py_scalar_to_element(expression.pyobject())
        if isinstance(parent(number), FLOATS):
            yield number
    elif expression.operator() is operator.pow:
        yield from _floats_in(expression.operands()[0])
    elif is_sum(expression) or is_product(expression) or expression.is_relational():
        for operand in expression.operands():
            yield from _floats_in(operand)


def shortest_precision(expressions: Iterable[Element]) -> int | None:
    """Return the least precision of their floats, or None if they have none."""
    return min((number.prec() for e in expressions for number in _floats_in(e)), default=None)


class _Reading:
    """Expressions as they stand, multiplied out in a polynomial ring with each float exact.

    A relation stands for the difference of its sides. The first generators are the given symbols.
    """

    def __init__(
        self, expressions: Sequence[Element], symbols: Sequence[Element] = (), has_denominators: bool = False
    ) -> None:
        from sage.symbolic.ring import SR  # not every Sage has it, and it loads slowly

        self.symbolic_ring, self.symbols = SR, symbols
        self._unit = imaginary_unit(SR)
        self.parts = list(symbols)
        self._places = {repr(symbol): i for i, symbol in enumerate(symbols)}
        self._has_denominators = has_denominators
        trees = list(map(self._read, expressions))
        others = (f"part_{i}_" for i in range(max(len(self.parts) - len(symbols), 1)))
        names = [*map(name_of, symbols), *others]
        self.ring: Ring = PolynomialRing(QQ, len(names), names)
        self.polynomials = list(map(self._build, trees))

    def _read(self, expression: Element) -> _Tree:
        if expression.is_numeric():
            return self._read_number(expression)
        operands = expression.operands()
        if expression.is_relational():
            return (lambda sides: sides[0] - sides[1]), list(map(self._read, operands))
        if is_sum(expression) or is_product(expression):
            return (sum if is_sum(expression) else prod), list(map(self._read, operands))
        if expression.operator() is operator.pow and operands[1].is_numeric() and operands[1].is_real():
            power = self._read_number(operands[1])
            if parent(power) is QQ and power in ZZ and (power > 0 or self._has_denominators):
                return (lambda factors: factors[0] ** int(power)), [self._read(operands[0])]
        if not expression.is_symbol():
            for symbol in self.symbols:
                if expression.has(symbol):
                    raise ValueError(f"the term {expression} is not a polynomial in {symbol}; clear it first")
        if expression.is_infinity() or repr(expression) == "NaN":
            raise ValueError(f"a coefficient is {expression}; all must be finite numbers")
        return self._place(expression)

    def _read_number(self, expression: Element) -> _Tree:
        if (parts := rational_parts(expression)) is None:
            return self._place(expression)
        real, imaginary = parts
        if not imaginary:
            return real
        return sum, [real, (prod, [imaginary, self._place(self._unit)])]

    def _place(self, part: Element) -> int:
        key = repr(part)
        while key in self._places and not (self.parts[self._places[key]] - part).is_trivial_zero():
            key += "'"
        if key not in self._places:
            self._places[key] = len(self.parts)
            self.parts.append(part)
        return self._places[key]

    def _build(self, tree: _Tree) -> Element:
        if isinstance(tree, tuple):
            return tree[0](list(map(self._build, tree[1])))
        return self.ring.gen(tree) if isinstance(tree, int) else self.ring(tree)

    def exact_expression(self, polynomial: Element) -> Element:
        zero = self.symbolic_ring.zero()
        terms = [
            (zero + c).mul(*(part**power for part, power in zip(self.parts, monomial) if power))
            for monomial, c in zip(*tower_of(self.ring).terms(self.ring(polynomial)))
        ]
        return zero.add(*terms)


def _difference_of_sides(expression: Element) -> Element:
    return expression.lhs() - expression.rhs() if expression.is_relational() else expression


def exact_expansion(expression: Element) -> Element:
    """Sage's own ``expand`` rounds in each step, and in passagemath 10.8 fails on long rationals."""
    reading = _Reading([expression])
    return reading.exact_expression(reading.polynomials[0])


def exact_fraction(expression: Element) -> tuple[Element, Element]:
    """Return the numerator and the denominator."""
    if shortest_precision([expression]) is None:
        return _difference_of_sides(expression).numerator_denominator()
    reading = _Reading([expression], has_denominators=True)
    fraction = reading.ring.fraction_field()(reading.polynomials[0])
    return reading.exact_expression(fraction.numerator()), reading.exact_expression(fraction.denominator())


class Parts(_Reading):
    """A polynomial ring that holds the expanded expressions, and the way back from it."""

    def __init__(self, expressions: Sequence[Element], symbols: Sequence[Element] = ()) -> None:
        from sage.symbolic.ring import SR

        expressions = list(map(SR, expressions))
        self.precision = shortest_precision(expressions)
        if self.precision is None:
            super().__init__([_difference_of_sides(e).expand() for e in expressions], symbols)
        else:
            super().__init__(list(map(exact_expansion, expressions)), symbols)

    def expression(self, polynomial: Element) -> Element:
        """Return the expression that a polynomial in the parts stands for, with floats rounded once."""
        value = self.exact_expression(polynomial)
        if self.precision is None:
            return value
        terms = []
        for term in value.operands() if is_sum(value) else [value]:
            factors = term.operands() if is_product(term) else [term]
            terms.append(prod(f.n(self.precision) if f.is_numeric() else f for f in factors))
        return self.symbolic_ring.zero().add(*terms)

    def quotient(self, numerator: Element, denominator: Element) -> Element:
        if self.precision is None:
            return self.expression(numerator) / self.expression(denominator)
        # A constant denominator then costs no second rounding.
        scale = ~self.ring(denominator).lc()
        return self.expression(scale * numerator) / self.expression(scale * denominator)
