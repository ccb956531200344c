"""The determinant of a complex with polynomial entries, block by block."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from random import Random

from ...formulas.determinants import expand_by_minors, is_field
from ...formulas.monomials import unit
from ...formulas.resultant_complex import SparseMap
from ...host.basics import GF, QQ, ZZ, PolynomialRing
from ...host.exponents import ALWAYS_HELD
from ...host.pari import require_pari
from ...host.resources import fits_in_memory
from ...host.singular import expansion_scalars
from ...model import Element, Home, Options, Ring, System, Terms, tower_of
from ..costs import cutoffs, results
from ..costs.steps import ForeseenError, Step
from ..rings import Solver
from ..rings.presentations import presentation_of
from ..shapes.blocks import Blocks, Guide, blocks_of
from . import expansion, kernel, quotient, sparse, structure
from .cayley import GUIDING_PRIME
from .factored import Factored
from .powers import multiplied_out, terms_of
from .route import Case, Route, solve_by

# The blocks are split as far as they go, and looking again would take longer than most determinants.
_FOR_BLOCKS: list[Route] = [
    structure.LINEAR_FORMS,
    kernel.NUMBERS,
    kernel.EMPTY_SUPPORT,
    sparse.SPARSE_INTERPOLATION,
    kernel.INTERPOLATION,
    expansion.BY_MINORS,
    quotient.LAST_RESORT,
]
_GUIDES = 3  # in a small field, the first point may be special
_LONGEST_DENSE_DEGREE = 1 << 22
_EXPANDED_ROWS = 4
_LAYOUT_SECONDS, _ENTRY_BYTES = 2e-6, 300
_VECTOR_ENTRIES = 4  # a basis vector costs as much as so many entries
_BLOCK_SECONDS, _ENTRY_SECONDS, _EXPONENT_SECONDS = 5e-4, 4e-6, 2e-8  # to hand a block to the engine


def ring_of_entries(system: System, weights: Sequence[int]) -> Ring | None:
    """Return the parameters' ring over a field, if its gcds are safe at the degree of the determinant."""
    require_pari()
    n, field = len(system.degrees), QQ if system.scalars is ZZ else system.scalars
    if not is_field(field):
        return None
    if not system.parameters:
        return field
    degree = sum(weights) * max(sum(m[n:]) for form in system.exponents for m in form)
    if system.parameters == 1:
        return PolynomialRing(field, "parameter") if degree < _LONGEST_DENSE_DEGREE else None
    if expansion_scalars(system.scalars) is None or 4 * degree >= ALWAYS_HELD:
        return None
    prime = field.characteristic()  # over Zmod(p), Singular has no gcds
    return PolynomialRing(GF(prime) if prime else QQ, system.parameters, "parameter")


def seconds_to_spare(system: System, ranks: Sequence[int], whole_seconds: float) -> float:
    """Return what laying the complex out would leave of the time for a trial; negative if it cannot pay."""
    entries = sum(ranks) * (_VECTOR_ENTRIES + max(map(len, system.exponents)))
    if whole_seconds < cutoffs.SYMMETRY_SECONDS or not fits_in_memory(entries * _ENTRY_BYTES):
        return -1
    return cutoffs.SYMMETRY_SHARE * whole_seconds - entries * _LAYOUT_SECONDS


def home_in(ring: Ring, system: System) -> Home:
    return Home(tower_of(ring), tuple(range(system.parameters)))


def _guide(system: System, source: Random) -> Guide:
    field = GF(GUIDING_PRIME) if system.scalars is ZZ else system.scalars
    coordinates = (source.randrange(GUIDING_PRIME) for _ in range(system.parameters))
    point = [system.scalars(c) + system.scalars.gen() ** (c % 61) for c in coordinates]
    return cache(lambda entry: field(entry(*point) if point else entry))


def _overhead_seconds(block: SparseMap) -> float:
    entries = sum(map(len, block))
    if len(block) <= _EXPANDED_ROWS:
        return entries * _ENTRY_SECONDS
    return _BLOCK_SECONDS + entries * (_ENTRY_SECONDS + len(block) * _EXPONENT_SECONDS)


class Blockwise:
    """For complexes whose entries lie in the system's ``ring_of_entries``."""

    def __init__(self, system: System, ring: Ring, options: Options, solve: Solver) -> None:
        self.system, self.ring, self.options, self.solve = system, ring, options, solve
        self.presentation = presentation_of(system.scalars)

    def blocks(self, maps: Sequence[SparseMap], ranks: Sequence[int], main: int) -> Blocks | None:
        source = Random(0)
        for _ in range(_GUIDES if self.system.parameters else 1):
            if (blocks := blocks_of(maps, ranks, main, _guide(self.system, source))) is not None:
                return blocks
        return None

    def _determinant(self, block: SparseMap) -> Element:
        size, system, zero = len(block), self.system, self.ring.zero()
        if size <= _EXPANDED_ROWS:
            rows = [[row.get(j, zero) for j in range(size)] for row in block]
            return expand_by_minors(rows, self.ring.one(), zero)
        units = [unit(j, size) for j in range(size)]
        forms = (
            [(units[j] + m, c) for j, entry in row.items() for m, c in terms_of(entry, system).items()]
            for row in block
        )
        linear = System.from_terms(system.scalars, [1] * size, forms, system.parameters)
        terms = solve_by(_FOR_BLOCKS, Case(linear, self.options, self.solve, self.presentation))
        return self.ring(tower_of(self.ring).element(terms))

    def determinant(self, blocks: Blocks, most_seconds: float, result: results.Cost) -> Terms | None:
        """Return None if handling the blocks would take longer. A plan needs the cost of the ``result``."""
        sides = ((blocks.numerator, 1), (blocks.denominator, -1))
        if sum(_overhead_seconds(block) for side, _ in sides for block in side) > most_seconds:
            return None
        system, steps = self.system, list[Step]()
        value = Factored(system, tower_of(self.ring).scalars(blocks.sign))
        for side, power in sides:
            for block in side:
                try:
                    factor = self._determinant(block)
                except ForeseenError as foreseen:
                    steps += foreseen.steps
                    continue
                if not factor:
                    return system.constant(0)
                value.multiply(factor, power)
        if not blocks.sign:
            return system.constant(0)
        if self.options.is_plan:
            size = max(map(len, blocks.numerator))
            raise ForeseenError(*steps, Step("a product of blocks by symmetry", *result, size))
        factors = value.factors()
        return multiplied_out([(self.ring(value.constant), 1), *factors], system, self.options)
