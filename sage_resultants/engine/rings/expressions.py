"""Symbolic expressions as polynomials over QQ in their symbols and other indivisible parts.

Sending each generator back to its part is a homomorphism, so relations between the parts, as in
sqrt(2)^2 = 2, do no harm: the symbolic ring applies them to the result.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..._tower import tower_of
from ..._types import Element, Ring
from .floats import COMPLEX_FLOATS, REAL_FLOATS, exact_value

# A number, the index of a part, or an operator with its operands.
_Tree = Any


def name_of(symbol: Element) -> str:
    """A symbol may start with an underscore, and a generator may not."""
    return str(symbol) if str(symbol)[0].isalpha() else f"symbol{symbol}"


class Parts:
    """A polynomial ring that holds the expressions. Its first generators are the given symbols."""

    def __init__(self, expressions: Sequence[Element], symbols: Sequence[Element] = ()) -> None:
        from sage.symbolic.ring import SR  # not every Sage has it, and it loads slowly

        self.symbolic_ring, self.symbols = SR, symbols
        self.parts = list(symbols)
        self._places = {repr(symbol): i for i, symbol in enumerate(symbols)}
        self.precision: int | None = None  # of the shortest float met
        trees = [self._read(SR(expression).expand()) for expression in expressions]
        names = [
            *map(name_of, symbols),
            *(f"part_{i}_" for i in range(max(len(self.parts) - len(symbols), 1))),
        ]
        self.ring: Ring = PolynomialRing(QQ, len(names), names)
        self.polynomials = [self._build(tree) for tree in trees]

    def _read(self, expression: Element) -> _Tree:
        if expression.is_numeric():
            return self._read_number(expression)
        name, operands = getattr(expression.operator(), "__name__", ""), expression.operands()
        if name in ("add_vararg", "mul_vararg"):
            return (sum if name == "add_vararg" else prod), [self._read(operand) for operand in operands]
        if expression.operator() is operator.pow and operands[1].is_numeric():
            power = operands[1].pyobject()
            if parent(power) in (ZZ, QQ, int) and power in ZZ and power > 1:
                return (lambda factors: factors[0] ** int(power)), [self._read(operands[0])]
        if not expression.is_symbol():
            for symbol in self.symbols:
                if expression.has(symbol):
                    raise ValueError(f"the term {expression} is not a polynomial in {symbol}; clear it first")
        if expression.is_infinity() or repr(expression) == "NaN":
            raise ValueError(f"a coefficient is {expression}; all must be finite numbers")
        return self._place(expression)

    def _read_number(self, expression: Element) -> _Tree:
        number = expression.pyobject()
        if isinstance(number, (float, complex)):
            from sage.rings.complex_double import CDF

            number = CDF(number)
        if isinstance(parent(number), REAL_FLOATS + COMPLEX_FLOATS):
            self.precision = min(self.precision or number.prec(), number.prec())
            reals = number.real().parent()
            real, imaginary = (
                exact_value(reals(part), "a polynomial") for part in (number.real(), number.imag())
            )
        elif parent(number) in (ZZ, QQ, int):
            real, imaginary = QQ(number), 0
        elif parent(number) is self._unit().pyobject().parent():
            real, imaginary = number[0], number[1]
        elif hasattr(parent(number), "characteristic") and parent(number).characteristic():
            raise TypeError(f"{number} lies in {parent(number)}; use a polynomial ring over that instead")
        else:
            return self._place(expression)
        return (sum, [real, (prod, [imaginary, self._place(self._unit())])]) if imaginary else real

    def _unit(self) -> Element:
        return self.symbolic_ring(-1).sqrt()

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
            return self.ring(tree[0]([self._build(operand) for operand in tree[1]]))
        return self.ring.gen(tree) if isinstance(tree, int) else self.ring(tree)

    def expression(self, polynomial: Element) -> Element:
        """Return the expression that a polynomial in the parts stands for, with floats rounded once."""
        zero = self.symbolic_ring.zero()
        terms = [
            (zero + c).mul(*(part**power for part, power in zip(self.parts, monomial) if power))
            for monomial, c in zip(*tower_of(self.ring).terms(self.ring(polynomial)))
        ]
        value = zero.add(*terms)
        return value if self.precision is None else self._rounded(value)

    def _rounded(self, value: Element) -> Element:
        terms = value.operands() if getattr(value.operator(), "__name__", "") == "add_vararg" else [value]
        rounded = []
        for term in terms:
            factors = term.operands() if getattr(term.operator(), "__name__", "") == "mul_vararg" else [term]
            rounded.append(prod(f.n(self.precision) if f.is_numeric() else f for f in factors))
        return self.symbolic_ring.zero().add(*rounded)
