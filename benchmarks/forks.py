"""Contestants that run inside Sage, each time in a new fork of ``server``."""

from __future__ import annotations

import json
import os
import pickle
import sys
from collections.abc import Callable
from functools import cache, partial
from subprocess import PIPE, Popen
from typing import Any

from .host import Call
from .machine import CLONE
from .measuring import Contestant, Run
from .workloads import Workload


@cache
def _server() -> Popen[bytes]:
    # A fork moves to a folder of its own, from where it must still find the suites.
    path = os.pathsep.join(filter(None, [str(CLONE), os.environ.get("PYTHONPATH")]))
    command = [sys.executable, "-m", "benchmarks.server"]
    return Popen(command, stdin=PIPE, stdout=PIPE, env={**os.environ, "PYTHONPATH": path})


def in_sage(prepare: Callable[..., Call], **options: Any) -> Contestant:
    """``prepare`` takes the input and the options, is not timed, and returns the call that is."""

    def run(workload: Workload, limit: float) -> Run:
        server = _server()
        assert server.stdin and server.stdout
        # Pickled twice, so that only the fork imports what the call needs.
        pickle.dump((pickle.dumps(partial(prepare, workload, **options)), limit), server.stdin)
        server.stdin.flush()
        return json.loads(server.stdout.readline())

    return run
