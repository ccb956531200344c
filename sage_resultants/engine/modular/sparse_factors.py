"""The squarefree parts of a resultant, at the cost of their terms.

They are found up to constants, in the free parameters, and without the lowest monomial of the support.
Nothing here is proven.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count
from math import comb
from random import Random
from typing import TYPE_CHECKING

from ...model import Element, Exponents
from ..costs.kernel_costs import evaluation_seconds
from ..costs.steps import TooLongError
from ..shapes.support import Support
from . import primes
from .multiplicities import Parts, pattern_of, squarefree_parts
from .one_modulus import modular_resultant
from .probes import Budget, Probe, products_seconds
from .residue_fields import BadLuckError, ResidueField
from .zippel import BlackBox, interpolate, on_supports, repeated

if TYPE_CHECKING:
    from ...kernel.native import Vector

Powers = list[tuple[dict[Exponents, Element], int]]

_SOLVING_PRODUCTS = 4  # for each square of the number of terms, at each value of a parameter
_LINE_SECONDS, _MULTIPLICITY_SECONDS = 3e-5, 4e-6  # Python's, to split the polynomial on one line


class Search:
    """One attempt. A special point or prime is a ``BadLuckError``, or a ``ZeroDivisionError``."""

    def __init__(self, probe: Probe, support: Support, budget: Budget, attempt: int) -> None:
        self.probe, self.support, self.budget, self.attempt = probe, support, budget, attempt
        self._source = Random(attempt)
        self._powers: list[int] = []
        self._supports: list[list[Exponents]] = []
        self._pattern: dict[int, int] = {}

    def _whole(self, residues: ResidueField, free: list[Vector], count: int) -> list[Vector]:
        self.budget.spend(count * self.probe.seconds(residues.field))
        given, ones = dict(zip(self.support.lattice.free, free)), repeated(residues.field.one, count)
        points = [given.get(k, ones) for k in range(self.probe.system.parameters)]
        values = self.probe.values(residues, points, count)
        for own, lowest in zip(free, self.support.lowest):
            values = values * ~own.power(lowest) if lowest else values
        return [values]

    def _repays_lines(self, parts: Parts) -> bool:
        """A value of the parts takes a whole line. But solving is quadratic in their fewer terms."""
        free, characteristic = len(self.support.lengths), self.probe.reduction.characteristic
        gain = comb(parts.degree + free, free) // comb(max(parts.pattern.values(), default=0) + free, free)
        has_derivatives = not 0 < characteristic <= parts.degree
        return has_derivatives and gain**2 > 4 * (parts.degree + 1)

    def _metered(self, box: BlackBox, seconds: float, residues: ResidueField) -> BlackBox:
        """Charge so many seconds for each point, and the solving of Vandermonde's systems."""

        def metered(points: list[Vector], count: int) -> list[Vector]:
            self.budget.spend(
                count * seconds + products_seconds(residues.field, _SOLVING_PRODUCTS * count**2)
            )
            return box(points, count)

        return metered

    def _image(self, residues: ResidueField) -> list[Vector]:
        """Return the coefficients of each part. The first image finds the parts, and their supports."""
        field, steps, is_first = residues.field, self.support.lattice.steps, not self._supports
        box: BlackBox = partial(self._whole, residues)
        random, each, splitting = partial(residues.random, self._source), self.probe.seconds(field), 0.0
        degrees = [step * (length - 1) for step, length in zip(steps, self.support.lengths)]
        degree = sum(m * d for m, d in self._pattern.items()) or self.support.total_degree()
        if is_first or self._pattern:
            self.budget.spend(products_seconds(field, _SOLVING_PRODUCTS * degree**2))
            parts = Parts(box, len(steps), degree, random)
            if is_first and self._repays_lines(parts):
                self._pattern = parts.pattern
            elif not is_first and parts.pattern != self._pattern:
                raise BadLuckError
        if self._pattern:
            # A monomial that divides the resultant joins one of the parts, and shifts its exponents.
            box, steps, each = parts.values, [1] * len(steps), each * (parts.degree + 1)
            splitting = _LINE_SECONDS + _MULTIPLICITY_SECONDS * max(self._pattern)
            splitting += products_seconds(field, _SOLVING_PRODUCTS * parts.degree**2)
        box = self._metered(box, splitting, residues)
        if not is_first:
            return [own.coefficients for own in on_supports(box, self._supports, random(len(steps)))]

        def foretell(terms: float) -> None:
            solving = products_seconds(field, _SOLVING_PRODUCTS * terms**2)
            self.budget.forecast = terms * (each + splitting) + solving

        found = interpolate(box, steps, degrees, random, foretell)
        self.budget.forecast = 0
        self._supports, self._powers = [own.monomials for own in found], list(self._pattern) or [1]
        return [own.coefficients for own in found]

    def _image_on_grid(self, residues: ResidueField) -> list[Vector]:
        """With one free parameter the kernel's own grid is the line, and its vectors are far faster."""
        integral, prime, size = self.probe.integral, residues.field.modulus, self.support.size
        self.budget.spend(size * evaluation_seconds(integral, prime, True))
        self.budget.spend(products_seconds(residues.field, _SOLVING_PRODUCTS * size**2))
        polynomial = residues.field.vector(modular_resultant(integral, prime, self.probe.options) or [])
        parts = squarefree_parts(polynomial.trimmed())
        if not self._supports:
            self._pattern, (step,) = pattern_of(parts), self.support.lattice.steps
            if 2 * max(self._pattern.values(), default=0) > size:
                raise TooLongError
            self._supports = [[(step * e,) for e in range(d, -1, -1)] for d in self._pattern.values()]
            self._powers = list(self._pattern)
        if pattern_of(parts) != self._pattern:
            raise BadLuckError
        return [part[::-1] for part in parts.values()]

    def _small_fields(self) -> Iterator[ResidueField]:
        for index in count(self.attempt):
            yield ResidueField(primes.FOR_LONG_SUMS.take(index, 1)[0], self.probe.reduction.polynomial)

    def powers(self) -> Powers:
        """Take primes until the coefficients are short. The resultant is not zero."""
        reduction, is_line = self.probe.reduction, len(self.support.lengths) == 1
        fields: Iterable[ResidueField] = (
            self._small_fields() if is_line else reduction.working_fields(self.attempt)
        )
        images: list[list[tuple[ResidueField, Vector]]] = []
        due = 1
        for residues in fields:
            parts = (self._image_on_grid if is_line else self._image)(residues)
            images.append([(residues, part * ~part[0]) for part in parts])
            if len(images) >= due:
                due = len(images) + 1 + len(images) // 8
                scalars = [reduction.lifted(own) or [] for own in zip(*images)]
                if all(scalars):
                    terms = (dict(zip(*own)) for own in zip(self._supports, scalars))
                    return list(zip(terms, self._powers))
        raise BadLuckError
