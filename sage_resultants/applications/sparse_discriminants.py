"""The A-discriminant of a fraction whose denominator is a monomial in the variables."""

from __future__ import annotations

from math import comb
from operator import sub

from ..calls import identity
from ..calls.call import Call
from ..engine.dispatch import find_handler, solve_over_balls
from ..engine.invariants.lifting import solve_invariant
from ..engine.invariants.toric_discriminant import lacks_content, learn_content, solve_toric_discriminant
from ..engine.rings import Solver
from ..formulas.principal_determinant import Factorisation, factorisation, in_own_lattice
from ..host.log import warn_user
from ..host.resources import require_memory
from ..model import Element, Exponents, Options, System, Terms
from .common.probe import evaluate
from .horn_kapranov import generic_discriminant
from .sparse_resultants import terms_in

_NOTICE_SECONDS = 3.0
# Rough times, which only have to tell two ways apart that mostly differ by orders of magnitude.
_INTERPOLATION_SECONDS, _MONOMIAL_SECONDS = 0.03, 1e-6
_FEW_MONOMIALS = 10**6
_MONOMIAL_BYTES = 0.1  # a thousandth of them may be all that occur
_FACE_SECONDS, _PRODUCT_SECONDS = 0.005, 1e-10


def _relations(shape: Factorisation) -> int:
    return len(shape.support) - shape.dimension - 1


def _monomials(shape: Factorisation) -> int:
    """There is a free exponent for each affine relation. The volume is a quick guess for the degree."""
    count = comb(shape.volume + _relations(shape), shape.volume)
    if count > _FEW_MONOMIALS and shape.degree < shape.volume:
        count = comb(shape.degree + _relations(shape), shape.degree)
    return min(count, 10**99)


def _generic_seconds(shape: Factorisation) -> float:
    return _INTERPOLATION_SECONDS + _MONOMIAL_SECONDS * _monomials(shape)


def _generic(shape: Factorisation, purpose: str, options: Options) -> Terms | None:
    require_memory(_MONOMIAL_BYTES * _monomials(shape), purpose)
    return generic_discriminant(shape, options)


def _quotient_seconds(shape: Factorisation, parameters: int) -> float:
    """The matrix has about a row for each degree of its determinant. The primes grow with the volume."""
    degree = (shape.dimension + 1) * shape.volume
    products = comb(degree + parameters, parameters) * degree**3 * shape.volume
    return _FACE_SECONDS * 2 ** (shape.dimension + 1) + _PRODUCT_SECONDS * min(products, 10**99)


def _prefers_generic(system: System, shape: Factorisation) -> bool:
    if not _relations(shape) or shape.as_dense_form() is not None:
        return False
    if shape.dimension < 2 or _relations(shape) < 2:  # Euclid is quick, and a circuit has a formula
        return _relations(shape) == 1
    if find_handler(system.scalars) is solve_over_balls:  # the quotient would be lifted to the generic one
        return True
    used = sum(map(any, list(zip(*system.exponents[0]))[1:]))
    return _generic_seconds(shape) < _quotient_seconds(shape, min(used, len(shape.support)))


def _generic_for_content(shape: Factorisation, options: Options) -> Terms | None:
    """Teach the quotient the constants of the faces. Return the discriminant, if its own needs it."""
    is_announced = False
    for part in [*(face for _, face, _ in reversed(shape.factors)), shape] if shape.degree else []:
        if part.dimension < 2 or not lacks_content(part, options):
            continue
        if _generic_seconds(part) > _NOTICE_SECONDS and not is_announced:
            is_announced = True
            warn_user(
                "proving the constant factor of this sparse discriminant may take long; "
                "proof=False samples it, with a chance of error below 2^-64"
            )
        generic = _generic(
            part, "the constant factor of this sparse discriminant, unless proof=False,", options
        )
        if part is shape:
            return generic
        if generic is not None:
            learn_content(part, generic, options)
    return None


def _discriminant(system: System, shape: Factorisation, options: Options) -> tuple[Terms, int]:
    """Return it with its degree in the coefficients."""
    generic = None
    if options.algorithm is None and system.exponents[0]:
        if _prefers_generic(system, shape):
            generic = _generic(shape, "this sparse discriminant", options)
        elif options.needs_proof() and shape.dimension and shape.as_dense_form() is None:
            generic = _generic_for_content(shape, options)
    if generic is None:
        return solve_toric_discriminant(system, shape, options), shape.degree
    terms, degree = dict(generic.items()), sum(next(iter(generic)))

    def substituted(lifted: System, options: Options, solve: Solver) -> Terms:
        ring, (form,) = lifted.value_tower().ring, lifted.forms()
        return lifted.terms_of(evaluate(terms, [ring(form[(i,)]) for i in range(len(shape.support))]))

    return solve_invariant(system, [degree], options, substituted), degree


def sparse_discriminant_of(
    call: Call, given: set[Exponents] | None, options: Options
) -> tuple[Element, Element]:
    """The call has a numerator and a denominator. Return the discriminant, and what that is divided by."""
    n, home = len(call.positions()), call.home()
    numerator, denominator = (terms_in(call, entry, 0) for entry in call.polynomials)
    shifts = {m[:n] for m, _ in denominator}
    if len(shifts) > 1:
        raise ValueError("f has a denominator that is no monomial in the variables")
    shift = min(shifts, default=())  # the zero ring has no terms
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
    value, degree = _discriminant(system, factorisation(in_own_lattice(support)), options)
    return home.element(value), home.element({m[n:]: c for m, c in denominator}) ** degree
