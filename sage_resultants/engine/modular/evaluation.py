"""Between Sage's scalars and the integers that the kernel and Singular take."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...model import Element, Exponents, Options, StreamedTerms, System, Terms, map_terms
from ..rings.presentations import Presentation
from ..rings.rationals import clear_denominators
from ..shapes.integral import IntegralSystem
from ..shapes.shape import Shape
from .multimodular import Campaign, integer_resultant
from .one_modulus import attempts, modular_resultant

_CHUNK_POINTS = 50_000


class KernelInput(NamedTuple):
    system: IntegralSystem
    factor: Element  # that its resultant lacks, or None
    presentation: Presentation


def kernel_input(system: System, shape: Shape, presentation: Presentation) -> KernelInput:
    coefficients, factor = system.coefficients, None
    if presentation.polynomial:
        coefficients = [[x for c in form for x in presentation.coordinates(c)] for form in coefficients]
        if presentation.has_denominators:
            coefficients, factor = clear_denominators(coefficients, shape.weights)
    integral = IntegralSystem(
        shape, system.exponents, coefficients, presentation.polynomial, system.parameters
    )
    return KernelInput(integral, factor, presentation)


def has_pieces(given: KernelInput, options: Options) -> bool:
    """Return whether the checkpoint has some of those that the kernel would compute first."""
    system, modulus = given.system, given.presentation.modulus
    if options.job.path is None:
        return False
    if modulus:
        return any(task.has_pieces(modulus) for task, _ in attempts(system, modulus, options))
    campaign = Campaign(system, options)
    return campaign.task.has_pieces(campaign.supply.take(0, 1)[0], campaign.supply.highest)


def evaluate_in_kernel(given: KernelInput, options: Options) -> Terms | None:
    """Return None if zero divisors stand in the way."""
    system, factor, presentation = given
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
