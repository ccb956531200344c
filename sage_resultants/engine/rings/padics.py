"""p-adic numbers: exact representatives modulo a power of p, cut to the precision that follows."""

from sage.rings.finite_rings.integer_mod_ring import IntegerModRing
from sage.rings.infinity import infinity

from ...host.basics import QQ, PolynomialRing
from ...model import Element, Options, Ring, System, Terms, map_terms
from . import Solver
from .covers import solve_in_cover
from .precision import precision_of


def _depth(ring: Ring) -> int:
    """Return the number of extensions between the ring and Z_p or Q_p."""
    return 0 if ring.base_ring() is ring else 1 + _depth(ring.base_ring())


def _cover(ring: Ring) -> Ring:
    return PolynomialRing(_cover(ring.base_ring()), f"generator{_depth(ring)}") if _depth(ring) else QQ


def _lift(number: Element) -> Element:
    """Return a polynomial over QQ in the generators that equals the number to its precision."""
    cover = _cover(number.parent())
    if not number:
        return cover.zero()
    if cover is QQ:
        return QQ(number.lift())
    # In ramified extensions the last digits of Sage's polynomial() can be wrong, so what it leaves
    # over is lifted in turn.
    lifted, rest = cover.zero(), number
    while rest and rest.valuation() < number.precision_absolute():
        lifted += cover([_lift(c) for c in rest.polynomial().list()])
        previous, rest = rest, number - _lower(lifted, number.parent(), number.parent())
        if rest and rest.valuation() <= previous.valuation():
            raise ArithmeticError(f"Sage gives no right representative of {number}")
    return lifted


def _lower(polynomial: Element, ring: Ring, target: Ring) -> Element:
    """Evaluate a polynomial of the cover of ``ring`` in a ring that contains it."""
    if not _depth(ring):
        return target(polynomial)
    value = target.zero()
    for coefficient in reversed(polynomial.list()):
        value = value * target(ring.gen()) + _lower(coefficient, ring.base_ring(), target)
    return value


def _solve_modulo_power(system: System, options: Options, solve: Solver, ring: Ring, digits: int) -> Terms:
    """Return the resultant modulo p^digits of a system over the cover of ``ring``, with integral scalars."""
    residues, cover = IntegerModRing(ring.prime() ** digits), system.scalars
    if cover is QQ:
        return map_terms(solve(system.mapped(residues), options), lambda value: QQ(value.lift()))
    if cover.base_ring() is not QQ:
        return solve_in_cover(system, options, solve, cover, cover, cover)
    polynomials = PolynomialRing(residues, "generator")
    modulus = [
        residues(_lift(c) if hasattr(c, "add_bigoh") else c) for c in ring.defining_polynomial(exact=True)
    ]
    quotient = polynomials.quotient(polynomials(modulus))
    terms = solve(system.mapped(quotient, lambda c: quotient([residues(x) for x in c.list()])), options)
    return map_terms(terms, lambda value: cover([x.lift() for x in value.list()]))


def solve_over_padics(system: System, options: Options, solve: Solver) -> Terms:
    ring, weights = system.scalars, system.weights()
    prime, ramification = ring.prime(), ring.absolute_e()
    valuations, relative = precision_of(system, lambda c: c.precision_absolute())
    valuation = sum(weight * least for weight, least in zip(weights, valuations))
    shift = sum(weight * (least // ramification) for weight, least in zip(weights, valuations))
    lifted = [
        [_lift(c) / prime ** (least // ramification) for c in form]
        for form, least in zip(system.coefficients, valuations)
    ]
    if relative == infinity:  # only exact zeros count
        return map_terms(solve(system.mapped(QQ, lambda _: QQ.zero()), options), ring)

    precision = valuation + relative
    digits = max(-(-precision // ramification) - shift, 1)
    terms = _solve_modulo_power(system.with_coefficients(_cover(ring), lifted), options, solve, ring, digits)
    if system.parameters == 1:  # a univariate result would show a missing term as an exact zero
        top = sum(w * max((m[-1] for m in form), default=0) for w, form in zip(weights, system.exponents))
        terms = {(power,): terms.get((power,), _cover(ring).zero()) for power in range(top + 1)}
    scale = ring(prime) ** shift
    return map_terms(terms, lambda value: (_lower(value, ring, ring) * scale).add_bigoh(precision))
