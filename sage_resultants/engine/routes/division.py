"""Two polynomials with parameters: steps of Euclid's algorithm on Sage's sparse polynomials."""

from __future__ import annotations

from ...formulas.determinants import is_field
from ...host.basics import PolynomialRing, abc
from ...host.singular import expansion_scalars
from ...model import Element, System, Terms, tower_of
from ..costs import cutoffs
from ..costs.results import term_products_in
from ..costs.steps import TooLongError
from .products import splitting_route
from .route import Case, Route, unforeseeable
from .splitting import Product

_STEP_PRODUCTS = 50  # Python's share of a step, in products of terms
_SHIFTS = 8  # for each coefficient of a remainder; a longer gap is crossed by squaring


class _Remainders:
    """Polynomials in x modulo x^d + tail(x), as d coefficients, within a budget of products of terms."""

    def __init__(self, tail: list[Element], budget: float) -> None:
        self.tail, self.budget = tail, budget
        self.zero = tail[0].parent().zero()

    def _product(self, a: Element, b: Element) -> Element:
        self.budget -= _STEP_PRODUCTS + a.number_of_terms() * b.number_of_terms()
        if self.budget < 0:
            raise TooLongError
        return a * b

    def _times_x(self, value: list[Element]) -> list[Element]:
        *lower, top = value
        return [r - self._product(top, c) for r, c in zip([self.zero, *lower], self.tail)]

    def _times(self, value: list[Element], other: list[Element]) -> list[Element]:
        total = [self._product(r, other[-1]) for r in value]
        for c in reversed(other[:-1]):
            total = [t + self._product(r, c) for t, r in zip(self._times_x(total), value)]
        return total

    def times_power(self, value: list[Element], exponent: int) -> list[Element]:
        """Return value x^exponent."""
        if exponent <= _SHIFTS * len(value):
            for _ in range(exponent):
                value = self._times_x(value)
            return value
        one = [self.zero + 1] + [self.zero] * (len(value) - 1)
        half = self.times_power(one, exponent // 2)
        return self.times_power(self._times(value, self._times(half, half)), exponent % 2)


def _remainder(
    f: dict[int, Element], degree: int, lead: Element, tail: list[Element], budget: float
) -> list[Element]:
    """Return f modulo lead x + tail, times lead^degree, or modulo a longer x^d + tail with the lead 1."""
    remainders = _Remainders(tail, budget)
    powers_of_lead = _Remainders([-lead], budget)
    value, scale, above = [remainders.zero] * len(tail), [remainders.zero + 1], degree
    for power in sorted({0, *f}, reverse=True):  # Horner's rule, which skips the missing terms
        value = remainders.times_power(value, above - power)
        scale = scale if lead == 1 else powers_of_lead.times_power(scale, above - power)
        value[0] += f.get(power, 0) * scale[0]
        above = power
    # The remainder's degree bounds are looser than the original's, so it must be thin enough to expand.
    if len(tail) > 1 and sum(r.number_of_terms() for r in value) ** 2 > remainders.budget:
        raise TooLongError
    return value


def _split_by_division(system: System, budget: float) -> Product | None:
    """Reduce the longer form modulo a far shorter one that is linear, or whose leading term is a unit.

    Degree bounds cannot see that a power such as (y + z)^500 is thin, but this step profits from
    it. It gives up after so many products of terms.
    """
    short = int(system.degrees[1] < system.degrees[0])
    low, high = system.degrees[short], system.degrees[1 - short]
    powers = {monomial[0] for monomial in system.exponents[1 - short]}
    if high < cutoffs.DIVISION_GAP * low or len(powers) * low * _STEP_PRODUCTS > budget:
        return None
    if not system.scalars.characteristic() and high > budget:  # the digits grow with each degree
        return None
    tower = system.value_tower()
    f, g = ({m[0]: c for m, c in system.forms()[i].dict().items()} for i in (1 - short, short))
    zero, factor = tower.ring.zero(), system.scalars.one()
    lead, tail = g.get(low, zero), [g.get(k, zero) for k in range(low)]
    if low > 1:
        unit = lead.constant_coefficient()
        if not (lead.is_constant() and _is_unit(unit)):
            return None
        # Res(g, f) = lead^(high - low + 1) Res(g, remainder), with the remainder of formal degree low - 1.
        lead, tail, factor = zero + 1, [c * ~unit for c in tail], unit ** (high - low + 1)
    try:
        remainder = _remainder(f, high, lead, tail, budget)
    except (TooLongError, OverflowError):  # the second from Singular's exponents
        return None
    factor *= (-1) ** (short * low * high % 2)
    terms = [((k, low - 1 - k, *m), c) for k, r in enumerate(remainder) for m, c in zip(*tower.terms(r))]
    smaller = System.from_terms(
        system.scalars, [low, low - 1], [system.terms(short), terms], system.parameters
    )
    return Product({(0,) * system.parameters: factor}, [(smaller, 1)])


def _is_unit(scalar: Element) -> bool:
    ring = scalar.parent()
    return bool(scalar) if is_field(ring) else isinstance(ring, abc.IntegerModRing) and scalar.is_unit()


def _is_worth_trying(case: Case) -> bool:
    system = case.system
    if len(system.degrees) > 2 or not system.parameters or case.presentation is None:
        return False
    limbs = case.presentation.modulus.bit_length() // 64 + 1
    reading = cutoffs.TERM_SECONDS * limbs * sum(map(len, system.exponents))
    return (
        case.prospects.interpolation.seconds > max(cutoffs.OBVIOUS_SECONDS, reading)
        or max(system.degrees) > cutoffs.LONG_DEGREE
    )


def _share(case: Case) -> float:
    """Return the seconds that a division may take, as nothing tells whether it will succeed."""
    return min(max(case.prospects.seconds() / 3, 1e-3), 30)


def _divided(case: Case) -> Product | None:
    case.options.before_long_step(_share(case))
    field = expansion_scalars(case.system.scalars)
    working = case.system if field is None else case.system.mapped(field)
    product = _split_by_division(working, term_products_in(_share(case)))
    if product is not None:
        case.log("one division")
    return product


def _by_common_factor(case: Case) -> Terms | None:
    system, field = case.system, expansion_scalars(case.system.scalars)
    if field is None or case.prospects.seconds() <= cutoffs.GCD_SECONDS:
        return None
    case.options.before_long_step(case.prospects.seconds())
    tower = tower_of(PolynomialRing(field, 2 + system.parameters, "variable"))
    f, g = (tower.element(dict(system.terms(i))) for i in range(2))
    if not any(f.gcd(g).degrees()[:2]):
        return None
    case.log("zero, by a common factor")
    return {}


COMMON_FACTOR = Route(_by_common_factor, unforeseeable, _is_worth_trying)
ONE_DIVISION = splitting_route(_divided, _is_worth_trying)._replace(foresee=unforeseeable)
