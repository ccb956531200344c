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

# Values modulo a number, in [0, number), and that number.
Residues = tuple[list[int], int]

_PIECE_PRIMES = 512  # the kernel's remaindering is quadratic in this
_SHORT_SUM_SIDE = 21  # up to here the larger primes' extra reductions cost less than they save
_LANES_BYTES = 12 << 20  # beyond the caches, vectors along the rows beat a system in each lane
_THREADED_PRODUCTS = 2e6  # less work is done before a thread has started
_EARLY_STOP_PRODUCTS = 5e7  # less work is done before the checks have paid
_CALL_PRODUCTS = 3000  # the fixed cost of one evaluation, in multiply-adds


def join(first: Residues, second: Residues) -> Residues:
    """Return the values modulo the product of two coprime numbers."""
    left, right = Integer(first[1]), Integer(second[1])
    inverse = left.inverse_mod(right)
    values = [x + (Integer(y) - x) * inverse % right * left for x, y in zip(first[0], second[0])]
    return values, left * right


def _join_all(pieces: list[Residues]) -> Residues:
    middle = len(pieces) // 2
    return join(_join_all(pieces[:middle]), _join_all(pieces[middle:])) if middle else pieces[0]


def _balanced(residues: Residues) -> list[int]:
    values, modulus = residues
    return [value - modulus if 2 * value > modulus else value for value in values]


class Campaign:
    """One system modulo more and more primes."""

    __slots__ = ("bits", "forms", "pieces", "products", "supply", "threads", "use_lanes", "used")

    def __init__(self, system: IntegralSystem, options: Options, wanted_bits: float) -> None:
        shape, degree = system.shape, len(system.polynomial) or 1
        plan = shape.plan()
        self.supply = supplies.FOR_SHORT_SUMS if shape.side <= _SHORT_SUM_SIDE else supplies.FOR_LONG_SUMS
        self.products = (plan.products + _CALL_PRODUCTS) * degree**2 * wanted_bits / 24
        self.threads, self.use_lanes = 1, True
        if self.products > _THREADED_PRODUCTS:
            require_memory(4 * wanted_bits * degree, "the digits of this resultant")
            self.use_lanes = plan.memory(8 * degree * native.lanes(), 1) <= _LANES_BYTES
            size = plan.memory(8 * degree * (native.lanes() if self.use_lanes else 1), 1)
            self.threads = copies_that_fit(size, usable_threads(options.threads), shape.describe())
            if wanted_bits > self.supply.capacity() / 2:
                self.supply = supplies.WORDS
        self.forms = native.Forms(plan, system.exponents, system.coefficients, system.polynomial)
        self.pieces: list[Residues] = []
        self.bits = 0.0
        self.used = 0

    def evaluate(self, primes: list[int]) -> Residues:
        return self.forms.modulo_primes(primes, self.threads, self.use_lanes)

    def extend_to(self, bits: float) -> bool:
        """Add primes until their product has so many bits. Return False if most have no pivots."""
        while self.bits < bits:
            primes = self.supply.take(self.used, bits - self.bits, _PIECE_PRIMES * self.threads)
            if not primes:
                self.supply, self.used = supplies.WORDS, 0
                continue
            piece = self.evaluate(primes)
            self.pieces.append(piece)
            self.bits += log2(piece[1])
            self.used += len(primes)
            if self.used >= 16 and self.bits < self.used:
                return False
        return True

    def values(self) -> list[int]:
        self.pieces = [_join_all(self.pieces)]
        return _balanced(self.pieces[0])


def _stop_early(campaign: Campaign, bits: float) -> list[int] | None:
    """Return the values as soon as they agree with the resultant modulo a few random primes.

    The candidates do not depend on those primes. A wrong one differs from the resultant by a
    number of at most bits + 1 bits, so few primes of the supply divide the difference.
    """
    supply: PrimeSupply = campaign.supply
    population = (supply.highest - supply.lowest) / 2 / log2(supply.highest)  # below the true count
    chance = (bits + 1) / log2(supply.lowest) / population
    if chance > 2**-4:
        return None
    source = SystemRandom()
    checks = [campaign.evaluate([supply.draw(source)]) for _ in range(ceil((64 + 8) / -log2(chance)))]
    if any(modulus == 1 for _, modulus in checks):
        return None
    goal = 64.0
    while goal < bits and campaign.extend_to(goal):  # fewer than 2^8 rounds
        values = campaign.values()
        if all(value % p == residue for check, p in checks for value, residue in zip(values, check)):
            return values
        goal = min(4 * campaign.bits, campaign.bits + bits / 12)
    return None


def integer_resultant(system: IntegralSystem, options: Options) -> list[int] | None:
    """Return the resultant's integers, or None if zero divisors of Z[a] stand in the way."""
    bits = system.bound_in_bits() + 1
    campaign = Campaign(system, options, bits)
    if campaign.products > _EARLY_STOP_PRODUCTS and not options.needs_proof():
        values = _stop_early(campaign, bits)
        if values is not None:
            return values
    return campaign.values() if campaign.extend_to(bits) else None
