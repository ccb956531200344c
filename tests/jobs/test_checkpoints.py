"""Checkpoints: resuming, and every way in which a file can be wrong."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from long_jobs import Inline, Stop, dense, planted, query, solve
from support import GF, QQ, ROOT, ZZ, PolynomialRing, run_python

import sage_resultants
from sage_resultants.applications.elimination import eliminants, rival
from sage_resultants.engine.costs import cutoffs
from sage_resultants.engine.modular import tasks
from sage_resultants.engine.routes import symmetry

JOBS = {"primes": (ZZ, 7, 0), "points": (GF(32003), 5, 1), "both": (ZZ, 3, 1), "extension": (GF(7), 4, 1)}
PREAMBLE = "import sys; from long_jobs import *\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.sqlite"


@pytest.mark.parametrize("kind", JOBS)
@pytest.mark.parametrize("serial_shares", [(1e-9, 1e9), (1e9, 1e-9)], ids=["primes first", "points first"])
def test_only_unfinished_pieces_are_redone(kind, serial_shares, path, tiny_pieces, monkeypatch):
    arguments, value = planted(*JOBS[kind])
    first, second = Inline(most=3), Inline()
    monkeypatch.setattr(tasks, "_SERIAL_SHARE", serial_shares[0])
    with pytest.raises(Stop):
        solve(arguments, checkpoint=path, executor=first)
    ((stored,),) = query(path, "SELECT sum(end - first) FROM pieces")
    monkeypatch.setattr(tasks, "_SERIAL_SHARE", serial_shares[1])
    assert solve(arguments, checkpoint=str(path), executor=second, threads=2) == value()
    assert stored and not set(first.units()[:stored]) & set(second.units())
    assert query(path, "SELECT sum(end - first) FROM pieces") == [(stored + len(second.units()),)]


def test_an_unproven_call_resumes_with_its_random_primes(path):
    (f, g, h), variables = dense(ZZ, (10, 10, 10))
    arguments, idle = ([p - p(1, 2) for p in (f, g, h)], variables), Inline()
    assert solve(arguments, proof=False, checkpoint=path) == 0
    rows = query(path, "SELECT * FROM pieces")
    assert solve(arguments, proof=False, checkpoint=path, executor=idle) == 0
    assert not idle.requests and query(path, "SELECT * FROM pieces") == rows
    assert solve(arguments, proof=True, checkpoint=path) == 0


def test_sigkill_at_any_moment(path, rng):
    """One Sage forks a process for each life, which spares its start."""
    delays = [rng.uniform(0, 0.02 * life) for life in range(1, 16)]
    process = run_python(PREAMBLE + f"""if True:
        import os, time
        from sage_resultants.engine.modular import tasks
        from sage_resultants.jobs import pieces
        pieces.SHORTEST_SECONDS = tasks._POINTS_PER_FULL_POINT = 0
        arguments, value = planted(GF(32003), 12, 3)
        def live(delay):
            child = os.fork()
            if not child:
                solve(arguments, checkpoint={str(path)!r}, threads=1)
                os._exit(0)
            time.sleep(delay)
            os.kill(child, 9)
            assert os.waitpid(child, 0)[1] in (0, 9)
        for delay in {delays}:
            live(delay)
        for delay in (0.5, 1, 2, 4, 8):  # for a slow machine
            if not query({str(path)!r}, "SELECT name FROM sqlite_master") or not query(
                {str(path)!r}, "SELECT first FROM pieces"
            ):
                live(delay)
        stored = query({str(path)!r}, "SELECT sum(end - first) FROM pieces")[0][0]
        rest = Inline()
        print(solve(arguments, checkpoint={str(path)!r}, executor=rest) == value())
        print(stored > 0, stored + len(rest.units()))
    """, timeout=120)  # fmt: skip
    assert process.stdout.split() == ["True", "True", str(3 * 12**3 + 1)], process.stderr


def test_another_input_is_refused_and_its_file_stays(path):
    arguments = dense(ZZ, (6, 6, 6))
    solve(arguments, checkpoint=path)
    before, (f, g, h) = path.read_bytes(), arguments[0]
    field = f.parent().change_ring(GF(32003))
    for other in ([f + 1, g, h], [g, f, h], [field(f), g, h]):
        with pytest.raises(ValueError, match="another input"):
            sage_resultants.resultant(other, checkpoint=path)
    with pytest.raises(ValueError, match="another input"):
        sage_resultants.resultant_charpoly([f, g, h], checkpoint=path)
    assert path.read_bytes() == before


def test_pieces_of_another_input_are_never_used(path, tmp_path):
    arguments, value = planted(ZZ, 7)
    solve(arguments, checkpoint=path)
    solve(dense(ZZ, (7, 7, 7)), checkpoint=tmp_path / "other")
    query(tmp_path / "other", "UPDATE call SET identity = ?", *query(path, "SELECT * FROM call")[0])
    assert solve(arguments, checkpoint=tmp_path / "other") == value()


@pytest.mark.parametrize("content", [b"\n", b"my thesis\n" * 999, b"SQLite format 3\0", None], ids=range(4))
def test_a_foreign_file_is_left_alone(content, path):
    if content is None:
        query(path, "CREATE TABLE pieces (name)")
    else:
        path.write_bytes(content)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="some other file"):
        solve(dense(ZZ, (2, 2)), checkpoint=path)
    assert path.read_bytes() == before and list(path.parent.iterdir()) == [path]


def test_paths_that_cannot_be_checkpoints(path):
    arguments = dense(ZZ, (2, 2))
    with pytest.raises(TypeError, match="checkpoint must be the path"):
        solve(arguments, checkpoint=True)
    with pytest.raises(ValueError, match="not a plain file"):
        solve(arguments, checkpoint=path.parent)
    with pytest.raises(FileNotFoundError, match="no folder"):
        solve(arguments, checkpoint=path / "job")
    path.touch()  # as from mkstemp
    assert solve(arguments, checkpoint=path) == solve(arguments)


def test_a_later_format_is_refused(path):
    arguments = dense(ZZ, (2, 2))
    solve(arguments, checkpoint=path)
    query(path, "PRAGMA user_version = 2")
    with pytest.raises(ValueError, match="format 2"):
        solve(arguments, checkpoint=path)


@pytest.mark.parametrize("kind", ["primes", "points"])
def test_damage_never_gives_a_wrong_answer(kind, path, tiny_pieces, rng):
    arguments, value = planted(*JOBS[kind])
    solve(arguments, checkpoint=path)
    expected, sound, recovered = value(), path.read_bytes(), 0
    used = [place for place, byte in enumerate(sound) if byte]
    for trial in range(150):
        content = bytearray(sound[: rng.randrange(len(sound))] if trial % 5 == 0 else sound)
        for place in rng.sample(used, 3 if trial % 5 else 0):
            content[place] ^= 1 << rng.randrange(8)
        path.write_bytes(content)
        try:
            assert solve(arguments, checkpoint=path) == expected
            recovered += 1
        except (ValueError, OSError) as error:
            assert str(error).startswith("checkpoint"), trial
    assert recovered > 20


def test_a_full_disk_warns_and_keeps_the_stored_pieces(path):
    process = run_python(PREAMBLE + f"""if True:
        import resource
        from sage_resultants.jobs import pieces
        pieces.SHORTEST_SECONDS = 0
        arguments, value = planted(GF(32003), 8, 3)
        hard = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, hard))
        try:
            solve(arguments, checkpoint={str(path)!r})
        except OSError as error:
            print("cannot be written" in str(error))
        resource.setrlimit(resource.RLIMIT_FSIZE, (40000, hard))
        print(solve(arguments, checkpoint={str(path)!r}) == value())
        resource.setrlimit(resource.RLIMIT_FSIZE, (hard, hard))
        rest = Inline()
        print(solve(arguments, checkpoint={str(path)!r}, executor=rest) == value())
        print(0 < len(rest.units()) < 3 * 8**3)
    """)  # fmt: skip
    assert process.stdout.split() == ["True"] * 4, process.stderr
    assert process.stderr.count("cannot be written") == 1


def test_a_file_in_use_is_refused_to_threads_and_processes(path):
    arguments, value = planted(ZZ, 7)
    attempt = PREAMBLE + f"solve(planted(ZZ, 7)[0], checkpoint={str(path)!r})"

    class Intruding(Inline):
        def submit(self, *call):
            if not self.requests:
                with pytest.raises(RuntimeError, match="in use"):
                    solve(arguments, checkpoint=path)
                assert "is in use by another call" in run_python(attempt).stderr
            return super().submit(*call)

    executor = Intruding()
    assert solve(arguments, checkpoint=path, executor=executor) == value()
    assert executor.requests and run_python(attempt).returncode == 0


def stored_calls():
    """The calls of the files in tests/data/checkpoints_1, each with its value."""
    calls = {kind: planted(*job) for kind, job in JOBS.items()}
    return {**calls, "whole": planted(GF(2**61 - 1), 7), "both-by-points": planted(QQ, 3, 2)}


@pytest.mark.parametrize("name", stored_calls())
def test_format_1_opens_whole(name, path, tiny_pieces, monkeypatch):
    shutil.copy(ROOT / "tests" / "data" / "checkpoints_1" / f"{name}.sqlite", path)
    arguments, value = stored_calls()[name]
    monkeypatch.setattr(tasks.Task, "perform", None)  # nothing may be computed again
    assert solve(arguments, checkpoint=path) == value()


@pytest.mark.parametrize("base", [QQ, GF(32003)], ids=str)
def test_pieces_are_used_although_blocks_would_be_quicker(base, path, tiny_pieces, monkeypatch):
    *variables, p = PolynomialRing(base, "x, y, z, w, p").gens()
    x, y, z, w = variables
    partials = (x**4 + y**4 + z**4 + w**4 - 4 * p * x * y * z * w).gradient()[:4]
    expected = 4**108 * (1 - p**4) ** 16
    monkeypatch.setattr(cutoffs, "SYMMETRY_SECONDS", 1e9)
    assert sage_resultants.resultant(partials, variables, checkpoint=path) == expected
    monkeypatch.setattr(cutoffs, "SYMMETRY_SECONDS", 0)
    monkeypatch.setattr(symmetry, "seconds_to_spare", None)
    monkeypatch.setattr(tasks.Task, "perform", None)
    assert sage_resultants.resultant(partials, variables, checkpoint=path) == expected


def test_a_groebner_basis_takes_its_turns_between_the_pieces(path, tiny_pieces, monkeypatch):
    executor, turns = Inline(), []

    def before_step(self, seconds):
        turns.append(seconds)
        if len(executor.requests) > 2:
            raise rival.OvertakenError

    monkeypatch.setattr(rival.Rival, "before_step", before_step)
    monkeypatch.setattr(eliminants, "on_the_only_line", lambda *arguments: None)
    x, y, a = PolynomialRing(GF(32003), "x, y, a").gens()
    equations = [x**5 + x * y - a, y**5 + x**2 * y**3 - 3, x**4 * y + y**4 + a * x + 1]
    value = sage_resultants.eliminant(equations, [x, y], checkpoint=path, executor=executor)
    (expected,) = x.parent().ideal(equations).elimination_ideal([x, y]).gens()
    assert value == expected / expected.lc() and 2 < len(executor.requests) < 6 and max(turns) <= 1


NO_LOCKS = """
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
enum { F_SETLK = 6, F_SETLKW };
#define REFUSE(name) int name(int file, int command, long argument) { \\
    if (command == F_SETLK || command == F_SETLKW) { errno = ENOLCK; return -1; } \\
    return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, #name))(file, command, argument); }
REFUSE(fcntl)
REFUSE(fcntl64)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="replaces a function of the C library")
def test_a_file_system_without_locks_is_named(tmp_path):
    source, library = tmp_path / "no_locks.c", tmp_path / "no_locks.so"
    source.write_text(NO_LOCKS)
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, source], check=True)
    process = run_python(f"""
        import sage_resultants
        R = PolynomialRing(ZZ, "x, y")
        R.resultant([R("x + y"), R("x - y")], checkpoint={str(tmp_path / "job")!r})
    """, env={**os.environ, "LD_PRELOAD": str(library)})  # fmt: skip
    assert re.match("OSError: .* without locks", process.stderr.splitlines()[-1]), process.stderr
