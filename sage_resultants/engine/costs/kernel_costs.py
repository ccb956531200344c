"""The kernel's time on one recent x86 core, to a factor of about 2. A plan corrects it by a sample."""

from math import inf, sqrt

from ...host.compiled import native
from ..shapes.extensions import degree_needed, small_field_order
from ..shapes.integral import CALL_PRODUCTS, IntegralSystem
from . import cutoffs
from .results import TERM_BYTES, Cost, result_cost

# A multiply-add in a large matrix: in doubles, modulo a word, and for each square of the number of words.
_VECTOR_SECONDS, _WORD_SECONDS, _LIMB_SECONDS = 4.5e-11, 4.2e-10, 8e-10
_SMALL_PRODUCTS = 2e4  # up to here, pivots and short rows take the larger part
_SAVED_SHARE = 0.8  # of what extrapolation saves in theory; it waits for memory more than the rest does
_SWEEP_SECONDS = 2.5e-8  # to move one value through the sweeps along one axis
_KARATSUBA_LENGTH = 1536
_TRANSFORM_SECONDS = 1.3e-9  # the unit of ``_transform_seconds``
_TYPICAL_PRIME = 1 << 24
_GARNER_SECONDS = 7e-10  # for each value, and each square of the number of primes
_JOIN_SECONDS = 1e-6  # for each value and each piece, in Python


def product_seconds(modulus: int, degree: int) -> float:
    """Return the time of a multiply-add in an extension of this degree."""
    if modulus == 2 and degree > 1:
        return _LIMB_SECONDS * ((degree + 63) // 64) ** 2
    limbs = (modulus.bit_length() + 63) // 64
    is_vector = not modulus >> native.VECTOR_MODULUS_BITS
    unit = _VECTOR_SECONDS if is_vector else _WORD_SECONDS if limbs == 1 else _LIMB_SECONDS * limbs**2
    return unit * degree**2 * (2 if degree > 4 and is_vector else 1)


def _transform_seconds(modulus: int, degree: int) -> float:
    """Return the time for each coefficient of a long product."""
    limbs, primes = (modulus.bit_length() + 63) // 64, 2 * modulus.bit_length() // 48 + 1
    return (2 * degree - 1) * (primes * (6 + limbs) + 6 + 2 * limbs**2) * _TRANSFORM_SECONDS


def _substitution_seconds(system: IntegralSystem, modulus: int, degree: int) -> float:
    if system.support is None:
        return 0.0
    places = sum(system.shape.dense_terms)
    seconds = system.support.monomials * (places + 50) * product_seconds(modulus, degree)
    if len(system.support.lengths) == 1:
        return min(seconds, 1.5 * places * _transform_seconds(modulus, degree))
    return seconds


def evaluation_seconds(
    system: IntegralSystem, modulus: int, use_lanes: bool, degree: int = 0, line: float = 0
) -> float:
    """Return the time for one point. ``degree`` and ``line`` replace the system's own extension, and the
    length of its grid's lines."""
    products = system.plan.products
    smallness = min(sqrt(_SMALL_PRODUCTS / products), 1)
    overhead = 2.5 if len(system.shape.degrees) == 2 else 1 + 1.5 * smallness
    if not use_lanes and 2 < modulus < 1 << native.VECTOR_MODULUS_BITS:
        overhead *= 1 + 4 * smallness
    if degree <= system.degree:
        products -= _SAVED_SHARE * system.extrapolation(modulus, use_lanes, line).saved_products
    degree = degree or system.degree
    resultant = (products + CALL_PRODUCTS) * overhead * product_seconds(modulus, degree)
    return resultant + _substitution_seconds(system, modulus, degree)


def interpolation_seconds(system: IntegralSystem, modulus: int, degree: int = 0) -> float:
    if system.support is None:
        return 0.0
    lengths, degree = system.support.lengths, degree or system.degree
    each = len(lengths) * degree * _SWEEP_SECONDS
    for n in lengths:
        products = 2.5 * n * min(_KARATSUBA_LENGTH / n, 1) ** 0.415 / len(lengths)
        each += min(products * product_seconds(modulus, degree), 9 * _transform_seconds(modulus, degree))
    return system.support.size * each


def remaindering_seconds(width: int, primes: int, piece_primes: int) -> float:
    pieces = primes / piece_primes
    joining = pieces * _JOIN_SECONDS * (1 + piece_primes / 20) * pieces**0.3 if pieces > 1 else 0
    return width * (primes * (min(primes, piece_primes) + 15) * _GARNER_SECONDS + joining)


def suits_lanes(system: IntegralSystem) -> bool:
    return system.plan.memory(8 * system.degree * native.lanes(), 1) <= cutoffs.LANES_BYTES


def kernel_cost(system: IntegralSystem, modulus: int) -> Cost:
    """Return that of the kernel on one thread, with the memory of the result alone."""
    support, degree = system.support, system.degree
    if support and (support.size >> 31 or sum(support.lengths) * support.top >> 44):
        return Cost(inf, TERM_BYTES * float(min(support.size, 10**200)))
    bits = modulus.bit_length() if modulus else system.bound_in_bits() + 1
    if modulus and support and (order := small_field_order(modulus, system.polynomial)):
        degree *= degree_needed(order, support)
    primes, prime = (1, modulus) if modulus else (bits / 24 + 1, _TYPICAL_PRIME)
    seconds = system.points() * evaluation_seconds(system, prime, True, degree)
    seconds += interpolation_seconds(system, prime, degree)
    result = result_cost(system.points(), system.degree, bits)
    return Cost(primes * seconds + result.seconds, result.memory)
