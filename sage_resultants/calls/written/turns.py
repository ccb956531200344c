"""Angles such as 37 pi/180, whose number field is out of reach. Their cosines and sines are constants."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from math import lcm

from sage.arith.misc import euler_phi

from ...model import Element
from .sizes import FINEST_KNOWN_ANGLE
from .waves import CIRCULAR, FUNCTIONS, Summand, function_name, read_wave

QUICK_DEGREE = 32  # of a cyclotomic field
FEASIBLE_DEGREE = 72  # up to it, polynomials get results with algebraic numbers
_COARSE_ANGLE = 6  # parts of pi


def is_turn(summand: Summand) -> bool:
    """Return whether it is a rational multiple of pi."""
    sign, _, atom, variable = summand
    return variable is None and sign == CIRCULAR and (atom - atom.parent().pi()).is_trivial_zero()


def off_right_angle(turn: Element) -> Element:
    """Return the difference from the nearest multiple of 1/2, which 37 and 53 degrees share up to sign."""
    return turn - (2 * turn).round() / 2


def _turns(expression: Element) -> Iterator[Element]:
    if not expression.has(expression.parent().pi()):
        return
    wave = read_wave(expression, ()) if function_name(expression) in FUNCTIONS else None
    if wave is not None:
        yield from (summand.coefficient for summand in wave.summands if is_turn(summand))
    for operand in expression.operands():
        yield from _turns(operand)


def fine_turns(expressions: Sequence[Element], largest_degree: int = QUICK_DEGREE) -> set[Element]:
    """Return their distances from a right angle, over pi, if their field has a larger degree."""
    turns = {abs(off_right_angle(turn)) for expression in expressions for turn in _turns(expression)}
    turns = {turn for turn in turns if _COARSE_ANGLE < turn.denominator() <= FINEST_KNOWN_ANGLE}
    order = lcm(4, *(2 * int(turn.denominator()) for turn in turns))
    return turns if euler_phi(order) > largest_degree else set()


def lone_turn(expressions: Sequence[Element], largest_degree: int = QUICK_DEGREE) -> set[Element]:
    """Elimination cannot see a relation between two such angles, so it takes only one as a constant."""
    turns = fine_turns(expressions, largest_degree)
    return turns if len(turns) == 1 else set()


def has_turn(expression: Element, turns: Collection[Element]) -> bool:
    return bool(turns) and any(abs(off_right_angle(turn)) in turns for turn in _turns(expression))
