"""A process that has imported Sage and computed nothing. It forks for each call that is timed."""

from __future__ import annotations

import json
import os
import pickle
import signal
import sys
import warnings
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

from . import pages
from .machine import limit_resources
from .measuring import FAILS, Run, too_slow


def _megabytes(field: str) -> float:
    words = Path("/proc/self/status").read_text().split()
    return int(words[words.index(field + ":") + 1]) / 1024


def _timed(request: bytes, limit: float) -> Run:
    call = pickle.loads(request)()
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _megabytes("VmRSS")
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, limit)
    start, busy = perf_counter(), process_time()
    value = call()
    run = {"seconds": perf_counter() - start, "processor_seconds": process_time() - busy}
    signal.setitimer(signal.ITIMER_REAL, 0)
    run["megabytes"] = _megabytes("VmHWM") - before
    value = value() if isinstance(value, partial) else value
    return {**run, **(value if isinstance(value, dict) else {"value": str(value)})}


def _in_fork(request: bytes, limit: float, folder: str) -> Run:
    answer, touched = Path(folder, "answer.json"), pages.resident()
    if not (child := os.fork()):
        try:
            os.setpgid(0, 0)
            os.chdir(folder)
            limit_resources(limit)
            pages.bring_in(touched)
            answer.write_text(json.dumps(_timed(request, limit)))
        except BaseException as error:
            print(f"{type(error).__name__}: {error}"[:200], file=sys.stderr)
            if "would take" in str(error):
                answer.write_text(json.dumps({"failure": "refuses"}))
        finally:
            os._exit(0)
    try:
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    finally:
        with suppress(ProcessLookupError):  # the workers that the call started
            os.killpg(child, signal.SIGKILL)
    if status == -signal.SIGALRM:
        return too_slow(limit)
    return json.loads(answer.read_text()) if answer.exists() and not status else FAILS


def main() -> None:
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # what a call prints must not reach the replies
    sys.set_int_max_str_digits(0)
    import_module("benchmarks.host")
    warnings.simplefilter("ignore", UserWarning)  # the notices that a proof will take long
    while sys.stdin.buffer.peek(1):
        request, limit = pickle.load(sys.stdin.buffer)
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            print(json.dumps(_in_fork(request, limit, folder)), file=replies, flush=True)


if __name__ == "__main__":
    main()
