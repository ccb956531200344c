"""What a route is, and the choice among several."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from logging import INFO
from operator import itemgetter
from typing import Any, NamedTuple

from ...host.compiled import has_kernel
from ...host.log import logger
from ...model import Options, System, Terms
from ..costs import cutoffs
from ..costs.prospects import Prospects, prospects_of
from ..modular.evaluation import KernelInput, kernel_input
from ..rings import Solver
from ..rings.presentations import Presentation
from ..shapes.shape import DenseShape, has_word_degrees, shape_of


class Case:
    """A system over an exact ring, with all that the routes have found out about it."""

    def __init__(
        self,
        system: System,
        options: Options,
        solve: Solver,
        presentation: Presentation | None,
        may_use_kernel: bool = True,
    ) -> None:
        """``solve`` takes a system over any ring, for routes that hand smaller or lifted ones on."""
        self.system, self.options, self.solve, self.presentation = system, options, solve, presentation
        self.may_use_kernel = may_use_kernel

    @property
    def shape(self) -> DenseShape:
        return shape_of(self.system.degrees)

    def has_kernel(self) -> bool:
        return self.presentation is not None and self.may_use_kernel and has_kernel()

    @cached_property
    def kernel_input(self) -> KernelInput:
        """With parameters it has its support, which is None if the resultant is zero."""
        assert self.presentation is not None
        given = kernel_input(self.system, self.shape, self.presentation)
        if self.system.parameters:
            given.system.find_support()
        return given

    @cached_property
    def can_interpolate(self) -> bool:
        system, shape = self.system, self.shape
        return (
            system.parameters > 0
            and self.has_kernel()
            and shape.fits_kernel()
            and has_word_degrees(system, shape)
        )

    @cached_property
    def prospects(self) -> Prospects:
        """For a system with parameters and a presentation."""
        assert self.presentation is not None
        integral = self.kernel_input.system if self.can_interpolate else None
        return prospects_of(self.system, self.shape, integral, self.presentation.modulus)

    def log(self, route: str, *details: Any) -> None:
        if logger.isEnabledFor(INFO):
            logger.info(f"degrees %s over %s: {route}", self.system.degrees, self.system.scalars, *details)


class Route(NamedTuple):
    """One way to a resultant. ``run`` returns None if it gives up, and the next route then has its turn.

    A plan calls ``foresee`` in its place, which raises the steps of the run as a ``ForeseenError``.
    """

    run: Callable[[Case], Terms | None]
    foresee: Callable[[Case], Terms | None]
    applies: Callable[[Case], bool] = lambda case: True
    seconds: Callable[[Case], float] = lambda case: 0


def unforeseeable(case: Case) -> None:
    """For a route that is only tried: a plan passes it over."""


def _cheapest_first(routes: Sequence[Route], case: Case) -> Iterator[Route]:
    waiting = []
    for route in routes:
        if route.applies(case):
            seconds = route.seconds(case)
            if seconds <= cutoffs.OBVIOUS_SECONDS:
                yield route
            else:
                waiting.append((seconds, route))
    for _, route in sorted(waiting, key=itemgetter(0)):
        yield route


def solve_by(routes: Sequence[Route], case: Case) -> Terms:
    """Take the cheapest route that does not give up. Among equals, the earlier one goes first."""
    for route in _cheapest_first(routes, case):
        terms = route.foresee(case) if case.options.is_plan else route.run(case)
        if terms is not None:
            return terms
    raise AssertionError("the last route of a list always applies")
