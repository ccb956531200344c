"""The choice of a formula for a Chow form."""

from __future__ import annotations

from math import prod
from typing import NamedTuple

from ...host.children import in_child
from ...host.log import logger
from ...host.resources import require_memory
from ...host.singular import suits_singular
from ...model import Element, Options, term_dictionary
from ..common import groebner
from ..common.determinants import resultant_in
from ..common.equations import Equations
from ..common.probe import Probe
from .cayley import Map, determinant_of_maps
from .chart import Chart
from .contents import primitive_part
from .cycles import Cycle, cycle_of, has_long_brackets
from .koszul import koszul_maps, koszul_ranks
from .pluecker import Terms, brackets, from_chart, product_of
from .resolution import resolution_maps
from .scheme import Scheme
from .span import Span

_ENTRY_BYTES = 100


def _of_complete_intersection(equations: Equations, options: Options) -> Terms:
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


def _analysed(equations: Equations) -> _Complex | Cycle | list[Element] | None:
    """Return generators if they include a linear form or are a complete intersection, and None if empty."""
    count = len(equations.polynomials)
    has_monomial = any(f.number_of_terms() == 1 for f in equations.polynomials)
    may_split = has_monomial and has_long_brackets(len(equations.variables) - 1 - count, count)
    if not may_split and _is_clearly_complete_intersection(equations):
        return equations.polynomials
    scheme = Scheme(equations)
    if scheme.dimension < 0:
        return None
    if 1 in map(sum, scheme.leading_monomials()):
        return scheme.generators
    if (cycle := cycle_of(scheme)) is not None:
        return cycle
    return _complex_of(scheme) if len(scheme.generators) > scheme.codimension else scheme.generators


def _of_cycle(cycle: Cycle, equations: Equations, options: Options) -> tuple[int, Terms]:
    logger.info("a product over %d components", len(cycle.parts))
    found = [(chow_terms(equations.with_polynomials(prime), options), power) for prime, power in cycle.parts]
    ((dimension, _), _), factors = found[0], [(terms, power) for (_, terms), power in found]
    labels = brackets(len(equations.variables), dimension + 1)
    return dimension, product_of(factors, equations.ring.base_ring(), labels)


def chow_terms(equations: Equations, options: Options) -> tuple[int, Terms]:
    """Return the dimension, and the Chow form up to a constant, without a factor in the parameters alone."""
    count, one = len(equations.variables), equations.ring.base_ring().one()
    constant = (0,) * len(equations.parameters)
    empty = -1, {(0, *constant): one}
    if not equations.polynomials:
        return count - 1, {(1, *constant): one}
    if 1 in equations.degrees:
        span = Span(equations)
        dimension, terms = chow_terms(span.inside, options) if span.basis else empty
        options.job.step("Pluecker coordinates")
        return empty if dimension < 0 else (dimension, span.form_outside(terms, dimension + 1))
    options.job.step("Groebner basis")
    found = in_child(lambda: _analysed(equations)) if len(equations.polynomials) > 1 else _analysed(equations)
    if found is None:
        return empty
    if isinstance(found, Cycle):
        return _of_cycle(found, equations, options)
    if not isinstance(found, _Complex):
        equations = equations.with_polynomials(found)
        if 1 in equations.degrees:
            return chow_terms(equations, options)
        return count - 1 - len(found), _of_complete_intersection(equations, options)
    logger.info("the determinant of %s", found.name)
    chart = Chart(equations, count - 1 - found.dimension)
    value = determinant_of_maps(found.maps, chart, options)
    options.job.step("Pluecker coordinates")
    return found.dimension, from_chart(value, chart, found.degree)
