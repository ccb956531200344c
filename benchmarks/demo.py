"""The bad primes of well-known curves and surfaces, and then one of the benchmark's real problems."""

from __future__ import annotations

import json
from pathlib import Path
from time import perf_counter

import sage_resultants  # noqa: F401  (starts Sage, and gives its polynomial rings the method)

# isort: split
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_resultants.kernel import native

HYPERSURFACES = Path(__file__).parent.parent / "tests" / "data" / "hypersurfaces.jsonl"
PROBLEMS = Path(__file__).parent / "problems" / "eliminate.jsonl"


def bad_primes() -> None:
    print(f"Resultants of partial derivatives, on the {next(iter(native.INSTRUCTION_SETS))} kernel:\n")
    for line in HYPERSURFACES.read_text().splitlines():
        row = json.loads(line)
        ring = PolynomialRing(ZZ, row["variables"])
        partials = ring(row["form"]).gradient()
        start = perf_counter()
        value = ring.resultant(partials)
        seconds = perf_counter() - start
        if value != ZZ(row["resultant"]):
            raise SystemExit(f"{row['name']}: the value differs from Macaulay2's")
        print(f"{row['name']:37}{1000 * seconds:9.2f} ms   {value.factor() if value else '0 (singular)'}")


def heron() -> None:
    rows = map(json.loads, PROBLEMS.read_text().splitlines())
    (problem,) = (row for row in rows if row["name"] == "heron4d")
    ring = PolynomialRing(QQ, problem["variables"] + problem["parameters"])
    equations = list(map(ring, problem["polynomials"]))
    print("\nHeron's formula in four dimensions: the volume V of a simplex from its edges d01, ..., d34.")
    print(
        f"Eliminating {len(problem['variables'])} coordinates from {len(equations)} equations, with proof:\n"
    )
    start = perf_counter()
    formula = ring.eliminant(equations, problem["variables"])
    seconds = perf_counter() - start
    regular = formula.subs({ring(edge): 1 for edge in problem["parameters"][:-1]})
    if not regular.divides(ring("(96*V)^2 - 5")) or regular.degree() != 2:
        raise SystemExit("the regular simplex does not get its volume, sqrt(5) / 96")
    print(f"{str(formula)[:90].rpartition(' ')[0].rstrip(' +-')} ...")
    print(f"{formula.number_of_terms()} terms in {seconds:.2f} s. With edges of length 1: {regular} = 0")


if __name__ == "__main__":
    bad_primes()
    heron()
