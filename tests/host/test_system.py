"""What the system and other libraries may do to a process: rounding modes, logouts and interrupts."""

import ctypes
import ctypes.util
import os
import platform
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from long_jobs import dense, solve
from support import ENTRY_POINT, GF, TESTS, ZZ, run_python

from sage_resultants.host import children

ROUNDING_MODES = {"x86_64": [0x400, 0x800, 0xC00], "aarch64": [0x400000, 0x800000, 0xC00000]}


@contextmanager
def rounding(mode):
    library = ctypes.CDLL(ctypes.util.find_library("m"))
    assert library.fesetround(mode) == 0
    try:
        yield
        assert library.fegetround() == mode
    finally:
        library.fesetround(0)


@pytest.mark.parametrize("mode", ROUNDING_MODES.get(platform.machine(), []))
@pytest.mark.parametrize("base", [ZZ, GF(32003), GF(2**26 - 5), GF(101**2, "a")], ids=str)
@pytest.mark.parametrize("degrees, parameters", [((2, 2, 2), 0), ((9, 9, 9), 0), ((4, 4, 3), 1)])
def test_another_rounding_mode_changes_no_value_and_stays(mode, base, degrees, parameters, instruction_set):
    arguments = dense(base, degrees, parameters)
    expected = solve(arguments)
    with rounding(mode):
        found = [solve(arguments), solve(arguments, threads=1), solve(arguments, threads=3)]
    assert found == [expected] * 3


def has_ended(process):
    deadline = time.monotonic() + 10
    while time.monotonic() < deadline:
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.02)
    return False


STOPPED_CHILDREN = """
from sage_resultants.host.children import Child
children = [Child(lambda: time.sleep(600)) for _ in range(2)]
children[0].pause()
"""
SERVER_OF_A_THREAD = """
from sage_resultants.calls.threads import in_other_process
def serve():
    in_other_process(os.getpid)
    started.set()
    in_other_process(time.sleep, 600)
started = threading.Event()
threading.Thread(target=serve, daemon=True).start()
assert started.wait(100)
"""


@pytest.mark.parametrize("start", [STOPPED_CHILDREN, SERVER_OF_A_THREAD], ids=["forks", "server"])
def test_children_end_with_a_parent_that_is_killed(start):
    program = f"import os, threading, time, {ENTRY_POINT}\n{start}\nprint(flush=True)\ntime.sleep(600)"
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, cwd=TESTS) as parent:
        parent.stdout.readline()
        family = psutil.Process(parent.pid).children()
        parent.send_signal(signal.SIGKILL)
    assert len(family) >= 2 and all(map(has_ended, family))


def test_a_child_has_a_session_of_its_own_and_leaves_nothing():
    before = psutil.Process().children(), psutil.Process().num_fds()
    session, own = children.in_child(lambda: (os.getsid(0), os.getpid()))
    assert session == own != os.getsid(0)
    assert (psutil.Process().children(), psutil.Process().num_fds()) == before


def test_an_interrupt_that_a_library_swallows_prints_nothing():
    process = run_python("""
        from cysignals.alarm import AlarmInterrupt, alarm
        from sage_resultants.host.interrupts import run_guarded
        square = random_matrix(GF(32003), 3000)
        try:
            alarm(0.1)
            run_guarded(lambda: square * square * square * square)
        except AlarmInterrupt:
            print("interrupted")
    """, env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})  # fmt: skip
    assert (process.stdout, process.stderr) == ("interrupted\n", "")
