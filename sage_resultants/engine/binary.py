"""Two polynomials with parameters: steps of Euclid's algorithm on Sage's sparse polynomials."""

from __future__ import annotations

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._system import System
from .._tower import tower_of
from .._types import Element, Ring
from .splitting import Product

_GAP = 4  # degrees that differ by a smaller factor gain nothing from one division
_STEP_PRODUCTS = 50  # Python's share of a step, in products of terms


def have_common_factor(system: System, field: Ring) -> bool:
    tower = tower_of(PolynomialRing(field, 2 + system.parameters, "variable"))
    f, g = (tower.element(dict(system.terms(i))) for i in range(2))
    return any(f.gcd(g).degrees()[:2])


def split_by_division(system: System, field: Ring, budget: float) -> Product | None:
    """Reduce the longer form modulo a far shorter one that is linear, or has a constant leading term.

    Degree bounds cannot see that a power such as (y + z)^500 is thin, but this step profits from
    it. It gives up after so many products of terms.
    """
    short = int(system.degrees[1] < system.degrees[0])
    low, high = system.degrees[short], system.degrees[1 - short]
    if high < _GAP * low or high * low * _STEP_PRODUCTS > budget:
        return None
    over_field = system.mapped(field)
    tower = over_field.value_tower()
    f, g = ({m[0]: c for m, c in over_field.forms()[i].dict().items()} for i in (1 - short, short))
    zero = tower.ring.zero()
    lead, tail = g.get(low, zero), [g.get(k, zero) for k in range(low)]
    if not lead or (low > 1 and not lead.is_constant()):
        return None

    # By Horner's rule. For a linear form the remainder is scaled by lead^high, to avoid dividing.
    remainder: list[Element] = [zero] * low
    scale = tower.ring.one()
    if low > 1:
        tail = [c * ~lead.constant_coefficient() for c in tail]
    work = sum(c.number_of_terms() for c in tail)
    for power in range(high, -1, -1):
        top = remainder[-1]
        remainder = [r - top * c for r, c in zip([f.get(power, zero) * scale, *remainder], tail)]
        if low == 1 and power:
            scale *= lead
        budget -= (
            low * _STEP_PRODUCTS
            + work * top.number_of_terms()
            + scale.number_of_terms() * lead.number_of_terms()
        )
        if budget < 0:
            return None
    # The remainder's degree bounds are looser than the original's, so it must be thin enough to expand.
    if low > 1 and sum(r.number_of_terms() for r in remainder) ** 2 > budget:
        return None

    # Res(g, f) = lead^(high - low + 1) Res(g, remainder), with the remainder of formal degree low - 1.
    factor = lead.constant_coefficient() ** (high - low + 1) if low > 1 else field.one()
    factor *= (-1) ** (short * low * high)
    terms = [((k, low - 1 - k, *m), c) for k, r in enumerate(remainder) for m, c in zip(*tower.terms(r))]
    smaller = System.from_terms(field, [low, low - 1], [over_field.terms(short), terms], system.parameters)
    return Product({(0,) * system.parameters: factor}, [(smaller, 1)])
