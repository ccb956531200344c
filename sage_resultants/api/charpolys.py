"""The characteristic polynomial of a system."""

from __future__ import annotations

from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element as SageElement

from ..calls import identity
from ..calls.call import Call
from ..calls.running import run
from ..calls.threads import require_pari
from ..engine.dispatch import solve
from ..formulas.determinants import characteristic_coefficients, is_domain
from ..model.options import Options, checked_options
from ..model.system import System
from ..model.types import Element, Exponents


def resultant_charpoly(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    var: Any = "s",
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the characteristic polynomial `\mathrm{Res}(s x_i^{d_i} - f_i)`.

    For linear forms this is the characteristic polynomial of their matrix,
    and for a tensor its roots are the eigenvalues. It is also Canny's
    generalised characteristic polynomial: where the resultant vanishes
    identically, its lowest coefficient that is not zero takes over.

    INPUT:

    - ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`;
      a zero polynomial needs ``degrees``

    - ``var`` -- (default: ``'s'``) the name of the result's variable

    - ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: a monic univariate polynomial over the ring of the resultant

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: R.resultant_charpoly([y*z, x*z, x*y]).factor()
        (s - 1)^3 * s^3 * (s^2 + s + 1)^3
        sage: R.resultant_charpoly([x + 2*y, 3*x + 4*y], [x, y], var='t')
        t^2 - 5*t - 2

    These curves meet at infinity whatever `z` is, so their resultant says
    nothing. The next coefficient vanishes where they meet in the plane, at
    `z = 2`, and has an extraneous factor::

        sage: curves = [x*y - 1, x - 2, x - z]
        sage: R.resultant(curves, [x, y])
        0
        sage: R.resultant_charpoly(curves, [x, y])[1]
        -z^2 + 2*z
    """
    call, options = (
        Call("resultant_charpoly", polynomials, more, variables),
        checked_options("resultant_charpoly", algorithm, proof, threads, progress, executor, checkpoint),
    )
    name = checked_variable_name(var)
    return run(call.ring, options, characteristic_polynomial, call, degrees, name)


def checked_variable_name(var: Any) -> str:
    if not isinstance(var, (str, SageElement)) or not str(var).isidentifier() or not str(var)[0].isalpha():
        raise (ValueError if isinstance(var, str) else TypeError)(
            f"var must be a name such as 's', not {var!r}"
        )
    return str(var)


def characteristic_polynomial(call: Call, degrees: Any, name: str, options: Options) -> Element:
    problem = call.problem(degrees, needs_degrees=True)
    system = problem.system
    options.job.claim(identity.of_system, system)
    if (
        set(system.degrees) == {1}
        and options.algorithm is None
        and not system.parameters
        and is_domain(system.scalars)
    ):
        require_pari()
        entries = {(i, a.index(1)): c for i in range(len(system.degrees)) for a, c in system.terms(i)}
        square = matrix(system.scalars, len(system.degrees), len(system.degrees), entries, sparse=False)
        coefficients = [call.result(c) for c in characteristic_coefficients(square)]
        return PolynomialRing(coefficients[-1].parent(), name)(coefficients)
    negated = [[-c for c in form] for form in system.coefficients]
    shifted = System(system.scalars, system.degrees, system.exponents, negated, system.parameters).perturbed()
    grouped: dict[int, dict[Exponents, Element]] = {}
    for monomial, scalar in solve(shifted, options).items():
        grouped.setdefault(monomial[-1], {})[monomial[:-1]] = scalar
    lower = [call.result(problem.result(grouped.get(k, {}))) for k in range(sum(system.weights()))]
    ring = call.result(problem.result({})).parent()
    return PolynomialRing(ring, name)([*lower, ring.one()])  # exactly monic over inexact rings too
