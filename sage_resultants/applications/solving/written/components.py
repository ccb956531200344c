"""The irreducible components of a system without symbols as parameters, exactly and in balls."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache, cached_property

from sage.rings.complex_arb import ComplexBallField

from ....host.basics import QQ, ZZ, PolynomialRing, matrix
from ....model import Element, Options, term_dictionary
from ...common.probe import evaluate
from ..coordinate_ring import multiplication_matrices
from ..eigenvalues import characteristic_polynomial
from ..isolation import isolated_roots
from ..poles import off_the_poles
from ..representations import univariate_coefficients
from ..roots import repeated_part
from .balls import Constants
from .parameters import combined, monic_factors
from .residue_fields import ResidueField, residue_fields
from .spans import minimal_polynomial
from .system import System


class Component(ABC):
    """The solutions at the roots of an irreducible polynomial f, where each unknown is some g / f'.

    Roots come in disjoint balls, and that of a real root has no imaginary part.
    """

    multiplicity: int
    has_constants: bool

    def __init__(self) -> None:
        self.in_balls = cache(self._in_balls)
        self.roots_of = cache(self._roots_of)

    @property
    @abstractmethod
    def unknowns(self) -> list[Element]:
        """They lie in the field of one solution."""

    @abstractmethod
    def minimal_polynomial(self, element: Element) -> Element: ...

    @abstractmethod
    def _in_balls(self, bits: int) -> list[Element]:
        """Return f, the denominator, and the numerators."""

    @abstractmethod
    def _roots_of(self, polynomial: Element, bits: int) -> list[Element]: ...

    @abstractmethod
    def roots(self, bits: int, is_real: bool = False) -> list[Element]: ...


def _rational_roots(polynomial: Element, bits: int, is_real: bool) -> list[Element]:
    roots = isolated_roots(polynomial.numerator().change_ring(ZZ), is_real, bits)
    return [ComplexBallField(root.ball.parent().precision())(root.ball) for root in roots]


class RationalComponent(Component):
    """A factor of a univariate representation over QQ. The denominator is that of the whole."""

    has_constants = False

    def __init__(
        self, factor: Element, denominator: Element, numerators: Sequence[Element], multiplicity: int
    ) -> None:
        super().__init__()
        self.multiplicity, self._factor = multiplicity, factor
        self._denominator, *self._numerators = (g % factor for g in (denominator, *numerators))
        self._minimal_polynomials: dict[Element, Element] = {}

    @cached_property
    def unknowns(self) -> list[Element]:
        field = self._factor.parent().quotient(self._factor, "root")
        inverse = ~field(self._denominator)
        return [field(g) * inverse for g in self._numerators]

    def minimal_polynomial(self, element: Element) -> Element:
        if (key := element.lift()) not in self._minimal_polynomials:
            power = key.parent().gen() - key if key.degree() < 1 else element.charpoly("t")
            self._minimal_polynomials[key] = power // repeated_part(power)
        return self._minimal_polynomials[key]

    def _in_balls(self, bits: int) -> list[Element]:
        return [
            g.change_ring(ComplexBallField(bits))
            for g in (self._factor, self._denominator, *self._numerators)
        ]

    def _roots_of(self, polynomial: Element, bits: int) -> list[Element]:
        return _rational_roots(polynomial, bits, False)

    def roots(self, bits: int, is_real: bool = False) -> list[Element]:
        return _rational_roots(self._factor, bits, is_real)

    def lies_on(self, polynomial: Element) -> bool:
        """Return whether a polynomial in the unknowns vanishes here."""
        degree = int(polynomial.degree())
        form = {(*monomial, degree - sum(monomial)): c for monomial, c in term_dictionary(polynomial).items()}
        return not evaluate(form, [*self._numerators, self._denominator]) % self._factor


class ConstantComponent(Component):
    """A residue field over functions of constants. Its exact f would take far longer than its balls."""

    has_constants = True

    def __init__(self, field: ResidueField, constants: Constants) -> None:
        super().__init__()
        self.multiplicity, self._field, self._constants = field.multiplicity, field, constants

    @property
    def unknowns(self) -> list[Element]:
        return self._field.unknowns

    def minimal_polynomial(self, element: Element) -> Element:
        return minimal_polynomial(element)

    def _in_balls(self, bits: int) -> list[Element]:
        """The sum of Tr(x t^k) / t^(k + 1) is g / f."""
        degree, ring = self.unknowns[0].nrows(), PolynomialRing(ComplexBallField(bits), "t")
        entries = (self._constants.balls(x.list(), bits) for x in self.unknowns)
        matrices = [matrix(ring.base_ring(), degree, degree, own) for own in entries]
        t = combined(self._field.form, matrices)
        f, powers = ring(t.charpoly().list()), t.powers(degree)
        traces = [[(x * power).trace() for power in powers] for x in matrices]
        return [f, f.derivative(), *((f * ring(own[::-1])).shift(-degree) for own in traces)]

    def _roots_of(self, polynomial: Element, bits: int) -> list[Element]:
        def in_balls(own: int) -> Element:
            return PolynomialRing(ComplexBallField(own), "t")(self._constants.balls(polynomial.list(), own))

        return self._constants.roots(in_balls, bits)

    def roots(self, bits: int, is_real: bool = False) -> list[Element]:
        balls = self._constants.roots(lambda own: self.in_balls(own)[0], bits)
        return [z for z in balls if not (is_real and self._constants.are_real) or z.imag().is_zero()]


def components_of(system: System, needs_multiplicities: bool, options: Options) -> Sequence[Component]:
    if system.parameters:
        constants = Constants(system.parameter_values())
        return [ConstantComponent(field, constants) for field in residue_fields(system)]

    def solve(has_inverses: bool) -> list[RationalComponent]:
        equations = system.with_inverses() if has_inverses else system.equations
        found, ring = univariate_coefficients(equations, options), PolynomialRing(QQ, "t")
        f, *numerators = map(ring, (found.polynomial, *found.numerators[-system.ring.ngens() :]))
        counted = f
        if needs_multiplicities and f.degree():
            counted = ring(
                characteristic_polynomial(combined(found.form, multiplication_matrices(equations))).list()
            )
        components = [
            RationalComponent(factor, f.derivative(), numerators, int(counted.valuation(factor)))
            for factor in monic_factors(f)
        ]
        return [own for own in components if has_inverses or not any(map(own.lies_on, system.denominators))]

    return off_the_poles(system.degrees(), solve) if system.denominators else solve(False)
