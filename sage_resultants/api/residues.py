"""The global residue."""

from typing import Any

from ..applications.residues import residue_of
from ..calls.call import Call
from ..host.interrupts import run_guarded
from ..model import Element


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
    call.require_count(len(call.polynomials) - 1, 0, "a residue")
    return run_guarded(lambda: residue_of(call))
