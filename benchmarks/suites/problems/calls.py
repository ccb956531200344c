"""The calls that are timed inside Sage: ours, Sage's own and PARI's."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...host import Call, sage, terms_of
from ...workloads import Workload, characteristic
from .. import resultants
from .checks import count_right, verdict
from .reading import ideal_of, map_of, polynomials_of, ring_of


def _verdict(problem: Workload, polynomials: list[Any], is_scaled: bool = False) -> bool:
    """The parameters are the last generators, and no other may be left."""
    count, answer = len(problem["parameters"]), []
    for f in polynomials:
        terms = terms_of(f if f.base_ring() is not sage.QQ else f * f.denominator())
        if any(any(monomial[:-count]) for monomial in terms):
            return False
        answer.append({monomial[-count:]: c for monomial, c in terms.items()})
    return verdict(problem, answer, is_scaled)


def _target(problem: Workload) -> Any:
    """Return the field in which solutions are sought."""
    return sage.GF(characteristic(problem)) if characteristic(problem) else sage.RealField(100)


def ours(problem: Workload, proof: bool | None) -> Call:
    task, variables = problem["task"], problem["variables"]
    if task == "implicitize":
        call = partial(ring_of(problem, problem["parameters"]).implicitize, map_of(problem))
    else:
        polynomials = polynomials_of(problem)
        ring = polynomials[0].parent()
        if task == "solve":
            call = partial(ring.resultant_solve, polynomials, ring=_target(problem))
            return lambda: partial(count_right, polynomials, call(proof=proof))
        options = {"nonzero": polynomials_of(problem, "nonzero")} if task == "eliminant" else {}
        argument = polynomials[0] if task == "discriminant" else polynomials
        call = partial(getattr(ring, task), argument, variables, **options)
    return lambda: partial(_verdict, problem, [call(proof=proof)])


def variety(problem: Workload) -> Call:
    polynomials, target = polynomials_of(problem), _target(problem)
    return lambda: partial(count_right, polynomials, sage.ideal(polynomials).variety(target))


def elimination_ideal(problem: Workload) -> Call:
    ring, polynomials, variables = ideal_of(problem)
    return lambda: partial(_verdict, problem, ring.ideal(polynomials).elimination_ideal(variables).gens())


def iterated_resultants(problem: Workload) -> Call:
    *levels, closing = polynomials_of(problem)
    ring = closing.parent()

    def iterate() -> Any:
        value = closing
        for equation, variable in list(zip(levels, ring.gens()))[::-1]:
            if value.degree(variable):  # the multivariate method refuses primes above 2^29
                value = ring(equation.polynomial(variable).resultant(value.polynomial(variable)))
        return partial(_verdict, problem, [value])

    return iterate


def in_one_variable(problem: Workload) -> Call:
    """Sage's own ``resultant`` or ``discriminant``."""
    f, *others = polynomials_of(problem)
    call = partial(getattr(f, problem["task"]), *others, f.parent().gen())
    return lambda: partial(_verdict, problem, [call()])


def macaulay_resultant(problem: Workload) -> Call:
    (form,) = polynomials_of(problem)
    partials = [str(f) for f in form.gradient()[: len(problem["variables"])]]
    call = resultants.macaulay_resultant({**problem, "polynomials": partials})
    return lambda: partial(_verdict, problem, [call()], True)


def pari(problem: Workload) -> Call:
    (f, *others), (x,) = resultants.in_pari(problem), problem["variables"]
    call = partial(f.polresultant, *others, x) if others else partial(f.poldisc, x)

    def is_right(value: Any) -> bool:
        check = problem["check"]
        point = [sage.pari(c).Mod(check["prime"]) for c in check["point"]]
        return bool(value.substvec(list(map(sage.pari, problem["parameters"])), point) == check["value"])

    return lambda: partial(is_right, call())
