"""Times and ratios of the rows of a data file, and how they are written."""

from __future__ import annotations

from typing import NamedTuple

from ..data import Row
from ..measuring import TOO_SLOW, Run


class Ratio(NamedTuple):
    """The fastest right peer's time over ours. If no peer finishes, the limit gives a lower bound."""

    value: float
    is_bound: bool

    def __str__(self) -> str:
        return "> " * self.is_bound + figure_of(self.value)


def figure_of(value: float) -> str:
    """Two digits, as the third is noise."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def time_of(run: Run, key: str = "seconds") -> str:
    if "failure" in run:
        return f"> {run['limit']:.2g} s" if run["failure"] == TOO_SLOW else run["failure"]
    return f"{figure_of(1000 * run[key])} ms" if run[key] < 0.995 else f"{figure_of(run[key])} s"


def fastest_peer(row: Row) -> str | None:
    times = {name: run["seconds"] for name, run in row["peers"].items() if "seconds" in run}
    return min(times, key=times.__getitem__, default=None)


def has_slow_peer(row: Row) -> bool:
    return any(run.get("failure") in (TOO_SLOW, "skipped") for run in row["peers"].values())


def ratio_of(row: Row, own: Run) -> Ratio | None:
    peer = fastest_peer(row)
    if "failure" in own or not (peer or has_slow_peer(row)):
        return None
    return Ratio((row["peers"][peer]["seconds"] if peer else row["limit"]) / own["seconds"], not peer)


def peer_of(row: Row) -> str:
    if peer := fastest_peer(row):
        return f"{time_of(row['peers'][peer])}, {peer}"
    return f"> {row['limit']:g} s" if has_slow_peer(row) else "none is right"


def table_of(header: list[str], lines: list[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join("|" + "|".join(line) + "|" for line in [header, rule, *lines])
