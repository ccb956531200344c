"""Pieces on executors: the same values, plain data, a bounded supply, lost workers and Ctrl-C."""

import multiprocessing
import os
import pickle
import signal
import sys
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from threading import Lock

import pytest
from long_jobs import Inline, dense, planted, solve
from support import GF, QQ, ZZ, PolynomialRing, make_ring, run_python, sage

import _sage_resultants_worker
import sage_resultants
from sage_resultants.engine.modular import tasks
from sage_resultants.jobs import executors

RINGS = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(32003)",
    "GF(2^61 - 1)",
    "GF(2^127 - 1)",
    "GF(4, 'a')",
    "GF(2^70, 'a')",
    "GF(101^3, 'a')",
    "Zmod(12)",
    "Zmod(2^64)",
    "Zmod(32003 * 65537)",
    "QuadraticField(5)",
    "ZZ['u'].quotient(ZZ['u'].gen()^2)",
]


@pytest.mark.parametrize("base", RINGS)
@pytest.mark.parametrize("degrees, parameters", [((3, 3, 2), 0), ((3, 2, 2), 1), ((3, 3), 2)])
@pytest.mark.parametrize("serial_share", [1e-9, 1e9], ids=["whole primes", "points"])
def test_pieces_give_the_same_value(
    base, degrees, parameters, serial_share, tiny_pieces, monkeypatch, tmp_path
):
    monkeypatch.setattr(tasks, "_SERIAL_SHARE", serial_share)
    monkeypatch.setattr(tasks, "piece_seconds", lambda seconds: 0)
    arguments = dense(make_ring(base), degrees, parameters)
    expected, path = solve(arguments, threads=1), tmp_path / "job"
    assert solve(arguments, executor=Inline(), checkpoint=path) == expected
    idle = Inline()
    assert solve(arguments, executor=idle, checkpoint=path) == expected
    assert not idle.requests
    assert solve(arguments, checkpoint=tmp_path / "other", threads=2) == expected


@pytest.mark.parametrize("base", [ZZ, sage.Zmod(10**30)], ids=str)
def test_points_with_coefficients_longer_than_the_primes(base, tiny_pieces, monkeypatch):
    monkeypatch.setattr(tasks, "_SERIAL_SHARE", 1e9)
    monkeypatch.setattr(tasks, "piece_seconds", lambda seconds: 0)
    (f, g, h), variables = dense(base, (3, 2, 2), 1)
    arguments, executor = ([f + 3**60, g - 2**64 * h, h], variables), Inline()
    assert solve(arguments, executor=executor) == solve(arguments, algorithm="macaulay")
    assert executor.requests[0][1] == "points"


def calls_of_every_function():
    R, S = PolynomialRing(QQ, "x, y, a, b"), PolynomialRing(GF(32003), "x, y")
    x, y, a, b = R.gens()
    (f, g), _ = dense(GF(32003), (4, 4), 1)
    s, t = PolynomialRing(QQ, "s, t").gens()
    curves = [x**3 + a * y**2 + x + 5, y**3 - b * x * y + 7, x**2 + y**2 - a * x - b]
    return {
        "resultant": (curves, [x, y]),
        "discriminant": (x**4 + y**4 + a * x * y + 3 * x + 1, [x, y]),
        "resultant_charpoly": ([*curves[:2], x * y - 9], [x, y]),
        "u_resultant": ([S(f), S(g)],),
        "hypergraph_charpoly": ([[1, 2, 3], [1, 4, 5], [2, 3, 4]],),
        "eliminant": (curves, [x, y]),
        "implicitize": ([s**2 + t + 3, t**2 + s * t - 1, s**2 - 5 * t**2 + s],),
        "resultant_solve": ([S(f) - S(f)(1, 2), S(g) - S(g)(1, 2)],),
    }


@pytest.mark.parametrize("name", calls_of_every_function())
def test_every_function_takes_the_options(name, tiny_pieces, tmp_path, capsys):
    function, arguments = getattr(sage_resultants, name), calls_of_every_function()[name]
    options = {"algorithm": "resultant"} if name in ("eliminant", "implicitize") else {}
    expected, first, second = function(*arguments), Inline(), Inline()
    for executor in (first, second):
        value = function(*arguments, executor=executor, checkpoint=tmp_path / "job", progress=True, **options)
        assert value == expected
    assert first.requests and not second.requests
    assert f"{name}: 100%" in capsys.readouterr().err


def test_the_early_stop_is_split_too(tiny_pieces):
    (f, g, h), variables = dense(ZZ, (9, 9, 9))
    executor, origin = Inline(), (1, 2)
    assert solve(([p - p(origin) for p in (f, g, h)], variables), proof=False, executor=executor) == 0
    assert 0 < len(executor.units()) < 20


