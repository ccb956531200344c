"""The function that gives all solutions at once."""

from __future__ import annotations

from typing import Any

from ..calls.options import checked_options
from ..calls.request import read_request
from ..calls.running import run_with_factoring
from ..objects.representations import UnivariateRepresentation, representation_of


def univariate_representation(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> UnivariateRepresentation:
    r"""
    Return all the solutions as functions of the roots of one polynomial.

    INPUT:

    - ``polynomials`` -- polynomials or rational functions; for the function
      also symbolic ones, with algebraic coefficients

    - ``variables`` -- (default: all generators or symbols) the unknowns; the
      others are parameters, and the solutions hold for their general values

    - ``algorithm`` -- ``None``, as there is one way only

    - ``proof``, ``threads``, ``progress``, ``executor``,
      ``checkpoint`` -- as for :func:`resultant_solve`

    OUTPUT: an object with the methods ``polynomial``, ``coordinates`` and
    ``linear_form``

    EXAMPLES:

    A circle meets a hyperbola::

        sage: import sage_resultants
        sage: R.<x, y, a> = QQ[]
        sage: found = R.univariate_representation([x^2 + y^2 - a, x*y - 1], [x, y])
        sage: found.polynomial(), found.linear_form()
        (t^4 - a*t^2 + 1, y)
        sage: (found.coordinates()[x] * found.coordinates()[y] - 1).numerator() % found.polynomial()
        0
    """
    request = read_request("univariate_representation", polynomials, more, variables)
    options = checked_options(
        "univariate_representation", algorithm, proof, threads, progress, executor, checkpoint, ()
    )
    return run_with_factoring(representation_of, request, options=options)
