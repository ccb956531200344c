"""Characteristic zero: the kernel modulo many primes, and remaindering."""

from __future__ import annotations

from math import ceil, log2
from random import SystemRandom

from sage.rings.integer import Integer

from .._options import Options
from . import primes as supplies
from .integral import IntegralSystem
from .primes import PrimeSupply
from .resources import copies_that_fit, require_memory, usable_threads
from .shape import native

# Values modulo a number, and that number.
Residues = tuple[list[int], int]

_PIECE_PRIMES = 512  # for each thread; the kernel's remaindering is quadratic in this
_PIECE_RESIDUES = 8 << 20  # bounds the memory of one piece
_SHORT_SUM_SIDE = 21  # up to here the larger primes' extra reductions cost less than they save
_THREADED_PRODUCTS = 2e6  # less work is done before a thread has started
_EARLY_STOP_PRODUCTS = 5e7  # less work is done before the checks have paid
_RATIO = 3  # modulo almost every prime, its order is large enough


def join(first: Residues, second: Residues) -> Residues:
    """Return the values nearest to zero modulo the product of two coprime numbers."""
    left, right = Integer(first[1]), Integer(second[1])
    inverse, modulus = left.inverse_mod(right), left * right
    half = modulus // 2
    values = (x + (y - x) * inverse % right * left for x, y in zip(first[0], second[0]))
    return [value - modulus if value > half else value for value in values], modulus


def _join_all(pieces: list[Residues]) -> Residues:
    middle = len(pieces) // 2
    return join(_join_all(pieces[:middle]), _join_all(pieces[middle:])) if middle else pieces[0]


def _choose_supply(system: IntegralSystem, bits: float) -> PrimeSupply:
    support = system.support
    has_short_sums = system.shape.side <= _SHORT_SUM_SIDE and support is None
    supply = supplies.FOR_SHORT_SUMS if has_short_sums else supplies.FOR_LONG_SUMS
    nodes = max(support.lengths, default=1) * max(support.lattice.steps, default=1) if support else 1
    return supplies.WORDS if bits > supply.capacity() / 2 or nodes > 1 << 20 else supply


class Campaign:
    """One system modulo more and more primes."""

    def __init__(self, system: IntegralSystem, options: Options, wanted_bits: float) -> None:
        self.system = system
        self.supply = _choose_supply(system, wanted_bits)
        self.products = system.products() * wanted_bits / 24
        self.threads, self.use_lanes = 1, True
        if self.products > _THREADED_PRODUCTS:
            require_memory(wanted_bits * system.degree * system.points() / 3, "the digits of this resultant")
            self.use_lanes = system.suits_lanes()
            size = system.memory(8 * system.degree * (native.lanes() if self.use_lanes else 1))
            self.threads = copies_that_fit(size, usable_threads(options.threads), system.shape.describe())
        ratio = [_RATIO] + [0] * (system.degree - 1)
        self.sampling = native.Sampling(system.support.grid(), ratio) if system.support else None
        self.pieces: list[Residues] = []
        self.bits = 0.0
        self.used = 0

    def evaluate(self, primes: list[int]) -> Residues:
        return self.system.forms.modulo_primes(primes, self.threads, self.use_lanes, self.sampling)

    def extend_to(self, bits: float) -> bool:
        """Add primes until their product has so many bits. Return False if most have no pivots."""
        width = self.system.points() * self.system.degree
        most = min(_PIECE_PRIMES * self.threads, max(_PIECE_RESIDUES // width, 8))
        while self.bits < bits:
            primes = self.supply.take(self.used, bits - self.bits, most)
            if not primes:
                self.supply, self.used = supplies.WORDS, 0
                continue
            piece = self.evaluate(primes)
            self.pieces.append(piece)
            self.bits += log2(piece[1])
            self.used += len(primes)
            if self.system.degree > 1 and self.used >= 16 and self.bits < self.used:
                return False
        return True

    def values(self) -> list[int]:
        self.pieces = [_join_all(self.pieces)]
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
    source = SystemRandom()
    checks = [campaign.evaluate([supply.draw(source)]) for _ in range(int(count))]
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
    bits = system.bound_in_bits() + 1.001
    campaign = Campaign(system, options, bits)
    if campaign.products > _EARLY_STOP_PRODUCTS and not options.needs_proof():
        values = _stop_early(campaign, bits)
        if values is not None:
            return values
    return campaign.values() if campaign.extend_to(bits) else None