def test_a_wrong_executor_is_a_type_error():
    with pytest.raises(TypeError, match="executor must be"):
        solve(dense(ZZ, (1, 1)), executor=4)


def test_pieces_are_plain_data_and_a_worker_needs_no_sage(tiny_pieces):
    class Inspecting(ProcessPoolExecutor):
        def submit(self, function, *arguments):
            assert b"sage." not in pickle.dumps(arguments) and b"sage_res" not in pickle.dumps(arguments)
            return super().submit(function, *arguments)

    arguments, value = planted(ZZ, 4, 1)
    with Inspecting(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        assert solve(arguments, executor=pool) == value()
        modules = pool.submit(eval, "list(__import__('sys').modules)").result()
    assert "sage_resultants.kernel.native" in modules and "sage" not in modules


@pytest.mark.parametrize("workers", [1, 12])
def test_the_pieces_in_flight_follow_the_workers(workers, tiny_pieces, monkeypatch):
    monkeypatch.setattr(tasks, "_PIECE_PRIMES", 1)

    class Sleepy(ThreadPoolExecutor):
        lock, flying, most = Lock(), 0, 0

        def count(self, change):
            with self.lock:
                self.flying += change
                self.most = max(self.most, self.flying)

        def work(self, function, *arguments):
            time.sleep(0.02)
            self.count(-1)
            return function(*arguments)[0], 0.02

        def submit(self, *call):
            self.count(1)
            return super().submit(self.work, *call)

    arguments, value = planted(ZZ, 8)
    with Sleepy(workers) as pool:
        assert solve(arguments, executor=pool, threads=1) == value()
    assert workers <= pool.most <= 4 * workers + 4


class Murderous(ProcessPoolExecutor):
    submitted = 0

    def submit(self, *call):
        self.submitted += 1
        if self.submitted == 6:
            os.kill(next(iter(self._processes)), signal.SIGKILL)
        return super().submit(*call)


@pytest.mark.parametrize("base, parameter_degree", [(ZZ, 0), (GF(32003), 2)], ids=str)
def test_a_killed_worker_changes_nothing(base, parameter_degree, tiny_pieces):
    arguments, value = planted(base, 9, parameter_degree)
    with Murderous(2) as pool, pytest.warns(RuntimeWarning, match="lost a piece"):
        assert solve(arguments, executor=pool) == value()


def test_an_executor_that_is_shut_down_changes_nothing():
    pool, (arguments, value) = ThreadPoolExecutor(), planted(ZZ, 8)
    pool.shutdown()
    with pytest.warns(RuntimeWarning, match="after shutdown"):
        assert solve(arguments, executor=pool) == value()


def test_ctrl_c_cancels_the_pending_pieces():
    from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

    futures = []

    class Stalled(Executor):
        def submit(self, *call):
            futures.append(Future())
            return futures[-1]

    arguments, start = dense(ZZ, (12, 12, 12)), time.monotonic()
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(0.5)
            solve(arguments, executor=Stalled())
    finally:
        cancel_alarm()
    assert time.monotonic() - start < 1.5
    assert futures and all(future.cancelled() for future in futures)


@pytest.mark.skipif(sys.platform != "linux", reason="starts processes from a script")
def test_dask_with_a_worker_killed():
    pytest.importorskip("distributed")
    process = run_python("""
        import os, sys, threading
        from distributed import Client, LocalCluster
        from long_jobs import planted, solve
        with LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster:
            with Client(cluster) as client:
                arguments, value = planted(GF(32003), 8, 2)
                print(solve(arguments, executor=client) == value())
                print(set(client.run(lambda: "sage" in sys.modules).values()))
                arguments, value = planted(ZZ, 15)
                threading.Timer(0.3, os.kill, (min(client.run(os.getpid).values()), 9)).start()
                print(solve(arguments, executor=client) == value())
    """, timeout=200)  # fmt: skip
    assert process.stdout.split() == ["True", "{False}", "True"], process.stderr
    assert "lost a piece" not in process.stderr


def run_piece(task, request, threads, use_lanes):
    raise AssertionError("a worker of the first protocol takes no fifth argument")


@pytest.mark.parametrize("age", ["older", "newer"])
def test_a_worker_of_another_version_is_refused(age, tiny_pieces, monkeypatch):
    if age == "older":
        monkeypatch.setattr(executors, "run_piece", run_piece)
    else:
        monkeypatch.setattr(_sage_resultants_worker, "PROTOCOL", executors.PROTOCOL + 1)
    with (
        ThreadPoolExecutor(1) as pool,
        pytest.raises(RuntimeError, match="another version of sage_resultants"),
    ):
        solve(dense(ZZ, (5, 5, 5)), executor=pool)
