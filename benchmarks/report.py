"""The benchmark's pages and plots."""

from __future__ import annotations

import json
import os
import subprocess
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean
from string import Template
from typing import Any

from .contestants import LIMIT_SECONDS, Run, macaulay2_binary, too_slow

Row = dict[str, Any]
_GROUPS = ("numbers", "one parameter", "several parameters", "generic")
_APPLICATIONS = ("discriminants", "elimination", "implicit equations", "solving")
DOC = Path(__file__).parent.parent / "doc"


def figure_of(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def time_of(run: Run | None) -> str:
    if run is None or "failure" in run:
        return run["failure"] if run else ""
    return (
        f"{figure_of(1000 * run['seconds'])} ms" if run["seconds"] < 1 else f"{figure_of(run['seconds'])} s"
    )


def _best_peer(row: Row) -> float | None:
    return min((run["seconds"] for run in row["peers"].values() if "seconds" in run), default=None)


def _ratio(row: Row) -> str:
    best, ours = _best_peer(row), row["ours"]["seconds"]
    if best is not None:
        return figure_of(best / ours)
    return (
        f"> {figure_of(LIMIT_SECONDS / ours)}"
        if too_slow(LIMIT_SECONDS) in row["peers"].values()
        else "no peer"
    )


def summary(row: Row) -> str:
    others = {**row["peers"], **{key: row[key] for key in ("determinant", "ours, one thread") if key in row}}
    times = "; ".join(f"{name} {time_of(run)}" for name, run in others.items())
    ours = f"{time_of(row['ours']):>9}{row['ours']['megabytes']:5.0f} MB"
    return f"{row['name']:26}{ours}{_ratio(row):>9} x  ({times})"


def table_of(header: list[str], lines: list[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join("| " + " | ".join(line) + " |" for line in [header, rule, *lines])


def _peer_table(rows: list[Row]) -> str:
    peers = list(dict.fromkeys(name for row in rows for name in row["peers"]))
    lines = [
        [row["name"], time_of(row["ours"]), f"{row['ours']['megabytes']:.0f}", f"**{_ratio(row)}**"]
        + [time_of(row["peers"].get(name)) for name in peers]
        for row in rows
    ]
    return table_of(["Input", "Ours", "MB", "Ratio", *peers], lines)


def _comparison(rows: list[Row], key: str, header: list[str]) -> str:
    lines = [
        [
            row["name"],
            time_of(row["ours"]),
            time_of(row[key]),
            figure_of(row[key]["seconds"] / row["ours"]["seconds"]),
        ]
        for row in rows
        if "seconds" in row.get(key, {})
    ]
    return table_of(["Input", *header], lines)


def _algorithm_table(rows: list[Row]) -> str:
    runs = {row["name"]: row["algorithms"] for row in rows if "algorithms" in row}
    names = list(next(iter(runs.values())))
    return table_of(["Input", *names], [[name, *map(time_of, own.values())] for name, own in runs.items()])


def _plot(rows: list[Row], name: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1.2 + 0.27 * len(rows)), layout="constrained")
    axes = figure.subplots()
    ours, best = [row["ours"]["seconds"] for row in rows], [_best_peer(row) for row in rows]
    places = range(len(rows))
    axes.hlines(places, ours, [seconds or LIMIT_SECONDS for seconds in best], color="0.8", zorder=1)
    axes.scatter(ours, places, color="tab:blue", label="sage-resultants")
    axes.scatter(
        *zip(*[(b, i) for i, b in enumerate(best) if b]), color="tab:red", label="fastest right peer"
    )
    unfinished = [i for i in places if best[i] is None]
    if unfinished:
        axes.scatter(
            [LIMIT_SECONDS] * len(unfinished),
            unfinished,
            color="tab:red",
            marker=">",
            label="no peer finishes",
        )
    for i, row in enumerate(rows):
        axes.annotate(f"{_ratio(row)} x", (1.5 * LIMIT_SECONDS, i), va="center", fontsize=8)
    axes.set(xscale="log", xlabel="seconds, first call", xlim=(min(ours) / 2, 10 * LIMIT_SECONDS))
    axes.set_yticks(places, [row["name"] for row in rows])
    axes.set_ylim(len(rows) - 0.4, -0.6)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(DOC / f"{name}.png", dpi=100)


def _machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), "unknown")
    flags = next((line.split() for line in lines if line.startswith("flags")), [])
    vectors = "AVX-512" if "avx512f" in flags else "AVX2" if "avx2" in flags else "no AVX2"
    cores = len(os.sched_getaffinity(0))
    text = f"{model}, {cores} cores, {vectors}; passagemath {version('passagemath-singular')}"
    binary = macaulay2_binary()
    return text + (
        f", Macaulay2 {subprocess.check_output([binary, '--version'], text=True).strip()}" if binary else ""
    )


