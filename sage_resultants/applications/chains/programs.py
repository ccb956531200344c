"""One step in a tower: a program for the kernel, which runs it at enough points, and interpolates."""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from hashlib import sha256
from math import prod
from random import Random
from typing import TYPE_CHECKING, NamedTuple

import _sage_resultants_worker as worker

from ...host.compiled import native
from ...host.resources import copies_that_fit, require_memory, usable_threads
from ...jobs.pieces import Piece, Stage, Work
from ...model import Options

if TYPE_CHECKING:
    from ...kernel.native import Field, TowerProgram, Vector

# An element of a tower: for monomials of its basis, by their numbers, polynomials without leading zeros.
Rows = dict[int, "Vector"]

_ZERO = 0  # the register
_CYCLE_SECONDS = 4e-10
_PRODUCT_CYCLES, _SUM_CYCLES = 3, 0.5  # in units of the field's, which are those of a matrix product
_POINT_CYCLES = 300  # to evaluate or interpolate one polynomial
_COPIES_OF_VALUES, _COPIES_OF_LINE = 5, 30  # while they are interpolated
_RUN_POINTS = 8  # fewer at a time waste the vectors


class Surroundings(NamedTuple):
    """The name of a step on the bar, and the seconds that the job takes before and after it."""

    name: str
    before: float
    after: float


def level_of(element: Rows, ranks: list[int]) -> int:
    """Return the lowest level that holds the element, in a tower whose levels have these ranks."""
    return bisect_right(ranks, max(element, default=0))


def _ratio_for(field: Field, points: int) -> Vector:
    """Return an element with so many different powers. The same call finds the same one."""
    source = Random(0)
    while True:
        ratio = field.vector([source.randrange(field.modulus) for _ in range(field.degree)])
        if ratio.nonzero() and len((ratio.powers(points) - field.one).nonzero()) == points - 1:
            return ratio


