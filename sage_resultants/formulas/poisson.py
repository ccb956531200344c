"""Poisson's product formula: [CLO], Theorem 3.4.

    Res(f_1, ..., f_n) = Res(f_1, ..., f_(n-1) at x_n = 0)^d_n  det(multiplication by f_n),

in the algebra of f_1, ..., f_(n-1) at x_n = 1, provided that the first factor is not zero. If it is,
the coordinates are changed, with determinant 1. If none help, the n - 1 forms share a curve.
"""

from collections.abc import Sequence
from math import ceil, log, prod
from random import Random

from sage.misc.randstate import seed

from ..host.basics import PolynomialRing
from ..host.exponents import composed
from ..model import Element, Exponents, Ring
from .determinants import determinant
from .hybrid_matrix import smallest_degree
from .quotient_algebra import QuotientAlgebra, ZerosAtInfinityError
from .resultant_complex import choose_minors, differentials

_ATTEMPTS_BEFORE_DOUBT = 3
_MOST_ATTEMPTS = 100


def _affine(form: Element) -> dict[Exponents, Element]:
    return {tuple(monomial)[:-1]: c for monomial, c in form.dict().items()}


def _in_these_coordinates(forms: Sequence[Element], degrees: Sequence[int]) -> Element:
    field = forms[0].base_ring()
    algebra = QuotientAlgebra([_affine(f) for f in forms[:-1]], degrees[:-1], field)
    norm = determinant(algebra.multiplication_matrix(_affine(forms[-1])))
    if not norm:
        return norm
    ring = PolynomialRing(field, len(forms) - 1, "variable")
    at_infinity = [
        ring({a: c for a, c in _affine(f).items() if sum(a) == d}) for f, d in zip(forms[:-1], degrees)
    ]
    return _in_any_coordinates(at_infinity, degrees[:-1], may_vanish=False) ** degrees[-1] * norm


def _sheared(forms: Sequence[Element], attempt: int) -> list[Element]:
    ring, source = forms[0].parent(), Random(attempt)
    field, (*others, last) = ring.base_ring(), ring.gens()
    with seed(attempt):
        slopes = [
            field.random_element() if field.characteristic() else source.randint(-3 * attempt, 3 * attempt)
            for _ in others
        ]
    sheared = last + sum(c * x for c, x in zip(slopes, others))
    return [composed(f, [*others, sheared]) for f in forms]


def _in_extension(forms: Sequence[Element], degrees: Sequence[int], order: int) -> Element:
    """Over a small field, every hyperplane may hold one of the common zeros."""
    field = forms[0].base_ring()
    with seed(0):
        larger, embedding = field.extension(
            max(ceil(log(order, int(field.order()))), 2), "generator", map=True
        )
    ring: Ring = PolynomialRing(larger, len(forms), "variable")
    value = _in_any_coordinates(
        [ring({a: embedding(c) for a, c in f.dict().items()}) for f in forms], degrees, may_vanish=False
    )
    return next(c for c in field if embedding(c) == value)


def _in_any_coordinates(forms: Sequence[Element], degrees: Sequence[int], may_vanish: bool) -> Element:
    field, n = forms[0].base_ring(), len(forms)
    if n == 1:
        return sum(forms[0].dict().values(), field.zero())
    for attempt in range(_MOST_ATTEMPTS):
        try:
            return _in_these_coordinates(_sheared(forms, attempt) if attempt else forms, degrees)
        except ZerosAtInfinityError:
            pass
        if attempt == _ATTEMPTS_BEFORE_DOUBT:
            if may_vanish and choose_minors(differentials(forms, degrees, smallest_degree(degrees))) is None:
                return field.zero()
            if field.is_finite() and field.order() < 2 * prod(degrees[:-1]):
                return _in_extension(forms, degrees, 2 * prod(degrees[:-1]))
    raise ValueError(f"algorithm='poisson' finds no coordinates over {field}; use 'complex', or None")


def poisson_resultant(forms: Sequence[Element], degrees: Sequence[int]) -> Element:
    """Return the resultant of forms of positive degrees over a field."""
    # The algebra is smallest with the highest degree last. Each exchange costs (-1)^(d_1 ... d_n).
    order = sorted(range(len(forms)), key=degrees.__getitem__)
    exchanges = sum(i > j for k, i in enumerate(order) for j in order[k:])
    value = _in_any_coordinates([forms[i] for i in order], sorted(degrees), may_vanish=True)
    return -value if exchanges * prod(degrees) % 2 else value
