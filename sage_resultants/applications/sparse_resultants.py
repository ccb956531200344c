"""The sparse resultant of fractions whose denominators are monomials in the variables."""

from __future__ import annotations

from math import prod
from operator import add, sub
from typing import Any

from ..calls import identity
from ..calls.call import Call
from ..calls.conversion import converted
from ..calls.systems import variables_first
from ..engine.invariants.toric import solve_sparse, weights_of
from ..engine.shapes.toric_shape import degree_of
from ..model import Element, Exponents, Options, System, tower_of


def _is_exact_zero(scalar: Element) -> bool:
    """A zero such as O(5^3) limits the precision."""
    if scalar or not hasattr(scalar, "precision_absolute"):
        return not scalar
    return scalar.precision_absolute() >= scalar.parent().zero().precision_absolute()


def terms_in(call: Call, entry: Any, position: int) -> list[tuple[Exponents, Element]]:
    """Return them with the exponents of the variables, and then those of the parameters."""
    tower = tower_of(call.ring)
    order = variables_first(tower, call.positions())
    terms = zip(*tower.terms(converted(tower, entry, position)))
    return [(tuple(m[k] for k in order), c) for m, c in terms if not _is_exact_zero(c)]


def sparse_resultant_of(
    call: Call, given: list[set[Exponents]] | None, options: Options
) -> tuple[Element, Element]:
    """The numerators come before the denominators. Return their resultant, and what that is divided by."""
    count, home = len(call.polynomials) // 2, call.home()
    n, terms = count - 1, [terms_in(call, entry, i % count) for i, entry in enumerate(call.polynomials)]
    forms, denominators = terms[:count], terms[count:]
    if given is None and not all(forms):
        return home.tower.ring.zero(), home.tower.ring.one()
    supports, exponents, coefficients = [], [], []
    for i, (form, denominator) in enumerate(zip(forms, denominators)):
        shifts = {m[:n] for m, _ in denominator}
        if len(shifts) > 1:
            raise ValueError(f"polynomials[{i}] has a denominator that is no monomial in the variables")
        (shift,) = shifts
        support = {m[:n] for m, _ in form} if given is None else {tuple(map(add, a, shift)) for a in given[i]}
        for a in {m[:n] for m, c in form if c} - support:
            raise ValueError(
                f"supports[{i}] lacks {tuple(map(sub, a, shift))}, an exponent of polynomials[{i}]"
            )
        lowest = [min(column) for column in zip(*support)]
        supports.append(tuple(sorted((tuple(map(sub, a, lowest)) for a in support), reverse=True)))
        degree = degree_of(supports[-1]) + sum(lowest) if n else 1
        kept = [(m, c) for m, c in form if m[:n] in support]
        exponents.append([(*map(sub, m, lowest), degree - sum(m[:n]), *m[n:]) for m, _ in kept])
        coefficients.append([c for _, c in kept])
    degrees = tuple(map(degree_of, supports))
    system = System(home.tower.scalars, degrees, exponents, coefficients, len(home.places), home)
    options.job.claim(identity.of_system, system, supports)
    value = home.element(solve_sparse(system, tuple(supports), options))
    factors = [home.element({m[n:]: c for m, c in denominator}) for denominator in denominators]
    if all(factor == 1 for factor in factors):
        return value, factors[0]
    return value, prod(map(pow, factors, weights_of(system, tuple(supports))))
