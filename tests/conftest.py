import random
import zlib

import pytest

import sage_resultants  # noqa: F401  (starts Sage, and registers the methods)
from sage_resultants.engine.modular import primes, tasks
from sage_resultants.engine.routes import shortcut
from sage_resultants.jobs import executors, job, pieces
from sage_resultants.kernel import native


@pytest.fixture
def rng(request):
    """A generator whose seed is the test's name, so that a failure repeats."""
    return random.Random(zlib.crc32(request.node.name.encode()))


@pytest.fixture(params=list(native.INSTRUCTION_SETS))
def instruction_set(request):
    native.use_instruction_set(request.param)
    yield request.param
    native.use_instruction_set(next(iter(native.INSTRUCTION_SETS)))


class AscendingPrimes(primes.PrimeSupply):
    def __init__(self):
        from sage.rings.fast_arith import prime_range

        super().__init__(2, 1 << 16)
        self.ascending = [int(p) for p in prime_range(1 << 16)]

    def take(self, first, bits):
        return self.ascending[first : first + int(bits) // 4 + 1]


@pytest.fixture
def tiny_primes(monkeypatch):
    """Multimodular computations start at 2, 3, 5, ..., where pivots really vanish."""
    monkeypatch.setattr(shortcut, "small_resultant", lambda *arguments: None)
    monkeypatch.setattr(primes, "FOR_LONG_SUMS", AscendingPrimes())
    monkeypatch.setattr(primes, "FOR_SHORT_SUMS", AscendingPrimes())


@pytest.fixture
def tiny_pieces(monkeypatch):
    """Even a small job is cut into many pieces."""
    monkeypatch.setattr(job, "_INSTANT_SECONDS", 0)
    monkeypatch.setattr(pieces, "SHORTEST_SECONDS", 0)
    monkeypatch.setattr(pieces, "_LAST_SECONDS", 0)
    monkeypatch.setattr(pieces, "_PIECES", 10)
    monkeypatch.setattr(tasks, "_POINTS_PER_FULL_POINT", 0)
    monkeypatch.setattr(executors, "_LATENCIES", 0)
