from collections.abc import Sequence
from typing import SupportsInt

MOST_FORMS: int
MOST_MODULUS_BITS: int
VECTOR_MODULUS_BITS: int  # moduli up to this length are held in doubles
INSTRUCTION_SETS: dict[str, int]  # those that this processor has, the fastest first

def use_instruction_set(name: str) -> None:
    """Replace the default, the fastest, for the whole process."""

def lanes() -> int:
    """The number of systems that the chosen instruction set evaluates at once."""

class Plan:
    """The index tables for forms of these degrees."""

    products: float  # the multiply-adds of one evaluation, roughly
    def __init__(self, degrees: Sequence[int]) -> None: ...
    def memory(self, element_size: int, threads: int) -> int:
        """The bytes of one evaluation that is shared by so many threads."""

class Forms:
    """Forms over ZZ, or over ZZ[a] / (a^k + polynomial(a)) with k integers to a coefficient."""

    def __init__(
        self,
        plan: Plan,
        exponents: list[list[tuple[int, ...]]],
        coefficients: list[list[SupportsInt]],
        polynomial: Sequence[SupportsInt] = ...,
    ) -> None: ...
    def modulo(self, modulus: int, threads: int) -> list[int] | None:
        """The resultant, or None if zero divisors leave a row without a pivot.

        A modulus of more than VECTOR_MODULUS_BITS must be odd, and the coefficients reduced.
        """
    def modulo_primes(self, primes: list[int], threads: int, use_lanes: bool) -> tuple[list[int], int]:
        """The resultant modulo the product of the primes that have pivots, and that product."""
