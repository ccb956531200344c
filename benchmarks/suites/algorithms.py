"""Each value of ``algorithm=`` on the same inputs, and two calls that have no peer."""

from __future__ import annotations

from collections.abc import Iterator

from ..checks import equals_ours, says_true
from ..forks import in_sage
from ..host import Call, package, sage
from ..measuring import Case
from ..workloads import ALGORITHMS, Workload, stored
from .resultants import ours

_INPUTS = ("integer-4x4", "modp-5x4", "generic-123")


def fano_plane(workload: Workload) -> Call:
    edges = [[i, (i + 1) % 7, (i + 3) % 7] for i in range(7)]
    return lambda: package.hypergraph_charpoly(edges).degree() == 7 * 2**6


def first_traces(workload: Workload) -> Call:
    ring = sage.PolynomialRing(sage.ZZ, 12, "x")
    x = ring.gens()
    forms = [x[i - 1] ** 2 + x[i] * x[i - 11] + x[i - 1] * x[i - 11] for i in range(12)]
    return lambda: [ring.resultant_trace(forms, k) for k in range(1, 7)]


def cases() -> Iterator[Case]:
    ways = {name or "default": in_sage(ours, algorithm=name) for name in (None, *ALGORITHMS)}
    for workload in stored():
        if workload["name"] in _INPUTS:
            yield Case(workload, ways, {}, equals_ours)
    yield Case({"name": "fano-plane", "group": "traces"}, {"default": in_sage(fano_plane)}, {}, says_true)
    traces = {"name": "six-traces-of-twelve-quadrics", "group": "traces"}
    yield Case(traces, {"default": in_sage(first_traces)}, {}, equals_ours)
