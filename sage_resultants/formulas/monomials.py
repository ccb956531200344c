"""Monomials, as tuples of exponents."""

from collections.abc import Sequence
from functools import lru_cache
from math import comb
from operator import le

from ..model import Exponents


@lru_cache(maxsize=256)
def monomials(variables: int, degree: int) -> tuple[Exponents, ...]:
    """Return the monomials of a degree, in decreasing lexicographic order."""
    if degree < 0 or variables == 1:
        return ((degree,),) if degree >= 0 else ()
    return tuple(
        (first, *rest) for first in range(degree, -1, -1) for rest in monomials(variables - 1, degree - first)
    )


def count_monomials(variables: int, degree: int) -> int:
    return comb(degree + variables - 1, variables - 1) if degree >= 0 else 0


def critical_degree(degrees: Sequence[int]) -> int:
    """Return t_n, the degree of the Bezoutian."""
    return sum(degrees) - len(degrees)


def unit(place: int, variables: int) -> Exponents:
    """Return one of the variables."""
    return (0,) * place + (1,) + (0,) * (variables - place - 1)


def times_variable(monomial: Exponents, place: int, power: int = 1) -> Exponents:
    return (*monomial[:place], monomial[place] + power, *monomial[place + 1 :])


def divides(monomial: Exponents, multiple: Exponents) -> bool:
    return all(map(le, monomial, multiple))
