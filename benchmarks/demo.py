"""The bad primes of well-known curves and surfaces: the resultant of their partial derivatives."""

from __future__ import annotations

import json
from pathlib import Path
from time import perf_counter

import sage_resultants  # noqa: F401  (starts Sage, and gives its polynomial rings the method)

# isort: split
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_resultants.kernel import native

HYPERSURFACES = Path(__file__).parent.parent / "tests" / "data" / "hypersurfaces.jsonl"


def main() -> None:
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


if __name__ == "__main__":
    main()
