"""The matrices of multiplication by the variables, modulo equations with finitely many solutions."""

from collections.abc import Sequence
from math import prod
from random import Random

from ...formulas.quotient_algebra import QuotientAlgebra, ZerosAtInfinityError
from ...host.basics import matrix
from ...host.log import logger
from ...model import Element, Matrix, term_dictionary
from .normal_forms import by_groebner_basis

LARGEST_BEZOUT_NUMBER = 1500  # beyond it, only sparse systems are within reach, and Groebner bases suit those
_CHARTS = 3


def modulo_rows(matrices: Sequence[Matrix], submodule: Matrix) -> list[Matrix]:
    """Return the matrices on the quotient by the span of some rows, which they preserve."""
    if not submodule:
        return list(matrices)
    echelon = submodule.echelon_form()
    pivots, free = list(echelon.pivots()), list(echelon.nonpivots())
    if not free:
        return [matrix(submodule.base_ring(), 0, 0) for _ in matrices]
    return [m[free, free] - m[free, pivots] * echelon[: len(pivots), free] for m in matrices]


def _in_chart(equations: Sequence[Element], slopes: Sequence[Element]) -> list[Matrix]:
    """Work where h + slopes . x = 1, so that isolated solutions at infinity are ordinary points."""
    ring = equations[0].parent()
    n, h = ring.ngens(), ring.one() - sum(c * x for c, x in zip(slopes, ring.gens()))
    moved = [
        term_dictionary(
            sum(ring({a: c}) * h ** (f.degree() - sum(a)) for a, c in f.dict().items()) if any(slopes) else f
        )
        for f in equations
    ]
    algebra = QuotientAlgebra(moved[:n], [int(f.degree()) for f in equations[:n]], ring.base_ring())
    matrices = [
        algebra.multiplication_matrix(f) for f in (*map(term_dictionary, (*ring.gens(), h)), *moved[n:])
    ]
    while len(matrices) > n + 1:
        matrices = modulo_rows(matrices[:-1], matrices[-1])
    if not any(slopes):
        return matrices[:n]
    while matrices[n].nrows() and matrices[n].rank() < matrices[n].nrows():  # the points with h = 0
        matrices = modulo_rows(matrices, matrices[n].transpose().right_kernel_matrix())
    inverse = ~matrices[n] if matrices[n].nrows() else matrices[n]
    return [m * inverse if m.nrows() else m for m in matrices[:n]]


def multiplication_matrices(equations: Sequence[Element]) -> list[Matrix]:
    """Return a matrix for each variable. Their common eigenvalues are the solutions."""
    ring, source = equations[0].parent(), Random(0)
    field, n = ring.base_ring(), ring.ngens()
    ordered = sorted((f for f in equations if f), key=lambda f: f.degree())
    degrees = [int(f.degree()) for f in ordered[:n]]
    if len(degrees) == n and 0 < prod(degrees) <= LARGEST_BEZOUT_NUMBER:
        for chart in range(_CHARTS if field.is_finite() else 1):  # elsewhere a chart swells the digits
            try:
                return _in_chart(ordered, [field(source.randint(-9, 9) * chart) for _ in range(n)])
            except ZerosAtInfinityError:
                continue
    logger.info("the resultant's matrices do not apply to these equations: using a Groebner basis")
    return by_groebner_basis(equations, n)
