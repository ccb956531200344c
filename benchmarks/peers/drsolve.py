"""DRSolve, which eliminates n variables from n + 1 equations by Dixon's resultant."""

from __future__ import annotations

import re
import shutil
from fractions import Fraction
from math import lcm
from subprocess import check_output

from ..machine import CORES
from ..measuring import FAILS, Contestant, Run
from ..workloads import Workload, characteristic, without
from .programs import run_on_file

BINARY = shutil.which("drsolve")
# Without these it would also look for roots, and cut long coefficients short.
_OPTIONS = ("-v", "0", "--resultant-only", "--max-primes", "1024")
_RESOLUTION_SECONDS, _START_SECONDS = 0.001, 0.1


def version() -> str:
    text = check_output([str(BINARY), "--version"], text=True)
    own, *others = re.findall(r"\d+\.\d+\.\d+[-\w]*", text)
    return own + "".join(f" on FLINT {flint}" for flint in others[:1])


def if_present(contestant: Contestant) -> dict[str, Contestant]:
    return {"DRSolve": contestant} if BINARY else {}


def _without_denominators(text: str) -> str:
    """Sage's parser cannot take a long polynomial."""
    common = lcm(*map(int, re.findall(r"/(\d+)", text)))
    terms = re.findall(r"([+-]?)(\d+(?:/\d+)?)?\*?([^+-]*)", re.sub(r"[\s()]", "", text))
    return "".join(
        f"{sign}{Fraction(number or 1) * common}{'*' if monomial else ''}{monomial}"
        for sign, number, monomial in terms
        if number or monomial
    )


def _on_threads(threads: int, text: str, limit: float) -> Run:
    run = run_on_file([str(BINARY), *_OPTIONS, "--threads", str(threads)], text, limit)
    if "failure" in run:
        return run
    found = re.search(r"[Tt]ime: ([\d.]+) seconds\s+Resultant:\s*(.+)", run["value"])
    if found is None:
        return FAILS
    # Over QQ it reports the sum of its threads' times.
    seconds = max(min(float(found[1]), run["seconds"]), _RESOLUTION_SECONDS)
    return {"seconds": seconds, "value": _without_denominators(found[2]), "is_scaled": True}


def resultant(workload: Workload, limit: float) -> Run:
    """Its time is the one that it reports, and its value is only defined up to a constant."""
    variables, polynomials = workload["variables"], workload["polynomials"]
    if len(variables) == len(polynomials):
        variables, polynomials = variables[:-1], [without(text, variables[-1]) for text in polynomials]
    text = "\n".join([",".join(variables), str(characteristic(workload)), ", ".join(polynomials), ""])
    run = _on_threads(CORES, text, limit)
    if "failure" in run:
        return run
    # Left to itself it takes half of the cores, and that can be the quicker.
    half = _on_threads((CORES + 1) // 2, text, min(limit, run["seconds"] + _START_SECONDS))
    return half if half.get("value") == run["value"] and half["seconds"] < run["seconds"] else run
