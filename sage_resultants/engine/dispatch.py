"""The engine's entry point: each kind of scalars has its handler."""

from functools import partial

from sage.categories.function_fields import FunctionFields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.quotient_ring import QuotientRing_generic

from ..host.basics import QQ, FiniteField, abc
from ..host.versions import is_polynomial_ring, is_symbolic_ring
from ..model import Options, Ring, System, Terms
from .rings import Handler, Solver, algebraic, balls, covers, floats, fractions, padics, rationals, series
from .rings.floats import FLOATS
from .rings.presentations import presentation_of
from .routes.ball_arithmetic import enclose
from .routes.choice import solve_exact

_CACHED_HANDLERS = 64


def solve_over_algebraic_numbers(system: System, options: Options, solve: Solver) -> Terms:
    if algebraic.suits_lazy_numbers(system):
        return solve_exact(system, options, solve, None)
    return algebraic.solve_in_common_field(system, options, solve)


def solve_over_balls(system: System, options: Options, solve: Solver) -> Terms:
    return balls.solve_over_balls(system, options, solve, enclose)


_HANDLERS: list[tuple[tuple[type, ...], Handler]] = [
    (FLOATS, floats.solve_over_floats),
    (balls.REAL_BALLS + balls.COMPLEX_BALLS, solve_over_balls),
    ((abc.pAdicRing, abc.pAdicField), padics.solve_over_padics),
    ((abc.AlgebraicField_common,), solve_over_algebraic_numbers),
    ((abc.Order,), algebraic.solve_over_order),
    ((PowerSeriesRing_generic, LaurentSeriesRing), series.solve_over_series),
    ((LaurentPolynomialRing_generic,), fractions.solve_over_laurent_polynomials),
]


def find_handler(ring: Ring) -> Handler:
    if ring is QQ:
        return rationals.solve_over_rationals
    if is_symbolic_ring(ring):
        return covers.solve_over_expressions
    for kinds, handler in _HANDLERS:
        if isinstance(ring, kinds):
            return handler
    if not ring.one():
        return lambda system, options, solve: system.constant(0)
    presentation = presentation_of(ring)
    if presentation is not None and isinstance(ring, FiniteField) and len(presentation.polynomial) == 1:
        return algebraic.solve_over_prime_field
    if presentation is not None:
        return partial(solve_exact, presentation=presentation)
    if not ring.is_commutative():
        raise TypeError(f"the coefficients must commute, and those of {ring} do not")
    if isinstance(ring, NumberField):
        return algebraic.solve_over_relative_field
    if isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring()):
        return fractions.solve_over_fractions
    if ring in FunctionFields() and ring.base_field() is ring:
        return fractions.solve_over_rational_functions
    is_quotient = isinstance(ring, (QuotientRing_generic, PolynomialQuotientRing_generic))
    if is_quotient and is_polynomial_ring(ring.cover_ring()):
        return covers.solve_over_quotient
    return partial(solve_exact, presentation=None)


# By the ring's identity, which holding the ring keeps unique.
_handlers: dict[int, tuple[Handler, Ring]] = {}


def solve(system: System, options: Options) -> Terms:
    """Return the resultant as a polynomial in the parameters, over the system's scalars."""
    known = _handlers.get(id(system.scalars))
    if known is None:
        if len(_handlers) >= _CACHED_HANDLERS:
            _handlers.clear()
        known = _handlers[id(system.scalars)] = (find_handler(system.scalars), system.scalars)
    return known[0](system, options, solve)
