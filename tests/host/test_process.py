"""The package as a guest in a process: import, interrupts and leaks."""

import os
import subprocess
import sys
import time

import pytest
from support import GF, ROOT, ZZ, PolynomialRing, exponents, random_forms, ring_for, run_python

from sage_resultants import generic_forms, resultant


def test_import_is_silent_and_reaches_older_rings():
    process = run_python("""
        R = PolynomialRing(QQ, "x, y")
        assert not hasattr(R, "resultant")
        import sage_resultants
        assert R.resultant(R.gens()) == 1
    """)
    assert (process.returncode, process.stdout, process.stderr) == (0, "", "")


def test_only_our_own_logger_turns_the_log_on():
    process = run_python("""
        import logging, sys
        logging.basicConfig(level=logging.INFO)
        import sage_resultants
        R = PolynomialRing(QQ, "x, y")
        forms = [R("x^2 + y^2"), R("x^2 + 3*x*y + 5*y^2")]
        R.resultant(forms)
        print("turned on", file=sys.stderr)
        logging.getLogger("sage_resultants").setLevel("INFO")
        R.resultant(forms)
    """)
    assert process.stderr.startswith("turned on\nINFO:sage_resultants:"), process.stderr


def test_without_sage_the_import_says_what_to_run():
    process = subprocess.run(
        [sys.executable, "-S", "-c", "import sage_resultants"], cwd=ROOT, capture_output=True, text=True
    )
    assert "pip install '.[passagemath]'" in process.stderr


def test_without_the_kernel_the_answers_stay_and_one_warning_comes():
    process = run_python("""
        import sys
        sys.modules["sage_resultants.kernel.native"] = None
        from engine.test_reference import HYPERSURFACES, SMALL, load
        for row in SMALL[::3]:
            ring, polynomials, expected = load(row)
            assert ring.resultant(polynomials, row["variables"], degrees=row["degrees"]) == expected, row
        for row in HYPERSURFACES[:-1]:
            assert PolynomialRing(ZZ, row["variables"]).resultant(row["polynomials"]) == ZZ(row["resultant"])
    """)
    assert process.returncode == 0, process.stderr
    assert process.stderr.count("install a C compiler") == 1


def resident_bytes():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "base, degrees",
    [
        (GF(2**61 - 1), [50] * 3),
        (ZZ, [25] * 3),
        (ZZ, [4] * 6),
        (GF(2**521 - 1), [4] * 5),
        (GF(3**40, "a"), [20] * 3),
    ],
    ids=["word", "integers", "many variables", "limbs", "extension"],
)
def test_an_alarm_ends_the_call_and_frees_its_memory(base, degrees, threads, rng):
    from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

    ring = ring_for(base, degrees)
    forms = random_forms(rng, ring, degrees, scalar=lambda: base(rng.getrandbits(40)) + base.gen())
    before = resident_bytes()
    for delay in (0.05, 0.4):
        start = time.monotonic()
        try:
            with pytest.raises(AlarmInterrupt):
                alarm(delay)
                ring.resultant(forms, threads=threads)
        finally:
            cancel_alarm()
        assert time.monotonic() - start < delay + 1
    assert resident_bytes() - before < 60 << 20
    assert ring.resultant(ring.gens()) == 1


@pytest.mark.parametrize("route", ["interpolation", "expansion"])
def test_an_alarm_ends_a_call_with_parameters(route, rng):
    from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

    ring = PolynomialRing(GF(32003), 4, "x")
    curves = [ring({e[:-1]: rng.randrange(32003) for e in exponents(5, 14)}) for _ in "fg"]
    arguments = (curves, "x0") if route == "interpolation" else (generic_forms([9, 9]),)
    for delay in (0.1, 1.0):
        start = time.monotonic()
        try:
            with pytest.raises(AlarmInterrupt):
                alarm(delay)
                resultant(*arguments)
        finally:
            cancel_alarm()
        assert time.monotonic() - start < delay + 1


