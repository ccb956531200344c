"""From polynomials in the parameters of a rewriting, with half angles, back to symbolic expressions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, reduce
from itertools import combinations_with_replacement

from sage.rings.real_mpfr import RealField

from ...host.basics import QQ, ZZ
from ...model import Element, Exponents, own_terms
from .angles import Angle
from .conics import coefficients_in, from_half_angle, half_angle_form, linear_in
from .rewriting import Rewriting
from .waves import cosine_and_sine

_SPARE_BITS = 128


class Writer:
    """``write_number`` makes an expression of a coefficient, which is rational or algebraic."""

    def __init__(self, rewriting: Rewriting, write_number: Callable[[Element], Element]) -> None:
        self.rewriting, self.write_number = rewriting, write_number
        self.values = [*rewriting.values, rewriting.symbolic_ring.one()]  # the last generator is spare
        self._conics = list(rewriting.fixed_conics)
        for angle in self._conics:
            if rewriting.precision is not None and angle.argument().variables():
                self._name_point(angle, self._argument(angle))

    def _argument(self, angle: Angle) -> Element:
        """Where floats went in, 0.3 a comes back as such, and not as a long fraction."""
        return sum(
            (c if c in ZZ else self._number(c)) * direction.value() for c, direction in angle.combination
        )

    def _name_point(self, angle: Angle, argument: Element) -> None:
        self.values[angle.places[0]], self.values[angle.places[1]] = cosine_and_sine(angle.sign, argument)

    @cached_property
    def _written_products(self) -> list[tuple[Element, Element]]:
        """The waves as the user wrote them, and their products in pairs, each with its polynomial."""
        waves = self.rewriting.fixed_waves()
        pairs = [(a * b, f * g) for (a, f), (b, g) in combinations_with_replacement(waves, 2)]
        return [(term, self._linear_in_sines(f)) for term, f in [*waves, *pairs] if f]

    def _linear_in_sines(self, polynomial: Element) -> Element:
        return reduce(lambda f, angle: linear_in(f, angle, 1), self._conics, polynomial)

    def _number(self, scalar: Element) -> Element:
        precision = self.rewriting.precision
        if precision is None or scalar in (1, -1):
            return self.write_number(scalar)
        return self.rewriting.symbolic_ring(scalar.n(precision))

    def _monomial(self, monomial: Exponents) -> Element:
        powers = (value**power for value, power in zip(self.values, monomial) if power)
        return self.rewriting.symbolic_ring.one().mul(*powers)

    def _shortest_terms(self, polynomial: Element) -> list[Element]:
        """For a polynomial on the conics alone, which has many forms."""
        for angle in self._conics:
            polynomial = min(polynomial, linear_in(polynomial, angle, 0), key=lambda f: f.number_of_terms())
        if polynomial.number_of_terms() > 1 and len(self._conics) == len(self.rewriting.fixed_conics):
            normal = self._linear_in_sines(polynomial)
            for term, known in self._written_products:
                known = normal.parent()(known)
                if normal * known.lc() == known * normal.lc():
                    return [self._number(normal.lc() / known.lc()) * term]
        return [self._number(scalar) * self._monomial(m) for m, scalar in zip(*own_terms(polynomial))]

    def _expression(self, polynomial: Element) -> Element:
        on_conics = {k for angle in self._conics for k in angle.places}
        others = [k for k in range(len(self.values)) if k not in on_conics]
        terms = []
        for powers, coefficient in coefficients_in(polynomial, others).items():
            exponents = dict(zip(others, powers))
            monomial = self._monomial(tuple(exponents.get(k, 0) for k in range(len(self.values))))
            terms += [term * monomial for term in self._shortest_terms(coefficient)]
        return self.rewriting.symbolic_ring.zero().add(*terms)

    def _with_float_angles(self, polynomial: Element) -> Element:
        """Where floats went in, an angle such as 0.3 joins the coefficients before they are rounded."""
        rewriting = self.rewriting
        if rewriting.precision is None:
            return polynomial
        reals, images = RealField(rewriting.precision + _SPARE_BITS), list(polynomial.parent().gens())
        for angle in rewriting.angles:
            if not angle.is_moving() and angle.argument().is_numeric():
                for k in angle.places:
                    images[k] = polynomial.parent()(reals(self.values[k]).exact_rational())
        return polynomial.parent()(polynomial(*images))

    def _scale(self, polynomial: Element, first: Sequence[int]) -> Element:
        """Return the factor that normalises it. The leading term is that in the first places, then in the
        symbols, and then in the other parts."""
        symbols = [k for k in self.rewriting.parameters if self.values[k].is_symbol() and k not in first]
        blocks = [first, sorted(symbols, key=lambda k: str(self.values[k])), range(len(self.values))]

        def order(term: tuple[Exponents, Element]) -> list[list[int]]:
            powers = [[term[0][k] for k in block] for block in blocks]
            return [[sum(own), *(-power for power in reversed(own))] for own in powers]

        scale = ~max(zip(*own_terms(polynomial)), key=order)[1]
        monic = [c * scale for c in polynomial.coefficients()]
        if self.rewriting.precision is not None or not all(c in QQ for c in monic):
            return scale
        return scale / reduce(lambda a, b: a.gcd(b), map(QQ, monic))

    def equation(
        self, polynomial: Element, at_poles: Sequence[int] = (), first: Sequence[int] = ()
    ) -> Element:
        """Return the normalised expression. A writer does this once.

        The equation also holds wherever the cosine at one of the places ``at_poles`` is -1.
        """
        if not polynomial:
            return self.rewriting.symbolic_ring.zero()
        for angle in self.rewriting.fixed_conics:
            u, has_pole = polynomial.parent().gen(angle.places[1]), angle.places[0] in at_poles
            degree = int(polynomial.degree(u)) + has_pole
            # A form of odd degree is no polynomial in the whole angle, unless a factor is repeated.
            if degree % 2 and has_pole:
                degree += 1
            elif degree % 2 and not polynomial.subs({u: 0}):
                polynomial, degree = polynomial * u, degree + 1
            if degree % 2:
                polynomial = half_angle_form(polynomial, angle, degree)
                is_number = not angle.argument().variables()  # it stays exact until it is rounded
                self._name_point(angle, (angle.argument() if is_number else self._argument(angle)) / 2)
                self._conics.remove(angle)
            else:
                polynomial = from_half_angle(polynomial, angle, degree)
        polynomial = self._with_float_angles(polynomial)
        return self._expression(polynomial * self._scale(polynomial, first))

    def quotient(self, numerators: Sequence[Element], denominator: Element) -> tuple[list[Element], Element]:
        """Return expressions with the same ratios, for polynomials over QQ."""
        polynomials = [*numerators, denominator]
        for angle in self._conics:
            degree = max(int(f.degrees()[angle.places[1]]) for f in polynomials)
            polynomials = [from_half_angle(f, angle, degree + degree % 2) for f in polynomials]
        polynomials = list(map(self._with_float_angles, polynomials))
        scale = self._scale(polynomials[-1], ())
        *tops, bottom = (self._expression(f * scale) for f in polynomials)
        return tops, bottom
