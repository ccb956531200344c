"""A resultant with parameters as a black box over finite fields, which stops when its time is up."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...host.compiled import native
from ...host.resources import copies_that_fit, usable_threads
from ...model import Element, Exponents, Options, System
from ..costs.kernel_costs import evaluation_seconds
from ..costs.steps import TooLongError
from ..shapes.integral import IntegralSystem
from .residue_fields import Reduction, ResidueField

if TYPE_CHECKING:
    from ...kernel.native import Field, Vector

_CYCLE_SECONDS = 6e-10
_THREADED_SECONDS, _TRIAL_SECONDS = 3e-4, 0.2
_PIECE_ELEMENTS = 1 << 20  # of the inputs; bounds their memory


class Budget:
    """The modelled time on one thread, so that a call always takes the same route."""

    def __init__(self, seconds: float, forecast: float) -> None:
        """The forecast is a guess at what is still to come. It counts only after a short trial."""
        self.seconds, self.forecast, self.spent = seconds, forecast, 0.0

    def spend(self, seconds: float) -> None:
        total = self.spent + seconds
        if total + (self.forecast if total > _TRIAL_SECONDS else 0) > self.seconds:
            raise TooLongError
        self.spent = total


def products_seconds(field: Field, count: float) -> float:
    return count * field.cycles * _CYCLE_SECONDS


def in_field(scalars: Sequence[Element], reduction: Reduction, residues: ResidueField) -> Vector:
    multiples = residues.load(reduction.integers([reduction.scalars.one(), *scalars]))
    return multiples[1:] * ~multiples[0]


class Probe:
    """``integral`` is the system as the kernel takes it on a grid."""

    def __init__(
        self, system: System, integral: IntegralSystem, reduction: Reduction, options: Options
    ) -> None:
        self.system, self.integral, self.reduction, self.options = system, integral, reduction, options
        n, owners, first = len(system.degrees), [], 0
        supports: list[list[Exponents]] = []
        for form in system.exponents:
            places: dict[Exponents, int] = {}
            owners += [first + places.setdefault(monomial[:n], len(places)) for monomial in form]
            supports.append(list(places))
            first += len(places)
        monomials = [monomial[n:] for form in system.exponents for monomial in form]
        self._terms = native.Terms(monomials, owners, system.parameters)
        self._systems = native.Systems(integral.plan, supports)
        self._scalars = [c for form in system.coefficients for c in form]
        self._loaded: tuple[ResidueField, Vector] | None = None

    def seconds(self, field: Field) -> float:
        """Return the time for one point."""
        substitution = products_seconds(field, len(self._scalars) * min(self.system.parameters, 4))
        return substitution + evaluation_seconds(self.integral, field.modulus, False, field.degree, line=1)

    def values(self, residues: ResidueField, points: Sequence[Vector], count: int) -> Vector:
        """From the values of each parameter at so many points to those of the resultant."""
        field = residues.field
        if self._loaded is None or self._loaded[0] is not residues:
            self._loaded = residues, in_field(self._scalars, self.reduction, residues)
        wanted = (
            usable_threads(self.options.threads) if count * self.seconds(field) > _THREADED_SECONDS else 1
        )
        size = self.integral.plan.memory(len(field.one.to_bytes()), 1)
        threads = copies_that_fit(size, wanted, self.integral.shape.describe()) if wanted > 1 else 1
        most, pieces = max(_PIECE_ELEMENTS // len(self._scalars), threads), []
        for first in range(0, count, most):
            self.options.before_step(0)
            own, length = (
                field.joined(values[first : first + most] for values in points),
                min(most, count - first),
            )
            inputs = self._terms.values_at(self._loaded[1], own, length)
            pieces.append(self._systems.resultants(inputs, length, threads))
        return field.joined(pieces)
