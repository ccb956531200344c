"""Giving a fork the memory of a process that has just started.

It would otherwise fault in each of its parent's pages at its first use, which doubles a short call's time.
"""

from __future__ import annotations

import ctypes
import re
from mmap import PAGESIZE
from pathlib import Path

# An address, a length, and the advice to madvise that brings it in.
Stretch = tuple[int, int, int]
_POPULATE_READ, _POPULATE_WRITE = 22, 23  # from Linux 5.14 on
_ENTRY_BYTES = 8


def resident() -> list[Stretch]:
    """Return the pages that this process has touched."""
    stretches = []
    with open("/proc/self/pagemap", "rb", buffering=0) as pagemap:
        for line in Path("/proc/self/maps").read_text().splitlines():
            span, permissions = line.split()[:2]
            start, end = (int(address, 16) for address in span.split("-"))
            if permissions.startswith("r"):
                pagemap.seek(start // PAGESIZE * _ENTRY_BYTES)
                entries = pagemap.read((end - start) // PAGESIZE * _ENTRY_BYTES)
                advice = _POPULATE_WRITE if permissions.startswith("rw") else _POPULATE_READ
                # An entry's highest bit says that its page is present.
                for found in re.finditer(rb"[\x80-\xff]+", entries[_ENTRY_BYTES - 1 :: _ENTRY_BYTES]):
                    stretches.append((start + found.start() * PAGESIZE, len(found[0]) * PAGESIZE, advice))
    return stretches


def bring_in(stretches: list[Stretch]) -> None:
    madvise = ctypes.CDLL(None).madvise
    for address, length, advice in stretches:
        madvise(ctypes.c_void_p(address), ctypes.c_size_t(length), advice)
