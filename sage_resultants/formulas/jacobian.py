"""The formulas with the Jacobian: [DD], Theorem 7.2, and Salmon's for conics, [CLO], formula (2.8)."""

from collections.abc import Sequence

from ..host.basics import matrix
from ..model import Element, Matrix
from .determinants import expand_by_minors
from .hybrid_matrix import Block

SALMON_MONOMIALS = ((2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 0), (1, 0, 1), (0, 1, 1))
SALMON_CONSTANT = -512


def jacobian(forms: Sequence[Element]) -> Element:
    ring = forms[0].parent()
    return expand_by_minors([[f.derivative(x) for x in ring.gens()] for f in forms], ring.one(), ring.zero())


def jacobian_block(forms: Sequence[Element]) -> Block:
    """Return what replaces the Bezoutian at t = t_n. It multiplies the determinant by d_1 ... d_n."""
    return {(tuple(monomial), (0,) * len(forms)): c for monomial, c in jacobian(forms).dict().items()}


def salmon_matrix(conics: Sequence[Element]) -> Matrix:
    """Return the coefficients of the conics and of their Jacobian's derivatives."""
    ring, cubic = conics[0].parent(), jacobian(conics)
    rows = [*conics, *(cubic.derivative(x) for x in ring.gens())]
    return matrix(ring.base_ring(), [[row[monomial] for monomial in SALMON_MONOMIALS] for row in rows])
