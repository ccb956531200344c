"""The choice of a formula for a Chow form."""

from __future__ import annotations

from math import prod
from typing import NamedTuple

from ...host.children import in_child
from ...host.log import logger
from ...host.resources import require_memory
from ...host.singular import suits_singular
from ...model import Element, Options, exact_quotient, own_terms, term_dictionary
from ..common import groebner
from ..common.determinants import resultant_in
from ..common.equations import Equations
from ..common.probe import Probe
from .cayley import Map, determinant_of_maps
from .chart import Chart
from .contents import content, primitive_part
from .koszul import koszul_maps, koszul_ranks
from .pluecker import Terms, brackets, from_chart, require_terms, sign_of_sorting
from .resolution import resolution_maps
from .scheme import Scheme

_ENTRY_BYTES = 100


def _of_linear_space(equations: Equations) -> Terms:
    """Expand the determinant of all the linear forms by Laplace. The chart would take far more terms."""
    count, minors = len(equations.variables), {tuple[int, ...](): equations.target.one()}
    labels = brackets(count, count - len(equations.polynomials))
    require_terms(len(labels), len(labels), "this Chow form")
    for f in equations.polynomials:
        larger: dict[tuple[int, ...], Element] = {}
        for monomial, c in zip(*own_terms(f)):
            column, entry = monomial.index(1), equations.target({monomial[count:]: c})
            for columns, minor in minors.items():
                if column not in columns:
                    key, sign = tuple(sorted((*columns, column))), (-1) ** sum(k > column for k in columns)
                    larger[key] = larger.get(key, 0) + sign * entry * minor
        minors = {columns: minor for columns, minor in larger.items() if minor}
    common, terms = content(list(minors.values()), 0), {}
    for columns, minor in minors.items():
        bracket = tuple(k for k in range(count) if k not in columns)
        unit, sign = tuple(int(label == bracket) for label in labels), sign_of_sorting(bracket + columns)
        terms.update({unit + m: sign * c for m, c in zip(*own_terms(exact_quotient(minor, common)))})
    return terms


def _of_complete_intersection(equations: Equations, options: Options) -> Terms:
    if all(degree == 1 for degree in equations.degrees):
        return _of_linear_space(equations)
    logger.info("a complete intersection: one resultant")
    chart = Chart(equations, len(equations.polynomials))
    forms = [{m: term_dictionary(c) for m, c in chart.restricted(f).items()} for f in equations.polynomials]
    value = resultant_in(chart.ring, forms, equations.degrees, options)
    options.job.step("Pluecker coordinates")
    return from_chart(primitive_part(value, chart.size), chart, prod(equations.degrees))


def _is_clearly_complete_intersection(equations: Equations) -> bool:
    """A dimension can only grow at special values of the parameters, or modulo a prime."""
    free = len(equations.variables) - len(equations.polynomials)
    if free < 1 or 0 in equations.degrees:
        return False
    # The probe's ring has one more generator.
    return len(equations.polynomials) < 2 or groebner.dimension(Probe(equations).at_point) == free + 1


def _suits_resolution(scheme: Scheme) -> bool:
    """Its minors are small in codimension 2, and in codimension 3 if it is as short as can be.

    For binomials, constant pivots shrink those of Koszul too.
    """
    if not suits_singular(scheme.equations.ring) or scheme.has_parameters or not scheme.dimension:
        return False
    if scheme.codimension != 3:
        return scheme.codimension < 3
    return scheme.is_clearly_cohen_macaulay() and any(g.number_of_terms() > 2 for g in scheme.basis)


class _Complex(NamedTuple):
    name: str
    maps: list[Map]
    dimension: int
    degree: int


def _complex_of(scheme: Scheme) -> _Complex:
    chart, t = Chart(scheme.equations, scheme.codimension), scheme.safe_degree()
    if _suits_resolution(scheme):
        name, maps = "a free resolution", resolution_maps(scheme, chart, t)
    else:
        require_memory(_ENTRY_BYTES * max(koszul_ranks(scheme, t)) ** 2, "the Koszul complex of this ideal")
        name, maps = "the Koszul complex", koszul_maps(scheme, chart, t)
    return _Complex(f"{name} in degree {t}", maps, scheme.dimension, scheme.degree)


def _analysed(equations: Equations) -> _Complex | list[Element] | None:
    """Return a complex, or the generators of a complete intersection, or None for the empty variety."""
    if _is_clearly_complete_intersection(equations):
        return equations.polynomials
    scheme = Scheme(equations)
    if scheme.dimension < 0:
        return None
    return _complex_of(scheme) if len(scheme.generators) > scheme.codimension else scheme.generators


def chow_terms(equations: Equations, options: Options) -> tuple[int, Terms]:
    """Return the dimension, and the Chow form up to a constant, without a factor in the parameters alone."""
    count = len(equations.variables)
    options.job.step("Groebner basis")
    found = in_child(lambda: _analysed(equations)) if len(equations.polynomials) > 1 else _analysed(equations)
    if found is None:
        return -1, {(0,) * (1 + len(equations.parameters)): equations.ring.base_ring().one()}
    if not isinstance(found, _Complex):
        return count - 1 - len(found), _of_complete_intersection(equations.with_polynomials(found), options)
    logger.info("the determinant of %s", found.name)
    chart = Chart(equations, count - 1 - found.dimension)
    value = determinant_of_maps(found.maps, chart, options)
    options.job.step("Pluecker coordinates")
    return found.dimension, from_chart(value, chart, found.degree)
