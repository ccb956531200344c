"""Real problems from the literature, with every system under the same limit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ...forks import in_sage
from ...measuring import TOO_SLOW, Case, Contestant, Run
from ...workloads import Workload
from . import calls
from .checks import is_right
from .peers import peers_for
from .reading import all_problems

# Each member is far harder than the one before it.
_FAMILY = re.compile(r"(cube-root-chain-|square-root-sum-|generic|heron)\d")


def _unless_outgrown(peer: Contestant, name: str, lost: set[str], problem: Workload, limit: float) -> Run:
    if name in lost:
        return {"failure": "skipped"}
    run = peer(problem, limit)
    if run.get("failure") == TOO_SLOW:
        lost.add(name)
    return run


def cases() -> Iterator[Case]:
    ours = {"default": in_sage(calls.ours, proof=None), "proof=False": in_sage(calls.ours, proof=False)}
    too_slow_in: dict[str, set[str]] = {}
    for problem in all_problems():
        family = _FAMILY.match(problem["name"])
        lost = too_slow_in.setdefault(family[1], set()) if family else set()
        peers = {name: partial(_unless_outgrown, run, name, lost) for name, run in peers_for(problem).items()}
        notes = {"is_in_clone": problem["is_in_clone"]}
        yield Case(problem, ours, peers, is_right, gives_full_time=True, notes=notes)
