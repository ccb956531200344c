"""Discriminants, eliminants, implicit equations and solutions of random input, and the teapot."""

from __future__ import annotations

import os
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import comb
from pathlib import Path
from typing import Any

from ..checks import equals_ours
from ..forks import in_sage
from ..host import Call, read, sage
from ..inputs.applications import all_inputs
from ..measuring import Case, Contestant
from ..peers import macaulay2, msolve
from ..workloads import Workload, characteristic


def discriminant(workload: Workload) -> Call:
    ring, (form,) = read(workload)
    variables = ring.gens()[: len(workload["variables"])] if workload["parameters"] else None
    return lambda: ring.discriminant(form, variables)


def _through_a_point(workload: Workload) -> Any:
    """Random equations often have no solution in their field."""
    ring, polynomials = read(workload)
    return ring.ideal([f - f(*range(2, 2 + len(polynomials))) for f in polynomials])


def _checksum(solutions: list[dict[Any, Any]]) -> Any:
    return sum(sage.prod(c + 1 for c in solution.values()) for solution in solutions)


def solve(workload: Workload) -> Call:
    ideal = _through_a_point(workload)
    return lambda: _checksum(ideal.ring().resultant_solve(ideal))


def variety(workload: Workload, **options: Any) -> Call:
    ideal = _through_a_point(workload)
    return lambda: _checksum(ideal.variety(**options))


def eliminant(workload: Workload) -> Call:
    ring, polynomials = read(workload, sage.QQ)
    return lambda: ring.eliminant(polynomials, workload["variables"])


def _patches(workload: Workload, ring: Any) -> list[list[Any]]:
    s, t = ring.gens()[:2]
    first, second = ([comb(3, i) * u**i * (1 - u) ** (3 - i) for i in range(4)] for u in (s, t))
    weights = [a * b for a in first for b in second]
    return [
        [sum(w * sage.QQ(Fraction(point[k])) for w, point in zip(weights, points)) for k in range(3)]
        for points in workload["patches"]
    ]


def implicitize(workload: Workload) -> Call:
    target, patches = sage.QQ["x, y, z"], _patches(workload, sage.QQ["s, t"])
    return lambda: partial(sum, [target.implicitize(patch) for patch in patches])


def _sum_of_eliminants(ideals: list[Any]) -> Any:
    total = 0
    for divisor in (sage.gcd(ideal.gens()) for ideal in ideals):
        monic = divisor and sage.prod((f / f.lc() for f, _ in divisor.factor()), divisor.parent().one())
        total += monic and divisor.parent()(monic) * divisor.parent()(monic).denominator()
    return total


def elimination_ideal(workload: Workload) -> Call:
    ring, polynomials = read(workload, sage.QQ)
    n = len(workload["variables"])
    systems = [polynomials]
    if "patches" in workload:
        systems = [[f - y for f, y in zip(patch, ring.gens()[n:])] for patch in _patches(workload, ring)]
    ideals = [ring.ideal(system) for system in systems]
    return lambda: partial(_sum_of_eliminants, [i.elimination_ideal(ring.gens()[:n]) for i in ideals])


def _peers(workload: Workload) -> dict[str, Contestant]:
    if workload["call"] == "discriminant":
        return macaulay2.if_present(macaulay2.discriminant)
    if workload["call"] != "solve":
        return {"Sage": in_sage(elimination_ideal)}
    if msolve.BINARY and characteristic(workload) < 1 << 31:
        return {"msolve": in_sage(variety, algorithm="msolve", proof=False), "Sage": in_sage(variety)}
    return {"Sage": in_sage(variety)}


def cases() -> Iterator[Case]:
    calls = {call.__name__: call for call in (discriminant, solve, eliminant, implicitize)}
    for workload in all_inputs(Path(os.environ["TEAPOT"]) if os.environ.get("TEAPOT") else None):
        yield Case(workload, {"default": in_sage(calls[workload["call"]])}, _peers(workload), equals_ours)
