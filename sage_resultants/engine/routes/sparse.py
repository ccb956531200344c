"""Without proof: a resultant whose terms or factors are far below its bounds, by sparse interpolation.

The search may spend a share of the time that the next route would take. Fresh values then check its result.
"""

from __future__ import annotations

from itertools import count
from math import inf, log2, prod
from operator import add, mul, sub
from random import Random, SystemRandom
from typing import TYPE_CHECKING

from ...formulas.determinants import is_field
from ...host.basics import QQ, ZZ, PolynomialRing
from ...host.exponents import ALWAYS_HELD
from ...host.log import logger
from ...host.pari import require_pari
from ...host.resources import fits_in_memory
from ...host.singular import expansion_scalars
from ...model import Element, Options, System, Terms, tower_of
from ..costs import cutoffs, results
from ..costs.steps import TooLongError
from ..modular.probes import Budget, Probe, in_field
from ..modular.residue_fields import BadLuckError, Reduction, ResidueField
from ..modular.sparse_factors import Powers, Search
from ..modular.zippel import values_of
from ..rings import Solver
from ..shapes.integral import IntegralSystem
from ..shapes.support import Support
from .powers import multiplied_out
from .route import Case, Route, unforeseeable

if TYPE_CHECKING:
    from ...kernel.native import Vector

_ATTEMPTS = 3


def _completed(powers: Powers, support: Support) -> Powers:
    """Give the parts all the parameters, and return the monomial that is left over as a first part."""
    formulas = support.lattice.formulas
    left_over = [sum(map(mul, row, support.lowest)) + row[-1] for row in formulas]
    completed = []
    for terms, power in powers:
        columns = [[sum(map(mul, row, monomial)) for monomial in terms] for row in formulas]
        lowest = list(map(min, columns))
        left_over = [e + power * least for e, least in zip(left_over, lowest)]
        monomials = (tuple(map(int, map(sub, monomial, lowest))) for monomial in zip(*columns))
        completed.append(({m: c for m, c in zip(monomials, terms.values()) if c}, power))
    if min(left_over) < 0:
        raise BadLuckError
    return [({tuple(map(int, left_over)): 1}, 1), *completed]


class _Interpolation:
    def __init__(self, system: System, integral: IntegralSystem, options: Options, solve: Solver) -> None:
        assert integral.support is not None
        self.system, self.support, self.options, self.solve = system, integral.support, options, solve
        self.reduction = Reduction(QQ if system.scalars is ZZ else system.scalars)
        self.probe = Probe(system, integral, self.reduction, options)
        self.degree = sum(integral.shape.weights) * integral.support.top

    def _at_random_point(
        self, powers: Powers, residues: ResidueField, source: Random
    ) -> tuple[Vector, Vector]:
        """Return the resultant, and the product of the powers."""
        point, product = residues.random(source, self.system.parameters), residues.field.one
        for terms, power in powers:
            scalars = in_field(list(map(self.reduction.scalars, terms.values())), self.reduction, residues)
            product *= (scalars * values_of(list(terms), point)).values_at(residues.field.one).power(power)
        return self.probe.values(residues, [point[k] for k in range(len(point))], 1), product

    def _constant(self, powers: Powers, attempt: int) -> Element:
        """In characteristic 0 it may be far longer than the parts, so one exact resultant gives it."""
        source, reduction = Random(attempt), self.reduction
        if reduction.characteristic:
            residues = next(reduction.working_fields(attempt))
            value, product = self._at_random_point(powers, residues, source)
            return (reduction.lifted([(residues, value * ~product)]) or [])[0]
        for reach in count(1):
            point = [source.randint(-reach, reach) or 1 for _ in range(self.system.parameters)]
            values = [sum(c * prod(map(pow, point, m)) for m, c in terms.items()) for terms, _ in powers]
            if all(values):
                break
        system = self.system
        for coordinate in reversed(point):
            system = system.specialised(system.scalars(coordinate))
        whole = prod(reduction.scalars(value) ** power for value, (_, power) in zip(values, powers))
        return self.solve(system, self.options).get((), 0) / whole

    def _is_confirmed(self, powers: Powers) -> bool:
        """A wrong product differs by a polynomial that vanishes at few points, and modulo few primes."""
        degree = self.degree + sum(power * max(map(sum, terms)) for terms, power in powers) + 1
        bits = 1.0
        if not self.reduction.characteristic:
            bits += self.probe.integral.bound_in_bits()
            for terms, power in powers:
                integers = self.reduction.integers([self.reduction.scalars(c) for c in (1, *terms.values())])
                bits += power * sum(abs(c).bit_length() + 1 for c in integers)
        source = SystemRandom()
        for residues in self.reduction.random_fields(log2(degree * bits * self.reduction.degree**2), source):
            value, product = self._at_random_point(powers, residues, source)
            if (value - product).nonzero():
                return False
        return True

    def _multiplied_out(self, powers: Powers) -> Terms:
        system = self.system
        if len(powers) == 2 and powers[1][1] == 1:
            ((shift, constant),), terms = powers[0][0].items(), powers[1][0]
            return {tuple(map(add, m, shift)): system.scalars(constant * c) for m, c in terms.items()}
        field = expansion_scalars(system.scalars) or system.scalars
        names = [f"parameter{k}" for k in range(system.parameters)]
        tower = tower_of(PolynomialRing(field, names))
        return multiplied_out(
            [(tower.element(terms), power) for terms, power in powers], system, self.options
        )

    def terms(self, budget: Budget, attempt: int) -> Terms:
        one, residues = (0,) * self.system.parameters, next(self.reduction.working_fields(attempt))
        budget.spend(self.probe.seconds(residues.field))
        if not self._at_random_point([], residues, Random(attempt))[0].nonzero():
            if not self._is_confirmed([({one: 0}, 1)]):
                raise BadLuckError
            return {}
        powers = _completed(Search(self.probe, self.support, budget, attempt).powers(), self.support)
        (monomial,) = powers[0][0]
        powers[0] = {monomial: self._constant(powers, attempt)}, 1
        if not self._is_confirmed(powers):
            raise BadLuckError
        logger.info(
            "sparse interpolation of %s terms and powers", [(len(terms), power) for terms, power in powers]
        )
        return self._multiplied_out(powers)


