"""Equations on the lines along the axis of one parameter, and that parameter's polynomial there."""

from __future__ import annotations

from hashlib import sha256
from itertools import chain
from math import inf, prod
from typing import TYPE_CHECKING, NamedTuple

from ...engine.modular.residue_fields import BadLuckError, Reduction
from ...host.compiled import native
from ...host.resources import available_memory, usable_threads
from ...jobs.pieces import Piece, Stage, Work
from ...model import Exponents, Options, own_terms
from ..common.equations import Equations, rearranged

if TYPE_CHECKING:
    from ...kernel.native import Vector

import _sage_resultants_worker as worker

_LARGEST_DEGREE = 5000  # the linear algebra is cubic in it
_CYCLE_SECONDS, _LINE_PRODUCTS = 6e-10, 1000
_THREADED_SECONDS = 3e-4
_PIECE_ELEMENTS = 1 << 20  # of the inputs; bounds their memory


class OutOfReachError(Exception):
    """A degree is too high, or a polynomial on a line is inseparable."""


class Shared:
    """The equations with integers for their coefficients, and the limits that hold on every axis."""

    def __init__(self, equations: Equations, options: Options) -> None:
        self.equations, self.options = equations, options
        self.reduction = Reduction(equations.ring.base_ring())
        self.most_bytes, self.threads = available_memory() // 2, usable_threads(options.threads)
        # Each polynomial h that must not vanish becomes the equation w h = 1, with a variable w of its own.
        spare, order = len(equations.nonzero), equations.variables + equations.parameters
        self.variables, self.forms, self.integers = spare + len(equations.variables), [], list[int]()
        for i, f in enumerate([*equations.nonzero, *equations.polynomials]):
            monomials, scalars = own_terms(f)
            form = [(*(int(i == k) for k in range(spare)), *m) for m in rearranged(monomials, order)]
            if i < spare:
                form, scalars = [*form, (0,) * (spare + len(order))], [*scalars, -f.base_ring().one()]
            self.forms.append(form)
            self.integers += self.reduction.integers(scalars)
        degrees = sorted((max(1, *map(sum, form)) for form in self.forms), reverse=True)
        self.bezout = prod(degrees[: self.variables + 1])
        # By the arithmetic Bezout inequality, an eliminant's integers have about bezout times so many bits.
        height = max(abs(c).bit_length() for c in (1, *self.integers, *self.reduction.polynomial))
        self.height = (spare + len(order)) * (height + 8) * self.reduction.degree

    def used_parameters(self) -> list[int]:
        columns = list(zip(*chain(*self.forms)))[self.variables :]
        return [k for k, column in enumerate(columns) if any(column)]


def squarefree_on_line(polynomial: Vector) -> Vector:
    common = polynomial.gcd(polynomial.derivative())
    return polynomial if len(common) == 1 else polynomial.divided(common)[0]


def _require_separable(polynomial: Vector, squarefree: Vector) -> None:
    """A derivative misses the factors whose multiplicity the characteristic divides."""
    while len(polynomial) > 1 and polynomial.field.modulus < len(polynomial):
        common = polynomial.gcd(squarefree)
        if len(common) == 1:
            raise OutOfReachError
        polynomial = polynomial.divided(common)[0]


class Lesson(NamedTuple):
    template: bytes
    exponents: list[int]
    coefficients: Vector
    is_finite: bool
    products: float
    entries: int

    def minimal_polynomial(self) -> Vector:
        return self.coefficients.spread(self.exponents, self.exponents[0] + 1)

    def squarefree_part(self) -> Vector:
        minimal = self.minimal_polynomial()
        squarefree = squarefree_on_line(minimal)
        _require_separable(minimal, squarefree)
        return squarefree


class Replay:
    """A template as the task of a job."""

    use_lanes = True

    def __init__(self, template: bytes, threads: int) -> None:
        self._template, self.threads = template, threads

    def data(self) -> bytes:
        return self._template

    def digest(self) -> bytes:
        return sha256(self._template).digest()

    def perform(self, request: worker.Request) -> bytes:
        return worker.replay(self._template, request, self.threads)


