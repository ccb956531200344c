"""Supplies of primes for multimodular computations."""

from bisect import bisect_left
from itertools import accumulate
from math import log2
from random import Random
from threading import Lock

from sage.libs.pari import pari

from ...host.basics import Integer
from ...host.pari import has_pari


class PrimeSupply:
    """The primes of an interval, from the largest down, found as they are needed."""

    def __init__(self, lowest: int, highest: int, width: int = 1 << 12) -> None:
        self.lowest, self.highest = lowest, highest
        self._searched = highest
        self._primes: list[int] = []
        self._bits = [0.0]  # of the product of the first so many
        self._lock = Lock()
        self._extend(width)

    def _extend(self, width: int) -> None:
        start = max(self._searched - width, self.lowest)
        if has_pari():
            found = [int(p) for p in pari.primes([start, self._searched - 1])][::-1]
        else:
            found = [n for n in range(self._searched - 1, start - 1, -1) if Integer(n).is_prime()]
        bits = list(accumulate(map(log2, found), initial=self._bits[-1]))
        # One statement, so that Ctrl-C leaves the three in step.
        self._primes, self._bits, self._searched = self._primes + found, self._bits + bits[1:], start

    def capacity(self) -> float:
        """Return a lower bound for the bits of the product of all the primes (prime number theorem)."""
        return float(self.highest - self.lowest)

    def take(self, first: int, bits: float) -> list[int]:
        """Return the primes from index ``first`` on whose product has so many bits, or all that are left."""
        while True:
            logs = self._bits
            end = bisect_left(logs, logs[first] + bits, first + 1) if first < len(logs) else len(logs)
            if end < len(logs) or (self._searched == self.lowest and logs is self._bits):
                return self._primes[first:end]
            with self._lock:
                self._extend(min(self.highest - self._searched, 1 << 20))

    def draw(self, source: Random) -> int:
        """Return a prime of the interval's lower half, each with the same probability."""
        while True:
            candidate = source.randrange(self.lowest, (self.lowest + self.highest) // 2)
            if Integer(candidate).is_prime():
                return candidate


# Doubles hold sums of 127 products modulo the first kind, and of 7 modulo the second, which suits
# small matrices. Words take over when those run out.
FOR_LONG_SUMS = PrimeSupply(1 << 22, 1 << 24)
FOR_SHORT_SUMS = PrimeSupply(1 << 24, 1 << 26)
WORDS = PrimeSupply(1 << 60, 1 << 61)
# Two words hold the sum of thousands of products modulo these, as a template's rows need.
FOR_TEMPLATES = PrimeSupply(1 << 55, 1 << 56, 64)
