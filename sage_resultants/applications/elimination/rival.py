"""Computations that compete with the resultants, as nothing foretells their time.

A Groebner basis runs in a forked process. Before each step of ours it has had as much time as we will have
used, so the two take at most about twice the faster one. A job that turns out to be long gets interludes.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import inf
from time import perf_counter
from typing import Any

from ...host.children import Child, forked, run_until_one_succeeds

_UNWATCHED_SECONDS = 0.02  # a fork takes about as long
_SHARED_SECONDS = 0.5  # a longer step gets all the cores


class OvertakenError(Exception):
    """The rival has the answer."""


class Rival:
    """A context, in which ``job`` gets ``share`` times our own time. With no share it only runs last."""

    def __init__(self, job: Callable[[], Any], share: float, threads: int) -> None:
        self._job, self._share, self._has_own_core = job, share, share == 1 and threads > 1
        self._child: Child | None = None
        self._helpers: list[Child] = []
        self._interludes: list[tuple[float, Callable[[], None]]] = []
        self._start = perf_counter()  # of our own time, which leaves out the waiting

    def __enter__(self) -> Rival:
        return self

    def __exit__(self, *exception: Any) -> None:
        for child in self._children():
            child.end()

    def _children(self) -> list[Child]:
        return [*filter(None, [self._child]), *self._helpers]

    def _started(self) -> list[Child]:
        if self._child is None and self._share:
            self._child = forked(self._job)
        return self._children()

    def add(self, job: Callable[[], Any]) -> None:
        """Let one more job compete. It may fail with an error."""
        self._helpers += filter(None, [forked(job)])

    def after(self, seconds: float, interlude: Callable[[], None]) -> None:
        """Call the function here, once the job is known to take so much longer."""
        self._interludes.append((perf_counter() + seconds, interlude))

    def _play_interludes(self, ahead: float) -> None:
        while self._interludes and self._interludes[0][0] <= perf_counter() + ahead:
            self._interludes.pop(0)[1]()

    def _wait(self, seconds: float, step: Child | None = None) -> None:
        """Let the children run, until one has a value, or the step or all of them have failed."""
        deadline = perf_counter() + seconds
        while True:
            children = [*self._children(), *filter(None, [step])]
            pause = min(deadline, self._interludes[0][0] if self._interludes else inf)
            run_until_one_succeeds(children, max(pause - perf_counter(), 0))
            if pause == deadline or any(child.has_value() for child in children):
                return
            self._play_interludes(inf if all(child.is_done for child in children) else 0)

    def poll(self, seconds: float = 0) -> None:
        """Raise an error if a child has the answer."""
        run_until_one_succeeds(self._children(), 0)
        if any(child.has_value() for child in self._children()):
            raise OvertakenError

    def before_step(self, seconds: float) -> None:
        """Let the rival catch up with a step of about this time, and raise an error if it finishes."""
        now = perf_counter()
        due = self._share and self._share * (now - self._start + seconds)
        if due > _UNWATCHED_SECONDS and (children := self._started()):
            owed = due - children[0].seconds()
            self._wait(owed if owed > 2 * _UNWATCHED_SECONDS else 0)
            self.poll()
            self._play_interludes(seconds)
            for child in self._children() if seconds > _SHARED_SECONDS or not self._has_own_core else ():
                child.pause()
            self._start += perf_counter() - now

    def race(self, job: Callable[[], Any], is_likely_short: bool = False) -> Any:
        """Take a step whose time nothing foretells either, beside the rival. A short one never starts it."""
        self.before_step(0)
        rivals = self._children() if is_likely_short else self._started()
        step = forked(job)
        if step is None:
            return job()
        try:
            self._wait(inf, step)
        finally:
            step.end()
        if not step.has_value() and (rivals or self._helpers):
            raise OvertakenError
        return step.value()

    def result(self) -> Any:
        self._child = self._child or forked(self._job)
        if self._child is None:
            return self._job()
        with suppress(OvertakenError):
            self._wait(inf)
        return next(filter(Child.has_value, self._children()), self._child).value()
