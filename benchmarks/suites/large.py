"""Results of millions of terms beside the time that Sage takes only to build them, and wide inputs."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from random import Random
from time import perf_counter
from typing import Any

from ..checks import PRIME, says_true, values_at
from ..forks import in_sage
from ..host import Call, package, read, sage, terms_of
from ..inputs.invariants import tensor
from ..measuring import Case, Run
from ..workloads import Workload
from .invariants import nested

_LIMIT_SECONDS = 90


def _beside_floor(polynomial: Any, point: list[int], expected: Any) -> Run:
    terms, ring = terms_of(polynomial), polynomial.parent()
    start = perf_counter()
    copy = ring(terms)
    floor = perf_counter() - start
    is_right = copy == polynomial and values_at(terms, [point]) == [expected]
    return {"value": str(is_right), "floor_seconds": floor, "terms": len(terms)}


def generic_discriminant(workload: Workload) -> Call:
    count = workload["degree"] + 1
    ring, point = sage.PolynomialRing(sage.ZZ, count, "a"), Random(0).sample(range(PRIME), count)
    generic = ring["x"](list(ring.gens()))

    def check(value: Any) -> Run:
        return _beside_floor(value, point, sage.GF(PRIME)["x"](point).discriminant())

    return lambda: partial(check, package.discriminant(generic))


def _schlaefli(entries: list[int]) -> Any:
    """Return a 2x2x2x2 hyperdeterminant as the discriminant of Cayley's, on a pencil of slices."""
    a, b, c, d, e, f, g, h = (sage.GF(PRIME)["s"](entries[k : k + 2]) for k in range(0, 16, 2))
    cayley = (a * h + e * d - b * g - f * c) ** 2 - 4 * (a * d - b * c) * (e * h - f * g)
    return cayley.discriminant() / 256


def generic_hyperdeterminant(workload: Workload) -> Call:
    array = nested(list(sage.PolynomialRing(sage.ZZ, 16, "a").gens()), (2, 2, 2, 2))
    point = Random(0).sample(range(PRIME), 16)
    return lambda: partial(
        lambda value: _beside_floor(value, point, _schlaefli(point)), package.hyperdeterminant(array)
    )


def linear_space(workload: Workload) -> Call:
    ring = sage.PolynomialRing(sage.QQ, 12, "x")
    power = workload["multiplicity"]
    ideal = ring.ideal(ring.gen() ** power, *ring.gens()[1:6])
    return lambda: partial(
        lambda form: form == form.parent()("p6_7_8_9_10_11") ** power, package.chow_form(ideal)
    )


def boundary_format(workload: Workload) -> Call:
    _, entries = read(workload)

    def check(value: Any) -> bool:
        return value(5) == package.hyperdeterminant(nested([f(5) for f in entries], workload["format"]))

    array = nested(entries, workload["format"])
    return lambda: partial(check, package.hyperdeterminant(array))


def cases() -> Iterator[Case]:
    floors = [
        *(({"name": f"generic-discriminant-{d}", "degree": d}, generic_discriminant) for d in (10, 11, 12)),
        ({"name": "generic-2x2x2x2"}, generic_hyperdeterminant),
    ]
    for workload, call in floors:
        yield Case({**workload, "group": "floor"}, {"default": in_sage(call)}, {}, says_true, _LIMIT_SECONDS)
    for workload, call in [
        ({"name": "chow-form-of-P5-in-P11", "multiplicity": 1}, linear_space),
        ({"name": "chow-form-of-double-P5-in-P11", "multiplicity": 2}, linear_space),
        (tensor("GF(32003)", (8, 5, 4), "s"), boundary_format),  # its matrix has 280 rows
    ]:
        yield Case({**workload, "group": "wide"}, {"default": in_sage(call)}, {}, says_true)
