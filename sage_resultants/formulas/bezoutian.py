"""The Bezoutian: [DD], formulas (3) and (4)."""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._types import Element, Exponents, Ring
from .determinants import expand_by_minors


def incremental_quotient(form: Element, j: int, ring: Ring) -> Element:
    """Return (f(Y_1..Y_(j-1), X_j..X_n) - f(Y_1..Y_j, X_(j+1)..X_n)) / (X_j - Y_j), j counted from 0."""
    terms = {}
    for monomial, coefficient in form.dict().items():
        exponents = tuple(monomial)
        before, after = exponents[:j], exponents[j + 1 :]
        for k in range(exponents[j]):
            in_x = (0,) * j + (k, *after)
            in_y = (*before, exponents[j] - 1 - k) + (0,) * len(after)
            terms[in_x + in_y] = coefficient
    return ring(terms)


def bezoutian(forms: Sequence[Element]) -> Element:
    """Return the determinant of the incremental quotients, in X_1, ..., X_n, Y_1, ..., Y_n."""
    n = len(forms)
    names = [f"{letter}{j + 1}" for letter in "XY" for j in range(n)]
    ring = PolynomialRing(forms[0].base_ring(), names)
    return expand_by_minors([[incremental_quotient(f, j, ring) for f in forms] for j in range(n)], ring)


def bezoutian_block(forms: Sequence[Element], t: int) -> dict[tuple[Exponents, Exponents], Element]:
    """Return the coefficients of X^a Y^b with a of degree t, by (a, b): the map (7) of [DD]."""
    n = len(forms)
    terms = ((tuple(monomial), coefficient) for monomial, coefficient in bezoutian(forms).dict().items())
    return {(both[:n], both[n:]): coefficient for both, coefficient in terms if sum(both[:n]) == t}
