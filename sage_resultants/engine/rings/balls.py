"""Balls and intervals: an enclosure of the resultants of all the systems that they hold."""

from __future__ import annotations

from sage.rings.complex_arb import ComplexBallField
from sage.rings.real_arb import RealBallField

from ...host.basics import abc
from ...model import Element, Options, System, Terms, map_terms
from . import Handler, Solver
from .floats import exact_pair, solve_exactly

REAL_BALLS = (abc.RealBallField, abc.RealIntervalField)
COMPLEX_BALLS = (abc.ComplexBallField, abc.ComplexIntervalField)

_GUARD_BITS = 64


def _distance_bound(system: System) -> Element:
    """Return a bound for the distance of the resultant from that of the midpoints.

    g(s) = Res(midpoints + s errors) is at most B(r) = product of (|midpoints| + r |errors|)^weight
    for |s| <= r, so |g(1) - g(0)| <= 2 B(r) / r for r >= 1 by Schwarz's lemma.
    """
    reals = RealBallField(53)
    norms = [
        (sum(reals(c.squash().abs()) for c in form), sum(reals(c.diameter()) for c in form), weight)
        for form, weight in zip(system.coefficients, system.weights())
    ]
    share = reals.sum(weight * error / (size + error) for size, error, weight in norms)
    radius = reals(max((1 / share).lower(), 1))
    bound = 2 / radius
    for size, error, weight in norms:
        bound *= (size + radius * error) ** weight
    return bound.upper()


def _at_midpoints(system: System, options: Options, solve: Solver) -> Terms:
    values = [
        [exact_pair(c.real().mid(), c.imag().mid(), i) for c in form]
        for i, form in enumerate(system.coefficients)
    ]
    exact = solve_exactly(system, options, solve, values)
    return {monomial: system.scalars(real, imaginary) for monomial, (real, imaginary) in exact.items()}


def around_midpoints(system: System, options: Options, solve: Solver) -> Terms:
    """For a system without parameters, or without radii."""
    terms = _at_midpoints(system, options, solve)
    return terms if has_no_radii(system) else {(): terms[()].add_error(_distance_bound(system))}


def has_no_radii(system: System) -> bool:
    return all(c.is_exact() for form in system.coefficients for c in form)


def solve_sparse_over_balls(system: System, options: Options, solve: Solver) -> Terms:
    """The bound for the distance needs only the degrees in the forms, so it holds for sparse resultants."""

    def enclose(working: System, options: Options, solve: Solver) -> Terms:
        if system.parameters and not has_no_radii(working):
            raise ValueError("a sparse resultant takes balls with a radius only without parameters")
        return around_midpoints(working.weighted(system.weights()), options, solve)

    return solve_over_balls(system, options, solve, enclose)


def solve_over_balls(system: System, options: Options, solve: Solver, enclose: Handler) -> Terms:
    ring = system.scalars
    working = ComplexBallField(ring.precision() + _GUARD_BITS)
    for i, form in enumerate(system.coefficients):
        for c in form:
            if not (working(c).real().is_finite() and working(c).imag().is_finite()):
                raise ValueError(f"polynomials[{i}] has the coefficient {c}; all must be finite numbers")
    terms = enclose(system.mapped(working), options, solve)
    return map_terms(terms, (lambda c: ring(c.real())) if isinstance(ring, REAL_BALLS) else ring)
