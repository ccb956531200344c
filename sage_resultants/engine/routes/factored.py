"""A quotient of products of polynomials, kept as powers of short factors until it is known to be whole."""

from __future__ import annotations

from collections import Counter

from sage.arith.misc import GCD_list

from ...host.basics import QQ, ZZ
from ...model import Element, System, own_terms

_SHORT_PRODUCTS = 10**4  # of terms


class Factored:
    """A constant times powers of polynomials over a field. Those are monic, or for ZZ primitive."""

    def __init__(self, system: System, constant: Element) -> None:
        self.system, self.constant = system, constant
        self._waiting = Counter[Element]()

    def multiply(self, value: Element, power: int) -> None:
        if not self.system.parameters:
            self.constant *= value**power
            return
        scalars = own_terms(value)[1]
        content = scalars[0]
        if self.system.scalars is ZZ:
            content = content.sign() * QQ(GCD_list([c.numerator() for c in scalars])) / value.denominator()
        self.constant *= content**power
        if not value.is_constant():
            self._waiting[value * ~content] += power

    def _repeated_part(self, f: Element) -> Element | None:
        """With one parameter, powers are quick whatever their factors."""
        for x in f.variables()[:1] if self.system.parameters > 1 else ():
            if (slope := f.derivative(x)) and not (common := f.gcd(slope)).is_constant():
                return common
        return None

    def _coprime_powers(self) -> dict[Element, int]:
        settled: dict[Element, int] = {}
        while self._waiting:
            f, power = self._waiting.popitem()
            if not power:
                continue
            for other, own in settled.items():
                if not (common := f.gcd(other)).is_constant():
                    del settled[other]
                    self.multiply(other // common, own)
                    self.multiply(f // common, power)
                    self.multiply(common, own + power)
                    break
            else:
                if (common := self._repeated_part(f)) is None:
                    settled[f] = power
                else:
                    self.multiply(f // common, power)
                    self.multiply(common, power)
        return settled

    def factors(self) -> list[tuple[Element, int]]:
        """Join the short ones of each power: their product has all the symmetries, and so few terms."""
        by_power: dict[int, list[Element]] = {}
        for f, power in self._coprime_powers().items():
            if power < 0:
                raise ArithmeticError("a division that must be exact has a remainder; please report this")
            by_power.setdefault(power, []).append(f)
        powers = []
        for power, own in by_power.items():
            own.sort(key=lambda f: -f.number_of_terms())
            while len(own) > 1 and own[-1].number_of_terms() * own[-2].number_of_terms() < _SHORT_PRODUCTS:
                own.append(own.pop() * own.pop())
            powers += [(f, power) for f in own]
        return powers
