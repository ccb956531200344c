"""Checking the options that every computation takes."""

from __future__ import annotations

import os
from operator import index
from pathlib import Path
from typing import Any

from ..engine.routes.choice import NAMED
from ..jobs.executors import checked_executor
from ..jobs.job import PLAIN, Job
from ..jobs.progress import has_audience
from ..model import Options


def checked_name(algorithm: Any, names: tuple[str, ...], advice: str = "") -> None:
    if not (isinstance(algorithm, str) and algorithm in names):
        kind = ValueError if isinstance(algorithm, str) else TypeError
        raise kind(f"unknown algorithm {algorithm!r}; use one of {', '.join(map(repr, names))}{advice}")


def _checked_flag(name: str, value: Any) -> bool | None:
    if value is not None and value not in (True, False):
        raise TypeError(f"{name} must be True, False or None, not {value!r}")
    return None if value is None else bool(value)


def _checked_threads(threads: Any) -> int:
    try:
        count = index(threads)
    except TypeError:
        raise TypeError(f"threads must be a positive integer or None, not {threads!r}") from None
    if count < 1:
        raise ValueError(f"threads must be at least 1, not {count}; None uses all cores")
    return count


def _checked_path(checkpoint: Any) -> Path:
    if not isinstance(checkpoint, (str, bytes, os.PathLike)):
        raise TypeError(f"checkpoint must be the path of a file or None, not {checkpoint!r}")
    return Path(os.fsdecode(checkpoint)).expanduser().absolute()


def checked_options(
    title: str,
    algorithm: Any,
    proof: Any,
    threads: Any,
    progress: Any,
    executor: Any,
    checkpoint: Any,
    names: tuple[str, ...] = tuple(NAMED),
) -> Options:
    """The title names the call on its bar, and in its checkpoint."""
    if algorithm is not None:
        checked_name(algorithm, names, ", or None to have one chosen")
    threads = None if threads is None else _checked_threads(threads)
    bar = (None if has_audience() else False) if progress is None else _checked_flag("progress", progress)
    job = PLAIN
    if bar is not False or executor is not None or checkpoint is not None:
        pool = None if executor is None else checked_executor(executor)
        job = Job(title, bar, pool, threads or 1, None if checkpoint is None else _checked_path(checkpoint))
    return Options(algorithm, _checked_flag("proof", proof), threads, None, job)


def are_defaults(
    algorithm: Any, proof: Any, threads: Any, progress: Any, executor: Any, checkpoint: Any
) -> bool:
    """Return whether a small call may take a shortcut that knows no options."""
    return algorithm is proof is threads is executor is checkpoint is None and (
        progress is None or progress is False
    )
