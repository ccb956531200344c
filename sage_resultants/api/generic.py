"""Forms whose coefficients are indeterminates."""

from string import ascii_lowercase
from typing import Any

from ..calls.arguments import checked_degrees
from ..formulas.monomials import count_monomials, monomials
from ..host.basics import ZZ, PolynomialRing
from ..host.resources import require_memory
from ..model import Element, Ring

_LETTERS = ascii_lowercase[:23]  # x names the variables


def generic_forms(degrees: Any, base: Ring = ZZ) -> list[Element]:
    r"""
    Return forms of the given degrees whose coefficients are indeterminates.

    There are as many variables ``x0, x1, ...`` as forms. The coefficients of
    the first form are ``a0, a1, ...``, in the lexicographic order of its
    monomials; those of the second are ``b0, b1, ...``, and so on. They generate
    the base ring of the forms.

    INPUT:

    - ``degrees`` -- a list of nonnegative integers

    - ``base`` -- (default: ``ZZ``) a commutative ring

    OUTPUT: a list of polynomials

    EXAMPLES::

        sage: from sage_resultants import generic_forms, resultant
        sage: forms = generic_forms([1, 2]); forms
        [a0*x0 + a1*x1, b0*x0^2 + b1*x0*x1 + b2*x1^2]
        sage: resultant(forms)
        a1^2*b0 - a0*a1*b1 + a0^2*b2
        sage: resultant(generic_forms([2, 2, 2])).number_of_terms()
        21894
    """
    degrees = checked_degrees(degrees)
    n = len(degrees)
    if not 1 <= n <= len(_LETTERS):
        raise ValueError(f"degrees has {n} entries; give 1 to {len(_LETTERS)}")
    counts = [count_monomials(n, degree) for degree in degrees]
    require_memory(8 * sum(counts) ** 2, f"{sum(counts)} indeterminates")
    names = [f"{letter}{k}" for letter, count in zip(_LETTERS, counts) for k in range(count)]
    coefficients = PolynomialRing(base, len(names), names)
    ring = PolynomialRing(coefficients, n, [f"x{j}" for j in range(n)])
    supply = iter(coefficients.gens())
    return [ring({monomial: next(supply) for monomial in monomials(n, degree)}) for degree in degrees]
