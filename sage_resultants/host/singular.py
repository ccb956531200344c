"""The rings in which Singular computes, and those that it refuses."""

from functools import lru_cache
from typing import Any

from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular

from .basics import QQ, ZZ, PolynomialRing, abc

SINGULAR_PRIMES = 1 << 29  # its fields, and so its division, gcds and factors, end here
PLAIN_ORDERS = ("degrevlex", "deglex", "lex")


def is_singular(ring: Any) -> bool:
    return isinstance(ring, MPolynomialRing_libsingular)


def suits_singular(ring: Any) -> bool:
    return is_singular(ring) and ring.characteristic() < SINGULAR_PRIMES


def is_plain_field(ring: Any) -> bool:
    return ring is QQ or (isinstance(ring, FiniteField_prime_modn) and ring.order() < SINGULAR_PRIMES)


def expansion_scalars(ring: Any) -> Any:
    """Return the field in which Singular multiplies quickly for these scalars, or None."""
    if ring is ZZ:
        return QQ  # Singular keeps small rationals in a word, and every integer in GMP
    is_small = isinstance(ring, abc.IntegerModRing) and ring.order() < SINGULAR_PRIMES
    return ring if is_small and ring.order().is_prime() else None


@lru_cache(maxsize=32)  # each new ring of Singular's proves its characteristic prime
def ring_over(field: Any, count: int, order: Any = "degrevlex") -> Any:
    is_refused = field.characteristic() > SINGULAR_PRIMES and not field.is_prime_field()
    return PolynomialRing(
        field, count, "v", order=order, **({"implementation": "generic"} if is_refused else {})
    )


def ring_for_bases(field: Any, count: int, order: Any = "degrevlex") -> Any:
    """Return a ring over the field, or over a copy of it that its elements convert to."""
    if field.characteristic() < SINGULAR_PRIMES:
        return PolynomialRing(field, count, "v", order=order)
    if field.is_prime_field():  # as a ring, Singular takes any modulus, though not in SageMath 9.5
        ring = PolynomialRing(IntegerModRing(field.characteristic()), count, "v", order=order)
        if is_singular(ring):
            return ring
    return PolynomialRing(field, count, "v", order=order, implementation="generic")


def ring_of_unknowns(field: Any, n: int) -> Any:
    """Singular's rings prove a large characteristic prime again, which can take longer than solving."""
    options = {"implementation": "generic"} if field.characteristic() > SINGULAR_PRIMES else {}
    return PolynomialRing(field, n, "x", **options)
