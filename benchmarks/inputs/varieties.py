"""Projective varieties, for their Chow forms, duals and Hurwitz forms."""

from __future__ import annotations

from collections import Counter
from itertools import combinations, combinations_with_replacement, permutations, product
from math import prod
from random import Random

from ..workloads import Workload, dense

_PRIME = 32003


def _workload(name: str, base: str, count: int, polynomials: list[str]) -> Workload:
    return {
        "name": name,
        "base": base,
        "parameters": [],
        "variables": [f"x{i}" for i in range(count)],
        "polynomials": polynomials,
    }


def determinantal(name: str, base: str, size: int, count: int) -> Workload:
    """Return the maximal minors of a matrix of random linear forms with one more column than rows."""
    source, polynomials = Random(0), []
    rows = [[[source.randint(-4, 4) for _ in range(count)] for _ in range(size + 1)] for _ in range(size)]
    for columns in combinations(range(size + 1), size):
        terms: Counter[str] = Counter()
        for order, places in product(permutations(columns), product(range(count), repeat=size)):
            sign = (-1) ** sum(a > b for a, b in combinations(order, 2))
            monomial = "*".join(f"x{k}" for k in sorted(places))
            terms[monomial] += sign * prod(row[j][k] for row, j, k in zip(rows, order, places))
        polynomials.append(" ".join(f"{c:+}*{m}" for m, c in terms.items() if c).removeprefix("+"))
    return _workload(name, base, count, polynomials)


def image(name: str, dimension: int, degree: int, count: int, equation_degree: int) -> Workload:
    """Return the equations of one degree of the image of a projective space under random forms."""
    source = Random(0)
    inner = list(combinations_with_replacement(range(dimension + 1), degree))
    forms = [[source.randrange(_PRIME) for _ in inner] for _ in range(count)]
    outer = list(combinations_with_replacement(range(count), equation_degree))
    # Each point of the image cuts down the forms that vanish at all points so far.
    kernel = [[int(m == other) for other in outer] for m in outer]
    for _ in range(2 * len(outer)):
        at = [source.randrange(_PRIME) for _ in range(dimension + 1)]
        point = [sum(c * prod(at[k] for k in m) for c, m in zip(form, inner)) % _PRIME for form in forms]
        values = [sum(c * prod(point[k] for k in m) for c, m in zip(f, outer)) % _PRIME for f in kernel]
        if any(values):
            place = values.index(max(values))
            pivot, scale = kernel.pop(place), values.pop(place)
            kernel = [
                [(scale * a - v * b) % _PRIME for a, b in zip(f, pivot)] for f, v in zip(kernel, values)
            ]
    texts = ["*".join(f"x{k}" for k in m) for m in outer]
    polynomials = [" + ".join(f"{c}*{text}" for c, text in zip(f, texts) if c) for f in kernel]
    return _workload(name, f"GF({_PRIME})", count, polynomials)


def complete_intersection(base: str, count: int, *degrees: int) -> Workload:
    size = 9 if base == "ZZ" else _PRIME - 1
    forms = [dense("", base, degree, count, size)["polynomials"][k] for k, degree in enumerate(degrees)]
    name = f"degrees-{''.join(map(str, degrees))}-in-P{count - 1}-{'integer' if base == 'ZZ' else 'modp'}"
    return _workload(name, base, count, forms)


def all_inputs() -> list[Workload]:
    modp = f"GF({_PRIME})"
    by_function = {
        "chow_form": [
            complete_intersection(modp, 4, 2, 4),
            determinantal("determinantal-sextic", "ZZ", 3, 4),
            image("rational-sextic", 1, 6, 4, 4),
            image("projected-veronese", 2, 2, 5, 3),
        ],
        "dual_variety": [
            complete_intersection(modp, 3, 5),
            complete_intersection(modp, 4, 3),
            complete_intersection("ZZ", 5, 2, 2),
            image("rational-quintic", 1, 5, 4, 4),
        ],
        "hurwitz_form": [
            complete_intersection("ZZ", 4, 3),
            complete_intersection("ZZ", 3, 4),
            determinantal("cubic-scroll", modp, 2, 5),
            image("rational-quintic", 1, 5, 4, 4),
        ],
    }
    return [
        {**workload, "name": f"{function}-{workload['name']}", "group": function, "call": function}
        for function, members in by_function.items()
        for workload in members
    ]
