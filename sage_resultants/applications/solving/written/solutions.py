"""The choice of a way to the solutions of equations as people write them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.qqbar import AA, QQbar

from ....calls import identity
from ....calls.request import Request
from ....calls.written.rewriting import Rewriting
from ....calls.written.terms import is_constant
from ....calls.written.turns import FEASIBLE_DEGREE, QUICK_DEGREE, fine_turns
from ....host.basics import QQ
from ....host.versions import is_symbolic_ring
from ....model import Element, Options, Ring
from ...common import fields
from ..eigenvalues import Point
from ..poles import says_infinitely_many
from ..solutions import Solution, points_of, require_all_unknown, require_enough
from .balls import RelatedConstantsError
from .generic import generic_solutions
from .numerical import is_numerical, numerical_solutions
from .system import System


def _of_fractions(
    rewriting: Rewriting,
    variables: Sequence[Element],
    ring: Ring,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    """They have a meaning in any ring that holds their coefficients."""
    places = [rewriting.outside[str(x)] for x in variables]
    base, terms = QQbar if rewriting.numbers else QQ, rewriting.terms_in(places)
    return points_of(base, terms, len(rewriting.nonzero), len(places), ring, needs_multiplicities, options)


def _points(
    rewriting: Rewriting,
    variables: Sequence[Element],
    ring: Ring | None,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    is_rational = not (rewriting.parameters or rewriting.angles or rewriting.radicals)
    if is_rational and ring is not None and not is_numerical(ring):
        return _of_fractions(rewriting, variables, ring, needs_multiplicities, options)
    if rewriting.parameters and options.algorithm is not None:
        raise ValueError(
            f"algorithm={options.algorithm!r} needs algebraic coefficients, and these involve "
            f"{rewriting.values[rewriting.parameters[0]]}; use algorithm=None"
        )
    free = [rewriting.values[k] for k in rewriting.parameters if k not in rewriting.constants]
    free += [d.scale for a in rewriting.angles for _, d in a.combination if not is_constant(d.scale)]
    if not free:
        return numerical_solutions(System(rewriting), variables, ring, needs_multiplicities, options)
    if ring is not None and ring is not QQbar:
        raise ValueError(
            f"ring is {ring}, but the solutions depend on the parameter {free[0]}; "
            "leave out ring, or give the parameter a value"
        )
    return generic_solutions(System(rewriting), variables)


def _free_turns(request: Request, ring: Ring | None, options: Options, degree: int) -> set[Element]:
    """A relation between the constants cannot take an isolated solution from a square system."""
    turns = fine_turns(request.function_expressions(), degree)
    if not turns or options.algorithm is not None or len(request.entries) != len(request.symbols()):
        return set()
    return turns if ring is None or is_symbolic_ring(ring) or is_numerical(ring) else set()


def needs_written_solver(request: Request, ring: Ring | None, options: Options) -> bool:
    """Polynomials keep their algebraic solutions where those are asked for and within reach."""
    if request.needs_rewriting() or request.has_symbolic_parameters():
        return True
    is_exact = ring is None or ring is QQbar or ring is AA or is_symbolic_ring(ring)
    return bool(_free_turns(request, ring, options, FEASIBLE_DEGREE if is_exact else QUICK_DEGREE))


def written_solutions(
    request: Request, ring: Ring | None, needs_multiplicities: bool, options: Options
) -> list[Any]:
    if request.ring is not None:
        require_all_unknown(request.ring, request.variables)
        ring = request.ring.base_ring() if ring is None else ring
        request = request._replace(variables=None)
    variables = request.symbols()
    require_enough(len(request.entries), len(variables))
    turns = _free_turns(request, ring, options, QUICK_DEGREE)
    rewriting = Rewriting(request.expressions(), variables, is_solving=True, free_turns=turns)
    polynomials = [*rewriting.numerators(), *rewriting.relations, *rewriting.nonzero]
    options.job.claim(identity.of_polynomials, rewriting.ring, polynomials)
    target = None if is_symbolic_ring(ring) else ring
    try:
        try:
            points = _points(rewriting, variables, target, needs_multiplicities, options)
        except RelatedConstantsError:
            if not turns:
                raise
            rewriting = Rewriting(request.expressions(), variables, is_solving=True)  # in their number field
            points = _points(rewriting, variables, target, needs_multiplicities, options)
    except RelatedConstantsError as error:
        raise ValueError(*error.args) from None
    except ValueError as error:
        if not says_infinitely_many(error):
            raise
        where = " on some branch of their radicals" if rewriting.radicals else ""
        raise ValueError(
            f"the equations have infinitely many solutions{where}; add equations, or name fewer unknowns"
        ) from None
    if request.ring is not None:
        return [(Solution(request.ring, zip(request.ring.gens(), point)), m) for point, m in points]
    return [
        ({x: fields.as_expression(c, rewriting.symbolic_ring) for x, c in zip(variables, point)}, m)
        for point, m in points
    ]
