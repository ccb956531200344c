"""Long polynomials and chains beside the peers, and their page in doc/."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from math import ceil

from . import report
from .contestants import Run, in_sage
from .real_problems import all_problems
from .report import DOC, figure_of, table_of, time_of
from .workloads import Workload

RINGS = {"15 bits": 32749, "31 bits": 2**31 - 1, "61 bits": 2**61 - 1, "255 bits": 2**255 - 19, "ZZ": 0}
_THIN = [((3, 2), 10**4), ((3, 2), 10**5), ((10, 10), 10**3)]
_CURVES = {"15 bits": [100, 200, 500], "31 bits": [100, 200, 500], "61 bits": [100, 200, 500]}
_LENGTHS = [10**3, 10**4, 10**5]
_PEER_SECONDS, _CHAIN_SECONDS, _OWN_SECONDS = 10, 60, 150
_SAMPLE_DEGREES = 20000  # of all the points at which the peer is timed

Line = list[str]
Measure = Callable[[str, Workload, int], Run]


def _checked(median_run: Callable[..., Run], name: str, workload: Workload, limit: int) -> Run:
    run = median_run(partial(in_sage, name, limit=limit), workload)
    return {"failure": "differs"} if run.get("value") == "False" else run


def _ratio(own: Run, peers: list[Run], limit: int) -> str:
    times = [run["seconds"] for run in peers if "seconds" in run]
    if "seconds" not in own or not (times or {"failure": f"> {limit} s"} in peers):
        return ""
    return f"**{'> ' * (not times)}{figure_of(min(times, default=limit) / own['seconds'])}**"


def _thin(measure: Measure) -> Iterator[Line]:
    for degrees, length in _THIN:
        for ring, p in RINGS.items():
            workload = {"prime": p, "degrees": degrees, "in_y": length}
            pari = measure("long, PARI", workload, _PEER_SECONDS)
            for layout in ("tower", "flat"):
                own, peers = measure(layout, workload, _OWN_SECONDS), [pari]
                for name in ("Sylvester", "Sage")[:: 1 if layout == "tower" else -1]:
                    # A later peer that is slower cannot change the ratio.
                    limit = ceil(min(_PEER_SECONDS, *(run.get("seconds", _PEER_SECONDS) for run in peers)))
                    peers.append(measure(f"{layout}, {name}", workload, limit))
                times = map(time_of, [pari, *peers[1:][:: 1 if layout == "tower" else -1]])
                name = f"{degrees[0]}, {degrees[1]}; {length:,}"
                yield [name, ring, layout, time_of(own), _ratio(own, peers, _PEER_SECONDS), *times]


def _curves(measure: Measure) -> Iterator[Line]:
    for ring, p in RINGS.items():
        for degree in _CURVES.get(ring, [100]):
            sample = _SAMPLE_DEGREES // degree if p else 4
            workload = {"prime": p, "degrees": [degree, degree], "sample": sample}
            peer = {"seconds": measure("at points", workload, _OWN_SECONDS)["seconds"] / sample * degree**2}
            line = [str(degree), ring, time_of(peer)]
            for name in ("tower", "flat", "tower, one thread"):
                own = measure(name, workload, _OWN_SECONDS) if name == "tower" or degree <= 200 else {}
                line += [time_of(own or None), _ratio(own, [peer], 0)]
            yield line


def _univariate(measure: Measure) -> Iterator[Line]:
    shapes = [("ZZ", 65537, 2, True), ("ZZ", 20000, 2, False), ("ZZ", 10**5, 2, False)]
    shapes += [(ring, 10**5, n, n < 10**5) for ring in ("61 bits", "255 bits") for n in (2, 10**5)]
    for ring, m, n, is_sparse in shapes:
        workload = {"prime": RINGS[ring], "degrees": [m, n], "is_sparse": is_sparse}
        own, peer = (measure(name, workload, _OWN_SECONDS) for name in ("univariate", "univariate, Sage"))
        if own["value"] != peer.get("value", own["value"]):
            raise SystemExit(f"{workload}: our resultant differs from Sage's")
        name = f"{m:,}, {n:,}; {'sparse' if is_sparse else 'dense'}"
        yield [name, ring, time_of(own), _ratio(own, [peer], 0), time_of(peer)]


def _growth(measure: Measure) -> Iterator[Line]:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3.4), layout="constrained")
    plots = dict(zip(("seconds", "megabytes"), figure.subplots(1, 2)))
    for ring, p in RINGS.items():
        runs = [measure("tower", {"prime": p, "degrees": [6, 5], "in_y": n}, _OWN_SECONDS) for n in _LENGTHS]
        for key, axes in plots.items():
            axes.loglog(_LENGTHS, [run[key] for run in runs], marker="o", label=ring)
            axes.set(xlabel="degree in y", ylabel=key)
        factors = [f"**{figure_of(b['seconds'] / a['seconds'])}**" for a, b in zip(runs, runs[1:])]
        yield [
            ring,
            *map(time_of, runs),
            *factors,
            f"{runs[-1]['megabytes'] * 2**20 / (11 * _LENGTHS[-1]):,.0f}",
        ]
    plots["seconds"].legend(frameon=False)
    figure.savefig(DOC / "benchmark-long.png", dpi=100)


def _chains(measure: Measure) -> Iterator[Line]:
    before: dict[str, tuple[int, Run, Run | None]] = {}
    for problem in all_problems("chains"):
        if "root" not in problem["check"]:
            continue
        family, _, rounds = problem["name"].rpartition("-")
        fewer, shorter, earlier = before.get(family, (0, {}, {"seconds": 0}))
        own, solved = (
            measure(f"chain, {name}", problem, _OWN_SECONDS) for name in ("eliminant", "solutions")
        )
        peer = measure("chain, Sage", problem, _CHAIN_SECONDS) if "seconds" in (earlier or {}) else None
        before[family], growth = (int(rounds), own, peer), ""
        if "seconds" in own and "seconds" in shorter:
            growth = figure_of((own["seconds"] / shorter["seconds"]) ** (1 / (int(rounds) - fewer)))
        name = problem["name"] + " (stretch)" * bool(problem.get("stretch"))
        ratio = _ratio(own, [peer or {}], _CHAIN_SECONDS)
        yield [
            name,
            f"{problem['check']['degree']:,}",
            time_of(own),
            growth,
            ratio,
            time_of(peer),
            time_of(solved),
        ]


_TABLES = {
    "thin": (_thin, ["Degrees in x; in y", "Ring", "Layout", "Ours", "Ratio", "PARI", "Sylvester", "Sage"]),
    "curves": (_curves, ["Degree", "Ring", "Peer", "Tower", "Ratio", "Flat", "Ratio", "One thread", "Ratio"]),
    "univariate": (_univariate, ["Degrees", "Ring", "Ours", "Ratio", "Sage"]),
    "growth": (_growth, ["Ring", *(f"{n:,}" for n in _LENGTHS), "First factor", "Second", "Bytes a term"]),
    "chains": (_chains, ["Problem", "Degree", "`eliminant`", "Growth", "Ratio", "Sage", "`resultant_solve`"]),
}


def run(patterns: list[str], median_run: Callable[..., Run]) -> None:
    """With patterns, time only the tables of those names, and leave the page as it is."""
    tables = {}
    for name, (lines_of, header) in _TABLES.items():
        if not patterns or name in patterns:
            lines = []
            for line in lines_of(partial(_checked, median_run)):
                print(" | ".join(line), flush=True)
                lines.append(line)
            tables[name] = table_of(header, lines)
    if not patterns:
        report.fill("long_page.md", "benchmark-long", **tables)
