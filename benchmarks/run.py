"""Time the workloads beside the peers, compare the values, and write the pages in doc/."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Callable
from fnmatch import fnmatch
from functools import partial
from math import ceil
from pathlib import Path
from subprocess import check_output
from typing import Any

from . import application_inputs, invariant_inputs, jobs, long_polynomials, real_problems, report, workloads
from .contestants import LIMIT_SECONDS, Run, in_sage, peers_for, too_slow
from .workloads import Workload, characteristic, dense, hidden, parse

_CACHE = Path(__file__).parent.parent / "build" / "peers.json"
_RUNS = 5
_REPEAT_SECONDS = 2
_DIFFERS: Run = {"failure": "differs"}
_BY_ALGORITHM = ("mod*", "integer-4x4", "integer-10x3", "generic-*222", "generic-123")


def median_run(contestant: Callable[..., Run], workload: Workload, most: int = _RUNS) -> Run:
    """Return the median of several fresh processes; a slow call gets fewer, down to one."""
    runs = [contestant(workload)]
    if "failure" in runs[0]:
        return runs[0]
    count = min(most, int(_REPEAT_SECONDS / runs[0]["seconds"]) | 1)
    runs += [contestant(workload) for _ in range(count - 1)]
    return sorted(runs, key=lambda run: run.get("seconds", float("inf")))[count // 2]


def is_same_value(workload: Workload, ours: Run, theirs: Run) -> bool:
    p, names = characteristic(workload), workload["parameters"]
    if workload.get("call") == "chow_form":
        names = sorted(set(re.findall(r"p\d+", ours["value"])))

    def terms(run: Run, sign: int = 1) -> dict[tuple[int, ...], int]:
        reduced = {e: sign * c % p if p else sign * c for e, c in parse(run["value"], names).items()}
        return {e: c for e, c in reduced.items() if c}

    try:
        first, second = terms(ours), terms(theirs)
    except (KeyError, ValueError):  # not a polynomial in the parameters
        return False
    if not theirs.get("is_scaled") or not first or first.keys() != second.keys():
        return first == second or (bool(theirs.get("is_unsigned")) and first == terms(theirs, -1))
    lead = max(first)
    differences = (first[e] * second[lead] - second[e] * first[lead] for e in first)
    return not any(difference % p if p else difference for difference in differences)


def measure(workload: Workload, known_peers: dict[str, Run]) -> dict[str, Any]:
    ours = median_run(partial(in_sage, "ours"), workload)
    if "failure" in ours:
        raise SystemExit(f"{workload['name']}: our own call {ours['failure']}")
    row = {"name": workload["name"], "group": workload["group"], "ours": ours, "peers": {}}
    limit = LIMIT_SECONDS
    for name, contestant in peers_for(workload).items():
        key = f"{workload['name']} {name}"
        run = known_peers[key] = known_peers.get(key) or median_run(
            partial(contestant, limit=limit), workload
        )
        is_wrong = "value" in run and not is_same_value(workload, ours, run)
        row["peers"][name] = _DIFFERS if is_wrong else run
        if "seconds" in row["peers"][name]:  # a later peer that is far slower cannot change the ratio
            limit = min(limit, ceil(1.5 * run["seconds"]) + 2)
    if workload["group"] == "numbers":
        extra = "determinant" if characteristic(workload) else "ours, one thread"
        row[extra] = median_run(partial(in_sage, extra), workload)
    return row


def compare_algorithms(workload: Workload, row: dict[str, Any]) -> dict[str, Run]:
    """Time each named algorithm, and give the peers that have the same formulas their full time."""
    runs = {"None": row["ours"]}
    for name in workloads.ALGORITHMS:
        runs[name] = median_run(partial(in_sage, name), workload)
        if "value" in runs[name] and not is_same_value(workload, row["ours"], runs[name]):
            raise SystemExit(f"{workload['name']}: algorithm={name!r} gives another value")
    for name, contestant in peers_for(workload).items():
        if name in ("Sage", "M2 Poisson"):
            run = row["peers"][name]
            if run.get("failure", "").startswith(">") and run != too_slow(LIMIT_SECONDS):
                run = median_run(partial(contestant, limit=LIMIT_SECONDS), workload)
                run = run if "failure" in run or is_same_value(workload, row["ours"], run) else _DIFFERS
            runs[name] = run
    return runs


def growth_inputs() -> list[Workload]:
    shapes = [(2, 9), (2, 10), (4, 6), (35, 3), (50, 3)]
    inputs = [dense(f"{n} forms of degree {d} modulo 32003", "GF(32003)", d, n, 32002) for d, n in shapes]
    inputs += [hidden(6, parameter_degree) for parameter_degree in (2, 20, 200)]
    return inputs + [
        dense(f"{n} forms of degree {d}, {digits}-digit integers", "ZZ", d, n, 10**digits - 1)
        for d, n in [(10, 3), (4, 4), (2, 6)]
        for digits in (2, 20)
    ]


def _resultants_page(rows: list[dict[str, Any]]) -> None:
    singles = {
        name.removeprefix("loop "): median_run(partial(in_sage, name), {})
        for name in ("loop resultant", "loop macaulay_resultant", "Fano plane", "first traces")
    }
    if singles["resultant"]["value"] != singles["macaulay_resultant"]["value"]:
        raise SystemExit("the resultants of the conics differ from Sage's")
    growth = {
        workload["name"]: median_run(partial(in_sage, "ours"), workload) for workload in growth_inputs()
    }
    cutoffs = json.loads(check_output([sys.executable, "-m", "benchmarks.cutoffs"], cwd=_CACHE.parent.parent))
    report.write(rows, singles, growth, cutoffs)


def _applications_page(rows: list[dict[str, Any]]) -> None:
    report.write_applications(rows, median_run(partial(in_sage, "loop discriminant"), {}))


def main() -> None:
    teapot = Path(os.environ["TEAPOT"]) if "TEAPOT" in os.environ else None
    pages = {
        "resultants": (workloads.stored(), _resultants_page),
        "applications": (application_inputs.all_inputs(teapot), _applications_page),
        "invariants": (invariant_inputs.all_inputs(), report.write_invariants),
        "jobs": ([], lambda rows: jobs.write_page(growth_inputs(), median_run)),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", help="time only these workloads, and write nothing")
    parser.add_argument(
        "--only", choices=[*pages, "problems", "long"], help="time and write one of the pages"
    )
    parser.add_argument(
        "--reuse-peers", action="store_true", help="take the peers' last times; write nothing"
    )
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    known_peers = json.loads(_CACHE.read_text()) if arguments.reuse_peers and _CACHE.exists() else {}
    is_partial = bool(arguments.patterns or arguments.reuse_peers)
    if arguments.only in (None, "problems") and not arguments.reuse_peers:
        real_problems.run(arguments.patterns, partial(median_run, most=3))
    if arguments.only in (None, "long") and not arguments.reuse_peers:
        long_polynomials.run(arguments.patterns, partial(median_run, most=3))
    for inputs, write_page in (page for name, page in pages.items() if arguments.only in (None, name)):
        rows = []
        for workload in inputs:
            if any(fnmatch(workload["name"], pattern) for pattern in arguments.patterns or ["*"]):
                rows.append(measure(workload, known_peers))
                if not is_partial and any(fnmatch(workload["name"], pattern) for pattern in _BY_ALGORITHM):
                    rows[-1]["algorithms"] = compare_algorithms(workload, rows[-1])
                print(report.summary(rows[-1]), flush=True)
                _CACHE.parent.mkdir(exist_ok=True)
                _CACHE.write_text(json.dumps(known_peers))
        if not is_partial:
            write_page(rows)


if __name__ == "__main__":
    main()
