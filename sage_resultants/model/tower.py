"""Towers of polynomial rings, seen as one list of generators over a ring of scalars."""

from __future__ import annotations

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..host.building import from_sparse_terms, multivariate_from, takes_sparse_terms, univariate_from
from ..host.versions import is_polynomial_ring
from .streams import PackedTerms
from .types import Element, Exponents, Ring, Terms

_CACHED_TOWERS = 64


def own_terms(polynomial: Element) -> tuple[list[Exponents], list[Element]]:
    ring = polynomial.parent()
    if isinstance(ring, MPolynomialRing_libsingular):
        return polynomial.exponents(False), polynomial.coefficients()
    if isinstance(ring, MPolynomialRing_base):
        terms = polynomial.dict()
        return list(map(tuple, terms)), list(terms.values())
    if ring.is_sparse() or ring.base_ring().is_exact():
        terms = polynomial.dict()
        return [(int(power),) for power in terms], list(terms.values())
    # dict() would leave out a coefficient such as O(5^3), which limits the result's precision.
    coefficients = polynomial.list()
    return [(power,) for power in range(len(coefficients))], coefficients


def term_dictionary(polynomial: Element) -> dict[Exponents, Element]:
    return dict(zip(*own_terms(polynomial)))


class Tower:
    """A ring with its polynomial levels peeled off. The generators of the top level come first."""

    __slots__ = ("base", "count", "is_singular", "names", "ring", "scalars")

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.base: Tower | None = tower_of(ring.base_ring()) if is_polynomial_ring(ring) else None
        self.scalars: Ring = self.base.scalars if self.base else ring
        self.names: tuple[str, ...] = ring.variable_names() + self.base.names if self.base else ()
        self.count = len(self.names)
        self.is_singular = isinstance(ring, MPolynomialRing_libsingular)

    def terms(self, element: Element) -> tuple[list[Exponents], list[Element]]:
        """Return the exponents of all generators, and the scalars that go with them."""
        if self.is_singular:
            return element.exponents(as_ETuples=False), element.coefficients()
        if self.base is None:
            return [()], [element]
        own = own_terms(element)
        if self.base.base is None:
            return own
        exponents, scalars = [], []
        for monomial, coefficient in zip(*own):
            lower, values = self.base.terms(coefficient)
            exponents += [monomial + rest for rest in lower]
            scalars += values
        return exponents, scalars

    def element(self, terms: Terms) -> Element:
        """Return the element with these terms."""
        if self.base is None:
            return terms[()] if terms else self.ring.zero()
        if self.is_singular:
            if isinstance(terms, PackedTerms) and takes_sparse_terms(self.ring):
                return from_sparse_terms(self.ring, terms.sparse_pieces(self.scalars))
            return multivariate_from(self.ring, terms)
        if self.base.base is not None:
            own = self.count - self.base.count
            grouped: dict[Exponents, dict[Exponents, Element]] = {}
            for monomial, scalar in terms.items():
                grouped.setdefault(monomial[:own], {})[monomial[own:]] = scalar
            terms = {monomial: self.base.element(lower) for monomial, lower in grouped.items()}
        if isinstance(self.ring, MPolynomialRing_base):
            return self.ring(terms if isinstance(terms, dict) else dict(terms.items()))
        return univariate_from(self.ring, {power: coefficient for (power,), coefficient in terms.items()})


# By identity: hashing a ring takes longer than the rest of the look-up, and equal rings can print
# differently. A tower holds its ring, so the identity is not reused.
_towers: dict[int, Tower] = {}


def tower_of(ring: Ring) -> Tower:
    tower = _towers.get(id(ring))
    if tower is None:
        if len(_towers) >= _CACHED_TOWERS:
            _towers.clear()
        tower = _towers[id(ring)] = Tower(ring)
    return tower
