"""Linear equations with polynomial coefficients, solved without fractions."""

from __future__ import annotations

from collections.abc import Callable

from ...model import Element, Ring, exact_quotient

Row = dict[int, Element]  # by column, the entries that are not zero


def size_of(f: Element) -> tuple[int, int]:
    return f.degree(), f.number_of_terms()


class Kernel:
    """The vectors that some rows annul, by Bareiss's elimination: every entry is a minor of those rows.

    ``basis`` has a vector for each free column. Its entry there is ``minor``, and 0 in the other free ones.
    """

    def __init__(self, ring: Ring, count: int) -> None:
        self.minor = ring.one()
        self.basis: dict[int, Row] = {k: {k: self.minor} for k in range(count)}

    def add(self, row: Row, is_pivot: Callable[[Element], bool] = bool) -> bool:
        """Return False, and change nothing, if no larger minor that the row brings will do as a pivot."""
        zero = self.minor.parent().zero()
        values = {k: sum((c * row[j] for j, c in v.items() if j in row), zero) for k, v in self.basis.items()}
        columns = sorted((k for k in values if values[k]), key=lambda k: size_of(values[k]))
        column = next((k for k in columns if is_pivot(values[k])), None)
        if column is None:
            return False
        pivot, gone = values[column], self.basis.pop(column)
        for k, v in self.basis.items():
            entries = ((j, pivot * v.get(j, zero) - values[k] * gone.get(j, zero)) for j in {*v, *gone} - {k})
            self.basis[k] = {k: pivot} | {j: exact_quotient(c, self.minor) for j, c in entries if c}
        self.minor = pivot
        return True
