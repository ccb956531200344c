"""The function that eliminates variables."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.rings.ideal import Ideal_generic

from ..applications.common import fields
from ..applications.common.coefficients import flat_equations
from ..applications.common.equations import Equations
from ..applications.elimination.competition import ALGORITHMS
from ..applications.elimination.conditions import hypersurfaces_off_poles
from ..applications.elimination.eliminants import hypersurfaces
from ..applications.elimination.written import written_eliminant
from ..calls.arguments import is_relation, listed, positions_of, with_unknowns_apart
from ..calls.call import ring_and_entries
from ..calls.conversion import converted
from ..calls.options import checked_options
from ..calls.request import Request, read_request
from ..calls.running import run_with_factoring
from ..calls.systems import home_of
from ..calls.written.turns import FEASIBLE_DEGREE, lone_turn
from ..model import Element, Options, Ring, tower_of


def eliminant(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    nonzero: Any = (),
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the condition on the parameters for equations to have a solution.

    This is the squarefree part of the gcd of the elimination ideal. Unlike a
    resultant it has no extraneous factor, and solutions at infinity do not
    make it vanish. It is 0 if nearly all values of the parameters give a
    solution, and 1 if those that do contain no hypersurface. So a space curve
    gives 1: use ``elimination_ideal`` for its ideal, :func:`chow_form` for one
    polynomial that determines it, or eliminate a coordinate too for the
    equation of a projection.

    INPUT:

    - ``polynomials`` -- any number of polynomials, rational functions or
      symbolic equations, in a list, a tuple or an ideal. Equations may have
      denominators, which must not vanish; rational powers, of which every
      branch counts; and trigonometric, hyperbolic and exponential functions
      of the variables. Other parts, such as ``pi``, are parameters.

    - ``variables`` -- the generators to eliminate, or their names; as in
      Sage's ``solve``, symbols may follow relations one by one

    - ``nonzero`` -- (default: none) polynomials that must not vanish at a solution

    - ``algorithm`` -- ``'resultant'``, ``'groebner'``, or ``None`` (default)
      for the quickest way

    - ``proof`` -- (default: ``proof.polynomial()``) with ``False`` the answer
      is interpolated and checked on random lines, which is far quicker for
      sparse equations; the chance of an error is below `2^{-64}`

    - ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`resultant`

    OUTPUT: a polynomial that is primitive with a positive leading coefficient
    over ``ZZ`` and ``QQ``, and monic over other fields

    EXAMPLES:

    Heron's formula for the area of a triangle::

        sage: import sage_resultants
        sage: R.<x, y, a, b, c, A> = QQ[]
        sage: heron = R.eliminant([x^2 + y^2 - b^2, (x - c)^2 + y^2 - a^2, c*y - 2*A], [x, y])
        sage: heron == 16*A^2 - (a + b + c)*(-a + b + c)*(a - b + c)*(a + b - c)
        True

    The solutions with `x = 0` are left out of the second::

        sage: R.eliminant([x^2 - a*x, x - b], x).factor()
        b * (a - b)
        sage: R.eliminant([x^2 - a*x, x - b], x, nonzero=[x])
        a - b

    The path of a ball that is thrown at the angle `a`, and an ellipse from its
    foci::

        sage: from sage.functions.trig import cos, sin
        sage: from sage.symbolic.ring import SR
        sage: x, y, a, t = SR.var("x, y, a, t")
        sage: sage_resultants.eliminant([x == cos(a)*t, y == sin(a)*t - t^2], t)
        y*cos(a)^2 - x*cos(a)*sin(a) + x^2
        sage: sage_resultants.eliminant([sqrt((x - 3)^2 + y^2) + sqrt((x + 3)^2 + y^2) == 10], [])
        16*x^2 + 25*y^2 - 400
    """
    if isinstance(nonzero, Ideal_generic):
        raise TypeError("nonzero is an ideal; pass a list of polynomials, each of which must not vanish")
    conditions = [] if nonzero is None else [_without_relation(h) for h in listed(nonzero)]
    if variables is None and len(more) == 1 and not is_relation(more[0]):
        variables, more = more[0], more[1:]
    if with_unknowns_apart(ring_and_entries(polynomials)[1], more, variables)[2] is None:
        raise TypeError("variables is None; name the variables to eliminate, as in eliminant([f, g], x)")
    request = read_request("eliminant", polynomials, more, variables, conditions)
    options = checked_options(
        "eliminant", algorithm, proof, threads, progress, executor, checkpoint, ALGORITHMS
    )
    return run_with_factoring(_compute, request, len(conditions), options=options)


def _without_relation(condition: Any) -> Any:
    if not is_relation(condition):
        return condition
    if condition.operator() is not operator.ne:
        raise ValueError(f"nonzero holds the relation {condition}; pass expressions, or relations with !=")
    return condition.lhs() == condition.rhs()  # its sides are subtracted once their floats are exact


def _in_ring(
    ring: Ring,
    entries: list[Any],
    variables: Any,
    conditions: int,
    options: Options,
    eliminate: Callable[[Equations, Options], Element] = hypersurfaces,
) -> Element:
    tower, chosen, count = tower_of(ring), positions_of(ring, variables), len(entries) - conditions
    home = home_of(ring, chosen)
    polynomials = [converted(tower, f, i) for i, f in enumerate(entries[:count])]
    polynomials += [converted(tower, h, i, "nonzero") for i, h in enumerate(entries[count:])]
    forms = [dict(zip(*tower.terms(f))) for f in polynomials]
    equations, in_home = flat_equations(home, chosen, forms[:count], forms[count:])
    return in_home(eliminate(equations, options))


def _compute(request: Request, conditions: int, options: Options) -> Element:
    if request.needs_rewriting() or lone_turn(request.function_expressions(), FEASIBLE_DEGREE):
        return written_eliminant(request, conditions, options)
    call, denominators = request.call()
    if call.symbolic is None:
        eliminate = hypersurfaces_off_poles if denominators else hypersurfaces
        return _in_ring(
            call.ring, call.polynomials, call.variables, conditions + denominators, options, eliminate
        )
    symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
    if not polynomials:
        return call.symbolic.symbolic_ring.zero()
    ring = polynomials[0].parent()
    value = ring(_in_ring(ring, polynomials, call.variables, conditions, options))
    return fields.symbolic_equation(value, symbols, call.symbolic)