def fill(template: str, name: str, **fields: str) -> None:
    text = Template(Path(__file__).with_name(template).read_text())
    (DOC / f"{name}.md").write_text(text.substitute(machine=_machine(), limit=LIMIT_SECONDS, **fields))


def _write_page(template: str, name: str, rows: list[Row], order: tuple[str, ...], **fields: str) -> None:
    groups = {group: [row for row in rows if row["group"] == group] for group in order}
    _plot([row for group in groups.values() for row in group], name)
    tables = {group.replace(" ", "_"): _peer_table(members) for group, members in groups.items()}
    fill(template, name, **tables, **fields)


def write(rows: list[Row], singles: dict[str, Run], growth: dict[str, Run], cutoffs: list[list[Any]]) -> None:
    ours, sages = singles["resultant"]["seconds"], singles["macaulay_resultant"]["seconds"]
    _write_page(
        "page.md",
        "benchmark",
        rows,
        _GROUPS,
        determinants=_comparison(rows, "determinant", ["Whole resultant", "Bare determinant", "Ratio"]),
        cores=_comparison(rows, "ours, one thread", ["All cores", "One thread", "Gain"]),
        algorithms=_algorithm_table(sorted(rows, key=lambda row: _GROUPS.index(row["group"]))),
        fano=time_of(singles["Fano plane"]),
        traces=time_of(singles["first traces"]),
        our_rate=figure_of(1 / ours),
        sages_rate=figure_of(1 / sages),
        loop_ratio=figure_of(sages / ours),
        cutoffs=table_of(
            ["Choice", "Input", "First", "Second", "Default over the faster"],
            [[*row[:2], *(time_of({"seconds": seconds}) for seconds in row[2:4]), row[4]] for row in cutoffs],
        ),
        growth=table_of(
            ["Input", "Time", "MB"],
            [[name, time_of(run), f"{run.get('megabytes', 0):.0f}"] for name, run in growth.items()],
        ),
    )


def write_applications(rows: list[Row], quartics: Run) -> None:
    alone = [
        {**row, "peers": {"variety()": row["peers"]["variety()"]}}
        for row in rows
        if row["group"] == "solving"
    ]
    _write_page(
        "applications_page.md",
        "benchmark-applications",
        rows,
        _APPLICATIONS,
        quartic_rate=figure_of(1 / quartics["seconds"]),
        against_variety=table_of(
            ["Input", "Ratio"], [[row["name"], _ratio(row)] for row in alone if "modp" in row["name"]]
        ),
    )


def write_invariants(rows: list[Row]) -> None:
    groups = ("sparse resultants", "hyperdeterminants", "Chow forms")
    _write_page("invariants_page.md", "benchmark-invariants", rows, groups)


def _own_runs(row: Row) -> dict[str, Run]:
    return {name: run for name, run in row.items() if name.startswith("proof")}


