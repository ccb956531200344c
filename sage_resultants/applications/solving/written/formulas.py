"""The roots of a polynomial in radicals, by the classical formulas.

The coefficients lie in an exact field, so each test for zero is exact. ``write`` makes expressions of them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import comb, gcd

from ....model import Element

Write = Callable[[Element], Element]


def _roots_of_order(radicand: Element, order: int) -> list[Element]:
    ring = radicand.parent()
    root = radicand ** (ring.one() / order)
    turns = (2 * ring.pi() * k / order for k in range(order))
    return [(turn.cos() + ring(-1).sqrt() * turn.sin()) * root for turn in turns]


def _shifted(coefficients: Sequence[Element], shift: Element) -> list[Element]:
    """Return those of f(t + shift)."""
    return [
        sum(comb(j, k) * c * shift ** (j - k) for j, c in enumerate(coefficients) if j >= k)
        for k in range(len(coefficients))
    ]


def _cardano(q: Element, p: Element, write: Write) -> list[Element]:
    """For t^3 + p t + q, where p is not zero."""
    cube = write(-q / 2) + write(q**2 / 4 + p**3 / 27).sqrt()
    return [u - write(p / 3) / u for u in _roots_of_order(cube, 3)]


def _ferrari(r: Element, q: Element, p: Element, write: Write) -> list[Element] | None:
    """For t^4 + p t^2 + q t + r, where q is not zero."""
    squares = roots_in_radicals([-(q**2), p**2 - 4 * r, 2 * p, q**0], write)
    return squares and [
        (s + w) / 2
        for s in _roots_of_order(squares[0], 2)
        for w in _roots_of_order(-squares[0] - 2 * write(p) - 2 * write(q) / s, 2)
    ]


def _in_a_power(coefficients: Sequence[Element], write: Write) -> list[Element] | None:
    step = gcd(*(k for k, c in enumerate(coefficients) if c))
    powers = roots_in_radicals(coefficients[::step], write) if step > 1 else None
    return powers and [root for power in powers for root in _roots_of_order(power, step)]


def _palindromic(coefficients: Sequence[Element], write: Write) -> list[Element] | None:
    """Such a polynomial of degree 2n is t^n times one of degree n in t + 1/t."""
    n, is_odd = divmod(len(coefficients) - 1, 2)
    if is_odd or list(coefficients) != list(reversed(coefficients)):
        return None
    rest, halved = list(coefficients[n:]), []
    for k in reversed(range(n + 1)):
        halved.append(top := rest[k])
        for j in range(k // 2 + 1):
            rest[k - 2 * j] -= comb(k, j) * top
    sums = roots_in_radicals(halved[::-1], write)
    return sums and [(s + w) / 2 for s in sums for w in _roots_of_order(s**2 - 4, 2)]


def roots_in_radicals(coefficients: Sequence[Element], write: Write) -> list[Element] | None:
    """Return all the roots of the monic polynomial, or None. Its constant term comes first."""
    degree = len(coefficients) - 1
    if degree == 1:
        return [write(-coefficients[0])]
    if not coefficients[0]:
        others = roots_in_radicals(coefficients[1:], write)
        return others and [write(coefficients[0]), *others]
    if roots := _in_a_power(coefficients, write) or (degree > 3 and _palindromic(coefficients, write)):
        return roots
    if centre := -coefficients[-2] / degree:
        roots = roots_in_radicals(_shifted(coefficients, centre), write)
        return roots and [write(centre) + root for root in roots]
    if degree == 3:
        return _cardano(coefficients[0], coefficients[1], write)
    return _ferrari(coefficients[0], coefficients[1], coefficients[2], write) if degree == 4 else None
