"""The cost model for systems with parameters: seconds and bytes for each of the two routes.

The constants are rough, as the routes' costs differ by orders of magnitude on most inputs.
benchmarks/cutoffs.py times both routes near where they meet, beside what this model predicts.
"""

from __future__ import annotations

from math import comb, exp, inf, lgamma, log, pi, prod
from operator import mul
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._system import System
from .._types import Element
from .extensions import degree_needed
from .integral import IntegralSystem
from .modular import small_field_order
from .shape import Shape

_PRODUCT_SECONDS = 8e-11  # a multiply-add modulo a small prime, in vector lanes
_WORD_PRODUCTS = 8  # of those for one modulo a word
_TERM_SECONDS = 1.5e-6  # to turn a value into a term of the result
_TERM_BYTES = 160  # of a term of the result, with the arrays that it comes from
_TERM_PRODUCT_SECONDS = 3e-8  # to multiply two terms in Singular, and add the product
_PYTHON_SECONDS = 1.5e-6  # for an entry of a matrix, or a product of polynomials
_SETUP_SECONDS = 1e-3  # for the rings that an expansion needs
_LARGEST_LOG = 600  # keeps the floats finite


class Cost(NamedTuple):
    seconds: float
    memory: float


IMPOSSIBLE = Cost(inf, inf)


def interpolation_cost(system: IntegralSystem, modulus: int) -> Cost:
    support = system.support
    assert support is not None
    if support.size >> 31 or sum(support.lengths) * support.top >> 44:
        return Cost(inf, _TERM_BYTES * float(min(support.size, 10**200)))
    bits = modulus.bit_length() if modulus else system.bound_in_bits() + 1
    if not modulus:
        per_product = bits / 24 + 1
    elif order := small_field_order(modulus, system.polynomial):
        per_product = degree_needed(order, support) ** 2 * (1 if bits <= 26 else _WORD_PRODUCTS)
    else:
        per_product = _WORD_PRODUCTS * (bits // 64 + 1) ** 2
    if modulus == 2:
        per_product = min(per_product, 2 * _WORD_PRODUCTS / system.degree**2 * (system.degree // 64 + 1) ** 2)
    substitution = support.monomials * (sum(system.shape.dense_terms) + 50) * support.size * system.degree**2
    seconds = (
        system.products() + substitution
    ) * per_product * _PRODUCT_SECONDS + _TERM_SECONDS * support.size
    return Cost(seconds, support.size * (_TERM_BYTES + system.degree * (40 + bits / 3)))


def kernel_seconds(system: IntegralSystem, modulus: int) -> float:
    """Return the time for a system without parameters."""
    bits = modulus.bit_length()
    per_product = _WORD_PRODUCTS * (bits // 64 + 1) ** 2 if bits > 26 else 1
    return (
        system.products() * (per_product if modulus else system.bound_in_bits() / 24 + 1) * _PRODUCT_SECONDS
    )


def term_products_in(seconds: float) -> float:
    return seconds / _TERM_PRODUCT_SECONDS


def seconds_for_term_products(count: int) -> float:
    return count * _TERM_PRODUCT_SECONDS


def _log_multisets(kinds: int, size: int) -> float:
    return lgamma(kinds + size) - lgamma(size + 1) - lgamma(kinds) if size < 1e12 else kinds * log(size)


def _variance(values: tuple[int, ...]) -> float:
    return sum(map(mul, values, values)) / len(values) - (sum(values) / len(values)) ** 2


def generic_terms(system: System, shape: Shape) -> float:
    """Estimate the number of terms of the resultant if the parameters' monomials were independent.

    These are the products of D / d_i monomials from each form. Where a monomial belongs to one term
    only, the variables' weights must also add up, as they do with the density of a normal law.
    """
    n, total = len(system.degrees), 0.0
    variances = [0.0] * (n - 1)
    for monomials, weight in zip(system.exponents, shape.weights):
        kinds = len({monomial[n:] for monomial in monomials})
        total += _log_multisets(kinds, weight)
        if 2 * kinds > len(monomials) and weight < 1e12:
            for j, column in zip(range(n - 1), zip(*monomials)):
                variances[j] += weight * (1 + weight / kinds) * _variance(column)
    total -= sum(log(max(2 * pi * variance, 1)) for variance in variances) / 2
    return exp(min(max(total, 0), _LARGEST_LOG))


def expansion_cost(system: System, shape: Shape, terms: float, dimension: int, size: int) -> Cost:
    """Return the cost of a matrix of this size, for so many terms in so many independent parameters.

    Minors of k rows are taken to have the share (k / size)^dimension of the terms, or the root
    terms^(k / size) if that is more. Sparse rows leave fewer minors than dense ones.
    """
    n = len(system.degrees)
    if size > 400:
        return Cost(inf, _TERM_BYTES * terms)
    places = [len({monomial[:n] for monomial in form}) for form in system.exponents]
    entry_terms = max(len(form) / count for form, count in zip(system.exponents, places))
    width = min(size, shape.core_size() + max(places) * (n > 2) + 1, sum(places) * (n - 1))
    if n > 2 and size > shape.matrix_size():  # a band, as in Macaulay's matrix
        width = max(width, size // 2)
    products = largest = 0.0
    for k in range(1, size + 1):
        minors = comb(width, min(k, size - k, width // 2))
        minor_terms = max(terms * (k / size) ** dimension, terms ** (k / size))
        products += (
            minors * min(k, width) * (_PYTHON_SECONDS + entry_terms * minor_terms * _TERM_PRODUCT_SECONDS)
        )
        largest = max(largest, minors * minor_terms)
    entries = size**2 + prod(min(count * d, 1000) for count, d in zip(places, system.degrees)) ** 0.5 * n
    return Cost(_SETUP_SECONDS + entries * _PYTHON_SECONDS + products, _TERM_BYTES * max(terms, largest / 10))


def product_memory(system: System, powers: list[tuple[Element, int]]) -> float:
    """Estimate the bytes of a product of powers of polynomials in the system's parameters."""
    bits, log_terms, degrees = 0, 0.0, [0] * system.parameters
    for value, power in powers:
        monomials, scalars = system.value_tower().terms(value)
        if system.scalars in (ZZ, QQ):
            bits += int(sum(QQ(scalar).height() for scalar in scalars) - 1).bit_length() * power
        log_terms += _log_multisets(len(monomials), power) if len(monomials) > 1 else 0
        degrees = [d + power * (max(column) - min(column)) for d, column in zip(degrees, zip(*monomials))]
    log_terms = min(log_terms, sum(log(degree + 1) for degree in degrees), _LARGEST_LOG)
    return int(exp(log_terms)) * (_TERM_BYTES + bits // 2)
