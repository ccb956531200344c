"""Resultants of two long polynomials: thin ones, plane curves and univariate ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any

from sage_resultants.host.building import multivariate_from

from ..checks import equals_ours, says_true
from ..forks import in_sage
from ..host import Call, package, sage
from ..measuring import Case, Run
from ..workloads import Workload

_POINT, _CHECK_PRIME = 1234567, 2**61 - 1
_PRIMES = {"mod15": 32749, "mod31": 2**31 - 1, "mod61": 2**61 - 1, "mod255": 2**255 - 19, "integer": 0}
_SAMPLE_DEGREES = 20000  # of all the points at which the peer of two curves is timed


def _scalars(workload: Workload) -> Any:
    return sage.GF(workload["prime"]) if workload["prime"] else sage.ZZ


def _coefficients(workload: Workload) -> list[list[list[int]]]:
    """Return two polynomials, each as the coefficients in y of each power of x."""
    source, p = Random(0), workload["prime"]

    def draw(length: int) -> list[int]:
        return [source.randrange(1, p) if p else source.randrange(-999, 1000) or 1 for _ in range(length)]

    in_y = workload.get("in_y")
    return [[draw(1 + (d - k if in_y is None else in_y)) for k in range(d + 1)] for d in workload["degrees"]]


def _in_tower(workload: Workload) -> list[Any]:
    line = _scalars(workload)["y"]
    return [line["x"](list(map(line, own))) for own in _coefficients(workload)]


def _in_flat_ring(workload: Workload) -> list[Any]:
    ring = _scalars(workload)["x, y"]
    forms = [
        {(i, j): c for i, row in enumerate(own) for j, c in enumerate(row)} for own in _coefficients(workload)
    ]
    return [multivariate_from(ring, form) for form in forms]


def _is_right(workload: Workload, value: Any) -> bool:
    """Compare with Sage's resultant at one point."""
    field = sage.GF(workload["prime"] or _CHECK_PRIME)
    line = field["y"]
    if isinstance(value, type(sage.pari(0))):
        terms = list(map(int, value.lift().Vecrev()))
    elif value.parent().ngens() == 2:
        terms = [0] * (value.degree() + 1)
        for (_, power), c in zip(value.exponents(as_ETuples=False), value.coefficients()):
            terms[power] = c
    else:
        terms = value.list()
    f, g = (line([line(row)(_POINT) for row in own]) for own in _coefficients(workload))
    return line(terms)(_POINT) == f.resultant(g)


def _pair(workload: Workload, build: Callable[[Workload], list[Any]], run: Callable[..., Any]) -> Call:
    f, g = build(workload)
    x = (f.parent().gen(),) * (f.parent().ngens() - 1)
    return lambda: partial(_is_right, workload, run(f, g, *x))


def _ours(f: Any, g: Any, *x: Any, **options: Any) -> Any:
    return package.resultant([f, g], *x, **options)


def _sages(f: Any, g: Any, *x: Any) -> Any:
    return f.resultant(g, *x)


def _sylvesters(f: Any, g: Any, *x: Any) -> Any:
    return f.sylvester_matrix(g, *x).det()


def pari(workload: Workload) -> Call:
    sage.pari.allocatemem(1 << 30, 8 << 30, silent=True)
    one = sage.pari(1).Mod(workload["prime"]) if workload["prime"] else 1
    f, g = (
        sage.pari([sage.pari(row).Polrev("y") for row in own]).Polrev("x") * one
        for own in _coefficients(workload)
    )
    return lambda: partial(_is_right, workload, f.polresultant(g, "x"))


def _univariate(workload: Workload, run: Callable[..., Any]) -> Call:
    ring, (m, n) = _scalars(workload)["x"], workload["degrees"]
    f, g = (ring([c for (c,) in own]) for own in _coefficients({**workload, "in_y": 0}))
    if workload["is_sparse"]:
        f, g = ring.gen() ** m - 5, ring.gen() ** n + 3 * ring.gen() + 7
    return lambda: partial(lambda value: int(value) % _CHECK_PRIME, run(f, g))


def _at_sample(workload: Workload, points: int, sample: int) -> Call:
    (f, g), ring = _in_tower(workload), _scalars(workload)["x"]
    nodes = [(2 * k + 1 - sample) * points // (2 * sample) for k in range(sample)]
    pairs = [[ring([c(node + 2) for c in h]) for h in (f, g)] for node in nodes]
    return lambda: len([first.resultant(second) for first, second in pairs]) > 0


def _at_points(workload: Workload, limit: float) -> Run:
    """Sage's univariate resultants alone, scaled from a sample to all the points of an interpolation."""
    degree = workload["degrees"][0]
    points, sample = degree**2 + 1, _SAMPLE_DEGREES // degree
    run = in_sage(_at_sample, points=points, sample=sample)(workload, limit)
    return {"seconds": run["seconds"] * points / sample, "value": run["value"]} if "seconds" in run else run


def _workload(group: str, ring: str, degrees: tuple[int, int], suffix: str = "", **fields: Any) -> Workload:
    name, p = f"{group}-{ring}-{degrees[0]}-{degrees[1]}{suffix}", _PRIMES[ring]
    return {"name": name, "group": group, "base": "ZZ", "prime": p, "degrees": degrees, **fields}


def cases() -> Iterator[Case]:
    layouts = {
        "tower": in_sage(_pair, build=_in_tower, run=_ours),
        "flat": in_sage(_pair, build=_in_flat_ring, run=_ours),
    }
    peers = {
        "PARI": in_sage(pari),
        "Sage's Sylvester matrix": in_sage(_pair, build=_in_tower, run=_sylvesters),
        "Sage": in_sage(_pair, build=_in_tower, run=_sages),
    }
    thin = [(ring, (3, 2), 10**4) for ring in _PRIMES]
    thin += [(ring, (3, 2), 10**5) for ring in ("mod15", "mod31", "mod61")]
    for ring, degrees, length in [*thin, ("mod31", (10, 10), 10**3)]:
        workload = _workload("thin", ring, degrees, f"-by-{length}", in_y=length)
        # PARI is far behind over ZZ, and would take its whole limit if it came first.
        order = list(peers) if workload["prime"] else sorted(peers, reverse=True)
        yield Case(workload, layouts, {name: peers[name] for name in order}, says_true)

    one_thread = in_sage(_pair, build=_in_tower, run=partial(_ours, threads=1))
    ways = {"tower": layouts["tower"], "one thread": one_thread}
    for ring, d in [("mod15", 100), ("mod15", 200), ("mod31", 200), ("mod61", 100), ("mod255", 60)]:
        yield Case(_workload("curves", ring, (d, d)), ways, {"Sage at the points": _at_points}, says_true)

    ours, sages = {"default": in_sage(_univariate, run=_ours)}, {"Sage": in_sage(_univariate, run=_sages)}
    for ring, degrees, is_sparse in [
        ("integer", (65537, 2), True),
        ("integer", (20000, 2), False),
        ("mod61", (10**5, 10**5), False),
        ("mod255", (3 * 10**4, 3 * 10**4), False),
    ]:
        workload = _workload("univariate", ring, degrees, "-sparse" * is_sparse, is_sparse=is_sparse)
        yield Case(workload, ours, sages, equals_ours)
