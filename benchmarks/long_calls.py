"""The timed calls on long polynomials and on chains. Each one's value says whether its answer is right."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib import import_module
from random import Random
from typing import Any

from .host import Call, sage
from .workloads import Workload

_POINT, _CHECK_PRIME = 1234567, 2**61 - 1
_LONGEST_IN_SINGULAR = 65535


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
    from sage_resultants.host.building import multivariate_from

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


def _pair(build: Callable[[Workload], list[Any]], run: Callable[..., Any], workload: Workload) -> Call:
    import_module("sage_resultants")
    f, g = build(workload)
    x = (f.parent().gen(),) * (f.parent().ngens() - 1)
    return lambda: partial(_is_right, workload, run(f, g, *x))


def _ours(f: Any, g: Any, *x: Any, **options: Any) -> Any:
    return import_module("sage_resultants").resultant([f, g], *x, **options)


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


def at_points(workload: Workload) -> Call:
    """The resultants alone, at a sample of the points that an interpolation needs."""
    (f, g), points, ring = _in_tower(workload), sage.prod(workload["degrees"]) + 1, _scalars(workload)["x"]
    nodes = [
        (2 * k + 1 - workload["sample"]) * points // (2 * workload["sample"])
        for k in range(workload["sample"])
    ]
    pairs = [[ring([c(node + 2) for c in h]) for h in (f, g)] for node in nodes]
    return lambda: len([first.resultant(second) for first, second in pairs]) > 0


def _univariate(run: Callable[..., Any], workload: Workload) -> Call:
    import_module("sage_resultants")
    ring, (m, n) = _scalars(workload)["x"], workload["degrees"]
    f, g = (ring([c for (c,) in own]) for own in _coefficients({**workload, "in_y": 0}))
    if workload["is_sparse"]:
        f, g = ring.gen() ** m - 5, ring.gen() ** n + 3 * ring.gen() + 7
    return lambda: partial(lambda value: int(value) % _CHECK_PRIME, run(f, g))


def _chain(problem: Workload) -> tuple[list[Any], list[Any]]:
    import_module("sage_resultants")
    names, check = problem["variables"] + problem["parameters"], problem["check"]
    options = {"implementation": "generic"} if check["degree"] > _LONGEST_IN_SINGULAR else {}
    ring = sage.PolynomialRing(sage.GF(check["prime"]), names, **options)
    return list(map(ring, problem["polynomials"])), list(ring.gens()[:-1])


def _has_planted_root(problem: Workload, value: Any) -> bool:
    root, terms = value.base_ring()(problem["check"]["root"]), value.dict()
    at_root = sum(c * root ** sum(monomial) for monomial, c in terms.items())
    return max(map(sum, terms)) == problem["check"]["degree"] and not at_root


def chain_eliminant(problem: Workload) -> Call:
    equations, variables = _chain(problem)
    return lambda: partial(_has_planted_root, problem, equations[0].parent().eliminant(equations, variables))


def chain_solutions(problem: Workload) -> Call:
    equations, _ = _chain(problem)
    ring = equations[0].parent()
    return lambda: problem["check"]["root"] in [s[ring.gens()[-1]] for s in ring.resultant_solve(equations)]


def iterated_resultants(problem: Workload) -> Call:
    (*levels, closing), variables = _chain(problem)

    def iterate() -> Any:
        value = closing
        for equation, variable in zip(levels[::-1], variables[::-1]):
            if value.degree(variable):  # the multivariate method refuses primes above 2^29
                value = value.parent()(equation.polynomial(variable).resultant(value.polynomial(variable)))
        return partial(_has_planted_root, problem, value)

    return iterate


CALLS = {
    "tower": partial(_pair, _in_tower, _ours),
    "tower, one thread": partial(_pair, _in_tower, partial(_ours, threads=1)),
    "tower, Sage": partial(_pair, _in_tower, _sages),
    "tower, Sylvester": partial(_pair, _in_tower, _sylvesters),
    "flat": partial(_pair, _in_flat_ring, _ours),
    "flat, Sage": partial(_pair, _in_flat_ring, _sages),
    "flat, Sylvester": partial(_pair, _in_flat_ring, _sylvesters),
    "long, PARI": pari,
    "at points": at_points,
    "univariate": partial(_univariate, _ours),
    "univariate, Sage": partial(_univariate, _sages),
    "chain, eliminant": chain_eliminant,
    "chain, solutions": chain_solutions,
    "chain, Sage": iterated_resultants,
}
