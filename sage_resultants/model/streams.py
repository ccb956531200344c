"""Terms that are made as they are read, so that a large result never exists as tuples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress
from typing import TYPE_CHECKING, Any

from ..host.basics import ZZ, Integer
from .types import Element, Exponents, Ring, Terms

if TYPE_CHECKING:
    from ..kernel.native import Packed

Pairs = Iterator[tuple[Exponents, Element]]

_PIECE_TERMS = 20_000


class StreamedTerms(Terms):
    """Only ``items`` streams. Any other access makes a dictionary."""

    def __init__(self, pairs: Callable[[], Pairs]) -> None:
        self._pairs = pairs

    def items(self) -> Any:
        return self._pairs()

    @cached_property
    def _all(self) -> dict[Exponents, Element]:
        return dict(self.items())

    def __getitem__(self, monomial: Exponents) -> Element:
        return self._all[monomial]

    def __iter__(self) -> Iterator[Exponents]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)


class PackedTerms(StreamedTerms):
    """The terms of a polynomial of the kernel, in these of its variables. None is a further variable."""

    def __init__(
        self, polynomial: Packed, variables: Sequence[int | None], scalar: Callable[[int], Element]
    ) -> None:
        self.polynomial, self.variables, self.scalar = polynomial, variables, scalar

    def mapped(self, function: Callable[[Element], Element]) -> PackedTerms:
        scalar = self.scalar
        return PackedTerms(self.polynomial, self.variables, lambda integer: function(scalar(integer)))

    def _pieces(self, monomials: Callable[..., Iterator[Any]]) -> Iterator[Pairs]:
        for first in range(0, len(self.polynomial), _PIECE_TERMS):
            integers = self.polynomial.coefficients(first, first + _PIECE_TERMS)
            scalar, distinct = self.scalar, set(integers)
            if 4 * len(distinct) < 3 * len(integers):
                scalar = dict(zip(distinct, map(scalar, distinct))).__getitem__
            scalars = list(map(scalar, integers))
            yield compress(zip(monomials(first, first + _PIECE_TERMS, self.variables), scalars), scalars)

    def items(self) -> Any:
        return chain.from_iterable(self._pieces(self.polynomial.monomials))

    def sparse_pieces(self, scalars: Ring) -> Iterator[Pairs]:
        """Return what ``from_sparse_terms`` takes, for a polynomial over these scalars."""
        converted = self if self.scalar is Integer and scalars is ZZ else self.mapped(scalars)
        return converted._pieces(self.polynomial.sparse_monomials)
