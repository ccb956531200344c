"""The tangent spaces of a component, as the projection of their pairs with the points of contact."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ...host.log import logger
from ...model import Element, Options, term_dictionary
from ..chow.pluecker import Terms
from ..common import groebner
from ..common.equations import Equations
from ..common.probe import Probe
from ..elimination.eliminants import notify_of_proof
from ..interpolation.search import Found, interpolated_eliminant
from .components import Component
from .discriminants import suits_discriminant
from .forks import first_of
from .proofs import vanishes_on_tangent_spaces

_NOTICE_SECONDS = 3.0


def prepare(component: Component, rows: int, options: Options) -> None:
    """Fill the caches that the way to the tangent spaces of so many linear forms will read."""
    if suits_discriminant(component, rows, options):
        return
    if component.fields is None:
        _ = component.smooth_part
    elif not component.is_clearly_curved(rows):
        return
    if options.needs_proof():
        _ = component.independent_forms, component.affine_basis


def _is_least(found: Found, equations: Equations, component: Component) -> bool:
    """Return whether it has no factor beside the true equation, if that divides it."""
    if component.fields is None:  # isolated solutions of n + 1 equations persist, whatever the prime
        return found.has_isolated_roots and len(equations.polynomials) == len(equations.variables) + 1
    return bool(equations.ring.characteristic()) or Probe(equations).proves_irreducible(found.polynomial)


def interpolated_equation(
    equations: Equations,
    component: Component,
    rows: int,
    in_brackets: Callable[[Element], Terms],
    options: Options,
) -> Element | None:
    """Return that of the tangent spaces of so many linear forms, if it is found, and they have one."""
    may_interpolate = not options.algorithm and (
        component.fields is None or component.is_clearly_curved(rows)
    )
    found = interpolated_eliminant(equations, options) if may_interpolate else None
    if found is not None and not found.polynomial.is_constant():  # that hypersurface is the whole image
        if not options.needs_proof():
            return found.polynomial
        options.job.step("proof")
        reminder = _NOTICE_SECONDS, partial(notify_of_proof, "equation", found.polynomial)
        if _is_least(found, equations, component) and vanishes_on_tangent_spaces(
            in_brackets(found.polynomial), component, rows, reminder
        ):
            return found.polynomial
    return None


def image_ideal(ways: Sequence[Callable[[], list[Terms]]], options: Options) -> list[Terms]:
    """Nothing foretells which of these eliminations is the quickest."""
    logger.info("using a Groebner basis")
    options.job.step("Groebner basis")
    return first_of(ways)


def projected(equations: Equations) -> list[Terms]:
    """Return generators in the parameters."""
    return list(map(term_dictionary, groebner.elimination_ideal(equations)))
