"""The solutions of equations without symbols as parameters, in the ring that was asked for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import product
from operator import itemgetter

from sage.rings.complex_mpfr import ComplexField
from sage.rings.qqbar import AA, QQbar
from sage.rings.real_mpfr import RealField

from ....calls.written.terms import ball_of
from ....engine.rings import balls, floats
from ....host.basics import QQ
from ....model import Element, Options, Ring, term_dictionary
from ...common import fields
from ..solutions import points_of
from .angles import Logarithm
from .balls import FIRST_BITS, meet, precisions
from .branches import is_as_written
from .components import Component, components_of
from .numbers import Coordinate, Number
from .points import AlgebraicPoint, Point, RootPoint
from .relations import require_unrelated
from .system import System
from .towers import tower_in_radicals

_REAL_APPROXIMATIONS = (*floats.REAL_FLOATS, *balls.REAL_BALLS)
_APPROXIMATIONS = (*_REAL_APPROXIMATIONS, *floats.COMPLEX_FLOATS, *balls.COMPLEX_BALLS)


def is_numerical(ring: Ring) -> bool:
    return isinstance(ring, _APPROXIMATIONS) or ring is AA or ring is QQbar


def _points(system: System, is_real: bool, needs_multiplicities: bool, options: Options) -> Iterator[Point]:
    if options.algorithm is not None:
        n, count = system.ring.ngens(), len(system.denominators)
        terms = list(map(term_dictionary, (*system.equations, *system.denominators)))
        for coordinates, multiplicity in points_of(QQ, terms, count, n, QQbar, True, options):
            yield AlgebraicPoint(coordinates, multiplicity)
        return
    # A radical can be imaginary at a real solution.
    number = system.primitive_number
    is_real &= not system.rewriting.radicals and (number is None or not number.imag())
    components = components_of(system, needs_multiplicities, options)
    points = [RootPoint(own, root) for own in components for root in own.roots(FIRST_BITS, is_real)]
    if system.parameters:
        require_unrelated(system, points)
    yield from points


def _numbers(system: System, point: Point, variable: Element, is_real: bool) -> list[Number]:
    angle, own = system.rewriting.place_of(variable)
    places = [system.places[k] for k in own]
    numbers: list[Number] = [Coordinate(point, places[0])]
    if angle is not None:
        numbers = Logarithm(point, angle, places).values(is_real)
    return [number for number in numbers if not is_real or number.is_real()]


class _ExactValues:
    """Algebraic numbers, or expressions in radicals if there are constants."""

    def __init__(self, system: System) -> None:
        self._system = system
        self._in_radicals = cache(self._solutions_in)

    def _solutions_in(self, component: Component) -> list[list[Element]]:
        tower = tower_in_radicals(self._system, component.unknowns)
        return [[tower.write(branch, x) for x in component.unknowns] for branch in tower.branches]

    def _solution_at(self, point: RootPoint) -> list[Element]:
        candidates = self._in_radicals(point.component)
        for bits in precisions(True):
            known = point.balls(bits)
            candidates = [
                own for own in candidates if all(meet(ball_of(x, bits), z) for x, z in zip(own, known))
            ]
            if len(candidates) == 1:
                break
        return candidates[0]

    def at(self, point: Point, place: int) -> Element:
        if isinstance(point, RootPoint) and point.has_constants:
            return self._solution_at(point)[place]
        return fields.as_expression(point.algebraic(itemgetter(place)), self._system.rewriting.symbolic_ring)


def _require_target(system: System, ring: Ring, is_algebraic: bool) -> None:
    if not is_numerical(ring):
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
        if angle.is_moving() and not ball_of(scale, FIRST_BITS).imag().is_zero():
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
