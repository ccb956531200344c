"""The function that returns a Chow form."""

from __future__ import annotations

from typing import Any

from ..applications.chow.forms import chow_form_of
from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run_with_factoring
from ..model import Element


def chow_form(
    ideal: Any,
    variables: Any = None,
    *,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the Chow form of a projective variety, in Plücker coordinates.

    For a variety of dimension `k` in `\mathbb{P}^n`, it vanishes exactly when
    `k + 1` linear forms have a common zero on the variety. It is a polynomial
    in the maximal minors of their matrix, and has the degree of the variety.
    Each component of dimension `k` counts with its multiplicity, and no other
    component counts.

    INPUT:

    - ``ideal`` -- an ideal with homogeneous generators, or a list of forms

    - ``variables`` -- (default: all generators) the coordinates of the
      projective space, or their names; the others are parameters

    - ``algorithm``, ``proof``, ``threads``, ``progress``, ``executor``,
      ``checkpoint`` -- as for :func:`resultant`, which computes the resultants
      and determinants that this takes

    OUTPUT: a polynomial over the ring of a resultant, in which ``p02`` is the
    minor of the columns 0 and 2 (``p0_2`` if `n \ge 10`). It is reduced modulo
    the Plücker relations, and normalised as the result of :func:`eliminant` is.

    EXAMPLES:

    Two planes meet the line `x = y = 0` in one point if their last two
    columns are dependent::

        sage: from sage_resultants import chow_form
        sage: R.<x, y, z, w> = QQ[]
        sage: chow_form(R.ideal(x, y))
        p23

    The twisted cubic::

        sage: F = chow_form(R.ideal(x*z - y^2, y*w - z^2, x*w - y*z))
        sage: F.degree(), F(*matrix([[1, -1, 0, 0], [0, 2, 3, -5]]).minors(2))
        (3, 0)

    A point that depends on a parameter::

        sage: chow_form([y - w*x, z - w^2*x], [x, y, z])
        p0 + w*p1 + w^2*p2
    """
    options = checked_options("chow_form", algorithm, proof, threads, progress, executor, checkpoint)
    return run_with_factoring(chow_form_of, Call("chow_form", ideal, (), variables), options=options)
