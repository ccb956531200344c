"""The files of problems, and a problem's polynomials in Sage."""

from __future__ import annotations

import json
import os
import re
from pathlib import Path
from typing import Any

from ...host import sage
from ...machine import CLONE
from ...workloads import Workload, characteristic

_FOLDER = CLONE / "benchmarks" / "problems"
_KINDS = {
    "eliminate": "elimination",
    "implicitize": "implicit equations",
    "solve": "solving",
    "discriminants": "discriminants",
    "chains": "chains",
}
_LONGEST_IN_SINGULAR = 65535


def all_problems() -> list[Workload]:
    """``PROBLEMS`` may name a folder with more rows. Of two with one name, the clone's counts."""
    folders = [*map(Path, filter(None, [os.environ.get("PROBLEMS")])), _FOLDER]
    problems = []
    for file, kind in _KINDS.items():
        rows = {
            row["name"]: {"nonzero": [], **row, "group": kind, "is_in_clone": folder == _FOLDER}
            for folder in folders
            for row in map(json.loads, (folder / f"{file}.jsonl").read_text().splitlines())
        }
        by_size = sorted(rows, key=lambda name: re.sub(r"\d+", lambda number: number[0].zfill(3), name))
        problems += map(rows.get, by_size)
    return problems


def ring_of(problem: Workload, names: list[str]) -> Any:
    p = characteristic(problem)
    scalars = sage.GF(p) if p else sage.ZZ if problem["base"] == "ZZ" else sage.QQ
    is_long = problem["check"].get("degree", 0) > _LONGEST_IN_SINGULAR
    return sage.PolynomialRing(
        scalars, len(names), names, **({"implementation": "generic"} if is_long else {})
    )


def polynomials_of(problem: Workload, key: str = "polynomials") -> list[Any]:
    ring = ring_of(problem, problem["variables"] + problem["parameters"])
    if problem["task"] == "solve":  # some have fractions
        return [ring(ring.change_ring(sage.QQ)(text)) for text in problem[key]]
    return list(map(ring, problem[key]))


def map_of(problem: Workload) -> list[Any]:
    source = ring_of(problem, problem["variables"])
    return [
        source.fraction_field()(sage.sage_eval(text, source.gens_dict())) for text in problem["polynomials"]
    ]


def ideal_of(problem: Workload) -> tuple[Any, list[Any], list[Any]]:
    """Return a ring, generators and variables. One more variable inverts what must not vanish."""
    ring = ring_of(problem, ["inverse", *problem["variables"], *problem["parameters"]])
    count = len(problem["variables"]) + 1
    if problem["task"] == "implicitize":
        fractions = [(ring(f.numerator()), ring(f.denominator())) for f in map_of(problem)]
        polynomials = [q * y - p for (p, q), y in zip(fractions, ring.gens()[count:])]
        nonzero = [factor for _, q in fractions for factor, _ in q.factor()]
    else:
        polynomials, nonzero = (list(map(ring, problem[key])) for key in ("polynomials", "nonzero"))
    if nonzero:
        polynomials.append(ring.gen() * sage.prod(set(nonzero)) - 1)
    return ring, [f * f.denominator() for f in polynomials], list(ring.gens()[not nonzero : count])
