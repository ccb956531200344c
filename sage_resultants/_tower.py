"""Towers of polynomial rings, seen as one list of generators over a ring of scalars."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator
from functools import cached_property
from itertools import islice

from sage.misc.misc_c import balanced_sum
from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ._types import Element, Exponents, Ring, Terms

# Sage 10.6 renamed the class.
_UnivariateRing = getattr(polynomial_ring, "PolynomialRing_generic", None) or (
    polynomial_ring.PolynomialRing_general
)
_CACHED_TOWERS = 64
_CHUNK_TERMS = 100_000  # Ctrl-C waits while Singular builds or adds one


def is_polynomial_ring(ring: Ring) -> bool:
    if isinstance(ring, MPolynomialRing_base):
        return not hasattr(ring, "defining_ideal")  # Boolean polynomial rings are quotients
    return isinstance(ring, _UnivariateRing)


def _own_terms(polynomial: Element) -> tuple[list[Exponents], list[Element]]:
    ring = polynomial.parent()
    if isinstance(ring, MPolynomialRing_libsingular):
        return polynomial.exponents(as_ETuples=False), polynomial.coefficients()
    if isinstance(ring, MPolynomialRing_base):
        terms = polynomial.dict()
        return list(map(tuple, terms)), list(terms.values())
    if ring.is_sparse() or ring.base_ring().is_exact():
        terms = polynomial.dict()
        return [(int(power),) for power in terms], list(terms.values())
    # dict() would leave out a coefficient such as O(5^3), which limits the result's precision.
    coefficients = polynomial.list()
    return [(power,) for power in range(len(coefficients))], coefficients


class PolynomialTerms(Terms):
    """The terms of one of Singular's polynomials, read out and converted to ``scalars`` only if need be."""

    def __init__(self, polynomial: Element, scalars: Ring) -> None:
        self.polynomial, self.scalars = polynomial, scalars

    @cached_property
    def _terms(self) -> dict[Exponents, Element]:
        monomials, coefficients = _own_terms(self.polynomial)
        return dict(zip(monomials, map(self.scalars, coefficients)))

    def __getitem__(self, monomial: Exponents) -> Element:
        return self._terms[monomial]

    def __iter__(self) -> Iterator[Exponents]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def items(self) -> ItemsView[Exponents, Element]:
        return self._terms.items()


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
        own = _own_terms(element)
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
        if isinstance(terms, PolynomialTerms) and terms.polynomial.parent() is self.ring:
            return terms.polynomial
        if self.base.base is not None:
            own = self.count - self.base.count
            grouped: dict[Exponents, dict[Exponents, Element]] = {}
            for monomial, scalar in terms.items():
                grouped.setdefault(monomial[:own], {})[monomial[own:]] = scalar
            terms = {monomial: self.base.element(lower) for monomial, lower in grouped.items()}
        if self.is_singular and len(terms) > _CHUNK_TERMS:
            pairs = iter(terms.items())
            return balanced_sum(
                [self.ring(dict(islice(pairs, _CHUNK_TERMS))) for _ in range(0, len(terms), _CHUNK_TERMS)]
            )
        if isinstance(self.ring, MPolynomialRing_base):
            return self.ring(terms if isinstance(terms, dict) else dict(terms.items()))
        return self.ring({power: coefficient for (power,), coefficient in terms.items()})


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