def trial_seconds(seconds: float) -> float:
    """Return the time for the search, if the next route takes so long."""
    return min(cutoffs.SPARSE_SHARE * seconds, cutoffs.LONGEST_SPARSE_SECONDS)


def may_be_sparse(system: System, integral: IntegralSystem, options: Options, seconds: float) -> bool:
    """With one free parameter, all that the search can save is primes."""
    scalars, support = system.scalars, integral.support
    if options.needs_proof() or seconds < cutoffs.SPARSE_SECONDS or support is None:
        return False
    if len(support.lengths) < (2 if scalars.characteristic() else 1):
        return False
    require_pari()
    is_held = sum(integral.shape.weights) * support.top < ALWAYS_HELD
    return is_held and (scalars is ZZ or (is_field(scalars) and Reduction(scalars).suits_kernel()))


def by_sparse_interpolation(
    system: System, integral: IntegralSystem, options: Options, solve: Solver, seconds: float
) -> Terms | None:
    """Return None if it does not end within its share of these seconds."""
    # A result whose bounds do not fit in memory must show promise at once, or be refused at once.
    forecast = 0 if fits_in_memory(integral.points() * results.TERM_BYTES) else inf
    budget = Budget(trial_seconds(seconds), forecast)
    interpolation = _Interpolation(system, integral, options, solve)
    options.job.step("sparse interpolation")
    for attempt in range(_ATTEMPTS):
        try:
            return interpolation.terms(budget, attempt)
        except (BadLuckError, ZeroDivisionError):
            logger.info("a special point or prime: starting again")
        except TooLongError:
            break
    logger.info("no sparse interpolation in %.2g s", budget.spent)
    return None


def _applies(case: Case) -> bool:
    if not case.can_interpolate or case.options.needs_proof():
        return False
    return may_be_sparse(case.system, case.kernel_input.system, case.options, case.prospects.seconds())


def _run(case: Case) -> Terms | None:
    integral = case.kernel_input.system
    return by_sparse_interpolation(case.system, integral, case.options, case.solve, case.prospects.seconds())


SPARSE_INTERPOLATION = Route(
    _run, unforeseeable, _applies, lambda case: trial_seconds(case.prospects.seconds())
)
