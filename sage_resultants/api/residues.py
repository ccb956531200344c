"""The global residue."""

from __future__ import annotations

from math import prod
from typing import Any

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..calls.call import Call
from ..engine.dispatch import solve
from ..engine.rings import floats
from ..formulas.determinants import is_domain
from ..formulas.quotient_algebra import ZerosAtInfinityError
from ..formulas.residue import global_residue
from ..host.interrupts import run_guarded
from ..host.resources import require_memory
from ..model.options import Options
from ..model.quotients import SINGULAR_PRIMES
from ..model.system import System
from ..model.terms import Home
from ..model.types import Element, Terms

_BYTES_PER_ENTRY = 40
_NO_RESIDUE = (
    "the resultant of the leading forms of the polynomials is {}, so the Bezoutian gives no residue; "
    "they must have no common zero at infinity"
)


def resultant_residue(polynomials: Any, h: Any, variables: Any = None) -> Element:
    r"""
    Return the global residue of `h` with respect to `n` polynomials in `n` variables.

    If their common zeros are simple, this is the sum of `h / J` over them,
    where `J` is the Jacobian. It is the linear form for which the Bezoutian
    lists dual bases of the quotient ring. The polynomials need not be
    homogeneous, but the resultant of their leading forms must be invertible.

    INPUT:

    - ``polynomials`` -- a list, a tuple or an ideal, over an exact integral
      domain, or over ``Zmod(N)`` or floats without parameters

    - ``h`` -- a polynomial

    - ``variables`` -- as for :func:`resultant`

    OUTPUT: an element of the field of fractions of the resultant's ring

    ALGORITHM: D'Andrea and Dickenstein, *Explicit formulas for the
    multivariate resultant*, section 5.

    EXAMPLES:

    The residue of the Jacobian counts the zeros::

        sage: import sage_resultants
        sage: R.<x, y> = ZZ[]
        sage: f, g = x^2 + 3*y^2 - 1, x*y - 5
        sage: R.resultant_residue([f, g], 2*x^2 - 6*y^2)
        4
        sage: R.resultant_residue([f, g], y^2)
        -1/3
    """
    if h is None or isinstance(h, (list, tuple)):
        raise TypeError(f"h must be one polynomial, not {h!r}")
    call = Call("resultant_residue", polynomials, (), variables, extra=[h])
    count = len(call.variable_generators())
    if len(call.polynomials) != count + 1:
        raise ValueError(
            f"polynomials has {len(call.polynomials) - 1} entries for {count} variables; a residue needs as "
            "many as variables, so name them in variables="
        )
    return run_guarded(lambda: _compute(call))


def _over_domain(system: System, home: Home) -> Element:
    """The system is the polynomials and then h, homogenised."""
    field, degrees = home.tower.ring.fraction_field(), system.degrees[:-1]
    *polynomials, h = ({a[:-1]: field(c) for a, c in form.items()} for form in system.coefficients_in(home))
    if 0 in degrees:  # no zeros at all
        return field.zero()
    require_memory(_BYTES_PER_ENTRY * len(degrees) * prod(degrees) ** 2, "the quotient ring's matrices")
    try:
        return global_residue(polynomials, degrees, h, field)
    except ZerosAtInfinityError:
        raise ValueError(_NO_RESIDUE.format("zero")) from None


def _over_numbers(system: System, options: Options) -> Terms:
    return {(): _over_domain(system, Home(system.value_tower(), ()))}


def _modulo_composite(system: System) -> Element:
    leading = [[(a[:-1], c) for a, c in system.terms(i) if not a[-1]] for i in range(len(system.degrees) - 1)]
    value = solve(System.from_terms(system.scalars, system.degrees[:-1], leading, 0), Options())[()]
    if not value.is_unit():
        raise ValueError(_NO_RESIDUE.format(f"{value}, which is no unit"))
    return system.scalars(QQ(_over_numbers(system.mapped(ZZ), Options())[()]))


def _compute(call: Call) -> Element:
    is_zero = call.polynomials[-1] == 0
    if is_zero:
        call.polynomials[-1] = 1
    if any(f == 0 for f in call.polynomials):
        raise ValueError(_NO_RESIDUE.format("zero"))
    problem = call.problem(None)
    system, scalars = problem.system, problem.system.scalars
    if (
        is_domain(scalars)
        and scalars.characteristic() > SINGULAR_PRIMES
        and problem.destination().tower.count > 1
    ):
        raise ValueError(
            f"Sage has no fractions in several generators over {scalars}; make a single parameter the "
            "generator of the base ring, or lift the polynomials to ZZ"
        )
    if is_domain(scalars):
        value = _over_domain(system, problem.destination())
    elif not system.parameters and isinstance(scalars, floats.REAL_FLOATS + floats.COMPLEX_FLOATS):
        value = floats.solve_over_floats(system, Options(), _over_numbers)[()]
    elif not system.parameters and isinstance(scalars, abc.IntegerModRing):
        value = _modulo_composite(system)
    else:
        raise ValueError(
            f"a residue divides by pivots, which {problem.destination().tower.ring} does not allow; "
            "lift the polynomials to an exact integral domain"
        )
    value = 0 * value if is_zero else value
    return value if call.symbolic is None else call.quotient(value.numerator(), value.denominator())
