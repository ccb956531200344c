"""The sparse resultant as the determinant of a Koszul complex on Canny and Emiris's lattice points.

Term j has a basis vector for each set I of j polynomials and each lattice point in the sum of the others'
polytopes, moved infinitesimally. Over any field it is exact if and only if the resultant is not zero.

A lattice point p of the whole sum lies in one cell of the mixed subdivision. It owns the vectors
(I, p - the sum of the a_i over I), for the sets I of supports that give a single point a_i to that cell. The
lexicographically leading part of the complex is the direct sum of the Koszul complexes on those a_i's
coefficients. So the resultant's leading term is the product of the coefficients at the mixed cells' points.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from operator import add, sub

from ..model import Element, Exponents, Ring
from .determinants import determinant
from .mixed_subdivision import Cell, Supports
from .resultant_complex import SparseMap, alternating_product, as_matrix, choose_minors

Label = tuple[tuple[int, ...], Exponents]
Entry = tuple[int, int, bool]  # a column, the place of a coefficient among all, and whether it is negated


def bases_of(cells: Sequence[Cell]) -> list[list[Label]]:
    """Return those of the terms 0, 1, ..., in orders that give the leading term the coefficient 1.

    The vectors whose set lacks their cell's first single point come first. They are matched, in order, with
    the last vectors of the next term, so the leading part has identity matrices in those places.
    """
    count = len(cells[0].faces)
    lower: list[list[Label]] = [[] for _ in range(count + 1)]
    upper: list[list[Label]] = [[] for _ in range(count + 1)]
    for cell in cells:
        (first, *others), points = cell.vertices(), sorted(cell.lattice_points())
        for subset in (s for size in range(len(others) + 1) for s in combinations(others, size)):
            for labels, chosen in ((lower, subset), (upper, (first, *subset))):
                shift = [sum(cell.faces[i][0][j] for i in chosen) for j in range(count - 1)]
                labels[len(chosen)] += [(chosen, tuple(map(sub, p, shift))) for p in points]
    return [basis for basis in map(add, lower, upper) if basis]


def boundaries(supports: Supports, source: Sequence[Label], target: Sequence[Label]) -> Iterator[list[Entry]]:
    """Yield the rows of the map from one term to the one below."""
    columns = {label: k for k, label in enumerate(target)}
    offsets = list(accumulate(map(len, supports), initial=0))
    for subset, point in source:
        yield [
            (columns[rest, tuple(map(add, point, a))], place, k % 2 == 1)
            for k, i in enumerate(subset)
            for rest in [subset[:k] + subset[k + 1 :]]
            for place, a in enumerate(supports[i], offsets[i])
        ]


def toric_maps(
    supports: Supports, bases: Sequence[Sequence[Label]], coefficients: Sequence[Element]
) -> list[SparseMap]:
    """Return them from the top down. The coefficients are listed as the supports' points are."""
    signed = [(c, -c) for c in coefficients]
    return [
        [
            {column: signed[place][is_negated] for column, place, is_negated in row if coefficients[place]}
            for row in boundaries(supports, source, target)
        ]
        for target, source in reversed(list(zip(bases, bases[1:])))
    ]


def toric_resultant(
    supports: Supports, bases: Sequence[Sequence[Label]], coefficients: Sequence[Element], field: Ring
) -> Element:
    """The resultant must not be the constant 1."""
    sparse = toric_maps(supports, bases, coefficients)
    maps = [as_matrix(rows, len(target), field) for rows, target in zip(sparse, bases[-2::-1])]
    minors = choose_minors(maps)
    if minors is None:
        return field.zero()
    numerator, denominator = alternating_product(maps, minors, determinant, len(maps) - 1)
    return numerator / denominator
