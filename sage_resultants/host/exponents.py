"""Singular's bound on exponents.

It packs several of them into a word. Sage checks products, powers and new polynomials against that bound.
Substitutions, conversions, remainders and Groebner bases are not checked: an exponent wraps, and carries
into its neighbour.
"""

from collections.abc import Sequence
from operator import mul
from typing import Any

from .basics import parent
from .singular import is_singular

ALWAYS_HELD = (1 << 16) - 1
_WIDER_BITS = (31, 20)


def _holds(ring: Any, exponent: int) -> bool:
    try:
        ring.gen() ** exponent
    except OverflowError:
        return False
    return True


def largest_exponent(ring: Any) -> int:
    """Return that of one of Singular's rings. It depends on the number of generators."""
    wider = ((1 << bits) - 1 for bits in _WIDER_BITS)
    return next((exponent for exponent in wider if _holds(ring, exponent)), ALWAYS_HELD)


def holds_exponent(ring: Any, exponent: int) -> bool:
    if exponent <= ALWAYS_HELD or not is_singular(ring):
        return True
    return exponent <= largest_exponent(ring)


def overflow(purpose: str, limit: int = ALWAYS_HELD) -> OverflowError:
    return OverflowError(
        f"{purpose} needs exponents beyond {limit}, the limit of Singular's polynomials; "
        "give a high power a name, or keep a long result in a ring of its own, as in K['t']['x, y']"
    )


def require_exponent(ring: Any, exponent: int, purpose: str) -> None:
    if not holds_exponent(ring, exponent):
        raise overflow(purpose, largest_exponent(ring))


def is_sages_overflow(error: OverflowError) -> bool:
    return str(error).lower().startswith("exponent overflow")


def into_ring(ring: Any, value: Any) -> Any:
    """Return ``ring(value)``."""
    source = parent(value)
    if source is not ring and is_singular(source):
        require_exponent(ring, max(value.degrees(), default=0), "the ring of this call")
    return ring(value)


def composed(polynomial: Any, values: Sequence[Any]) -> Any:
    """Return the polynomial at these values, which lie in one polynomial ring."""
    ring = values[0].parent()
    if is_singular(ring) and polynomial:
        # For each generator of the ring, its degree in each value.
        for degrees in zip(*(value.degrees() for value in values)):
            if sum(map(mul, degrees, polynomial.degrees())) > ALWAYS_HELD:
                highest = max(sum(map(mul, degrees, monomial)) for monomial in polynomial.exponents())
                require_exponent(ring, highest, "a substitution")
    return ring(polynomial(*values))
