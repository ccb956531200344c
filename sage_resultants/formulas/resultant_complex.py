"""The resultant as the determinant of a complex: [DD], Theorem 5.1."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import combinations

from ..host.basics import GF, PolynomialRing, matrix
from ..host.interrupts import raise_lost_interrupt
from ..model import Element, Exponents, Matrix
from . import determinants
from .bezoutian import bezoutian_block
from .monomials import count_monomials, critical_degree, monomials, multiple_of

# A basis vector of one of the two Koszul complexes: "X" or "Y", a set of forms, and a monomial.
Label = tuple[str, tuple[int, ...], Exponents]
Minor = tuple[list[int], list[int]]  # rows and columns


def _koszul_basis(side: str, degrees: Sequence[int], degree: int, length: int) -> list[Label]:
    n = len(degrees)
    subsets = (
        combinations(range(n), length) if length >= 0 and sum(sorted(degrees)[:length]) <= degree else ()
    )
    return [(side, s, m) for s in subsets for m in monomials(n, degree - sum(degrees[i] for i in s))]


def _koszul_boundary(label: Label, forms: Sequence[Element]) -> dict[Label, Element]:
    side, subset, monomial = label
    return {
        (side, subset[:k] + subset[k + 1 :], term): -c if k % 2 else c
        for k, i in enumerate(subset)
        for term, c in multiple_of(forms[i], monomial).items()
    }


def differentials(forms: Sequence[Element], degrees: Sequence[int], t: int) -> list[Matrix]:
    """Return the maps (23) of [DD] from C^-n to C^(n-1), each with a row for each vector of its source.

    The Koszul complex in degree t runs forwards to C^0, the dual of that in degree t_n - t runs on
    from C^-1, and the Bezoutian couples them.
    """
    n, dual_degree = len(forms), critical_degree(degrees) - t
    bases = [
        _koszul_basis("X", degrees, t, -place) + _koszul_basis("Y", degrees, dual_degree, place + 1)
        for place in range(-n, n)
    ]
    index = {label: k for basis in bases for k, label in enumerate(basis)}
    maps = []
    for place, source, target in zip(range(-n, n), bases, bases[1:]):
        entries = {}
        for label in source:
            if label[0] == "X":
                entries.update(
                    {(index[label], index[m]): c for m, c in _koszul_boundary(label, forms).items()}
                )
        for label in target:
            if label[0] == "Y":
                entries.update(
                    {(index[m], index[label]): c for m, c in _koszul_boundary(label, forms).items()}
                )
        if place == -1:
            block = bezoutian_block(forms, degrees, t)
            entries.update({(index["Y", (), b], index["X", (), a]): c for (a, b), c in block.items()})
        maps.append(matrix(forms[0].base_ring(), len(source), len(target), sparse=False))
        for position, c in entries.items():
            maps[-1][position] = c
    return maps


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


def alternating_product(
    maps: Sequence[Matrix], minors: Sequence[Minor], determinant: Callable[[Matrix], Element], main: int
) -> tuple[Element, Element]:
    """Return Cayley's determinant as a numerator, which has the minor of map ``main``, and a denominator."""
    products = [maps[0].base_ring().one()] * 2
    for k, (differential, (rows, columns)) in enumerate(zip(maps, minors)):
        if rows:
            # The sign of moving the columns to the front makes the product independent of them.
            sign = (-1) ** sum(column - position for position, column in enumerate(columns))
            minor = determinant(differential.matrix_from_rows_and_columns(rows, columns))
            products[(main - k) % 2] *= sign * minor
    return products[0], products[1]


@lru_cache(maxsize=32)
def _sign(degrees: tuple[int, ...], t: int) -> int:
    """Return the determinant for the x_i^d_i, which is 1 or -1."""
    variables = PolynomialRing(GF(3), len(degrees), "x").gens()
    maps = differentials([x**degree for x, degree in zip(variables, degrees)], degrees, t)
    numerator, denominator = alternating_product(
        maps, choose_minors(maps) or [], determinants.determinant, len(maps) // 2
    )
    return 1 if numerator == denominator else -1


def determinant_of_complex(
    forms: Sequence[Element],
    degrees: Sequence[int],
    t: int,
    minors: Sequence[Minor] | None = None,
    determinant: Callable[[Matrix], Element] = determinants.determinant,
) -> Element:
    """Return the resultant of forms over a field, or over a domain in which these minors are not zero."""
    ring, maps = forms[0].base_ring(), differentials(forms, degrees, t)
    minors = minors or choose_minors(maps)
    if minors is None:
        return ring.zero()
    numerator, denominator = alternating_product(maps, minors, determinant, len(maps) // 2)
    value = numerator / denominator if determinants.is_field(ring) else numerator // denominator
    return _sign(tuple(degrees), t) * value
