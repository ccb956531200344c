"""Balls and intervals: an enclosure of the resultants of all the systems that they hold."""

from __future__ import annotations

from random import Random

from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.real_arb import RealBallField

from ...formulas.determinants import determinant
from ...formulas.hybrid_matrix import hybrid_matrix
from ...formulas.perturbation import perturbed_quotient
from ...model.options import Options
from ...model.system import System
from ...model.terms import map_terms
from ...model.types import Element, Terms
from ..costs import formula_costs
from ..routes.named import announce
from ..routes.quotient import checked_degree
from ..routes.splitting import split_trivial
from . import Handler, Solver
from .floats import exact_pair, solve_exactly

REAL_BALLS = (abc.RealBallField, abc.RealIntervalField)
COMPLEX_BALLS = (abc.ComplexBallField, abc.ComplexIntervalField)

_GUARD_BITS = 64
_COORDINATE_CHANGES = 2


def _by_quotient(system: System, algorithm: str | None) -> Element | None:
    """Divide two determinants in ball arithmetic, in other coordinates if the minor holds zero."""
    n = len(system.degrees)
    if algorithm is None and n == 2 and not system.parameters:
        algorithm = "macaulay"  # Sylvester's matrix needs no products of balls
    t, forms = checked_degree(system, Options(algorithm)), system.forms()
    ring, source = forms[0].parent(), Random(0)
    for _ in range(_COORDINATE_CHANGES + 1):
        hybrid = hybrid_matrix(forms, system.degrees, t)
        if not hybrid.extraneous.nrows():
            return determinant(hybrid.matrix)
        if system.parameters:
            return perturbed_quotient(forms, system.degrees, t)
        minor = determinant(hybrid.extraneous)
        if not minor.contains_zero():
            return determinant(hybrid.matrix) / minor
        # Unitriangular factors have determinant 1, and small dyadic entries keep the balls small.
        lower, upper = (
            matrix(
                n, n, lambda i, j: system.scalars(source.randrange(-31, 32) / 64 if i > j else int(i == j))
            )
            for _ in range(2)
        )
        change = (lower * upper.transpose()).rows()
        images = [sum(c * x for c, x in zip(row, ring.gens())) for row in change]
        forms = [ring(form(*images)) for form in system.forms()]
    return None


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


def _around_midpoints(system: System, options: Options, solve: Solver) -> Terms:
    """For a system without parameters, or without radii."""
    terms = _at_midpoints(system, options, solve)
    return terms if _is_exact(system) else {(): terms[()].add_error(_distance_bound(system))}


def _is_exact(system: System) -> bool:
    return all(c.is_exact() for form in system.coefficients for c in form)


def _enclose(system: System, options: Options, solve: Solver) -> Terms:
    if _is_exact(system):
        return _at_midpoints(system, options, solve)
    trivial = split_trivial(system)
    if trivial is not None:
        value = system.value_tower().element(trivial.constant)
        for factor, power in trivial.factors:
            value *= system.value_tower().element(_enclose(factor, options, solve)) ** power
        return system.terms_of(value)
    is_quotient = options.algorithm in (None, "bezoutian", "macaulay")
    if system.parameters and not is_quotient:
        raise ValueError(
            f"algorithm={options.algorithm!r} takes balls only without parameters; use 'bezoutian', or None"
        )
    if is_quotient:
        announce(system, formula_costs.numeric_seconds(system, options), 0, options._replace(algorithm=None))
    value = _by_quotient(system, options.algorithm) if is_quotient else None
    return _around_midpoints(system, options, solve) if value is None else system.terms_of(value)


def solve_sparse_over_balls(system: System, options: Options, solve: Solver) -> Terms:
    """The bound for the distance needs only the degrees in the forms, so it holds for sparse resultants."""

    def enclose(working: System, options: Options, solve: Solver) -> Terms:
        if system.parameters and not _is_exact(working):
            raise ValueError("a sparse resultant takes balls with a radius only without parameters")
        return _around_midpoints(working.weighted(system.weights()), options, solve)

    return solve_over_balls(system, options, solve, enclose)


def solve_over_balls(system: System, options: Options, solve: Solver, enclose: Handler = _enclose) -> Terms:
    ring = system.scalars
    working = ComplexBallField(ring.precision() + _GUARD_BITS)
    for i, form in enumerate(system.coefficients):
        for c in form:
            if not (working(c).real().is_finite() and working(c).imag().is_finite()):
                raise ValueError(f"polynomials[{i}] has the coefficient {c}; all must be finite numbers")
    terms = enclose(system.mapped(working), options, solve)
    return map_terms(terms, (lambda c: ring(c.real())) if isinstance(ring, REAL_BALLS) else ring)
