"""The first pass over symbolic equations: their operations as trees, and the generators that they need."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import lcm, prod
from typing import Any, NamedTuple

from ...engine.rings.expressions import imaginary_unit, is_product, is_sum, rational_parts
from ...host.basics import QQ, ZZ
from ...host.exponents import ALWAYS_HELD
from ...model import Element
from . import terms
from .angles import Angle, basic_angles
from .sizes import FINEST_KNOWN_ANGLE, LARGEST_MULTIPLE, MOST_BRANCHES, require_size
from .turns import has_turn, is_turn, off_right_angle
from .waves import (
    CIRCULAR,
    FUNCTIONS,
    HYPERBOLIC,
    Summand,
    Wave,
    cosine_and_sine,
    function_name,
    not_algebraic,
    read_wave,
)

_INVERSES = {CIRCULAR: ("arccos", "arcsin", "arctan"), HYPERBOLIC: ("arccosh", "arcsinh", "arctanh")}


class Node(NamedTuple):
    """One operation: number, generator, sum, difference, product, power, root, wave, or a wave's point."""

    kind: str
    term: Element
    operands: Sequence[Node] = ()
    detail: Any = None


@dataclass
class Radical:
    """Its generator is the root of the base whose order serves all the base's exponents."""

    place: int
    base: Node
    order: int = 1

    def term(self) -> Element:
        return self.base.term ** QQ((1, self.order))


def _advice_for(term: Element) -> str:
    if function_name(term) != "abs":
        return "use fractions, rational powers, and trigonometric, hyperbolic or exponential functions"
    if term.operands()[0].is_real():  # Sage would turn sqrt(u^2) into abs(u)
        return "name abs(u) as an unknown r with r^2 == u^2, and keep the solutions with r >= 0"
    return "for a real u, write sqrt(u^2)"


