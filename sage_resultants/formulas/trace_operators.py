"""Traces by differential operators: [LogDet], formulas (7) and (24).

    T_k = d_1 ... d_n  product of f_i(d/dA_i1, ..., d/dA_in)^k_i / (d_i k_i)!  applied to  tr(A^N) / N,

with N = d . k. The monomial of A with the exponents r_ij has in tr(A^N) as its coefficient the number of
closed paths that step r_ij times from i to j. Here they are counted one step at a time, as paths down the
lattice of exponents, so nothing is shared with the contour formula's determinant.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import factorial, prod
from operator import add, le, sub

from ..host.basics import QQ
from ..model import Element, Exponents, Ring
from .traces import Form

Steps = tuple[Exponents, ...]  # the matrix r


def _power(form: Form, k: int, sums: Exponents, one: Element) -> dict[Exponents, Element]:
    """Return the terms of a power whose exponents can stand in a matrix with these column sums."""
    power = {(0,) * len(sums): one}
    for _ in range(k):
        factors, power = power, {}
        for first, a in factors.items():
            for second, b in form.items():
                monomial = tuple(map(add, first, second))
                if all(map(le, monomial, sums)):
                    power[monomial] = power[monomial] + a * b if monomial in power else a * b
    return power


def _matrices(powers: Sequence[Form], sums: Exponents) -> Iterator[Steps]:
    """Yield the matrices with a monomial of each power as a row, and with these column sums."""
    if len(powers) == 1:
        yield from [(sums,)] if sums in powers[0] else ()
        return
    for row in powers[0]:
        if all(map(le, row, sums)):
            yield from ((row, *rest) for rest in _matrices(powers[1:], tuple(map(sub, sums, row))))


def closed_paths(steps: Steps) -> int:
    """Return the coefficient of the monomial with these exponents in tr(A^N)."""
    n = len(steps)
    flat = tuple(count for row in steps for count in row)
    # Each index is left as often as it is entered, so a path that takes all the steps is closed.
    paths = Counter({(i, flat): 1 for i in range(n) if any(steps[i])})
    for _ in range(sum(flat)):
        shorter, paths = paths, Counter()
        for (i, left), count in shorter.items():
            for j, place in enumerate(range(i * n, i * n + n)):
                if left[place]:
                    paths[j, (*left[:place], left[place] - 1, *left[place + 1 :])] += count
    return sum(paths.values())


def operator_trace(forms: Sequence[Form], degrees: Sequence[int], ring: Ring, k: Sequence[int]) -> Element:
    """Return T_k, for positive degrees and over a ring that holds the rationals."""
    sums = tuple(degree * power for degree, power in zip(degrees, k))
    powers = [_power(form, power, sums, ring.one()) for form, power in zip(forms, k)]
    scale = QQ(prod(degrees)) / (prod(map(factorial, sums)) * sum(sums))
    value = ring.zero()
    for steps in _matrices(powers, sums):
        derivative = closed_paths(steps) * prod(factorial(count) for row in steps for count in row)
        value += ring(scale * derivative) * prod(power[row] for power, row in zip(powers, steps))
    return value
