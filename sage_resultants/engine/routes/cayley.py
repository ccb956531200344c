"""The algorithm 'complex': Cayley's determinant of the resultant complex."""

from __future__ import annotations

from random import Random

from ...formulas.hybrid_matrix import smallest_degree
from ...formulas.resultant_complex import (
    Minor,
    choose_minors,
    determinant_of_complex,
    differentials,
    matched_bases,
    ranks,
)
from ...host.basics import GF, QQ, ZZ
from ...model import Options, PolynomialTerms, System, Terms
from ..costs.formula_costs import FormulaCost, of_matrices
from ..shapes.minors import workplace
from .expansion import expanded_determinant
from .named import Formula, formula_route

GUIDING_PRIME = 8388593  # the largest for which Sage's matrices are fast


def _guiding_minors(system: System, t: int) -> list[Minor] | None:
    """Return minors of the complex over Z that are not zero, as one point modulo a prime shows."""
    source, point = Random(0), system.mapped(GF(GUIDING_PRIME))
    while point.parameters:
        point = point.specialised(point.scalars(source.randrange(GUIDING_PRIME)))
    return choose_minors(differentials(point.forms(), system.degrees, t, matched_bases(system.degrees, t)))


def by_complex(system: System, t: int) -> Terms:
    """For an integral domain."""
    minors = _guiding_minors(system, t) if system.scalars is ZZ else None
    if minors and system.parameters:
        home = workplace(system, QQ)
        value = determinant_of_complex(system.forms_in(home), system.degrees, t, minors, expanded_determinant)
        return PolynomialTerms(value, ZZ, home.places)
    value = determinant_of_complex(
        system.forms() if minors else system.forms_over_fractions(), system.degrees, t, minors
    )
    return system.terms_of(system.value_tower().ring(value))


def _degree(system: System, options: Options) -> int:
    return smallest_degree(system.degrees) if options.t is None else options.t


def _cost(system: System, options: Options) -> FormulaCost:
    t = _degree(system, options)
    return of_matrices(system, t, ranks(system.degrees, t))


COMPLEX = formula_route(
    Formula(
        "complex",
        lambda system, options: by_complex(system, _degree(system, options)),
        _cost,
        needs_domain=True,
    )
)
