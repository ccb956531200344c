"""The finite fields in which the kernel computes for an exact field, and the way back from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from math import ceil, log2
from random import Random
from typing import TYPE_CHECKING

from sage.libs.pari import pari

from ...host.basics import QQ, ZZ, Integer
from ...host.compiled import native
from ...model import Element, Ring
from ..rings.presentations import presentation_of
from ..rings.rationals import clear_denominators
from ..shapes.extensions import extension_of
from . import primes

if TYPE_CHECKING:
    from ...kernel.native import Field, Vector

_FEWEST_BITS = 40  # in smaller fields, the values of some thousand monomials would collide
_ERROR_BITS = 64 + 8  # a search makes fewer than 2^8 checks
_FEWEST_SPARE_BITS = 16  # in a round of a check
_SPARE_BITS = 14  # a rational must be shorter than the modulus by so much to be believed


class BadLuckError(Exception):
    """A point or a prime has turned out to be special."""


class ResidueField:
    """A field of the kernel, or for a number field a product of them."""

    def __init__(self, modulus: int, polynomial: tuple[int, ...], degree: int = 1) -> None:
        """With a degree above 1, a finite field is extended by it."""
        self.extension = extension_of(modulus, polynomial, degree, False) if degree > 1 else None
        self.field: Field = native.Field(modulus, self.extension.polynomial if self.extension else polynomial)

    def load(self, integers: list[int]) -> Vector:
        return self.field.vector(self.extension.embed(integers) if self.extension else integers)

    def random(self, source: Random, count: int) -> Vector:
        modulus = self.field.modulus
        return self.field.vector([source.randrange(modulus) for _ in range(count * self.field.degree)])


Image = tuple[ResidueField, "Vector"]


class Reduction:
    """QQ, an absolute number field, or a finite field."""

    def __init__(self, scalars: Ring) -> None:
        self.scalars, self.presentation = scalars, presentation_of(ZZ if scalars is QQ else scalars)
        self.characteristic = int(scalars.characteristic())
        self.polynomial = self.presentation.polynomial if self.presentation else ()
        self.degree = len(self.polynomial) or 1

    def suits_kernel(self) -> bool:
        bits = self.characteristic.bit_length()
        is_held = bits < native.MOST_MODULUS_BITS and (
            bits != 2 or self.degree < native.MOST_BINARY_DEGREE // 4
        )
        return self.presentation is not None and is_held

    def integers(self, scalars: Sequence[Element]) -> list[int]:
        """Return the coordinates of the scalars times a common denominator."""
        assert self.presentation is not None
        if self.polynomial:
            scalars = [x for c in scalars for x in self.presentation.coordinates(c)]
        if not self.characteristic:
            (scalars,), _ = clear_denominators([list(scalars)], [0])
        return list(map(int, scalars))

    def extended_to(self, bits: float) -> tuple[ResidueField, float]:
        own = self.degree * log2(self.characteristic)
        degree = ceil(bits / own)
        return ResidueField(self.characteristic, self.polynomial, degree), own * degree

    def working_fields(self, attempt: int) -> Iterator[ResidueField]:
        """The same call takes the same ones, so that it can resume."""
        if self.characteristic:
            yield self.extended_to(_FEWEST_BITS + 10 * attempt)[0]
            return
        for index in count(attempt):
            yield ResidueField(primes.FOR_TEMPLATES.take(index, 1)[0], self.polynomial)

    def random_field(self, fewest_bits: float, source: Random) -> tuple[ResidueField, float]:
        """Return it with the bits of the choice that it leaves."""
        if self.characteristic:
            return self.extended_to(max(fewest_bits, _FEWEST_BITS))
        bits = max(ceil(fewest_bits), 61)
        while not pari(candidate := source.getrandbits(bits) | 1 << bits | 1).isprime():
            pass
        return ResidueField(candidate, self.polynomial), bits

    def random_fields(self, special_bits: float, source: Random) -> Iterator[ResidueField]:
        """Yield them until a wrong answer, which 2^special_bits choices hide, has had no chance."""
        needed = float(_ERROR_BITS)
        while needed > 0:
            residues, bits = self.random_field(special_bits + _FEWEST_SPARE_BITS, source)
            yield residues
            needed -= bits - special_bits

    def lifted(self, images: Sequence[Image]) -> list[Element] | None:
        """Return the scalars with these images, up to a common factor; None if more primes are needed."""
        assert self.presentation is not None
        residues, first = images[0]
        if self.characteristic:
            values = residues.extension.restrict(first.integers()) if residues.extension else first.integers()
        else:
            tables = [own.field.modulus.to_bytes(8, "little") + vector.to_bytes() for own, vector in images]
            values = _cleared_fractions(*native.combine(tables, len(first) * self.degree))
            if not values:
                return None
        if not self.polynomial:
            return list(map(self.scalars, values))
        return [
            self.presentation.element(values[k : k + self.degree]) for k in range(0, len(values), self.degree)
        ]


def _cleared_fractions(residues: list[int], modulus: int) -> list[int]:
    """Return the fractions with these residues, times their denominator. Empty if they are too long."""
    half, longest, denominator = modulus // 2, modulus >> _SPARE_BITS, 1
    for residue in residues:  # most are short already, once the first few have given their denominators
        if abs((residue * denominator + half) % modulus - half) > longest:
            try:
                fraction = Integer(residue * denominator).rational_reconstruction(Integer(modulus))
            except (ArithmeticError, ValueError):
                return []
            denominator *= int(fraction.denominator())
            if max(abs(fraction.numerator()) * fraction.denominator(), denominator) > longest:
                return []
    values = [(residue * denominator + half) % modulus - half for residue in residues]
    return values if max(map(abs, values)) <= longest else []
