"""Both sides of each of the engine's choices, timed on inputs around its cutoff. Prints JSON."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from math import inf
from random import Random
from timeit import repeat
from typing import Any
from unittest.mock import patch

import sage_resultants  # noqa: F401  (starts Sage)

# isort: split
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_resultants.engine.costs.results import expansion_costs, prospects, results
from sage_resultants.engine.modular.one_modulus import multimodular
from sage_resultants.engine.routes.choice import choice
from sage_resultants.engine.shapes import integral
from sage_resultants.formulas.monomials import monomials

Setting = list[tuple[Any, str, Any]]
_SOURCE = Random(0)


def _system(base: Any, degrees: tuple[int, ...], parameters: int = 0) -> Any:
    """Return a call on dense forms; each parameter is added to one coefficient."""
    n = len(degrees)
    ring = PolynomialRing(base, n + parameters, "x")
    padding = (0,) * parameters
    forms = [ring({m + padding: _SOURCE.randint(1, 99) for m in monomials(n, d)}) for d in degrees]
    for k in range(parameters):
        forms[k % n] += ring({monomials(n, degrees[k % n])[k // n] + padding: 1}) * ring.gen(n + k)
    return partial(ring.resultant, forms, ring.gens()[:n])


def _choices() -> Iterator[tuple[str, str, Any, Setting, Setting]]:
    interpolate: Setting = [(prospects, "_OBVIOUS_SECONDS", inf), (prospects, "_RECOUNT_SECONDS", inf)]
    expand: Setting = [
        (prospects, "_OBVIOUS_SECONDS", 0),
        (expansion_costs, "expansion_cost", lambda *_: results.Cost(0, 0)),
    ]
    for degrees, counts in [
        ((2, 2, 2), (3, 6, 9, 12)),
        ((5, 5), (4, 8, 10)),
        ((3, 3, 3), (2, 3)),
        ((1, 2, 3), (6, 9)),
    ]:
        for count in counts:
            call = _system(GF(32003), degrees, count)
            yield "interpolate, or expand", f"{degrees}, {count} parameters", call, interpolate, expand
    for degrees in [(1, 8, 8), (1, 20, 20), (1, 40, 40)]:
        sides = ([(choice, "_SUBSTITUTION_PRODUCTS", limit)] for limit in (inf, 0))
        yield "keep a linear form, or substitute", str(degrees), _system(GF(32003), degrees), *sides
    for degrees in [(8, 8, 8), (14, 14, 14), (18, 18, 18)]:
        sides = ([(integral, "_LANES_BYTES", limit)] for limit in (inf, 0))
        yield "a prime to a lane, or to a thread", str(degrees), _system(ZZ, degrees), *sides
    for degrees in [(3, 3, 3), (5, 5, 5)]:
        sides = ([(multimodular, "_THREADED_PRODUCTS", limit)] for limit in (inf, 0))
        yield "one thread, or all", str(degrees), _system(ZZ, degrees), *sides


def _seconds(call: Any, setting: Setting) -> float:
    with ExitStack() as stack:
        for module, name, value in setting:
            stack.enter_context(patch.object(module, name, value))
        (first,) = repeat(call, number=1, repeat=1)
        return min(repeat(call, number=1, repeat=5)) if first < 0.2 else first


def main() -> None:
    rows = []
    for question, name, call, first, second in _choices():
        times = [_seconds(call, setting) for setting in (first, second, [])]
        rows.append([question, name, *times[:2], f"{times[2] / min(times[:2]):.1f}"])
    print(json.dumps(rows))


if __name__ == "__main__":
    main()
