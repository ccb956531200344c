"""The cost of an expansion by minors: from the degrees and the numbers of terms."""

from __future__ import annotations

from math import comb, exp, inf, log, log2, pi, sqrt
from operator import mul

from ...host.basics import QQ, ZZ, abc
from ...host.compiled import native
from ...host.singular import expansion_scalars
from ...model import Element, System, descended, sage_bytes
from ..shapes.minors import is_determinant
from ..shapes.shape import DenseShape
from . import cutoffs
from .results import LARGEST_LOG, Cost, log_multisets

_SETUP_SECONDS = 1e-3  # for the rings that an expansion needs
_PYTHON_SECONDS = 2e-6  # for an entry of a matrix, or a product of polynomials
_PACKED_SECONDS, _PACKED_DOUBLING_BITS = 9e-9, 200  # to multiply two terms in the kernel, and add the product
_PAIR_SECONDS, _PACKED_BYTES = 3.5e-6, 16  # Python's share of a product of its polynomials; a short term
BUILDING_SECONDS = 8e-7  # for each term, from the kernel to Sage
_PRODUCT_SECONDS = 5e-8  # to multiply two terms in Singular, and add the product
_CACHED_TERMS, _MEMORY_SLOWDOWN = 2e4, 10  # in longer lists of terms, each step misses the caches
_CONVERSION_SECONDS, _CONVERSION_BYTES, _EXPONENT_SECONDS = 2e-6, 350, 6e-8  # for each term, from QQ to ZZ
_TERM_BYTES, _EXPONENT_BYTES = 230, 5  # with the minors that the term comes from
_BINARY_SHARE = 0.4  # of the monomials that the weights allow, in the generic resultant of two forms
_LARGEST_SIZE, _ENTRY_BYTES = 400, 100


def packed_bits(system: System) -> float | None:
    """Return a bound for the integers' bits in an expansion, or None if they do not suit the kernel."""
    system = descended(system) or system
    ring = system.scalars
    if native is None or not (ring is ZZ or ring is QQ or isinstance(ring, abc.IntegerModRing)):
        return None
    modulus = int(ring.characteristic())
    if modulus and expansion_scalars(ring) is not None:
        return modulus.bit_length()

    def size(c: Element) -> int:
        return min(int(c), modulus - int(c)) if modulus else int(abs(c.numerator()) * c.denominator())

    norms = (log2(sum(map(size, form)) + 1) for form in system.coefficients)
    bits = sum(min(weight, 10**30) * norm for weight, norm in zip(system.weights(), norms))
    return bits if bits <= cutoffs.PACKED_BITS else None


def _variance(values: tuple[int, ...]) -> float:
    return sum(map(mul, values, values)) / len(values) - (sum(values) / len(values)) ** 2


def generic_terms(system: System, shape: DenseShape, dimension: int) -> float:
    """Estimate the number of terms of the resultant if the parameters' monomials were independent.

    These are the products of D / d_i monomials from each form. The variables' weights must also add
    up, as they do with the density of a normal law. That counts in full for each grading that it
    gives the result, and by half otherwise, as it then only cuts off the corners.
    """
    n, total, freedom = len(system.degrees), 0.0, 0
    variances = [0.0] * (n - 1)
    for monomials, weight in zip(system.exponents, shape.weights):
        kinds = len({monomial[n:] for monomial in monomials})
        total, freedom = total + log_multisets(kinds, weight), freedom + kinds - 1
        if 2 * kinds > len(monomials) and weight < 1e12:
            for j, column in zip(range(n - 1), zip(*monomials)):
                variances[j] += weight * (1 + weight / kinds) * _variance(column)
    graded = min(max(freedom - dimension, 0) / (n - 1), 1)
    total -= sum(log(max(2 * pi * variance, 1)) for variance in variances) * (0.15 + 0.35 * graded)
    return exp(min(max(total, 0), LARGEST_LOG)) * (_BINARY_SHARE if n == 2 else 1)


def minor_terms(terms: float, dimension: int, share: float) -> float:
    """Return the terms of a minor that has this share of the result's degree."""
    return max(terms * share**dimension, max(terms, 1) ** share)


def product_seconds(count: float, bits: float | None) -> float:
    """Return the time of a product of polynomials that takes so many products of terms.

    Here and below, ``bits`` is that of ``packed_bits``, and None stands for Singular.
    """
    if bits is not None:
        return _PAIR_SECONDS + count * _PACKED_SECONDS * (1 + (bits / _PACKED_DOUBLING_BITS) ** 1.5)
    return _PYTHON_SECONDS + count * _PRODUCT_SECONDS * min(1 + sqrt(count / _CACHED_TERMS), _MEMORY_SLOWDOWN)


def with_result(system: System, terms: float, seconds: float, largest: float, bits: float | None) -> Cost:
    """Return the whole cost, from the time of the products and the most terms in one row's minors."""
    seconds += _SETUP_SECONDS
    if bits is not None:
        own = _PACKED_BYTES + bits / 8 + system.parameters / 2
        memory = max(sage_bytes(terms, system.parameters, bits) + own * terms, own * largest / 5)
        return Cost(seconds + terms * BUILDING_SECONDS, memory)
    exponents = _EXPONENT_BYTES * system.parameters
    memory = (_TERM_BYTES + exponents) * max(terms, largest / 5)
    if system.scalars is not ZZ or (system.home and system.home.tower.scalars is QQ):
        return Cost(seconds, memory)
    seconds += terms * (_CONVERSION_SECONDS + _EXPONENT_SECONDS * system.parameters)
    return Cost(seconds, memory + terms * (_CONVERSION_BYTES + exponents))


def expansion_cost(
    system: System, shape: DenseShape, terms: float, dimension: int, size: int, bits: float | None = None
) -> Cost:
    """Return the cost of a matrix of this size, for so many terms in so many independent parameters.

    Sparse rows leave fewer minors than dense ones, and often far fewer than this counts.
    """
    n = len(system.degrees)
    if size > _LARGEST_SIZE:
        return Cost(inf, _TERM_BYTES * terms + _ENTRY_BYTES * float(min(size, 10**100)) ** 2)
    places = [len({monomial[:n] for monomial in form}) for form in system.exponents]
    entry_terms = max(len(form) / count for form, count in zip(system.exponents, places))
    if bits is not None:  # the Bezoutian's entries are longer than the forms' coefficients
        entry_terms = max(entry_terms, min(minor_terms(terms, dimension, 1 / size), size * entry_terms**2))
    width = min(size, shape.core_size() + max(places) * (n > 2) + 1, sum(places) * (n - 1))
    if n > 2 and size > shape.matrix_size():  # a band, as in Macaulay's matrix
        width = max(width, size // 2)
    log_bezoutian = sum(log(min(count * d, 1000)) for count, d in zip(places, system.degrees)) / 2
    entries = size**2 + n * exp(min(log_bezoutian, LARGEST_LOG)) * (
        bits is None or not is_determinant(system)
    )
    seconds, largest = entries * _PYTHON_SECONDS, 0.0
    for k in range(1, size + 1):
        minors, own = comb(width, min(k, size - k, width // 2)), minor_terms(terms, dimension, k / size)
        seconds += minors * min(k, width) * product_seconds(entry_terms * own / 2, bits)
        largest = max(largest, minors * own)
    return with_result(system, terms, seconds, largest, bits)
