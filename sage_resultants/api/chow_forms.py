"""The Chow form, the Hurwitz form and the dual of a projective variety."""

from __future__ import annotations

from typing import Any

from ..applications.chow.forms import form_in_brackets
from ..applications.chow.routes import chow_terms
from ..applications.duality.duals import dual_of
from ..applications.duality.hurwitz import hurwitz_terms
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
    call = Call("chow_form", ideal, (), variables)
    return run_with_factoring(form_in_brackets, call, chow_terms, options=options)


def dual_variety(
    ideal: Any,
    variables: Any = None,
    *,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Any:
    r"""
    Return the ideal of the projective dual of a variety.

    The dual is the closure of the hyperplanes that are tangent at smooth points.
    It need not be a hypersurface. That of a reducible variety is the union of
    the duals of its components. Only the zeros of the ideal count, and no
    multiplicity.

    INPUT:

    - ``ideal``, ``variables`` -- as for :func:`chow_form`

    - ``algorithm`` -- ``None`` (default), or ``'groebner'`` to eliminate with a
      Gröbner basis

    - ``proof``, ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as
      for :func:`eliminant`

    OUTPUT: a radical ideal of the same ring, in which each variable stands for
    its coefficient in the hyperplane. The generators are normalised as the
    result of :func:`eliminant` is. Symbolic input gives a list of expressions.

    EXAMPLES:

    A cuspidal cubic has the class 3, and is the dual of its dual::

        sage: from sage_resultants import dual_variety
        sage: R.<x, y, z> = QQ[]
        sage: dual = dual_variety(R.ideal(y^2*z - x^3))
        sage: dual.gens()
        [4*x^3 + 27*y^2*z]
        sage: dual_variety(dual).gens()
        [x^3 - y^2*z]

    The tangent planes of a cone all pass through its vertex::

        sage: R.<x, y, z, w> = QQ[]
        sage: dual_variety(R.ideal(x*z - y^2)).gens()
        [w, y^2 - 4*x*z]

    Circles of radius `w`::

        sage: dual_variety([x^2 + y^2 - w^2*z^2], [x, y, z]).gens()
        [x^2*w^2 + y^2*w^2 - z^2]
    """
    options = checked_options(
        "dual_variety", algorithm, proof, threads, progress, executor, checkpoint, ("groebner",)
    )
    return run_with_factoring(dual_of, Call("dual_variety", ideal, (), variables), options=options)


def hurwitz_form(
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
    Return the Hurwitz form of a projective variety, in Plücker coordinates.

    Let the variety have the dimension `k \ge 1` and the degree `d`. In general,
    `k` linear forms have `d` common zeros on it. The Hurwitz form vanishes when
    two of these merge at a smooth point, and on the limits of such forms. It is
    a polynomial in the maximal minors of their matrix. If the variety is
    irreducible and is smooth in codimension 1, the form vanishes whenever there
    is a multiple point, and in characteristic 0 its degree is `2d + 2g - 2`, for
    the sectional genus `g`.

    The form of an irreducible variety is irreducible. So of the lines through
    a node of a plane curve, it vanishes only on the tangents of the branches.
    A linear space gives 1. A reducible variety gives the product over its
    components of dimension `k`, without multiplicities.

    INPUT: as for :func:`dual_variety`

    OUTPUT: as for :func:`chow_form`, with `k` indices to a coordinate

    EXAMPLES:

    For a curve this is the equation of the dual. A plane is tangent to the
    twisted cubic if its binary cubic has a double root::

        sage: from sage_resultants import hurwitz_form
        sage: R.<x, y, z, w> = QQ[]
        sage: hurwitz_form(R.ideal(x*z - y^2, y*w - z^2, x*w - y*z))
        p1^2*p2^2 - 4*p0*p2^3 - 4*p1^3*p3 + 18*p0*p1*p2*p3 - 27*p0^2*p3^2

    The lines that touch a sphere, such as `x - w = y = 0`::

        sage: F = hurwitz_form(R.ideal(x^2 + y^2 + z^2 - w^2))
        sage: F
        p01^2 + p02^2 - p03^2 + p12^2 - p13^2 - p23^2
        sage: F(*matrix([[1, 0, 0, -1], [0, 1, 0, 0]]).minors(2))
        0
    """
    options = checked_options(
        "hurwitz_form", algorithm, proof, threads, progress, executor, checkpoint, ("groebner",)
    )
    call = Call("hurwitz_form", ideal, (), variables)
    return run_with_factoring(form_in_brackets, call, hurwitz_terms, options=options)
