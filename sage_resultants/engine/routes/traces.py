"""The algorithm 'trace', over rings in which Newton's recurrence can divide."""

from __future__ import annotations

from ...formulas.determinants import is_field
from ...formulas.schur import multi_schur
from ...formulas.traces import traces_up_to
from ...host.basics import ZZ, PolynomialRing
from ...host.singular import expansion_scalars
from ...model import Element, Home, Options, PolynomialTerms, System, Terms, tower_of
from ..costs.formula_costs import of_traces
from ..shapes.minors import workplace
from .named import Formula, formula_route


def _can_divide(system: System) -> bool:
    """Return whether the integers up to the resultant's degree in each form cancel in the scalars."""
    if system.scalars is ZZ:
        return True
    return is_field(system.scalars) and not 0 < system.scalars.characteristic() <= max(system.weights())


def _top_coefficient(system: System, home: Home) -> Element:
    ring, scalars, top = home.tower.ring, home.tower.scalars, system.weights()

    def divide(value: Element, k: int) -> Element:
        return value // k if scalars is ZZ else value * ~scalars(k)

    traces = traces_up_to(system.coefficients_in(home), system.degrees, ring, top)
    value = multi_schur(traces, top, ring, divide)
    return -value if sum(top) % 2 else value


def _by_traces(system: System, options: Options) -> Terms:
    field = expansion_scalars(system.scalars)
    if system.parameters > 1 and field is not None:
        home = workplace(system, field)
        return PolynomialTerms(_top_coefficient(system, home), system.scalars, home.places)
    # Sage's univariate polynomials multiply fast.
    tower = tower_of(PolynomialRing(system.scalars, "t")) if system.parameters == 1 else system.value_tower()
    return dict(zip(*tower.terms(_top_coefficient(system, Home(tower, tuple(range(system.parameters)))))))


TRACES = formula_route(
    Formula("trace", _by_traces, lambda system, _: of_traces(system), runs_over=_can_divide)
)
