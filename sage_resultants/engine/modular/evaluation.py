"""Between Sage's scalars and the integers that the kernel and Singular take."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...model.options import Options
from ...model.system import System
from ...model.terms import StreamedTerms, map_terms
from ...model.types import Element, Exponents, Terms
from ..rings import Solver
from ..rings.covers import solve_in_cover
from ..rings.presentations import Presentation
from ..rings.rationals import clear_denominators
from ..routes.expansion import expansion_scalars
from ..shapes.integral import IntegralSystem
from ..shapes.shape import Shape
from .multimodular import integer_resultant
from .one_modulus import modular_resultant

_CHUNK_POINTS = 50_000


def integral_system(system: System, shape: Shape, presentation: Presentation) -> tuple[IntegralSystem, Any]:
    """Return the system in the kernel's terms, and the factor, if any, that its resultant lacks."""
    coefficients, factor = system.coefficients, None
    if presentation.polynomial:
        coefficients = [[x for c in form for x in presentation.coordinates(c)] for form in coefficients]
        if presentation.has_denominators:
            coefficients, factor = clear_denominators(coefficients, shape.weights)
    return IntegralSystem(
        shape, system.exponents, coefficients, presentation.polynomial, system.parameters
    ), factor


def evaluate_in_kernel(
    system: IntegralSystem, factor: Any, presentation: Presentation, options: Options
) -> Terms | None:
    if presentation.modulus:
        values = modular_resultant(system, presentation.modulus, options)
    else:
        values = integer_resultant(system, options)
    if values is None:
        return None
    support, k = system.support, system.degree
    if support is None:
        terms: Terms = {(): presentation.element(values)}
    else:

        def pairs() -> Iterator[tuple[Exponents, Element]]:
            for start in range(0, support.size, _CHUNK_POINTS):
                places, scalars = presentation.nonzero_elements(
                    values[k * start : k * (start + _CHUNK_POINTS)]
                )
                yield from zip(support.exponents([start + place for place in places]), scalars)

        terms = StreamedTerms(pairs)
    return terms if factor is None else map_terms(terms, lambda scalar: scalar * factor)


def solve_over_integers(system: System, presentation: Presentation, options: Options, solve: Solver) -> Terms:
    """Lift the scalars to Z or Q, with the generator of an extension as one more parameter."""
    base = QQ if presentation.has_denominators else ZZ
    if not presentation.polynomial:
        modulus = ZZ(presentation.modulus)
        lifted = system.mapped(ZZ, lambda value: (ZZ(value) + modulus // 2) % modulus - modulus // 2)
        return map_terms(solve(lifted, options), system.scalars)
    if presentation.modulus and expansion_scalars(system.scalars.base_ring()):
        base = system.scalars.base_ring()
    cover = PolynomialRing(base, "generator")
    minimal = cover([*presentation.polynomial, 1])
    return solve_in_cover(
        system,
        options,
        solve,
        cover,
        lift=lambda value: cover([base(x) for x in presentation.coordinates(value)]),
        lower=lambda value: presentation.element((value % minimal).list()),
    )
