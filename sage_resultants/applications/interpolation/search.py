"""The eliminant from its axes, and the check that bounds the chance of an error."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from math import inf, log2
from random import Random, SystemRandom
from typing import TYPE_CHECKING, NamedTuple

from ...engine.modular.residue_fields import BadLuckError, Reduction, ResidueField
from ...host.compiled import has_kernel
from ...host.log import logger
from ...model import Element, Options
from ..common.equations import Equations
from ..common.factoring import squarefree_part
from .axes import Axis, Lesson, OutOfReachError, Shared
from .factors import Factor, Known
from .gradings import Grading, differences

if TYPE_CHECKING:
    from ...kernel.native import Vector

_ATTEMPTS = 5
_DOUBTFUL_DEGREE = 50
# Once the matrices have had so many, learning more axes costs more than it can save.
_COMPARED_ENTRIES = 10**5


class Found(NamedTuple):
    polynomial: Element
    # Each root on each line of the check came from isolated solutions. Of n + 1 equations, those persist.
    has_isolated_roots: bool = False


class _Search:
    def __init__(self, shared: Shared, attempt: int) -> None:
        self.shared, self.attempt, self.source = shared, attempt, Random(attempt)
        self.target = shared.equations.target
        self.residues = next(shared.reduction.working_fields(attempt))
        self.coefficients = self.residues.load(shared.integers)
        self.point = self.residues.random(self.source, self.target.ngens())
        self.fibre = Axis(shared, None)
        self.axes = {k: Axis(shared, k) for k in shared.used_parameters()}

    def is_dominant(self) -> bool:
        return self.fibre.learn(self.coefficients, self.point).exponents[0] > 0

    def _rounds(self) -> Iterator[tuple[ResidueField, Vector, Vector]]:
        """Yield random fields with the coefficients and a point, until a wrong answer has had no chance."""
        shared, source = self.shared, SystemRandom()
        for residues in shared.reduction.random_fields(2 * log2(shared.bezout) + log2(shared.height), source):
            yield residues, residues.load(shared.integers), residues.random(source, self.target.ngens())

    def checked(self, polynomial: Element) -> Found | None:
        """Compare it with fresh eliminations along every axis. A wrong one differs on one of them."""
        known, is_finite = Known(polynomial or self.target.one(), self.shared.reduction), True
        for residues, coefficients, point in self._rounds():
            if not polynomial or not self.axes:
                if bool(self.fibre.learn(coefficients, point).exponents[0]) == bool(polynomial):
                    return None
                continue
            along = known.on_lines(residues, point)
            for k, axis in self.axes.items():
                lesson = axis.learn(coefficients, point)
                is_finite &= lesson.is_finite
                if lesson.squarefree_part().to_bytes() != along(k).to_bytes():
                    return None
        return Found(polynomial, is_finite)

    def next_factor(self, lessons: dict[int, Lesson], polynomial: Element) -> Element | None:
        """Return more factors, from the axis where they cost least; None if none is missing."""
        known, basis = Known(polynomial, self.shared.reduction), self._differences
        along, bounds, factors = known.on_lines(self.residues, self.point), [0] * len(known.degrees), []
        missing = {}
        for k in self.axes:
            bounds[k] = self.shared.bezout
            if k in lessons:
                missing[k], remainder = lessons[k].squarefree_part().divided(along(k))
                if remainder.nonzero():
                    raise BadLuckError
                bounds[k] = len(missing[k]) - 1
        for k in (k for k in missing if bounds[k]):
            factors.append(Factor(self.axes[k], lessons[k], missing[k], known, Grading(basis, k, bounds)))
        best, least = None, inf
        for factor in sorted(factors, key=Factor.least_work):
            if factor.least_work() < least and (work := factor.work(self.residues, self.source)) < least:
                best, least = factor, work
        if best is None:
            return None
        logger.info(
            "interpolating along the axis of parameter %d, of degree %d", best.axis.parameter, best.degree
        )
        return best.polynomial(self.shared.reduction.working_fields(self.attempt), bounds, self.source)

    @cached_property
    def _differences(self) -> list[list[int]]:
        return differences(self.shared.equations)

    def eliminant(self) -> Found:
        polynomial = self.target.zero()
        if not self.is_dominant():
            lessons = {k: axis.learn(self.coefficients, self.point) for k, axis in self.axes.items()}
            polynomial = self.target.one()
            while (factor := self.next_factor(lessons, polynomial)) is not None:
                polynomial *= factor
        found = self.checked(polynomial)
        if found is None:
            raise BadLuckError
        return found

    def irreducible(self, is_multiple: Callable[[Element], bool]) -> Found:
        """Prove an eliminant that is known to be irreducible. Any axis that it involves gives all of it.

        It vanishes at every root on the axis, modulo any prime. So a multiple with no other roots there has
        the same degree in that parameter, and is equal to it unless it has a factor free of the parameter.
        """
        lessons, entries = {}, 0
        for k, axis in self.axes.items():
            lessons[k] = axis.learn(self.coefficients, self.point)
            entries += lessons[k].entries
            if entries > _COMPARED_ENTRIES and any(lesson.exponents[0] for lesson in lessons.values()):
                break
        candidate = self.next_factor(lessons, self.target.one())
        if candidate is None:
            raise BadLuckError
        known, k = (
            Known(candidate, self.shared.reduction),
            next(k for k in lessons if lessons[k].exponents[0]),
        )
        along = known.on_lines(self.residues, self.point)
        has_those_roots = lessons[k].squarefree_part().to_bytes() == along(k).to_bytes()
        if not (
            has_those_roots and known.is_primitive(k, self.residues, self.point) and is_multiple(candidate)
        ):
            raise BadLuckError
        return Found(candidate)


def _suits_kernel(equations: Equations) -> bool:
    is_proper = bool(equations.polynomials) and all(equations.nonzero)
    return is_proper and has_kernel() and Reduction(equations.ring.base_ring()).suits_kernel()


def on_the_only_line(equations: Equations, options: Options) -> Element | None:
    """With one parameter over a finite field there is nothing to interpolate, and no chance of error."""
    field = equations.ring.base_ring()
    if len(equations.parameters) > 1 or not field.is_finite() or not _suits_kernel(equations):
        return None
    shared = Shared(equations, options)
    residues = ResidueField(shared.reduction.characteristic, shared.reduction.polynomial)
    coefficients, point = residues.load(shared.integers), residues.random(Random(0), 1)
    with suppress(OutOfReachError, MemoryError):
        # A solution above a random value may be chance, or say that no polynomial will ever be found.
        is_doubtful = Axis(shared, None).learn(coefficients, point).exponents[0] > 0
        minimal = Axis(shared, 0).learn(coefficients, point, _DOUBTFUL_DEGREE if is_doubtful else inf)
        scalars = shared.reduction.lifted([(residues, minimal.coefficients)]) or []
        return squarefree_part(equations.target(dict(zip(zip(minimal.exponents), scalars))))
    return None


def _with_attempts(equations: Equations, options: Options, run: Callable[[_Search], Found]) -> Found | None:
    if not _suits_kernel(equations):
        return None
    shared = Shared(equations, options)
    for attempt in range(_ATTEMPTS):
        try:
            return run(_Search(shared, attempt))
        except (BadLuckError, ZeroDivisionError):
            logger.info("a special point or prime: starting again")
        except OutOfReachError:
            break
    return None


def interpolated_eliminant(equations: Equations, options: Options) -> Found | None:
    """Return it up to a constant, with a chance of error below 2^-64; or None if this way is closed."""
    return _with_attempts(equations, options, _Search.eliminant)


def irreducible_eliminant(
    equations: Equations, options: Options, is_multiple: Callable[[Element], bool]
) -> Element | None:
    found = _with_attempts(equations, options, lambda search: search.irreducible(is_multiple))
    return None if found is None else found.polynomial
