"""Rings that the kernel computes in: Z or Z/N, perhaps with the root of a monic polynomial adjoined."""

from __future__ import annotations

from itertools import compress, count
from typing import Any, Callable, NamedTuple

from sage.arith.functions import LCM_list
from sage.rings.finite_rings.element_pari_ffelt import FiniteFieldElement_pari_ffelt
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from ...host.basics import QQ, ZZ, FiniteField, Integer, abc
from ...host.versions import integer_codes
from ...model import Element, Ring


class Presentation(NamedTuple):
    """A ring as (Z / modulus)[a] / (a^k + polynomial(a)), or as that over Q."""

    modulus: int
    polynomial: tuple[int, ...]  # empty if nothing is adjoined
    has_denominators: bool
    coordinates: Callable[[Element], list[Any]]  # in 1, a, a^2, ...
    element: Callable[[list[Any]], Element]
    integer: Callable[[int], Element]  # quicker than ``element`` where nothing is adjoined

    def nonzero_elements(self, values: list[int]) -> tuple[list[int], list[Element]]:
        """Return the places and the values of the elements other than zero in a list of coordinates."""
        k = len(self.polynomial)
        if not k:
            return list(compress(count(), values)), list(map(self.integer, filter(None, values)))
        places = [i for i in range(len(values) // k) if any(values[i * k : i * k + k])]
        return places, [self.element(values[i * k : i * k + k]) for i in places]


def _extension(
    ring: Ring,
    minimal: Element,
    listed: Callable[[Element], list[Any]],
    build: Callable[[list[Any]], Element],
) -> Presentation | None:
    base, degree = minimal.base_ring(), minimal.degree()
    is_modular = isinstance(base, abc.IntegerModRing)
    if (
        not (is_modular or base is ZZ or base is QQ)
        or degree < 1
        or not minimal.leading_coefficient().is_unit()
    ):
        return None
    monic = [base(c * ~minimal.leading_coefficient()) for c in minimal.list()[:-1]]
    # Over Q, the kernel's a is the multiple of the generator that is an algebraic integer.
    scale = LCM_list([c.denominator() for c in monic]) if base is QQ else 1
    powers = [scale**e for e in range(degree + 1)]

    def coordinates(value: Element) -> list[Any]:
        values = listed(value)
        values += [base.zero()] * (degree - len(values))
        return values if scale == 1 else [c / power for c, power in zip(values, powers)]

    def element(values: list[Any]) -> Element:
        return ring(build([c * power for c, power in zip(values, powers)] + [0] * (degree - len(values))))

    polynomial = tuple(int(c * powers[degree - e]) for e, c in enumerate(monic))
    return Presentation(int(base.characteristic()), polynomial, base is QQ, coordinates, element, ring)


def _finite_field(field: Ring) -> Presentation | None:
    p, minimal = int(field.characteristic()), field.polynomial()
    if isinstance(field.one(), FiniteFieldElement_pari_ffelt):
        return _extension(
            field,
            minimal,
            lambda value: value.polynomial().list(),
            lambda values: field(minimal.parent()(values)),
        )

    to_integer, from_integer = integer_codes(field)  # many times faster than by polynomials

    def build(values: list[Any]) -> Element:
        return from_integer(int(Integer([int(c) % p for c in values], p)))

    return _extension(field, minimal, lambda value: Integer(to_integer(value)).digits(p), build)


def presentation_of(ring: Ring) -> Presentation | None:
    if ring is ZZ:
        return Presentation(0, (), False, lambda value: [value], lambda values: Integer(values[0]), Integer)
    if isinstance(ring, abc.IntegerModRing):
        return Presentation(
            int(ring.order()), (), False, lambda value: [value], lambda values: ring(values[0]), ring
        )
    if isinstance(ring, PolynomialQuotientRing_generic):
        return _extension(ring, ring.modulus(), lambda value: value.lift().list(), ring)
    if isinstance(ring, FiniteField):
        return _finite_field(ring)
    if isinstance(ring, NumberField) and ring is not QQ and ring.is_absolute():
        return _extension(ring, ring.polynomial(), lambda value: value.list(), ring)
    return None
