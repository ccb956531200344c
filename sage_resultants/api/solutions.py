"""The function that solves equations."""

from __future__ import annotations

from typing import Any

from sage.categories.rings import Rings

from ..applications.solving.solutions import solutions_of
from ..applications.solving.written.solutions import needs_written_solver, written_solutions
from ..calls.options import checked_options
from ..calls.request import Request, read_request
from ..calls.running import run_with_factoring
from ..model import Options, Ring

_ALGORITHMS = ("eigenvalue", "hidden-variable", "u-resultant")


def resultant_solve(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    ring: Any = None,
    multiplicities: bool = False,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> list[Any]:
    r"""
    Return the solutions of equations that have finitely many.

    INPUT:

    - ``polynomials`` -- a list, a tuple or an ideal, with at least as many
      polynomials, rational functions or symbolic equations as there are
      unknowns. Equations may be written as for :func:`eliminant`. No solution
      lies on a pole, radicals take their principal branch, and angles lie in
      `(-\pi, \pi]`, or in one period around 0 if that is longer.

    - ``variables`` -- (default: all generators or symbols) the unknowns; as in
      Sage's ``solve``, they may follow relations one by one. Other symbols are
      parameters, and the solutions then hold for their generic values.

    - ``ring`` -- (default: the base ring, or ``QQbar`` for symbolic equations)
      where the solutions are sought: an exact integral domain, ``AA``,
      ``QQbar``, or floats, balls or intervals of any precision; over
      ``Zmod(N)`` only that ring itself. With angles or constants such as
      ``pi``, ``AA`` and ``QQbar`` ask for the real or for all solutions as
      exact expressions.

    - ``multiplicities`` -- (default: ``False``) whether to pair each solution
      with its multiplicity

    - ``algorithm`` -- ``'eigenvalue'``, ``'hidden-variable'``,
      ``'u-resultant'``, or ``None`` (default) to have one chosen

    - ``proof`` -- (default: ``proof.polynomial()``) over ``QQ``, ``False``
      skips the proof that no solution is false or lost; the chance of an
      error is below `2^{-64}`

    - ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`resultant`

    OUTPUT: a list of dictionaries, as from ``Ideal.variety()``

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y> = QQ[]
        sage: [(s[x], s[y]) for s in R.resultant_solve([x^2 + y^2 - 10, x^2 + x*y + 2*y^2 - 16])]
        [(-1, 3), (1, -3)]
        sage: [s[y] for s in R.resultant_solve([x^2 + y^2 - 10, x^2 + x*y + 2*y^2 - 16], ring=AA)]
        [-1.414213562373095?, 3, -3, 1.414213562373095?]

    A tangent line, and two equations with a common line::

        sage: [(s[x], s[y], m) for s, m in R.resultant_solve([y - x^2, y - 2*x + 1], multiplicities=True)]
        [(1, 1, 2)]
        sage: R.resultant_solve([x*y, x*(y - 1)])
        Traceback (most recent call last):
        ...
        ValueError: the equations have infinitely many solutions over the algebraic
        closure; add equations, or move some variables into the base field

    Equations as they are written, without the false solution `x = -1` that
    squaring brings::

        sage: from sage.functions.trig import cos, sin
        sage: from sage.symbolic.ring import SR
        sage: x, y, a, s, t = SR.var("x, y, a, s, t")
        sage: sage_resultants.resultant_solve(sqrt(x + 2) == x, x)
        [{x: 2}]
        sage: sage_resultants.resultant_solve([cos(s) + cos(t) == 1, sin(s) + sin(t) == 1])
        [{s: 0, t: 1/2*pi}, {s: 1/2*pi, t: 0}]
        sage: [p[x] for p in sage_resultants.resultant_solve([1/x + 1/y == 2/a, x == 3*y], [x, y])]
        [2*a]
    """
    if any(argument in Rings() for argument in more):
        raise TypeError("pass the ring of the solutions by keyword, as ring=")
    request = read_request("resultant_solve", polynomials, more, variables)
    options = checked_options(
        "resultant_solve", algorithm, proof, threads, progress, executor, checkpoint, _ALGORITHMS
    )
    if ring is not None and ring not in Rings():
        raise TypeError(f"ring must be a ring or None, not {ring!r}")
    if multiplicities not in (True, False):
        raise TypeError(f"multiplicities must be True or False, not {multiplicities!r}")
    solutions = run_with_factoring(_compute, request, ring, bool(multiplicities), options=options)
    return solutions if multiplicities else [solution for solution, _ in solutions]


def _compute(request: Request, ring: Ring | None, needs_multiplicities: bool, options: Options) -> list[Any]:
    if needs_written_solver(request, ring, options):
        return written_solutions(request, ring, needs_multiplicities, options)
    return solutions_of(*request.call(), ring, needs_multiplicities, options)
