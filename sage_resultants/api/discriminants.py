"""The discriminant of a polynomial or a form."""

from __future__ import annotations

from functools import lru_cache
from operator import index
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular

from ..calls import identity
from ..calls.call import Call, InRing, ring_and_entries
from ..calls.options import are_defaults, checked_options
from ..calls.running import run
from ..calls.systems import read_system
from ..engine.invariants.discriminant import divisor, solve_discriminant
from ..engine.routes import shortcut
from ..host.basics import ZZ, Integer
from ..model import Element, Options, System


def discriminant(
    f: Any,
    variables: Any = None,
    *,
    degree: Any = None,
    affine: bool | None = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the discriminant, which vanishes exactly when the projective hypersurface is singular.

    For a form of degree `d` in `n \ge 3` variables, this is the resultant of
    the partial derivatives divided by `d^a`, where
    `a = ((d - 1)^n - (-1)^n) / d`. The quotient is a polynomial over the
    integers, so it also exists where the characteristic divides `d`. For one
    variable and for binary forms the sign is Sage's, as in `b^2 - 4ac`.
    The degrees 0 and 1 give 0 and 1, as in Sage.

    INPUT:

    - ``f`` -- a polynomial, or for the function also a symbolic expression or
      an equation

    - ``variables`` -- (default: all generators) as for :func:`resultant`

    - ``degree`` -- (default: the actual degree) a formal degree, for leading
      terms that vanish

    - ``affine`` -- whether to homogenise ``f`` with one more variable; by
      default, unless it is homogeneous in two or more variables

    - ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: an element of the base ring if all generators are variables, and of
    the polynomial ring otherwise

    EXAMPLES:

    The primes of bad reduction of Klein's quartic, and of an elliptic curve::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: R.discriminant(x^3*y + y^3*z + z^3*x).factor()
        7^7
        sage: R.discriminant(y^2 + y - x^3 + x, [x, y])
        -37

    The singular members of a pencil::

        sage: R.discriminant(x^3 + y^3 + 1 - 3*z*x*y, [x, y]) == 3^9 * (1 - z^3)^3
        True

    In characteristic 2, the derivatives of a smooth conic have a common zero::

        sage: R.<x, y, z> = GF(2)[]
        sage: R.discriminant(x*y + z^2), R.resultant([y, x, 0])
        (1, 0)
    """
    ring, polynomial = ring_and_entries(f)
    if (
        variables is None
        and degree is affine is None
        and are_defaults(algorithm, proof, threads, progress, executor, checkpoint)
    ):
        value = _of_small_form(ring, polynomial)
        if value is not None:
            return value
    if isinstance(polynomial, (list, tuple, Ideal_generic)):
        raise TypeError(f"f must be one polynomial, not {polynomial!r}")
    if affine not in (None, True, False):
        raise TypeError(f"affine must be True, False or None, not {affine!r}")
    try:
        formal = None if degree is None else index(degree)
    except TypeError:
        raise TypeError(f"degree must be an integer or None, not {degree!r}") from None
    call = Call("discriminant", [polynomial] if ring is None else InRing(ring, [polynomial]), (), variables)
    options = checked_options("discriminant", algorithm, proof, threads, progress, executor, checkpoint)
    return call.result(run(call.ring, options, _compute, call, formal, affine))


@lru_cache(maxsize=32)
def _small_divisor(degree: int, variables: int) -> Integer:
    return Integer(divisor(degree, variables))


def _of_small_form(ring: Any, f: Element) -> Element | None:
    """For loops over forms with integer coefficients, once the general path has met their shape."""
    if type(f) is not MPolynomial_libsingular or (ring is not None and f.parent() is not ring):
        return None
    ring, degree = f.parent(), f.degree()
    if ring.base_ring() is not ZZ or degree < 2 or ring.ngens() < 3 or not f.is_homogeneous():
        return None
    value = shortcut.small_resultant(ring, [f._derivative(x) for x in ring.gens()], None)
    return None if value is None else value // _small_divisor(degree, ring.ngens())


def _compute(call: Call, formal: int | None, affine: bool | None, options: Options) -> Element:
    n = len(call.variable_generators())
    if not n:
        raise ValueError("variables is empty; name at least one")
    # Beside the n variables, f is read as a member of an affine system, and so is homogenised.
    system = read_system(
        call.ring, [*call.polynomials, *call.variable_generators()], call.variables, None, keeps_forms=True
    )
    monomials, scalars = system.exponents[0], system.coefficients[0]
    actual = system.degrees[0] if monomials else 0
    is_form = n > 1 and not any(e[n] for e, c in zip(monomials, scalars) if c)
    if affine is False and not is_form:
        raise ValueError(
            "f is no form in two or more variables; leave out affine=False to have it homogenised"
        )
    is_form = is_form and not affine
    degree = actual if formal is None else formal
    if degree < actual or (degree > actual and is_form and any(scalars)):
        advice = (
            "a formal degree cannot be below it" if degree < actual else "pass affine=True to homogenise it"
        )
        raise ValueError(f"degree is {degree}, but f has the degree {actual}; {advice}")

    if degree < 2:
        return system.result(system.constant(degree))
    terms = [(e, c) for e, c in zip(monomials, scalars) if not (is_form and e[n])]
    exponents = [(*e[:n], *(() if is_form else (e[n] + degree - actual,)), *e[n + 1 :]) for e, _ in terms]
    form = System(
        system.scalars, (degree,), [exponents], [[c for _, c in terms]], system.parameters, system.home
    )
    options.job.claim(identity.of_system, form)
    value = system.result(solve_discriminant(form, n + (not is_form), options))
    if is_form and not system.parameters:
        shortcut.remember(call.ring, System(system.scalars, (degree - 1,) * n, [], []))
    return value
