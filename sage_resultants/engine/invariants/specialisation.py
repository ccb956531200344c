"""The discriminant of a binary form whose coefficients are single terms, as an image of the generic one."""

from __future__ import annotations

from collections.abc import Callable
from math import log2

from ...host.basics import QQ, ZZ, abc
from ...host.log import logger
from ...host.resources import fits_in_memory
from ...model import Element, Exponents, Options, PackedRing, System, Terms, descended, map_terms, sage_bytes
from ..costs import cutoffs
from ..costs.expansion_costs import BUILDING_SECONDS
from ..costs.steps import ForeseenError, Step, begin
from ..dispatch import solve
from ..rings.presentations import presentation_of
from ..rings.rationals import clear_denominators
from ..routes.route import Case
from ..shapes.generic_discriminant import generic_discriminant

_KNOWN_DEGREE, _KNOWN_TERMS, _GROWTH = 12, 3815311, 5.4  # OEIS A007878
_MERGING = 2.5  # by so much a number in the place of an indeterminate divides the terms
_HIGHEST_DEGREE = 16  # which has billions of terms
_TERM_SECONDS, _SUBSTITUTION_SECONDS, _TERM_BYTES = 2e-7, 5e-8, 100
_DEGREE_SECONDS = 5e-7  # times its fourth power, in Python


class Specialisation:
    """The values of the generic coefficients that give a binary form over Z or Z/N."""

    def __init__(self, form: System) -> None:
        self.form, self.degree = form, form.degrees[0]
        own = {m[0]: (m[2:], c) for m, c in form.terms(0)}
        # A bare parameter serves as the indeterminate itself. Other coefficients get further variables.
        self.variables: list[int] = []
        self.values: dict[int, dict[Exponents, int]] = {}
        for i in range(self.degree + 1):
            monomial, c = own.get(i, ((), 0))
            if c == 1 and sum(monomial) == 1 and monomial.index(1) not in self.variables:
                self.variables.append(monomial.index(1))
            else:
                self.variables.append(form.parameters + len(self.values))
                self.values[self.variables[-1]] = {monomial: int(c)} if c else {}
        exponents = [*map(sum, list(zip(*form.exponents[0]))[2:]), *[1] * len(self.values)]
        # Without its first or last coefficient, it is the square of the next times a smaller discriminant.
        self.low, self.high = int(0 not in own), self.degree - (self.degree not in own)
        self.degrees = [(self.degree + 1) * exponent for exponent in exponents]

    def step(self) -> Step:
        """Two numbers among the coefficients only hide the two gradings. Each further one merges terms."""
        form, n = self.form, self.high - self.low
        generic = _KNOWN_TERMS * _GROWTH ** (n - _KNOWN_DEGREE)
        numbers = sum(not any(map(any, value)) for value in self.values.values())
        numbers -= self.degree - n
        terms = generic / _MERGING ** max(numbers - 2, 0)
        bits = (2 * n - 2) * log2(max(abs(int(c)) for c in form.coefficients[0]) + 1)
        bits = 0 if 0 < form.scalars.characteristic() < 1 << 63 else bits
        words = 1 + bits / 200
        substituted = generic * min(numbers, 4) + terms * (len(self.values) - numbers)
        seconds = _DEGREE_SECONDS * n**4 + generic * _TERM_SECONDS + terms * BUILDING_SECONDS
        seconds += substituted * _SUBSTITUTION_SECONDS * words**2
        memory = max(generic * _TERM_BYTES * words, 1.3 * sage_bytes(terms, form.parameters, bits))
        return Step("a recurrence for the generic discriminant", seconds, memory, 0, terms=terms)

    def discriminant(self, threads: int | None) -> Terms:
        ring = PackedRing(self.degrees, threads, "the generic discriminant of this degree")
        a = self.variables[self.low : self.high + 1]
        squares = ring.term(1, (a[0], 2 * self.low), (a[-1], 2 * (self.degree - self.high)))
        value = generic_discriminant(ring, a)
        if len(a) <= self.degree:
            value = ring.product(value, squares)
        ring.reduce_by(self.form.scalars.characteristic())
        # Zeros and numbers first, as they leave fewer terms.
        for variable, term in sorted(self.values.items(), key=lambda pair: list(map(sum, pair[1]))):
            value = ring.substituted(value, variable, ring.polynomial(term))
        return ring.terms(value, range(self.form.parameters), self.form.scalars)


def _is_quickest(step: Step, partials: System, options: Options) -> bool:
    if step.seconds <= cutoffs.OBVIOUS_SECONDS:
        return True
    if not fits_in_memory(step.memory):
        return False
    rivals = Case(partials, options, solve, presentation_of(partials.scalars)).prospects
    return step.seconds < rivals.seconds()


def by_recurrence(form: System, partials: System, options: Options) -> Terms | None:
    """Return a binary form's discriminant, or None if the resultant of its partials is the better way."""
    monomials, ring = form.exponents[0], form.scalars
    if form.parameters <= cutoffs.FEW_PARAMETERS or form.degrees[0] > _HIGHEST_DEGREE or options.algorithm:
        return None
    powers = {m[0] for m in monomials}
    if len(powers) < max(len(monomials), 3) or min(powers) > 1 or max(powers) < form.degrees[0] - 1:
        return None  # a coefficient has several terms, or the discriminant is plain to see
    if (plain := descended(form)) is not None:
        return _mapped(by_recurrence(plain, descended(partials) or partials, options), ring)
    if ring is QQ:
        integers, factor = clear_denominators(form.coefficients, [2 * form.degrees[0] - 2])
        scaled = partials.with_coefficients(ZZ, clear_denominators(partials.coefficients, [0, 0])[0])
        return _mapped(by_recurrence(form.with_coefficients(ZZ, integers), scaled, options), factor.__mul__)
    if not (ring is ZZ or isinstance(ring, abc.IntegerModRing)):
        return None
    image = Specialisation(form)
    if not PackedRing.holds(image.degrees) or not _is_quickest(step := image.step(), partials, options):
        return None
    if options.is_plan:
        raise ForeseenError(step)
    logger.info("degree %s over %s: %s, for %.2g s", image.degree, ring, step.route, step.seconds)
    begin(step, form, options)
    return image.discriminant(options.threads)


def _mapped(terms: Terms | None, function: Callable[[Element], Element]) -> Terms | None:
    return None if terms is None else map_terms(terms, function)
