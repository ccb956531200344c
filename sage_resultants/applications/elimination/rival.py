"""A Groebner basis that competes with the resultants, as nothing foretells its time.

It runs in a forked process. Before each step of ours it has had as much time as we will have used, so the
two take at most about twice the faster one.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from time import perf_counter
from typing import Any

from ...host.children import Child, forked, in_child, run_until_one_succeeds

_UNWATCHED_SECONDS = 0.02  # a fork takes about as long
_SHARED_SECONDS = 0.5  # a longer step gets all the cores


class OvertakenError(Exception):
    """The rival has the answer."""


class Rival:
    """A context, in which ``job`` gets ``share`` times our own time. With no share it only runs last."""

    def __init__(self, job: Callable[[], Any], share: float, threads: int) -> None:
        self._job, self._share, self._has_own_core = job, share, share == 1 and threads > 1
        self._child: Child | None = None
        self._start = perf_counter()  # of our own time, which leaves out the waiting

    def __enter__(self) -> Rival:
        return self

    def __exit__(self, *exception: Any) -> None:
        if self._child is not None:
            self._child.end()

    def _started(self) -> Child | None:
        if self._child is None and self._share:
            self._child = forked(self._job)
        return self._child

    def before_step(self, seconds: float) -> None:
        """Let the rival catch up with a step of about this time, and raise an error if it finishes."""
        now = perf_counter()
        due = self._share and self._share * (now - self._start + seconds)
        if due > _UNWATCHED_SECONDS and (child := self._started()):
            owed = due - child.seconds()
            run_until_one_succeeds([child], owed if owed > 2 * _UNWATCHED_SECONDS else 0)
            if child.has_value():
                raise OvertakenError
            if seconds > _SHARED_SECONDS or not self._has_own_core:
                child.pause()
            self._start += perf_counter() - now

    def race(self, job: Callable[[], Any], is_likely_short: bool = False) -> Any:
        """Take a step whose time nothing foretells either, beside the rival. A short one never starts it."""
        self.before_step(0)
        rival = self._child if is_likely_short else self._started()
        child = forked(job)
        if child is None:
            return job()
        try:
            run_until_one_succeeds([child] if rival is None else [rival, child], inf)
        finally:
            child.end()
        if rival is not None and not child.has_value():
            raise OvertakenError
        return child.value()

    def result(self) -> Any:
        started, self._child = self._child, None
        return in_child(self._job, started)
