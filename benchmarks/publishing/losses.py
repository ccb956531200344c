"""Every row in which a peer is faster, or in which a call of ours does not finish."""

from __future__ import annotations

from collections import defaultdict

from ..data import Row, Suite
from ..measuring import TOO_SLOW, Run
from .figures import ratio_of


def _loss(row: Row, run: Run) -> str | None:
    if "failure" in run:
        return "unfinished" if run["failure"] == TOO_SLOW else run["failure"]
    ratio = ratio_of(row, run)
    # Rounding must not make a loss look like a tie.
    return f"{min(ratio.value, 0.99):.2g}" if ratio and ratio.value < 1 else None


def _of_problem(row: Row) -> list[str]:
    proven, unproven = (_loss(row, run) for run in row["ours"].values())
    if not proven:
        return [f"`{row['name']}` {unproven} with `proof=False`"] if unproven else []
    return [f"`{row['name']}` {proven}{'†' * (not unproven)}"]


def _of_other(row: Row) -> list[str]:
    losses = {way: loss for way, run in row["ours"].items() if (loss := _loss(row, run))}
    return [f"`{row['name']}`{f' ({way})' * (way != 'default')} {loss}" for way, loss in losses.items()]


def listed(suites: dict[str, Suite]) -> str:
    entries = defaultdict(list)
    for name, suite in suites.items():
        for row in suite.rows:
            if name == "problems":
                entries[row["group"].capitalize()] += _of_problem(row)
            else:
                entries[f"Suite `{name}`"] += _of_other(row)
    return "\n".join(f"- **{heading}:** {', '.join(own)}." for heading, own in entries.items() if own)
