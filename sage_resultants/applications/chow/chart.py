"""The linear spaces that are cut out by the rows of (u | identity)."""

from collections.abc import Mapping

from ...formulas.monomials import times_variable
from ...host.singular import ring_over
from ...model import Element, Exponents, own_terms
from ..common.equations import Equations

Form = Mapping[Exponents, Element]  # by the monomials in the variables, polynomials on the chart


class Chart:
    """Its ring has the entries of u, row by row, and then the parameters of the equations."""

    def __init__(self, equations: Equations, codimension: int) -> None:
        self.columns, self.rows = codimension, len(equations.variables) - codimension
        self.size = self.rows * self.columns
        self.ring = ring_over(equations.ring.base_ring(), self.size + len(equations.parameters))
        self._images = {(0,) * self.rows: {(0,) * self.columns: self.ring.one()}}

    def entry(self, row: int, column: int) -> Element:
        return self.ring.gen(row * self.columns + column)

    def form(self, polynomial: Element) -> dict[Exponents, Element]:
        """Return a polynomial in the variables and the parameters as a form."""
        count, grouped = self.rows + self.columns, dict[Exponents, dict[Exponents, Element]]()
        for monomial, c in zip(*own_terms(polynomial)):
            grouped.setdefault(monomial[:count], {})[(0,) * self.size + monomial[count:]] = c
        return {monomial: self.ring(terms) for monomial, terms in grouped.items()}

    def _image(self, powers: Exponents) -> Form:
        """Return a monomial in the last variables, on the linear space."""
        lower = (0,) * self.rows
        for row in (row for row, power in enumerate(powers) for _ in range(power)):
            higher = times_variable(lower, row)
            if higher not in self._images:
                image = self._images[higher] = {}
                for column in range(self.columns):
                    for monomial, c in self._images[lower].items():
                        key = times_variable(monomial, column)
                        image[key] = image.get(key, 0) - c * self.entry(row, column)
            lower = higher
        return self._images[powers]

    def restricted(self, polynomial: Element) -> Form:
        """Return it on the linear space, whose coordinates are the first variables, one for each column."""
        total: dict[Exponents, Element] = {}
        for monomial, c in self.form(polynomial).items():
            for other, factor in self._image(monomial[self.columns :]).items():
                key = tuple(a + b for a, b in zip(monomial, other))
                total[key] = total.get(key, 0) + c * factor
        return {monomial: c for monomial, c in total.items() if c}
