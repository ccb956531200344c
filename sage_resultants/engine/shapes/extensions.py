"""Finite fields with enough points: the ratio of the nodes, in an extension where the field is small."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from math import isqrt
from typing import Any

from sage.libs.pari import pari
from sage.rings.factorint import factor_trial_division

from ...host.basics import Integer
from ...host.pari import require_pari
from .support import Support

_SMALL_FIELD = 1 << 40  # in larger rings, almost any element has enough powers


class Extension:
    """A field of degree ``degree`` over GF(p)[a] / (a^k + polynomial(a))."""

    def __init__(self, p: int, polynomial: tuple[int, ...], degree: int, is_primitive: bool) -> None:
        own = len(polynomial) or 1
        self.p, self.size = p, own * degree
        self.subfield, self.period = p**own, p**self.size - 1
        minimal = _first_primitive(p, self.size).minpoly() if is_primitive else pari(p).ffinit(self.size)
        self.polynomial = tuple(int(c) for c in minimal.lift().Vecrev()[:-1])
        self.ratio = [0, 1] + [0] * (self.size - 2)
        self._embedding: Any = None
        if own > 1:
            one = minimal.ffgen() ** 0
            root = (pari([*polynomial, 1]).Polrev() * one).polrootsmod()[0]
            columns = [pari.Colrev(_pari_polynomial(root**e), self.size) for e in range(own)]
            self._embedding = pari.matconcat(columns)
            self._section = self._embedding.matinvmod(p)

    def _apply(self, matrix: Any, values: list[Any], width: int) -> list[int]:
        columns = pari.matrix(len(values) // width, width, [int(value) for value in values]).mattranspose()
        return [int(x) % self.p for column in matrix * columns for x in column]

    def embed(self, values: list[Any]) -> list[Any]:
        """Return the coordinates of the elements with these coordinates in the small field."""
        if self._embedding is None:
            padding = [0] * (self.size - 1)
            return [x for value in values for x in (value, *padding)]
        return self._apply(self._embedding, values, self._embedding.ncols())

    def restrict(self, values: list[int]) -> list[int]:
        """Undo ``embed``."""
        return (
            values[:: self.size] if self._embedding is None else self._apply(self._section, values, self.size)
        )


_pari_polynomial = pari("x -> x.pol")


def _is_primitive(element: Any, order: int) -> bool:
    return bool(element != 0 and element.fforder() == order - 1)


def _candidates(generator: Any, p: int) -> Any:
    """Yield the elements outside the prime field; PARI's own search would use its random state."""
    return (pari(number).digits(p).Pol().subst("x", generator) for number in count(p))


def _first_primitive(p: int, degree: int) -> Any:
    return next(x for x in _candidates(pari(p).ffinit(degree).ffgen(), p) if _is_primitive(x, p**degree))


@lru_cache(maxsize=16)
def extension_of(p: int, polynomial: tuple[int, ...], degree: int, is_primitive: bool = True) -> Extension:
    require_pari()
    return Extension(p, polynomial, degree, is_primitive)


@lru_cache(maxsize=32)
def small_field_order(modulus: int, polynomial: tuple[int, ...]) -> int | None:
    """Return the ring's order if it is a field whose multiplicative group is easy to factor."""
    order = modulus ** (len(polynomial) or 1)
    if order > _SMALL_FIELD or not Integer(modulus).is_prime():
        return None
    is_field = (
        len(polynomial) < 2 or (pari([*polynomial, 1]).Polrev() * pari(1).Mod(modulus)).polisirreducible()
    )
    return order if is_field else None


def degree_needed(order: int, support: Support) -> int:
    """Return the least degree of an extension of the field of this order that has the support's nodes."""
    return next(degree for degree in count(1) if not support.lacks_nodes(order**degree - 1))


@lru_cache(maxsize=16)
def primitive_element(p: int, polynomial: tuple[int, ...]) -> list[int]:
    """Return the coordinates of a generator of a field's multiplicative group."""
    if len(polynomial) < 2:
        # PARI is left out, for threads, and FLINT's factoring takes long to load.
        cofactors = [(p - 1) // int(q) for q, _ in factor_trial_division(Integer(p - 1), isqrt(p) + 1)]
        return [next(g for g in count(1) if all(pow(g, e, p) != 1 for e in cofactors))]
    generator = (pari([*polynomial, 1]).Polrev() * pari(1).Mod(p)).ffgen()
    element = next(x for x in _candidates(generator, p) if _is_primitive(x, p ** len(polynomial)))
    return [int(c) for c in _pari_polynomial(element).Vecrev(len(polynomial))]
