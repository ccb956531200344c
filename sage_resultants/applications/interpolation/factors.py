"""The product of the eliminant's factors that involve one parameter, and are not known yet.

Made monic in that parameter, its coefficients are rational functions of the others. Their denominator is
interpolated first, so that each further line gives a value of every coefficient of the product itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from random import Random
from typing import TYPE_CHECKING

from ...engine.modular.residue_fields import BadLuckError, Image, Reduction, ResidueField
from ...engine.modular.zippel import BlackBox, Sparse, interpolate, on_supports, repeated, values_of
from ...host.compiled import native
from ...model import Element, Exponents, own_terms, tower_of
from .axes import Axis, Lesson, squarefree_on_line
from .denominators import Degrees, Lines
from .gradings import Grading

if TYPE_CHECKING:
    from ...kernel.native import Vector

_SKIPPED_PRIMES = 3


class Known:
    """The factors that were found on other axes, as terms with integers."""

    def __init__(self, polynomial: Element, reduction: Reduction) -> None:
        self.polynomial, self.degrees = polynomial, polynomial.degrees()
        self.monomials, scalars = own_terms(polynomial)
        self.integers = reduction.integers(scalars)

    def on_lines(self, residues: ResidueField, point: Vector) -> Callable[[int], Vector]:
        """Return the map from an axis to the monic polynomial on its line through the point."""
        values = residues.load(self.integers) * values_of(self.monomials, point)

        def along(axis: int) -> Vector:
            length = self.degrees[axis] + 1
            own = values.spread([monomial[axis] for monomial in self.monomials], length)
            own *= (~point[axis]).powers(length)
            return own * ~own[-1]

        return along

    def is_primitive(self, axis: int, residues: ResidueField, point: Vector) -> bool:
        """Return True only if no factor is free of this parameter. One would show on another's line."""
        values = residues.load(self.integers) * values_of(self.monomials, point)
        for k, length in ((k, degree + 1) for k, degree in enumerate(self.degrees) if degree and k != axis):
            rows = values.spread(
                [m[axis] * length + m[k] for m in self.monomials], (self.degrees[axis] + 1) * length
            )
            common = reduce(
                native.Vector.gcd, (rows[start : start + length] for start in range(0, len(rows), length))
            )
            if len(common) > 1 or not rows[length - 1 :: length].nonzero():
                return False
        return True


