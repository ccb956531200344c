"""Scalars that are images of polynomials: the generators of the cover become more parameters."""

from typing import Callable

from ...model import Element, Exponents, Options, Ring, System, Terms, tower_of
from . import Solver
from .expressions import Parts


def solve_in_cover(
    system: System,
    options: Options,
    solve: Solver,
    cover: Ring,
    lift: Callable[[Element], Element],
    lower: Callable[[Element], Element],
) -> Terms:
    """Solve over the polynomial ring ``cover``, where ``lower`` is a homomorphism and undoes ``lift``."""
    tower, own = tower_of(cover), system.parameters
    forms = [
        [
            (monomial + extra, scalar)
            for monomial, coefficient in system.terms(i)
            for extra, scalar in zip(*tower.terms(cover(lift(coefficient))))
        ]
        for i in range(len(system.degrees))
    ]
    grouped: dict[Exponents, dict[Exponents, Element]] = {} if own else {(): {}}
    lifted = System.from_terms(tower.scalars, system.degrees, forms, own + tower.count)
    for monomial, scalar in solve(lifted, options).items():
        grouped.setdefault(monomial[:own], {})[monomial[own:]] = scalar
    return {monomial: lower(tower.element(terms)) for monomial, terms in grouped.items()}


def solve_over_quotient(system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    cover = ring.cover_ring()
    return solve_in_cover(system, options, solve, cover, lambda value: value.lift(), ring)


def solve_over_expressions(system: System, options: Options, solve: Solver) -> Terms:
    parts = Parts([c for form in system.coefficients for c in form])
    supply = iter(parts.polynomials)
    lifted = system.with_coefficients(
        parts.ring, [[next(supply) for _ in form] for form in system.coefficients]
    )
    return solve_in_cover(lifted, options, solve, parts.ring, parts.ring, parts.expression)
