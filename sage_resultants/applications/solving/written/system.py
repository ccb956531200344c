"""The polynomial system of a rewriting, over the field of its parameters, and its irreducible components."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics

from ....calls import identity
from ....calls.written.conics import coefficients_in, to_half_angles
from ....calls.written.rewriting import Rewriting
from ....host.basics import QQ, PolynomialRing
from ....host.singular import ring_of_unknowns, ring_over
from ....model import Element, Options
from ...common.equations import moved
from ...common.factoring import irreducible_factors
from ..coordinate_ring import multiplication_matrices
from ..eigenvalues import characteristic_polynomial
from ..representations import univariate_coefficients
from ..roots import repeated_part


class Component:
    """The solutions at the roots of an irreducible polynomial. Each unknown is a fraction in the root."""

    def __init__(
        self, polynomial: Element, numerators: Sequence[Element], denominator: Element, multiplicity: int
    ) -> None:
        self.polynomial, self.multiplicity = polynomial, multiplicity
        self.numerators, self.denominator = [g % polynomial for g in numerators], denominator % polynomial
        self._minimal_polynomials: dict[Element, Element] = {}

    @cached_property
    def coordinates(self) -> list[Element]:
        """The unknowns in the field that one root generates."""
        field = self.polynomial.parent().quotient(self.polynomial, "root")
        inverse = ~field(self.denominator)
        return [field(g) * inverse for g in self.numerators]

    def minimal_polynomial(self, element: Element) -> Element:
        """Return that of an element of that field."""
        if (key := element.lift()) not in self._minimal_polynomials:
            if key.degree() < 1:
                power = key.parent().gen() - key
            else:
                power = key.parent()(characteristic_polynomial(element.matrix()).list())
            self._minimal_polynomials[key] = (power // repeated_part(power)).monic()
        return self._minimal_polynomials[key]


class System:
    """Its unknowns are the inverses of the denominators, and then generators of the rewriting.

    One of them generates the field of the algebraic numbers, so that the coefficients are rational.
    ``places`` takes a generator's place to that of its unknown.
    """

    def __init__(self, rewriting: Rewriting) -> None:
        self.rewriting = rewriting
        cosines = {angle.places[0] for angle in rewriting.fixed_conics}
        self.parameters = [k for k in rewriting.parameters if k not in cosines]
        self.field = ring_over(QQ, len(self.parameters)).fraction_field() if self.parameters else QQ
        self.primitive_number, self.numbers, relations = self._number_field()

        spare = [rewriting.ring.ngens() - 1] * len(relations)
        unknowns = [*spare, *(radical.place for radical in rewriting.radicals), *rewriting.moving]
        polynomials = list(map(self._on_lines, (*rewriting.numerators(), *rewriting.relations, *relations)))
        denominators = [
            f
            for f in map(self._on_lines, rewriting.nonzero)
            if not f or any(f.degrees()[k] for k in unknowns)
        ]
        self.places = {k: len(denominators) + i for i, k in enumerate(unknowns)}
        self.ring = ring_of_unknowns(self.field, len(denominators) + len(unknowns))
        self.equations = list(map(self._in_unknowns, polynomials))
        self.equations += [x * self._in_unknowns(f) - 1 for x, f in zip(self.ring.gens(), denominators)]

    def _number_field(self) -> tuple[Element | None, dict[int, Element], list[Element]]:
        """Return a primitive element, the numbers as polynomials in it, and its polynomial in a list."""
        numbers, ring = self.rewriting.numbers, self.rewriting.ring
        if not numbers:
            return None, {}, []
        field, elements, embedding = number_field_elements_from_algebraics(
            list(numbers.values()), minimal=True
        )
        if field is QQ:
            return None, dict(zip(numbers, map(ring, elements))), []
        spare = ring.gens()[-1]
        images = {k: ring(element.polynomial()(spare)) for k, element in zip(numbers, elements)}
        return QQbar(embedding(field.gen())), images, [field.polynomial()(spare)]

    def _on_lines(self, polynomial: Element) -> Element:
        ring = self.rewriting.ring
        if self.numbers:
            polynomial = ring(polynomial(*(self.numbers.get(k, x) for k, x in enumerate(ring.gens()))))
        return to_half_angles([polynomial], self.rewriting.fixed_conics)[0]

    def _in_unknowns(self, polynomial: Element) -> Element:
        padding, terms = (0,) * (self.ring.ngens() - len(self.places)), {}
        for monomial, c in coefficients_in(polynomial, list(self.places)).items():
            scalar = moved(c, self.field.ring(), self.parameters) if self.parameters else c.lc()
            terms[(*padding, *monomial)] = self.field(scalar)
        return self.ring(terms)

    @property
    def primitive_place(self) -> int:
        return self.places[self.rewriting.ring.ngens() - 1]

    def parameter_values(self) -> list[Element]:
        """Return the expressions that the field's generators stand for."""
        values = dict(enumerate(self.rewriting.values))
        for angle in self.rewriting.fixed_conics:
            half = angle.argument() / 2
            values[angle.places[1]] = half.tan() if angle.sign < 0 else half.tanh()
        return [values[k] for k in self.parameters]

    def _factors(self, polynomial: Element) -> list[Element]:
        if polynomial.degree() < 2:
            return [polynomial] * polynomial.degree()
        if not self.parameters:
            return [factor for factor, _ in polynomial.factor()]
        count = len(self.parameters)
        flat, common = ring_over(QQ, count + 1), polynomial.denominator()
        cleared = flat.sum(
            moved((c * common).numerator() * ~(c * common).denominator().lc(), flat, [None, *range(count)])
            * flat.gen() ** k
            for k, c in enumerate(polynomial)
        )
        factors = []
        for factor in irreducible_factors(cleared):
            parts = coefficients_in(factor, [0]).items()
            terms = {k: moved(c, self.field.ring(), range(1, count + 1)) for (k,), c in parts}
            factors.append(polynomial.parent()(terms).monic())
        return [factor for factor in factors if factor.degree()]

    def components(self, needs_multiplicities: bool, options: Options) -> Iterator[Component]:
        self.claim_checkpoint(options)
        found = univariate_coefficients(self.equations, options)
        polynomial, *numerators = map(PolynomialRing(self.field, "t"), (found.polynomial, *found.numerators))
        counted = polynomial
        if needs_multiplicities and polynomial.degree():
            matrices = multiplication_matrices(self.equations)
            form = sum(c * m for c, m in zip(found.form, matrices))
            counted = polynomial.parent()(characteristic_polynomial(form).list())
        for factor in self._factors(polynomial):
            yield Component(factor, numerators, polynomial.derivative(), int(counted.valuation(factor)))

    def claim_checkpoint(self, options: Options) -> None:
        polynomials = [*self.rewriting.numerators(), *self.rewriting.relations, *self.rewriting.nonzero]
        options.job.claim(identity.of_polynomials, self.rewriting.ring, polynomials)
