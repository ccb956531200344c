"""The bar: who sees it, when, and what it says."""

import os
import pty
import re
import subprocess
import sys
import termios
import threading
from contextlib import suppress
from textwrap import dedent

import pytest
from long_jobs import Inline, Stop, dense, planted, solve
from support import TESTS, ZZ

from sage_resultants.jobs import progress

# The executor makes the call last three seconds on any machine.
SCRIPT = """
    import sys, time
    from long_jobs import *
    from support import ZZ

    class Slow(Inline):
        def submit(self, *call):
            time.sleep(3 * (not self.requests))
            return super().submit(*call)

    def mark(name):
        print(f"<<{name}>>", file=sys.stderr, flush=True)

    arguments = dense(ZZ, (9, 9, 9))
"""


def in_terminal(code):
    primary, secondary = pty.openpty()
    termios.tcsetwinsize(secondary, (24, 100))
    with subprocess.Popen([sys.executable, "-c", dedent(SCRIPT) + dedent(code)], stderr=secondary, cwd=TESTS):
        os.close(secondary)
        chunks = []
        with suppress(OSError):
            chunks.extend(iter(lambda: os.read(primary, 4096), b""))
    os.close(primary)
    return b"".join(chunks).decode()


@pytest.mark.skipif(sys.version_info < (3, 11), reason="sets the terminal's size")
def test_a_terminal_gets_the_bar_after_two_seconds():
    text = in_terminal("""
        solve(arguments)
        mark("long")
        solve(arguments, executor=Slow())
        mark("off")
        solve(arguments, executor=Slow(), progress=False)
    """)
    short, long, off = re.split(r"<<\w+>>\s*", text)
    assert (short, off) == ("", "")
    assert re.search(r"resultant \(primes\): +\d+%\|.*\| \[00:02<", long) and "00:01<" not in long
    assert not long.split("\r")[-2].strip()  # it leaves no line behind


def test_a_script_is_silent():
    code = dedent(SCRIPT) + "solve(arguments, executor=Slow())"
    process = subprocess.run([sys.executable, "-c", code], capture_output=True, cwd=TESTS)
    assert (process.returncode, process.stdout, process.stderr) == (0, b"", b"")


def test_a_resumed_job_starts_where_it_stopped_and_shows_the_time_left(tmp_path, tiny_pieces, monkeypatch):
    (arguments, value), steps = planted(ZZ, 8), []
    with pytest.raises(Stop):
        solve(arguments, checkpoint=tmp_path / "job", executor=Inline(most=4))
    monkeypatch.setattr(progress.Progress, "step", lambda self, *step: steps.append(step))
    assert solve(arguments, checkpoint=tmp_path / "job", progress=True) == value()
    shares = [done for name, seconds, *done in steps if name == "primes" and 0 < seconds < 60]
    assert len(shares) > 2 and shares == sorted(shares) and [0] < shares[0] < shares[-1] < [1]


def test_a_forced_bar_shows_for_a_short_call_and_its_thread_ends(capsys):
    before = threading.active_count()
    solve(dense(ZZ, (1, 1)), progress=True)
    with pytest.raises(Stop):
        solve(dense(ZZ, (9, 9, 9)), progress=True, executor=Inline(most=0))
    output = capsys.readouterr()
    finished, interrupted = output.err.split("\n")[:2]
    assert "100%" in finished and "100%" not in interrupted and not output.out
    assert threading.active_count() == before


@pytest.mark.parametrize("has_started", [False, True])
def test_an_interrupt_while_the_bar_starts_leaves_no_thread(has_started, monkeypatch):
    before, start = threading.active_count(), threading.Thread.start

    def interrupted(thread):
        if has_started:
            start(thread)
        raise Stop

    monkeypatch.setattr(threading.Thread, "start", interrupted)
    with pytest.raises(Stop):
        solve(dense(ZZ, (1, 1)), progress=True)
    assert threading.active_count() == before


def test_progress_is_a_flag():
    with pytest.raises(TypeError, match="progress must be True, False or None"):
        solve(dense(ZZ, (1, 1)), progress="yes")
