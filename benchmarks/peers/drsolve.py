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
_RESOLUTION_SECONDS = 0.001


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


def resultant(workload: Workload, limit: float) -> Run:
    """Its time is the one that it reports, and its value is only defined up to a constant."""
    variables, polynomials = workload["variables"], workload["polynomials"]
    if len(variables) == len(polynomials):
        variables, polynomials = variables[:-1], [without(text, variables[-1]) for text in polynomials]
    lines = [",".join(variables), str(characteristic(workload)), ", ".join(polynomials), ""]
    # Left to itself, it takes half of the cores.
    run = run_on_file([str(BINARY), "-v", "0", "--threads", str(CORES)], "\n".join(lines), limit)
    if "failure" in run:
        return run
    found = re.search(r"^Time: ([\d.]+) seconds\s+Resultant:\s*(.+)", run["value"], re.MULTILINE)
    if found is None:
        return FAILS
    seconds = max(float(found[1]), _RESOLUTION_SECONDS)
    return {"seconds": seconds, "value": _without_denominators(found[2]), "is_scaled": True}
