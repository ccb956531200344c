"""The data files: a line of JSON for the provenance, one for each row, and a last one for the time taken."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

from .machine import CLONE

Row = dict[str, Any]
FOLDER = CLONE / "doc" / "benchmark-data"
# In the order in which they run.
SUITES = (
    *("problems", "resultants", "applications", "invariants", "large", "long"),
    *("growth", "algorithms", "jobs", "cutoffs"),
)
# No value gets into a file, as some inputs are other projects' data.
_FIGURES = ("seconds", "megabytes", "limit", "terms")


@dataclass
class Suite:
    header: dict[str, Any]
    rows: list[Row]
    elapsed_seconds: float | None  # None if the run was cut short


def without_values(row: Row) -> Row:
    def kept(run: dict[str, Any]) -> dict[str, Any]:
        figures = {key: value for key, value in run.items() if key.endswith((*_FIGURES, "failure"))}
        return {key: float(f"{x:.4g}") if isinstance(x, float) else x for key, x in figures.items()}

    return {
        **row,
        **{side: {name: kept(run) for name, run in row[side].items()} for side in ("ours", "peers")},
    }


def append(file: TextIO, line: dict[str, Any]) -> None:
    print(json.dumps(line), file=file, flush=True)


def read(folder: Path, name: str) -> Suite:
    header, *rows = map(json.loads, (folder / f"{name}.jsonl").read_text().splitlines())
    is_whole = rows and "elapsed_seconds" in rows[-1]
    return Suite(header, rows, rows.pop()["elapsed_seconds"] if is_whole else None)
