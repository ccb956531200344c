"""The discriminant of a_0 + ... + a_n x^n with indeterminate coefficients, without a determinant.

It is invariant under x -> x + t, so the derivation a_1 d/da_0 + D kills it, where D is the sum of the
i a_i d/da_(i-1) for i > 1. Its coefficients c_k of a_0^k thus satisfy (k + 1) a_1 c_(k+1) = -D c_k, and
c_0 is a_1^2 times the discriminant of a_1 + ... + a_n x^(n-1). That takes about n operations for each term.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...model import PackedRing

if TYPE_CHECKING:
    from ...kernel.native import Packed


def _from_constant_part(ring: PackedRing, a: Sequence[int], constant_part: Packed) -> Packed:
    parts = [constant_part]
    while parts[-1]:
        products = [
            (part, ring.term(-i * exponent, (a[i], 1), (a[i - 1], exponent - 1)))
            for i in range(2, len(a))
            for exponent, part in ring.parts(parts[-1], a[i - 1]).items()
            if exponent
        ]
        parts.append(ring.sum(products).divided(len(parts), a[1]))
    return ring.sum((part, ring.term(1, (a[0], k))) for k, part in enumerate(parts[:-1]))


def generic_discriminant(ring: PackedRing, a: Sequence[int]) -> Packed:
    """The coefficients are these variables. It has degree at most n in each, and D c_k at most n + 1."""
    value = ring.one
    for low in reversed(range(len(a) - 2)):
        value = _from_constant_part(ring, a[low:], ring.product(value, ring.term(1, (a[low + 1], 2))))
    return value
