"""The resultant as a multi-Schur polynomial of its traces: [Contour], formula (4).

The P_k are the coefficients of exp(-sum of T_k l^k). Differentiating by l_i gives Newton's recurrence

    k_i P_k = -sum of j_i T_j P_(k - j),

which is far shorter than the papers' sum over partitions.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from operator import mul, sub

from ..model import Element, Exponents, Ring


def multi_schur(
    traces: Mapping[Exponents, Element],
    top: Sequence[int],
    ring: Ring,
    divide: Callable[[Element, int], Element],
) -> Element:
    """Return P_top. ``traces`` holds k_i T_k for the first i with k_i > 0, and may leave out zeros."""
    zero = ring.zero()
    heads = list(product(*(range(power + 1) for power in top[:-1])))
    # Along the last axis, traces and coefficients are lists, whose convolution is a single sum.
    trace_rows = {head: [traces.get((*head, k), zero) for k in range(top[-1] + 1)] for head in heads}
    origin = [ring.one()]
    for k in range(1, top[-1] + 1):
        origin.append(divide(sum(map(mul, trace_rows[heads[0]][1:], reversed(origin)), zero), -k))
    rows = {heads[0]: origin}

    # The recurrence lowers the first index, so of the P_k with k_1 at its top only P_top is needed.
    for head in (head for head in heads[1:] if head[0] < top[0] or head == heads[-1]):
        i = next(i for i, power in enumerate(head) if power)
        wanted = range(top[-1] + 1) if head != heads[-1] else [top[-1]]
        sums = [zero] * (top[-1] + 1)
        for part in product(*(range(j == i, power + 1) for j, power in enumerate(head))):
            trace_row, row = trace_rows[part], rows[tuple(map(sub, head, part))]
            for k in wanted:
                sums[k] += sum(map(mul, trace_row, row[k::-1]), zero)
        rows[head] = [divide(total, -head[i]) for total in sums]
    return rows[heads[-1]][-1]
