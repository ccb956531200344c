"""The traces of a system."""

from __future__ import annotations

from math import gcd, prod
from operator import index
from typing import Any

from sage.arith.misc import xgcd
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..calls.call import Call
from ..calls.running import run
from ..engine.rings import floats
from ..formulas.monomials import monomials
from ..formulas.trace_operators import operator_trace
from ..formulas.traces import total_trace, weighted_trace
from ..model.options import Options, checked_options
from ..model.system import System
from ..model.terms import Home
from ..model.types import Element, Terms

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
    return run(call.ring, options, _compute, call, degrees, _checked_index(k, len(call.polynomials)))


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


def _bezout_weights(k: tuple[int, ...]) -> list[int]:
    """Return w with w . k = gcd(k)."""
    weights: list[int] = []
    common = 0
    for entry in k:
        common, old, new = map(int, xgcd(common, entry))
        weights = [*(old * weight for weight in weights), new]
    return weights


def _by_operators(system: System, home: Home, k: int | tuple[int, ...]) -> Element:
    """The paths are counted for indeterminate coefficients, as the factorials cancel only over Z."""
    if 0 in system.degrees:
        raise ValueError("algorithm='differential' needs positive degrees; use 'contour'")
    forms, ring = system.coefficients_in(home), home.tower.ring
    values = [c for form in forms for c in form.values()]
    generic = PolynomialRing(QQ, len(values) + 1, "coefficient")
    supply = iter(generic.gens())
    lifted = [{monomial: next(supply) for monomial in form} for form in forms]
    indices, factor = (monomials(len(forms), k), k) if isinstance(k, int) else ([k], gcd(*k))
    trace = factor * generic.sum(operator_trace(lifted, system.degrees, generic, entry) for entry in indices)
    terms = (
        ring(ZZ(c)) * prod(values[j] ** power for j, power in monomial.sparse_iter())
        for monomial, c in trace.dict().items()
    )
    return sum(terms, ring.zero())


def _integral_trace(system: System, home: Home, k: int | tuple[int, ...], options: Options) -> Element:
    """Return a total trace, or gcd(k) T_k."""
    ring = home.tower.ring
    if options.algorithm == "differential":
        return _by_operators(system, home, k)
    if isinstance(k, int):
        return total_trace(system.coefficients_in(home), system.degrees, ring, k)
    return weighted_trace(system.coefficients_in(home), system.degrees, ring, k, _bezout_weights(k))


def _divided(value: Element, divisor: int) -> Element:
    if divisor == 1:
        return value
    characteristic = 0 if value.parent().has_coerce_map_from(QQ) else int(value.parent().characteristic())
    if characteristic == 0:
        return value * QQ((1, divisor))
    if gcd(divisor, characteristic) > 1:
        raise ValueError(
            f"the entries of k share the factor {divisor}, so this trace has a denominator that the "
            f"characteristic {characteristic} cannot take; lift the polynomials to ZZ, or pass an integer k"
        )
    return value * ZZ(divisor).inverse_mod(characteristic)


def _compute(call: Call, degrees: Any, k: int | tuple[int, ...], options: Options) -> Element:
    problem = call.problem(degrees, needs_degrees=True)
    system, home = problem.system, problem.destination()
    if k == 0 or (isinstance(k, tuple) and not any(k)):
        return call.result(home.tower.ring(sum(system.weights()) if k == 0 else 0))
    options.job.step("traces")
    divisor = 1 if isinstance(k, int) else gcd(*k)
    if not isinstance(system.scalars, floats.REAL_FLOATS + floats.COMPLEX_FLOATS):
        return call.result(_divided(_integral_trace(system, home, k, options), divisor))

    def exactly(exact: System, options: Options) -> Terms:
        plain = Home(exact.value_tower(), tuple(range(exact.parameters)))
        return exact.terms_of(_divided(_integral_trace(exact, plain, k, options), divisor))

    return problem.result(floats.solve_over_floats(system, options, exactly))
