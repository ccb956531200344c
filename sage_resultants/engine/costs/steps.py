"""The long steps of a route. A run announces each before it starts, and a plan lists them."""

from __future__ import annotations

from typing import NamedTuple

from ...model import Options, System
from .formula_costs import require_patience


class Step(NamedTuple):
    route: str
    seconds: float
    memory: float
    matrix_size: int
    primes: int = 0
    points: int = 0
    terms: float = 0  # of the result
    sampling: float = 0  # the seconds that the plan has spent on timing the machine


class ForeseenError(Exception):
    """Carries a plan's steps out of the engine, past the code that would use their results."""

    def __init__(self, *steps: Step) -> None:
        self.steps = steps


class TooLongError(Exception):
    """A route that is only tried has used up its time. That route itself catches this, and gives way."""


def begin(step: Step, system: System, options: Options) -> None:
    """Announce a step that does not split into pieces."""
    require_patience(step.seconds, system, options)
    options.before_step(step.seconds)
    options.job.step(step.route, step.seconds)
