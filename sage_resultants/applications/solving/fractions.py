"""Fractions from their residues, where each has few more factors in its denominator than the earlier ones."""

from __future__ import annotations

from sage.libs.pari import pari

from ...host.basics import QQ, Integer

_SPARE_BITS = 40  # a fraction must be shorter than the modulus by so much to be believed


def _new_denominator(residue: Integer, modulus: Integer) -> Integer | None:
    """The numerator may take nearly all the bits, so a small denominator is tried first."""
    bits = modulus.nbits()
    for share in (16, 4, 2):
        fraction = pari(residue).Mod(modulus).bestappr(1 << bits // share - 1)
        if fraction.type() != "t_VEC":
            value = QQ(fraction)
            if value.numerator().nbits() + value.denominator().nbits() < bits - _SPARE_BITS:
                return value.denominator()
    return None


def cleared_fractions(
    residues: list[int], modulus: int, denominator: Integer
) -> tuple[list[Integer], Integer] | None:
    """Return the numerators and a multiple of this denominator, or None if they are too long."""
    whole = Integer(modulus)
    half, longest, pairs = whole // 2, whole.nbits() - _SPARE_BITS, []
    for residue in map(Integer, residues):
        value = (residue * denominator + half) % whole - half
        if value.nbits() > longest:
            if (factor := _new_denominator(value, whole)) is None:
                return None
            value, denominator = (value * factor + half) % whole - half, denominator * factor
        pairs.append((value, denominator))
    return [
        value if own is denominator else value * (denominator // own) for value, own in pairs
    ], denominator
