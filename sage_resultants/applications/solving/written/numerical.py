"""The solutions of equations without symbols as parameters, in the ring that was asked for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import product

from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.qqbar import AA, QQbar
from sage.rings.real_mpfr import RealField

from ....engine.rings import balls, floats
from ....model import Element, Options, Ring
from ...common import fields
from ..targets import points_in
from .branches import is_as_written
from .points import AlgebraicPoint, Evaluator, Point, RootPoint, Value, precisions
from .system import System
from .towers import Tower, tower_in_radicals
from .values import Coordinate, Logarithm, Number

_REAL_APPROXIMATIONS = (*floats.REAL_FLOATS, *balls.REAL_BALLS)
_APPROXIMATIONS = (*_REAL_APPROXIMATIONS, *floats.COMPLEX_FLOATS, *balls.COMPLEX_BALLS)


def _points(system: System, is_real: bool, needs_multiplicities: bool, options: Options) -> Iterator[Point]:
    if options.algorithm is not None:
        system.claim_checkpoint(options)
        for coordinates, multiplicity in points_in(system.equations, None, QQbar, True, options):
            yield AlgebraicPoint(coordinates, multiplicity)
        return
    evaluator, number = Evaluator(system.parameter_values()), system.primitive_number
    # A radical can be imaginary at a real solution.
    is_real &= evaluator.is_real and not system.rewriting.radicals and (number is None or not number.imag())
    for component in system.components(needs_multiplicities, options):
        for root in evaluator.roots(component.polynomial, 128, is_real):
            yield RootPoint(component, evaluator, root)


def _numbers(system: System, point: Point, variable: Element, is_real: bool) -> list[Number]:
    angle, own = system.rewriting.place_of(variable)
    places = [system.places[k] for k in own]
    numbers = (
        [Coordinate(point, places[0])] if angle is None else Logarithm(point, angle, places).values(is_real)
    )
    return [number for number in numbers if not is_real or number.is_real()]


def _branch_at(point: RootPoint, tower: Tower) -> Sequence[Element]:
    """Return the solution in radicals that has the point's value."""
    places, branches = list(tower.system.places.values()), tower.branches
    unknowns = [[tower.write(branch, point.component.coordinates[k]) for k in places] for branch in branches]
    for bits in precisions(True):
        numbers, known = ComplexBallField(bits), [point.balls(bits)[k] for k in places]
        matches = [
            branch
            for branch, own in zip(branches, unknowns)
            if all((numbers(x) - ball).contains_zero() for x, ball in zip(own, known))
        ]
        if len(matches) == 1:
            return matches[0]
    raise AssertionError


class _ExactValues:
    """Algebraic numbers, or expressions in radicals if there are constants."""

    def __init__(self, system: System) -> None:
        self._symbolic_ring = system.rewriting.symbolic_ring
        self._tower = cache(partial(tower_in_radicals, system))
        self._branch = cache(lambda point: _branch_at(point, self._tower(point.component)))

    def at(self, point: Point, value: Value) -> Element:
        if isinstance(point, RootPoint) and point.has_constants:
            return self._tower(point.component).write(self._branch(point), value(point.component.coordinates))
        return fields.as_expression(point.algebraic(value), self._symbolic_ring)


def _require_target(system: System, ring: Ring, is_algebraic: bool) -> None:
    if not (isinstance(ring, _APPROXIMATIONS) or ring is AA or ring is QQbar):
        if not QQbar.has_coerce_map_from(ring):
            raise ValueError(
                f"ring is {ring}, which has no natural map to the complex numbers, where these equations "
                "have their meaning; use QQbar, AA or floats"
            )
        if not is_algebraic:
            raise ValueError(
                f"ring is {ring}, which does not hold angles, logarithms or constants such as pi; "
                "use floats or balls, or QQbar or AA for exact expressions"
            )
    for angle in system.rewriting.angles:
        scale = angle.combination[0][1].scale
        if angle.is_moving() and not ComplexBallField(53)(scale).imag().is_zero():
            raise ValueError(
                f"{angle.argument()} is no real multiple of an unknown; name it as one of its own"
            )


def numerical_solutions(
    system: System,
    variables: Sequence[Element],
    ring: Ring | None,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[tuple[Element, ...], int]]:
    """The ring None stands for all complex solutions, and in it, AA and QQbar they are exact expressions."""
    rewriting, exact = system.rewriting, _ExactValues(system)
    is_algebraic = not system.parameters and not rewriting.angles
    target = QQbar if ring is None else ring
    _require_target(system, target, is_algebraic)
    is_real = isinstance(target, _REAL_APPROXIMATIONS) or AA.has_coerce_map_from(target)

    def element(number: Number) -> Element:
        if isinstance(target, _APPROXIMATIONS):
            return number.rounded(target)
        if rewriting.precision is not None and not is_algebraic:  # floats went in
            return number.rounded((RealField if number.is_real() else ComplexField)(rewriting.precision))
        if is_algebraic and isinstance(number, Coordinate):
            return number.point.algebraic(number.value)
        return number.expression(partial(exact.at, number.point))

    rows = [
        (row, point.multiplicity)
        for point in _points(system, is_real, needs_multiplicities, options)
        if is_as_written(point, system)
        for row in product(*(_numbers(system, point, x, is_real) for x in variables))
    ]
    rows.sort(key=lambda pair: [number.sort_key() for number in pair[0]])
    solutions = [(tuple(map(element, row)), m) for row, m in rows]
    if not is_algebraic or isinstance(target, _APPROXIMATIONS):
        return solutions
    return [(tuple(map(target, point)), m) for point, m in solutions if all(c in target for c in point)]
