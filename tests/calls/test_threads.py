"""Calls from Python's threads, where Sage's PARI crashes, and under Sage's @parallel."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from long_jobs import Inline, dense, planted, solve
from support import GF, QQ, ZZ, run_python, sage

from sage_resultants.calls import running

# In a fresh process, so that no cache and no earlier import hides a call of PARI.
EVERYTHING = """
    import sys
    from concurrent.futures import ThreadPoolExecutor
    from functools import partial
    from long_jobs import dense
    from support import make_ring
    import sage_resultants as sr

    calls = []
    for text in {rings!r}:
        base = make_ring(text)
        for degrees, parameters in [((3, 3, 2), 0), ((1, 1, 1), 0), ((3, 2, 2), 1), ((2, 2), 7)]:
            calls.append(partial(sr.resultant, *dense(base, degrees, parameters)))
        (f, g, h), (x, y) = dense(base, (2, 2, 2))
        calls += [partial(sr.resultant, [f, g, h], algorithm=name) for name in ("macaulay", "bezoutian")]
        calls += [partial(sr.resultant, [x * f, g, h]), partial(sr.discriminant, f * g + h)]
        calls += [partial(sr.resultant_charpoly, [f, g, h]), partial(sr.resultant_trace, [f, g, h], 2)]
        calls += [partial(sr.resultant_complex([f, g, h]).determinant), partial(sr.u_resultant, [f, g])]
        if base.is_field() and base.is_exact():
            calls += [partial(sr.resultant_solve, [f - f(1, 0), g - g(1, 0)])]
            calls += [partial(sr.eliminant, [f, g], x)]
            calls += [partial(sr.implicitize, [x**2 + y, x * y, y**2 + x + 1])]
    calls += [partial(sr.hypergraph_charpoly, [[1, 2, 3], [1, 4, 5]])]
    calls += [partial(sr.resultant, *dense(ZZ, degrees)) for degrees in [(1, 30, 30), (900, 900)]]
    with ThreadPoolExecutor(2) as pool:
        futures = [pool.submit(call) for call in calls]
    for call, future in zip(calls, futures):
        if "new ring modulo" in str(future.exception()) and call.func in (sr.u_resultant, sr.implicitize):
            continue
        if future.exception() or future.result() != call():
            print(call, future.exception())
    print("done")
"""


@pytest.mark.parametrize(
    "rings",
    [
        ["ZZ", "QQ", "GF(32003)", "GF(3)"],
        ["GF(2^61 - 1)", "GF(25, 'a')", "QuadraticField(2)", "RDF", "Zmod(1001)"],
    ],
    ids=["plain", "others"],
)
def test_every_function_in_threads(rings):
    process = run_python(EVERYTHING.format(rings=rings), timeout=300)
    assert process.stdout == "done\n", process.stdout + process.stderr


def test_plain_rings_stay_in_their_thread_with_all_the_options(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "in_other_process", None)
    jobs = [planted(ZZ, 7), planted(QQ, 4, 1), planted(GF(32003), 5, 2), planted(ZZ, 6)]
    with ThreadPoolExecutor(4) as pool:
        futures = [
            pool.submit(solve, arguments, executor=Inline(), checkpoint=tmp_path / str(i))
            for i, (arguments, _) in enumerate(jobs)
        ]
    assert [future.result() for future in futures] == [value() for _, value in jobs]


def test_a_call_that_moves_keeps_its_checkpoint_and_its_errors(tmp_path):
    arguments, value = planted(GF(2**61 - 1), 6, 1)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(solve, arguments, checkpoint=tmp_path / "job").result() == value()
        refusal = pool.submit(solve, dense(GF(2**61 - 1), (2,) * 20), algorithm="macaulay").exception()
        assert isinstance(refusal, MemoryError)
        assert "main thread" in str(pool.submit(solve, arguments, executor=Inline()).exception())
        assert "main thread" in str(pool.submit(solve, dense(GF(5**30, "a"), (2, 2, 2))).exception())
        forms, _ = dense(sage.Zmod(10**30), (2, 2, 2))
        assert "main thread" in str(pool.submit(forms[0].parent().resultant_charpoly, forms).exception())
    idle = Inline()
    assert solve(arguments, checkpoint=tmp_path / "job", executor=idle) == value() and not idle.requests


def test_solutions_come_back_from_parallel():
    ring = sage.PolynomialRing(QQ, "x, y")
    ((_, solutions),) = sage.parallel(lambda c: ring.resultant_solve([ring(f"x - {c}"), ring("y^3")]))([5])
    assert solutions == [{ring("x"): 5, ring("y"): 0}] and solutions[0]["x"] == 5


def test_parallel(tmp_path):
    jobs = [planted(base, 5, power) for base in (ZZ, GF(101), GF(2**61 - 1)) for power in (0, 1)]
    assert solve(jobs[0][0], threads=2) == jobs[0][1]()  # the kernel's threads have run before the fork

    @sage.parallel(ncpus=2)
    def forked(i):
        return solve(jobs[i][0], threads=2, checkpoint=tmp_path / str(i))

    assert [value for _, value in sorted(forked(list(range(6))))] == [value() for _, value in jobs]


def test_a_new_ring_modulo_a_prime_of_30_bits_is_refused_in_a_thread():
    process = run_python("""
        from concurrent.futures import ThreadPoolExecutor
        from sage_resultants import implicitize
        s, t = PolynomialRing(GF(536870923), "s, t").gens()
        print(repr(ThreadPoolExecutor(1).submit(implicitize, [s * t, s * t * t + 2, s * s]).exception()))
    """)
    assert process.stdout.startswith("RuntimeError('the result lies in a new ring"), process.stderr
