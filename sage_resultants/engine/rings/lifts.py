"""Lifting scalars towards characteristic 0, for formulas that divide."""

from __future__ import annotations

from math import prod

from sage.rings.number_field.number_field import NumberField

from ...host.basics import QQ, ZZ, FiniteField, PolynomialRing
from ...host.singular import expansion_scalars
from ...model import Element, Options, System, Terms, map_terms
from . import Solver
from .covers import solve_in_cover
from .presentations import Presentation


def _in_number_field(system: System, presentation: Presentation, options: Options, solve: Solver) -> Terms:
    """Lift a finite field, with its polynomial, which stays irreducible. No degree grows there."""
    field = NumberField(QQ["x"]([*presentation.polynomial, 1]), "generator", check=False)
    lifted = system.mapped(field, lambda c: field([ZZ(x) for x in presentation.coordinates(c)]))
    return map_terms(solve(lifted, options), lambda c: presentation.element([ZZ(x) for x in c.list()]))


def _with_generic_scalars(system: System, options: Options, solve: Solver) -> Terms:
    """Replace each scalar by an indeterminate over Z."""
    scalars = [c for form in system.coefficients for c in form]
    cover = PolynomialRing(ZZ, len(scalars), "scalar")
    supply, ring = iter(cover.gens()), system.scalars
    generic = system.with_coefficients(cover, [[next(supply) for _ in form] for form in system.coefficients])

    def lower(value: Element) -> Element:
        terms = (ring(c) * prod(scalars[j] ** e for j, e in m.sparse_iter()) for m, c in value.dict().items())
        return sum(terms, ring.zero())

    return solve_in_cover(generic, options, solve, cover, cover, lower)


def solve_lifted(system: System, options: Options, solve: Solver, presentation: Presentation | None) -> Terms:
    if presentation is None:
        return _with_generic_scalars(system, options, solve)
    if isinstance(system.scalars, FiniteField) and presentation.polynomial and not system.parameters:
        return _in_number_field(system, presentation, options, solve)
    return solve_over_integers(system, presentation, options, solve)


def solve_over_integers(system: System, presentation: Presentation, options: Options, solve: Solver) -> Terms:
    """Lift the scalars to Z or Q, with the generator of an extension as one more parameter."""
    base = QQ if presentation.has_denominators else ZZ
    if not presentation.polynomial:
        modulus = ZZ(presentation.modulus)
        lifted = system.mapped(ZZ, lambda value: (ZZ(value) + modulus // 2) % modulus - modulus // 2)
        return map_terms(solve(lifted, options), system.scalars)
    if presentation.modulus and expansion_scalars(system.scalars.base_ring()):
        base = system.scalars.base_ring()
    cover = PolynomialRing(base, "generator")
    minimal = cover([*presentation.polynomial, 1])
    return solve_in_cover(
        system,
        options,
        solve,
        cover,
        lift=lambda value: cover([base(x) for x in presentation.coordinates(value)]),
        lower=lambda value: presentation.element((value % minimal).list()),
    )
