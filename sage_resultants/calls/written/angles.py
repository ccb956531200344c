"""The basic angles: independent ones, of which every argument is a combination with integers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from ...host.basics import QQ, ZZ, matrix
from ...model import Element
from .sizes import FINEST_KNOWN_ANGLE, LARGEST_MULTIPLE, require_size
from .terms import Numbering
from .waves import CIRCULAR, HYPERBOLIC, Wave, not_algebraic

# Angles without a variable count as independent where their identity would need a higher multiple.
_LARGEST_FREE_MULTIPLE = 24

Row = list[Element]


@dataclass
class Direction:
    """A variable times its scale, as in pi t, or an atom alone. Each wave has a rational multiple of it."""

    sign: int
    scale: Element
    variable: Element | None
    column: Row

    def value(self) -> Element:
        return self.scale if self.variable is None else self.scale * self.variable


@dataclass
class Angle:
    """Its generators are its cosine and sine, or its exponential alone."""

    sign: int
    combination: list[tuple[Element, Direction]]
    places: tuple[int, ...] = ()

    def argument(self) -> Element:
        return sum(c * direction.value() for c, direction in self.combination)

    def is_moving(self) -> bool:
        return self.combination[0][1].variable is not None


def _common_step(numbers: Sequence[Element]) -> Element:
    return reduce(lambda a, b: a.gcd(b), numbers, QQ.zero())


def _moving_direction(variable: Element, atoms: dict[tuple[int, int], Row], own: _Columns) -> Direction:
    """All the waves must have rational multiples of one slope in this variable."""
    (sign, _), first = next(iter(atoms.items()))
    lead = next(k for k, c in enumerate(first) if c)
    column, scale = [c / first[lead] for c in first], variable.parent().zero()
    for (other_sign, atom), other in atoms.items():
        for k, wave in enumerate(own.waves):
            if other[k] != other[lead] * column[k] or (other[k] and other_sign != sign):
                reason = f"its frequency is no rational multiple of that of {own.waves[lead].term}"
                raise not_algebraic(wave.term, variable, reason if k != lead else "its frequency is complex")
        scale += other[lead] / first[lead] * own.atoms.expressions[atom]
    return Direction(sign, scale, variable, first)


def _free_directions(sign: int, atom: Element, column: Row) -> Iterator[Direction]:
    groups: list[list[Element]] = []
    is_pi = (atom - atom.parent().pi()).is_trivial_zero()
    for size in sorted({abs(c) for c in column if c}):
        # Whole degrees stay apart, or 7 and 16 of them would come back as polynomials in one degree.
        for group in () if is_pi and size.denominator() <= FINEST_KNOWN_ANGLE else groups:
            if size <= _LARGEST_FREE_MULTIPLE * _common_step([*group, size]):
                group.append(size)
                break
        else:
            groups.append([size])
    for group in groups:
        yield Direction(sign, atom, None, [c if abs(c) in group else QQ.zero() for c in column])


class _Columns:
    """For each variable or none, sign and atom, the coefficients of all the waves."""

    def __init__(self, waves: Sequence[Wave]) -> None:
        self.waves, self.atoms = waves, Numbering()
        self._variables: dict[str, Element] = {}
        self._columns: dict[str, dict[tuple[int, int], Row]] = {}
        for k, wave in enumerate(waves):
            for sign, coefficient, atom, variable in wave.summands:
                name = "" if variable is None else str(variable)
                self._variables[name] = variable
                columns = self._columns.setdefault(name, {})
                columns.setdefault((sign, self.atoms.place(atom)), [QQ.zero()] * len(waves))[k] += coefficient

    def directions(self) -> Iterator[Direction]:
        for name in sorted(self._columns):
            columns = {key: column for key, column in self._columns[name].items() if any(column)}
            if not name:
                for (sign, atom), column in columns.items():
                    yield from _free_directions(sign, self.atoms.expressions[atom], column)
            elif columns:
                yield _moving_direction(self._variables[name], columns, self)


def _lattice_basis(rows: list[Row]) -> list[Row]:
    """Prefer the rows themselves, so that cos(a + b) comes back as it was written."""
    basis: list[Row] = []
    for row in sorted(rows, key=lambda row: sum(map(abs, row))):
        if matrix(QQ, [*basis, row]).rank() > len(basis):
            basis.append(row)
    if matrix(QQ, basis).solve_left(matrix(QQ, rows)).denominator() == 1:
        return basis
    denominator = matrix(QQ, rows).denominator()
    echelon = matrix(ZZ, matrix(QQ, rows) * denominator).echelon_form()
    return [list(row / denominator) for row in echelon if row]


def _angles(directions: list[Direction], keeps_apart: bool) -> Iterator[tuple[Angle, Row]]:
    """Yield each with its multiple in each wave. The directions have one sign."""
    rows = [list(row) for row in zip(*(direction.column for direction in directions))]
    if keeps_apart or all(sum(map(bool, row)) <= 1 for row in rows):
        for direction in directions:
            step = _common_step(direction.column)
            if direction.variable is None and max(direction.column) <= 0:  # as in exp(-a)
                step = -step
            yield Angle(direction.sign, [(step, direction)]), [c / step for c in direction.column]
        return
    basis = _lattice_basis(rows)
    for row, multiples in zip(basis, matrix(QQ, basis).solve_left(matrix(QQ, rows)).columns()):
        yield Angle(directions[0].sign, [pair for pair in zip(row, directions) if pair[0]]), list(multiples)


def basic_angles(waves: Sequence[Wave], keeps_variables_apart: bool) -> list[Angle]:
    """Return them, and note their multiples in the waves. Solving needs one angle for each variable."""
    directions = list(_Columns(waves).directions())
    angles: list[Angle] = []
    for sign in (CIRCULAR, HYPERBOLIC):
        for is_moving in (True, False):
            own = [d for d in directions if d.sign == sign and (d.variable is not None) == is_moving]
            for angle, multiples in _angles(own, is_moving and keeps_variables_apart):
                for wave, multiple in zip(waves, multiples):
                    advice = "use frequencies in a simpler ratio, and write 1/10 for the float 0.1"
                    require_size(abs(int(multiple)), LARGEST_MULTIPLE, wave.term, "degree {}", advice)
                    if multiple:
                        wave.multiples.append((len(angles), int(multiple)))
                angles.append(angle)
    return angles
