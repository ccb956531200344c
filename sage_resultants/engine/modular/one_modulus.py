"""Positive characteristic: the kernel in the ring itself, while it finds pivots that are units."""

from __future__ import annotations

from functools import reduce

from sage.rings.factorint import factor_trial_division
from sage.rings.integer import Integer

from ...host.resources import copies_that_fit, usable_threads
from ...model.options import Options
from ..shapes.extensions import degree_needed, extension_of, primitive_element, small_field_order
from ..shapes.integral import IntegralSystem
from ..shapes.shape import native
from ..shapes.support import Support
from .forecast import foresee
from .multimodular import integer_resultant, join
from .tasks import Nodes, Task

_THREADED_PRODUCTS = 2e5  # the kernel decides for itself; below this, asking for the cores is the cost
_SMALL_FACTORS = 1 << 16  # modulo larger primes, a pivot is rarely a zero divisor


def _eliminate(
    system: IntegralSystem, modulus: int, options: Options, nodes: Nodes | None
) -> list[int] | None:
    limbs, threads = (modulus.bit_length() + 63) // 64, 1
    is_vector = not modulus >> native.VECTOR_MODULUS_BITS
    use_lanes = nodes is not None and is_vector and system.suits_lanes() and Integer(modulus).is_prime()
    if system.products() * limbs**2 > _THREADED_PRODUCTS:
        size = system.memory(modulus, use_lanes)
        wanted = usable_threads(options.threads)
        copies = copies_that_fit(size, wanted if nodes else 1, system.shape.describe())
        threads = copies if nodes else wanted
    task = Task(system, nodes, use_lanes, threads, options)
    if options.is_plan:
        foresee(task, modulus)
    return task.modulo(modulus)


def _interpolate(
    system: IntegralSystem, support: Support, modulus: int, options: Options
) -> list[int] | None:
    order = small_field_order(modulus, system.polynomial)
    degree = degree_needed(order, support) if order else 1
    if degree > 1:
        field = extension_of(modulus, system.polynomial, degree)
        larger = system.with_coefficients(
            [field.embed(form) for form in system.coefficients], field.polynomial
        )
        conjugates = (field.subfield, field.period) if len(support.lengths) == 1 else (0, 0)
        values = _eliminate(larger, modulus, options, Nodes(field.ratio, *conjugates))
        return None if values is None else field.restrict(values)

    if order:
        ratios = [primitive_element(modulus, system.polynomial)]
    else:
        ratios = [[c, 1, *[0] * (system.degree - 2)][: system.degree] for c in (3, 10, 23)]
    attempts = (_eliminate(system, modulus, options, Nodes(ratio)) for ratio in ratios)
    return next((values for values in attempts if values is not None), None)


def _in_ring(system: IntegralSystem, modulus: int, options: Options) -> list[int] | None:
    if modulus >> native.VECTOR_MODULUS_BITS and (modulus % 2 == 0 or modulus >> native.MOST_MODULUS_BITS):
        return None
    if system.support is None:
        return _eliminate(system, modulus, options, None)
    return _interpolate(system, system.support, modulus, options)


def modular_resultant(system: IntegralSystem, modulus: int, options: Options) -> list[int] | None:
    """Return the resultant's integers modulo ``modulus``, or None if no lift of the ring has pivots."""
    values = _in_ring(system, modulus, options)
    if values is not None:
        return values
    parts = [int(p**power) for p, power in factor_trial_division(Integer(modulus), _SMALL_FACTORS)]
    if len(parts) == 1:
        values = integer_resultant(system.reduced(modulus), options)
        return None if values is None else [value % modulus for value in values]
    residues = []
    for part in parts:
        values = modular_resultant(system.reduced(part), part, options)
        if values is None:
            return None
        residues.append((values, part))
    return reduce(join, residues)[0]
