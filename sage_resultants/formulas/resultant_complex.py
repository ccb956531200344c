"""The resultant as the determinant of a complex: [DD], Theorem 5.1."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from sage.matrix.constructor import matrix

from .._types import Element, Exponents, Matrix
from .bezoutian import bezoutian_block
from .monomials import critical_degree, monomials, multiple_of

# A basis vector of one of the two Koszul complexes: "X" or "Y", a set of forms, and a monomial.
Label = tuple[str, tuple[int, ...], Exponents]


def _koszul_basis(side: str, degrees: Sequence[int], degree: int, length: int) -> list[Label]:
    n = len(degrees)
    subsets = combinations(range(n), length) if length >= 0 else ()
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
        if place == -1 and dual_degree >= 0:
            block = bezoutian_block(forms, t)
            entries.update({(index["Y", (), b], index["X", (), a]): c for (a, b), c in block.items()})
        maps.append(matrix(forms[0].base_ring(), len(source), len(target), entries, sparse=False))
    return maps


def _cayley_determinant(maps: Sequence[Matrix]) -> Element:
    """Return the alternating product of minors over a field, or zero if the complex is not exact."""
    field = maps[0].base_ring()
    value, rows = field.one(), list(range(maps[0].nrows()))
    for k, differential in enumerate(maps):
        part = differential.matrix_from_rows(rows)
        pivots = list(part.pivots()) if rows and part.ncols() else []
        if len(pivots) < len(rows):
            return field.zero()
        if rows:
            minor = part.matrix_from_columns(pivots).determinant()
            # The sign of moving the pivots to the front makes the product independent of them.
            minor *= (-1) ** sum(column - position for position, column in enumerate(pivots))
            value *= minor if (len(maps) // 2 - k) % 2 == 0 else ~minor
        rows = sorted(set(range(differential.ncols())) - set(pivots))
    return field.zero() if rows else value


def determinant_of_complex(forms: Sequence[Element], degrees: Sequence[int], t: int) -> Element:
    """Return the resultant of forms over a field. Its value for the x_i^d_i fixes the sign."""
    value = _cayley_determinant(differentials(forms, degrees, t))
    if not value:
        return value
    powers = [x**degree for x, degree in zip(forms[0].parent().gens(), degrees)]
    return value * _cayley_determinant(differentials(powers, degrees, t))
