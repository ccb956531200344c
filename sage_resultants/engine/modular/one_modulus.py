"""Positive characteristic: the kernel in the ring itself, while it finds pivots that are units."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce

from sage.rings.factorint import factor_trial_division

from ...host.basics import Integer
from ...host.compiled import native
from ...host.resources import copies_that_fit, usable_threads
from ...model import Options
from ..costs.kernel_costs import suits_lanes
from ..shapes.extensions import Extension, degree_needed, extension_of, primitive_element, small_field_order
from ..shapes.integral import IntegralSystem
from .multimodular import integer_resultant, join
from .tasks import Nodes, Task

_UNCHECKED_PRODUCTS = 2e5  # below this, asking for the cores and the free memory is the cost
_SMALL_FACTORS = 1 << 16  # modulo larger primes, a pivot is rarely a zero divisor


def _task(system: IntegralSystem, modulus: int, options: Options, nodes: Nodes | None) -> Task:
    limbs, threads = (modulus.bit_length() + 63) // 64, 1
    is_vector = not modulus >> native.VECTOR_MODULUS_BITS
    use_lanes = nodes is not None and is_vector and suits_lanes(system) and Integer(modulus).is_prime()
    if system.products() * limbs**2 > _UNCHECKED_PRODUCTS:
        size = system.memory(modulus, use_lanes)
        wanted = usable_threads(options.threads)
        copies = copies_that_fit(size, wanted if nodes else 1, system.shape.describe())
        threads = copies if nodes else wanted
    return Task(system, nodes, use_lanes, threads, options)


def attempts(
    system: IntegralSystem, modulus: int, options: Options
) -> Iterator[tuple[Task, Extension | None]]:
    """Yield the tasks to try in the ring itself, each with the larger field that it works in, if any."""
    if modulus >> native.VECTOR_MODULUS_BITS and (modulus % 2 == 0 or modulus >> native.MOST_MODULUS_BITS):
        return
    if system.support is None:
        yield _task(system, modulus, options, None), None
        return
    order = small_field_order(modulus, system.polynomial)
    if order is None:
        for constant in (3, 10, 23):  # almost any element has enough powers
            ratio = [constant, 1, *[0] * (system.degree - 2)][: system.degree]
            yield _task(system, modulus, options, Nodes(ratio)), None
    elif (degree := degree_needed(order, system.support)) == 1:
        yield _task(system, modulus, options, Nodes(primitive_element(modulus, system.polynomial))), None
    else:
        field = extension_of(modulus, system.polynomial, degree)
        larger = system.with_coefficients(list(map(field.embed, system.coefficients)), field.polynomial)
        conjugates = (field.subfield, field.period) if len(system.support.lengths) == 1 else (0, 0)
        yield _task(larger, modulus, options, Nodes(field.ratio, *conjugates)), field


def coprime_parts(modulus: int) -> list[int]:
    return [int(p**power) for p, power in factor_trial_division(Integer(modulus), _SMALL_FACTORS)]


def modular_resultant(system: IntegralSystem, modulus: int, options: Options) -> list[int] | None:
    """Return the resultant's integers modulo ``modulus``, or None if no lift of the ring has pivots."""
    for task, field in attempts(system, modulus, options):
        if (values := task.modulo(modulus)) is not None:
            return values if field is None else field.restrict(values)
    parts = coprime_parts(modulus)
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
