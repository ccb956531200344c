"""Resultants of random dense polynomials, with and without parameters, and of generic ones."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ..checks import equals_ours
from ..forks import in_sage
from ..host import Call, read, sage
from ..measuring import Case, Contestant
from ..peers import drsolve, macaulay2
from ..workloads import Workload, characteristic, dense, stored, without


def ours(workload: Workload, method: str = "resultant", **options: Any) -> Call:
    ring, polynomials = read(workload)
    variables = ring.gens()[: len(workload["variables"])] if workload["parameters"] else None
    return partial(getattr(ring, method), polynomials, variables, **options)


def macaulay_resultant(workload: Workload) -> Call:
    flat, polynomials = read(workload)
    n, base = len(workload["variables"]), flat.base_ring()
    if workload["parameters"]:
        base = sage.PolynomialRing(base, len(workload["parameters"]), workload["parameters"])
    ring = sage.PolynomialRing(base, [*workload["variables"], "h"][: len(polynomials)])
    forms = []
    for polynomial in polynomials:
        terms = [(tuple(e), c) for e, c in polynomial.dict().items()]
        degree, form = max(sum(e[:n]) for e, _ in terms), {}
        for e, c in terms:
            monomial = (*e[:n], degree - sum(e[:n]))[: len(polynomials)]
            form[monomial] = form.get(monomial, 0) + (base({e[n:]: c}) if workload["parameters"] else c)
        forms.append(ring(form))
    return lambda: ring.macaulay_resultant(forms)


def _dehomogenised(workload: Workload) -> Workload:
    first, *others = workload["variables"]
    texts = workload["polynomials"]
    for name in others:
        texts = [without(text, name) for text in texts]
    return {**workload, "variables": [first], "polynomials": texts}


def singular(workload: Workload) -> Call:
    ring, (f, g) = read(_dehomogenised(workload))
    return lambda: f.resultant(g, ring.gen(0))


def in_pari(workload: Workload) -> list[Any]:
    p, names = characteristic(workload), workload["variables"] + workload["parameters"]
    sage.pari.allocatemem(1 << 28, 4 << 30, silent=True)
    sage.pari(f"[{', '.join(names)}]")  # gives the eliminated variable the highest priority
    return [sage.pari(text) * (sage.pari(1).Mod(p) if p else 1) for text in workload["polynomials"]]


def pari(workload: Workload) -> Call:
    f, g = in_pari(_dehomogenised(workload))
    ring = sage.PolynomialRing(sage.ZZ, len(workload["parameters"]), workload["parameters"])
    return lambda: partial(lambda value: ring(value.lift()), f.polresultant(g, workload["variables"][0]))


def in_a_loop(workload: Workload, method: str) -> Call:
    inputs = [read(dense("", "ZZ", 2, 3, 99, seed)) for seed in range(workload["count"])]
    function = getattr(inputs[0][0], method)
    return lambda: sum(function(forms) for _, forms in inputs)


def _peers(workload: Workload) -> dict[str, Contestant]:
    """Those that tend to be the fastest come first, which cuts the others' time."""
    count, peers = len(workload["polynomials"]), {}
    if workload["parameters"]:
        peers.update(drsolve.if_present(drsolve.resultant))
        if count == 2:
            peers.update({"PARI": in_sage(pari), "Singular": in_sage(singular)})
    elif count == 3:
        peers["Sage"] = in_sage(macaulay_resultant)
    return {**peers, **macaulay2.if_present(macaulay2.resultant), "Sage": in_sage(macaulay_resultant)}


def cases() -> Iterator[Case]:
    for workload in stored():
        yield Case(workload, {"default": in_sage(ours)}, _peers(workload), equals_ours)
    yield Case(
        {"name": "conics-in-a-loop", "group": "numbers", "base": "ZZ", "count": 1000},
        {"default": in_sage(in_a_loop, method="resultant")},
        {"Sage": in_sage(in_a_loop, method="macaulay_resultant")},
        equals_ours,
    )
