"""From a call to equations over an exact field, and from their points to the list that users get."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.qqbar import QQbar

from ...calls import identity
from ...calls.arguments import positions_of
from ...calls.call import Call
from ...calls.conversion import converted
from ...formulas.determinants import is_domain
from ...host.basics import ZZ, PolynomialRing, abc
from ...host.singular import ring_of_unknowns
from ...model import Element, Options, Ring, term_dictionary, tower_of
from ..common import fields
from ..common.coefficients import Form
from ..common.probe import evaluate
from .eigenvalues import Point
from .poles import off_the_poles, with_inverses
from .residue_rings import ResidueSolver
from .roots import naming_the_limit
from .targets import points_in


class Solution(KeyConvertingDict):  # type: ignore[misc]
    def __reduce__(self) -> tuple[Any, ...]:
        """Sage's own pickle of this class does not open, and @parallel needs one."""
        return KeyConvertingDict, (self.key_conversion_function, list(self.items()))


def read_equations(call: Call) -> tuple[Ring, list[Element], list[Form]]:
    """Return the base ring, the unknowns, and the terms of the equations."""
    if call.symbolic is not None:
        symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
        return QQbar, symbols, [term_dictionary(f.change_ring(QQbar)) for f in polynomials]
    polynomials = [converted(tower_of(call.ring), f, i) for i, f in enumerate(call.polynomials)]
    return call.ring.base_ring(), list(call.ring.gens()), list(map(term_dictionary, polynomials))


def _exact_equations(
    base: Ring, equations: Sequence[Form], n: int
) -> tuple[list[Element], fields.Embedding | None]:
    field, scalars, embedding = fields.exact_scalars(base, [c for f in equations for c in f.values()])
    ring, supply = ring_of_unknowns(field, n), iter(scalars)
    return [ring({monomial: next(supply) for monomial in f}) for f in equations], embedding


def _modulo_composite(base: Ring, terms: Sequence[Form], n: int, options: Options) -> list[tuple[Point, int]]:
    def in_field(equations: list[Element]) -> list[Point]:
        return [point for point, _ in points_in(equations, None, equations[0].base_ring(), False, options)]

    ring = PolynomialRing(ZZ, n, "x")
    equations = [ring({monomial: c.lift() for monomial, c in f.items()}) for f in terms]
    options.job.claim(identity.of_polynomials, ring, [*equations, ring(base.order())])
    points = ResidueSolver(equations, in_field).solutions(base.order())
    return sorted((tuple(map(base, point)), 1) for point in points)


def require_enough(equations: int, unknowns: int) -> None:
    if equations < unknowns or not unknowns:
        entries = "1 entry" if equations == 1 else f"{equations} entries"
        wanted = "1 unknown" if unknowns == 1 else f"{unknowns} unknowns"
        raise ValueError(
            f"polynomials has {entries} for {wanted}, so there are no solutions or infinitely many; "
            "pass at least as many equations as unknowns"
        )


def require_all_unknown(ring: Ring, variables: Any) -> None:
    if len(positions_of(ring, variables)) < ring.ngens():
        raise TypeError(
            "all generators are solved for; put parameters in the base field of the ring, "
            "pass symbolic equations, or use univariate_representation"
        )


def _points_in_domain(
    base: Ring, terms: Sequence[Form], n: int, target: Ring, needs_multiplicities: bool, options: Options
) -> list[tuple[Point, int]]:
    equations, embedding = _exact_equations(base, terms, n)
    options.job.claim(identity.of_polynomials, equations[0].parent(), equations)
    with naming_the_limit(equations[0].base_ring()):
        return points_in(equations, embedding, target, needs_multiplicities, options)


def _in_order(points: list[tuple[Point, int]]) -> list[tuple[Point, int]]:
    """Sort numbers by their real and imaginary parts, and other elements by their own order, if any."""
    with suppress(TypeError, ValueError):
        return sorted(points, key=lambda pair: [(z.real, z.imag) for z in map(complex, pair[0])])
    with suppress(TypeError):
        return sorted(points)
    return points


def points_of(
    base: Ring,
    terms: Sequence[Form],
    denominators: int,
    n: int,
    target: Ring,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    """Return the solutions in the target. The last of the polynomials are denominators."""
    equations, poles = terms[: len(terms) - denominators], terms[len(terms) - denominators :]
    if isinstance(base, abc.IntegerModRing) and base.order() > 1 and not is_domain(base):
        if target is not base or needs_multiplicities:
            raise ValueError(
                f"over {base}, which is no integral domain, pass neither ring nor multiplicities"
            )
        points = _modulo_composite(base, equations, n, options)
        return [(point, m) for point, m in points if all(evaluate(h, point).is_unit() for h in poles)]
    if not poles:
        return _points_in_domain(base, terms, n, target, needs_multiplicities, options)
    is_exact = base.is_exact() and target.is_exact() and is_domain(target)
    field = target.fraction_field() if is_exact else target  # the inverses need not lie in a ring such as ZZ

    def solve(has_inverses: bool) -> list[tuple[Point, int]]:
        if has_inverses:
            longer = with_inverses(equations, poles, n)
            points = _points_in_domain(base, longer, len(poles) + n, field, needs_multiplicities, options)
            return _in_order([(point[len(poles) :], m) for point, m in points])
        points = _points_in_domain(base, equations, n, field, needs_multiplicities, options)
        return [(point, m) for point, m in points if all(evaluate(h, point) for h in poles)]

    degrees = [max(map(sum, f), default=0) for f in equations]
    points = off_the_poles(degrees, solve) if is_exact and field.has_coerce_map_from(base) else solve(True)
    if field is target:
        return points
    return [(tuple(map(target, point)), m) for point, m in points if all(c in target for c in point)]


def solutions_of(
    call: Call, denominators: int, ring: Ring | None, needs_multiplicities: bool, options: Options
) -> list[Any]:
    if call.symbolic is None:
        require_all_unknown(call.ring, call.variables)
    base, unknowns, terms = read_equations(call)
    require_enough(len(terms) - denominators, len(unknowns))
    target = base if ring is None else ring
    points = points_of(base, terms, denominators, len(unknowns), target, needs_multiplicities, options)
    if call.symbolic is None:
        return [(Solution(call.ring, zip(unknowns, point)), m) for point, m in points]
    symbolic_ring = call.symbolic.symbolic_ring
    return [
        ({x: fields.as_expression(c, symbolic_ring) for x, c in zip(unknowns, point)}, m)
        for point, m in points
    ]
