"""The tables and the plot of the real problems."""

from __future__ import annotations

from math import inf
from pathlib import Path

from ..data import Row
from .figures import fastest_peer, peer_of, ratio_of, table_of, time_of

# Chosen for being known, and not for their times. A clone has them all.
_HEADLINES = {
    "apollonius": "Apollonius's circle, tangent to three",
    "heron4d": "Heron's formula in four dimensions",
    "pentagon-area": "Area of a cyclic pentagon",
    "stewart-planar": "Poses of a planar Stewart platform",
    "landau-parachute": "Landau discriminant of the parachute graph",
    "klein-bottle": "Equation of a Klein bottle",
    "secant-aronhold": "Aronhold's invariant of plane cubics",
    "pentad": "Kelley's pentad of factor analysis",
    "cyclic6-qq": "Real cyclic 6-roots",
    "katsura7-p": "Katsura-7 modulo a prime",
    "generic10": "Discriminant of degree 10",
    "modular13": "Discriminant of the modular polynomial Φ₁₃",
    "dwork-quintic": "Discriminant of Dwork's quintics",
    "k3-heisenberg": "Discriminant of Heisenberg's quartics",
    "cube-root-chain-6": "Six rounds of an Anemoi-like hash",
    "square-root-sum-12": "A sum of twelve square roots",
}
_OURS = {"default": "Ours", "proof=False": "Ours, proof=False"}


def headlines(rows: list[Row]) -> str:
    by_name, lines = {row["name"]: row for row in rows}, []
    for name in filter(by_name.__contains__, _HEADLINES):
        row = by_name[name]
        proven, unproven = (ratio_of(row, row["ours"][way]) for way in _OURS)
        ratio = f"**{proven}**" if proven else f"**{unproven}**†" if unproven else ""
        lines.append([_HEADLINES[name], *(time_of(row["ours"][way]) for way in _OURS), peer_of(row), ratio])
    return table_of(["Problem", "Ours", "`proof=False`", "Fastest peer", "Ratio"], lines)


def _times(rows: list[Row]) -> dict[str, list[float]]:
    """Return each system's time on each problem that it was given, infinite where it does not finish."""
    times: dict[str, list[float]] = {label: [] for label in (*_OURS.values(), "Fastest peer")}
    for row in rows:
        runs = {_OURS[way]: run for way, run in row["ours"].items()}
        runs["Fastest peer"] = row["peers"].get(fastest_peer(row), {})
        for label, run in {**runs, **row["peers"]}.items():
            times.setdefault(label, []).append(run.get("seconds", inf))
    return times


def shares(rows: list[Row]) -> str:
    kinds = {row["group"]: [] for row in rows}
    for row in rows:
        kinds[row["group"]].append(row)
    by_kind, lines = list(map(_times, kinds.values())), []

    def finished(times: list[float]) -> int:
        return sum(seconds < inf for seconds in times)

    for label, times in _times(rows).items():
        cells = [f"{finished(own[label])}/{len(own[label])}" if label in own else "" for own in by_kind]
        name = label.replace("proof=False", "`proof=False`").replace("Fastest", "Any")
        lines.append([name, *cells, f"**{finished(times) / len(rows):.0%}**"])
    return table_of(["System", *map(str.capitalize, kinds), f"Of all {len(rows)}"], lines)


def plot(rows: list[Row], target: Path) -> None:
    from matplotlib.figure import Figure

    figure, limit = Figure(figsize=(8, 4), layout="constrained"), rows[0]["limit"]
    axes, start = figure.subplots(), 0.001
    styles = {
        "Ours": {"color": "tab:blue", "linewidth": 2.5},
        "Ours, proof=False": {"color": "tab:blue", "linewidth": 2.5, "linestyle": ":"},
        "Fastest peer": {"color": "black", "linewidth": 2},
    }
    axes.set_prop_cycle(color=[f"tab:{name}" for name in ("orange", "green", "red", "purple", "brown")])
    for label, times in _times(rows).items():
        done = sorted(max(seconds, start) for seconds in times if seconds < inf)
        label += f" (given {len(times)})" * (len(times) < len(rows))
        counts = [*range(len(done) + 1), len(done)]
        axes.step([start, *done, limit], counts, where="post", label=label, **styles.get(label, {}))
    axes.set(xscale="log", xlim=(start, limit), ylim=(0, len(rows)))
    axes.set(xlabel="seconds for each problem", ylabel=f"problems finished, of {len(rows)}")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(color="0.92")
    figure.legend(loc="outside right upper", frameon=False)
    figure.savefig(target, dpi=100)
