"""What Sage's Groebner bases decide."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

from sage.libs.singular.function import singular_function

from ...host.basics import GF, TermOrder
from ...host.children import in_child, polynomials_from_child
from ...host.singular import ring_for_bases, ring_over
from ...model import Element, Exponents, Ring, own_terms, tower_of
from .equations import Equations, moved
from .groebner_bases import groebner_basis, has_low_degrees, remainder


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
    if gone and polynomials and tower_of(ring).is_singular and has_low_degrees(polynomials):
        ideal, variables = ring.ideal(polynomials), [ring.gen(k) for k in gone]
        polynomials = polynomials_from_child(ring, lambda: ideal.elimination_ideal(variables).gens())
    elif gone and polynomials:
        order = TermOrder("degrevlex", len(gone)) + TermOrder("degrevlex", len(kept))
        blocks = ring_for_bases(ring.base_ring(), ring.ngens(), order)
        basis = groebner_basis(blocks, [moved(f, blocks, gone + kept) for f in polynomials])
        polynomials = [g for g in basis if not any(g.degrees()[: len(gone)])]
        kept = list(range(len(gone), ring.ngens()))
    return [moved(g, equations.target, kept) for g in polynomials if g]


def of_monomials(function: str, monomials: Sequence[Exponents], *arguments: Any) -> Any:
    """Apply Singular's function to the ideal of these monomials. Sage has such methods over few fields."""
    plain = ring_over(GF(2), len(monomials[0]))
    ideal = plain.ideal([plain({monomial: 1}) for monomial in monomials])
    return singular_function(function)(ideal, *arguments, attributes={ideal: {"isSB": 1}})


def dimension(equations: Equations) -> int:
    """Return that of the solutions, in the variables and the parameters together; -1 if there are none."""
    ring, polynomials = _generators(equations)

    def compute() -> int:
        leading = [own_terms(g.lm())[0][0] for g in groebner_basis(ring, polynomials)]
        return int(of_monomials("dim", leading) if leading else ring.ngens())

    return in_child(compute)


def is_in_ideal(polynomial: Element, equations: Equations) -> bool:
    ring, polynomials = _generators(equations)
    places = [k if k < equations.ring.ngens() else None for k in range(ring.ngens())]
    return not remainder(moved(polynomial, ring, places), groebner_basis(ring, polynomials))
