"""From a call to equations over an exact field, and from their points to the list that users get."""

from __future__ import annotations

from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.qqbar import QQbar

from ...calls import identity
from ...calls.call import Call
from ...calls.conversion import converted
from ...formulas.determinants import is_domain
from ...host.basics import ZZ, PolynomialRing, abc
from ...host.singular import ring_of_unknowns
from ...model import Element, Exponents, Options, Ring, term_dictionary, tower_of
from ..common import fields
from .eigenvalues import Point
from .residue_rings import ResidueSolver
from .roots import naming_the_limit
from .targets import points_in


class _Solution(KeyConvertingDict):  # type: ignore[misc]
    def __reduce__(self) -> tuple[Any, ...]:
        """Sage's own pickle of this class does not open, and @parallel needs one."""
        return KeyConvertingDict, (self.key_conversion_function, list(self.items()))


def read_equations(call: Call) -> tuple[Ring, list[Element], list[dict[Exponents, Element]]]:
    """Return the base ring, the unknowns, and the terms of the equations."""
    if call.symbolic is not None:
        symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
        return QQbar, symbols, [term_dictionary(f.change_ring(QQbar)) for f in polynomials]
    polynomials = [converted(tower_of(call.ring), f, i) for i, f in enumerate(call.polynomials)]
    return call.ring.base_ring(), list(call.ring.gens()), list(map(term_dictionary, polynomials))


def _exact_equations(
    base: Ring, equations: list[dict[Exponents, Element]], n: int
) -> tuple[list[Element], fields.Embedding | None]:
    field, scalars, embedding = fields.exact_scalars(base, [c for f in equations for c in f.values()])
    ring, supply = ring_of_unknowns(field, n), iter(scalars)
    return [ring({monomial: next(supply) for monomial in f}) for f in equations], embedding


def _modulo_composite(
    base: Ring, terms: list[dict[Exponents, Element]], n: int, options: Options
) -> list[tuple[Point, int]]:
    def in_field(equations: list[Element]) -> list[Point]:
        return [point for point, _ in points_in(equations, None, equations[0].base_ring(), False, options)]

    ring = PolynomialRing(ZZ, n, "x")
    equations = [ring({monomial: c.lift() for monomial, c in f.items()}) for f in terms]
    options.job.claim(identity.of_polynomials, ring, [*equations, ring(base.order())])
    points = ResidueSolver(equations, in_field).solutions(base.order())
    return sorted((tuple(map(base, point)), 1) for point in points)


def require_enough(equations: int, unknowns: int) -> None:
    if equations < unknowns or not unknowns:
        raise ValueError(
            f"polynomials has {equations} entries for {unknowns} unknowns, so there are no solutions "
            "or infinitely many; pass at least as many equations as unknowns"
        )


def solutions_of(call: Call, ring: Ring | None, needs_multiplicities: bool, options: Options) -> list[Any]:
    base, unknowns, terms = read_equations(call)
    require_enough(len(terms), len(unknowns))
    target = base if ring is None else ring
    if isinstance(base, abc.IntegerModRing) and base.order() > 1 and not is_domain(base):
        if target is not base or needs_multiplicities:
            raise ValueError(
                f"over {base}, which is no integral domain, pass neither ring nor multiplicities"
            )
        points = _modulo_composite(base, terms, len(unknowns), options)
    else:
        equations, embedding = _exact_equations(base, terms, len(unknowns))
        options.job.claim(identity.of_polynomials, equations[0].parent(), equations)
        with naming_the_limit(equations[0].base_ring()):
            points = points_in(equations, embedding, target, needs_multiplicities, options)
    if call.symbolic is None:
        return [(_Solution(call.ring, zip(unknowns, point)), m) for point, m in points]
    symbolic_ring = call.symbolic.symbolic_ring
    return [
        ({x: fields.as_expression(c, symbolic_ring) for x, c in zip(unknowns, point)}, m)
        for point, m in points
    ]
