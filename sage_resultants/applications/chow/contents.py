"""The factors in the parameters alone of polynomials on a chart."""

from collections.abc import Sequence

from ...host.singular import ring_over
from ...model import Element, Exponents, exact_quotient, own_terms
from ..common.equations import moved
from ..common.factoring import common_divisor


def content(polynomials: Sequence[Element], size: int) -> Element:
    """Return the largest common factor that is free of the first ``size`` generators. None may be zero."""
    ring = polynomials[0].parent()
    if any(not any(f.degrees()[size:]) for f in polynomials):
        return ring.one()
    grouped: dict[tuple[int, Exponents], dict[Exponents, Element]] = {}
    for i, f in enumerate(polynomials):
        for monomial, c in zip(*own_terms(f)):
            grouped.setdefault((i, monomial[:size]), {})[monomial[size:]] = c
    inner = ring_over(ring.base_ring(), ring.ngens() - size)
    divisor = common_divisor([inner(terms) for terms in grouped.values()])
    return moved(divisor, ring, [*[None] * size, *range(inner.ngens())])


def primitive_part(polynomial: Element, size: int) -> Element:
    return exact_quotient(polynomial, content([polynomial], size))
