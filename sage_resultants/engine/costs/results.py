"""Seconds and bytes: of the kernel's route, and of a result. expansion_costs.py has the other route.

benchmarks/cutoffs.py times both routes near where they meet, and benchmarks/jobs.py beside their plans.
"""

from __future__ import annotations

from math import exp, inf, lgamma, log
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...model.system import System
from ...model.types import Element
from ..shapes.extensions import degree_needed, small_field_order
from ..shapes.integral import IntegralSystem
from . import kernel_costs

_TYPICAL_PRIME = 1 << 24
_TERM_SECONDS = 1.5e-6  # to turn a value into a term of the result
_EXTENSION_TERMS = 4  # as long as so many more, if the value lies in an extension
_BIT_SECONDS = 1e-9
_TERM_BYTES = 160  # of a term of the result, with the arrays that it comes from
_TERM_PRODUCT_SECONDS = 3e-8  # to multiply two terms in Singular, and add the product
LARGEST_LOG = 600  # keeps the floats finite


class Cost(NamedTuple):
    seconds: float
    memory: float


IMPOSSIBLE = Cost(inf, inf)


def result_cost(terms: int, degree: int, bits: float) -> Cost:
    """Return that of turning the kernel's integers, so many to a term, into Sage's polynomial."""
    seconds = _TERM_SECONDS * (1 + _EXTENSION_TERMS * (degree > 1)) + degree * bits * _BIT_SECONDS
    return Cost(terms * seconds, terms * (_TERM_BYTES + degree * (40 + bits / 3)))


def kernel_cost(system: IntegralSystem, modulus: int) -> Cost:
    """Return that of the kernel on one thread, with the memory of the result alone."""
    support, degree = system.support, system.degree
    if support and (support.size >> 31 or sum(support.lengths) * support.top >> 44):
        return Cost(inf, _TERM_BYTES * float(min(support.size, 10**200)))
    bits = modulus.bit_length() if modulus else system.bound_in_bits() + 1
    if modulus and support and (order := small_field_order(modulus, system.polynomial)):
        degree *= degree_needed(order, support)
    primes, prime = (1, modulus) if modulus else (bits / 24 + 1, _TYPICAL_PRIME)
    seconds = system.points() * kernel_costs.evaluation_seconds(system, prime, True, degree)
    seconds += kernel_costs.interpolation_seconds(system, prime, degree)
    result = result_cost(system.points(), system.degree, bits)
    return Cost(primes * seconds + result.seconds, result.memory)


def term_products_in(seconds: float) -> float:
    return seconds / _TERM_PRODUCT_SECONDS


def seconds_for_term_products(count: int) -> float:
    return count * _TERM_PRODUCT_SECONDS


def log_multisets(kinds: int, size: int) -> float:
    return lgamma(kinds + size) - lgamma(size + 1) - lgamma(kinds) if size < 1e12 else kinds * log(size)


def product_memory(system: System, powers: list[tuple[Element, int]]) -> float:
    """Estimate the bytes of a product of powers of polynomials in the system's parameters."""
    bits, log_terms, degrees = 0, 0.0, [0] * system.parameters
    for value, power in powers:
        monomials, scalars = system.value_tower().terms(value)
        if system.scalars in (ZZ, QQ):
            bits += int(sum(QQ(scalar).height() for scalar in scalars) - 1).bit_length() * power
        log_terms += log_multisets(len(monomials), power) if len(monomials) > 1 else 0
        degrees = [d + power * (max(column) - min(column)) for d, column in zip(degrees, zip(*monomials))]
    log_terms = min(log_terms, sum(log(degree + 1) for degree in degrees), LARGEST_LOG)
    return int(exp(log_terms)) * (_TERM_BYTES + bits // 2)
