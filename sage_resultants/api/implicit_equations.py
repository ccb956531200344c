"""The function that turns a parametrization into an equation."""

from __future__ import annotations

from typing import Any

from ..applications.elimination.competition import ALGORITHMS
from ..applications.elimination.parametrizations import equation_of_elements, equation_of_expressions
from ..applications.elimination.written_maps import is_rational_map, written_equation
from ..calls.arguments import unpack, with_unknowns_apart
from ..calls.call import ring_and_entries
from ..calls.conversion import is_symbolic
from ..calls.options import checked_options
from ..calls.running import run_with_factoring
from ..model import Element, Options, Ring


def implicitize(
    parametrization: Any,
    *more: Any,
    variables: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the irreducible equation of a parametrized curve, surface or hypersurface.

    The map may have base points, and need not be one to one.

    INPUT:

    - ``parametrization`` -- a polynomial, a rational function or a symbolic
      expression for each generator of the ring. The function makes a ring in
      ``x, y, z`` or ``x0, x1, ...``, or takes the names from equations such as
      ``X == t^2``. Expressions may have radicals, angles and parameters, as
      for :func:`eliminant`; the equation then holds on every branch.

    - ``variables`` -- (default: all that the ring's coefficients do not
      involve) the variables of the map; others are coefficients

    - ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`eliminant`

    OUTPUT: a polynomial, normalised as by :func:`eliminant`

    EXAMPLES::

        sage: import sage_resultants
        sage: S.<s, t> = QQ[]
        sage: QQ['x, y'].implicitize([(1 - t^2) / (1 + t^2), 2*t / (1 + t^2)])
        x^2 + y^2 - 1
        sage: QQ['x, y, z'].implicitize([s*t, s^2*t, s*t^2])
        x^3 - y*z

    The cardioid::

        sage: from sage.functions.trig import cos, sin
        sage: from sage.symbolic.ring import SR
        sage: x, y, u = SR.var("x, y, u")
        sage: sage_resultants.implicitize([x == 2*cos(u) - cos(2*u), y == 2*sin(u) - sin(2*u)])
        x^4 + 2*x^2*y^2 + y^4 - 6*x^2 - 6*y^2 + 8*x - 3

    A space curve has no single equation, but each of its projections has one::

        sage: sage_resultants.implicitize([t, t^2, t^3])
        Traceback (most recent call last):
        ...
        ValueError: the image of parametrization has dimension 1 in a space of dimension 3,
        so it has no single equation; use elimination_ideal for its ideal, chow_form for one
        polynomial that determines it, or drop a coordinate for the equation of a projection
        sage: QQ['y, z'].implicitize([t^2, t^3])
        y^3 - z^2
    """
    target, entries = ring_and_entries(parametrization)
    entries, variables = unpack("implicitize", *with_unknowns_apart(entries, more, variables))
    options = checked_options(
        "implicitize", algorithm, proof, threads, progress, executor, checkpoint, ALGORITHMS
    )
    if not entries or (target is not None and len(entries) != target.ngens()):
        wanted = "coordinate" if target is None else f"of {', '.join(target.variable_names())}"
        raise ValueError(f"parametrization has {len(entries)} entries; give one for each {wanted}")
    compute = _of_expressions if is_symbolic(entries, variables) else equation_of_elements
    return run_with_factoring(compute, target, entries, variables, options=options)


def _of_expressions(target: Ring | None, entries: list[Any], variables: Any, options: Options) -> Element:
    compute = equation_of_expressions if is_rational_map(target, entries) else written_equation
    return compute(target, entries, variables, options)
