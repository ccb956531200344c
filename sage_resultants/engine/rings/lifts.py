"""Lifting scalars towards characteristic 0, for formulas that divide."""

from __future__ import annotations

from math import prod

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...model.options import Options
from ...model.system import System
from ...model.terms import map_terms
from ...model.types import Element, Terms
from ..modular.evaluation import solve_over_integers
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
