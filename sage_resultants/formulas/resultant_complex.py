"""The resultant as the determinant of a complex: [DD], Theorem 5.1."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from operator import add

from ..host.basics import matrix
from ..host.interrupts import raise_lost_interrupt
from ..model import Element, Exponents, Matrix, Ring, term_dictionary
from . import determinants
from .bezoutian import Form, bezoutian_block
from .monomials import count_monomials, critical_degree, monomials, times_variable

# A basis vector of one of the two Koszul complexes: "X" or "Y", a set of forms, and a monomial.
Label = tuple[str, tuple[int, ...], Exponents]
Bases = list[list[Label]]
Minor = tuple[list[int], list[int]]  # rows and columns
SparseMap = list[dict[int, Element]]  # for each vector of the source, the entries by their columns


def _koszul_basis(side: str, degrees: Sequence[int], degree: int, length: int) -> list[Label]:
    n = len(degrees)
    subsets = (
        combinations(range(n), length) if length >= 0 and sum(sorted(degrees)[:length]) <= degree else ()
    )
    return [(side, s, m) for s in subsets for m in monomials(n, degree - sum(degrees[i] for i in s))]


def _plain_bases(degrees: Sequence[int], t: int) -> Bases:
    n, dual_degree = len(degrees), critical_degree(degrees) - t
    return [
        _koszul_basis("X", degrees, t, -place) + _koszul_basis("Y", degrees, dual_degree, place + 1)
        for place in range(-n, n)
    ]


def _partner(label: Label, degrees: Sequence[int]) -> Label | None:
    """Return the vector of the next term that it leads to for the x_i^d_i, unless one leads to it.

    Those Koszul complexes pair two sets that differ by the first i whose power divides their common degree.
    """
    side, subset, monomial = label
    i = next((i for i, d in enumerate(degrees) if i in subset or monomial[i] >= d), None)
    if i is None:
        return ("X", (), tuple(d - 1 - e for d, e in zip(degrees, monomial))) if side == "Y" else None
    if side == "X":
        return (side, subset[1:], times_variable(monomial, i, degrees[i])) if i in subset else None
    return None if i in subset else (side, (i, *subset), times_variable(monomial, i, -degrees[i]))


def matched_bases(degrees: Sequence[int], t: int) -> Bases:
    """Order the bases so that for the x_i^d_i every minor is the identity, and the determinant is 1."""
    bases: Bases = []
    targets: list[Label] = []
    for basis in _plain_bases(degrees, t):
        partners = {label: partner for label in basis if (partner := _partner(label, degrees))}
        bases.append([*targets, *partners])
        targets = list(partners.values())
    return bases


def sparse_maps(
    forms: Sequence[Form], bases: Bases, block: Mapping[tuple[Exponents, Exponents], Element]
) -> list[SparseMap]:
    """Return the maps (23) of [DD] from C^-n to C^(n-1), given the Bezoutian's coefficients.

    The Koszul complex in degree t runs forwards to C^0, the dual of that in degree t_n - t runs on
    from C^-1, and the Bezoutian couples them.
    """
    index = {label: k for basis in bases for k, label in enumerate(basis)}
    signed = [(list(form.items()), [(m, -c) for m, c in form.items()]) for form in forms]

    def boundary(side: str, subset: tuple[int, ...], monomial: Exponents) -> dict[int, Element]:
        return {
            index[side, rest, tuple(map(add, term, monomial))]: c
            for k, i in enumerate(subset)
            for rest in [subset[:k] + subset[k + 1 :]]
            for term, c in signed[i][k % 2]
        }

    maps = []
    for source, target in zip(bases, bases[1:]):
        maps.append([boundary(*label) if label[0] == "X" else {} for label in source])
        for column, label in enumerate(target):
            for row, c in boundary(*label).items() if label[0] == "Y" else ():
                maps[-1][row][column] = c
    for (a, b), c in block.items():
        maps[len(forms) - 1][index["Y", (), b]][index["X", (), a]] = c
    return maps


def as_matrix(rows: SparseMap, columns: int, ring: Ring) -> Matrix:
    result = matrix(ring, len(rows), columns, sparse=False)
    for row, entries in enumerate(rows):
        for column, c in entries.items():
            result[row, column] = c
    return result


def differentials(
    forms: Sequence[Element], degrees: Sequence[int], t: int, bases: Bases | None = None
) -> list[Matrix]:
    """Return the maps as matrices, each with a row for each vector of its source."""
    bases = bases or _plain_bases(degrees, t)
    maps = sparse_maps(list(map(term_dictionary, forms)), bases, bezoutian_block(forms, degrees, t))
    return [as_matrix(rows, len(target), forms[0].base_ring()) for rows, target in zip(maps, bases[1:])]


def ranks(degrees: Sequence[int], t: int) -> list[int]:
    """Return the ranks of C^-n, ..., C^(n-1), without listing their bases."""
    n, dual_degree = len(degrees), critical_degree(degrees) - t
    subsets = Counter({(0, 0): 1})  # how many sets of forms have each size and each sum of degrees
    for degree in degrees:
        subsets += Counter({(size + 1, total + degree): c for (size, total), c in subsets.items()})
    result = [0] * (2 * n)
    for (size, total), count in subsets.items():
        result[n - size] += count * count_monomials(n, t - total)
        result[n - 1 + size] += count * count_monomials(n, dual_degree - total)
    return result


def choose_minors(maps: Sequence[Matrix]) -> list[Minor] | None:
    """Return an invertible minor of each map over a field, or None if the complex is not exact.

    The rows of each minor are the vectors that are no columns of the minor before.
    """
    minors, rows = [], list(range(maps[0].nrows()))
    for differential in maps:
        pivots = list(differential.matrix_from_rows(rows).pivots()) if rows and differential.ncols() else []
        raise_lost_interrupt()
        if len(pivots) < len(rows):
            return None
        minors.append((rows, pivots))
        rows = sorted(set(range(differential.ncols())) - set(pivots))
    return None if rows else minors


def sign_of_columns(columns: Sequence[int]) -> int:
    """Return the sign of moving them to the front. It makes Cayley's product independent of the minors."""
    return -1 if sum(column - position for position, column in enumerate(columns)) % 2 else 1


def alternating_product(
    maps: Sequence[Matrix], minors: Sequence[Minor], determinant: Callable[[Matrix], Element], main: int
) -> tuple[Element, Element]:
    """Return Cayley's determinant as a numerator, which has the minor of map ``main``, and a denominator."""
    products = [maps[0].base_ring().one()] * 2
    for k, (differential, (rows, columns)) in enumerate(zip(maps, minors)):
        if rows:
            minor = determinant(differential.matrix_from_rows_and_columns(rows, columns))
            products[(main - k) % 2] *= sign_of_columns(columns) * minor
    return products[0], products[1]


def determinant_of_complex(
    forms: Sequence[Element],
    degrees: Sequence[int],
    t: int,
    minors: Sequence[Minor] | None = None,
    determinant: Callable[[Matrix], Element] = determinants.determinant,
) -> Element:
    """Return the resultant of forms over a field, or over a domain in which these minors are not zero.

    They refer to the matched bases.
    """
    ring, maps = forms[0].base_ring(), differentials(forms, degrees, t, matched_bases(degrees, t))
    minors = minors or choose_minors(maps)
    if minors is None:
        return ring.zero()
    numerator, denominator = alternating_product(maps, minors, determinant, len(maps) // 2)
    return numerator / denominator if determinants.is_field(ring) else numerator // denominator
