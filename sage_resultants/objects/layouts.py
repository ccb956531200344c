"""Which rows and columns each named matrix has, and the constant in its determinant."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from ..formulas import other_bases
from ..formulas.bezoutian import bezoutian_block
from ..formulas.determinants import determinant
from ..formulas.hybrid_matrix import (
    Block,
    Line,
    hybrid_matrix,
    matrix_on,
    paired_lines,
    smallest_degree,
    twice_divisible,
)
from ..formulas.monomials import critical_degree, monomials
from ..host.basics import GF, PolynomialRing
from ..model import Element, Matrix

ALGORITHMS = ("bezoutian", "macaulay", "sylvester", "bezout", "dixon", "salmon", "jacobian")
_TEST_PRIME = 8388593
_TEST_SYSTEMS = 6


class Layout(NamedTuple):
    rows: list[Line]
    columns: list[Line]
    extraneous_rows: list[Line]
    extraneous_columns: list[Line]
    constant: int

    def matrices(
        self, forms: Sequence[Element], degrees: Sequence[int], block: Block
    ) -> tuple[Matrix, Matrix]:
        return (
            matrix_on(forms, degrees, self.rows, self.columns, block),
            matrix_on(forms, degrees, self.extraneous_rows, self.extraneous_columns, block),
        )


def _own_degree(algorithm: str, degrees: tuple[int, ...]) -> int:
    """Return the algorithm's t, if its formula exists for the degrees."""
    critical, is_pair = critical_degree(degrees), len(degrees) == 2
    exists, needs, t = {
        "bezoutian": (True, "", smallest_degree(degrees)),
        "macaulay": (True, "", max(critical + 1, 0)),
        "sylvester": (is_pair, "two polynomials", max(critical + 1, 0)),
        "bezout": (is_pair, "two polynomials", max(*degrees, 1) - 1),
        "dixon": (
            degrees == (degrees[0],) * 3 and degrees[0] > 0,
            "three polynomials of one degree",
            2 * degrees[0] - 2,
        ),
        "salmon": (degrees == (2, 2, 2), "three conics", 2),
        "jacobian": (min(degrees) > 0, "positive degrees", critical),
    }[algorithm]
    if not exists:
        raise ValueError(
            f"algorithm={algorithm!r} needs {needs}, and the degrees are {', '.join(map(str, degrees))}; "
            "'bezoutian' and 'macaulay' work for all degrees"
        )
    return t


def degree_of(algorithm: str, degrees: tuple[int, ...], t: int | None) -> int:
    own = _own_degree(algorithm, degrees)
    if t is None or t == own or algorithm == "bezoutian" or (algorithm == "macaulay" and t > own):
        return own if t is None else t
    allowed = f"t >= {own}" if algorithm == "macaulay" else f"t = {own}"
    raise ValueError(
        f"t is {t}, but algorithm={algorithm!r} has {allowed} here; 'bezoutian' takes every t >= 0"
    )


def _sign_of(permutation: list[int]) -> int:
    sign = 1
    for i in range(len(permutation)):
        while permutation[i] != i:
            j = permutation[i]
            permutation[i], permutation[j], sign = permutation[j], j, -sign
    return sign


def standard_layout(degrees: Sequence[int], t: int, order: Sequence[int] | None) -> Layout:
    """Return M_t in blocks: the multiples of the forms first, then the Bezoutian's rows."""
    paired, columns = paired_lines(degrees, t, order)
    in_y = [Line(b) for b in monomials(len(degrees), critical_degree(degrees) - t)]
    rows = [line for line in paired if line.form is not None] + in_y
    places = {line: k for k, line in enumerate(paired)}
    sign = _sign_of([places[line] for line in rows])
    return Layout(rows, columns, twice_divisible(rows, degrees), twice_divisible(columns, degrees), sign)


def _constant_of(layout: Layout, degrees: Sequence[int], t: int) -> int:
    """The proposition leaves a sign open, which any system with a determinant other than zero shows."""
    ring, source = PolynomialRing(GF(_TEST_PRIME), len(degrees), "x"), Random(0)
    for _ in range(_TEST_SYSTEMS):
        forms = [
            ring({a: source.randrange(_TEST_PRIME) for a in monomials(len(degrees), d)}) for d in degrees
        ]
        whole, minor = map(determinant, layout.matrices(forms, degrees, bezoutian_block(forms, degrees, t)))
        multiple, factor = map(determinant, hybrid_matrix(forms, degrees, t))
        if whole and factor and whole * factor in (minor * multiple, -minor * multiple):
            return 1 if whole * factor == minor * multiple else -1
    raise ValueError("basis gives no formula: its multiples are dependent; exchange some of them")


def chosen_layout(degrees: Sequence[int], t: int, basis: Sequence[Line]) -> Layout:
    """Return M_t with the given multiples, in the degree t, or t_n - t, or both."""
    dual_degree, standard = critical_degree(degrees) - t, standard_layout(degrees, t, None)
    sides = []
    for degree, lines in ((t, standard.rows), (dual_degree, standard.columns)):
        own = [line for line in lines if line.form is not None]
        multiples = [line for line in basis if sum(line.monomial) == degree]
        if not multiples or (set(multiples) == set(own) and len(multiples) == len(own)):
            twice = twice_divisible(multiples or own, degrees)
            sides.append((multiples or own, twice, [Line(line.monomial) for line in twice]))
            continue
        minor = other_bases.extraneous_lines(multiples, degrees, degree)
        if minor is None:
            counts = ", ".join(map(str, other_bases.kept_counts(degrees, degree)))
            raise ValueError(
                f"basis must hold {len(own)} different multiples of degree {degree}, among them exactly "
                f"{counts} of those that the default matrix has for each polynomial"
            )
        sides.append((multiples, *minor))
    (rows, minor_rows, minor_in_x), (columns, minor_columns, minor_in_y) = sides
    layout = Layout(
        rows + [line for line in standard.rows if line.form is None],
        [line for line in standard.columns if line.form is None] + columns,
        minor_rows + minor_in_y,
        minor_in_x + minor_columns,
        1,
    )
    return layout._replace(constant=_constant_of(layout, degrees, t))
