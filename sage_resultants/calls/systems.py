"""From the polynomials of a call to a checked :class:`System`."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress
from operator import add, itemgetter
from typing import Any

from ..host.basics import parent
from ..model import Exponents, Home, Ring, System, Tower, tower_of
from .arguments import checked_degrees, positions_of
from .conversion import converted

_NUMBERS = ("one", "two", "three", "four", "five")


def home_of(ring: Ring, positions: Sequence[int]) -> Home:
    """Return where a result lies once the generators at these positions are eliminated."""
    tower = tower_of(ring)
    if tower.base is None:
        raise TypeError(f"{ring} is a quotient ring; lift the polynomials to a polynomial ring")
    if len(positions) == tower.count - tower.base.count:
        return Home(tower.base, tuple(range(tower.base.count)))
    return Home(tower, tuple(k for k in range(tower.count) if k not in positions))


def variables_first(tower: Tower, positions: Sequence[int]) -> list[int]:
    """Return the tower's generators in the order of a system's exponents."""
    return [*positions, *(k for k in range(tower.count) if k not in positions)]


def _wrong_count(count: int, names: Sequence[str], ring: Ring) -> ValueError:
    n = len(names)
    advice = f"pass {n} homogeneous or {n + 1} affine polynomials" if n else "pass one polynomial"
    if count > 1 and count - 1 <= ring.ngens():
        advice += f", or name the {count - 1} to eliminate in variables="
    listing = f" ({', '.join(names)})" if n else ""
    return ValueError(f"polynomials has {count} entries for {n} variables{listing}; {advice}")


def _checked_degree(
    i: int, present: set[int], formal: int | None, names: Sequence[str], is_affine: bool
) -> int:
    """Return the degree of polynomial i, whose terms have the degrees that are present."""
    actual, n = max(present, default=0), len(names)
    degree = actual if formal is None else formal
    if degree < actual:
        raise ValueError(
            f"degrees[{i}] is {degree}, but polynomials[{i}] has degree {actual} in "
            f"{', '.join(names)}; a formal degree cannot be below the actual one"
        )
    if not is_affine and len(present) > 1:
        fewer = _NUMBERS[n - 2] if n - 2 < len(_NUMBERS) else n - 1
        advice = f"to eliminate {fewer} of them, pass variables=" if n > 1 else "add a second polynomial"
        raise ValueError(
            f"polynomials[{i}] is not homogeneous in {', '.join(names)} "
            f"(degrees {min(present)} and {actual}); {advice}"
        )
    if not is_affine and present and degree > actual:
        raise ValueError(
            f"degrees[{i}] is {degree}, but polynomials[{i}] is a form of degree {actual}; only zero "
            "and the polynomials of an affine system can have a higher formal degree"
        )
    return degree


def _homogenised(monomials: list[Exponents], missing: list[int], n: int, width: int) -> list[Exponents]:
    """Put the missing degrees after the exponents of the n variables."""
    longer, order = map(add, monomials, zip(missing)), [*range(n), width, *range(n, width)]
    return list(longer if width == n else map(itemgetter(*order), longer))


def require_degrees(system: System) -> None:
    """Refuse a zero polynomial, for a result that depends on its degree."""
    for i, form in enumerate(system.exponents):
        if not form:
            raise ValueError(f"polynomials[{i}] is zero, so it has no degree of its own; pass degrees=")


def _place_zero_forms(system: System, keeps_forms: bool) -> None:
    if not keeps_forms:  # next to a constant, the formal value would be 0^0
        system.exponents = system.coefficients = [[] for _ in system.degrees]
    system.degrees = tuple(d if form else d or 1 for d, form in zip(system.degrees, system.exponents))
    if 0 in system.degrees:
        require_degrees(system)


def read_system(
    ring: Ring, polynomials: Sequence[Any], variables: Any, degrees: Any, keeps_forms: bool = False
) -> System:
    """Return the system, with its home.

    A zero polynomial without a formal degree gets the degree 1, and makes all the others zero too, unless
    ``keeps_forms`` is set.
    """
    tower, positions = tower_of(ring), positions_of(ring, variables)
    home, n, count = home_of(ring, positions), len(positions), len(polynomials)
    names = [tower.names[k] for k in positions]
    if not count or not n <= count <= n + 1:
        raise _wrong_count(count, names, ring)
    formal = [None] * count if degrees is None else checked_degrees(degrees, count)
    system, is_affine = System(tower.scalars, (), [], [], tower.count - n, home), count > n
    for i, f in enumerate(polynomials):
        monomials, scalars = tower.terms(f if parent(f) is ring else converted(tower, f, i))
        if variables is not None and positions != list(range(n)):
            monomials = list(map(itemgetter(*variables_first(tower, positions)), monomials))
        totals = list(map(sum, map(itemgetter(slice(n)), monomials) if system.parameters else monomials))
        degree = totals[0] if totals else 0
        if is_affine or degrees is not None or totals.count(degree) < len(totals):
            # An inexact zero such as O(5^3) has no say in the degree.
            degree = _checked_degree(i, set(compress(totals, scalars)), formal[i], names, is_affine)
            if is_affine:
                monomials = _homogenised(monomials, [degree - total for total in totals], n, tower.count)
            kept = [total <= degree if is_affine else total == degree for total in totals]
            monomials, scalars = list(compress(monomials, kept)), list(compress(scalars, kept))
        system.degrees += (degree,)
        system.exponents.append(monomials)
        system.coefficients.append(scalars)
    if degrees is None and not all(system.exponents):
        _place_zero_forms(system, keeps_forms)
    return system
