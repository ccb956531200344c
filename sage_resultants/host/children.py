"""Singular's long computations, in forked processes.

A process can be paused and killed, which Singular cannot. An interrupt, or the end of memory, leaves its
global state damaged, and later calls then crash.
"""

from __future__ import annotations

import os
import pickle
import resource
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from time import perf_counter
from typing import Any, TypeVar
from warnings import catch_warnings, simplefilter

from .lifeline import Lifeline
from .resources import address_space, available_memory

Value = TypeVar("Value")

_LONGEST_WAIT = 3600.0  # poll() takes no infinite time
_is_child = False


def _portable(error: BaseException) -> Exception:
    with suppress(Exception):
        copy = pickle.loads(pickle.dumps(error))
        if isinstance(copy, Exception):
            return copy
    return RuntimeError(f"{type(error).__name__}: {error}")


def _serve(job: Callable[[], Any], pipe: Any) -> None:
    global _is_child
    try:
        _is_child = True
        # After a logout, a stopped process in the parent's group would bring SIGHUP on all of that group.
        os.setsid()
        pipe.send_bytes(b"detached")
        pipe.recv_bytes()  # fails if the parent has died before it could tie the lifeline
        if sys.platform == "linux":
            limit = address_space() + available_memory() // 2
            resource.setrlimit(resource.RLIMIT_AS, (limit, resource.getrlimit(resource.RLIMIT_AS)[1]))
        if "sage.interfaces.quit" in sys.modules:  # the parent's interpreters are not ours to talk to
            sys.modules["sage.interfaces.quit"].invalidate_all()
        try:
            pipe.send(job())
        except BaseException as error:
            pipe.send(_portable(error))
    finally:
        os._exit(0)


class Child:
    """A job in a process of its own. Its ``outcome`` is its value, or the error that ended it."""

    def __init__(self, job: Callable[[], Any]) -> None:
        from multiprocessing import Pipe

        self.pipe, end = Pipe()
        self.is_done = False
        self.outcome: Any = None
        self._lifeline, self._process = Lifeline(), 0
        try:
            with end, catch_warnings():
                simplefilter("ignore", DeprecationWarning)  # about other threads, whose locks no job takes
                self._process = os.fork()
                if not self._process:
                    self.pipe.close()
                    _serve(job, end)
            self._lifeline.tie(self._process)
            self.pipe.send_bytes(b"tied")
            self.pipe.recv_bytes()
        except BaseException:
            self.end()
            raise
        self._start, self._paused = perf_counter(), 0.0

    def _send(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._process, number)

    def seconds(self) -> float:
        """Return the time for which it has been let run."""
        return (self._paused or perf_counter()) - self._start

    def pause(self) -> None:
        self._send(signal.SIGSTOP)
        self._paused = self._paused or perf_counter()

    def resume(self) -> None:
        if self._paused:
            self._send(signal.SIGCONT)
            self._start, self._paused = perf_counter() - self.seconds(), 0.0

    def receive(self) -> None:
        try:
            self.outcome = self.pipe.recv()
        except (EOFError, OSError):
            self.outcome = MemoryError(
                "Singular has stopped on these equations, most likely as they do not fit in memory; "
                "try them modulo a prime, or with fewer parameters"
            )
        self.is_done = True

    def has_value(self) -> bool:
        return self.is_done and not isinstance(self.outcome, Exception)

    def value(self) -> Any:
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return self.outcome

    def end(self) -> None:
        if self._process:
            self._send(signal.SIGKILL)
        self._lifeline.release()
        if self._process:
            with suppress(ChildProcessError):
                os.waitpid(self._process, 0)
        self.pipe.close()


def forked(job: Callable[[], Any]) -> Child | None:
    try:
        return Child(job)
    except (OSError, EOFError):  # no more processes
        return None


def run_until_one_succeeds(children: list[Child], seconds: float) -> None:
    from multiprocessing.connection import wait

    deadline = perf_counter() + seconds
    for child in children:
        child.resume()
    while not any(child.has_value() for child in children):
        running: dict[Any, Child] = {child.pipe: child for child in children if not child.is_done}
        left = max(deadline - perf_counter(), 0) if running else 0
        for pipe in wait(list(running), min(left, _LONGEST_WAIT)):
            running[pipe].receive()
        if not left:
            return


def in_child(job: Callable[[], Value], reminder: tuple[float, Callable[[], None]] | None = None) -> Value:
    """Return its value, which must pickle. A child runs it itself, as nothing outlives that.

    A reminder is called here if the job takes more than its seconds.
    """
    child = None if _is_child else forked(job)
    if child is None:
        return job()
    try:
        if reminder is not None:
            run_until_one_succeeds([child], reminder[0])
            if not child.is_done:
                reminder[1]()
        run_until_one_succeeds([child], inf)
    finally:
        child.end()
    return child.value()


def polynomials_from_child(ring: Any, job: Callable[[], Iterable[Any]]) -> list[Any]:
    """They travel as terms, since a pickled ring can come back with another implementation."""
    if _is_child:
        return list(job())
    found = in_child(lambda: [dict(zip(f.exponents(False), f.coefficients())) for f in job()])
    return list(map(ring, found))
