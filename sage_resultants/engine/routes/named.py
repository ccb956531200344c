"""A formula on Sage's arithmetic as a route: the ring that it can run in, and how it meets the parameters.

Few parameters get its values on a box of points, and Lagrange's interpolation. Many stay polynomials.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import islice
from math import inf, prod
from typing import NamedTuple

from ...formulas.determinants import is_domain, is_field
from ...host.basics import ZZ, PolynomialRing
from ...host.pari import require_pari
from ...jobs.job import PLAIN
from ...model import Options, System, Terms
from ..costs.expansion_costs import generic_terms
from ..costs.formula_costs import FormulaCost, entry_bytes
from ..costs.steps import ForeseenError, Step, begin
from ..rings import Solver
from ..rings.lifts import solve_lifted
from .route import Case, Route

_INTERPOLATED_PARAMETERS = 8  # beyond it, even a box of side 3 has thousands of points


class Formula(NamedTuple):
    name: str
    run: Callable[[System, Options], Terms]
    cost: Callable[[System, Options], FormulaCost]
    needs_domain: bool = False
    # Whether it runs over a system's scalars, if it has a rule of its own. Others are lifted.
    runs_over: Callable[[System], bool] | None = None


def _box_of(system: System) -> list[int]:
    """Return for each parameter one more than a bound for the resultant's degree in it."""
    n = len(system.degrees)
    return [
        1
        + sum(
            w * max(monomial[k] for monomial in form) for w, form in zip(system.weights(), system.exponents)
        )
        for k in range(n, n + system.parameters)
    ]


def _has_points(system: System) -> bool:
    ring = system.scalars
    return not ring.characteristic() or (ring.is_finite() and ring.order() >= max(_box_of(system)))


def _interpolate(system: System, options: Options, solve: Solver) -> Terms:
    """Interpolate in the last parameter, over Z or a field; ``solve`` sees to the others."""
    ring, count = system.scalars, _box_of(system)[-1]
    if 0 < ring.characteristic() <= count:
        nodes = list(islice(ring, count))
    else:  # zero is where systems degenerate
        nodes = [ring((k // 2 + 1) * (-1) ** k if ring is ZZ else k + 1) for k in range(count)]
    values = [dict(solve(system.specialised(node), options).items()) for node in nodes]
    polynomials, terms = PolynomialRing(ring.fraction_field(), "t"), {}
    for monomial in set().union(*values):
        points = [(node, value.get(monomial, 0)) for node, value in zip(nodes, values)]
        for power, c in polynomials.lagrange_polynomial(points).dict().items():
            terms[(*monomial, int(power))] = ring(c)
    return terms


def _can_run(formula: Formula, case: Case) -> bool:
    system, ring = case.system, case.system.scalars
    if formula.runs_over is not None:
        return formula.runs_over(system)
    if case.presentation is None:
        return not formula.needs_domain or is_domain(ring)
    # Sage's determinants are fast, and its polynomials' divisions safe, over fields and over Z.
    return ring is ZZ or (
        is_field(ring) and (not system.parameters or (system.parameters <= 2 and _has_points(system)))
    )


def formula_step(name: str, system: System, cost: FormulaCost, seconds: float, points: int = 0) -> Step:
    memory = entry_bytes(system) * cost.rows**2
    return Step(f"{name!r} on Sage's arithmetic", seconds, memory, cost.rows, points=points)


def _step(formula: Formula, case: Case) -> Step:
    """It has points if the parameters are to be interpolated."""
    system, cost = case.system, formula.cost(case.system, case.options)
    if not system.parameters or case.presentation is None:
        return formula_step(formula.name, system, cost, cost.seconds)
    points = min(prod(_box_of(system)), 10**100)
    can_interpolate = system.parameters <= _INTERPOLATED_PARAMETERS and _has_points(system)
    interpolation = points * cost.seconds if can_interpolate else inf
    terms = min(float(points), generic_terms(system, case.shape, system.parameters))
    symbolic = cost.symbolic_seconds(terms) if system.scalars is ZZ or formula.runs_over else inf
    seconds = min(interpolation, symbolic)
    return formula_step(formula.name, system, cost, seconds, points if interpolation < symbolic else 0)


def _finish(formula: Formula, computes: bool, case: Case) -> Terms:
    system, options = case.system, case.options
    require_pari()
    case.log("%s on Sage's arithmetic", formula.name)
    if not _can_run(formula, case):
        return solve_lifted(system, options, case.solve, case.presentation)
    step = _step(formula, case)
    if not computes:
        raise ForeseenError(step)
    begin(step, system, options)
    if step.points:  # the bar is for all of them together
        return _interpolate(system, options._replace(job=PLAIN), case.solve)
    return formula.run(system, options)


def formula_route(formula: Formula) -> Route:
    """Its estimate is too rough to compare, so it comes after every other route."""
    return Route(partial(_finish, formula, True), partial(_finish, formula, False), seconds=lambda case: inf)
