"""The trigonometric, hyperbolic and exponential terms, and their arguments as rational combinations.

A point (c, s) of the conic c^2 - sign s^2 = 1 is (cos, sin) for the sign -1, and (cosh, sinh) for the sign 1.
"""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterator
from math import prod
from typing import NamedTuple

from ...engine.rings.expressions import is_product, is_sum, rational_parts
from ...host.basics import QQ
from ...model import Element
from .terms import variables_in

CIRCULAR, HYPERBOLIC = -1, 1
_MOST_SUMS = 3  # a product of more stays as it is
_LONGEST_FLOAT = 1024  # the denominator of a base such as 0.25, which is read as a fraction

# A function's sign, and its numerator and denominator among 1, c, s and c + s.
FUNCTIONS = {
    "cos": (CIRCULAR, "c", "1"),
    "sin": (CIRCULAR, "s", "1"),
    "tan": (CIRCULAR, "s", "c"),
    "cot": (CIRCULAR, "c", "s"),
    "sec": (CIRCULAR, "1", "c"),
    "csc": (CIRCULAR, "1", "s"),
    "cosh": (HYPERBOLIC, "c", "1"),
    "sinh": (HYPERBOLIC, "s", "1"),
    "tanh": (HYPERBOLIC, "s", "c"),
    "coth": (HYPERBOLIC, "c", "s"),
    "sech": (HYPERBOLIC, "1", "c"),
    "csch": (HYPERBOLIC, "1", "s"),
    "exp": (HYPERBOLIC, "c + s", "1"),
}


class Summand(NamedTuple):
    """Of an argument: the coefficient times the atom, times the variable if there is one.

    The sign is that of its conic. A factor i changes the conic, as cos(i x) = cosh(x).
    """

    sign: int
    coefficient: Element
    atom: Element
    variable: Element | None


class Wave:
    """One term such as sin(2 t + a). Its argument is the sum of the multiples and the known angles."""

    def __init__(self, term: Element, function: str, summands: list[Summand]) -> None:
        self.term, self.function, self.summands = term, function, summands
        self.sign = FUNCTIONS[function][0]
        self.is_mixed = any(summand.sign != self.sign for summand in summands)  # its argument has an i
        self.multiples: list[tuple[int, int]] = []  # the place of a basic angle, and an integer
        _, self.top, self.bottom = FUNCTIONS[function]

    def shorten_period(self) -> None:
        """A tangent has half the period of its cosine, so tan(t/2) is read as sin(t) / (cos(t) + 1)."""
        slopes = (s for s in self.summands if s.variable is not None)
        is_slow = any(s.coefficient.denominator() > 1 or not s.atom.is_numeric() for s in slopes)
        if is_slow and {self.top, self.bottom} == {"c", "s"}:
            self.summands = [s._replace(coefficient=2 * s.coefficient) for s in self.summands]
            self.top, self.bottom = "s", "c + 1" if self.top == "s" else "sign (c - 1)"


def not_algebraic(term: Element, variable: Element, reason: str) -> ValueError:
    return ValueError(f"the term {term} cannot be made algebraic in {variable}: {reason}")


def cosine_and_sine(sign: int, argument: Element) -> tuple[Element, Element]:
    return (argument.cos(), argument.sin()) if sign == CIRCULAR else (argument.cosh(), argument.sinh())


def function_name(term: Element) -> str:
    """A function of the user's own may have the name of one of Sage's."""
    function = term.operator()
    return function.name() if type(function).__module__.startswith("sage.functions.") else ""


def _products(expression: Element) -> Iterator[list[Element]]:
    """Multiply it out into lists of factors. Sage's ``expand`` would round the floats."""
    operands = expression.operands()
    if is_sum(expression):
        for operand in operands:
            yield from _products(operand)
    elif is_product(expression) and sum(map(is_sum, operands)) <= _MOST_SUMS:
        lists: list[list[Element]] = [[]]
        for operand in operands:
            lists = [[*first, *second] for first in lists for second in _products(operand)]
        yield from lists
    else:
        yield [expression]


def _summands(term: Element, sign: int, factors: list[Element], names: Collection[str]) -> Iterator[Summand]:
    real, imaginary, variable, others = QQ.one(), QQ.zero(), None, []
    for factor in factors:
        if (parts := rational_parts(factor)) is not None:
            real, imaginary = real * parts[0] - imaginary * parts[1], real * parts[1] + imaginary * parts[0]
        elif not (present := variables_in(factor, names)):
            others.append(factor)
        elif factor.is_symbol() and variable is None:
            variable = factor
        else:
            raise not_algebraic(term, present[0], "its argument is not linear in the variables")
    atom = prod(others, start=term.parent().one())
    for own, coefficient in ((sign, real), (-sign, imaginary)):
        if coefficient:
            yield Summand(own, coefficient, atom, variable)


def _logarithm(base: Element) -> Element:
    """Write it so that the powers of one rational number, such as 1/2 and 4, have the same atom."""
    parts = rational_parts(base)
    if parts is None or parts[1] or parts[0] <= 0 or parts[0] == 1:
        return base.log()
    if not base.is_exact() and parts[0].denominator() > _LONGEST_FLOAT:
        return base.log()
    number = max(parts[0], ~parts[0])
    (top, m), (bottom, n) = number.numerator().perfect_power(), number.denominator().perfect_power()
    n = m if bottom == 1 else n
    k = m.gcd(n)
    root = base.parent()(top ** (m // k) / bottom ** (n // k))
    return (k if parts[0] > 1 else -k) * root.log()


def read_wave(term: Element, names: Collection[str]) -> Wave | None:
    """Return None for a term of another kind. The names are those of the variables."""
    function, operands = function_name(term), term.operands()
    if function in FUNCTIONS:
        products = list(_products(operands[0]))
    elif term.operator() is operator.pow and not variables_in(operands[0], names):
        if operands[0].is_trivial_zero():
            return None
        function, logarithm = "exp", _logarithm(operands[0])
        products = [[*own, *more] for own in _products(operands[1]) for more in _products(logarithm)]
    else:
        return None
    sign = FUNCTIONS[function][0]
    return Wave(term, function, [s for factors in products for s in _summands(term, sign, factors, names)])
