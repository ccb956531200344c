"""Measure suites, and write a data file for each. `python -m benchmarks.publishing.page` makes the page."""

from __future__ import annotations

import argparse
import os
import sys
from fnmatch import fnmatch
from importlib import import_module
from pathlib import Path
from time import perf_counter

from . import data, provenance
from .measuring import measure
from .publishing.figures import time_of


def run_suite(name: str, target: Path, patterns: list[str], trial_limit: float | None) -> None:
    start, module = (
        perf_counter(),
        import_module(f"benchmarks.{'' if name == 'cutoffs' else 'suites.'}{name}"),
    )
    with target.open("w") as file:
        data.append(file, {**provenance.header(), **({"is_trial": True} if trial_limit else {})})
        for case in module.cases():
            if any(fnmatch(case.workload["name"], pattern) for pattern in patterns):
                row = data.without_values(measure(case, trial_limit))
                data.append(file, row)
                runs = {**row["ours"], **row["peers"]}
                times = "; ".join(f"{label} {time_of(run)}" for label, run in runs.items())
                print(f"{row['name']:32} {times}", flush=True)
        data.append(file, {"elapsed_seconds": round(perf_counter() - start)})
    print(f"== {name}: {perf_counter() - start:.0f} s\n", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="suite", help=f"default: {' '.join(data.SUITES)}")
    parser.add_argument("--rows", nargs="+", metavar="PATTERN", help="time only these, and write nothing")
    parser.add_argument("--trial", type=float, metavar="SECONDS", help="test the machinery, with this limit")
    parser.add_argument("--data", type=Path, default=data.FOLDER, metavar="FOLDER", help="write there")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(data.SUITES):
        parser.error(f"no suite is called {min(unknown)}; there are {', '.join(data.SUITES)}")
    sys.set_int_max_str_digits(0)
    arguments.data.mkdir(parents=True, exist_ok=True)
    for name in arguments.suites or data.SUITES:
        target = Path(os.devnull) if arguments.rows else arguments.data / f"{name}.jsonl"
        run_suite(name, target, arguments.rows or ["*"], arguments.trial)


if __name__ == "__main__":
    main()
