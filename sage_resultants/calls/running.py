"""Running a computation with its options, from any thread."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..host import resources
from ..host.basics import ZZ
from ..host.interrupts import run_guarded
from ..host.pari import NeedsPariError, fixed_random_state, has_pari
from ..host.singular import is_plain_field
from ..jobs.job import PLAIN, Job
from ..model import Options, Ring, tower_of
from .threads import in_other_process, refusal


def _run_here(computation: Callable[..., Any], arguments: tuple[Any, ...], options: Options) -> Any:
    resources.start_call()
    if options.job is PLAIN:
        return run_guarded(lambda: computation(*arguments, options))
    has_succeeded = False
    try:
        options.job.start()
        value = run_guarded(lambda: computation(*arguments, options))
        has_succeeded = True
        return value
    finally:
        options.job.close(has_succeeded)


def _run_for_thread(limit: int | None, *call: Any) -> Any:
    resources.set_limit(limit)
    return _run_here(*call)


def _is_plain(ring: Ring) -> bool:
    """Over these scalars the kernel's routes work without PARI, and the others say that they need it."""
    scalars = tower_of(ring).scalars
    return scalars is ZZ or is_plain_field(scalars)


def run(ring: Ring | None, options: Options, computation: Callable[..., Any], *arguments: Any) -> Any:
    """Return ``computation(*arguments, options)``. All of these must pickle, for another thread's sake.

    The polynomials lie in the ring. None says that the computation needs PARI anyway.
    """
    if has_pari():
        return _run_here(computation, arguments, options)
    if ring is not None and _is_plain(ring):
        with suppress(NeedsPariError):
            return _run_here(computation, arguments, options)
    job = options.job
    if job.has_executor:
        raise refusal("with executor=, this call needs Sage's PARI, which works")
    moved = options._replace(proof=options.needs_proof(), job=Job(job.title, job.progress, path=job.path))
    return in_other_process(_run_for_thread, resources.user_limit(), computation, arguments, moved)


def _seeded(computation: Callable[..., Any], arguments: tuple[Any, ...], options: Options) -> Any:
    options.job.step("")
    with fixed_random_state():
        return computation(*arguments, options)


def run_with_factoring(computation: Callable[..., Any], *arguments: Any, options: Options) -> Any:
    """For computations with Sage's factors and roots, which call PARI and draw random numbers."""
    return run(None, options, _seeded, computation, arguments)
