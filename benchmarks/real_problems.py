"""Real problems beside the peers, all under one limit, and the page in doc/."""

from __future__ import annotations

import json
import os
import re
import shutil
from ast import literal_eval
from collections.abc import Callable
from fnmatch import fnmatch
from fractions import Fraction
from functools import partial
from math import lcm
from pathlib import Path
from time import perf_counter
from typing import Any

from . import report
from .contestants import Run, drsolve, in_macaulay2, in_sage, macaulay2_binary, msolve, msolve_binary
from .workloads import Workload, characteristic

LIMIT_SECONDS = 10
FILES = ("eliminate", "implicitize", "solve")


def all_problems(name: str) -> list[Workload]:
    """``PROBLEMS`` may name a folder with more rows than may be copied here."""
    folder = Path(os.environ.get("PROBLEMS", Path(__file__).parent / "problems"))
    return [json.loads(line) for line in (folder / f"{name}.jsonl").read_text().splitlines()]


def _macaulay2(problem: Workload, limit: int) -> Run:
    from .problem_calls import ideal_of

    ring, polynomials, variables = ideal_of(problem)
    # Some of the problems' names are protected in Macaulay2.
    plain = ring.change_ring(names=[f"w{k}" for k in range(ring.ngens())])
    renamed = dict(zip(ring.gens(), plain.gens()))
    run = in_macaulay2(
        f"""R = QQ[{", ".join(plain.variable_names())}];
        I = ideal({", ".join(str(plain(f.dict())) for f in polynomials)});
        timed = elapsedTiming eliminate({{{", ".join(str(renamed[x]) for x in variables)}}}, I);
        cleared = apply(timed#1_*, f -> f * lcm apply(listForm f, term -> denominator term#1));
        << toString timed#0 << endl << demark(", ", toString \\ cleared) << endl;""",
        limit,
    )
    if "value" in run:
        run["value"] = re.sub(r"w(\d+)", lambda match: ring.variable_names()[int(match[1])], run["value"])
    return run


def _without_denominators(text: str) -> str:
    """Sage's parser cannot take a long polynomial."""
    common = lcm(*map(int, re.findall(r"/(\d+)", text)))
    terms = re.findall(r"([+-]?)(\d+(?:/\d+)?)?\*?([^+-]*)", re.sub(r"[\s()]", "", text))
    return "".join(
        f"{sign}{Fraction(number or 1) * common}{'*' if monomial else ''}{monomial}"
        for sign, number, monomial in terms
        if number or monomial
    )


def _drsolve(problem: Workload, limit: int) -> Run:
    """It takes n + 1 equations, and knows no condition that something must not vanish."""
    from .problem_calls import ideal_of

    ring, polynomials, _ = ideal_of(problem)
    plain, n = ring.change_ring(names=[f"w{k}" for k in range(ring.ngens())]), len(problem["variables"])
    texts = [str(plain(f.dict())) for f in polynomials[: n + 1]]
    run = drsolve({"base": "ZZ", "variables": plain.variable_names()[1 : n + 1], "polynomials": texts}, limit)
    if "value" in run:
        text = _without_denominators(run["value"])
        run["value"] = re.sub(r"w(\d+)", lambda match: ring.variable_names()[int(match[1])], text)
    return run


def _msolve(problem: Workload, limit: int) -> Run:
    """Modulo a prime it stops at a univariate polynomial, so PARI's time for the roots is added."""
    from .host import sage
    from .problem_calls import ideal_of

    p, polynomials = characteristic(problem), ideal_of({**problem, "base": "QQ"})[1]
    reduced = [f.map_coefficients(lambda c: c % p) if p else f for f in polynomials]  # it reads words only
    run = msolve(problem["variables"], p, [str(f).replace(" ", "") for f in reduced], limit)
    if "value" not in run:
        return run
    answer = literal_eval(re.sub(r" / 2\^\d+", "", run["value"]).strip().rstrip(":"))[1]
    if not p:
        return {**run, "value": str(len(answer[1]))}
    polynomial, start = sage.pari(answer[5][1][0][1]).Polrev(), perf_counter()
    count = len(polynomial.polrootsmod(p))
    return {"seconds": run["seconds"] + perf_counter() - start, "value": str(count)}


def _contestants(problem: Workload) -> dict[str, Callable[..., Run]]:
    ours = ["proof=False", "proof=True"][problem["task"] == "implicitize" :]
    contestants = {name: partial(in_sage, name) for name in ours}
    if problem["task"] == "solve":
        peers = {"msolve": _msolve} if msolve_binary() else {}
        return {**contestants, **peers, "Sage": partial(in_sage, "Sage's variety")}
    contestants["Sage"] = partial(in_sage, "Sage's ideal")
    if macaulay2_binary():
        contestants["Macaulay2"] = _macaulay2
    if shutil.which("drsolve") and len(problem["polynomials"]) == len(problem["variables"]) + 1:
        contestants["DRSolve"] = _drsolve
    return contestants


def measure(problem: Workload, median_run: Callable[..., Run]) -> dict[str, Any]:
    from .problem_calls import is_right

    runs = {}
    for name, contestant in _contestants(problem).items():
        run = median_run(partial(contestant, limit=LIMIT_SECONDS), problem)
        runs[name] = run if "value" not in run or is_right(problem, run["value"]) else {"failure": "differs"}
    ours = {name: runs.pop(name) for name in list(runs) if name.startswith("proof")}
    return {"name": problem["name"] + " (stretch)" * bool(problem.get("stretch")), **ours, "peers": runs}


def run(patterns: list[str], median_run: Callable[..., Run]) -> None:
    """With patterns, time only those problems, and write nothing."""
    rows: dict[str, list[dict[str, Any]]] = {name: [] for name in FILES}
    for name in FILES:
        for problem in all_problems(name):
            if any(fnmatch(problem["name"], pattern) for pattern in patterns or ["*"]):
                rows[name].append(measure(problem, median_run))
                print(
                    " | ".join(
                        report.problem_line(rows[name][-1], list(rows[name][-1]["peers"]), LIMIT_SECONDS)
                    ),
                    flush=True,
                )
    if not patterns:
        report.write_problems(rows, LIMIT_SECONDS)
