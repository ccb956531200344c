"""The quotient formulas where they are 0/0: Canny's perturbation, [DD] section 7.5.

For the forms f_i + s x_i^d_i the extraneous minor is monic in s, so the quotient exists over every
commutative ring, and the resultant is its value at s = 0. The system must be perturbed before M_t
is built: for t <= t_n, M_t + s is not that matrix, though section 7.5 says so.
"""

from collections.abc import Sequence

from ..host.basics import PolynomialRing
from ..model import Element
from .determinants import characteristic_coefficients, determinant
from .hybrid_matrix import hybrid_matrix
from .monomials import critical_degree


def _perturbed_determinants(forms: Sequence[Element], degrees: Sequence[int], t: int) -> list[list[Element]]:
    """Return the coefficients in s of the matrix's determinant and of the extraneous minor."""
    if t > critical_degree(degrees):
        return [characteristic_coefficients(-matrix) for matrix in hybrid_matrix(forms, degrees, t)]
    with_s = PolynomialRing(forms[0].base_ring(), "perturbation")
    ring = PolynomialRing(with_s, len(forms), forms[0].parent().variable_names())
    perturbed = [
        ring({monomial: with_s([c]) for monomial, c in f.dict().items()}) + with_s.gen() * x**degree
        for f, x, degree in zip(forms, ring.gens(), degrees)
    ]
    return [determinant(matrix).list() for matrix in hybrid_matrix(perturbed, degrees, t)]


def perturbed_quotient(forms: Sequence[Element], degrees: Sequence[int], t: int) -> Element:
    remainder, minor = _perturbed_determinants(forms, degrees, t)
    # Long division by hand: Sage's tests for zero, which inexact coefficients cannot answer.
    size = len(minor) - 1
    for top in range(len(remainder) - 1, size, -1):
        for k in range(size):
            remainder[top - size + k] -= remainder[top] * minor[k]
    return forms[0].base_ring()(remainder[size])
