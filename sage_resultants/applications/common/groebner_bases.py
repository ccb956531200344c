"""Sage's Groebner bases, also in a characteristic that Singular's fields refuse."""

from collections.abc import Sequence
from itertools import combinations
from math import prod

from sage.libs.singular.function import singular_function
from sage.libs.singular.option import opt_ctx

from ...host.basics import PolynomialRing, TermOrder
from ...host.children import polynomials_from_child
from ...host.exponents import ALWAYS_HELD, largest_exponent, overflow, require_exponent
from ...model import Element, Ring, term_dictionary, tower_of


def has_low_degrees(polynomials: Sequence[Element]) -> bool:
    """Return whether Bezout's bound leaves the bases of these far below Singular's largest exponent."""
    degrees = sorted((int(f.degree()) for f in polynomials), reverse=True)
    count = polynomials[0].parent().ngens()
    return prod(filter(None, degrees[:count])) <= ALWAYS_HELD // 4


def _require_all_pairs_held(basis: Sequence[Element], limit: int) -> None:
    """No term in the reduction of a pair has a higher degree than the lcm of its leading monomials."""
    if 2 * max(g.degree() for g in basis) <= limit:
        return
    leading = [g.lm().degrees() for g in basis]
    for first, second in combinations(leading, 2):
        is_coprime = not any(map(min, first, second))  # Buchberger's criterion skips those
        if not is_coprime and sum(map(max, first, second)) > limit:
            raise overflow("a Groebner basis", limit)


def _graded_basis(ring: Ring, polynomials: Sequence[Element], is_truncated: bool) -> list[Element]:
    """For forms, which may be truncated at the limit, or for an order by the degree."""
    limit = largest_exponent(ring)
    require_exponent(ring, max(f.degree() for f in polynomials), "a Groebner basis")
    try:
        # The ideal's own method would ignore an overflow that Singular reports, and then crash.
        with opt_ctx(red_sb=True, red_tail=True, deg_bound=limit * is_truncated):
            basis = [g for g in singular_function("std")(ring.ideal(polynomials)) if g]
    except RuntimeError as error:
        if "OVERFLOW" in str(error):
            raise overflow("a Groebner basis", limit) from None
        raise
    _require_all_pairs_held(basis, limit)
    return basis


def _checked_basis(ring: Ring, polynomials: Sequence[Element]) -> list[Element]:
    """Under a block order a remainder can grow without bound, unless the polynomials are homogeneous."""
    order = ring.term_order()
    if not order.is_block_order():
        return _graded_basis(ring, polynomials, is_truncated=False)
    first, second = order.blocks()
    blocks = first + TermOrder("degrevlex", len(second) + 1)
    larger = PolynomialRing(ring.base_ring(), ring.ngens() + 1, "v", order=blocks)
    forms = []
    for f in polynomials:
        terms = term_dictionary(f)
        degree = max(map(sum, terms))
        forms.append(larger({(*m, degree - sum(m)): c for m, c in terms.items()}))
    basis = _graded_basis(larger, forms, is_truncated=True)
    return [ring({m[:-1]: c for m, c in term_dictionary(g).items()}) for g in basis]


def groebner_basis(ring: Ring, polynomials: Sequence[Element]) -> list[Element]:
    """Return it without zeros, in a ring from ``ring_for_bases`` over no field of rational functions.

    The order is degrevlex, or two blocks of it.
    """
    polynomials = [f for f in polynomials if f]
    if not polynomials:
        return []
    ideal = ring.ideal(polynomials)
    if not tower_of(ring).is_singular:
        # The ideal's own method would first try Singular's interpreter, and leave it broken.
        from sage.rings.polynomial.toy_buchberger import buchberger_improved

        return [g for g in buchberger_improved(ideal) if g]
    if not has_low_degrees(polynomials):
        return polynomials_from_child(ring, lambda: _checked_basis(ring, polynomials))
    # Sage's default first loads a library into the interpreter.
    return polynomials_from_child(ring, lambda: filter(None, ideal.groebner_basis("libsingular:std")))


def remainder(polynomial: Element, basis: Sequence[Element]) -> Element:
    """For an order by the degree, under which no exponent exceeds the polynomial's degree."""
    require_exponent(polynomial.parent(), polynomial.degree(), "a remainder")
    return polynomial.reduce(basis)
