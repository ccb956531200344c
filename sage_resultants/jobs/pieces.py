"""Work that splits, and its cutting into pieces of a suitable time."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from time import perf_counter
from typing import NamedTuple, Protocol

from _sage_resultants_worker import Request

SHORTEST_SECONDS = 0.25  # a commit, or a trip through Dask, takes some milliseconds
LONGEST_SECONDS = 30.0  # a kill loses this much of each worker's time
_PIECES = 100  # for each worker, between those two
_LAST_SECONDS = 0.03
_RAMP = 4  # early pieces are short, as the time of a unit and the number of workers are still guesses


class Task(Protocol):
    """The kernel's input, and the threads that it gets in this process."""

    threads: int
    use_lanes: bool

    def data(self) -> bytes: ...
    def digest(self) -> bytes: ...
    def perform(self, request: Request) -> bytes: ...


class Stage(NamedTuple):
    """Independent units, such as primes or points. The label and the task say what each of them means."""

    label: str
    units: range
    request: Callable[[int, int], Request]


class Work(NamedTuple):
    name: str
    task: Task
    stages: Sequence[Stage]
    unit_seconds: float  # on one thread, roughly
    lanes: int = 1  # so many units take the time of one
    most: int = 1 << 22  # units in a piece, for the memory's sake
    least: int = 1  # units for each thread, below which a piece spends long on starting
    before: float = 0  # the job's earlier and later work, for the bar, in units
    after: float = 0

    def units(self) -> int:
        return sum(len(stage.units) for stage in self.stages)


class Piece(NamedTuple):
    stage: int
    first: int
    end: int


def piece_seconds(whole_seconds: float) -> float:
    return min(max(whole_seconds / _PIECES, SHORTEST_SECONDS), LONGEST_SECONDS)


class Cutter:
    """Hands out the missing units, and learns their time from the finished ones."""

    def __init__(self, work: Work, gaps: Iterable[Piece]) -> None:
        self.work, self._gaps = work, deque(gaps)
        self.uncut = self._total = sum(gap.end - gap.first for gap in self._gaps)
        self._unit_seconds = work.unit_seconds
        self._start = perf_counter()

    def request(self, piece: Piece) -> Request:
        return self.work.stages[piece.stage].request(piece.first, piece.end)

    def cut(self, threads: int, workers: float = 1, at_least: float = 0) -> Piece:
        """Return a piece for one of so many workers with so many threads each."""
        unit = self._unit_seconds / threads
        seconds = min(piece_seconds(self._total * unit / workers), (perf_counter() - self._start) / _RAMP)
        at_least = max(at_least, self.work.least * self._unit_seconds)
        seconds = max(seconds, SHORTEST_SECONDS, min(at_least, LONGEST_SECONDS))
        if workers > 1:  # the last pieces shrink, so that the workers end together
            seconds = min(seconds, max(self.uncut * unit / (2 * workers), _LAST_SECONDS))
        granule = self.work.lanes * threads
        count = min(max(int(seconds / unit) // granule, 1) * granule, self.work.most)
        gap = self._gaps.popleft()
        piece = gap._replace(end=min(gap.first + count, gap.end))
        if piece.end < gap.end:
            self._gaps.appendleft(gap._replace(first=piece.end))
        self.uncut -= piece.end - piece.first
        return piece

    def note(self, piece: Piece, thread_seconds: float) -> None:
        measured = max(thread_seconds, 1e-6) / (piece.end - piece.first)
        self._unit_seconds = max(measured, self._unit_seconds / _RAMP)

    def perform_here(self, piece: Piece) -> bytes:
        task, start = self.work.task, perf_counter()
        residues = task.perform(self.request(piece))
        self.note(piece, (perf_counter() - start) * task.threads)
        return residues
