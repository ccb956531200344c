"""A univariate representation over QQ, from its images modulo many primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import log2, prod
from random import Random, SystemRandom
from typing import NamedTuple

import _sage_resultants_worker as worker

from ...engine.modular import primes
from ...engine.modular.residue_fields import BadLuckError, Reduction, ResidueField
from ...host.basics import QQ, ZZ, Integer, PolynomialRing
from ...host.compiled import native
from ...host.log import logger
from ...host.resources import usable_threads
from ...jobs.pieces import Piece, Stage, Work
from ...model import Element, Options
from ..interpolation.axes import Replay
from .algebras import Algebra, KernelEquations, infinitely_many
from .fractions import cleared_fractions

_ATTEMPTS, _FORMS = 4, 8
_PRODUCT_SECONDS, _THREADED_SECONDS = 1e-9, 5e-4
_PRIME_BITS, _FIRST_PRIMES, _GROWTH = 55, 4, 1.25


class Representation(NamedTuple):
    """The solutions are numerators / polynomial', at the roots of a squarefree polynomial over ZZ."""

    polynomial: Element
    numerators: list[Element]
    form: list[int]  # whose values the roots are
    dimension: int  # of the algebra modulo `prime`
    prime: int


class _Pattern(NamedTuple):
    variables: int
    degree: int
    minimal_degree: int


