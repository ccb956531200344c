"""The diagonal matrices that multiply each form of a system by a constant."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf, prod
from operator import sub

from ...model import Exponents
from .lattice import insert_in_echelon


def symmetry_order(supports: Iterable[Sequence[Exponents]], dimension: int) -> float:
    """Return their number, up to scalars: the index of the lattice of differences within each support.

    Only the first so many exponents are read, so a form's last variable is left out.
    """
    rows: dict[int, list[int]] = {}
    order = inf
    for support in supports:
        for monomial in support[1:]:
            insert_in_echelon(rows, list(map(sub, monomial[:dimension], support[0])))
            if len(rows) == dimension and (order := abs(prod(row[k] for k, row in rows.items()))) == 1:
                return 1
    return order
