"""msolve, on one thread or on all cores, whichever is the quicker."""

from __future__ import annotations

import re
import shutil
from ast import literal_eval
from math import inf
from pathlib import Path
from subprocess import check_output
from sysconfig import get_path
from time import perf_counter

from ..host import sage
from ..machine import CORES
from ..measuring import Run
from ..workloads import Workload, characteristic
from .programs import run_on_file

BINARY = shutil.which("msolve", path=Path(get_path("purelib"), "sage_wheels/bin")) or shutil.which("msolve")
_RESOLUTION_SECONDS = 0.001


def version() -> str:
    return check_output([str(BINARY), "-V"], text=True).strip()


def _on_threads(threads: int, text: str, limit: float) -> Run:
    """The time is that of its process, less that of one which solves x = 0."""
    command = [str(BINARY), "-t", str(threads), "-p", "100"]
    run = run_on_file(command, text, limit)
    if "failure" in run:
        return run
    idle = min(run_on_file(command, "x\n101\nx\n", limit).get("seconds", 0) for _ in range(3))
    return {**run, "seconds": max(run["seconds"] - idle, _RESOLUTION_SECONDS)}


def count_solutions(workload: Workload, limit: float) -> Run:
    p = characteristic(workload)
    lines = [",".join(workload["variables"]), str(p), ",\n".join(workload["polynomials"]), ""]
    # On a small system its threads can cost more than they gain.
    runs = [_on_threads(threads, "\n".join(lines).replace(" ", ""), limit) for threads in {1, CORES}]
    run = min(runs, key=lambda own: own.get("seconds", inf))
    if "failure" in run:
        return run
    seconds = run["seconds"]
    answer = literal_eval(re.sub(r" / 2\^\d+", "", run["value"]).strip().rstrip(":"))[1]
    if not p:
        return {"seconds": seconds, "value": str(len(answer[1]))}
    # Modulo a prime it stops at a univariate polynomial, so PARI's time for the roots is added.
    polynomial, start = sage.pari(answer[5][1][0][1]).Polrev(), perf_counter()
    count = len(polynomial.polrootsmod(p))
    return {"seconds": seconds + perf_counter() - start, "value": str(count)}
