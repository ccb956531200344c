"""The largest components of a scheme. The product of their Chow forms can be far shorter than its chart."""

from __future__ import annotations

from typing import NamedTuple

from ...host.singular import suits_singular
from ...model import Element
from .scheme import Scheme

_LONG_MINORS = 3  # on the chart, a bracket is a determinant of at least this size


class Cycle(NamedTuple):
    parts: list[tuple[list[Element], int]]  # the generators of each prime, with its multiplicity


def has_long_brackets(dimension: int, codimension: int) -> bool:
    return min(dimension + 1, codimension) >= _LONG_MINORS


def cycle_of(scheme: Scheme) -> Cycle | None:
    """Return it where that pays, if the scheme is clearly no variety. Its ideal has no linear form.

    The ideal of a variety then has no monomial, and its degree exceeds its codimension.
    """
    equations, ring = scheme.equations, scheme.equations.ring
    splits = scheme.degree <= scheme.codimension or any(g.number_of_terms() == 1 for g in scheme.basis)
    pays = has_long_brackets(scheme.dimension, scheme.codimension)
    if not (splits and pays and suits_singular(ring)) or scheme.has_parameters:
        return None

    def degree(generators: list[Element]) -> int:
        part = Scheme(equations.with_polynomials(generators))
        return part.degree if part.dimension == scheme.dimension else 0

    ideal, parts = ring.ideal(scheme.generators), []
    for prime in ideal.minimal_associated_primes():
        if own := degree(list(prime.gens())):
            rest = degree(list(ideal.saturation(prime)[0].gens()))
            parts.append((list(prime.gens()), (scheme.degree - rest) // own))
    return Cycle(parts) if sum(multiplicity for _, multiplicity in parts) > 1 else None
