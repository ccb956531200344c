"""The cores and the memory that this process may use."""

from __future__ import annotations

import os
import resource
import sys
import threading
from importlib import import_module
from itertools import product
from math import ceil
from pathlib import Path
from typing import Any

from .units import bytes_in_words

_CGROUP_ROOT = Path("/sys/fs/cgroup")
_UNCHECKED_BYTES = 64 << 20  # asking the system takes longer than filling this much
_OWN_GROUPS = Path("/proc/self/cgroup")
# The limit, the use, the cache in that, and the shared memory in the cache; in versions 2 and 1.
_CGROUP_NAMES = (
    ("memory.max", "memory.current", "file", "shmem"),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_cache", "total_shmem"),
)
_PROC = Path("/proc")
_HAS_PSUTIL = sys.platform != "linux"  # as setup.cfg requires

_limit: int | None = None
_unchecked_bytes = _UNCHECKED_BYTES
_call = threading.local()


def _read(path: Path) -> list[str]:
    try:
        return path.read_text().split()
    except OSError:
        return []


def _control_groups(controller: str) -> list[Path]:
    """Return this process's control groups, of either version, and those that contain them."""
    groups = []
    for _, controllers, own in (line.split(":", 2) for line in _read(_OWN_GROUPS) if line.count(":") > 1):
        if not controllers or controller in controllers.split(","):
            path = Path(own.lstrip("/"))
            groups += [_CGROUP_ROOT / controllers / group for group in (path, *path.parents)]
    return groups


def _quota_of_cores() -> int | None:
    quotas = [
        _read(group / "cpu.max") or _read(group / "cpu.cfs_quota_us") + _read(group / "cpu.cfs_period_us")
        for group in _control_groups("cpu")
    ]
    return min((ceil(int(q[0]) / int(q[1])) for q in quotas if q and q[0].isdigit()), default=None)


_QUOTA_OF_CORES = _quota_of_cores()


def usable_threads(requested: int | None) -> int:
    if requested is not None:
        return min(requested, 1024)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _QUOTA_OF_CORES or cores)


def _field(words: list[str], name: str) -> int | None:
    return int(words[words.index(name) + 1]) if name in words else None


def _psutil() -> Any:
    """For systems without /proc. On Linux it would read the same files, and it takes long to load."""
    return import_module("psutil")


def _own_memory(kind: str) -> int:
    return getattr(_psutil().Process().memory_info(), kind) if _HAS_PSUTIL else 0


def address_space() -> int:
    """Return the bytes that count against ``ulimit -v``."""
    kilobytes = _field(_read(_PROC / "self/status"), "VmSize:")
    return _own_memory("vms") if kilobytes is None else kilobytes << 10


def _resident() -> int:
    kilobytes = _field(_read(_PROC / "self/status"), "VmRSS:")
    return _own_memory("rss") if kilobytes is None else kilobytes << 10


def user_limit() -> int | None:
    return _limit


def set_limit(size: int | None) -> None:
    global _limit, _unchecked_bytes
    _limit, _unchecked_bytes = size, _UNCHECKED_BYTES if size is None else min(size // 4, _UNCHECKED_BYTES)


def start_call() -> None:
    """The user's limit is for what the process grows by from here."""
    if _limit is not None:
        _call.resident = _resident()


def _free_memory() -> int:
    if _limit is not None:
        resident = _resident()
        return _limit - max(resident - getattr(_call, "resident", resident), 0)
    kilobytes = _field(_read(_PROC / "meminfo"), "MemAvailable:")
    if kilobytes is not None:
        return kilobytes << 10
    if _HAS_PSUTIL:
        return _psutil().virtual_memory().available
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def available_memory() -> int:
    """Return the bytes that are free or that the user allows, within the cgroups and ``ulimit -v``."""
    limits = [_free_memory()]
    for group, (most, current, cache, shared) in product(_control_groups("memory"), _CGROUP_NAMES):
        limit, used = _read(group / most), _read(group / current)
        if limit and limit[0].isdigit() and used:
            statistics = _read(group / "memory.stat")
            reclaimable = (_field(statistics, cache) or 0) - (_field(statistics, shared) or 0)
            limits.append(int(limit[0]) - int(used[0]) + reclaimable)
    addresses = resource.getrlimit(resource.RLIMIT_AS)[0]
    if addresses != resource.RLIM_INFINITY:
        limits.append(addresses - address_space())
    return max(min(limits), 0)


def copies_that_fit(size: float, wanted: int, purpose: str) -> int:
    """Return how many of ``wanted`` allocations of ``size`` bytes fit, or refuse if none does."""
    if size * wanted <= _unchecked_bytes:
        return wanted
    available = available_memory()
    if size > available:
        refusal = MemoryError(
            f"{purpose} would take about {bytes_in_words(size)}, and {bytes_in_words(available)} are "
            f"available; lower the degrees or the number of variables{', or raise the limit' * bool(_limit)}"
        )
        refusal.__dict__.update(size=size, purpose=purpose)  # for plans
        raise refusal
    return max(1, min(wanted, int(0.8 * available / size)))


def fits_in_memory(size: float) -> bool:
    return size <= _unchecked_bytes or size <= available_memory()


def require_memory(size: float, purpose: str) -> None:
    copies_that_fit(size, 1, purpose)
