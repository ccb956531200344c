"""How long a named algorithm takes on Sage's own arithmetic, to the order of magnitude.

These estimates refuse hopeless jobs, and choose between interpolation and polynomial arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable
from math import log2, prod
from typing import NamedTuple

from sage.rings.number_field.number_field_base import NumberField

from ...formulas.determinants import LINBOX_PRIMES
from ...formulas.monomials import critical_degree
from ...formulas.sizes import matrix_size
from ...host.basics import ZZ, FiniteField, abc
from ...host.resources import require_memory
from ...host.units import seconds_in_words
from ...model import Options, System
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


def _expands_bezoutian(degrees: tuple[int, ...], t: int) -> bool:
    return t <= critical_degree(degrees) and set(degrees) != {1}


def require_matrices(system: System, t: int, rows: int) -> None:
    """Refuse matrices in degree t, of up to so many rows, that cannot fit in memory."""
    n = len(system.degrees)
    if _expands_bezoutian(system.degrees, t):
        require_memory(100 << n, f"the minors of a Bezoutian in {n} variables")
    require_memory(entry_bytes(system) * rows**2 + 100 * max(t, 1), f"Sage's matrices with {rows} rows")


class FormulaCost(NamedTuple):
    rows: int  # of the largest matrix
    seconds: float  # with a number in the place of each parameter
    symbolic_seconds: Callable[[float], float]  # on polynomials in the parameters, for so many terms


def of_matrices(system: System, t: int, sizes: list[int]) -> FormulaCost:
    """For determinants of these sizes in degree t, which must fit in memory."""
    require_matrices(system, t, max(sizes))
    shape = shape_of(system.degrees)
    bezoutian = _bounded(shape.products) * _TERM_SECONDS * _expands_bezoutian(system.degrees, t)
    determinants = 2 * sum(_determinant_seconds(system, size) for size in sizes)

    def expansion(terms: float) -> float:
        rows = matrix_size(system.degrees, t)
        return expansion_costs.expansion_cost(system, shape, terms, system.parameters, rows).seconds

    return FormulaCost(max(sizes), _CALL_SECONDS + bezoutian + determinants, expansion)


def of_poisson(system: System) -> FormulaCost:
    degrees = system.degrees
    rows = prod(degrees) // max(degrees)
    eliminations = _determinant_seconds(system, rows) * 10 * len(degrees) ** 2
    entries = _bounded(rows) ** 2 * _object_seconds(system) * 10
    gcds = _bounded(rows + len(degrees)) ** 3 * 1e-6
    seconds = _CALL_SECONDS * sum(degrees) + eliminations + entries
    return FormulaCost(rows, seconds, lambda terms: gcds * _bounded(terms) ** 1.5)


def of_traces(system: System) -> FormulaCost:
    recurrence = prod((w + 1) * (w + 2) // 2 for w in system.weights())
    products = _bounded(max(recurrence, 5 ** len(system.degrees) // 4))  # many linear forms have many minors
    seconds = _CALL_SECONDS + 4 * products * _object_seconds(system)
    return FormulaCost(0, seconds, lambda terms: seconds + products * terms * _TERM_SECONDS / 2)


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


def require_patience(seconds: float, system: System, options: Options) -> None:
    """Refuse a named algorithm that would take hours."""
    if options.algorithm is not None and seconds > _PATIENCE_SECONDS:
        raise ValueError(
            f"algorithm={options.algorithm!r} would take {seconds_in_words(seconds)} for the degrees "
            f"{', '.join(map(str, system.degrees))} with these coefficients; use algorithm=None, "
            "which takes the fastest way"
        )
