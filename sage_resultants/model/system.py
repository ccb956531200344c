"""The checked input of a computation."""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Callable

from ..host.basics import PolynomialRing
from .terms import Home
from .tower import Tower, tower_of
from .types import Element, Exponents, Ring, Terms


class System:
    """n forms in n variables, each homogeneous of its formal degree, over a ring with parameters.

    Form i has a term for each entry of ``exponents[i]``: those of the variables, then those of the
    parameters. Its scalar stands at the same place in ``coefficients[i]``.
    """

    __slots__ = ("_weights", "coefficients", "degrees", "exponents", "home", "parameters", "scalars")

    def __init__(
        self,
        scalars: Ring,
        degrees: tuple[int, ...],
        exponents: list[list[Exponents]],
        coefficients: list[list[Element]],
        parameters: int = 0,
        home: Home | None = None,
    ) -> None:
        self.scalars = scalars
        self.degrees = degrees
        self.exponents = exponents
        self.coefficients = coefficients
        self.parameters = parameters
        self.home = home  # where the resultant is going; some routes compute it right there
        self._weights: list[int] | None = None

    @classmethod
    def from_terms(
        cls,
        scalars: Ring,
        degrees: Iterable[int],
        forms: Iterable[Iterable[tuple[Exponents, Element]]],
        parameters: int,
    ) -> System:
        """Build a system from pairs of exponents and scalar, leaving out the zeros."""
        kept = [[term for term in form if term[1]] for form in forms]
        exponents = [[monomial for monomial, _ in form] for form in kept]
        coefficients = [[scalar for _, scalar in form] for form in kept]
        return cls(scalars, tuple(degrees), exponents, coefficients, parameters)

    def terms(self, i: int) -> Iterable[tuple[Exponents, Element]]:
        return zip(self.exponents[i], self.coefficients[i])

    def weights(self) -> list[int]:
        """Return the resultant's degree in the coefficients of each form."""
        degrees = self.degrees
        return self._weights or [prod(degrees[:i] + degrees[i + 1 :]) for i in range(len(degrees))]

    def weighted(self, weights: list[int]) -> System:
        """Return the system with the degrees of another polynomial in its coefficients as its weights."""
        other = System(
            self.scalars, self.degrees, self.exponents, self.coefficients, self.parameters, self.home
        )
        other._weights = weights
        return other

    def with_coefficients(self, scalars: Ring, coefficients: Iterable[Iterable[Element]]) -> System:
        forms = (zip(monomials, values) for monomials, values in zip(self.exponents, coefficients))
        return System.from_terms(scalars, self.degrees, forms, self.parameters)

    def mapped(self, scalars: Ring, function: Callable[[Element], Element] | None = None) -> System:
        """Apply ``function``, by default the conversion into ``scalars``, to every scalar."""
        convert = scalars if function is None else function
        return self.with_coefficients(scalars, (map(convert, form) for form in self.coefficients))

    def specialised(self, value: Element) -> System:
        """Return the system with a scalar in the place of its last parameter."""
        forms: list[dict[Exponents, Element]] = [{} for _ in self.degrees]
        for i, form in enumerate(forms):
            for monomial, scalar in self.terms(i):
                form[monomial[:-1]] = form.get(monomial[:-1], 0) + scalar * value ** monomial[-1]
        return System.from_terms(self.scalars, self.degrees, map(dict.items, forms), self.parameters - 1)

    def perturbed(self) -> System:
        """Return the forms f_i + s x_i^d_i, with s as a last parameter. Their resultant is monic in s."""
        n, rest = len(self.degrees), (0,) * self.parameters
        exponents = [
            [*((*monomial, 0) for monomial in form), (*(degree * (j == i) for j in range(n)), *rest, 1)]
            for i, (form, degree) in enumerate(zip(self.exponents, self.degrees))
        ]
        coefficients = [[*form, self.scalars.one()] for form in self.coefficients]
        return System(self.scalars, self.degrees, exponents, coefficients, self.parameters + 1)

    def coefficients_in(self, home: Home) -> list[dict[Exponents, Element]]:
        """Return each form as its coefficients, in the home's ring, by the monomials in the variables."""
        n, convert, forms = len(self.degrees), home.tower.scalars, []
        for i in range(n):
            grouped: dict[Exponents, dict[Exponents, Element]] = {}
            for monomial, scalar in self.terms(i):
                grouped.setdefault(monomial[:n], {})[monomial[n:]] = convert(scalar)
            forms.append({monomial: home.element(terms) for monomial, terms in grouped.items()})
        return forms

    def forms_in(self, home: Home) -> list[Element]:
        ring = PolynomialRing(home.tower.ring, len(self.degrees), "variable")
        return [ring(form) for form in self.coefficients_in(home)]

    def value_tower(self) -> Tower:
        """Return the ring of the coefficients and of the resultant: the scalars with the parameters."""
        if not self.parameters:
            return tower_of(self.scalars)
        return tower_of(PolynomialRing(self.scalars, self.parameters, "parameter"))

    def forms(self) -> list[Element]:
        """Return the forms as Sage's polynomials over the ring of the coefficients."""
        n = len(self.degrees)
        tower = tower_of(PolynomialRing(self.value_tower().ring, n, "variable"))
        return [tower.element(dict(self.terms(i))) for i in range(n)]

    def forms_over_fractions(self) -> list[Element]:
        """Return the forms over the field of fractions of the coefficients' ring."""
        forms = self.forms()
        field = forms[0].base_ring().fraction_field()
        if field is forms[0].base_ring():
            return forms
        ring = PolynomialRing(field, len(forms), "variable")
        return [ring({monomial: field(c) for monomial, c in form.dict().items()}) for form in forms]

    def terms_of(self, value: Element) -> Terms:
        """Return the terms of an element of the ring of the coefficients."""
        return dict(zip(*self.value_tower().terms(value)))

    def constant(self, value: int) -> Terms:
        return {(0,) * self.parameters: self.scalars(value)}

    def result(self, terms: Terms) -> Element:
        """Return a polynomial in the parameters as an element of the system's home."""
        assert self.home is not None
        return self.home.element(terms)
