"""The kernel's work on one system: at once, or as the pieces of a job."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple

import _sage_resultants_worker as worker

from ...host.compiled import native
from ...jobs.job import Acceptor
from ...jobs.pieces import Piece, Stage, Work, piece_seconds
from ...model import Options
from ..costs import kernel_costs
from ..shapes.integral import IntegralSystem

if TYPE_CHECKING:
    from ...kernel.native import Sampling

_PIECE_PRIMES = 512  # for each thread; the kernel's remaindering is quadratic in this
_PIECE_WORDS = 8 << 20  # bounds the memory of one piece
_POINTS_PER_FULL_POINT = 48  # each piece computes some Bezoutians in full, before it extrapolates
_MANY_MONOMIALS = 1000  # transforms then evaluate as many points in the time of one
_SERIAL_SHARE = 0.2  # primes are not split into points if this process would then do more of the work


class Nodes(NamedTuple):
    """The arguments of the kernel's ``Sampling`` beside the grid."""

    ratio: list[int]
    subfield: int = 0
    period: int = 0


class Task:
    __slots__ = ("_data", "_digest", "_sampling", "nodes", "options", "system", "threads", "use_lanes")

    def __init__(
        self, system: IntegralSystem, nodes: Nodes | None, use_lanes: bool, threads: int, options: Options
    ) -> None:
        self.system, self.nodes, self.options = system, nodes, options
        self.use_lanes, self.threads = use_lanes, threads
        self._sampling: Sampling | None = None
        self._data = self._digest = b""

    def sampling(self) -> Sampling | None:
        """Listing the grid's points, which a plan must not do, also makes their number exact."""
        if self._sampling is None and self.nodes is not None and self.system.support is not None:
            self._sampling = native.Sampling(self.system.support.grid(), *self.nodes)
        return self._sampling

    def width(self) -> int:
        """Return the number of integers in the resultant."""
        self.sampling()
        return self.system.points() * self.system.degree

    def data(self) -> bytes:
        if not self._data:
            system, support = self.system, self.system.support
            sampling = (support.axes(), support.inequalities, *self.nodes) if support and self.nodes else None
            self._data = worker.encode(
                system.shape.plan_data(), system.exponents, system.coefficients, system.polynomial, sampling
            )
        return self._data

    def digest(self) -> bytes:
        self._digest = self._digest or sha256(self.data()).digest()
        return self._digest

    def perform(self, request: worker.Request) -> bytes:
        return worker.perform(self.system.forms, self.sampling(), request, self.threads, self.use_lanes)

    def _splits(self, modulus: int, count: int) -> bool:
        job = self.options.job
        return not job.is_plain() and job.splits(count * sum(self._seconds(modulus)))

    def _seconds(self, modulus: int) -> tuple[float, float]:
        """Return one thread's time for the values modulo a number, and for their interpolation."""
        each = kernel_costs.evaluation_seconds(self.system, modulus, self.use_lanes)
        return each * self.system.points(), kernel_costs.interpolation_seconds(self.system, modulus)

    def _run(self, work: Work, accept: Acceptor) -> None:
        def accept_in_turn(piece: Piece, residues: bytes) -> bool:
            self.options.before_step(0)
            return accept(piece, residues)

        self.options.job.run(work, accept_in_turn)

    def _by_points(self, moduli: Sequence[int]) -> Work:
        def stage(modulus: int) -> Stage:
            return Stage(f"points {modulus:x}", points, lambda first, end: ("points", modulus, first, end))

        points = range(self.width() // self.system.degree)
        words = self.system.degree * (moduli[0].bit_length() // 64 + 1)
        full_points = self.system.extrapolation(moduli[0], self.use_lanes).full_points
        monomials = self.system.support.monomials if self.system.support else 0  # each piece reads them all
        return Work(
            "points",
            self,
            list(map(stage, moduli)),
            self._seconds(moduli[0])[0] / len(points),
            native.lanes() if self.use_lanes else 1,
            max(_PIECE_WORDS // words, 1),
            max(_POINTS_PER_FULL_POINT * full_points, monomials if monomials > _MANY_MONOMIALS else 0),
        )

    def _interpolate_each(
        self, work: Work, moduli: Sequence[int], accept: Callable[[int, bytes], bool]
    ) -> None:
        """Give ``accept`` each modulus with its residues, which are empty if it has no pivots."""
        sampling, gathered = self.sampling(), dict[int, dict[int, bytes]]()
        missing = [self.system.points()] * len(moduli)
        assert sampling is not None

        def gather(piece: Piece, residues: bytes) -> bool:
            index = piece.stage
            if not missing[index]:
                return True
            gathered.setdefault(index, {})[piece.first] = residues
            missing[index] = missing[index] - (piece.end - piece.first) if residues else 0
            if missing[index]:
                return True
            values = [part for _, part in sorted(gathered.pop(index).items())]
            whole = residues and self.system.forms.from_points(moduli[index], sampling, values)
            return accept(moduli[index], whole)

        self._run(work, gather)

    def modulo(self, modulus: int) -> list[int] | None:
        """Return the resultant's integers, or None if zero divisors stand in the way."""
        found: list[bytes] = []

        def keep(_: object, residues: bytes) -> bool:
            found.append(residues)
            return False

        if not self._splits(modulus, 1):
            found.append(self.perform(("whole", modulus)))
        elif self.nodes is not None:
            self._interpolate_each(self._by_points([modulus]), [modulus], keep)
        else:
            stage = Stage(f"whole {modulus:x}", range(1), lambda first, end: ("whole", modulus))
            self._run(Work("one matrix", self, [stage], self._seconds(modulus)[0]), keep)
        return native.read_residues(found[0], modulus) if found[0] else None

    def has_pieces(self, modulus: int, top: int = 0) -> bool:
        """Return whether the checkpoint has some for this modulus, or for the primes below ``top``."""
        labels = (f"whole {modulus:x}", f"points {modulus:x}", f"primes {top:x}")
        return any(self.options.job.has_stage(self, label) for label in labels)

    def most_primes(self) -> int:
        width = self.system.points() * self.system.degree
        return min(_PIECE_PRIMES * self.threads, max(_PIECE_WORDS // width, 8))

    def _prefers_points(self, by_primes: Work, primes: list[int]) -> bool:
        if self.nodes is None or self.options.job.has_begun(by_primes):
            return False
        evaluation, interpolation = self._seconds(primes[0])
        if evaluation > max(piece_seconds(evaluation * len(primes)), interpolation / _SERIAL_SHARE):
            return True
        return self.options.job.has_begun(self._by_points(primes[:1]))

    def modulo_primes(self, top: int, first: int, primes: list[int], accept: Callable[[bytes], bool]) -> None:
        """Give ``accept`` the kernel's tables for the primes below ``top``, from the one of index ``first``.

        A checkpoint may add some of the next primes.
        """
        most = self.most_primes()
        if not self._splits(primes[0], len(primes)):
            for start in range(0, len(primes), most):
                if not accept(self.perform(("primes", *primes[start : start + most]))):
                    return
            return

        def as_table(prime: int, residues: bytes) -> bool:
            return accept(prime.to_bytes(8, "little") + residues if residues else bytes(8 + 8 * self.width()))

        stage = Stage(
            f"primes {top:x}",
            range(first, first + len(primes)),
            lambda start, end: ("primes", *primes[start - first : end - first]),
        )
        lanes = native.lanes() if self.use_lanes and self.nodes is None else 1
        work = Work("primes", self, [stage], sum(self._seconds(primes[0])), lanes, most)
        if self._prefers_points(work, primes):
            self._interpolate_each(self._by_points(primes), primes, as_table)
        else:
            self._run(work, lambda _, table: accept(table))
