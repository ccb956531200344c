"""The checks of an answer that several suites share."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from .measuring import Run
from .workloads import Workload, characteristic, parse

PRIME = 536870909


def says_true(workload: Workload, run: Run, ours: Run) -> bool:
    """For a call that checks its own answer, which is too long to print."""
    return run["value"] == "True"


def equals_ours(workload: Workload, run: Run, ours: Run) -> bool:
    """Compare two polynomials, up to a sign or a constant where the run says that its system needs it."""
    if run["value"] == ours["value"]:
        return True
    p, names = characteristic(workload), sorted(set(re.findall(r"[A-Za-z]\w*", ours["value"])))

    def terms(text: str, sign: int = 1) -> dict[tuple[int, ...], int]:
        reduced = {e: sign * c % p if p else sign * c for e, c in parse(text, names).items()}
        return {e: c for e, c in reduced.items() if c}

    try:
        first, second = terms(ours["value"]), terms(run["value"])
    except (KeyError, ValueError):  # not a polynomial in our names
        return False
    if not run.get("is_scaled") or not first or first.keys() != second.keys():
        return first == second or (bool(run.get("is_unsigned")) and first == terms(run["value"], -1))
    lead = max(first)
    differences = (first[e] * second[lead] - second[e] * first[lead] for e in first)
    return not any(difference % p if p else difference for difference in differences)


def values_at(
    terms: dict[tuple[int, ...], Any], points: Sequence[Sequence[int]], p: int = PRIME
) -> list[int]:
    """Evaluate millions of terms in seconds, modulo a prime of at most 31 bits."""
    import numpy  # only now, as its threads would disturb the timed call

    coefficients = numpy.array([int(c) % p for c in terms.values()], dtype=numpy.int64)
    columns, values = numpy.array(list(terms), dtype=numpy.int32).T, []
    for point in points:
        products = coefficients
        for x, column in zip(point, columns):
            powers = numpy.array([pow(x, e, p) for e in range(int(column.max()) + 1)])
            products = products * powers[column] % p
        values.append(int(products.sum()) % p)
    return values
