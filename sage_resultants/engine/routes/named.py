"""A named algorithm: the ring that its formula can run in, and how it meets the parameters."""

from __future__ import annotations

from math import inf, prod

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...calls.threads import require_pari
from ...formulas.determinants import is_domain, is_field
from ...jobs.job import PLAIN
from ...model.options import Options
from ...model.system import System
from ...model.types import Terms
from ..costs import formula_costs
from ..costs.steps import Step, begin
from ..rings import Solver
from ..rings.lifts import solve_lifted
from ..rings.presentations import Presentation
from . import specialisation
from .expansion import expand_complex, expand_resultant
from .quotient import checked_degree, twin_resultant
from .traces import can_divide, trace_resultant

_INTERPOLATED_PARAMETERS = 8


def _can_run(system: System, algorithm: str | None, presentation: Presentation | None) -> bool:
    ring = system.scalars
    if algorithm == "trace":
        return can_divide(system)
    if presentation is None:
        return algorithm not in ("complex", "poisson") or is_domain(ring)
    # Sage's determinants are fast, and its polynomials' divisions safe, over fields and over Z.
    return ring is ZZ or (is_field(ring) and (not system.parameters or _interpolates_well(system)))


def _interpolates_well(system: System) -> bool:
    return system.parameters <= 2 and specialisation.has_points(system)


def _on_polynomials(system: System, options: Options) -> Terms:
    if options.algorithm == "trace":
        return trace_resultant(system)
    if system.parameters and system.scalars is ZZ and options.algorithm != "poisson":
        expand = expand_complex if options.algorithm == "complex" else expand_resultant
        return expand(system, QQ, options)
    return twin_resultant(system, options)


def announce(system: System, seconds: float, points: int, options: Options) -> None:
    formula_costs.require_patience(seconds, system, options)
    size = formula_costs.largest_matrix(system, options)
    route = f"{options.algorithm or 'bezoutian'!r} on Sage's arithmetic"
    begin(Step(route, seconds, formula_costs.entry_bytes(system) * size**2, size, points=points), options)


def solve_by_formula(
    system: System, options: Options, solve: Solver, presentation: Presentation | None
) -> Terms:
    """Return the resultant of two or more forms of positive degrees, without the kernel."""
    require_pari()
    if not _can_run(system, options.algorithm, presentation):
        return solve_lifted(system, options, solve, presentation)
    if options.algorithm not in ("trace", "poisson"):
        checked_degree(system, options)
    seconds = formula_costs.numeric_seconds(system, options)
    if not system.parameters or presentation is None:
        announce(system, seconds, 0, options)
        return _on_polynomials(system, options)

    points = float(min(prod(specialisation.box_of(system)), 10**100))
    can_interpolate = system.parameters <= _INTERPOLATED_PARAMETERS and specialisation.has_points(system)
    interpolation = points * seconds if can_interpolate else inf
    is_safe = system.scalars is ZZ or options.algorithm == "trace"
    symbolic = formula_costs.symbolic_seconds(system, options, points) if is_safe else inf
    announce(system, min(interpolation, symbolic), int(points) if interpolation < symbolic else 0, options)
    if interpolation < symbolic:
        # The bar is for all the points together.
        return specialisation.interpolate(system, options._replace(job=PLAIN), solve)
    return _on_polynomials(system, options)
