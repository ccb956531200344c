"""The choice of a way to the solutions of equations as people write them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.qqbar import QQbar

from ....calls.request import Request
from ....calls.written.rewriting import Rewriting
from ....calls.written.terms import is_constant
from ....host.versions import is_symbolic_ring
from ....model import Element, Options, Ring, own_terms
from ...common import fields
from ..eigenvalues import Point
from ..solutions import Solution, points_of, require_all_unknown, require_enough
from .generic import generic_solutions
from .numerical import numerical_solutions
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
    polynomials = list(map(rewriting.with_numbers, (*rewriting.numerators(), *rewriting.nonzero)))
    if not all(polynomials[len(rewriting.fractions) :]):
        raise ValueError("a denominator of the equations is zero; correct it")
    terms = [{tuple(m[k] for k in places): c for m, c in zip(*own_terms(f))} for f in polynomials]
    base = polynomials[0].base_ring()
    return points_of(base, terms, len(rewriting.nonzero), len(places), ring, needs_multiplicities, options)


def _points(
    rewriting: Rewriting,
    variables: Sequence[Element],
    ring: Ring | None,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    if not (rewriting.parameters or rewriting.angles or rewriting.radicals):
        return _of_fractions(
            rewriting, variables, QQbar if ring is None else ring, needs_multiplicities, options
        )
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
    return generic_solutions(System(rewriting), variables, needs_multiplicities, options)


def written_solutions(
    request: Request, ring: Ring | None, needs_multiplicities: bool, options: Options
) -> list[Any]:
    if request.ring is not None:
        require_all_unknown(request.ring, request.variables)
        request = request._replace(variables=None)
        ring = request.ring.base_ring() if ring is None else ring
    variables = request.symbols()
    require_enough(len(request.entries), len(variables))
    rewriting = Rewriting(request.expressions(), variables, is_solving=True)
    points = _points(
        rewriting, variables, None if is_symbolic_ring(ring) else ring, needs_multiplicities, options
    )
    if request.ring is not None:
        return [(Solution(request.ring, zip(request.ring.gens(), point)), m) for point, m in points]
    return [
        ({x: fields.as_expression(c, rewriting.symbolic_ring) for x, c in zip(variables, point)}, m)
        for point, m in points
    ]
