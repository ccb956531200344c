"""What Sage's Groebner bases decide."""

from __future__ import annotations

from math import prod

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.term_order import TermOrder

from ..._tower import own_terms, tower_of
from ..._types import Element, Ring
from .equations import Equations, moved, ring_over
from .groebner_bases import groebner_basis, ring_for_bases


def _generators(equations: Equations) -> tuple[Ring, list[Element]]:
    """Return the ideal, with the inverse of the nonzero polynomials as a last generator if there are any."""
    count = equations.ring.ngens()
    places: list[int | None] = [*range(count), *[None] * bool(equations.nonzero)]
    ring = ring_for_bases(equations.ring.base_ring(), len(places))
    if ring is equations.ring:
        return ring, equations.polynomials
    polynomials = [moved(f, ring, places) for f in equations.polynomials]
    if equations.nonzero:
        polynomials.append(ring.gen(count) * prod(moved(h, ring, places) for h in equations.nonzero) - 1)
    return ring, polynomials


def elimination_ideal(equations: Equations) -> list[Element]:
    """Return its generators other than zero, in the ring of the parameters."""
    ring, polynomials = _generators(equations)
    gone, kept = [k for k in range(ring.ngens()) if k not in equations.parameters], equations.parameters
    if gone and polynomials and tower_of(ring).is_singular:
        polynomials = ring.ideal(polynomials).elimination_ideal([ring.gen(k) for k in gone]).gens()
    elif gone and polynomials:
        order = TermOrder("degrevlex", len(gone)) + TermOrder("degrevlex", len(kept))
        blocks = ring_for_bases(ring.base_ring(), ring.ngens(), order)
        basis = groebner_basis(blocks, [moved(f, blocks, gone + kept) for f in polynomials])
        polynomials = [g for g in basis if not any(g.degrees()[: len(gone)])]
        kept = list(range(len(gone), ring.ngens()))
    return [moved(g, equations.target, kept) for g in polynomials if g]


def dimension(equations: Equations) -> int:
    """Return that of the solutions, in the variables and the parameters together; -1 if there are none."""
    ring, polynomials = _generators(equations)
    basis = groebner_basis(ring, polynomials)
    plain = ring_over(GF(2), ring.ngens())  # Sage finds a dimension over few fields
    return int(plain.ideal([plain({own_terms(g.lm())[0][0]: 1}) for g in basis] or [0]).dimension())


def is_in_ideal(polynomial: Element, equations: Equations) -> bool:
    ring, polynomials = _generators(equations)
    places = [k if k < equations.ring.ngens() else None for k in range(ring.ngens())]
    return not moved(polynomial, ring, places).reduce(groebner_basis(ring, polynomials))
