"""Whether a form vanishes at given polynomials: on Sage's polynomials, or on a grid of points.

The value has known bounds for its degrees and its integers. So it is zero if it is zero on a grid of those
degrees, modulo enough primes.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice, product
from math import comb, log2, prod
from random import Random
from typing import TYPE_CHECKING

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...host.basics import QQ
from ...host.compiled import has_kernel, native
from ...model import Element, Exponents, own_terms
from ..common.probe import evaluate

if TYPE_CHECKING:
    from ...kernel.native import Vector

_PIECE_POINTS, _MOST_POINTS = 1 << 13, 1 << 20
_SAGE_PRODUCTS = 30  # a product of two of Sage's terms takes as long as so many in the kernel


def _fields(reduction: Reduction, side: int, bits: int) -> Iterator[ResidueField]:
    if reduction.characteristic:
        yield reduction.extended_to(2 * log2(side) + 8)[0]
        return
    for residues in reduction.working_fields(0):
        yield residues
        if (bits := bits - residues.field.modulus.bit_length() + 1) < 0:
            return


def _nodes(residues: ResidueField, count: int) -> Vector:
    source = Random(0)
    while True:
        nodes = residues.random(source, count)
        if len(nodes.from_roots().derivative().values_at(nodes).nonzero()) == count:  # they differ
            return nodes


def _on_grid(
    terms: dict[Exponents, Element], values: Sequence[Element], sides: list[int], total: int
) -> bool:
    """For a form over QQ or a finite field. Its value has the degree ``total``, and less than the sides."""
    reduction, degree = Reduction(values[0].base_ring()), sum(next(iter(terms)))
    parts = [own_terms(value) for value in values]
    inner = reduction.integers(
        [c for _, scalars in parts for c in scalars]
    )  # a form allows one common factor
    outer = reduction.integers(list(terms.values()))
    owners = [k for k, (monomials, _) in enumerate(parts) for _ in monomials]
    norms = [0] * len(values)
    for k, c in zip(owners, inner):
        norms[k] += abs(c)
    bits = sum(map(abs, outer)).bit_length() + degree * max(norms).bit_length()
    maps = native.Terms([m for monomials, _ in parts for m in monomials], owners, len(sides))
    form = native.Terms(list(terms), [0] * len(terms), len(values))
    for residues in _fields(reduction, max(sides), bits):
        nodes, first, second = _nodes(residues, max(sides)), residues.load(inner), residues.load(outer)
        # A lower set of a grid determines the polynomials whose exponents lie in it.
        grid = (point for point in product(*map(range, sides)) if sum(point) <= total)
        while points := list(islice(grid, _PIECE_POINTS)):
            images = maps.values_at(first, nodes.take(list(chain(*zip(*points)))), len(points))
            if form.values_at(second, images, len(points)).nonzero():
                return False
    return True


def vanishes_at(terms: dict[Exponents, Element], values: Sequence[Element]) -> bool:
    """The terms are those of a form, and the last value is not zero."""
    field, degree = values[0].base_ring(), sum(next(iter(terms)))
    sides = [degree * max(column) + 1 for column in zip(*(value.degrees() for value in values))]
    # For each term, Horner's rule multiplies a value with a polynomial of about so many terms.
    longest = max(value.number_of_terms() for value in values)
    sparse_terms = comb(longest + degree - 1, degree) * len(values)
    suits_grid = has_kernel() and (field is QQ or field.is_finite()) and Reduction(field).suits_kernel()
    if suits_grid and prod(sides) < min(_SAGE_PRODUCTS * sparse_terms, _MOST_POINTS):
        return _on_grid(terms, values, sides, degree * max(int(value.degree()) for value in values))
    return not evaluate(terms, values)
