"""Keeping denominators from vanishing at the solutions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import prod
from random import Random
from typing import TypeVar

from ...formulas.monomials import unit
from ...host.singular import ring_of_unknowns
from ...model import Element, Options
from ..common.coefficients import Form
from ..common.equations import moved
from .algebras import infinitely_many
from .representations import Coefficients, univariate_coefficients

_Result = TypeVar("_Result")

_FEW_SOLUTIONS = 64
_FORMS = 20


def says_infinitely_many(error: ValueError) -> bool:
    return error.args == infinitely_many().args


def off_the_poles(degrees: Sequence[int], solve: Callable[[bool], _Result]) -> _Result:
    """Call ``solve(has_inverses)``, for equations of these degrees.

    Inverses as further unknowns always work, but their solutions at infinity make the proof slow. So a small
    system is first solved without them, and its solutions on a pole are dropped afterwards.
    """
    if prod(max(degree, 1) for degree in degrees) <= _FEW_SOLUTIONS:
        try:
            return solve(False)
        except ValueError as error:
            if not says_infinitely_many(error):
                raise
    return solve(True)


def with_inverses(equations: Sequence[Form], denominators: Sequence[Form], n: int) -> list[Form]:
    """Return the equations in more unknowns: an inverse for each denominator, and then their own n."""
    count = len(denominators)
    longer = [{(*[0] * count, *monomial): c for monomial, c in f.items()} for f in equations]
    for j, f in enumerate(denominators):
        one = next(iter(f.values())).parent().one()
        longer.append({(0,) * (count + n): -one, **{(*unit(j, count), *m): c for m, c in f.items()}})
    return longer


def _trying_first(form: Sequence[Element], equations: Sequence[Element], options: Options) -> Coefficients:
    """Return a univariate representation. As a further, last unknown, the form is the first to be tried."""
    n = len(form)
    longer = ring_of_unknowns(equations[0].base_ring(), n + 1)
    named = longer.gen(n) - sum(c * x for c, x in zip(form, longer.gens()))
    found = univariate_coefficients(
        [*(moved(f, longer, [*range(n), None]) for f in equations), named], options
    )
    whole = [own + found.form[n] * c for own, c in zip(found.form, form)]
    return Coefficients(found.polynomial, found.numerators[:n], whole)


def without_inverses(equations: Sequence[Element], count: int, options: Options) -> Coefficients:
    """Return a univariate representation of all but the first so many unknowns, by a form in those alone."""
    found, source = univariate_coefficients(equations, options), Random(0)
    field, n = equations[0].base_ring(), equations[0].parent().ngens()
    for size in range(_FORMS):
        if not any(found.form[:count]):
            return Coefficients(found.polynomial, found.numerators[count:], found.form[count:])
        is_small = 0 < field.characteristic() < n << size
        form = [field.random_element() if is_small else field(source.randint(1, n << size)) for _ in range(n)]
        found = _trying_first([*[field.zero()] * count, *form[count:]], equations, options)
    raise ValueError(f"no linear form over {field} was found that separates the solutions; extend the field")