class Axis:
    """A point has a value for each parameter, of which that of the axis is ignored.

    With None for the parameter the line is a point. The polynomial is then t if there are solutions, or 1.
    """

    def __init__(self, shared: Shared, parameter: int | None) -> None:
        self.shared, self.parameter, n = shared, parameter, shared.variables
        self._supports: list[list[Exponents]] = []
        monomials, owners, first = [], [], 0
        for form in shared.forms:
            places: dict[Exponents, int] = {}
            for monomial in form:
                rest, power = list(monomial[n:]), 0
                if parameter is not None:
                    rest[parameter], power = 0, rest[parameter]
                monomials.append(tuple(rest))
                owners.append(first + places.setdefault((*monomial[:n], power), len(places)))
            self._supports.append(list(places))
            first += len(places)
        self._terms = native.Terms(monomials, owners, len(shared.equations.parameters))

    def learn(self, coefficients: Vector, point: Vector, most_degree: float = inf) -> Lesson:
        """The coefficients are the shared integers in a field."""
        shared, supports, inputs = self.shared, self._supports, self._terms.values_at(coefficients, point, 1)
        if self.parameter is None:
            supports = [*supports, [(0,) * shared.variables + (1,)]]
            inputs = inputs.field.joined([inputs, inputs.field.one])
        shared.options.before_step(0)
        found = native.learn_template(
            supports, inputs, int(min(shared.bezout, most_degree, _LARGEST_DEGREE)), shared.most_bytes
        )
        if found is None:
            raise OutOfReachError
        return Lesson(*found)

    def _pieces(
        self, lesson: Lesson, coefficients: Vector, points: list[Vector], count: int
    ) -> list[Vector | None]:
        field, options = coefficients.field, self.shared.options
        seconds = (lesson.products + _LINE_PRODUCTS) * field.cycles * _CYCLE_SECONDS
        threads = self.shared.threads if count * seconds > _THREADED_SECONDS else 1
        most = max(_PIECE_ELEMENTS // len(coefficients), 8)

        def inputs(first: int, end: int) -> Vector:
            own = field.joined(values[first:end] for values in points)
            return self._terms.values_at(coefficients, own, end - first)

        options.before_step(0)
        if not options.job.splits(count * seconds):
            ranges = [(first, min(first + most, count)) for first in range(0, count, most)]
            return [native.replay(lesson.template, inputs(a, b), b - a, threads) for a, b in ranges]
        found: dict[int, bytes] = {}

        def request(first: int, end: int) -> worker.Request:
            return "lines", field.modulus, field.polynomial, end - first, inputs(first, end).to_bytes()

        def keep(piece: Piece, residues: bytes) -> bool:
            found[piece.first] = residues
            return bool(residues)

        named = (
            field.joined([coefficients, *points]).to_bytes()
            + repr((field.modulus, field.polynomial)).encode()
        )
        stage = Stage(f"lines {self.parameter} {sha256(named).hexdigest()}", range(count), request)
        options.job.run(Work("lines", Replay(lesson.template, threads), [stage], seconds, 8, most), keep)
        return [field.from_bytes(residues) if residues else None for _, residues in sorted(found.items())]

    def replay(self, lesson: Lesson, coefficients: Vector, points: list[Vector], count: int) -> list[Vector]:
        """Return the minimal polynomial's coefficients at so many points, in the lesson's order."""
        pieces = self._pieces(lesson, coefficients, points, count)
        whole, terms = [piece for piece in pieces if piece is not None], len(lesson.exponents)
        if len(whole) < len(pieces):
            raise BadLuckError
        return [
            coefficients.field.joined(p[k * len(p) // terms : (k + 1) * len(p) // terms] for p in whole)
            for k in range(terms)
        ]
