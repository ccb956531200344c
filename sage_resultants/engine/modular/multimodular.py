"""Characteristic zero: the kernel modulo many primes, and remaindering."""

from __future__ import annotations

from math import ceil, log2
from random import SystemRandom

from ...host.basics import Integer
from ...host.compiled import native
from ...host.resources import copies_that_fit, require_memory, usable_threads
from ...model import Options
from ..costs import cutoffs
from ..costs.kernel_costs import suits_lanes
from ..shapes.integral import IntegralSystem
from . import primes as supplies
from .primes import PrimeSupply
from .tasks import Nodes, Task

# Values modulo a number, and that number.
Residues = tuple[list[int], int]

_RATIO = 3  # modulo almost every prime, its order is large enough


def join(first: Residues, second: Residues) -> Residues:
    """Return the values nearest to zero modulo the product of two coprime numbers."""
    left, right = Integer(first[1]), Integer(second[1])
    inverse, modulus = left.inverse_mod(right), left * right
    half = modulus // 2
    values = (x + (y - x) * inverse % right * left for x, y in zip(first[0], second[0]))
    return [value - modulus if value > half else value for value in values], modulus


def join_all(pieces: list[Residues]) -> Residues:
    middle = len(pieces) // 2
    return join(join_all(pieces[:middle]), join_all(pieces[middle:])) if middle else pieces[0]


def _choose_supply(system: IntegralSystem, bits: float) -> PrimeSupply:
    support = system.support
    has_short_sums = system.shape.side <= cutoffs.SHORT_SUM_ROWS and support is None
    supply = supplies.FOR_SHORT_SUMS if has_short_sums else supplies.FOR_LONG_SUMS
    nodes = max(support.lengths, default=1) * max(support.lattice.steps, default=1) if support else 1
    return supplies.WORDS if bits > supply.capacity() / 2 or nodes > 1 << 20 else supply


class Campaign:
    """One system modulo more and more primes."""

    def __init__(self, system: IntegralSystem, options: Options) -> None:
        wanted_bits = self.wanted_bits = system.bound_in_bits() + 1.001
        self.supply = _choose_supply(system, wanted_bits)
        self.products = system.products() * wanted_bits / 24
        threads, use_lanes = 1, True
        if self.products > cutoffs.THREADED_PRODUCTS:
            require_memory(wanted_bits * system.degree * system.points() / 3, "the digits of this resultant")
            use_lanes = suits_lanes(system)
            size = system.memory(self.supply.lowest + 1, use_lanes)
            threads = copies_that_fit(size, usable_threads(options.threads), system.shape.describe())
        nodes = Nodes([_RATIO] + [0] * (system.degree - 1)) if system.support else None
        self.task = Task(system, nodes, use_lanes, threads, options)
        self.pieces: list[Residues] = []
        self.bits = 0.0
        self.used = self._combined = 0  # primes of this supply
        self._tables: list[bytes] = []

    def modulo_prime(self, prime: int) -> Residues:
        tables: list[bytes] = []

        def keep(table: bytes) -> bool:
            tables.append(table)
            return True

        self.task.modulo_primes(prime + 1, 0, [prime], keep)
        return native.combine(tables, self.task.width())

    def _combine(self) -> bool:
        """Return False if most primes have no pivots."""
        if self._tables:
            self.pieces.append(native.combine(self._tables, self.task.width()))
            self.bits += log2(self.pieces[-1][1])
            self._tables, self._combined = [], self.used
        return not (self.task.system.degree > 1 and self.used >= 16 and self.bits < self.used)

    def _add(self, table: bytes) -> bool:
        self._tables.append(table)
        self.used += len(table) // (8 + 8 * self.task.width())
        return self.used - self._combined < self.task.most_primes() or self._combine()

    def extend_to(self, bits: float) -> bool:
        """Add primes until their product has so many bits. Return False if most have no pivots."""
        while self.bits < bits:
            primes = self.supply.take(self.used, bits - self.bits)
            if not primes:
                self.supply, self.used, self._combined = supplies.WORDS, 0, 0
                continue
            self.task.modulo_primes(self.supply.highest, self.used, primes, self._add)
            if not self._combine():
                return False
        return True

    def values(self) -> list[int]:
        self.pieces = [join_all(self.pieces)]
        return self.pieces[0][0]


def _stop_early(campaign: Campaign, bits: float) -> list[int] | None:
    """Return the values as soon as they agree with the resultant modulo a few random primes.

    The candidates do not depend on those primes. A wrong one differs from the resultant by a
    number of at most bits + 1 bits, so few primes of the supply divide the difference.
    """
    supply = campaign.supply
    population = (supply.highest - supply.lowest) / 2 / log2(supply.highest)  # below the true count
    chance = (bits + 1) / log2(supply.lowest) / population
    count = ceil((64 + 8) / -log2(chance)) if chance < 2**-4 else bits
    if 4 * count * log2(supply.highest) > bits:
        return None
    drawn = campaign.task.options.job.recall(
        campaign.task,
        f"checks {supply.highest:x} {count}",
        lambda: " ".join(str(supply.draw(SystemRandom())) for _ in range(int(count))).encode(),
    )
    checks = [campaign.modulo_prime(int(prime)) for prime in drawn.split()]
    if any(modulus == 1 for _, modulus in checks):
        return None
    goal = 64.0
    while goal < bits and campaign.extend_to(goal):  # fewer than 2^8 rounds
        values = campaign.values()
        if all((value - residue) % p == 0 for check, p in checks for value, residue in zip(values, check)):
            return values
        goal = min(4 * campaign.bits, campaign.bits + bits / 12)
    return None


def integer_resultant(system: IntegralSystem, options: Options) -> list[int] | None:
    """Return the resultant's integers, or None if zero divisors of Z[a] stand in the way."""
    campaign = Campaign(system, options)
    bits = campaign.wanted_bits
    if campaign.products > cutoffs.EARLY_STOP_PRODUCTS and not options.needs_proof():
        values = _stop_early(campaign, bits)
        if values is not None:
            return values
    return campaign.values() if campaign.extend_to(bits) else None
