"""The polynomial system of a rewriting, over the field of its parameters."""

from __future__ import annotations

from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics

from ....calls.written.conics import coefficients_in, to_half_angles
from ....calls.written.rewriting import Rewriting
from ....calls.written.waves import CIRCULAR
from ....host.basics import QQ, ZZ, PolynomialRing
from ....host.singular import ring_of_unknowns, ring_over
from ....model import Element, term_dictionary
from ...common.equations import moved
from ..poles import with_inverses


class System:
    """Its solutions are the common zeros of ``equations`` at which none of ``denominators`` vanishes.

    If there are irrational numbers, the first unknown is a primitive element of their field, so that the
    coefficients are rational. The others are generators of the rewriting, and ``places`` takes the place of
    a generator to that of its unknown.
    """

    def __init__(self, rewriting: Rewriting) -> None:
        self.rewriting = rewriting
        cosines = {angle.places[0] for angle in rewriting.fixed_conics}
        self.parameters = [k for k in rewriting.parameters if k not in cosines]
        # Over QQ, Sage would never cancel the numbers that a numerator and a denominator have in common.
        self.field = ring_over(ZZ, len(self.parameters)).fraction_field() if self.parameters else QQ
        self.primitive_number: Element | None = None
        self.conjugates: list[Element] = []  # of that element, which is one of them
        self.numbers: dict[int, Element] = {}  # as polynomials in that element
        minimal = self._find_number_field()

        spare = [rewriting.ring.ngens() - 1] * len(minimal)
        unknowns = [*spare, *(radical.place for radical in rewriting.radicals), *rewriting.moving]
        self.places = {k: i for i, k in enumerate(unknowns)}
        self.ring = ring_of_unknowns(self.field, len(unknowns))
        self.equations = [
            self._in_unknowns(f, minimal) for f in (*rewriting.numerators(), *rewriting.relations)
        ]
        self.equations += [self._in_unknowns(f, []) for f in minimal]
        denominators = [self._in_unknowns(f, minimal) for f in rewriting.nonzero]
        if not all(denominators):
            raise ValueError("a denominator of the equations is zero; correct it")
        self.denominators = [f for f in denominators if not f.is_constant()]

    def _find_number_field(self) -> list[Element]:
        """Return the primitive element's polynomial in the spare generator, if there is such an element."""
        numbers, spare = self.rewriting.numbers, self.rewriting.ring.gens()[-1]
        if not numbers:
            return []
        field, elements, embedding = number_field_elements_from_algebraics([*numbers.values()], minimal=True)
        if field is QQ:
            self.numbers = {k: PolynomialRing(QQ, "t")(element) for k, element in zip(numbers, elements)}
            return []
        self.conjugates = field.polynomial().roots(QQbar, multiplicities=False)
        self.primitive_number = self.conjugates[self.conjugates.index(QQbar(embedding(field.gen())))]
        self.numbers = {k: element.polynomial() for k, element in zip(numbers, elements)}
        return [field.polynomial()(spare)]

    def _in_unknowns(self, polynomial: Element, minimal: list[Element]) -> Element:
        ring, terms = self.rewriting.ring, {}
        if self.numbers:
            images = {ring.gen(k): ring(f(ring.gens()[-1])) for k, f in self.numbers.items()}
            polynomial = ring(polynomial.subs(images))
        if minimal:
            polynomial = polynomial.reduce(minimal)
        (polynomial,) = to_half_angles([polynomial], self.rewriting.fixed_conics)
        polynomial *= polynomial.denominator()
        for monomial, c in coefficients_in(polynomial, list(self.places)).items():
            scalar = moved(c, self.field.ring(), self.parameters) if self.parameters else c.lc()
            terms[monomial] = self.field(scalar)
        return self.ring(terms)

    def degrees(self) -> list[int]:
        return [int(f.degree()) for f in self.equations]

    def with_inverses(self) -> list[Element]:
        """Return the equations with further, first unknowns: the inverses of the denominators."""
        equations, poles = ([*map(term_dictionary, own)] for own in (self.equations, self.denominators))
        n = self.ring.ngens()
        return list(map(ring_of_unknowns(self.field, len(poles) + n), with_inverses(equations, poles, n)))

    def parameter_values(self) -> list[Element]:
        """Return the expressions that the field's generators stand for."""
        values = dict(enumerate(self.rewriting.values))
        for angle in self.rewriting.fixed_conics:
            half = angle.argument() / 2
            values[angle.places[1]] = half.tan() if angle.sign == CIRCULAR else half.tanh()
        return [values[k] for k in self.parameters]