class Factor:
    """``on_line`` is the factor on the line where the lesson was learnt."""

    def __init__(self, axis: Axis, lesson: Lesson, on_line: Vector, known: Known, grading: Grading) -> None:
        assert axis.parameter is not None
        self.axis, self.lesson, self.known, self.grading = axis, lesson, known, grading
        self.degree, self.powers = len(on_line) - 1, on_line.nonzero()[:-1]
        self._divisor = None
        if known.degrees[t := axis.parameter]:
            monomials = [(*m[:t], 0, *m[t + 1 :]) for m in known.monomials]
            self._divisor = native.Terms(monomials, [m[t] for m in known.monomials], len(known.degrees))
        self._degrees: Degrees | None = None
        self._supports: list[list[Exponents]] = []

    def _own_part(self, minimal: Vector, divisor: Vector | None) -> Vector:
        own = squarefree_on_line(minimal.spread(self.lesson.exponents, self.lesson.exponents[0] + 1))
        if divisor is not None:
            own = own.divided(divisor * ~divisor[-1])[0]
        if len(own) != self.degree + 1:
            raise BadLuckError
        return own.take(self.powers)

    def _monic_box(self, residues: ResidueField) -> BlackBox:
        field, coefficients = residues.field, residues.load(self.axis.shared.integers)
        known = residues.load(self.known.integers) if self._divisor else None

        def box(free: list[Vector], count: int) -> list[Vector]:
            given, ones = dict(zip(self.grading.free, free)), repeated(field.one, count)
            points = [given.get(k, ones) for k in range(len(self.known.degrees))]
            minimal = self.axis.replay(self.lesson, coefficients, points, count)
            if self.lesson.exponents[0] == self.degree:
                by_power = dict(zip(self.lesson.exponents, minimal))
                return [by_power[power] for power in self.powers]
            divisors = self._divisor and known and self._divisor.values_at(known, field.joined(points), count)
            whole = field.joined(minimal)
            parts = field.joined(
                self._own_part(whole[i::count], divisors[i::count] if divisors else None)
                for i in range(count)
            )
            return [parts[k :: len(self.powers)] for k in range(len(self.powers))]

        return box

    def least_work(self) -> float:
        """Return the products for one value of one coefficient."""
        return (self.lesson.products + 100 * self.lesson.exponents[0] + 500) / max(len(self.powers), 1)

    def work(self, residues: ResidueField, source: Random) -> float:
        """Return a measure that ranks the axes. A denominator takes a whole line for each of its values."""
        free, random = len(self.grading.free), partial(residues.random, source)
        self._degrees = Degrees(0, 0)
        if free and self.powers:
            self._degrees = Lines(self._monic_box(residues), free, random).degrees(self.axis.shared.bezout)
        numerator, denominator = self._degrees
        share = (denominator / numerator) ** (free / 2) if denominator else 0
        return self.least_work() * (1 + (numerator + denominator) * share)

    def _image(self, residues: ResidueField, bounds: list[int], source: Random) -> Vector:
        """Return the coefficients in the order of the supports, with 1 for the first."""
        field, free, random = residues.field, len(self.grading.free), partial(residues.random, source)
        monic = self._monic_box(residues)
        assert self._degrees is not None

        def solve(box: BlackBox, supports: list[list[Exponents]]) -> list[Sparse]:
            if supports:
                return on_supports(box, supports, random(free))
            return interpolate(box, self.grading.steps, bounds, random)

        lead = Sparse([(0,) * free], field.one)
        if self._degrees.denominator:
            (lead,) = solve(
                partial(Lines(monic, free, random).denominator, self._degrees), self._supports[:1]
            )
        lead_terms = native.Terms(lead.monomials, [0] * len(lead.monomials), free)

        def cleared(points: list[Vector], count: int) -> list[Vector]:
            scales = lead_terms.values_at(lead.coefficients, field.joined(points), count)
            return [values * scales for values in monic(points, count)]

        polynomials = [lead, *(solve(cleared, self._supports[1:]) if self.powers else ())]
        self._supports = [own.monomials for own in polynomials]
        coefficients = field.joined(own.coefficients for own in polynomials)
        return coefficients * ~coefficients[0]

    def _images(self, fields: Iterable[ResidueField], bounds: list[int], source: Random) -> Iterator[Image]:
        """Skip a special prime. If several in a row fail, the special one was the first."""
        failures = 0
        for residues in fields:
            try:
                yield residues, self._image(residues, [bounds[k] for k in self.grading.free], source)
                failures = 0
            except (BadLuckError, ZeroDivisionError):
                failures += 1
                if not self._supports or failures > _SKIPPED_PRIMES:
                    raise

    def polynomial(self, fields: Iterable[ResidueField], bounds: list[int], source: Random) -> Element:
        """Take primes until the coefficients are short. ``work`` must have been called."""
        shared, images, due, bits = self.axis.shared, [], 1, 0
        for image in self._images(fields, bounds, source):
            images.append(image)
            if len(images) >= due:
                due = len(images) + 1 + len(images) // 8
                if (scalars := shared.reduction.lifted(images)) is not None:
                    powers = [self.degree, *self.powers]
                    monomials = [(k, *m) for k, support in zip(powers, self._supports) for m in support]
                    terms = dict(zip(self.grading.completed(monomials), scalars))
                    return tower_of(shared.equations.target).element(terms)
            bits += image[0].field.modulus.bit_length()
            if bits > 4 * shared.bezout * shared.height + 200:
                break
        raise BadLuckError
