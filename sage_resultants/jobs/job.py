"""One call's bar, executor and checkpoint."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from hashlib import sha256
from math import inf
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, Any

from .executors import Supply
from .pieces import SHORTEST_SECONDS, Cutter, Piece, Task, Work
from .progress import Progress

if TYPE_CHECKING:
    from .checkpoint import Checkpoint

# Takes a finished piece, and says whether to go on.
Acceptor = Callable[[Piece, bytes], bool]

_INSTANT_SECONDS = 1e-3  # less work is done before it has been sent or stored


def _stage_name(task: Task, label: str) -> bytes:
    return sha256(label.encode() + b" " + task.digest()).digest()


class Job:
    """Making one does nothing yet. A plain one needs no start, and can serve many calls at once."""

    def __init__(
        self,
        title: str = "",
        progress: bool | None = False,
        executor: Executor | None = None,
        threads: int = 1,
        path: Path | None = None,
    ) -> None:
        """With ``progress=None`` the bar waits. Each of the executor's pieces gets so many threads."""
        self.title, self.progress, self.path = title, progress, path
        self._supply = None if executor is None else Supply(executor, threads)
        self._bar: Progress | None = None
        self._checkpoint: Checkpoint | None = None
        self.has_executor = executor is not None
        self.needs_pieces = self.has_executor or path is not None

    def start(self) -> None:
        """Call ``close`` even if this is interrupted."""
        if self.progress is not False:
            self._bar = Progress(self.title, bool(self.progress))
            if self.progress or self.needs_pieces:  # even a short job may wait long for a worker
                self.step("")

    def close(self, has_succeeded: bool) -> None:
        try:
            if self._bar is not None:
                self._bar.close(has_succeeded)
        finally:
            if self._checkpoint is not None:
                self._checkpoint.close()
            self._bar = self._checkpoint = None

    def claim(self, identify: Callable[..., str], *arguments: Any) -> None:
        """Open the checkpoint for the input that ``identify`` describes, unless an outer call has."""
        if self.path is not None and self._checkpoint is None:
            from .checkpoint import Checkpoint  # some builds of Python lack SQLite

            self._checkpoint = Checkpoint(self.path, f"{self.title} {identify(*arguments)}")

    def step(self, name: str, seconds: float = inf, done: float = 0.0) -> None:
        if self._bar is not None:
            self._bar.step(name, seconds, done)

    def is_plain(self) -> bool:
        return self._bar is None and not self.needs_pieces

    def splits(self, seconds: float) -> bool:
        """Return whether work of about this time should go through ``run``."""
        if self.needs_pieces:
            return seconds > _INSTANT_SECONDS
        return self._bar is not None and seconds > SHORTEST_SECONDS

    def _stored(self, work: Work, index: int) -> Iterator[tuple[int, int, bytes]]:
        if self._checkpoint is not None:
            stage = work.stages[index]
            yield from self._checkpoint.pieces(_stage_name(work.task, stage.label), stage.units)

    def has_begun(self, work: Work) -> bool:
        indices = range(len(work.stages) if self._checkpoint else 0)
        return any(next(self._stored(work, index), None) for index in indices)

    def has_stage(self, task: Task, label: str) -> bool:
        """Return whether the checkpoint has any piece of it."""
        name = _stage_name(task, label)
        return self._checkpoint is not None and any(self._checkpoint.pieces(name, range(1 << 62)))

    def recall(self, task: Task, label: str, draw: Callable[[], bytes]) -> bytes:
        """Return a random choice, which a call that resumes must make in the same way."""
        if self._checkpoint is None:
            return draw()
        name = _stage_name(task, label)
        for _, _, choice in self._checkpoint.pieces(name, range(1)):
            return choice
        choice = draw()
        self._checkpoint.add(name, 0, 1, choice)
        return choice

    def _replay(self, work: Work, accept: Acceptor) -> list[Piece] | None:
        """Return the gaps that the stored pieces leave."""
        gaps = []
        for index, stage in enumerate(work.stages):
            position = stage.units.start
            for first, end, residues in self._stored(work, index):
                self.step("reading the checkpoint")
                if not accept(Piece(index, first, end), residues):
                    return None
                gaps.append(Piece(index, position, first))
                position = end
            gaps.append(Piece(index, position, stage.units.stop))
        return [gap for gap in gaps if gap.first < gap.end]

    def run(self, work: Work, accept: Acceptor) -> None:
        """Give ``accept`` pieces that cover the work, in any order. A stored one may reach beyond it."""
        gaps = self._replay(work, accept)
        if not gaps:
            return
        cutter, total, start = Cutter(work, gaps), work.units(), perf_counter()
        missing = left = cutter.uncut

        def show(unit_seconds: float) -> None:
            done = (work.before + total - left) / (work.before + total + work.after)
            self.step(work.name, (left + work.after) * unit_seconds, done)

        show(work.unit_seconds / work.task.threads)

        def finish(piece: Piece, residues: bytes) -> bool:
            nonlocal left
            if self._checkpoint is not None:
                name = _stage_name(work.task, work.stages[piece.stage].label)
                self._checkpoint.add(name, piece.first, piece.end, residues)
            left -= piece.end - piece.first
            if left or work.after:
                show((perf_counter() - start) / (missing - left))
            else:
                self.step("finishing", done=0.99)
            return accept(piece, residues)

        # One unit is done sooner by all the threads here than by a worker.
        goes_on = self._supply is None or total == 1 or self._supply.run(cutter, finish)
        while goes_on and cutter.uncut:
            piece = cutter.cut(work.task.threads)
            goes_on = finish(piece, cutter.perform_here(piece))


PLAIN = Job()
