"""The traces of a system, over any ring."""

from __future__ import annotations

from math import gcd, prod
from typing import Any

from sage.arith.misc import xgcd

from ..calls.call import Call
from ..engine.rings import floats
from ..engine.rings.floats import FLOATS
from ..formulas.monomials import monomials
from ..formulas.trace_operators import operator_trace
from ..formulas.traces import total_trace, weighted_trace
from ..host.basics import QQ, ZZ, PolynomialRing
from ..model import Element, Home, Options, System, Terms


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


def trace_of(call: Call, degrees: Any, k: int | tuple[int, ...], options: Options) -> Element:
    system, home = call.system(degrees, needs_degrees=True), call.home()
    if k == 0 or (isinstance(k, tuple) and not any(k)):
        return call.result(home.tower.ring(sum(system.weights()) if k == 0 else 0))
    options.job.step("traces")
    divisor = 1 if isinstance(k, int) else gcd(*k)
    if not isinstance(system.scalars, FLOATS):
        return call.result(_divided(_integral_trace(system, home, k, options), divisor))

    def exactly(exact: System, options: Options) -> Terms:
        plain = Home(exact.value_tower(), tuple(range(exact.parameters)))
        return exact.terms_of(_divided(_integral_trace(exact, plain, k, options), divisor))

    return system.result(floats.solve_over_floats(system, options, exactly))
