"""From the arguments of a call to a checked :class:`System`, and from its result back to the user's ring."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import index, itemgetter
from typing import Any

from sage.rings.abc import ComplexDoubleField
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence_generic
from sage.structure.element import Element as SageElement
from sage.structure.element import get_coercion_model, parent

from ._system import System
from ._tower import Tower, is_polynomial_ring, tower_of
from ._types import Element, Exponents, Ring, Terms


def unpack(polynomials: Any, more: tuple[Any, ...], variables: Any) -> tuple[Sequence[Any], Any]:
    """Return the polynomials and the variables of ``(list, variables)`` or of ``(f, g, h)``."""
    if isinstance(polynomials, Ideal_generic):
        polynomials = polynomials.gens()
    elif not isinstance(polynomials, (list, tuple, PolynomialSequence_generic)):
        if not _is_collection(polynomials):
            return (polynomials, *more), variables
        polynomials = list(polynomials)
    if len(more) > (variables is None):
        raise TypeError(
            "after a list of polynomials there is one more positional argument, variables; "
            "put several variables in a list, and pass the options by keyword"
        )
    return polynomials, more[0] if more else variables


def _is_collection(value: Any) -> bool:
    if isinstance(value, (set, frozenset, dict)):
        raise TypeError(f"the order of polynomials and variables matters; pass a list, not {value!r}")
    if isinstance(value, SageElement):
        return hasattr(value, "pairwise_product")  # a vector
    return isinstance(value, Iterable) and not isinstance(value, str)


def listed(value: Any) -> list[Any]:
    return list(value) if _is_collection(value) else [value]


def common_ring(polynomials: Sequence[Any], variables: Any) -> Ring:
    """Return the polynomial ring in which the arguments of a function meet."""
    elements = [*polynomials, *(() if variables is None else listed(variables))]
    elements = [element for element in elements if not isinstance(element, str)]
    try:
        ring = get_coercion_model().common_parent(*elements) if elements else None
    except TypeError as error:
        raise TypeError(
            f"the polynomials lie in no common ring ({error}); call R.resultant on the ring R that you mean"
        ) from None
    if ring is None or not is_polynomial_ring(ring):
        found = "there are none" if ring is None else f"they lie in {ring}"
        raise TypeError(f"polynomials must hold elements of a polynomial ring, but {found}")
    return ring


def _converted(tower: Tower, entry: Any, position: int) -> Element:
    ring, source = tower.ring, parent(entry)
    problem = f"polynomials[{position}] cannot be converted into {ring}"
    if entry is None or isinstance(entry, (list, tuple, dict)):
        raise TypeError(f"{problem}: it is {entry!r}")
    if isinstance(source, ComplexDoubleField) and entry.is_NaN():  # Sage would convert it to zero
        raise ValueError(f"polynomials[{position}] has the coefficient NaN; all must be finite numbers")
    if is_polynomial_ring(source) and not ring.has_coerce_map_from(source):
        return _converted_by_name(tower, entry, problem)
    try:
        return ring(entry)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError, NameError, SyntaxError) as error:
        raise TypeError(f"{problem}: {error}") from None


def _converted_by_name(tower: Tower, polynomial: Element, problem: str) -> Element:
    """Sage would match the generators of another ring by position, whatever their names."""
    source = tower_of(polynomial.parent())
    terms = {}
    for monomial, scalar in zip(*source.terms(polynomial)):
        powers = {name: power for name, power in zip(source.names, monomial) if power}
        for name in powers.keys() - tower.names:
            raise TypeError(f"{problem}: it involves {name}")
        try:
            terms[tuple(powers.get(name, 0) for name in tower.names)] = tower.scalars(scalar)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError) as error:
            raise TypeError(f"{problem}: {error}") from None
    return tower.element(terms)


def _positions(ring: Ring, variables: Any) -> list[int]:
    names = ring.variable_names()
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    positions: list[int] = []
    for variable in listed(variables):
        if not isinstance(variable, (str, SageElement)):
            raise TypeError(f"variables must be generators of the ring or their names, not {variable!r}")
        if str(variable) not in names:
            raise ValueError(
                f"variables holds {variable!r}, which is not a generator of the ring; "
                f"choose among {', '.join(names)}"
            )
        if names.index(str(variable)) in positions:
            raise ValueError(f"variables holds {variable} twice; name each variable once")
        positions.append(names.index(str(variable)))
    return positions


def checked_degrees(degrees: Any, count: int | None = None) -> list[int]:
    try:
        formal = [index(degree) for degree in listed(degrees)]
    except TypeError:
        raise TypeError(f"degrees must be a list of integers, not {degrees!r}") from None
    if count is not None and len(formal) != count:
        raise ValueError(f"degrees has {len(formal)} entries for {count} polynomials; give one for each")
    if min(formal, default=0) < 0:
        raise ValueError(f"degrees[{formal.index(min(formal))}] is negative; a constant has degree 0")
    return formal


class Problem:
    """A :class:`System`, with what is needed to bring its resultant back."""

    __slots__ = ("order", "system", "tower")

    def __init__(self, ring: Ring, polynomials: Sequence[Any], variables: Any, degrees: Any) -> None:
        tower = self.tower = tower_of(ring)
        if tower.base is None:
            raise TypeError(f"{ring} is a quotient ring; lift the polynomials to a polynomial ring")
        n = tower.count - tower.base.count
        # The tower's generators, the variables first; None if they all are variables, in order.
        self.order: list[int] | None = None
        if variables is not None:
            chosen = _positions(ring, variables)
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
                polynomial = _converted(tower, polynomial, len(exponents))
            monomials, scalars = tower.terms(polynomial)
            exponents.append(monomials)
            coefficients.append(scalars)
        if self.order is not None and tower.count > 1:
            exponents = [list(map(itemgetter(*self.order), monomials)) for monomials in exponents]
        self.system = System(tower.scalars, (), exponents, coefficients, tower.count - n)
        self._make_homogeneous(n, None if degrees is None else checked_degrees(degrees, count))

    def _make_homogeneous(self, n: int, formal: list[int] | None) -> None:
        system = self.system
        is_affine = len(system.exponents) > n
        degrees: list[int] = []
        for monomials in system.exponents:
            totals = [sum(term[:n]) for term in monomials] if system.parameters else [*map(sum, monomials)]
            degree = totals[0] if totals else 0
            if is_affine or formal is not None or totals.count(degree) < len(totals):
                degree = self._fit_form(len(degrees), n, totals, formal)
            degrees.append(degree)
        if formal is None and not all(system.exponents):
            # Next to a constant, the formal value would be 0^0.
            degrees = [degree or 1 for degree in degrees]
            system.exponents = system.coefficients = [[] for _ in degrees]
        system.degrees = tuple(degrees)

    def _fit_form(self, i: int, n: int, totals: list[int], formal: list[int] | None) -> int:
        """Give form i its degree, which is returned, homogenising it if the system is affine."""
        system = self.system
        is_affine = len(system.exponents) > n
        # An inexact zero such as O(5^3) has no say in the degree.
        present = {total for total, scalar in zip(totals, system.coefficients[i]) if scalar}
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
        terms = [
            (_homogenised(monomial, n, degree - total) if is_affine else monomial, scalar)
            for (monomial, scalar), total in zip(system.terms(i), totals)
            if total == degree or (is_affine and total < degree)
        ]
        system.exponents[i] = [monomial for monomial, _ in terms]
        system.coefficients[i] = [scalar for _, scalar in terms]
        return degree

    def _variable_names(self, n: int) -> str:
        return ", ".join(self.tower.names[i] for i in (self.order or range(n))[:n])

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

    def result(self, terms: Terms) -> Element:
        """Return the polynomial in the parameters as an element of the ring or of its base ring."""
        tower, base = self.tower, self.tower.base
        assert base is not None
        if self.order is None or self.system.parameters == base.count:
            return base.element(terms)
        padding = (0,) * (tower.count - self.system.parameters)
        if tower.count == 1:
            return tower.element(terms)
        restore = itemgetter(*map(self.order.index, range(tower.count)))
        return tower.element({restore(padding + monomial): scalar for monomial, scalar in terms.items()})


def _homogenised(monomial: Exponents, n: int, missing: int) -> Exponents:
    return (*monomial[:n], missing, *monomial[n:])
