"""The function that returns a Chow form."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..applications.chow.pluecker import bracket_names
from ..applications.chow.routes import chow_terms
from ..applications.common import fields
from ..applications.common.coefficients import Form, flattened, normalised
from ..applications.common.equations import Equations, ring_over
from ..applications.common.guard import run_with_factoring
from ..calls import identity
from ..calls.arguments import converted, positions_of, require_unused
from ..calls.call import Call
from ..model.options import Options, checked_options
from ..model.terms import Home
from ..model.tower import own_terms, tower_of
from ..model.types import Element, Exponents, Ring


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
    return run_with_factoring(_compute, Call("chow_form", ideal, (), variables), options=options)


def _forms(ring: Ring, entries: Sequence[Any], chosen: Sequence[int], others: Sequence[int]) -> list[Form]:
    """Return their terms, with the exponents of the variables first."""
    tower, forms = tower_of(ring), []
    for i, entry in enumerate(entries):
        terms = zip(*tower.terms(converted(tower, entry, i, "ideal")))
        forms.append({tuple(m[k] for k in (*chosen, *others)): c for m, c in terms if c})
        degrees = {sum(m[: len(chosen)]) for m in forms[-1]}
        if len(degrees) > 1:
            raise ValueError(
                f"generator {i} of ideal is not homogeneous in {', '.join(tower.names[k] for k in chosen)} "
                f"(degrees {min(degrees)} and {max(degrees)}); homogenise the ideal, or name the "
                "coordinates in variables="
            )
    return forms


def _in_ring(ring: Ring, entries: Sequence[Any], variables: Any, options: Options) -> Element:
    tower = tower_of(ring)
    chosen = list(range(ring.ngens())) if variables is None else positions_of(ring, variables)
    if not chosen:
        raise ValueError("variables is empty; name the coordinates of the projective space")
    count, others = len(chosen), [k for k in range(tower.count) if k not in chosen]
    home = Home(tower, tuple(others))
    if count == ring.ngens():
        home = Home(tower_of(ring.base_ring()), tuple(range(len(others))))
    field, forms, restore = flattened(tower.scalars, _forms(ring, entries, chosen, others), tower.count)
    width = max((len(m) for form in forms for m in form), default=tower.count)
    spare = (0,) * (width == count)  # equations need a parameter
    flat = ring_over(field, width + len(spare))
    polynomials = [flat({m + spare: c for m, c in form.items()}) for form in forms]
    options.job.claim(identity.of_polynomials, flat, polynomials, count)
    dimension, terms = chow_terms(Equations(flat, range(count), polynomials), options)

    names = bracket_names(count, dimension + 1)
    require_unused(names, (tower.names[k] for k in others), "ideal")
    # Over the user's scalars, a monomial in the brackets travels as its rank, in the place of the variables.
    size, padding = len(names), (0,) * (count - 1)
    monomials = sorted({m[:size] for m in terms}, key=lambda m: m[::-1])
    ranks = {m: rank for rank, m in enumerate(monomials)}
    ranked = {(ranks[m[:size]], *padding, *m[size : size + width - count]): c for m, c in terms.items()}
    coefficients: list[dict[Exponents, Element]] = [{} for _ in monomials]
    for m, c in (restore(ranked) if any(forms) else {m: tower.scalars.one() for m in ranked}).items():
        coefficients[m[0]][m[count:]] = c
    result = PolynomialRing(home.tower.ring, size, names, order="degrevlex")
    return result(dict(zip(monomials, normalised(coefficients, home))))


def _compute(call: Call, options: Options) -> Element:
    if call.symbolic is None:
        return _in_ring(call.ring, call.polynomials, call.variables, options)
    symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
    if not polynomials:
        raise ValueError("ideal is an empty list; pass [0] and variables= for the whole space")
    ring = polynomials[0].parent()
    value = _in_ring(ring, polynomials, call.variables, options)
    names = value.parent().variable_names()
    require_unused(names, map(str, symbols[len(call.variables) :]), "ideal")
    terms = {m + inner: c for m, f in zip(*own_terms(value)) for inner, c in zip(*own_terms(ring(f)))}
    flat = PolynomialRing(ring.base_ring(), len(names) + len(symbols), "v")(terms)
    return fields.symbolic_equation(
        flat, [*map(call.symbolic.symbolic_ring.symbol, names), *symbols], call.symbolic
    )
