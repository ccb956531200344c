"""The sizes of the matrices M_t, and the t for which one determinant is enough."""

from collections.abc import Sequence

from .monomials import count_monomials, critical_degree


def hilbert_function(variables: int, degrees: Sequence[int], t: int) -> int:
    """Return the dimension in degree t modulo a regular sequence of these degrees: [DD], formula (12)."""
    numerator = {0: 1}
    for degree in degrees:
        for power, c in list(numerator.items()):
            if power + degree <= t:
                numerator[power + degree] = numerator.get(power + degree, 0) - c
    return sum(c * count_monomials(variables, t - power) for power, c in numerator.items())


def matrix_size(degrees: Sequence[int], t: int) -> int:
    """Return the size of M_t: [DD], formula (1)."""
    n, dual_degree = len(degrees), critical_degree(degrees) - t
    return count_monomials(n, t) + count_monomials(n, dual_degree) - hilbert_function(n, degrees, dual_degree)


def determinantal_range(degrees: Sequence[int]) -> range:
    """Return the t for which M_t has no extraneous factor, given two or more degrees: [DD], Lemma 5.3."""
    first, second, *others = sorted(degrees)
    return range(max(sum(others) - len(degrees) + 1, 0), first + second)