def problem_line(row: Row, peers: list[str], limit: int) -> list[str]:
    """The memory and the ratio are those of our first run."""
    own, best = list(_own_runs(row).values()), _best_peer(row)
    memory = ratio = ""
    if "seconds" in own[0]:
        memory, ratio = (
            f"{own[0]['megabytes']:.0f}",
            "> " * (best is None) + figure_of((best or limit) / own[0]["seconds"]),
        )
    times = [time_of(row["peers"].get(name)) for name in peers]
    return [row["name"], *map(time_of, own), memory, ratio and f"**{ratio}**", *times]


def write_problems(groups: dict[str, list[Row]], limit: int) -> None:
    tables = {}
    for name, rows in groups.items():
        peers = list(dict.fromkeys(peer for row in rows for peer in row["peers"]))
        own = list(_own_runs(rows[0]))
        counts = [
            sum("seconds" in {**row, **row["peers"]}.get(key, {}) for row in rows) for key in (*own, *peers)
        ]
        finished = [
            f"Right, of {len(rows)}",
            *map(str, counts[: len(own)]),
            "",
            "",
            *map(str, counts[len(own) :]),
        ]
        lines = [*(problem_line(row, peers, limit) for row in rows), finished]
        tables[name] = table_of(["Problem", *(f"`{key}`" for key in own), "MB", "Ratio", *peers], lines)
    pairs = [(row["peers"].get("msolve", {}), row["proof=False"]) for row in groups["solve"]]
    ratios = [
        peer["seconds"] / own["seconds"] for peer, own in pairs if "seconds" in peer and "seconds" in own
    ]
    mean = figure_of(geometric_mean(ratios)) if ratios else "unknown"
    fill("problems_page.md", "benchmark-problems", problem_limit=str(limit), against_msolve=mean, **tables)


def _plot_plans(measured: list[float], predicted: list[float]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5, 4), layout="constrained")
    axes, ends = figure.subplots(), [min(measured) / 2, max(measured) * 2]
    axes.fill_between(ends, [x / 3 for x in ends], [x * 3 for x in ends], color="0.92", label="a factor of 3")
    axes.plot(ends, ends, color="0.6", linewidth=1)
    axes.scatter(measured, predicted, color="tab:blue", zorder=3)
    axes.set(xscale="log", yscale="log", xlim=ends, xlabel="measured seconds", ylabel="predicted seconds")
    axes.legend(frameon=False)
    figure.savefig(DOC / "benchmark-jobs.png", dpi=100)


def write_jobs(plans: list[tuple[str, Run, Run]], ways: dict[str, dict[str, Run]]) -> None:
    predictions = [json.loads(plan["value"]) for _, _, plan in plans]
    _plot_plans([run["seconds"] for _, run, _ in plans], [seconds for seconds, _ in predictions])
    plan_lines = [
        [
            *(name, time_of(run), time_of({"seconds": seconds}), f"**{seconds / run['seconds']:.2f}**"),
            *(f"{run['megabytes']:.1f}", f"{megabytes:.1f}", f"**{megabytes / run['megabytes']:.2f}**"),
            time_of(plan),
        ]
        for (name, run, plan), (seconds, megabytes) in zip(plans, predictions)
    ]
    alone = {name: runs["one thread"]["seconds"] for name, runs in ways.items()}
    way_lines = [
        [
            way,
            *(
                f"{time_of(runs[way])} ({alone[name] / runs[way]['seconds']:.2f})"
                for name, runs in ways.items()
            ),
        ]
        for way in next(iter(ways.values()))
    ]
    shares = {
        way: [runs[way]["processor"] / alone[name] for name, runs in ways.items()]
        for way in ("2 processes", "Dask, 2 workers")
    }
    fill(
        "jobs_page.md",
        "benchmark-jobs",
        plans=table_of(["Input", "Time", "Plan", "Ratio", "MB", "Plan", "Ratio", "Planning"], plan_lines),
        ways=table_of(["Way", *ways], way_lines),
        serial=table_of(
            ["s (and 1 / s)", *ways],
            [[way, *(f"{s:.1%} ({1 / s:.0f})" for s in row)] for way, row in shares.items()],
        ),
    )
