"""The first line of a data file: when, on what, and beside which versions a suite was measured."""

from __future__ import annotations

import os
import subprocess
from datetime import datetime, timezone
from importlib import import_module
from importlib.metadata import version
from typing import Any

from . import machine
from .host import sage
from .peers import drsolve, macaulay2, msolve


def _git(*arguments: str) -> str:
    return subprocess.run(
        ["git", *arguments], cwd=machine.CLONE, capture_output=True, text=True
    ).stdout.strip()


def _versions() -> dict[str, str]:
    singular = str(import_module("sage.libs.singular.function").singular_function("system")("version"))
    programs = {"Macaulay2": macaulay2, "msolve": msolve, "DRSolve": drsolve}
    return {
        "passagemath": version("passagemath-singular"),
        "Singular": ".".join(singular[:3]) + f"p{int(singular[3:])}",
        "PARI": ".".join(map(str, sage.pari.version())),
        **{name: program.version() for name, program in programs.items() if program.BINARY},
    }


def header() -> dict[str, Any]:
    is_changed = bool(_git("status", "--porcelain", "--", "sage_resultants", "benchmarks"))
    return {
        "date": datetime.now(timezone.utc).date().isoformat(),
        "commit": (_git("rev-parse", "--short", "HEAD") or "unknown") + "+changes" * is_changed,
        "machine": machine.description(),
        "load": round(os.getloadavg()[0], 2),
        "versions": _versions(),
    }
