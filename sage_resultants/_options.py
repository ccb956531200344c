"""The options that every computation takes."""

from __future__ import annotations

from operator import index
from typing import Any, NamedTuple

from sage.structure.proof.all import polynomial as polynomial_proof

ALGORITHMS = ("bezoutian", "macaulay", "complex", "trace", "poisson")


class Options(NamedTuple):
    algorithm: str | None = None
    proof: bool | None = None
    threads: int | None = None
    t: int | None = None  # the degree of the complex, if it is not the smallest

    def needs_proof(self) -> bool:
        return bool(polynomial_proof()) if self.proof is None else self.proof


_DEFAULTS = Options()


def checked_name(algorithm: Any, names: tuple[str, ...], advice: str = "") -> None:
    if not (isinstance(algorithm, str) and algorithm in names):
        kind = ValueError if isinstance(algorithm, str) else TypeError
        raise kind(f"unknown algorithm {algorithm!r}; use one of {', '.join(map(repr, names))}{advice}")


def checked_options(algorithm: Any, proof: Any, threads: Any, names: tuple[str, ...] = ALGORITHMS) -> Options:
    if algorithm is None and proof is None and threads is None:
        return _DEFAULTS
    if algorithm is not None:
        checked_name(algorithm, names, ", or None to have one chosen")
    if proof is not None and proof not in (True, False):
        raise TypeError(f"proof must be True, False or None, not {proof!r}")
    if threads is not None:
        try:
            threads = index(threads)
        except TypeError:
            raise TypeError(f"threads must be a positive integer or None, not {threads!r}") from None
        if threads < 1:
            raise ValueError(f"threads must be at least 1, not {threads}; None uses all cores")
    return Options(algorithm, None if proof is None else bool(proof), threads)
