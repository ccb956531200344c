"""Polynomials from their terms, where Sage's own constructors take far longer than they should."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial, reduce
from itertools import accumulate, chain, islice, repeat
from operator import add, and_, mul, rshift
from typing import Any

from sage.rings.polynomial.multi_polynomial_libsingular import unpickle_MPolynomial_libsingular

from .basics import abc
from .singular import is_singular

_FEW_TERMS = 200
_STREAMED_TERMS = 500  # at a time, so that they stay in the cache
_CHUNK_TERMS = 150_000  # Ctrl-C waits while Singular builds or adds one
_WIDEST_DIGIT, _MOST_DIGITS = 12, 40


def univariate_from(ring: Any, terms: dict[int, Any]) -> Any:
    """From a dictionary, the dense polynomials of FLINT and NTL take quadratic time."""
    if ring.is_sparse() or not terms or not ring.base_ring().is_exact():
        return ring(terms)
    return ring(list(map(terms.get, range(max(terms) + 1), repeat(ring.base_ring().zero()))))


def _has_long_residues(ring: Any) -> bool:
    """Singular holds them in GMP unless it has the field itself, and then prints -1 as a positive number."""
    return is_singular(ring) and isinstance(ring.base_ring(), abc.IntegerModRing) and str(-ring.one()) != "-1"


def _constants(ring: Any, residues: list[int], width: int) -> Iterable[Any]:
    """Add them up from tables of their digits."""
    digits, unit = [], ring.one()
    for shift in range(0, ring.characteristic().nbits(), width):
        table = list(accumulate(repeat(unit, 1 << width), initial=ring.zero()))
        unit = table.pop()
        digits.append(
            map(table.__getitem__, map(and_, map(rshift, residues, repeat(shift)), repeat(len(table) - 1)))
        )
    return reduce(partial(map, add), digits)


def _by_arithmetic(ring: Any, terms: dict[Any, Any], width: int) -> Any:
    products = _constants(ring, list(map(int, terms.values())), width)
    for generator, column in zip(ring.gens(), zip(*terms)):
        if any(column):
            powers = {exponent: generator**exponent for exponent in set(column)}
            products = map(mul, products, map(powers.__getitem__, column))
    sums = list(products)
    while len(sums) > 1:  # in pairs, as each sum copies both its parts
        sums = [*map(add, sums[::2], sums[1::2]), *sums[len(sums) // 2 * 2 :]]
    return sums[0]


def _with_long_residues(ring: Any, terms: dict[Any, Any]) -> Any:
    """For each long residue that it hands to Singular, Sage spends 30 microseconds and leaks a ring."""
    width = min(len(terms).bit_length() - 2, _WIDEST_DIGIT)
    if len(terms) > _FEW_TERMS and ring.characteristic().nbits() <= width * _MOST_DIGITS:
        with suppress(OverflowError):  # Sage's check of a product's exponents is stricter
            return _by_arithmetic(ring, terms, width)
    return ring(terms)


def _in_chunks(ring: Any, pairs: Iterator[tuple[Any, Any]]) -> Any:
    """Add up the chunks like a binary counter, so that few terms are alive twice."""
    sums: list[Any] = []
    for number, chunk in enumerate(iter(lambda: dict(islice(pairs, _CHUNK_TERMS)), {}), 1):
        sums.append(_with_long_residues(ring, chunk))
        for _ in range((number & -number).bit_length() - 1):
            sums.append(sums.pop() + sums.pop())
    while len(sums) > 1:
        sums.append(sums.pop() + sums.pop())
    return sums[0]


class _Stream(dict[Any, Any]):
    """Sage wants a dictionary, but only reads its items. So no term is hashed, kept or copied."""

    def __init__(self, pieces: Iterator[Iterable[tuple[Any, Any]]]) -> None:
        self.pieces, self.is_read = pieces, False
        self.failure: BaseException | None = None

    def __bool__(self) -> bool:
        return True

    def _guarded_pieces(self) -> Iterator[Iterable[tuple[Any, Any]]]:
        """Ctrl-C arrives here. If it went on through Sage's loop, that would never free its terms."""
        try:
            yield from self.pieces
            self.is_read = True
        except BaseException as failure:
            self.failure = failure

    def items(self) -> Any:
        return chain.from_iterable(self._guarded_pieces())

    iteritems = items  # for SageMath 9.5

    def read_by(self, build: Callable[[Any], Any]) -> Any:
        value = build(self)
        if self.is_read:
            return value
        del value
        raise self.failure or RuntimeError("this Sage has not read a result's terms; please report this")


def multivariate_from(ring: Any, terms: Mapping[Any, Any]) -> Any:
    """Return one of Singular's polynomials. It reads only the items, which are quickest in its order."""
    pairs = iter(terms.items())
    first = dict(islice(pairs, _FEW_TERMS + 1))
    if len(first) <= _FEW_TERMS:
        return ring(first)
    pairs = chain(first.items(), pairs)
    if _has_long_residues(ring):
        return _in_chunks(ring, pairs)
    return _Stream(iter(lambda: list(islice(pairs, _STREAMED_TERMS)), [])).read_by(ring)


def takes_sparse_terms(ring: Any) -> bool:
    return not _has_long_residues(ring)


def from_sparse_terms(ring: Any, pieces: Iterator[Iterable[tuple[Any, Any]]]) -> Any:
    """Sage's reader of pickles is twice as fast as its constructor, and checks nothing.

    The monomials differ, and have the ``sparse_iter`` of an ``ETuple``. The scalars are elements of the
    base ring, other than zero.
    """
    return _Stream(pieces).read_by(partial(unpickle_MPolynomial_libsingular, ring))
