"""Polynomials on the conic c^2 - sign s^2 = 1 of an angle: multiple angles, and half angles.

The half angle's tangent u makes the conic a line, on which factors are unique. It takes the place of the
sine among the generators, and misses one point, c = -1.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

from ...model import Element, Exponents, Ring, own_terms
from .angles import Angle


def conic(angle: Angle, ring: Ring) -> Element:
    c, s = map(ring.gen, angle.places)
    return c**2 - angle.sign * s**2 - 1


def multiple_angle(angle: Angle, multiple: int, ring: Ring) -> tuple[Element, Element]:
    """Return the cosine and the sine, by de Moivre's formula."""
    (c, s), n = map(ring.gen, angle.places), abs(multiple)
    terms = [comb(n, k) * angle.sign ** (k // 2) * c ** (n - k) * s**k for k in range(n + 1)]
    return sum(terms[::2]), sum(terms[1::2]) * (multiple // n)


def coefficients_in(polynomial: Element, places: Sequence[int]) -> dict[Exponents, Element]:
    """Return for each monomial in these generators its coefficient, a polynomial in the others."""
    grouped: dict[Exponents, dict[Exponents, Element]] = {}
    for monomial, scalar in zip(*own_terms(polynomial)):
        rest = tuple(0 if k in places else power for k, power in enumerate(monomial))
        grouped.setdefault(tuple(monomial[k] for k in places), {})[rest] = scalar
    return {monomial: polynomial.parent()(terms) for monomial, terms in grouped.items()}


def half_angle_denominator(angle: Angle, ring: Ring) -> Element:
    return 1 - angle.sign * ring.gen(angle.places[1]) ** 2


def to_half_angles(polynomials: Sequence[Element], angles: Sequence[Angle]) -> list[Element]:
    """Return them in the half angles' tangents, all times one common denominator."""
    ring = polynomials[0].parent()
    for angle in angles:
        u, denominator = ring.gen(angle.places[1]), half_angle_denominator(angle, ring)
        c, s = 2 - denominator, 2 * u
        parts = [coefficients_in(f, angle.places) for f in polynomials]
        degree = max((sum(monomial) for own in parts for monomial in own), default=0)
        polynomials = [
            ring.sum(rest * c**i * s**j * denominator ** (degree - i - j) for (i, j), rest in own.items())
            for own in parts
        ]
    return list(polynomials)


def half_angle_form(polynomial: Element, angle: Angle, degree: int) -> Element:
    """Homogenise it to a form in the half angle's cosine and sine."""
    ring = polynomial.parent()
    c, s = map(ring.gen, angle.places)
    parts = coefficients_in(polynomial, angle.places[1:])
    return ring.sum(rest * c ** (degree - k) * s**k for (k,), rest in parts.items())


def from_half_angle(polynomial: Element, angle: Angle, degree: int) -> Element:
    """Return its form of an even degree, as a polynomial in the whole angle that is linear in the sine."""
    ring = polynomial.parent()
    c, s = map(ring.gen, angle.places)
    half = ring.base_ring()(2) ** -1
    cosine_square, sine_square = half * (c + 1), half * angle.sign * (c - 1)
    return ring.sum(
        rest * cosine_square ** ((degree - k) // 2) * sine_square ** (k // 2) * (half * s) ** (k % 2)
        for (k,), rest in coefficients_in(polynomial, angle.places[1:]).items()
    )


def linear_in(polynomial: Element, angle: Angle, which: int) -> Element:
    """Return the polynomial with the same values that is linear in the cosine (0) or in the sine (1)."""
    ring = polynomial.parent()
    c, s = map(ring.gen, angle.places)
    generator, square = (s, angle.sign * (c**2 - 1)) if which else (c, 1 + angle.sign * s**2)
    parts = coefficients_in(polynomial, [angle.places[which]])
    return ring.sum(rest * square ** (k // 2) * generator ** (k % 2) for (k,), rest in parts.items())
