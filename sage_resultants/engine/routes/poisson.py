"""The algorithm 'poisson': a smaller resultant times a norm."""

from ...formulas.poisson import poisson_resultant
from ...host.basics import QQ, ZZ
from ...model import Options, System, Terms
from ..costs.formula_costs import of_poisson
from .named import Formula, formula_route


def _by_poisson(system: System, options: Options) -> Terms:
    working = system.mapped(QQ) if system.scalars is ZZ else system  # Singular's gcd is far quicker over QQ
    value = poisson_resultant(working.forms_over_fractions(), system.degrees)
    return system.terms_of(system.value_tower().ring(value))


POISSON = formula_route(
    Formula("poisson", _by_poisson, lambda system, _: of_poisson(system), needs_domain=True)
)
