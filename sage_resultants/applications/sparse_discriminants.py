"""The A-discriminant of a fraction whose denominator is a monomial in the variables."""

from __future__ import annotations

from operator import sub

from ..calls import identity
from ..calls.call import Call
from ..engine.invariants.toric_discriminant import has_known_content, learn_content, solve_toric_discriminant
from ..formulas.principal_determinant import Factorisation, factorisation, in_own_lattice
from ..model import Element, Exponents, Options, System
from .horn_kapranov import generic_discriminant
from .sparse_resultants import terms_in

_FEW_RELATIONS = 3
_LARGE_DIMENSION = 3


def _prepare_content(shape: Factorisation, options: Options) -> None:
    """Few points in a high dimension have a large resultant, and a small implicit equation."""
    relations = len(shape.support) - shape.dimension - 1
    is_quicker = shape.dimension >= _LARGE_DIMENSION and relations <= _FEW_RELATIONS
    if is_quicker and shape.degree and not has_known_content(shape) and options.algorithm is None:
        learn_content(shape, generic_discriminant(shape.support, options), options)


def sparse_discriminant_of(
    call: Call, given: set[Exponents] | None, options: Options
) -> tuple[Element, Element]:
    """The call has a numerator and a denominator. Return the discriminant, and what that is divided by."""
    n, home = len(call.positions()), call.home()
    numerator, denominator = (terms_in(call, entry, 0) for entry in call.polynomials)
    shifts = {m[:n] for m, _ in denominator}
    if len(shifts) > 1:
        raise ValueError("f has a denominator that is no monomial in the variables")
    (shift,) = shifts
    terms = [(tuple(map(sub, m, shift)), m[n:], c) for m, c in numerator]
    support = sorted({a for a, _, _ in terms} if given is None else given, reverse=True)
    if not support:
        return home.tower.ring.zero(), home.tower.ring.one()
    positions = {a: i for i, a in enumerate(support)}
    for a in {a for a, _, c in terms if c} - set(support):
        raise ValueError(f"support lacks {a}, an exponent of f")
    kept = [((positions[a], *rest), c) for a, rest, c in terms if a in positions]
    system = System(
        home.tower.scalars, (1,), [[e for e, _ in kept]], [[c for _, c in kept]], len(home.places)
    )
    options.job.claim(identity.of_system, system, support)
    shape = factorisation(in_own_lattice(support))
    _prepare_content(shape, options)
    value = home.element(solve_toric_discriminant(system, shape, options))
    return value, home.element({m[n:]: c for m, c in denominator}) ** shape.degree
