"""From the user's equations to an exact field, and from there to solutions in the ring that was asked for."""

from __future__ import annotations

from contextlib import suppress
from math import comb, prod
from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.qqbar import AA, QQbar

from ...calls import identity
from ...calls.call import Call
from ...calls.conversion import converted
from ...engine.rings import balls, floats
from ...formulas.determinants import is_domain
from ...host.basics import QQ, ZZ, PolynomialRing, abc
from ...host.compiled import has_kernel
from ...host.singular import ring_of_unknowns
from ...model import Element, Exponents, Options, Ring, term_dictionary, tower_of
from ..common import fields
from ..interpolation.axes import OutOfReachError
from ..interpolation.residue_fields import Reduction
from . import matching, substitution
from .coordinate_ring import LARGEST_BEZOUT_NUMBER
from .coordinates import Coordinates
from .eigenvalues import Point
from .finite_fields import FiniteSolver
from .projections import Projections
from .proofs import rational_representation
from .residue_rings import ResidueSolver
from .roots import naming_the_limit

_HIDDEN_VARIABLES, _DENSE_VARIABLES = 8, 3
_REAL_NUMBERS = (abc.AlgebraicRealField, *floats.REAL_FLOATS, *balls.REAL_BALLS)
_COMPLEX_NUMBERS = (abc.AlgebraicField, *floats.COMPLEX_FLOATS, *balls.COMPLEX_BALLS)


class _Solution(KeyConvertingDict):  # type: ignore[misc]
    def __reduce__(self) -> tuple[Any, ...]:
        """Sage's own pickle of this class does not open, and @parallel needs one."""
        return KeyConvertingDict, (self.key_conversion_function, list(self.items()))


def read_equations(call: Call) -> tuple[Ring, list[Element], list[dict[Exponents, Element]]]:
    """Return the base ring, the unknowns, and the terms of the equations."""
    if call.symbolic is not None:
        symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
        return QQbar, symbols, [term_dictionary(f.change_ring(QQbar)) for f in polynomials]
    polynomials = [converted(tower_of(call.ring), f, i) for i, f in enumerate(call.polynomials)]
    return call.ring.base_ring(), list(call.ring.gens()), list(map(term_dictionary, polynomials))


def _exact_equations(
    base: Ring, equations: list[dict[Exponents, Element]], n: int
) -> tuple[list[Element], fields.Embedding | None]:
    field, scalars, embedding = fields.exact_scalars(base, [c for f in equations for c in f.values()])
    ring, supply = ring_of_unknowns(field, n), iter(scalars)
    return [ring({monomial: next(supply) for monomial in f}) for f in equations], embedding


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
    """In an exact field, few dense equations need one resultant, and coordinates at its roots only."""
    ring = equations[0].parent()
    n, most = ring.ngens(), _DENSE_VARIABLES + (ring.base_ring() is QQ)
    is_dense = all(f.degree() > 0 and 2 * f.number_of_terms() > comb(n + f.degree(), n) for f in equations)
    is_exact = not isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS)
    return is_exact and len(equations) == n <= most and is_dense and _default_algorithm(equations) is None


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


def _points(
    equations: list[Element],
    embedding: fields.Embedding | None,
    target: Ring,
    needs_multiplicities: bool,
    options: Options,
) -> list[tuple[Point, int]]:
    if (
        options.algorithm is None
        and has_kernel()
        and any(equations)
        and not _suits_resultants(equations, target)
    ):
        with suppress(OutOfReachError):
            return _by_representation(list(filter(None, equations)), target, needs_multiplicities, options)
    algorithm = options.algorithm or _default_algorithm(equations)
    projections = Projections(equations, algorithm, options._replace(algorithm=None))
    if isinstance(target, _REAL_NUMBERS + _COMPLEX_NUMBERS):
        return _numbers(projections, embedding, target)
    if embedding is not None:
        raise ValueError(f"ring is {target}, which does not hold the coefficients; use QQbar, AA or floats")
    field = _field_of_solutions(projections.ring.base_ring(), target)
    return _elements(substitution.exact_solutions(projections, field, needs_multiplicities), target)


def _modulo_composite(
    base: Ring, terms: list[dict[Exponents, Element]], n: int, options: Options
) -> list[tuple[Point, int]]:
    def in_field(equations: list[Element]) -> list[Point]:
        return [point for point, _ in _points(equations, None, equations[0].base_ring(), False, options)]

    ring = PolynomialRing(ZZ, n, "x")
    equations = [ring({monomial: c.lift() for monomial, c in f.items()}) for f in terms]
    options.job.claim(identity.of_polynomials, ring, [*equations, ring(base.order())])
    points = ResidueSolver(equations, in_field).solutions(base.order())
    return sorted((tuple(map(base, point)), 1) for point in points)


def require_enough(equations: int, unknowns: int) -> None:
    if equations < unknowns or not unknowns:
        raise ValueError(
            f"polynomials has {equations} entries for {unknowns} unknowns, so there are no solutions "
            "or infinitely many; pass at least as many equations as unknowns"
        )


def solutions_of(call: Call, ring: Ring | None, needs_multiplicities: bool, options: Options) -> list[Any]:
    base, unknowns, terms = read_equations(call)
    require_enough(len(terms), len(unknowns))
    target = base if ring is None else ring
    if isinstance(base, abc.IntegerModRing) and base.order() > 1 and not is_domain(base):
        if target is not base or needs_multiplicities:
            raise ValueError(
                f"over {base}, which is no integral domain, pass neither ring nor multiplicities"
            )
        points = _modulo_composite(base, terms, len(unknowns), options)
    else:
        equations, embedding = _exact_equations(base, terms, len(unknowns))
        options.job.claim(identity.of_polynomials, equations[0].parent(), equations)
        with naming_the_limit(equations[0].base_ring()):
            points = _points(equations, embedding, target, needs_multiplicities, options)
    if call.symbolic is None:
        return [(_Solution(call.ring, zip(unknowns, point)), m) for point, m in points]
    symbolic_ring = call.symbolic.symbolic_ring
    return [
        ({x: fields.as_expression(c, symbolic_ring) for x, c in zip(unknowns, point)}, m)
        for point, m in points
    ]
