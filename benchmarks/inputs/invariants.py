"""Polynomials of given supports, and tensors."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import prod
from random import Random

from ..workloads import Workload

_MODP = "GF(32003)"
Support = Sequence[tuple[int, ...]]


def _terms(source: Random, base: str, parameters: list[str]) -> list[str]:
    """Return those of a random coefficient, which is linear in the parameters."""
    size = 99 if base == "ZZ" else 32002
    return [
        f"{source.choice('+-')} {source.randint(1, size)}{p}" for p in ("", *(f"*{p}" for p in parameters))
    ]


def sparse(name: str, base: str, supports: Sequence[Support], parameters: str = "") -> Workload:
    source, variables = Random(0), [f"x{j}" for j in range(len(supports[0][0]))]
    polynomials = [
        " ".join(
            term + "".join(f"*{x}^{e}" for x, e in zip(variables, a) if e)
            for a in support
            for term in _terms(source, base, list(parameters))
        ).removeprefix("+ ")
        for support in supports
    ]
    fields = {"variables": variables, "parameters": list(parameters), "polynomials": polynomials}
    kind = "resultant" if supports[1:] else "discriminant"
    return {"name": name, "group": f"sparse {kind}s", "call": f"sparse_{kind}", "base": base, **fields}


def tensor(base: str, sizes: tuple[int, ...], parameters: str = "") -> Workload:
    source = Random(0)
    entries = [
        " ".join(_terms(source, base, list(parameters))).removeprefix("+ ") for _ in range(prod(sizes))
    ]
    name = "-".join(
        filter(None, ["x".join(map(str, sizes)), "integer" if base == "ZZ" else "modp", parameters])
    )
    fields = {"variables": [], "parameters": list(parameters), "polynomials": entries, "format": sizes}
    return {"name": name, "group": "hyperdeterminants", "call": "hyperdeterminant", "base": base, **fields}


def _box(*degrees: int) -> Support:
    return list(product(*(range(degree + 1) for degree in degrees)))


def all_inputs() -> list[Workload]:
    hexagon, square = [a for a in _box(2, 2) if 0 < sum(a) < 4], _box(1, 1)
    return [
        sparse("bidegrees-11-11-22-integer", "ZZ", [square, square, _box(2, 2)]),
        sparse("bidegrees-11-12-12-integer", "ZZ", [square, _box(1, 2), _box(1, 2)]),
        sparse("bidegrees-12-12-12-integer-suvw", "ZZ", [_box(1, 2)] * 3, "suvw"),
        sparse("squares-and-hexagon-integer-suv", "ZZ", [square, square, hexagon], "suv"),
        sparse("discriminant-bidegree-13-integer-su", "ZZ", [_box(1, 3)], "su"),
        sparse("discriminant-trilinear-integer-su", "ZZ", [_box(1, 1, 1)], "su"),
        sparse("discriminant-sextic-modp-s", _MODP, [_box(6)], "s"),
        sparse("discriminant-hexagon-integer-suv", "ZZ", [hexagon], "suv"),
        tensor("ZZ", (6, 2, 3, 3)),
        tensor("ZZ", (7, 7, 3)),
        tensor("ZZ", (2, 2, 2, 2), "suv"),
        tensor("ZZ", (5, 3, 3), "s"),
        tensor("ZZ", (5, 5, 2), "su"),
    ]
