"""The Bezoutian: [DD], formulas (3) and (4)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from ..host.basics import PolynomialRing, matrix
from ..model import Element, Exponents, Ring, own_terms, term_dictionary
from .determinants import determinant, expand_by_minors, product
from .monomials import critical_degree

Form = Mapping[Exponents, Element]


def incremental_quotient(form: Form, j: int, n: int) -> dict[Exponents, Element]:
    """Return (f(Y_1..Y_(j-1), X_j..X_n) - f(Y_1..Y_j, X_(j+1)..X_n)) / (X_j - Y_j), j counted from 0.

    Any exponents after the first n are those of parameters, and stay last.
    """
    terms = {}
    for exponents, coefficient in form.items():
        before, after = exponents[:j], exponents[j + 1 : n]
        for k in range(exponents[j]):
            in_x = (0,) * j + (k, *after)
            in_y = (*before, exponents[j] - 1 - k) + (0,) * len(after)
            terms[in_x + in_y + exponents[n:]] = coefficient
    return terms


def bezoutian(forms: Sequence[Element], ring: Ring) -> Element:
    """Return the determinant of the incremental quotients, in a ring with X_1, ..., X_n, Y_1, ..., Y_n."""
    n = len(forms)
    rows = [[ring(incremental_quotient(term_dictionary(f), j, n)) for f in forms] for j in range(n)]
    return expand_by_minors(rows, ring.one(), ring.zero())


class _Bigraded(dict[tuple[int, int], Element]):
    """A polynomial as its parts of each degree in X and in Y."""

    def __neg__(self) -> _Bigraded:
        return _Bigraded({bidegree: -part for bidegree, part in self.items()})

    def __add__(self, other: _Bigraded) -> _Bigraded:
        return _Bigraded({**self, **{k: self[k] + part if k in self else part for k, part in other.items()}})


def _split(terms: Form, n: int, ring: Ring) -> _Bigraded:
    parts: dict[tuple[int, int], dict[Exponents, Element]] = {}
    for monomial, c in terms.items():
        parts.setdefault((sum(monomial[:n]), sum(monomial[n : 2 * n])), {})[monomial] = c
    return _Bigraded({bidegree: ring(part) for bidegree, part in parts.items()})


def bezoutian_terms(
    forms: Sequence[Form],
    t: int,
    dual_degree: int,
    ring: Ring,
    multiply: Callable[[Element, Element], Element] = product,
) -> Iterator[tuple[Exponents, Element]]:
    """Yield those of one bidegree. The ring has the X, the Y, and any parameters."""

    def truncated_product(minor: _Bigraded, entry: _Bigraded) -> _Bigraded:
        result = _Bigraded()
        for (i, j), first in minor.items():
            for (k, m), second in entry.items():
                if i + k <= t and j + m <= dual_degree:
                    term, known = multiply(first, second), result.get((i + k, j + m))
                    result[i + k, j + m] = term if known is None else known + term
        return result

    n = len(forms)
    rows = [[_split(incremental_quotient(f, j, n), n, ring) for f in forms] for j in range(n)]
    whole = expand_by_minors(rows, _Bigraded({(0, 0): ring.one()}), _Bigraded(), truncated_product)
    for part in whole.values():
        yield from zip(*own_terms(part))


def bezoutian_block(
    forms: Sequence[Element], degrees: Sequence[int], t: int
) -> dict[tuple[Exponents, Exponents], Element]:
    """Return the coefficients of X^a Y^b with a of degree t, by (a, b): the map (7) of [DD]."""
    n, dual_degree = len(forms), critical_degree(degrees) - t
    if dual_degree < 0:
        return {}
    if set(degrees) == {1}:  # an ordinary determinant, which needs no 2^n minors
        coefficients = [[f.monomial_coefficient(x) for x in f.parent().gens()] for f in forms]
        return {((0,) * n, (0,) * n): determinant(matrix(forms[0].base_ring(), coefficients))}
    ring = PolynomialRing(forms[0].base_ring(), 2 * n, "both")
    terms = bezoutian_terms(list(map(term_dictionary, forms)), t, dual_degree, ring)
    return {(both[:n], both[n:]): c for both, c in terms}
