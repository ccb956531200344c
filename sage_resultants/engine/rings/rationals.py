"""The rationals: each form is scaled to coprime integers."""

from collections.abc import Iterable

from sage.arith.functions import LCM_list
from sage.rings.integer import GCD_list

from ...host.basics import QQ, ZZ
from ...host.resources import require_memory
from ...model import Element, Options, PolynomialTerms, System, Terms, map_terms
from . import Solver


def clear_denominators(
    forms: Iterable[list[Element]], weights: list[int]
) -> tuple[list[list[Element]], Element]:
    """Return each list of rationals as coprime integers, and the factor that the resultant loses."""
    scaled, factor = [], QQ.one()
    for values, weight in zip(forms, weights):
        denominator = LCM_list([value.denominator() for value in values])
        if denominator == 1:
            integers = [value.numerator() for value in values]
        else:
            integers = [value.numerator() * (denominator // value.denominator()) for value in values]
        content = GCD_list(integers) or ZZ.one()
        scaled.append(integers if content == 1 else [value // content for value in integers])
        if content != denominator:
            require_memory(weight * max(content, denominator).nbits() // 2, "the digits of this resultant")
            factor *= (content / denominator) ** weight
    return scaled, factor


def solve_over_rationals(system: System, options: Options, solve: Solver) -> Terms:
    integers, factor = clear_denominators(system.coefficients, system.weights())
    terms = solve(
        System(ZZ, system.degrees, system.exponents, integers, system.parameters, system.home), options
    )
    if isinstance(terms, PolynomialTerms):  # of a polynomial over QQ
        return PolynomialTerms(
            terms.polynomial if factor == 1 else factor * terms.polynomial, QQ, terms.places
        )
    return map_terms(terms, factor.__mul__)
