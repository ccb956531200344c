"""Equations over an exact field, with the variables to eliminate."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from math import comb

from ...host.exponents import composed
from ...host.singular import ring_over
from ...model import Element, Exponents, Ring, own_terms

_DENSE_SHARE = 0.75


def rearranged(monomials: Collection[Exponents], places: Sequence[int | None]) -> Iterable[Exponents]:
    """Return the monomials whose exponent k is their exponent ``places[k]``, or 0."""
    columns, zeros = list(zip(*monomials)), (0,) * len(monomials)
    return (
        zip(*(zeros if k is None else columns[k] for k in places))
        if columns and places
        else [()] * len(zeros)
    )


def moved(polynomial: Element, ring: Ring, places: Sequence[int | None]) -> Element:
    """Return the polynomial in a ring whose generator k stands for its generator ``places[k]``, if any."""
    monomials, scalars = own_terms(polynomial)
    return ring(dict(zip(rearranged(monomials, places), scalars)))


class Equations:
    """Any number of affine equations, none of them zero, in one flat ring over an exact field.

    The solutions are the common zeros of ``polynomials`` at which none of ``nonzero`` vanishes.
    The variables are given by their places in the ring. The other generators, at least one, are the
    parameters, and ``target`` is the ring of these alone.
    """

    def __init__(
        self,
        ring: Ring,
        variables: Sequence[int],
        polynomials: Sequence[Element],
        nonzero: Sequence[Element] = (),
    ) -> None:
        self.ring, self.variables, self.nonzero = ring, list(variables), list(nonzero)
        self.polynomials = [f for f in polynomials if f]
        self.parameters = [k for k in range(ring.ngens()) if k not in self.variables]

    @cached_property
    def target(self) -> Ring:
        return ring_over(self.ring.base_ring(), len(self.parameters))

    def with_polynomials(self, polynomials: Sequence[Element]) -> Equations:
        return Equations(self.ring, self.variables, polynomials, self.nonzero)

    def from_target(self, polynomial: Element) -> Element:
        places = {k: i for i, k in enumerate(self.parameters)}
        return moved(polynomial, self.ring, [places.get(k) for k in range(self.ring.ngens())])

    def monomials(self, polynomial: Element) -> set[Exponents]:
        """Return its exponents in the variables."""
        return set(rearranged(own_terms(polynomial)[0], self.variables))

    def degree(self, polynomial: Element) -> int:
        return max(map(sum, self.monomials(polynomial)), default=0)

    def leading_form(self, polynomial: Element) -> Element:
        degree, terms = self.degree(polynomial), zip(*own_terms(polynomial))
        return self.ring({m: c for m, c in terms if sum(m[k] for k in self.variables) == degree})

    @cached_property
    def degrees(self) -> list[int]:
        return list(map(self.degree, self.polynomials))

    @cached_property
    def is_dense(self) -> bool:
        n = len(self.variables)
        return all(
            len(self.monomials(f)) > _DENSE_SHARE * comb(n + d, n)
            for f, d in zip(self.polynomials, self.degrees)
        )

    def without_unused_variables(self) -> Equations:
        degrees = [f.degrees() for f in (*self.polynomials, *self.nonzero)]
        unused = [k for k in self.variables if not any(own[k] for own in degrees)]
        if not unused:
            return self
        kept = [k for k in range(self.ring.ngens()) if k not in unused]
        ring = ring_over(self.ring.base_ring(), len(kept))
        return Equations(
            ring,
            [kept.index(k) for k in self.variables if k in kept],
            [moved(f, ring, kept) for f in self.polynomials],
            [moved(h, ring, kept) for h in self.nonzero],
        )

    def substituted(self, variable: Element, value: Element) -> Equations:
        values = [value if x == variable else x for x in self.ring.gens()]
        polynomials = [composed(f, values) for f in self.polynomials]
        nonzero = [composed(h, values) for h in self.nonzero]
        return Equations(self.ring, self.variables, polynomials, nonzero).without_unused_variables()

    def simplified(self) -> Equations:
        """Solve linear equations for variables with constant coefficients. The elimination ideal stays."""
        for f in (f for f, degree in zip(self.polynomials, self.degrees) if degree == 1):
            for x in map(self.ring.gen, self.variables):
                slope = f.derivative(x)
                if slope and slope.is_constant():
                    with suppress(OverflowError):  # the other equations may keep the exponents low
                        return self.substituted(x, x - f * ~slope.constant_coefficient()).simplified()
        return self.without_unused_variables()
