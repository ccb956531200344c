"""The u-resultant: Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, section 5."""

from __future__ import annotations

from math import prod
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..calls import identity
from ..calls.arguments import checked_degrees, require_unused
from ..calls.call import Call
from ..calls.running import run
from ..calls.systems import Problem
from ..engine.dispatch import solve
from ..formulas.monomials import unit
from ..model.options import Options, checked_options
from ..model.system import System
from ..model.types import Element, Exponents


def u_resultant(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return `\mathrm{Res}(u_0 + u_1 x_1 + \cdots + u_n x_n, f_1, \ldots, f_n)`.

    Over the algebraic closure it has a linear factor for each solution of the
    `n` affine equations, with its multiplicity. Solutions at infinity give the
    factors without `u_0`. If there are infinitely many, it is zero.

    INPUT:

    - ``polynomials`` -- `n` polynomials in `n` variables, which need not be
      homogeneous

    - ``variables``, ``degrees``, ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: a polynomial in ``u0, ..., un`` over the ring of a resultant

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y> = QQ[]
        sage: U = R.u_resultant([x^2 + y^2 - 5, x*y - 2])
        sage: sorted([c / f.lc() for c in f.coefficients()[1:]] for f, _ in U.factor())
        [[-2, -1], [-1, -2], [1, 2], [2, 1]]
    """
    call, options = (
        Call("u_resultant", polynomials, more, variables),
        checked_options("u_resultant", algorithm, proof, threads, progress, executor, checkpoint),
    )
    n = len(call.variable_generators())
    if len(call.polynomials) != n or not n:
        raise ValueError(
            f"polynomials has {len(call.polynomials)} entries for {n} variables; a u-resultant needs as many "
            "as variables, so name them in variables="
        )
    return run(
        call.ring,
        options,
        compute_u_resultant,
        call,
        None if degrees is None else checked_degrees(degrees, n),
    )


def _with_linear_form(system: System) -> System:
    """Put u_1 x_1 + ... + u_n x_n + u_0 h in the place of the last form, and then at the front."""
    count, rest = len(system.degrees), (0,) * system.parameters
    units = [unit(i, count) for i in range(count)]
    linear = [(*units[i - 1], *rest, *units[i]) for i in range(count)]
    exponents = [[monomial + (0,) * count for monomial in form] for form in system.exponents[:-1]]
    return System(
        system.scalars,
        (1, *system.degrees[:-1]),
        [linear, *exponents],
        [[system.scalars.one()] * count, *system.coefficients[:-1]],
        system.parameters + count,
    )


def compute_u_resultant(call: Call, degrees: list[int] | None, options: Options) -> Element:
    placeholder = call.variable_generators()[0]  # makes the system affine
    problem = Problem(call.ring, [*call.polynomials, placeholder], call.variables, degrees and [*degrees, 1])
    options.job.claim(identity.of_system, problem.system)
    own, count = problem.system.parameters, len(problem.system.degrees)
    if call.symbolic is None:
        home = problem.destination()
        parameters = {home.tower.names[k] for k in home.places}
    else:
        parameters = {str(part) for part in call.symbolic.parts[count - 1 :]}
    require_unused((f"u{i}" for i in range(count)), parameters, "polynomials")
    grouped: dict[Exponents, dict[Exponents, Element]] = {}
    for monomial, scalar in solve(_with_linear_form(problem.system), options).items():
        grouped.setdefault(monomial[own:], {})[monomial[:own]] = scalar
    terms = {monomial: problem.result(lower) for monomial, lower in grouped.items()}
    if call.symbolic is None:
        return PolynomialRing(problem.destination().tower.ring, count, "u")(terms)
    ring = call.symbolic.symbolic_ring
    u = [ring.symbol(f"u{i}") for i in range(count)]
    return sum((call.result(c) * prod(map(pow, u, monomial)) for monomial, c in terms.items()), ring.zero())
