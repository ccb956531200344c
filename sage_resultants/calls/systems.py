"""From arguments to a checked :class:`System`, and from its resultant back to the user's ring."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress
from operator import add, itemgetter
from typing import Any

from sage.structure.element import parent

from ..model.system import System
from ..model.terms import Home
from ..model.tower import tower_of
from ..model.types import Element, Exponents, Ring, Terms
from .arguments import checked_degrees, converted, positions_of


class Problem:
    """A :class:`System`, with what is needed to bring its resultant back."""

    __slots__ = ("is_affine", "order", "system", "tower")

    def __init__(
        self, ring: Ring, polynomials: Sequence[Any], variables: Any, degrees: Any, keeps_forms: bool = False
    ) -> None:
        """A zero polynomial without a formal degree gets the degree 1, and makes all the others zero
        too, unless ``keeps_forms`` is set."""
        tower = self.tower = tower_of(ring)
        if tower.base is None:
            raise TypeError(f"{ring} is a quotient ring; lift the polynomials to a polynomial ring")
        n = tower.count - tower.base.count
        # The tower's generators, the variables first; None if they all are variables, in order.
        self.order: list[int] | None = None
        if variables is not None:
            chosen = positions_of(ring, variables)
            if chosen != list(range(n)):
                self.order = chosen + [i for i in range(tower.count) if i not in chosen]
            n = len(chosen)
        count = len(polynomials)
        if not count or not n <= count <= n + 1:
            raise ValueError(self._describe_wrong_count(count, n))

        exponents: list[list[Exponents]] = []
        coefficients = []
        for polynomial in polynomials:
            if parent(polynomial) is not ring:
                polynomial = converted(tower, polynomial, len(exponents))
            monomials, scalars = tower.terms(polynomial)
            exponents.append(monomials)
            coefficients.append(scalars)
        if self.order is not None and self.order != sorted(self.order):
            exponents = [list(map(itemgetter(*self.order), monomials)) for monomials in exponents]
        self.system = System(tower.scalars, (), exponents, coefficients, tower.count - n)
        self.is_affine = count > n
        self._make_homogeneous(n, None if degrees is None else checked_degrees(degrees, count))
        if degrees is None and not all(self.system.exponents):
            self._place_zero_forms(keeps_forms)
        if self.system.parameters:
            self.system.home = self.destination()

    def _make_homogeneous(self, n: int, formal: list[int] | None) -> None:
        system = self.system
        degrees: list[int] = []
        for monomials in system.exponents:
            totals = list(map(sum, map(itemgetter(slice(n)), monomials) if system.parameters else monomials))
            degree = totals[0] if totals else 0
            if self.is_affine or formal is not None or totals.count(degree) < len(totals):
                degree = self._fit_form(len(degrees), n, totals, formal)
            degrees.append(degree)
        system.degrees = tuple(degrees)

    def _place_zero_forms(self, keeps_forms: bool) -> None:
        system = self.system
        if not keeps_forms:  # next to a constant, the formal value would be 0^0
            system.exponents = system.coefficients = [[] for _ in system.degrees]
        system.degrees = tuple(d if form else d or 1 for d, form in zip(system.degrees, system.exponents))
        if 0 in system.degrees:
            self.require_degrees()

    def require_degrees(self) -> None:
        """Refuse a zero polynomial, for a result that depends on its degree."""
        for i, form in enumerate(self.system.exponents):
            if not form:
                raise ValueError(f"polynomials[{i}] is zero, so it has no degree of its own; pass degrees=")

    def _fit_form(self, i: int, n: int, totals: list[int], formal: list[int] | None) -> int:
        """Give form i its degree, which is returned, homogenising it if the system is affine."""
        system, is_affine = self.system, self.is_affine
        # An inexact zero such as O(5^3) has no say in the degree.
        present = set(compress(totals, system.coefficients[i]))
        actual = max(present, default=0)
        degree = actual if formal is None else formal[i]
        if degree < actual:
            raise ValueError(
                f"degrees[{i}] is {degree}, but polynomials[{i}] has degree {actual} in "
                f"{self._variable_names(n)}; a formal degree cannot be below the actual one"
            )
        if not is_affine and len(present) > 1:
            raise ValueError(self._describe_inhomogeneous(i, n, min(present), actual))
        if not is_affine and present and degree > actual:
            raise ValueError(
                f"degrees[{i}] is {degree}, but polynomials[{i}] is a form of degree {actual}; only zero "
                "and the polynomials of an affine system can have a higher formal degree"
            )
        monomials = system.exponents[i]
        if is_affine:
            width = n + system.parameters
            monomials = list(map(add, monomials, [(degree - total,) for total in totals]))
            if system.parameters:
                order = [*range(n), width, *range(n, width)]
                monomials = list(map(itemgetter(*order), monomials))
        kept = [total <= degree if is_affine else total == degree for total in totals]
        system.exponents[i] = list(compress(monomials, kept))
        system.coefficients[i] = list(compress(system.coefficients[i], kept))
        return degree

    def positions(self, n: int) -> Sequence[int]:
        """Return the places of the n variables among the ring's generators."""
        return (self.order or range(n))[:n]

    def _variable_names(self, n: int) -> str:
        return ", ".join(self.tower.names[i] for i in self.positions(n))

    def _describe_wrong_count(self, count: int, n: int) -> str:
        advice = f"pass {n} homogeneous or {n + 1} affine polynomials" if n else "pass one polynomial"
        if count > 1 and count - 1 <= self.tower.ring.ngens():
            advice += f", or name the {count - 1} to eliminate in variables="
        names = f" ({self._variable_names(n)})" if n else ""
        return f"polynomials has {count} entries for {n} variables{names}; {advice}"

    def _describe_inhomogeneous(self, i: int, n: int, lowest: int, highest: int) -> str:
        words = ("one", "two", "three", "four", "five")
        advice = "add a second polynomial"
        if n > 1:
            advice = f"to eliminate {words[n - 2] if n - 2 < len(words) else n - 1} of them, pass variables="
        return (
            f"polynomials[{i}] is not homogeneous in {self._variable_names(n)} "
            f"(degrees {lowest} and {highest}); {advice}"
        )

    def destination(self) -> Home:
        """Return the ring of the result, and the places of the parameters among its tower's generators."""
        base, count = self.tower.base, self.system.parameters
        assert base is not None
        if self.order is None or count == base.count:
            return Home(base, tuple(range(count)))
        return Home(self.tower, tuple(self.order[self.tower.count - count :]))

    def result(self, terms: Terms) -> Element:
        """Return the polynomial in the parameters as an element of the ring or of its base ring."""
        return self.destination().element(terms)
