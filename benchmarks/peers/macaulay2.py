"""Macaulay2, with its packages Resultants and SparseResultants. It times the call itself."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen, check_output
from tempfile import TemporaryDirectory
from threading import Timer

from ..machine import ALLOWANCE_SECONDS, limit_resources
from ..measuring import FAILS, Contestant, Run, too_slow
from ..workloads import Workload, characteristic, homogenised

BINARY = shutil.which("M2", path=Path(sys.prefix, "macaulay2/sage_wheels/bin")) or shutil.which("M2")
_CLEARED = "cleared = f -> if char ring f > 0 then f else f * lcm apply(listForm f, t -> denominator t#1);"
# Our Plücker coordinates are the dual ones, and have other names.
_IN_OUR_COORDINATES = """(
    dualized = dualize answer;
    P = ambient ring dualized;
    Q = K(monoid[apply(gens P, v -> getSymbol concatenate("p", toString \\ sequence (baseName v)#1))]);
    toString cleared sub(lift(dualized, P), vars Q))"""
_GENERATORS = 'demark(", ", apply(answer_*, f -> toString cleared f))'
_OF_VARIETIES = {
    "chow_form": ("chowForm", _IN_OUR_COORDINATES),
    "hurwitz_form": ("hurwitzForm", _IN_OUR_COORDINATES),
    "dual_variety": ("dualVariety", _GENERATORS),
}


def version() -> str:
    return check_output([str(BINARY), "--version"], text=True).strip()


def if_present(contestant: Contestant) -> dict[str, Contestant]:
    return {"Macaulay2": contestant} if BINARY else {}


def _timed(setup: str, call: str, limit: float, text: str = "toString answer") -> Run:
    """The limit holds from the script's first line of output to its second, so for the call alone."""
    script = f"""{_CLEARED} {setup};
        << "ready" << endl << flush;
        timed = elapsedTiming ({call}); answer = timed#1;
        << toString timed#0 << endl << flush;
        << {text} << endl;"""
    with TemporaryDirectory() as folder:
        Path(folder, "input.m2").write_text(script)
        command, limits = [str(BINARY), "--script", "input.m2"], partial(limit_resources, limit)
        with Popen(command, cwd=folder, stdout=PIPE, stderr=DEVNULL, text=True, preexec_fn=limits) as process:
            assert process.stdout

            def within(seconds: float, read: Callable[[], str]) -> tuple[str, bool]:
                timer = Timer(seconds, process.kill)
                timer.start()
                output = read()
                is_late = timer.finished.wait(0 if output else 0.1)
                timer.cancel()
                timer.join()
                return output, is_late

            within(ALLOWANCE_SECONDS, process.stdout.readline)
            seconds, is_late = within(limit, process.stdout.readline)
            value, _ = within(ALLOWANCE_SECONDS, process.stdout.read)
    if is_late:
        return too_slow(limit)
    return FAILS if process.returncode else {"seconds": float(seconds), "value": value}


def _setup(workload: Workload, package: str, integers: str = "ZZ") -> str:
    """Define K, and the list F of the polynomials, whose parameters lie in the ring of coefficients."""
    p = characteristic(workload)
    tower = "".join(f"[{', '.join(workload[key])}]" for key in ("parameters", "variables") if workload[key])
    return f"""needsPackage "{package}"; K = {f"ZZ/{p}" if p else integers}; R = K{tower};
        F = apply({{{", ".join(workload["polynomials"])}}}, f -> f * 1_R)"""


def _homogenised(workload: Workload) -> Workload:
    forms = [homogenised(text, workload) for text in workload["polynomials"]]
    return {**workload, "variables": [*workload["variables"], "h"], "polynomials": forms}


def resultant(workload: Workload, limit: float) -> Run:
    is_affine = len(workload["polynomials"]) > len(workload["variables"])
    return _timed(
        _setup(_homogenised(workload) if is_affine else workload, "Resultants"), "resultant F", limit
    )


def discriminant(workload: Workload, limit: float) -> Run:
    is_affine = len(workload["variables"]) == 1
    setup = _setup(_homogenised(workload) if is_affine else workload, "Resultants")
    return _timed(setup, "discriminant F#0", limit)


def in_one_variable(workload: Workload, limit: float) -> Run:
    """The resultant of two polynomials, or the discriminant of one, by the package Elimination."""
    flat = {**workload, "variables": workload["variables"] + workload["parameters"], "parameters": []}
    call = "resultant(F#0, F#1, R_0)" if workload["polynomials"][1:] else "discriminant(F#0, R_0)"
    return _timed(_setup(flat, "Elimination"), call, limit)


def eliminate(workload: Workload, limit: float) -> Run:
    flat = {**workload, "variables": workload["variables"] + workload["parameters"], "parameters": []}
    call = f"eliminate({{{', '.join(workload['variables'])}}}, ideal F)"
    return _timed(_setup(flat, "Elimination", "QQ"), call, limit, _GENERATORS)


def invariant(workload: Workload, limit: float) -> Run:
    """The peer of the function of ours that the workload names."""
    if workload["call"] in _OF_VARIETIES:
        function, text = _OF_VARIETIES[workload["call"]]
        run = _timed(_setup(workload, "Resultants", "QQ"), f"{function} ideal F", limit, text)
        return {**run, "is_scaled": True}
    sizes = workload.get("format", ())
    setup = _setup(workload, "SparseResultants") + "".join(f"; F = pack({n}, F)" for n in sizes[:0:-1])
    call = {
        "sparse_resultant": "sparseResultant toSequence F",
        "sparse_discriminant": "sparseDiscriminant F#0",
        "hyperdeterminant": "det multidimensionalMatrix F",
    }[workload["call"]]
    run = _timed(setup, call, limit, f"toString(answer // {256 if sizes == (2, 2, 2, 2) else 1})")
    return {**run, "is_unsigned": True}
