"""Keeping an executor supplied with pieces. Which worker runs which is the executor's own affair."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future
from math import inf
from queue import Empty, SimpleQueue
from time import perf_counter
from typing import Any
from warnings import warn

from _sage_resultants_worker import OTHER_PROTOCOL, PROTOCOL, run_piece

from .pieces import Cutter, Piece

_FEWEST_IN_FLIGHT, _MOST_IN_FLIGHT = 4, 1 << 14
_LATENCIES = 20  # a piece takes at least so many
_POLL_SECONDS = 0.1  # a signal that another thread has received does not end a wait
_COLLECTION_SECONDS = 60


def checked_executor(executor: Any) -> Executor:
    distributed = sys.modules.get("distributed")
    if distributed is not None and isinstance(executor, distributed.Client):
        return executor.get_executor(pure=False)
    if not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, a Dask Client or None, not {executor!r}"
        )
    return executor


def _refuse_other_version(failure: BaseException | None) -> None:
    takes_no_number = isinstance(failure, TypeError) and "run_piece() takes" in str(failure)  # protocol 1
    if takes_no_number or OTHER_PROTOCOL in str(failure):
        raise RuntimeError(
            "a worker of the executor has another version of sage_resultants than this process; "
            "install the same one everywhere, and restart the workers"
        ) from failure


class Supply:
    """No executor tells its number of workers, and a cluster's changes. So the number of pieces in flight
    grows while they wait less than they work, which settles at about two for each worker."""

    def __init__(self, executor: Executor, threads: int) -> None:
        self._executor, self._threads = executor, threads
        self._window, self._latency = _FEWEST_IN_FLIGHT, inf
        self._collected = perf_counter()
        self._has_warned = False
        self.is_broken = False

    def _warn(self, error: BaseException | None) -> None:
        if not self._has_warned:
            self._has_warned = True
            reason = "it was cancelled" if error is None else f"{type(error).__name__}: {error}"
            warn(
                f"the executor has lost a piece ({reason}); this process computes what the executor cannot",
                RuntimeWarning,
                stacklevel=2,
            )

    def _collect_garbage(self) -> None:
        """The collector is off during a call, and futures form cycles."""
        if perf_counter() - self._collected > _COLLECTION_SECONDS:
            gc.collect()
            self._collected = perf_counter()

    def _adapt(self, waited: float, worked: float, in_flight: int) -> None:
        self._latency = min(self._latency, waited)
        if waited > worked:
            self._window = max(self._window - 1, _FEWEST_IN_FLIGHT)
        elif in_flight >= self._window:
            self._window = min(self._window + 1, _MOST_IN_FLIGHT)

    def run(self, cutter: Cutter, accept: Callable[[Piece, bytes], bool]) -> bool:
        """Run pieces until none is left or the executor breaks. Return False if ``accept`` does."""
        task = cutter.work.task
        flying: dict[Future[Any], tuple[Piece, float]] = {}
        landed: SimpleQueue[tuple[Future[Any], float]] = SimpleQueue()

        def refill() -> None:
            while cutter.uncut and len(flying) < self._window and not self.is_broken:
                at_least = 0 if self._latency == inf else _LATENCIES * self._latency
                piece, start = cutter.cut(self._threads, self._window / 2, at_least), perf_counter()
                arguments = (task.data(), cutter.request(piece), self._threads, task.use_lanes, PROTOCOL)
                try:
                    future = self._executor.submit(run_piece, *arguments)
                except Exception as error:
                    self.is_broken, future = True, Future()
                    future.set_exception(error)
                flying[future] = piece, start
                future.add_done_callback(lambda done: landed.put((done, perf_counter())))
                if future.done():
                    return

        try:
            refill()
            while flying:
                try:
                    future, end = landed.get(timeout=_POLL_SECONDS)
                except Empty:
                    continue
                piece, start = flying.pop(future)
                if future.cancelled() or future.exception() is not None:
                    failure = None if future.cancelled() else future.exception()
                    _refuse_other_version(failure)
                    self._warn(failure)
                    residues = cutter.perform_here(piece)  # a fault of the piece itself shows again
                else:
                    residues, seconds = future.result()
                    cutter.note(piece, seconds * self._threads)
                    self._adapt(end - start - seconds, seconds, len(flying) + 1)
                refill()
                if not accept(piece, residues):
                    return False
                self._collect_garbage()
            return True
        finally:
            for future in flying:
                future.cancel()
