"""Balls with a radius: a quotient of two determinants of balls, or else the midpoints and a bound."""

from __future__ import annotations

from math import prod
from operator import mul
from random import Random
from typing import NoReturn

from ...formulas.determinants import determinant
from ...formulas.hybrid_matrix import hybrid_matrix, smallest_degree
from ...formulas.perturbation import perturbed_quotient
from ...formulas.sizes import matrix_size
from ...host.basics import matrix
from ...host.exponents import composed
from ...model import Element, Options, System, Terms
from ..costs.formula_costs import of_matrices
from ..costs.steps import ForeseenError, Step, begin
from ..rings import Solver
from ..rings.balls import around_midpoints, has_no_radii
from .named import formula_step
from .quotient import macaulay_degree
from .route import Case, Route, solve_by
from .splitting import split_trivial

_COORDINATE_CHANGES = 2


def _degree(case: Case) -> int:
    system, algorithm = case.system, case.options.algorithm
    is_sylvester = (
        algorithm is None and len(system.degrees) == 2 and not system.parameters
    )  # it has no products
    return (macaulay_degree if is_sylvester or algorithm == "macaulay" else smallest_degree)(system.degrees)


def _step(case: Case) -> Step:
    t = _degree(case)
    cost = of_matrices(case.system, t, [matrix_size(case.system.degrees, t)])
    return formula_step("bezoutian", case.system, cost, cost.seconds)


def _foresee(case: Case) -> NoReturn:
    raise ForeseenError(_step(case))


def _in_other_coordinates(system: System, source: Random) -> list[Element]:
    """Unitriangular factors have determinant 1, and small dyadic entries keep the balls small."""
    n, forms = len(system.degrees), system.forms()

    def entry(i: int, j: int) -> Element:
        return system.scalars(source.randrange(-31, 32) / 64 if i > j else int(i == j))

    change = matrix(n, n, entry) * matrix(n, n, entry).transpose()
    images = [sum(map(mul, row, forms[0].parent().gens())) for row in change.rows()]
    return [composed(form, images) for form in forms]


def _by_quotient(case: Case) -> Terms | None:
    system, t, source = case.system, _degree(case), Random(0)
    begin(_step(case), system, case.options._replace(algorithm=None))
    for attempt in range(_COORDINATE_CHANGES + 1):
        forms = _in_other_coordinates(system, source) if attempt else system.forms()
        hybrid = hybrid_matrix(forms, system.degrees, t)
        if not hybrid.extraneous.nrows():
            return system.terms_of(determinant(hybrid.matrix))
        if system.parameters:
            return system.terms_of(perturbed_quotient(forms, system.degrees, t))
        minor = determinant(hybrid.extraneous)
        if not minor.contains_zero():
            return system.terms_of(determinant(hybrid.matrix) / minor)
    return None


def _by_midpoints(case: Case) -> Terms:
    if case.system.parameters:
        name = case.options.algorithm
        raise ValueError(f"algorithm={name!r} takes balls only without parameters; use 'bezoutian', or None")
    return around_midpoints(case.system, case.options, case.solve)


_ROUTES = [
    Route(_by_quotient, _foresee, lambda case: case.options.algorithm in (None, "bezoutian", "macaulay")),
    Route(_by_midpoints, _by_midpoints),
]


def enclose(system: System, options: Options, solve: Solver) -> Terms:
    if has_no_radii(system):
        return around_midpoints(system, options, solve)
    trivial, tower = split_trivial(system), system.value_tower()
    if trivial is None:
        return solve_by(_ROUTES, Case(system, options, solve, None))
    powers = (tower.element(enclose(factor, options, solve)) ** power for factor, power in trivial.factors)
    return system.terms_of(prod(powers, start=tower.element(trivial.constant)))
