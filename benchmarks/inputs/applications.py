"""Hypersurfaces, systems of equations and Bézier patches."""

from __future__ import annotations

import json
import re
from itertools import combinations_with_replacement, product
from pathlib import Path
from random import Random
from typing import Any

from ..workloads import Workload, dense, without

_TEAPOT_PARTS = {"rim": 0, "bottom": 28}


def hypersurface(name: str, degree: int, count: int, is_pencil: bool = False) -> Workload:
    """Return one dense form with two-digit integers, or a pencil of them, for its discriminant."""
    workload = dense(name, "ZZ", degree, count, 99)
    form, other = workload["polynomials"][:2]
    if is_pencil:
        form += "".join(f" {sign or '+'} {term}*s" for sign, term in re.findall(r"([-+]?) ?([^-+ ]+)", other))
    return {**workload, "polynomials": [form], "parameters": ["s"] * is_pencil, "call": "discriminant"}


def equations(name: str, prime: int, degree: int, count: int) -> Workload:
    """Return ``count`` dense affine equations in as many variables, modulo a prime."""
    workload = dense(name, f"GF({prime})", degree, count + 1, prime - 1)
    *variables, last = workload["variables"]
    polynomials = [without(text, last) for text in workload["polynomials"][:count]]
    return {**workload, "variables": variables, "polynomials": polynomials, "call": "solve"}


def _elimination(name: str, base: str, names: list[str], n: int, polynomials: list[str]) -> Workload:
    return {
        "name": name,
        "base": base,
        "variables": names[:n],
        "parameters": names[n:],
        "polynomials": polynomials,
        "call": "eliminant",
    }


def projection(base: str, degree: int, count: int, n: int, m: int, terms: int = 0, seed: int = 0) -> Workload:
    """Return ``count`` equations in n variables and m parameters, dense or with so many random terms."""
    source, names = Random(seed), [f"x{i}" for i in range(n + m)]
    monomials = ["*".join(factors) for factors in combinations_with_replacement([*names, "1"], degree)]
    polynomials = [
        " ".join(
            f"{source.choice('+-')} {source.randint(1, 99 if base == 'ZZ' else 32002)}*{monomial}"
            for monomial in (source.sample(monomials, terms) if terms else monomials)
        )
        for _ in range(count)
    ]
    kind = f"{'sparse' if terms else 'dense'}-{'integer' if base == 'ZZ' else 'modp'}"
    return _elimination(f"{kind}-{degree}x{count}, {n + m} to {m}", base, names, n, polynomials)


def in_boxes(name: str, base: str, n: int, boxes: list[tuple[int, ...]]) -> Workload:
    """Return equations in x0, x1, x2 that are dense up to a degree in each. The first n are variables."""
    source = Random(0)
    polynomials = [
        " + ".join(
            "*".join([str(source.randint(1, 99)), *(f"x{k}^{e}" for k, e in enumerate(powers) if e)])
            for powers in product(*(range(degree + 1) for degree in box))
        )
        for box in boxes
    ]
    return _elimination(name, base, ["x0", "x1", "x2"], n, polynomials)


def bifurcation(period: int) -> Workload:
    """Return the cycles of x -> (x^2 - m) / 2 with the multiplier -1."""
    x = [f"x{i}" for i in range(period)]
    polynomials = [*(f"{x[i - 1]}^2 - 2*{x[i]} - m" for i in range(period)), "*".join(x) + " + 1"]
    return _elimination(f"period-{period}", "ZZ", [*x, "m"], period, polynomials)


def cyclic_roots(base: str, count: int) -> Workload:
    x = [f"x{i}" for i in range(count)]
    sums = [" + ".join("*".join((x * 2)[i : i + k]) for i in range(count)) for k in range(1, count)]
    return _elimination(f"cyclic-{count}", base, x, count - 1, [*sums, "*".join(x) + " - 1"])


def patches(name: str, control_points: list[list[list[Any]]]) -> Workload:
    return {
        **_elimination(name, "ZZ", list("stxyz"), 2, []),
        "patches": control_points,
        "call": "implicitize",
    }


def all_inputs(teapot: Path | None) -> list[Workload]:
    modp, surfaces = "GF(32003)", []
    systems = [("modp", 32003, d, n) for d, n in [(8, 2), (16, 2), (2, 6), (4, 4)]]
    systems += [("mod255", 2**255 - 19, d, n) for d, n in [(8, 2), (4, 4)]]
    if teapot is not None:
        whole = json.loads(teapot.read_text())["patches"]
        surfaces += [patches(f"teapot-{part}", [whole[k]]) for part, k in _TEAPOT_PARTS.items()]
        surfaces.append(patches("teapot", whole))
    groups = {
        "discriminants": [
            hypersurface("quartic-surface", 4, 4),
            hypersurface("pencil-of-quartics", 4, 3, True),
        ],
        "elimination": [
            projection("ZZ", 4, 3, 2, 1),
            projection(modp, 6, 3, 2, 1),
            projection(modp, 3, 3, 2, 2),
            projection(modp, 3, 3, 3, 2),
            bifurcation(5),
            cyclic_roots("ZZ", 6),
            projection("ZZ", 2, 6, 5, 1, 6),
            projection(modp, 3, 5, 4, 1, 5),
            projection(modp, 4, 4, 3, 2, 3),
        ],
        "implicit equations": surfaces,
        "solving": [
            *(equations(f"solve-{name}-{d}x{n}", p, d, n) for name, p, d, n in systems),
            {**in_boxes("solve-modp-tricubic", modp, 3, [(3, 3, 3)] * 3), "call": "solve"},
        ],
    }
    return [{**workload, "group": group} for group, members in groups.items() for workload in members]
