"""The ways from equations over an exact field to their solutions in the ring that was asked for."""

from __future__ import annotations

from contextlib import suppress
from math import prod

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar

from ...engine.modular.residue_fields import Reduction
from ...engine.rings import balls, floats
from ...formulas.determinants import is_domain
from ...host.basics import QQ, abc
from ...host.compiled import has_kernel
from ...model import Element, Options, Ring
from ..chains.norms import has_norms
from ..common import fields
from ..interpolation.axes import OutOfReachError
from . import matching, substitution
from .chains import chain_solutions
from .coordinate_ring import LARGEST_BEZOUT_NUMBER
from .coordinates import Coordinates
from .eigenvalues import Point
from .finite_fields import FiniteSolver
from .projections import Projections
from .proofs import rational_representation

_HIDDEN_VARIABLES, _RESULTANT_VARIABLES = 8, 3
_REAL_NUMBERS = (abc.AlgebraicRealField, *floats.REAL_FLOATS, *balls.REAL_BALLS)
_COMPLEX_NUMBERS = (abc.AlgebraicField, *floats.COMPLEX_FLOATS, *balls.COMPLEX_BALLS)


def _require_natural_map(field: Ring, target: Ring, ring: Ring) -> None:
    if not target.has_coerce_map_from(field):
        raise ValueError(
            f"ring is {ring}, and {field}, the field of the coefficients, has no natural map to it; "
            "map the equations there first"
        )


def _default_algorithm(equations: list[Element]) -> str | None:
    field, solutions = equations[0].base_ring(), prod(max(int(f.degree()), 1) for f in equations)
    is_crowded = field.is_finite() and field.order() < solutions  # every element may be a root
    has_many_variables = equations[0].parent().ngens() > _HIDDEN_VARIABLES
    return "eigenvalue" if is_crowded or has_many_variables or solutions > LARGEST_BEZOUT_NUMBER else None


def _suits_resultants(equations: list[Element], target: Ring) -> bool:
    """In an exact field, few equations need one resultant, and coordinates at its roots only.

    That pays if their solutions come near Bezout's bound, which needs a pure power of each variable.
    """
    ring = equations[0].parent()
    n, most = ring.ngens(), _RESULTANT_VARIABLES + (ring.base_ring() is QQ)
    if isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS) or not len(equations) == n <= most:
        return False
    pure = {j for f in equations for j, power in enumerate(f.degrees()) if 0 < power == f.degree()}
    return len(pure) == n and _default_algorithm(equations) is None


def _numbers(
    projections: Projections, embedding: fields.Embedding | None, ring: Ring
) -> list[tuple[Point, int]]:
    if embedding is None:
        _require_natural_map(projections.ring.base_ring(), QQbar, ring)
    points = matching.algebraic_solutions(projections, QQbar if embedding is None else embedding)
    points.sort(key=lambda pair: [(z.real, z.imag) for z in map(complex, pair[0])])
    if isinstance(ring, _REAL_NUMBERS):
        points = [(tuple(map(AA, point)), m) for point, m in points if not any(c.imag() for c in point)]
    return [(tuple(fields.rounded(c, ring) for c in point), m) for point, m in points]


def _field_of_solutions(scalars: Ring, ring: Ring) -> Ring:
    if not is_domain(ring):
        raise ValueError(f"ring is {ring}; pass an exact integral domain, or floats, balls or intervals")
    _require_natural_map(scalars, ring.fraction_field(), ring)
    return ring.fraction_field()


def _elements(points: list[tuple[Point, int]], ring: Ring) -> list[tuple[Point, int]]:
    points = [(tuple(map(ring, point)), m) for point, m in points if all(c in ring for c in point)]
    with suppress(TypeError):  # not every ring has an order
        points.sort()
    return points


def _by_representation(
    equations: list[Element], target: Ring, needs_multiplicities: bool, options: Options
) -> list[tuple[Point, int]]:
    """The default, over QQ and finite fields."""
    scalars, is_numerical = equations[0].base_ring(), isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS)
    if scalars is QQ:
        field = None if is_numerical else _field_of_solutions(QQ, target)
        found = rational_representation(equations, options)
        if found is None or (needs_multiplicities and found.polynomial.degree() < found.dimension):
            raise OutOfReachError
        coordinates = Coordinates(found, options)
        if field is None:
            return [(point, 1) for point in coordinates.numbers(target, isinstance(target, _REAL_NUMBERS))]
        return _elements([(point, 1) for point in coordinates.elements(field)], target)
    if is_numerical or not scalars.is_finite():
        raise OutOfReachError
    field = _field_of_solutions(scalars, target)
    if not (field.is_finite() and Reduction(scalars).suits_kernel() and Reduction(field).suits_kernel()):
        raise OutOfReachError
    return _elements(FiniteSolver(scalars, field).solutions(equations, needs_multiplicities), target)


def _by_chain(
    equations: list[Element], target: Ring, needs_multiplicities: bool, options: Options
) -> list[tuple[Point, int]] | None:
    scalars = equations[0].base_ring()
    if isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS) or not has_norms(scalars):
        return None
    field = _field_of_solutions(scalars, target)
    if not (field.is_finite() or isinstance(field, NumberField)):
        return None
    points = chain_solutions(equations, field, needs_multiplicities, options)
    return None if points is None else _elements(points, target)


def points_in(
    equations: list[Element],
    embedding: fields.Embedding | None,
    target: Ring,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    if options.algorithm is None and has_kernel() and any(equations):
        arguments = (list(filter(None, equations)), target, needs_multiplicities, options)
        if embedding is None and (points := _by_chain(*arguments)) is not None:
            return points
        if not _suits_resultants(equations, target):
            with suppress(OutOfReachError):
                return _by_representation(*arguments)
    algorithm = options.algorithm or _default_algorithm(equations)
    projections = Projections(equations, algorithm, options._replace(algorithm=None))
    if isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS):
        return _numbers(projections, embedding, target)
    if embedding is not None:
        raise ValueError(f"ring is {target}, which does not hold the coefficients; use QQbar, AA or floats")
    field = _field_of_solutions(projections.ring.base_ring(), target)
    return _elements(substitution.exact_solutions(projections, field, needs_multiplicities), target)
