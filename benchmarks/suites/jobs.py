"""A long job: what a checkpoint and an executor cost or gain."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

from ..checks import equals_ours
from ..forks import in_sage
from ..host import Call
from ..measuring import Case
from ..workloads import Workload, dense
from .resultants import ours

_LIMIT_SECONDS = 60
_WORKERS = 2


def on_processes(workload: Workload) -> Call:
    return ours(workload, executor=ProcessPoolExecutor(_WORKERS))


def on_dask(workload: Workload) -> Call:
    from distributed import Client, LocalCluster

    cluster = LocalCluster(n_workers=_WORKERS, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    return ours(workload, executor=Client(cluster))


def cases() -> Iterator[Case]:
    ways = {
        "one thread": in_sage(ours, threads=1),
        "checkpoint": in_sage(ours, threads=1, checkpoint="job"),
        f"{_WORKERS} processes": in_sage(on_processes),
        f"{_WORKERS} workers of Dask": in_sage(on_dask),
    }
    workload = {**dense("3 forms of degree 22 over ZZ", "ZZ", 22, 3, 99), "group": "jobs"}
    yield Case(workload, ways, {}, equals_ours, _LIMIT_SECONDS)
