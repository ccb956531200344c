"""Positive characteristic: the kernel in the ring itself, while it finds pivots that are units."""

from __future__ import annotations

from functools import reduce

from sage.rings.factorint import factor_trial_division
from sage.rings.integer import Integer

from .._options import Options
from .integral import IntegralSystem
from .multimodular import integer_resultant, join
from .resources import require_memory, usable_threads
from .shape import native

_THREADED_PRODUCTS = 2e5  # the kernel decides for itself; below this, asking for the cores is the cost
_SMALL_FACTORS = 1 << 16  # modulo larger primes, a pivot is rarely a zero divisor


def _eliminate(system: IntegralSystem, modulus: int, options: Options) -> list[int] | None:
    limbs = (modulus.bit_length() + 63) // 64
    if modulus >> native.VECTOR_MODULUS_BITS and (modulus % 2 == 0 or modulus >> native.MOST_MODULUS_BITS):
        return None
    plan, words = system.shape.plan(), limbs * (len(system.polynomial) or 1)
    threads = 1
    if plan.products * words**2 > _THREADED_PRODUCTS:
        threads = usable_threads(options.threads)
        require_memory(plan.memory(8 * words, threads), system.shape.describe())
    return native.Forms(plan, system.exponents, system.coefficients, system.polynomial).modulo(
        modulus, threads
    )


def modular_resultant(system: IntegralSystem, modulus: int, options: Options) -> list[int] | None:
    """Return the resultant's integers modulo ``modulus``, or None if no lift of the ring has pivots."""
    values = _eliminate(system, modulus, options)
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
