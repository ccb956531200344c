"""Polynomials in many parameters with short integer coefficients, in the kernel's own arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from ..host import resources
from ..host.basics import ZZ, Integer
from ..host.compiled import native
from ..host.resources import fits_in_memory, require_memory, usable_threads
from .streams import PackedTerms
from .types import Element, Exponents, Ring, Terms

if TYPE_CHECKING:
    from ..kernel.native import Packed

    Products = Iterable[tuple[Packed, Packed]]

_REMAINDER = "a division that must be exact has a remainder; please report this"
_WORD = 1 << 63
_MOST_VARIABLES, _HIGHEST_DEGREE = 1 << 14, 1 << 20  # a polynomial's parts have a place for each power
_TERM_BYTES, _EXPONENT_BYTES = 100, 2  # in Singular


def sage_bytes(terms: float, generators: int, bits: float) -> float:
    """Return the memory of a polynomial of Sage's, whose coefficients have so many bits."""
    return terms * (_TERM_BYTES + _EXPONENT_BYTES * generators + bits / 8)


class PackedRing:
    """The polynomials over Z in variables of bounded degrees, which no product may exceed.

    Sums are reduced by the modulus if it is a word. The last variable is the most significant, so the
    terms of a homogeneous polynomial come in the order of Sage's default.
    """

    def __init__(self, degrees: Sequence[int], threads: int | None, purpose: str) -> None:
        """The purpose is named when memory runs out."""
        self.packing, self.count = native.Packing(degrees), len(degrees)
        self.threads, self.purpose, self.modulus = usable_threads(threads), purpose, 0
        self.one = self.term(1)

    @staticmethod
    def holds(degrees: Sequence[int]) -> bool:
        return native is not None and len(degrees) <= _MOST_VARIABLES and max(degrees) <= _HIGHEST_DEGREE

    def reduce_by(self, modulus: int) -> None:
        self.modulus = int(modulus) if modulus < _WORD else 0

    def polynomial(self, terms: Mapping[Exponents, Element]) -> Packed:
        return self.packing.polynomial(terms.keys(), terms.values())

    def term(self, coefficient: int, *powers: tuple[int, int]) -> Packed:
        """Each power is a variable and its exponent."""
        monomial = [0] * self.count
        for variable, exponent in powers:
            monomial[variable] += exponent
        return self.packing.polynomial([monomial], [coefficient])

    def sums(self, sums: Iterable[Products]) -> list[Packed]:
        """Return these sums of products. Threads gain most if they get many at once."""
        allowed = 0

        def room(worst: float) -> int:
            nonlocal allowed
            allowed = _WORD if fits_in_memory(worst) else resources.available_memory()
            return allowed

        values = self.packing.sums(sums, self.modulus, self.threads, room)
        if values is None:
            require_memory(2 * min(allowed, resources.available_memory()), self.purpose)
            raise MemoryError(f"could not allocate {self.purpose}")
        return values

    def sum(self, products: Products) -> Packed:
        return self.sums([products])[0]

    def product(self, f: Packed, g: Packed) -> Packed:
        return self.sum([(f, g)])

    def negated(self, f: Packed) -> Packed:
        return self.product(f, self.term(-1))

    def parts(self, f: Packed, variable: int) -> dict[int, Packed]:
        """Return the coefficients other than zero of a variable's powers."""
        require_memory(f.size(), self.purpose)
        return f.parts(variable)

    def substituted(self, f: Packed, variable: int, value: Packed) -> Packed:
        """The value is short, so all its powers are."""
        parts, powers = self.parts(f, variable), [self.one]
        for _ in range(max(parts, default=0)):
            powers.append(self.product(powers[-1], value))
        return self.sum((part, powers[exponent]) for exponent, part in parts.items())

    def _over_number(self, f: Packed, number: int) -> Packed:
        if self.modulus:
            return self.product(f, self.term(pow(number, -1, self.modulus)))
        if abs(number) >= _WORD:
            integers, remainders = zip(*(divmod(c, number) for c in f.coefficients(0, len(f))))
            if any(remainders):
                raise ArithmeticError(_REMAINDER)
            return self.packing.polynomial(f.monomials(0, len(f), range(self.count)), integers)
        return (f if number > 0 else self.negated(f)).divided(abs(number))

    def quotient(self, multiple: Packed, divisor: Packed) -> Packed:
        """Divide exactly, over Z or modulo a prime: a long division in each variable of the divisor."""
        variable = next((k for k in reversed(range(self.count)) if divisor.degree(k)), None)
        if variable is None:
            (number,) = divisor.coefficients(0, 1)
            return multiple if number == 1 or not multiple else self._over_number(multiple, number)
        *lower, (degree, leading) = self.parts(divisor, variable).items()
        negated = [(exponent, self.negated(part)) for exponent, part in lower]
        waiting = {exponent: [(part, self.one)] for exponent, part in self.parts(multiple, variable).items()}
        found = []
        while waiting:
            power = max(waiting)
            if rest := self.sum(waiting.pop(power)):
                if power < degree:
                    raise ArithmeticError(_REMAINDER)
                part = self.quotient(rest, leading)
                found.append((part, self.term(1, (variable, power - degree))))
                for exponent, other in negated:
                    waiting.setdefault(power - degree + exponent, []).append((part, other))
        return self.sum(found)

    def terms(self, f: Packed, variables: Sequence[int], scalars: Ring) -> Terms:
        """Return a result that has only these variables, if Sage has room for it."""
        require_memory(sage_bytes(len(f), len(variables), f.bits()), f"this result, with {len(f)} terms,")
        return PackedTerms(f, variables, Integer if scalars is ZZ else scalars)
