"""What surrounds an application that uses Sage's factors and roots."""

from __future__ import annotations

from collections.abc import Callable
from threading import current_thread, main_thread
from typing import Any

from sage.libs.pari import pari
from sage.misc.randstate import seed

from .._guard import run_guarded


def run_with_factoring(computation: Callable[[], Any]) -> Any:
    """They draw random numbers, and they call PARI, which crashes in any thread but the main one."""
    if current_thread() is not main_thread():
        raise RuntimeError(
            "this needs Sage's factorisation, which works in the main thread only; "
            "call it there, or use processes, as with @parallel"
        )
    state = pari.getrand()
    try:
        with seed(0):
            return run_guarded(computation)
    finally:
        pari.setrand(state)
