"""The timed calls on real problems, and the check of any system's answer."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from random import Random
from typing import Any

from .host import Call, sage
from .workloads import Workload, characteristic, parse

_CHECK_PRIME = 536870909


def _ring(problem: Workload, names: list[str]) -> Any:
    p = characteristic(problem)
    return sage.PolynomialRing(sage.GF(p) if p else sage.QQ, len(names), names)


def _map(problem: Workload) -> list[Any]:
    source = _ring(problem, problem["variables"])
    return [
        source.fraction_field()(sage.sage_eval(text, source.gens_dict())) for text in problem["polynomials"]
    ]


def ideal_of(problem: Workload) -> tuple[Any, list[Any], list[Any]]:
    """Return a ring, generators and variables. One more variable inverts what must not vanish."""
    ring = _ring(problem, ["inverse", *problem["variables"], *problem["parameters"]])
    count = len(problem["variables"]) + 1
    if problem["task"] == "implicitize":
        fractions = [(ring(f.numerator()), ring(f.denominator())) for f in _map(problem)]
        polynomials = [q * y - p for (p, q), y in zip(fractions, ring.gens()[count:])]
        nonzero = [factor for _, q in fractions for factor, _ in q.factor()]
    else:
        polynomials, nonzero = (list(map(ring, problem[key])) for key in ("polynomials", "nonzero"))
    if nonzero:
        polynomials.append(ring.gen() * sage.prod(set(nonzero)) - 1)
    return ring, [f * f.denominator() for f in polynomials], list(ring.gens()[not nonzero : count])


def _texts(polynomials: list[Any]) -> str:
    return ", ".join(str(f * f.denominator()) for f in polynomials)


def _system(problem: Workload) -> tuple[Any, list[Any], Any]:
    """Return the ring, the equations, and where their solutions are sought."""
    ring = _ring(problem, problem["variables"])
    polynomials = [ring(ring.change_ring(sage.QQ)(text)) for text in problem["polynomials"]]
    return ring, polynomials, ring.base_ring() if characteristic(problem) else sage.RealField(100)


def _count_right(polynomials: list[Any], solutions: list[Any]) -> int:
    """Count the distinct ones at which each equation vanishes, up to the rounding of its terms."""
    points = {tuple(own[x] for x in polynomials[0].parent().gens()) for own in solutions}

    def is_zero(f: Any, point: tuple[Any, ...]) -> bool:
        if f.parent().characteristic():
            return not f(point)
        return bool(abs(f(point)) <= f.map_coefficients(abs)([abs(c) + 1 for c in point]) / 2**50)

    return sum(all(is_zero(f, point) for f in polynomials) for point in points)


def variety(problem: Workload) -> Call:
    ring, polynomials, target = _system(problem)
    return lambda: partial(_count_right, polynomials, ring.ideal(polynomials).variety(target))


def ours(proof: bool, problem: Workload) -> Call:
    import_module("sage_resultants")
    if problem["task"] == "solve":
        ring, equations, target = _system(problem)
        return lambda: partial(
            _count_right, equations, ring.resultant_solve(equations, ring=target, proof=proof)
        )
    if problem["task"] == "implicitize":
        call = partial(_ring(problem, problem["parameters"]).implicitize, _map(problem))
    else:
        ring = _ring(problem, problem["variables"] + problem["parameters"])
        polynomials, nonzero = (list(map(ring, problem[key])) for key in ("polynomials", "nonzero"))
        call = partial(ring.eliminant, polynomials, problem["variables"], nonzero=nonzero)
    return lambda: partial(_texts, [call(proof=proof)])


def elimination_ideal(problem: Workload) -> Call:
    ring, polynomials, variables = ideal_of(problem)
    return lambda: partial(_texts, ring.ideal(polynomials).elimination_ideal(variables).gens())


def _on_line(terms: dict[tuple[int, ...], int], line: list[Any]) -> Any:
    powers = [x.powers(max(column) + 1) for x, column in zip(line, zip(*terms))]
    return sum(sage.prod(own[e] for own, e in zip(powers, monomial)) * c for monomial, c in terms.items())


def is_right(problem: Workload, value: str) -> bool:
    """Check the squarefree gcd of some polynomials on one line, and an implicit equation at one point too."""
    if problem["task"] == "solve":
        return int(value) == int(problem["check"]["solutions"])
    check, names, source = problem["check"], problem["parameters"], Random(0)
    field = sage.GF(check.get("prime", _CHECK_PRIME))
    ring, drawn = field["t"], [[source.randrange(_CHECK_PRIME) for _ in names] for _ in range(2)]
    line = list(map(ring, map(list, zip(check.get("point", drawn[0]), check.get("direction", drawn[1])))))
    try:
        generators = [parse(text, names) for text in value.split(",")]
    except (KeyError, ValueError):
        return False
    common = sage.gcd([ring(_on_line(terms, line)) for terms in generators])
    if not common or (common := common.radical()).degree() != check["degree"]:
        return False
    if "value" in check:
        return common.monic()(0) == check["value"]
    point = [source.randrange(_CHECK_PRIME) for _ in problem["variables"]]
    image = [ring(field(f(*point))) for f in _map(problem)]
    return not any(_on_line(terms, image) for terms in generators)


CALLS = {
    "proof=False": partial(ours, False),
    "proof=True": partial(ours, True),
    "Sage's ideal": elimination_ideal,
    "Sage's variety": variety,
}
