"""Seconds and bytes, and those of making a result."""

from __future__ import annotations

from math import exp, inf, lgamma, log
from typing import NamedTuple

from ...host.basics import QQ, ZZ
from ...model import Element, System

_TERM_SECONDS = 1.5e-6  # to turn a value into a term of the result
_EXTENSION_TERMS = 4  # as long as so many more, if the value lies in an extension
_BIT_SECONDS = 1e-9
TERM_BYTES = 160  # of a term of the result, with the arrays that it comes from
_TERM_PRODUCT_SECONDS = 3e-8  # to multiply two terms in Singular, and add the product
LARGEST_LOG = 600  # keeps the floats finite


class Cost(NamedTuple):
    seconds: float
    memory: float


IMPOSSIBLE = Cost(inf, inf)


def result_cost(terms: int, degree: int, bits: float) -> Cost:
    """Return that of turning the kernel's integers, so many to a term, into Sage's polynomial."""
    seconds = _TERM_SECONDS * (1 + _EXTENSION_TERMS * (degree > 1)) + degree * bits * _BIT_SECONDS
    return Cost(terms * seconds, terms * (TERM_BYTES + degree * (40 + bits / 3)))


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
    return int(exp(log_terms)) * (TERM_BYTES + bits // 2)
