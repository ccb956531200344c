"""Other multiples of the forms in the place of Macaulay's: [DD], Proposition 7.3.

Of Macaulay's multiples of f_i, exactly as many are kept as the other forms' Hilbert function has in
degree t - d_i. Multiples that are not his fill the matrix up, and are the lines of the extraneous minor.
"""

from __future__ import annotations

from collections.abc import Sequence

from .hybrid_matrix import Line, dividing_powers, macaulay_multiples
from .monomials import monomials
from .sizes import hilbert_function


def kept_counts(degrees: Sequence[int], t: int) -> list[int]:
    n = len(degrees)
    return [hilbert_function(n, [*degrees[:i], *degrees[i + 1 :]], t - degrees[i]) for i in range(n)]


def extraneous_lines(
    multiples: Sequence[Line], degrees: Sequence[int], t: int
) -> tuple[list[Line], list[Line]] | None:
    """Return the minor's multiples and its monomials, or None if the proposition does not apply."""
    macaulays = set(macaulay_multiples(degrees, t))
    kept = [line for line in multiples if line in macaulays]
    counts = [sum(line.form == i for line in kept) for i in range(len(degrees))]
    if len(set(multiples)) != len(multiples) or (len(multiples), counts) != (
        len(macaulays),
        kept_counts(degrees, t),
    ):
        return None
    used = {line.monomial for line in kept}
    return (
        [line for line in multiples if line not in macaulays],
        [Line(m) for m in monomials(len(degrees), t) if dividing_powers(m, degrees) and m not in used],
    )