class Program:
    """Sums of products in the tower whose levels have these tails. A register is known by its number."""

    use_lanes = False

    def __init__(self, field: Field, tails: list[list[Rows]]) -> None:
        self.field, self.threads = field, 1
        self.ranks = [prod(map(len, tails[:level])) for level in range(len(tails) + 1)]
        self.levels = [0]
        self.instructions: list[tuple[int, int, int, bool]] = []
        self.inputs: list[tuple[int, int, Vector]] = []
        self.tails = [list(map(self.load, tail)) for tail in tails]

    def blank(self, level: int) -> int:
        self.levels.append(level)
        return len(self.levels) - 1

    def load(self, element: Rows) -> int:
        if not element:
            return _ZERO
        register = self.blank(level_of(element, self.ranks))
        self.inputs += [(register, row, element[row]) for row in sorted(element)]
        return register

    def accumulate(self, target: int, x: int, y: int, subtracts: bool = False) -> None:
        """Add x y to the target, or subtract it."""
        if x != _ZERO and y != _ZERO:
            x, y = sorted([x, y], key=self.levels.__getitem__, reverse=True)
            self.instructions.append((target, x, y, subtracts))

    def seconds(self, points: int) -> float:
        """Return the time on one thread, if no coefficient in the tower is zero but those of the tails."""
        product_cycles = [float(_PRODUCT_CYCLES)]

        def cycles(x_level: int, y: int) -> float:
            blocks = self.ranks[x_level] / self.ranks[self.levels[y]]
            return blocks * product_cycles[self.levels[y]] + _SUM_CYCLES * self.ranks[x_level]

        for level, tail in enumerate(self.tails):
            degree = len(tail)
            karatsuba = degree * (degree + 1) / 2 * product_cycles[level]
            sums = 2 * degree**2 * _SUM_CYCLES * self.ranks[level]
            reduction = (degree - 1) * sum(cycles(level, y) for y in tail if y != _ZERO)
            product_cycles.append(karatsuba + sums + reduction)
        total = sum(cycles(self.levels[x], y) for _, x, y, _ in self.instructions)
        total += _POINT_CYCLES * (len(self.inputs) + self.ranks[self.levels[-1]])
        return points * total * self.field.cycles * _CYCLE_SECONDS

    @cached_property
    def _encoded(self) -> tuple[bytes, bytes]:
        data = worker.encode_tower(*self._arguments, self._ratio)
        return data, sha256(data).digest()

    def data(self) -> bytes:
        return self._encoded[0]

    def digest(self) -> bytes:
        return self._encoded[1]

    def perform(self, request: worker.Request) -> bytes:
        return worker.evaluate_tower(self._compiled, self._ratio, request, self.threads)

    def _by_pieces(self, points: int, options: Options, where: Surroundings) -> Vector:
        pieces: dict[int, bytes] = {}

        def keep(piece: Piece, residues: bytes) -> bool:
            pieces[piece.first] = residues
            return True

        unit = self.seconds(1)
        stage = Stage(f"tower {points}", range(points), lambda first, end: ("tower", first, end))
        longest = max(len(polynomial) for _, _, polynomial in self.inputs)
        work = Work(where.name, self, [stage], unit, _RUN_POINTS, least=longest // 2)
        options.job.run(work._replace(before=where.before / unit, after=where.after / unit), keep)
        return self.field.from_bytes(b"".join(pieces[first] for first in sorted(pieces)))

    def result(self, points: int, options: Options, where: Surroundings) -> Rows:
        """Return the last register, whose polynomials have fewer coefficients than there are points."""
        field, rows, subject = self.field, self.ranks[self.levels[-1]], "the next norm of this chain"
        size = len(field.one.to_bytes())
        require_memory(
            size * points * (_COPIES_OF_VALUES * rows + 2 * len(self.inputs) + _COPIES_OF_LINE), subject
        )
        registers = size * sum(self.ranks[level] for level in self.levels)
        self.threads = copies_that_fit(2 * registers, usable_threads(options.threads), subject)

        inputs = [(register, row, len(polynomial)) for register, row, polynomial in self.inputs]
        coefficients = field.joined(polynomial for _, _, polynomial in self.inputs)
        self._arguments = (self.tails, self.levels, self.instructions, inputs, coefficients)
        self._compiled: TowerProgram = native.TowerProgram(*self._arguments)
        self._ratio = _ratio_for(field, points)
        seconds = self.seconds(points)
        if options.job.splits(seconds):
            values = self._by_pieces(points, options, where)
        else:
            done = where.before / (where.before + seconds + where.after)
            options.job.step(where.name, (seconds + where.after) / self.threads, done)
            values = self._compiled.values(self._ratio, 0, points, self.threads)
        return native.interpolate_rows(values, self._ratio, rows)


def norm_program(field: Field, tails: list[list[Rows]], coefficients: list[Rows]) -> Program:
    """Return that for the norm of the element with these coefficients in the top variable.

    It is the determinant of the multiplication by the element, expanded by minors.
    """
    *lower, top = tails
    program, level = Program(field, lower), len(lower)
    one, tail = program.load({0: field.one}), list(map(program.load, top))

    def times_variable(row: list[int]) -> list[int]:
        shifted = [_ZERO, *row[:-1]]
        for i, factor in enumerate(tail):
            if factor != _ZERO and row[-1] != _ZERO:
                shifted[i], before = program.blank(level), shifted[i]
                program.accumulate(shifted[i], before, one)
                program.accumulate(shifted[i], row[-1], factor, subtracts=True)
        return shifted

    row = list(map(program.load, coefficients))
    minors = {1 << column: entry for column, entry in enumerate(row) if entry != _ZERO}  # by their columns
    for _ in row[1:]:
        row, larger = times_variable(row), dict[int, int]()
        for columns, minor in minors.items():
            for column, entry in enumerate(row):
                if entry != _ZERO and not columns >> column & 1:
                    if (more := columns | 1 << column) not in larger:
                        larger[more] = program.blank(level)
                    program.accumulate(larger[more], minor, entry, bin(columns >> column).count("1") % 2 == 1)
        minors = larger
    if not minors:
        program.blank(0)
    return program
