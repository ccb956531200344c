"""The matrices of multiplication by the variables, modulo equations with finitely many solutions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from logging import getLogger
from math import prod
from random import Random

from sage.matrix.constructor import matrix

from ..._tower import term_dictionary
from ..._types import Element, Exponents, Matrix
from ...engine.resources import require_memory
from ...formulas.monomials import times_variable
from ...formulas.quotient_algebra import QuotientAlgebra, ZerosAtInfinityError
from ..common.groebner_bases import groebner_basis, ring_for_bases

logger = getLogger("sage_resultants")

LARGEST_BEZOUT_NUMBER = 1500  # beyond it, only sparse systems are within reach, and Groebner bases suit those
_CHARTS = 3
_BYTES_PER_ENTRY = 40


def _modulo(matrices: Sequence[Matrix], submodule: Matrix) -> list[Matrix]:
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
        matrices = _modulo(matrices[:-1], matrices[-1])
    if not any(slopes):
        return matrices[:n]
    while matrices[n].nrows() and matrices[n].rank() < matrices[n].nrows():  # the points with h = 0
        matrices = _modulo(matrices, matrices[n].transpose().right_kernel_matrix())
    inverse = ~matrices[n] if matrices[n].nrows() else matrices[n]
    return [m * inverse if m.nrows() else m for m in matrices[:n]]


def _standard_monomials(leading: Sequence[Exponents], n: int) -> list[Exponents]:
    if not all(any(sum(a) == a[j] for a in leading) for j in range(n)):
        raise ValueError(
            "the equations have infinitely many solutions over the algebraic closure; add equations, "
            "or move some variables into the base field"
        )
    found: list[Exponents] = []
    level = {(0,) * n}
    while level:
        kept = sorted(b for b in level if not any(all(map(int.__le__, a, b)) for a in leading))
        found += kept
        require_memory(
            _BYTES_PER_ENTRY * n * len(found) ** 2, f"the matrices for over {len(found)} solutions"
        )
        level = {times_variable(b, j) for b, j in product(kept, range(n))}
    return found


def _by_groebner_basis(equations: Sequence[Element], n: int) -> list[Matrix]:
    logger.info("the resultant's matrices do not apply to these equations: using a Groebner basis")
    field = equations[0].base_ring()
    ring = ring_for_bases(field, n)
    scalars = ring.base_ring()
    basis = groebner_basis(
        ring, [ring({a: scalars(c) for a, c in term_dictionary(f).items()}) for f in equations]
    )
    standard = _standard_monomials([tuple(map(int, g.lm().exponents()[0])) for g in basis], n)
    places, size = {b: k for k, b in enumerate(standard)}, len(standard)
    reducer = ring.ideal([g * ~g.lc() for g in basis])
    matrices = [matrix(field, size, size) for _ in range(n)]
    for (j, x), (b, k) in product(enumerate(ring.gens()), places.items()):
        for monomial, c in term_dictionary((x * ring({b: 1})).reduce(reducer.gens())).items():
            matrices[j][k, places[monomial]] = c
    return matrices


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
    return _by_groebner_basis(equations, n)
