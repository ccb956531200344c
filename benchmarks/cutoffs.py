"""Both sides of each of the engine's choices, timed on inputs around its cutoff."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from math import inf
from random import Random
from timeit import repeat
from typing import Any
from unittest.mock import patch

import sage_resultants

# isort: split
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar

from sage_resultants.engine.costs import cutoffs, expansion_costs, results
from sage_resultants.formulas.monomials import monomials

from .measuring import Case, Run
from .workloads import Workload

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


def _many(bits: int) -> Any:
    """Return a call on two quartics whose coefficients are sums of a parameter and a long integer."""
    ring = PolynomialRing(ZZ, 11, "x")
    x, *parameters = ring.gens()
    forms = [
        sum((a + _SOURCE.getrandbits(bits)) * x**i for i, a in enumerate(parameters[k::2])) for k in (0, 1)
    ]
    return partial(ring.resultant, forms, x)


def _discriminant(form: str, count: int, proof: bool = True) -> Any:
    """Return a call on a form in so many of x, y, z, w, with the parameters a and b."""
    ring = PolynomialRing(ZZ, "x, y, z, w, a, b")
    return partial(ring.discriminant, ring(form), ring.gens()[:count], proof=proof)


def _affine(base: Any, texts: list[str], names: str = "x, y") -> Any:
    """Return a call that eliminates the first generator from two polynomials."""
    ring = PolynomialRing(base, names)
    return partial(
        sage_resultants.resultant, list(map(ring, texts)), ring.gen() if ring.ngens() > 1 else None
    )


def _long(degrees: tuple[int, ...], bits: int, factor: int = 1) -> Any:
    """Return a call on dense forms with long integers. The factor 0 gives them a common zero."""
    ring = PolynomialRing(ZZ, len(degrees), "x")
    forms = [
        ring({m: _SOURCE.getrandbits(bits) * (factor or m[0] < d) for m in monomials(len(degrees), d)})
        for d in degrees
    ]
    shear = [x + ring.gen() * (x != ring.gen()) for x in ring.gens()]
    return partial(ring.resultant, [f(*shear) for f in forms], proof=bool(factor))


def _roots(degrees: tuple[int, ...], count: int) -> Any:
    """Return a call on dense forms with so many square roots among their coefficients."""
    ring, numbers = (
        PolynomialRing(QQbar, len(degrees), "x"),
        [QQbar(p).sqrt() for p in (2, 3, 5, 7, 11)[:count]],
    )
    terms = (
        {m: _SOURCE.choice(numbers) + _SOURCE.randint(1, 9) for m in monomials(len(degrees), d)}
        for d in degrees
    )
    return partial(ring.resultant, list(map(ring, terms)))


def _thin(base: Any, degrees: tuple[int, int]) -> Any:
    ring = base["y"]["x"]
    pair = [ring([[_SOURCE.randint(1, 99) for _ in range(2001)] for _ in range(d + 1)]) for d in degrees]
    return partial(sage_resultants.resultant, pair)


def _pencil(size: int) -> Any:
    ring = PolynomialRing(GF(32003)["s"], size, "x")
    rows = [sum(ring.base_ring()([_SOURCE.randrange(999), 1]) * x for x in ring.gens()) for _ in range(size)]
    return partial(ring.resultant, rows, algorithm="bezoutian")


def _choices() -> Iterator[tuple[str, dict[str, Any], Setting, Setting]]:
    """Yield each heading of the cutoffs, with its inputs and the settings that force its two sides."""
    field = GF(32003)

    def sides(*names: str, first: float = inf) -> list[Setting]:
        return [[(cutoffs, name, limit) for name in names] for limit in (first, 0 if first else inf)]

    def dense(base: Any, *all_degrees: tuple[int, ...]) -> dict[str, Any]:
        return {str(degrees): _system(base, degrees) for degrees in all_degrees}

    counts = {(2, 2, 2): (3, 6, 9, 12), (5, 5): (4, 8, 10), (3, 3, 3): (2, 3), (1, 2, 3): (6, 9)}
    inputs = {f"{d}, {count} parameters": _system(field, d, count) for d in counts for count in counts[d]}
    interpolate, expand = sides("OBVIOUS_SECONDS", "RECOUNT_SECONDS")
    expand = [expand[0], (expansion_costs, "expansion_cost", lambda *_: results.Cost(0, 0))]
    yield "interpolate, or expand", inputs, interpolate, expand
    inputs = {f"(4, 4), {bits} bits": _many(bits) for bits in (10, 200, 1000)}
    yield "the kernel's polynomials, or Singular's", inputs, *sides("PACKED_BITS")
    yield (
        "take a system whole, or look for blocks",
        dense(field, (3, 3, 3), (9, 9, 9)),
        *sides("STRUCTURE_PRODUCTS"),
    )
    inputs = {
        f"Dwork's pencil in {n} variables": _discriminant(form, n)
        for n, form in [(3, "x^3 + y^3 + z^3 + a*x*y*z"), (4, "x^4 + y^4 + z^4 + w^4 + a*x*y*z*w")]
    }
    inputs["a pencil of quintics"] = _discriminant("x^5 + y^5 + z^5 + w^5 + a*x*y*z*w^2", 4)
    inputs["a net of quartics"] = _discriminant("x^4 + y^4 + z^4 + w^4 + a*x*y*z*w + b*x^2*y^2", 4)
    inputs["a net of sextics"] = _discriminant("x^6 + y^6 + z^6 + a*x^3*y^3 + b*x*y*z^4", 3)
    yield "take a system whole, or by its symmetry", inputs, *sides("SYMMETRY_SECONDS")
    net = "a*(x^{0} + y^{0} + z^{0} + w^{0}) + {1}^({0} - 2)*(b*{1}^2 + x^2 + y^2 + z^2 + w^2)"
    inputs = {f"degree {d}": _discriminant(net.format(d, "(x + y + z + w)"), 4, False) for d in (3, 4)}
    yield "a grid, or scattered points", inputs, *sides("SPARSE_SECONDS")
    inputs = dense(field, (1, 8, 8), (1, 20, 20), (1, 40, 40))
    yield "keep a linear form, or substitute", inputs, *sides("SUBSTITUTION_PRODUCTS")
    inputs = {
        f"x^{d} + y, x - y - z": _affine(field, [f"x^{d} + y", "x - y - z"], "x, y, z") for d in (60, 400)
    }
    inputs["x^20000 + y, 3 x + 7 modulo 2^64"] = _affine(Zmod(2**64), ["x^20000 + y", "3*x + 7"])
    yield "interpolate, or divide first", inputs, *sides("DIVISION_GAP")
    inputs = {f"(2, 2), {bits} bits": _long((2, 2), bits) for bits in (3000, 100000)}
    yield "primes, or long integers", inputs, *sides("DIRECT_BITS")
    inputs = {f"{size} linear forms": _pencil(size) for size in (6, 11)}
    yield "minors, or determinants at points", inputs, *sides("EXPANDED_LINEAR_FORMS")
    inputs = dense(ZZ, (8, 8, 8), (14, 14, 14), (18, 18, 18))
    yield "a prime to a lane, or to a thread", inputs, *sides("LANES_BYTES")
    yield "one thread, or all", dense(ZZ, (3, 3, 3), (5, 5, 5)), *sides("THREADED_PRODUCTS")
    inputs = {f"{d}, 1000 bits": _long(d, 1000) for d in [(2, 2, 2), (3, 3, 3), (6, 6, 6)]}
    yield "small primes, or larger ones", inputs, *sides("SHORT_SUM_ROWS", first=0)
    inputs = {f"{d}, zero": _long(d, 60, 0) for d in [(4, 4, 4), (10, 10, 10)]}
    yield "all the primes, or an early stop", inputs, *sides("EARLY_STOP_PRODUCTS")
    inputs = {f"{d}, {count} square roots": _roots(d, count) for d, count in [((2, 2), 3), ((3, 3, 3), 1)]}
    yield "a common field, or lazy numbers", inputs, *sides("LAZY_ROWS", first=0)
    inputs = {f"degrees {d}": _affine(ZZ, [f"(x + 3)^{d} + 1", f"(2*x - 1)^{d} + x"], "x") for d in (10, 200)}
    inputs |= {
        f"curves of degree {d}": _affine(field, [f"(x + y + 3)^{d} + y", f"(x - y)^{d} + x"]) for d in (2, 12)
    }
    yield "ours, or Sage's", inputs, *sides("FLINT_DEGREES", "SINGULAR_TERMS", "SINGULAR_DEGREES", first=0)
    inputs = {f"{d}, 2000 in y": _thin(field, d) for d in [(3, 2), (4, 4), (6, 6)]}
    yield "evaluate, or multiply the coefficients", inputs, *sides("THIN_DEGREES", "THIN_ROWS", first=0)
    inputs = {
        f"degrees 3000, {d}": _affine(ZZ, ["(x^10 + x + 1)^300", f"(x + 2)^{d} + x"], "x") for d in (3, 100)
    }
    yield "the kernel, or FLINT", inputs, *sides("SHORT_DIVISOR", first=0)


def _warm(call: Any, setting: Setting, workload: Workload, limit: float) -> Run:
    """A cutoff is about the steady cost, so this is the best of several calls in one process."""
    with ExitStack() as stack:
        for module, name, value in setting:
            stack.enter_context(patch.object(module, name, value))
        (first,) = repeat(call, number=1, repeat=1)
        return {"seconds": min(repeat(call, number=1, repeat=5)) if first < 0.2 else first}


def cases() -> Iterator[Case]:
    for question, inputs, first, second in _choices():
        for name, call in inputs.items():
            settings = {"first": first, "second": second, "default": []}
            ways = {side: partial(_warm, call, setting) for side, setting in settings.items()}
            yield Case({"name": name, "group": question}, ways, {}, lambda *_: True, is_repeated=False)
