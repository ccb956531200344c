"""The machine, and what a process may take of it."""

from __future__ import annotations

import os
import resource
from math import ceil
from pathlib import Path

CLONE = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0))
LIMIT_GIGABYTES = 12
# For what is not timed: start-up, reading the input, and printing or checking the answer.
ALLOWANCE_SECONDS = 180


def limit_resources(seconds: float) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (LIMIT_GIGABYTES << 30,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (ceil(CORES * seconds) + ALLOWANCE_SECONDS,) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def description() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), "unknown")
    flags = next((line.split() for line in lines if line.startswith("flags")), [])
    vectors = "AVX-512" if "avx512f" in flags else "AVX2" if "avx2" in flags else "no AVX2"
    return f"{model}, {CORES} cores, {vectors}"