def test_an_alarm_under_pythons_own_handler_is_raised_once():
    process = run_python("""
        import signal, sage_resultants
        signal.signal(signal.SIGINT, signal.default_int_handler)
        R = PolynomialRing(ZZ, "x, y, z")
        forms = [sum(randint(1, 99) * m for m in (sum(R.gens()) ** 40).monomials()) for _ in range(3)]
        try:
            alarm(0.3)
            R.resultant(forms)
        except AlarmInterrupt:
            print(factor(2**67 - 1))
    """, timeout=60)  # fmt: skip
    assert process.stdout == "193707721 * 761838257287\n", process.stderr


@pytest.mark.parametrize("handler", ["", "signal.signal(signal.SIGINT, signal.default_int_handler)"])
def test_ctrl_c(handler):
    process = run_python(f"""
        import os, signal, threading
        import sage_resultants
        {handler}
        R = PolynomialRing(ZZ, "x, y, z")
        forms = [sum(randint(1, 99) * m for m in (sum(R.gens()) ** 40).monomials()) for _ in range(3)]
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            R.resultant(forms)
        except KeyboardInterrupt:
            print(R.resultant(R.gens()))
    """, timeout=60)  # fmt: skip
    assert process.stdout == "1\n", process.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_ten_thousand_calls_do_not_grow_the_process(tmp_path):
    process = run_python(f"""
        import ctypes, gc, os, sys, threading
        from concurrent.futures import ThreadPoolExecutor
        from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
        from long_jobs import dense, solve
        from host.test_process import resident_bytes
        small = [dense(ZZ, (2, 2, 2)), dense(QQ, (3, 2), 1), dense(GF(7), (2, 2, 2), 2)]
        small += [dense(GF(2**127 - 1), (3, 2, 2)), dense(GF(9, "a"), (2, 2), 1), dense(ZZ, (5, 4, 4))]
        large = [dense(ZZ, (14, 14, 14)), dense(GF(32003), (12, 12, 12), 1)]
        pool, path = ThreadPoolExecutor(1), {str(tmp_path / "job")!r}

        def use(calls):
            for call in range(calls):
                solve(small[call % len(small)])
                if call % 100 == 0:
                    solve(small[-1], executor=pool, checkpoint=path, progress=True)
                    os.remove(path)
                    try:
                        alarm(0.001 + call % 7 / 500)
                        solve(large[call // 100 % 2], progress=call % 300 == 0)
                        cancel_alarm()
                    except AlarmInterrupt:
                        pass
            gc.collect()
            getattr(ctypes.CDLL(None), "malloc_trim", int)(0)  # glibc keeps freed workspaces for a while
            return resident_bytes(), len(os.listdir("/proc/self/fd")), threading.active_count()

        before, after = use(1000), use(10000)
        # Huge pages add some megabytes at random; one lost workspace in each interrupt would add hundreds.
        print(after[0] - before[0] < 20 << 20, before[1:] == after[1:], before, after)
    """, timeout=200)  # fmt: skip
    assert process.stdout.startswith("True True"), process.stdout + process.stderr[-999:]


@pytest.mark.parametrize(
    "call",
    [
        "chow_form(R.ideal(x + v, y + 2*w) * R.ideal(z - v, w + x + y))",
        "eliminant([x*y*z - w + x, x*x*y*w - y*z], [x, y])",
    ],
)
def test_groebner_bases_never_run_where_an_interrupt_would_damage_singular(call):
    process = run_python(f"""
        import os
        from sage_resultants import chow_form, eliminant
        R = PolynomialRing(GF(101), "x, y, z, w, v")
        x, y, z, w, v = R.gens()
        kind, parent = type(R.ideal(x)), os.getpid()
        own = kind.groebner_basis
        kind.groebner_basis = lambda *a: print(os.getpid() == parent, flush=True) or own(*a)
        {call}
    """)
    assert process.returncode == 0 and set(process.stdout.split()) == {"False"}, process.stderr
