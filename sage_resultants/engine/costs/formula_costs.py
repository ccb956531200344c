"""How long a named algorithm takes on Sage's own arithmetic, to the order of magnitude.

These estimates refuse hopeless jobs, and choose between interpolation and polynomial arithmetic.
"""

from __future__ import annotations

from math import log2, prod

from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField

from ...formulas.determinants import LINBOX_PRIMES
from ...formulas.hybrid_matrix import smallest_degree
from ...formulas.monomials import critical_degree
from ...formulas.resultant_complex import ranks
from ...formulas.sizes import matrix_size
from ...host.units import seconds_in_words
from ...model.options import Options
from ...model.system import System
from ..shapes.shape import shape_of
from . import expansion_costs

_PATIENCE_SECONDS = 3600
_CALL_SECONDS = 1e-3  # for the rings and matrices of one small system
_BLAS_SECONDS = 1e-10  # a multiply-add in LinBox
_PARI_SECONDS = 2e-9  # one in PARI, for each square of a word of the modulus
_OBJECT_SECONDS = 2e-7  # one of Sage's elements that have the size of a word
_NUMBER_SECONDS = 3e-6  # one of number field elements, and the like
_TERM_SECONDS = 3e-8  # a product of two terms in Singular
_CHARPOLY_DETERMINANTS = 30  # a characteristic polynomial takes about as long as so many


def _bounded(size: float) -> float:
    return float(min(size, 10**30))


def _has_blas(system: System) -> bool:
    """Return whether Sage has a library for these matrices: LinBox, or M4RI and M4RIE."""
    ring = system.scalars
    if isinstance(ring, FiniteField) and ring.characteristic() == 2:
        return ring.degree() <= 16
    return isinstance(ring, abc.IntegerModRing) and ring.order() < LINBOX_PRIMES


def entry_bytes(system: System) -> int:
    """Return the memory for an entry of a matrix, with the copies that elimination makes."""
    return 32 if _has_blas(system) and not system.parameters else 100


def _bits(system: System) -> float:
    """Return the length of the resultant's scalars."""
    if system.scalars is ZZ:
        norms = [log2(int(sum(map(abs, form))) + 1) for form in system.coefficients]
        return sum(_bounded(weight) * norm for weight, norm in zip(system.weights(), norms))
    return int(system.scalars.characteristic()).bit_length() or 8 * _bounded(sum(system.weights()))


def _object_seconds(system: System) -> float:
    is_plain = system.scalars is ZZ or isinstance(system.scalars, abc.IntegerModRing)
    degree = system.scalars.absolute_degree() if isinstance(system.scalars, NumberField) else 1
    unit = _OBJECT_SECONDS if is_plain else _NUMBER_SECONDS * int(degree)
    return unit * (1 + (_bits(system) / 2000) ** 1.5)


def _determinant_seconds(system: System, size: int) -> float:
    if system.scalars is ZZ or _has_blas(system):
        unit = _BLAS_SECONDS * (1 + _bits(system) / 20)
    elif isinstance(system.scalars, abc.IntegerModRing):
        unit = _PARI_SECONDS * (1 + _bits(system) // 64) ** 2
    else:
        unit = _object_seconds(system)
    return unit * _bounded(size) ** 3 / 3


def _trace_products(system: System) -> float:
    """Return the products of Newton's recurrence, or for many linear forms those of the minors."""
    return _bounded(
        max(prod((w + 1) * (w + 2) // 2 for w in system.weights()), 5 ** len(system.degrees) // 4)
    )


def expands_bezoutian(degrees: tuple[int, ...], t: int) -> bool:
    return t <= critical_degree(degrees) and set(degrees) != {1}


def _algebra_dimension(system: System) -> int:
    return prod(system.degrees) // max(system.degrees)


def _t_of(system: System, options: Options) -> int:
    if options.algorithm == "macaulay":
        return critical_degree(system.degrees) + 1
    return smallest_degree(system.degrees) if options.t is None else options.t


def largest_matrix(system: System, options: Options) -> int:
    if options.algorithm in ("trace", "poisson"):
        return 0 if options.algorithm == "trace" else _algebra_dimension(system)
    t = _t_of(system, options)
    return max(ranks(system.degrees, t)) if options.algorithm == "complex" else matrix_size(system.degrees, t)


def numeric_seconds(system: System, options: Options) -> float:
    """Return the time with a number in the place of each parameter."""
    degrees, t = system.degrees, _t_of(system, options)
    if options.algorithm == "trace":
        return _CALL_SECONDS + 4 * _trace_products(system) * _object_seconds(system)
    if options.algorithm == "poisson":
        size = _algebra_dimension(system)
        steps = _determinant_seconds(system, size) * 10 * len(degrees) ** 2
        return _CALL_SECONDS * sum(degrees) + steps + _bounded(size) ** 2 * _object_seconds(system) * 10
    sizes = ranks(degrees, t) if options.algorithm == "complex" else [matrix_size(degrees, t)]
    bezoutian = _bounded(shape_of(degrees).products) * _TERM_SECONDS * expands_bezoutian(degrees, t)
    return _CALL_SECONDS + bezoutian + 2 * sum(_determinant_seconds(system, size) for size in sizes)


def perturbation_seconds(system: System, t: int) -> float:
    size = matrix_size(system.degrees, t)
    if t > critical_degree(system.degrees):
        if (
            _has_blas(system) and system.scalars.characteristic() == 2
        ):  # M4RI has no characteristic polynomial
            return _bounded(size) ** 3 * (
                _PARI_SECONDS if system.scalars.is_prime_field() else _OBJECT_SECONDS
            )
        return _CHARPOLY_DETERMINANTS * _determinant_seconds(system, size)
    return _bounded(size) ** 5 * _object_seconds(system) / 100


def symbolic_seconds(system: System, options: Options, points: float) -> float:
    """Return the time on polynomials in the parameters, for a resultant within a box of so many points."""
    shape = shape_of(system.degrees)
    terms = min(points, expansion_costs.generic_terms(system, shape, system.parameters))
    if options.algorithm == "trace":
        return numeric_seconds(system, options) + _trace_products(system) * terms * _TERM_SECONDS / 2
    if options.algorithm == "poisson":  # each step takes a gcd
        return _bounded(_algebra_dimension(system) + len(system.degrees)) ** 3 * _bounded(terms) ** 1.5 * 1e-6
    size = matrix_size(system.degrees, _t_of(system, options))
    return expansion_costs.expansion_cost(system, shape, terms, system.parameters, size).seconds


def require_patience(seconds: float, system: System, options: Options) -> None:
    """Refuse a named algorithm that would take hours."""
    if options.algorithm is not None and seconds > _PATIENCE_SECONDS and not options.is_plan:
        raise ValueError(
            f"algorithm={options.algorithm!r} would take {seconds_in_words(seconds)} for the degrees "
            f"{', '.join(map(str, system.degrees))} with these coefficients; use algorithm=None, "
            "which takes the fastest way"
        )
