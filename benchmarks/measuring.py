"""The rules by which an input is timed: limits, repeats, and which answers count."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from math import inf
from typing import Any

from .workloads import Workload

# "seconds" and "value" (as text), perhaps with more figures; or "failure".
Run = dict[str, Any]
# Runs once, on an input and within so many seconds.
Contestant = Callable[[Workload, float], Run]
# Takes the input, the run to check, and our first run that finished, or else that run again.
Check = Callable[[Workload, Run, Run], bool]

LIMIT_SECONDS = 10
REPEAT_BELOW_SECONDS = 0.3
FAILS: Run = {"failure": "fails"}
TOO_SLOW = "too slow"
_GRACE_SECONDS = 0.1


def too_slow(limit: float) -> Run:
    return {"failure": TOO_SLOW, "limit": limit}


@dataclass
class Case:
    workload: Workload
    ours: dict[str, Contestant]
    peers: dict[str, Contestant]
    is_right: Check
    limit: float = LIMIT_SECONDS
    is_repeated: bool = True
    # Otherwise a peer stops once it is behind the best so far, as it can no longer change the ratio.
    gives_full_time: bool = False
    notes: dict[str, Any] = field(default_factory=dict)


def _checked(case: Case, attempt: Callable[[], Run], reference: Run | None, is_repeated: bool) -> Run:
    run = attempt()
    if "failure" in run:
        return run
    if not case.is_right(case.workload, run, reference or run):
        return {"failure": "differs"}
    if is_repeated and run["seconds"] < REPEAT_BELOW_SECONDS:
        return sorted([run, attempt(), attempt()], key=lambda own: own.get("seconds", inf))[1]
    return run


def measure(case: Case, trial_limit: float | None = None) -> dict[str, Any]:
    """Return a row of a data file. A trial cuts the limit short, and repeats nothing."""
    limit, reference = trial_limit or case.limit, None
    row = {"name": case.workload["name"], "group": case.workload["group"], "limit": limit, **case.notes}
    for side, contestants in {"ours": case.ours, "peers": case.peers}.items():
        row[side] = {}
        for name, contestant in contestants.items():
            attempt = partial(contestant, case.workload, limit)
            try:
                run = _checked(case, attempt, reference, case.is_repeated and not trial_limit)
            except Exception:  # one row must not cost the whole run
                traceback.print_exc()
                run = FAILS
            row[side][name] = run
            if "seconds" in run and side == "ours":
                reference = reference or run
            elif "seconds" in run and not case.gives_full_time:
                limit = min(limit, run["seconds"] + _GRACE_SECONDS)
    return row
