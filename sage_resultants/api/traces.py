"""The traces of a system."""

from __future__ import annotations

from operator import index
from typing import Any

from ..applications.traces import trace_of
from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run
from ..model import Element

_ALGORITHMS = ("contour", "differential")
_LARGEST_K = 10**8


def resultant_trace(
    polynomials: Any,
    k: Any,
    variables: Any = None,
    *,
    degrees: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return a trace of a system, after Morozov and Shakirov.

    The traces `T_k` are the coefficients in

    .. MATH::

        \log \mathrm{Res}(x_i^{d_i} - \lambda_i f_i) = -\sum_k T_k \lambda^k.

    For an integer `k`, the total trace is the sum of the `k`-th powers of the
    roots of :func:`resultant_charpoly`. For linear forms it is the trace of
    the `k`-th power of their matrix. The first traces are cheap even where
    the resultant is out of reach.

    INPUT:

    - ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`;
      a zero polynomial needs ``degrees``

    - ``k`` -- an integer, or a tuple with one for each polynomial; none may
      be negative

    - ``algorithm`` -- ``'contour'`` (default), by contour integrals, or
      ``'differential'``, by differential operators and a count of paths,
      which is independent and far slower

    - ``progress`` -- as for :func:`resultant`, but without the time left

    - ``proof``, ``threads``, ``executor``, ``checkpoint`` -- no effect: the
      result is always proven, by one thread, in one piece

    OUTPUT: an element of the ring of the resultant. The denominator of `T_k`
    divides the gcd of a tuple ``k``. If that is no unit, the ring is extended
    by the rationals, which needs the characteristic zero.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y> = ZZ['a, b, c, d, e, f'][]
        sage: a, b, c, d, e, f = R.base_ring().gens()
        sage: forms = [a*x^2 + b*x*y + c*y^2, d*x^2 + e*x*y + f*y^2]
        sage: R.resultant_trace(forms, (1, 1))
        2*c*d + b*e
        sage: R.resultant_trace(forms, (3, 0))
        2/3*a^3
        sage: R.resultant_trace(forms, 2, algorithm='differential')
        2*a^2 + 4*c*d + 2*b*e + 2*f^2

    The characteristic polynomial of these twelve quadrics has the degree
    24576::

        sage: R = PolynomialRing(ZZ, 12, 'x')
        sage: x = R.gens()
        sage: quadrics = [x[i - 1]^2 + x[i]*x[i - 11] + x[i - 1]*x[i - 11] for i in range(12)]
        sage: [R.resultant_trace(quadrics, k) for k in range(1, 7)]
        [0, 0, 36864, 49152, 61440, 165888]
    """
    call = Call("resultant_trace", polynomials, (), variables)
    options = checked_options(
        "resultant_trace", algorithm, proof, threads, progress, executor, checkpoint, _ALGORITHMS
    )
    return run(call.ring, options, trace_of, call, degrees, _checked_index(k, len(call.polynomials)))


def _checked_index(k: Any, count: int) -> int | tuple[int, ...]:
    is_total = hasattr(k, "__index__")
    try:
        entries = (index(k),) if is_total else tuple(map(index, k))
    except TypeError:
        raise TypeError(f"k must be an integer or a tuple of integers, not {k!r}") from None
    if not is_total and len(entries) != count:
        raise ValueError(f"k has {len(entries)} entries for {count} polynomials; give one for each")
    if min(entries, default=0) < 0:
        raise ValueError(f"k is {k}; it cannot be negative")
    if sum(entries) > _LARGEST_K:
        raise ValueError(f"k is {k}, which would take years; the work grows at least as its square")
    return entries[0] if is_total else entries