def _pattern(algebra: Algebra, variables: int, seed: int = 0) -> tuple[_Pattern, list[int]]:
    minimal, polynomials = algebra.represented(variables, seed)
    return _Pattern(variables, len(polynomials) // (variables + 1), len(minimal) - 1), polynomials.integers()


class Lifter:
    """For equations over QQ, none of them zero."""

    def __init__(self, equations: Sequence[Element], options: Options) -> None:
        self.equations, self.options, self.reduction = equations, options, Reduction(QQ)
        self.plain, self.variables = KernelEquations(equations, self.reduction), equations[0].parent().ngens()

    def _random_fields(self) -> Iterator[ResidueField]:
        degrees = sorted((max(int(f.degree()), 1) for f in self.equations), reverse=True)
        height = (self.variables + 1) * (max(abs(c).bit_length() for c in self.plain.integers) + 8)
        special = 2 * log2(prod(degrees[: self.variables + 1])) + log2(height)
        return self.reduction.random_fields(special, SystemRandom())

    def _distinct_solutions(self, residues: ResidueField, source: Random) -> int:
        """A general form separates them."""
        form = [source.randrange(residues.field.modulus) for _ in range(self.variables)]
        algebra = KernelEquations(self.equations, self.reduction, form).learn(residues)
        return _pattern(algebra, 0)[0].degree if algebra.dimension else 0

    def _separating(
        self, algebra: Algebra, residues: ResidueField
    ) -> tuple[KernelEquations, Algebra, _Pattern]:
        """Prefer a small form, as each bit of it adds a bit for each solution to the integers."""
        system, source, n, distinct = self.plain, Random(0), self.variables, None
        for attempt in range(_FORMS):
            if attempt:
                sizes = source.sample(range(1, n * 4**attempt), n)
                system = KernelEquations(
                    self.equations, self.reduction, [c * source.choice((1, -1)) for c in sizes]
                )
                algebra = system.learn(residues)
            pattern, images = _pattern(algebra, n)
            if pattern.minimal_degree == algebra.dimension:
                return system, algebra, pattern
            if (pattern, images) == _pattern(algebra, n, seed=1):  # the coordinates are no artefacts
                distinct = distinct or self._distinct_solutions(residues, source)
                if pattern.degree == distinct:
                    return system, algebra, pattern
        raise BadLuckError

    def _tables(
        self, system: KernelEquations, algebra: Algebra, pattern: _Pattern, indices: range
    ) -> list[bytes]:
        seconds, job = algebra.products * _PRODUCT_SECONDS, self.options.job
        threads = usable_threads(self.options.threads) if seconds * len(indices) > _THREADED_SECONDS else 1
        task, found = Replay(algebra.template, threads), {}

        def request(first: int, end: int) -> worker.Request:
            own = primes.FOR_TEMPLATES.take(first, 56 * (end - first))[: end - first]
            return "solutions", system.integers, tuple(pattern), own

        def keep(piece: Piece, table: bytes) -> bool:
            found[piece.first] = table
            return True

        if not job.splits(seconds * len(indices)):
            return [task.perform(request(indices.start, indices.stop))]
        label = f"solutions {list(map(hex, system.integers))} {tuple(pattern)} from {indices.start}"
        job.run(Work("primes", task, [Stage(label, indices, request)], seconds), keep)
        return list(found.values())

    def _lifted(self, system: KernelEquations, algebra: Algebra, pattern: _Pattern) -> list[Element]:
        """Return f and the numerators. Until f is known, only its residues are joined."""
        degree, width = pattern.degree, pattern.degree * (pattern.variables + 1)
        tables, heads, used = [], [], 0
        while True:
            more = max(_FIRST_PRIMES, 2 * int(used * (_GROWTH - 1) / 2))
            for table in self._tables(system, algebra, pattern, range(used, used + more)):
                tables.append(table)
                heads.append(_first_columns(table, width, degree))
            used += more
            residues, modulus = native.combine(heads, degree)
            if 2 * modulus.bit_length() < _PRIME_BITS * used:  # the template's own prime was special
                raise BadLuckError
            if (head := cleared_fractions(residues[::-1], modulus, Integer(1))) is None:
                continue
            residues, modulus = native.combine(tables, width)
            if (whole := cleared_fractions(residues, modulus, head[1])) is not None:
                (values, leading), ring = whole, PolynomialRing(ZZ, "t")
                rows = [values[k : k + degree] for k in range(0, width, degree)]
                return [ring([*rows[0], leading]), *map(ring, rows[1:])]

    def is_confirmed(self, found: Representation) -> bool:
        """Compare it with fresh algebras modulo random primes."""
        is_plain, n = found.form == self.plain.form, self.variables
        system = self.plain if is_plain else KernelEquations(self.equations, self.reduction, found.form)
        *lower, leading = found.polynomial.list()
        values = [*lower, *(c for g in found.numerators for c in g.padded_list(len(lower)))]
        for residues in self._random_fields():
            algebra, p = system.learn(residues), Integer(residues.field.modulus)
            if algebra.dimension != found.dimension or not leading % p:
                return False
            if not algebra.dimension:
                continue
            pattern, images = _pattern(algebra, n, SystemRandom().getrandbits(64))
            if [c % p for c in values] != [int(leading % p) * c % int(p) for c in images]:
                return False
            is_cyclic = pattern.minimal_degree == algebra.dimension
            if not is_cyclic and self._distinct_solutions(residues, SystemRandom()) != pattern.degree:
                return False
        return True

    def _candidate(self, residues: ResidueField) -> Representation:
        algebra, ring, prime = self.plain.learn(residues), PolynomialRing(ZZ, "t"), residues.field.modulus
        if algebra.dimension is None:
            if any(self.plain.learn(other).dimension is not None for other in self._random_fields()):
                raise BadLuckError
            raise infinitely_many()
        if not algebra.dimension:
            return Representation(ring.one(), [ring.zero()] * self.variables, self.plain.form, 0, prime)
        dimension = algebra.dimension
        system, algebra, pattern = self._separating(algebra, residues)
        logger.info("a univariate representation of degree %d, for the form %s", pattern.degree, system.form)
        polynomial, *numerators = self._lifted(system, algebra, pattern)
        return Representation(polynomial, numerators, system.form, dimension, prime)

    def candidates(self) -> Iterator[Representation]:
        """Yield one for each of a few primes, of which nearly always the first is right."""
        for _, residues in zip(range(_ATTEMPTS), self.reduction.working_fields(0)):
            try:
                yield self._candidate(residues)
            except (BadLuckError, ZeroDivisionError):
                logger.info("a special prime: starting again")


def _first_columns(table: bytes, width: int, columns: int) -> bytes:
    count = len(table) // (8 * (width + 1))
    starts = range(8 * count, len(table), 8 * width)
    return table[: 8 * count] + b"".join(table[start : start + 8 * columns] for start in starts)
