"""The matrices of multiplication by the variables, from a Groebner basis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from operator import add, sub

from ...formulas.monomials import divides, times_variable
from ...host.basics import TermOrder, matrix
from ...host.resources import require_memory
from ...host.singular import ring_for_bases
from ...model import Element, Exponents, Matrix, own_terms, term_dictionary
from ..common.coefficients import Form, flattened, fraction_ring
from ..common.groebner_bases import groebner_basis, remainder
from .algebras import infinitely_many

_BYTES_PER_ENTRY = 40

# The leading monomials of a basis, and the function from a monomial to its normal form.
_Quotient = tuple[list[Exponents], Callable[[Exponents], Form]]


def standard_monomials(leading: Sequence[Exponents], n: int) -> list[Exponents]:
    if not all(any(sum(a) == a[j] for a in leading) for j in range(n)):
        raise infinitely_many()
    found: list[Exponents] = []
    level = {(0,) * n}
    while level:
        kept = sorted(b for b in level if not any(divides(a, b) for a in leading))
        found += kept
        require_memory(
            _BYTES_PER_ENTRY * n * len(found) ** 2, f"the matrices for over {len(found)} solutions"
        )
        level = {times_variable(b, j) for b, j in product(kept, range(n))}
    return found


def _degrevlex(monomial: Exponents) -> tuple[int, ...]:
    return (sum(monomial), *(-power for power in reversed(monomial)))


def _over_rational_functions(equations: Sequence[Element], n: int) -> _Quotient:
    """Sage's own bases and remainders can lose denominators. A basis for the block order is one too."""
    field = equations[0].base_ring()
    flat_field, forms, restore = flattened(field, list(map(term_dictionary, equations)), n)
    width = max((len(m) for form in forms for m in form), default=n + 1)
    ring = ring_for_bases(flat_field, width, TermOrder("degrevlex", n) + TermOrder("degrevlex", width - n))
    tails: dict[Exponents, Form] = {}
    for g in groebner_basis(ring, list(map(ring, forms))):
        form = restore({m: flat_field(c) for m, c in term_dictionary(g).items()})
        leading = max(form, key=_degrevlex)
        tails[leading] = {m: -field(c / form[leading]) for m, c in form.items() if m != leading}

    def normal_form(monomial: Exponents) -> Form:
        form = {monomial: field.one()}
        while pairs := [(m, leading) for m in form for leading in tails if divides(leading, m)]:
            top, leading = max(pairs, key=lambda pair: _degrevlex(pair[0]))
            factor, shift = form.pop(top), tuple(map(sub, top, leading))
            for m, c in tails[leading].items():
                key = tuple(map(add, m, shift))
                form[key] = form.get(key, 0) + factor * c
        return form

    return list(tails), normal_form


def _over_numbers(equations: Sequence[Element], n: int) -> _Quotient:
    ring = ring_for_bases(equations[0].base_ring(), n)
    scalars = ring.base_ring()
    polynomials = [ring({a: scalars(c) for a, c in term_dictionary(f).items()}) for f in equations]
    basis = [g * ~g.lc() for g in groebner_basis(ring, polynomials)]
    return [own_terms(g.lm())[0][0] for g in basis], lambda m: term_dictionary(remainder(ring({m: 1}), basis))


def by_groebner_basis(equations: Sequence[Element], n: int) -> list[Matrix]:
    field = equations[0].base_ring()
    leading, normal_form = (_over_numbers if fraction_ring(field) is None else _over_rational_functions)(
        equations, n
    )
    places = {b: k for k, b in enumerate(standard_monomials(leading, n))}
    matrices = [matrix(field, len(places), len(places)) for _ in range(n)]
    for j, (b, k) in product(range(n), places.items()):
        for monomial, c in normal_form(times_variable(b, j)).items():
            matrices[j][k, places[monomial]] = c
    return matrices
