"""Eliminants of equations with denominators, radicals, angles and parameters such as cos(a)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

from ...calls.arguments import positions_of
from ...calls.request import Request
from ...calls.systems import home_of
from ...calls.written.conics import coefficients_in, half_angle_denominator, to_half_angles
from ...calls.written.rewriting import Rewriting
from ...calls.written.terms import ball_of
from ...calls.written.turns import lone_turn
from ...calls.written.writing import Writer
from ...model import Element, Home, Options, Ring, term_dictionary, tower_of
from ..common import fields
from ..common.coefficients import flat_equations, normalised
from ..common.equations import Equations
from .components import has_evident_condition
from .conditions import hypersurfaces_off_poles

_BITS = 256  # with which a constant is told from zero


def _in_half_angles(
    rewriting: Rewriting, polynomials: Sequence[Element], nonzero: Sequence[Element]
) -> tuple[Equations, Callable[[Element], Element]]:
    """Return them in the tangents of the half angles that are parameters, and the way back for a result."""
    conics = rewriting.fixed_conics
    lines = [to_half_angles([f], conics)[0] for f in (*polynomials, *nonzero)]
    lines += [half_angle_denominator(angle, rewriting.ring) for angle in conics]
    lines = list(map(rewriting.with_numbers, lines))
    ring, forms = lines[0].parent(), list(map(term_dictionary, lines))
    chosen = [*rewriting.moving, *(radical.place for radical in rewriting.radicals)]
    count = len(polynomials)
    equations, in_home = flat_equations(home_of(ring, chosen), chosen, forms[:count], forms[count:])
    return equations, lambda value: ring(in_home(value))


def _is_mostly_solvable(equations: Equations, options: Options) -> bool:
    return not has_evident_condition(equations, options) and not hypersurfaces_off_poles(equations, options)


def _without_constant_factor(rewriting: Rewriting, value: Element) -> Element:
    """A factor such as pi - 3 vanishes for some value of a parameter, but not for that of pi."""
    constants = rewriting.constants
    if not value or not any(value.degrees()[k] for k in constants):
        return value
    others = [k for k in range(value.parent().ngens()) if k not in constants]
    content = reduce(lambda f, g: f.gcd(g), coefficients_in(value, others).values())
    if content.is_constant():
        return value
    constant = writer_of(rewriting).equation(content)
    return value if ball_of(constant, _BITS).contains_zero() else value // content


def writer_of(rewriting: Rewriting) -> Writer:
    return Writer(rewriting, partial(fields.as_expression, symbolic_ring=rewriting.symbolic_ring))


def equation_of_parameters(
    rewriting: Rewriting, conditions: int, options: Options, first: Sequence[int] = ()
) -> Element:
    """Return the eliminant as an expression. The last of the rewritten expressions must not vanish."""
    numerators = rewriting.numerators()
    count = len(numerators) - conditions
    polynomials = [*numerators[:count], *rewriting.relations]
    nonzero = [*numerators[count:], *rewriting.nonzero]
    equations, restore = _in_half_angles(rewriting, polynomials, nonzero)
    value = _without_constant_factor(rewriting, restore(hypersurfaces_off_poles(equations, options)))
    at_poles = []
    for angle in rewriting.fixed_conics if value else ():
        # The half angle misses a factor that says that the angle is pi, so that angle is tried apart.
        if angle.places[0] not in rewriting.constants:
            pole = dict(zip(map(rewriting.ring.gen, angle.places), (-1, 0)))
            sides = ([rewriting.ring(f.subs(pole)) for f in own] for own in (polynomials, nonzero))
            at_pole, _ = _in_half_angles(rewriting, *sides)
            if _is_mostly_solvable(at_pole, options._replace(algorithm=None)):
                at_poles.append(angle.places[0])
    return writer_of(rewriting).equation(value, at_poles, first)


def in_home(expression: Element, ring: Ring, home: Home, places: Sequence[int]) -> Element:
    """Return an equation in the generators of the ring at these places as a normalised polynomial."""
    try:
        polynomial = ring(expression)
    except (TypeError, ValueError, NotImplementedError):
        raise TypeError(
            f"the result has a coefficient outside {ring.base_ring()}; "
            "call the function of sage_resultants, which returns a symbolic expression"
        ) from None
    if not polynomial:
        return home.tower.ring.zero()
    terms = {tuple(m[k] for k in places): c for m, c in zip(*tower_of(ring).terms(polynomial))}
    return normalised([terms], home)[0]


def written_eliminant(request: Request, conditions: int, options: Options) -> Element:
    expressions = request.expressions()
    turns = lone_turn(expressions) if request.ring is None else ()
    rewriting = Rewriting(expressions, request.symbols(), free_turns=turns)
    value = equation_of_parameters(rewriting, conditions, options)
    if (ring := request.ring) is None:
        return value
    chosen = positions_of(ring, request.variables)
    others = [k for k in range(tower_of(ring).count) if k not in chosen]
    return in_home(value, ring, home_of(ring, chosen), others)
