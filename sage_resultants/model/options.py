"""The options that every computation takes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sage.structure.proof.all import polynomial as polynomial_proof

from ..jobs.job import PLAIN, Job

_FIRST_TURN_SECONDS = 1.0


def _go_ahead(seconds: float) -> None:
    pass


class Options(NamedTuple):
    algorithm: str | None = None
    proof: bool | None = None
    threads: int | None = None
    t: int | None = None  # the degree of the complex, if it is not the smallest
    job: Job = PLAIN
    is_plan: bool = False  # the chosen route raises its steps, and does not run
    before_step: Callable[[float], None] = _go_ahead  # hears each step's expected time, and may raise

    def before_long_step(self, seconds: float) -> None:
        """A rival takes its turns between a job's pieces, so that resuming does not wait for it."""
        self.before_step(min(seconds, _FIRST_TURN_SECONDS) if self.job.needs_pieces else seconds)

    def needs_proof(self) -> bool:
        return bool(polynomial_proof()) if self.proof is None else self.proof
