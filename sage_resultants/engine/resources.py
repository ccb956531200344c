"""The cores and the memory that this process may use."""

from __future__ import annotations

import os
import resource
from math import ceil, log10
from pathlib import Path

_CGROUP_ROOT = Path("/sys/fs/cgroup")
_UNCHECKED_BYTES = 64 << 20  # asking the system takes longer than filling this much


def _read(path: Path) -> list[str]:
    try:
        return path.read_text().split()
    except OSError:
        return []


def _control_groups() -> list[Path]:
    """Return this process's control group (version 2) and those that contain it."""
    own = next((line[4:] for line in _read(Path("/proc/self/cgroup")) if line.startswith("0::/")), "")
    return [_CGROUP_ROOT / group for group in (Path(own), *Path(own).parents)]


def _quota_of_cores() -> int | None:
    quotas = [_read(group / "cpu.max") for group in _control_groups()]
    return min((ceil(int(q[0]) / int(q[1])) for q in quotas if q and q[0].isdigit()), default=None)


_QUOTA_OF_CORES = _quota_of_cores()


def usable_threads(requested: int | None) -> int:
    if requested is not None:
        return min(requested, 1024)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _QUOTA_OF_CORES or cores)


def _field(words: list[str], name: str) -> int | None:
    return int(words[words.index(name) + 1]) if name in words else None


def address_space() -> int:
    """Return the bytes that count against ``ulimit -v``."""
    return (_field(_read(Path("/proc/self/status")), "VmSize:") or 0) << 10


def available_memory() -> int:
    """Return the bytes that can be had without swapping, within the control groups and ``ulimit -v``."""
    free = _field(_read(Path("/proc/meminfo")), "MemAvailable:")
    limits = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") if free is None else free << 10]
    for group in _control_groups():
        limit, used = _read(group / "memory.max"), _read(group / "memory.current")
        if limit and limit[0].isdigit() and used:
            reclaimable = _field(_read(group / "memory.stat"), "file") or 0
            limits.append(int(limit[0]) - int(used[0]) + reclaimable)
    most = resource.getrlimit(resource.RLIMIT_AS)[0]
    if most != resource.RLIM_INFINITY:
        limits.append(most - address_space())
    return max(min(limits), 0)


def _in_words(size: float) -> str:
    size = min(size, 10**300)
    for unit in ("bytes", "kB", "MB", "GB", "TB", "PB"):
        if size < 1000:
            return f"{size:.3g} {unit}"
        size //= 1000
    return f"10^{log10(size) + 18:.0f} bytes"


def copies_that_fit(size: float, wanted: int, purpose: str) -> int:
    """Return how many of ``wanted`` allocations of ``size`` bytes fit, or refuse if none does."""
    if size * wanted <= _UNCHECKED_BYTES:
        return wanted
    available = available_memory()
    if size > available:
        raise MemoryError(
            f"{purpose} would take about {_in_words(size)}, and {_in_words(available)} are available; "
            "lower the degrees or the number of variables"
        )
    return max(1, min(wanted, int(0.8 * available / size)))


def fits_in_memory(size: float) -> bool:
    return size <= _UNCHECKED_BYTES or size <= available_memory()


def require_memory(size: float, purpose: str) -> None:
    copies_that_fit(size, 1, purpose)
