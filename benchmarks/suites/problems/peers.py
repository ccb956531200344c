"""Which peer gets which problem, and the problem as a program of its own can read it."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...forks import in_sage
from ...measuring import Contestant, Run
from ...peers import drsolve, macaulay2, msolve
from ...workloads import Workload, characteristic, parse
from . import calls
from .checks import verdict
from .reading import ideal_of


def _renamed(problem: Workload, polynomials: list[Any], variables: list[Any]) -> Workload:
    """Some of the problems' names are protected in Macaulay2 or in DRSolve."""
    ring = polynomials[0].parent()
    plain = ring.change_ring(names=[f"w{k}" for k in range(ring.ngens())])
    names = dict(zip(ring.variable_names(), plain.variable_names()))
    return {
        "base": problem["base"],
        "variables": [names[str(x)] for x in variables],
        "parameters": [names[x] for x in problem["parameters"]],
        "polynomials": [str(plain(f.dict())) for f in polynomials],
    }


def _judged(problem: Workload, workload: Workload, run: Run) -> Run:
    if "failure" in run:
        return run
    try:
        generators = [parse(text, workload["parameters"]) for text in run["value"].split(",")]
    except (KeyError, ValueError):  # not a polynomial in the parameters
        return {**run, "value": "False"}
    return {**run, "value": str(verdict(problem, generators, is_scaled=True))}


def _macaulay2(program: Contestant, problem: Workload, limit: float) -> Run:
    workload = _renamed(problem, *ideal_of(problem)[1:])
    return _judged(problem, workload, program(workload, limit))


def _drsolve(problem: Workload, limit: float) -> Run:
    """It knows no condition that something must not vanish, and takes a discriminant as a resultant."""
    ring, polynomials, _ = ideal_of(problem)
    variables = list(ring.gens()[1 : len(problem["variables"]) + 1])
    if problem["task"] == "discriminant":
        partials = [polynomials[0].derivative(x) for x in variables]
        if variables[1:]:
            last = variables.pop()
            polynomials = [f.subs({last: 1}) for f in partials]
        else:
            polynomials += partials
    workload = _renamed(problem, polynomials[: len(variables) + 1], variables)
    return _judged(problem, workload, drsolve.resultant(workload, limit))


def _msolve(problem: Workload, limit: float) -> Run:
    p, polynomials = characteristic(problem), ideal_of({**problem, "base": "QQ"})[1]
    reduced = [f.map_coefficients(lambda c: c % p) if p else f for f in polynomials]  # it reads words only
    return msolve.count_solutions({**problem, "polynomials": list(map(str, reduced))}, limit)


def peers_for(problem: Workload) -> dict[str, Contestant]:
    if problem["task"] == "solve":
        return {"Sage": in_sage(calls.variety), **({"msolve": _msolve} if msolve.BINARY else {})}
    if problem["task"] in ("eliminant", "implicitize"):
        sages = calls.iterated_resultants if "root" in problem["check"] else calls.elimination_ideal
        peers, program = {"Sage": in_sage(sages)}, macaulay2.eliminate
    elif len(problem["variables"]) == 1:
        peers = {"Sage": in_sage(calls.in_one_variable), "PARI": in_sage(calls.pari)}
        program = macaulay2.in_one_variable
    else:
        peers, program = {"Sage": in_sage(calls.macaulay_resultant)}, macaulay2.discriminant
    peers.update(macaulay2.if_present(partial(_macaulay2, program)))
    if problem["task"] == "discriminant" or len(problem["polynomials"]) == len(problem["variables"]) + 1:
        peers.update(drsolve.if_present(_drsolve))
    return peers
