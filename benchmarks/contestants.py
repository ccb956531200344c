"""Running each system once, in a process of its own, under a limit of time and memory."""

from __future__ import annotations

import json
import resource
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .workloads import Workload, characteristic

# "seconds" and "value" (as text), perhaps "megabytes"; or "failure".
Run = dict[str, Any]

LIMIT_SECONDS = 30
_LIMIT_BYTES = 12 << 30
TOO_SLOW: Run = {"failure": f"> {LIMIT_SECONDS} s"}
FAILED: Run = {"failure": "fails"}


def _execute(command: list[str], seconds: float, **options: Any) -> str | Run:
    def limit_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (_LIMIT_BYTES, _LIMIT_BYTES))

    try:
        process = subprocess.run(
            command, capture_output=True, text=True, timeout=seconds, preexec_fn=limit_memory, **options
        )
    except subprocess.TimeoutExpired:
        return TOO_SLOW
    return (
        TOO_SLOW
        if process.returncode == -signal.SIGALRM
        else FAILED
        if process.returncode
        else process.stdout
    )


def in_sage(name: str, workload: Workload) -> Run:
    command = [sys.executable, "-m", "benchmarks.in_sage", name, str(LIMIT_SECONDS)]
    output = _execute(
        command, 10 * LIMIT_SECONDS, input=json.dumps(workload), cwd=Path(__file__).parent.parent
    )
    return json.loads(output.splitlines()[-1]) if isinstance(output, str) else output


def macaulay2_binary() -> str | None:
    return shutil.which("M2", path=Path(sys.prefix, "macaulay2/sage_wheels/bin")) or shutil.which("M2")


def macaulay2(algorithm: str, workload: Workload) -> Run:
    p, polynomials = characteristic(workload), workload["polynomials"]
    base = f"(ZZ/{p})" if p else "ZZ"
    if workload["parameters"]:
        base = f"({base}[{', '.join(workload['parameters'])}])"
    is_affine = len(polynomials) > len(workload["variables"])
    weights = [1] * len(polynomials) + [0] * len(workload["parameters"])
    script = f"""
        needsPackage "Resultants";
        R = {base}[{", ".join(workload["variables"] + ["h"] * is_affine)}];
        F = {{{", ".join(polynomials)}}};
        {f"F = apply(F, f -> homogenize(f, h, {{{str(weights)[1:-1]}}}));" if is_affine else ""}
        timed = elapsedTiming resultant(F, Algorithm => "{algorithm}");
        << toString timed#0 << endl << toString timed#1 << endl;
    """
    with TemporaryDirectory() as folder:
        Path(folder, "input.m2").write_text(script)
        output = _execute([str(macaulay2_binary()), "--script", "input.m2"], LIMIT_SECONDS + 3, cwd=folder)
    if not isinstance(output, str):
        return output
    seconds, value = output.split("\n", 1)
    return {"seconds": float(seconds), "value": value}


def peers_for(workload: Workload) -> dict[str, Callable[[Workload], Run]]:
    peers: dict[str, Callable[[Workload], Run]] = {"Sage": partial(in_sage, "Sage")}
    if macaulay2_binary():
        peers["Macaulay2, Poisson"] = partial(macaulay2, "Poisson")
        peers["Macaulay2, Macaulay"] = partial(macaulay2, "Macaulay")
    return peers