class Survey:
    """``values`` holds what each generator stands for, and ``numbers`` the algebraic ones among these."""

    def __init__(
        self,
        expressions: Sequence[Element],
        variables: Sequence[Element],
        is_solving: bool,
        first: Sequence[Element],
        free_turns: Collection[Element],
    ) -> None:
        self.values: list[Element] = []
        self.numbers: dict[int, Element] = {}
        self.radicals: dict[int, Radical] = {}  # by the place of the base in the numbering
        self.lone_waves: dict[Wave, int] = {}  # those that are parameters as they stand
        self.outside: dict[str, int] = {}  # the variables that occur outside all waves
        self._names = {str(variable) for variable in variables}
        self._is_solving, self._free_turns = is_solving, free_turns
        self._numbering = terms.Numbering()
        self._places: dict[int, int] = {}
        self._waves: dict[int, Node] = {}
        self._unit = imaginary_unit(expressions[0].parent())
        for symbol in first:
            self._generator(symbol)
        self.trees = list(map(self._read, expressions))
        self.waves: list[Wave] = [node.detail for node in self._waves.values()]
        self.angles = basic_angles(self.waves, is_solving)
        self.scales = self._place_angles()
        self._place_variables(variables)
        self._name_radicals()

    def _new_place(self, value: Element) -> int:
        self.values.append(value)
        return len(self.values) - 1

    def _generator(self, part: Element, number: Element | None = None) -> Node:
        if (key := self._numbering.place(part)) not in self._places:
            self._places[key] = self._new_place(part)
        if number is not None:
            self.numbers[self._places[key]] = number
        return Node("generator", part, (), self._places[key])

    def _imaginary_unit(self) -> Node:
        return self._generator(self._unit, terms.algebraic_number(self._unit))

    def _read(self, term: Element) -> Node:
        if (parts := rational_parts(term)) is not None:
            real, imaginary = (Node("number", term, (), part) for part in parts)
            if not parts[1]:
                return real
            return Node("sum", term, [real, Node("product", term, [imaginary, self._imaginary_unit()])])
        if term.is_symbol():
            node = self._generator(term)
            if str(term) in self._names:
                self.outside[str(term)] = node.detail
            return node
        if term.is_relational() or is_sum(term) or is_product(term):
            kind = "difference" if term.is_relational() else "sum" if is_sum(term) else "product"
            return Node(kind, term, list(map(self._read, term.operands())))
        exponent = terms.rational_exponent(term)
        if exponent is not None and exponent in ZZ:
            return Node("power", term, [self._read(term.operands()[0])], int(exponent))
        return self._read_part(term, exponent)

    def _read_part(self, term: Element, exponent: Element | None) -> Node:
        terms.require_finite(term)
        if not has_turn(term, self._free_turns) and (number := terms.algebraic_number(term)) is not None:
            return self._generator(term, number)
        if exponent is not None:
            return self._read_root(term, exponent)
        if (key := self._numbering.place(term)) in self._waves:
            return self._waves[key]
        if (wave := read_wave(term, self._names)) is not None:
            if self._is_solving:
                wave.shorten_period()
            self._waves[key] = self._read_wave(wave)
            return self._waves[key]
        if present := terms.variables_in(term, self._names):
            raise not_algebraic(term, present[0], _advice_for(term))
        return self._generator(term)

    def _read_root(self, term: Element, exponent: Element) -> Node:
        base = term.operands()[0]
        if (key := self._numbering.place(base)) not in self.radicals:
            tree = self._read(base)
            self.radicals[key] = Radical(self._new_place(term), tree)
        radical = self.radicals[key]
        radical.order = lcm(radical.order, int(exponent.denominator()))
        advice = "use a simpler exponent, and write 1/10 for the float 0.1"
        require_size(radical.order, LARGEST_MULTIPLE, term, "degree {}", advice)
        return Node("root", term, (), (radical, exponent))

    def _known_point(self, summand: Summand) -> tuple[Element, Element] | None:
        """Return the cosine and the sine of a summand such as pi/3, arccos(a) or log(2), as expressions."""
        sign, coefficient, atom, variable = summand
        if variable is not None:
            return None
        if sign == HYPERBOLIC and function_name(atom) == "log":
            highest_order = 1 if atom.variables() else LARGEST_MULTIPLE  # a^(1/2) would have two branches
            if coefficient.denominator() <= highest_order:
                advice = "give that power a name of its own"
                require_size(int(abs(coefficient)), ALWAYS_HELD, coefficient * atom, "degree {}", advice)
                power = atom.operands()[0] ** coefficient
                return (power + ~power) / 2, (power - ~power) / 2
        if is_turn(summand) and coefficient.denominator() <= FINEST_KNOWN_ANGLE:
            return cosine_and_sine(sign, coefficient * atom)
        if function_name(atom) in _INVERSES[sign] and coefficient in (1, -1) and not atom.variables():
            cosine, sine = cosine_and_sine(sign, atom)
            if function_name(cosine) not in FUNCTIONS and function_name(sine) not in FUNCTIONS:
                return cosine, coefficient * sine
        return None

    def _read_wave(self, wave: Wave) -> Node:
        """Its operands are the unit i, or 1 if it needs none, and the points of its known summands."""
        operands = [self._imaginary_unit() if wave.is_mixed else Node("number", wave.term, (), 1)]
        slopes = [summand.atom for summand in wave.summands if summand.variable is not None]
        if any(atom.variables() for atom in slopes):  # the scale is read later, and must bring no new wave
            for atom in slopes:
                self._read(atom)
        summands, wave.summands = wave.summands, []
        for summand in summands:
            if is_turn(summand) and abs(rest := off_right_angle(summand.coefficient)) in self._free_turns:
                wave.summands.append(summand._replace(coefficient=rest))
                summand = summand._replace(coefficient=summand.coefficient - rest)
            if (point := self._known_point(summand)) is None:
                wave.summands.append(summand)
            else:
                operands.append(Node("point", wave.term, list(map(self._read, point)), summand.sign))
        return Node("wave", wave.term, operands, wave)

    def _place_angles(self) -> list[Node]:
        """Give the angles their generators. Return the scales with symbols, which must not vanish."""
        users = Counter(k for wave in self.waves for k, _ in wave.multiples)
        for wave in (wave for wave in self.waves if len(wave.multiples) == 1):
            k = wave.multiples[0][0]
            # No identity involves such a wave. Solving wants real constants, so exp(i) is taken apart.
            is_whole = not wave.is_mixed or wave.term.variables()
            if users[k] == 1 and is_whole and not self.angles[k].is_moving():
                self.lone_waves[wave] = self._generator(wave.term).detail
                del users[k]
        for k in users:
            self._place_angle(self.angles[k], [w for w in self.waves if k in dict(w.multiples)])
        scales = [d.scale for a in self.angles for _, d in a.combination if d.variable is not None]
        return [self._read(scale) for scale in scales if scale.variables()]

    def _place_angle(self, angle: Angle, waves: list[Wave]) -> None:
        argument = angle.argument()
        is_exponential = angle.is_moving() or all(wave.function == "exp" for wave in waves)
        if angle.sign == HYPERBOLIC and is_exponential:
            angle.places = (self._new_place(argument.exp()),)
        else:
            angle.places = tuple(map(self._new_place, cosine_and_sine(angle.sign, argument)))

    def _place_variables(self, variables: Sequence[Element]) -> None:
        inside = {}
        for wave in self.waves:
            for k, _ in wave.multiples:
                for _, direction in self.angles[k].combination:
                    if direction.variable is not None and wave.term.has(direction.variable):
                        inside[str(direction.variable)] = wave.term
        for variable in variables:
            if (name := str(variable)) not in inside:
                self.outside[name] = self._generator(variable).detail
            elif name in self.outside:
                raise not_algebraic(inside[name], variable, f"{variable} occurs both inside and outside it")

    def _name_radicals(self) -> None:
        for radical in self.radicals.values():
            self.values[radical.place] = radical.term()
        branches = prod(radical.order for radical in self.radicals.values())
        subject = f"the {len(self.radicals)} radicals"
        require_size(branches, MOST_BRANCHES, subject, "{} branches", "use fewer, or lower orders")
