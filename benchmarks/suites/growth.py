"""Larger resultants, each beside the time and the memory that its plan foretells."""

from __future__ import annotations

from collections.abc import Iterator

from ..forks import in_sage
from ..host import Call
from ..measuring import Case, Run
from ..workloads import Workload, dense, hidden, stored
from .resultants import ours


def plan(workload: Workload) -> Call:
    call = ours(workload, "resultant_plan")

    def figures() -> Run:
        found = call()
        return {"foretold_seconds": float(found.seconds()), "foretold_megabytes": found.memory() / 2**20}

    return figures


def _inputs() -> list[Workload]:
    shapes = [(2, 9), (2, 10), (4, 6), (35, 3), (50, 3)]
    inputs = [dense(f"{n} forms of degree {d} modulo 32003", "GF(32003)", d, n, 32002) for d, n in shapes]
    inputs += [hidden(6, 20), hidden(6, 200), hidden(20, 1)]
    inputs.append({**hidden(9, 3), "name": "3 curves of degree 9 over ZZ, 730 points", "base": "ZZ"})
    inputs += [
        dense(f"3 forms of degree {d}, {digits}-digit integers", "ZZ", d, 3, 10**digits - 1)
        for d, digits in [(10, 20), (18, 2)]
    ]
    return inputs + [workload for workload in stored() if workload["group"] == "generic"]


def cases() -> Iterator[Case]:
    ways = {"default": in_sage(ours), "plan": in_sage(plan)}
    for workload in _inputs():
        # A plan has no value to compare.
        yield Case({**workload, "group": "growth"}, ways, {}, lambda *_: True)
