"""The global residue: [DD], section 5, around formula (25).

It is the linear form on the quotient algebra that vanishes below the degree t_n, and is 1 on the
Bezoutian's coefficient Delta(X, 0).
"""

from collections.abc import Sequence

from ..host.basics import PolynomialRing
from ..model import Element, Ring
from .bezoutian import bezoutian_block
from .monomials import critical_degree
from .quotient_algebra import Polynomial, QuotientAlgebra


def global_residue(
    polynomials: Sequence[Polynomial], degrees: Sequence[int], numerator: Polynomial, field: Ring
) -> Element:
    """Return the residue for n polynomials of positive degrees in n variables."""
    algebra = QuotientAlgebra(polynomials, degrees, field)
    ring = PolynomialRing(field, len(degrees), "variable")
    leading = [ring({a: c for a, c in f.items() if sum(a) == d}) for f, d in zip(polynomials, degrees)]
    socle = {a: c for (a, _), c in bezoutian_block(leading, degrees, critical_degree(degrees)).items()}
    return algebra.normal_form(numerator)[0, -1] / algebra.normal_form(socle)[0, -1]
