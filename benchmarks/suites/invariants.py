"""Sparse resultants and discriminants, hyperdeterminants, and the forms of varieties, beside Macaulay2."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ..checks import equals_ours
from ..forks import in_sage
from ..host import Call, package, read, sage
from ..inputs import invariants, varieties
from ..measuring import Case
from ..peers import macaulay2
from ..workloads import Workload

_LIMIT_SECONDS = 20


def nested(entries: list[Any], sizes: tuple[int, ...]) -> list[Any]:
    for size in sizes[:0:-1]:
        entries = [entries[start : start + size] for start in range(0, len(entries), size)]
    return entries


def sparse(workload: Workload) -> Call:
    ring, polynomials = read(workload)
    argument = polynomials if polynomials[1:] else polynomials[0]
    return partial(getattr(ring, workload["call"]), argument, workload["variables"])


def hyperdeterminant(workload: Workload) -> Call:
    ring, entries = read({**workload, "variables": [] if workload["parameters"] else ["unused"]})
    entries = entries if workload["parameters"] else list(map(ring.base_ring(), entries))
    return partial(package.hyperdeterminant, nested(entries, workload["format"]))


def of_variety(workload: Workload) -> Call:
    ring, polynomials = read(workload, sage.QQ)
    call = partial(getattr(package, workload["call"]), ring.ideal(polynomials))
    if workload["call"] == "dual_variety":
        return lambda: partial(", ".join, map(str, call().gens()))
    return call


def cases() -> Iterator[Case]:
    calls = {"sparse_resultant": sparse, "sparse_discriminant": sparse, "hyperdeterminant": hyperdeterminant}
    for workload in invariants.all_inputs() + varieties.all_inputs():
        ours = {"default": in_sage(calls.get(workload["call"], of_variety))}
        yield Case(workload, ours, macaulay2.if_present(macaulay2.invariant), equals_ours, _LIMIT_SECONDS)
