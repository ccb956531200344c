"""The summary of the other suites, and the figures that the manual cites from them."""

from __future__ import annotations

from collections.abc import Iterable
from operator import itemgetter
from statistics import geometric_mean

from ..data import Row, Suite
from .figures import figure_of, peer_of, ratio_of, table_of, time_of

_SUBJECTS = {
    "resultants": "dense and generic",
    "applications": "random systems, the teapot",
    "invariants": "sparse resultants, tensors, varieties",
    "long": "two long polynomials",
}
_CITED = {
    ("resultants", "integer-4x4"): "Four quartics over `ZZ`",
    ("resultants", "hidden-3x5"): "Five cubics with a parameter",
    ("resultants", "generic-77"): "Two generic septics",
    ("applications", "teapot"): "Newell's teapot, all patches",
}
_UNKNOWN = "unknown"
_SHORTEST_PLANNED_SECONDS = 0.1


def summary(suites: dict[str, Suite]) -> str:
    lines = []
    for name, subject in _SUBJECTS.items():
        rows = suites[name].rows
        ratios = [ratio for row in rows for run in row["ours"].values() if (ratio := ratio_of(row, run))]
        cells = [""] * 3
        if ratios:
            mean = "> " * any(r.is_bound for r in ratios) + figure_of(geometric_mean(r.value for r in ratios))
            cells = [str(min(ratios)), mean, str(max(ratios))]
        lines.append([f"[{name}](benchmark-data/{name}.jsonl): {subject}", str(len(rows)), *cells])
    return table_of(["Suite", "Rows", "Least ratio", "Geometric mean", "Greatest"], lines)


def cited(suites: dict[str, Suite]) -> str:
    lines = [
        [words, time_of(own := row["ours"]["default"]), peer_of(row), str(ratio_of(row, own) or "")]
        for (suite, name), words in _CITED.items()
        for row in suites[suite].rows
        if row["name"] == name
    ]
    return table_of(["Input", "Ours", "Fastest peer", "Ratio"], lines)


def floors(rows: list[Row]) -> str:
    lines = []
    for name, run in ((row["name"], row["ours"]["default"]) for row in rows if row["group"] == "floor"):
        cells = ["", time_of(run), "", ""]
        if "seconds" in run:
            over = figure_of(run["seconds"] / run["floor_seconds"])
            cells = [f"{run['terms']:,}", time_of(run), time_of(run, "floor_seconds"), over]
        lines.append([f"`{name}`", *cells])
    return table_of(["Input", "Terms", "Ours", "Floor", "Ours over the floor"], lines)


def _span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(map(figure_of, ordered[:1] + ordered[-1:]))) or _UNKNOWN


def _quotients(rows: list[Row], above: str, below: str, keys: tuple[str, str] = ("seconds",) * 2) -> str:
    pairs = [[row["ours"].get(way, {}).get(key) for way, key in zip((above, below), keys)] for row in rows]
    return _span(a / b for a, b in pairs if a and b)


def _time(suite: Suite, name: str, way: str = "default") -> str:
    return next((time_of(row["ours"][way]) for row in suite.rows if row["name"] == name), _UNKNOWN)


def _over_the_faster(rows: list[Row]) -> list[float]:
    times = [
        [run.get("seconds") for run in itemgetter("default", "first", "second")(r["ours"])] for r in rows
    ]
    return [default / min(sides) for default, *sides in times if default and all(sides)]


def in_sentences(suites: dict[str, Suite]) -> dict[str, str]:
    growth, jobs, named = (suites[name].rows for name in ("growth", "jobs", "algorithms"))
    growth = [row for row in growth if row["ours"]["default"].get("seconds", 0) > _SHORTEST_PLANNED_SECONDS]
    choices = _over_the_faster(suites["cutoffs"].rows)
    over_callers_work = ("seconds", "processor_seconds")
    return {
        "chow_form": _time(suites["large"], "chow-form-of-P5-in-P11"),
        "double_chow_form": _time(suites["large"], "chow-form-of-double-P5-in-P11"),
        "boundary_format": _time(suites["large"], "8x5x4-modp-s"),
        "ten_quadrics": _time(suites["growth"], "10 forms of degree 2 modulo 32003"),
        "degree_fifty": _time(suites["growth"], "3 forms of degree 50 modulo 32003"),
        "shortest_planned": str(_SHORTEST_PLANNED_SECONDS),
        "planned_time": _quotients(growth, "plan", "default", ("foretold_seconds", "seconds")),
        "planned_memory": _quotients(growth, "plan", "default", ("foretold_megabytes", "megabytes")),
        "flat": _quotients(suites["long"].rows, "flat", "tower"),
        "small_field": _time(suites["long"], "curves-mod15-200-200", "tower"),
        "large_field": _time(suites["long"], "curves-mod31-200-200", "tower"),
        "job": _time(suites["jobs"], "3 forms of degree 22 over ZZ", "one thread"),
        "checkpoint": _quotients(jobs, "checkpoint", "one thread"),
        "gain_of_processes": _quotients(jobs, "one thread", "2 processes"),
        "gain_of_dask": _quotients(jobs, "one thread", "2 workers of Dask"),
        "most_processes": _quotients(jobs, "one thread", "2 processes", over_callers_work),
        "most_workers": _quotients(jobs, "one thread", "2 workers of Dask", over_callers_work),
        **{way: _quotients(named, way, "default") for way in ("bezoutian", "macaulay", "complex", "poisson")},
        "cutoff_inputs": str(len(choices)),
        "cutoff_mean": figure_of(geometric_mean(choices)) if choices else _UNKNOWN,
        "cutoff_worst": figure_of(max(choices)) if choices else _UNKNOWN,
    }
