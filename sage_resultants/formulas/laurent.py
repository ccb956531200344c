"""Laurent polynomials of which only the constant term of a product is wanted.

A polynomial is a dictionary. Its keys hold one signed exponent in each field of bits, so monomials
multiply by an addition, and one subtraction compares all exponents with their limits.
"""

from collections.abc import Iterable

from ..model import Element

Laurent = dict[int, Element]


class Packing:
    """The keys for so many variables, whose exponents and limits stay within the given size."""

    def __init__(self, variables: int, largest: int) -> None:
        self.width = largest.bit_length() + 2
        self.guards = self.key([1 << (self.width - 1)] * variables)

    def key(self, exponents: Iterable[int]) -> int:
        return sum(exponent << (self.width * j) for j, exponent in enumerate(exponents))

    def add_product(self, total: Laurent, large: Laurent, small: Laurent, limits: Iterable[int]) -> Laurent:
        """Add those terms of a product to ``total`` in which no exponent is above its limit."""
        guards = self.guards
        room = guards + self.key(limits)
        for shift, factor in small.items():
            for key, c in large.items():
                key += shift
                if (room - key) & guards == guards:
                    if key in total:
                        total[key] += c * factor
                    else:
                        total[key] = c * factor
        return total


def mirrored(polynomial: Laurent) -> Laurent:
    return {-key: c for key, c in polynomial.items()}


def constant_term(first: Laurent, mirrored_second: Laurent, zero: Element) -> Element:
    """Return the constant term of a product."""
    return sum([first[key] * mirrored_second[key] for key in first.keys() & mirrored_second.keys()], zero)
