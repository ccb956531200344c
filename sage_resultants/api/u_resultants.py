"""The u-resultant."""

from __future__ import annotations

from typing import Any

from ..applications.u_resultants import u_resultant_of
from ..calls.arguments import checked_degrees, require_unused
from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run
from ..model import Element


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
    call = Call("u_resultant", polynomials, more, variables)
    options = checked_options("u_resultant", algorithm, proof, threads, progress, executor, checkpoint)
    n = len(call.positions())
    call.require_count(len(call.polynomials), 0, "a u-resultant")
    if not n:
        raise ValueError("polynomials has 0 entries; pass at least one")
    names, home = [f"u{i}" for i in range(n + 1)], call.home()
    own = [home.tower.names[k] for k in home.places] if call.symbolic is None else call.symbolic.parts[n:]
    require_unused(names, map(str, own), "polynomials")
    formal = None if degrees is None else checked_degrees(degrees, n)
    return run(call.ring, options, u_resultant_of, call, formal)
