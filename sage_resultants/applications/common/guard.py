"""What surrounds an application that uses Sage's factors and roots."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.libs.pari import pari
from sage.misc.randstate import seed

from ...calls.running import run
from ...model.options import Options


def _seeded(computation: Callable[..., Any], arguments: tuple[Any, ...], options: Options) -> Any:
    options.job.step("")
    state = pari.getrand()
    try:
        with seed(0):
            return computation(*arguments, options)
    finally:
        pari.setrand(state)


def run_with_factoring(computation: Callable[..., Any], *arguments: Any, options: Options) -> Any:
    """They call PARI, and they draw random numbers."""
    return run(None, options, _seeded, computation, arguments)
