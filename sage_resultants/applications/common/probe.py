"""Equations on a random line in the space of their parameters, over a finite field.

If p divides g, then p restricted divides g restricted, whatever the line and the prime. So a remainder
proves that p does not divide g, and a bad choice only fails to prove it.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import ceil, log, prod
from random import Random

from sage.arith.functions import LCM_list

from ...formulas.determinants import LINBOX_PRIMES
from ...host.basics import GF, QQ, ZZ, PolynomialRing
from ...host.singular import ring_over
from ...model import Element, Exponents, Ring, own_terms
from .equations import Equations

_FEWEST_ELEMENTS = 1000
_LINES = 20


def _residue_field(field: Ring) -> tuple[Ring, Element | None]:
    """Return a finite field with enough elements, and the image of the field's generator, if it needs one."""
    p = field.characteristic()
    if p and field.order() >= _FEWEST_ELEMENTS:
        return field, None
    if p:
        order = field.order() ** ceil(log(_FEWEST_ELEMENTS, int(field.order())))
        larger = GF(order, "root", modulus="ffprimroot")  # Conway's polynomials take long to load
        return larger, None if field.is_prime_field() else min(field.modulus().roots(larger, False))
    prime = ZZ(LINBOX_PRIMES).previous_prime()
    if field is QQ:
        return GF(prime), None
    minimal = field.polynomial().numerator()
    while True:  # at a simple root, the local ring is a valuation ring, where Gauss's lemma holds
        roots = [root for root, power in minimal.change_ring(GF(prime)).roots() if power == 1]
        if roots and minimal.leading_coefficient() % prime:
            return GF(prime), roots[0]
        prime = prime.previous_prime()


def evaluate(terms: dict[Exponents, Element], values: Sequence[Element]) -> Element:
    """Horner's rule in one generator after another, for terms that are not zero."""
    if not values:
        return terms[()]
    grouped: dict[int, dict[Exponents, Element]] = {}
    for monomial, c in terms.items():
        grouped.setdefault(monomial[0], {})[monomial[1:]] = c
    total, above = values[0].parent().zero(), max(grouped)
    for power in sorted(grouped, reverse=True):
        total, above = total * values[0] ** (above - power) + evaluate(grouped[power], values[1:]), power
    return total * values[0] ** above


class Probe:
    def __init__(self, equations: Equations) -> None:
        self.equations, self._source = equations, Random(0)
        self.field, self._root = _residue_field(equations.ring.base_ring())
        self.point = self.random_point(len(equations.parameters))
        self._line_points = [self.random_point(2) for _ in equations.parameters[1:]]

    @cached_property
    def univariate(self) -> Ring:
        """Sage takes milliseconds for the first such ring, and a point does without it."""
        return PolynomialRing(self.field, "t")

    @cached_property
    def _line(self) -> list[Element]:
        """Return the parameters but the last, which is t itself."""
        return list(map(self.univariate, self._line_points))

    def random_point(self, count: int) -> list[Element]:
        field, p = self.field, int(self.field.characteristic())
        if field.degree() == 1:
            return [field(self._source.randrange(p)) for _ in range(count)]
        powers = field.gen().powers(field.degree())
        return [sum(self._source.randrange(p) * power for power in powers) for _ in range(count)]

    def residues(self, scalars: Sequence[Element]) -> list[Element]:
        """Return the images of the scalars times a common denominator."""
        if self.field is self.equations.ring.base_ring():
            return list(scalars)
        if not self.equations.ring.characteristic():
            parts = scalars if self._root is None else [c.polynomial() for c in scalars]
            scale = LCM_list([part.denominator() for part in parts])
            scalars = scalars if scale == 1 else [c * scale for c in scalars]
        if self._root is None:
            return list(map(self.field, scalars))
        return [self.univariate(c.polynomial().list())(self._root) for c in scalars]

    def terms(self, polynomial: Element) -> dict[Exponents, Element]:
        monomials, scalars = own_terms(polynomial)
        return dict(zip(monomials, self.residues(scalars)))

    def value(self, terms: dict[Exponents, Element], point: Sequence[Element]) -> Element:
        return sum((prod(map(pow, point, m), start=c) for m, c in terms.items()), self.field.zero())

    def _restricted(self, terms: dict[Exponents, Element], line: Sequence[Element]) -> Element:
        grouped: dict[Exponents, dict[int, Element]] = {}
        for monomial, c in terms.items():
            grouped.setdefault(monomial[:-1], {})[monomial[-1]] = c
        zero, ring = self.field.zero(), self.univariate
        lists = {m: [inner.get(k, zero) for k in range(max(inner) + 1)] for m, inner in grouped.items()}
        return evaluate({m: ring(coefficients) for m, coefficients in lists.items()}, line)

    def on_line(self, polynomial: Element) -> Element:
        """Restrict a polynomial in the parameters. Zero says that the line does not keep its degree."""
        restricted = self._restricted(self.terms(polynomial), self._line)
        return restricted if restricted.degree() == polynomial.degree() else self.univariate.zero()

    def proves_irreducible(self, polynomial: Element) -> bool:
        """A factor's degree would be a sum of degrees of factors on every line."""
        terms, degree = self.terms(polynomial), int(polynomial.degree())
        possible = (1 << degree) - 2  # bit d stands for a factor of degree d
        for _ in range(_LINES):
            line = [self.univariate(self.random_point(2)) for _ in self._line_points]
            restricted, sums = self._restricted(terms, line), 1
            if restricted.degree() == degree:
                for factor in (factor for factor, power in restricted.factor() for _ in range(power)):
                    sums |= sums << int(factor.degree())
                possible &= sums
            if not possible:
                return True
        return False

    def _coefficients(self, polynomial: Element) -> dict[Exponents, dict[Exponents, Element]]:
        """Return for each monomial in the variables the terms in the parameters."""
        equations, grouped = self.equations, dict[Exponents, dict[Exponents, Element]]()
        for m, c in self.terms(polynomial).items():
            inner = grouped.setdefault(tuple(m[k] for k in equations.variables), {})
            inner[tuple(m[k] for k in equations.parameters)] = c
        return grouped

    def form_at_point(self, polynomial: Element) -> dict[Exponents, Element]:
        return {m: self.value(inner, self.point) for m, inner in self._coefficients(polynomial).items()}

    def specialised(
        self, polynomials: Sequence[Element], nonzero: Sequence[Element], is_on_line: bool
    ) -> Equations:
        """Return these as equations in the variables and t, each in its place even if it has become zero."""
        equations = self.equations
        ring = ring_over(self.field, len(equations.variables) + 1)

        def image(polynomial: Element) -> Element:
            if not is_on_line:
                return ring({(*m, 0): c for m, c in self.form_at_point(polynomial).items()})
            restricted = (
                (m, self._restricted(c, self._line)) for m, c in self._coefficients(polynomial).items()
            )
            return ring({(*m, int(k)): c for m, f in restricted for k, c in f.dict().items()})

        result = Equations(ring, range(len(equations.variables)), [], list(map(image, nonzero)))
        result.polynomials = list(map(image, polynomials))
        return result

    @cached_property
    def at_point(self) -> Equations:
        return self.specialised(self.equations.polynomials, self.equations.nonzero, False)

    @cached_property
    def along_line(self) -> Equations:
        return self.specialised(self.equations.polynomials, self.equations.nonzero, True)
