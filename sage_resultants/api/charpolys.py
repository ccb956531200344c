"""The characteristic polynomial of a system."""

from __future__ import annotations

from typing import Any

from ..applications.spectra import characteristic_polynomial_of
from ..calls.arguments import checked_variable_name
from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run
from ..model.types import Element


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
    call = Call("resultant_charpoly", polynomials, more, variables)
    options = checked_options("resultant_charpoly", algorithm, proof, threads, progress, executor, checkpoint)
    return run(call.ring, options, characteristic_polynomial_of, call, degrees, checked_variable_name(var))
