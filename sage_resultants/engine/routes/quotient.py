"""Running the formulas on Sage's matrices: by name, for rings that the kernel lacks, or without it."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...formulas.determinants import determinant, is_domain, is_field
from ...formulas.hybrid_matrix import hybrid_matrix, quotient_of_determinants, smallest_degree
from ...formulas.monomials import critical_degree
from ...formulas.perturbation import perturbed_quotient
from ...formulas.poisson import poisson_resultant
from ...formulas.resultant_complex import Minor, choose_minors, determinant_of_complex, differentials, ranks
from ...formulas.sizes import matrix_size
from ...host.resources import require_memory
from ...model.options import Options
from ...model.system import System
from ...model.types import Element, Terms
from ..costs import formula_costs

_GUIDING_PRIME = 8388593  # the largest for which Sage's matrices are fast


def checked_degree(system: System, options: Options) -> int:
    """Return the t of the algorithm's matrices, unless they cannot fit in memory."""
    degrees, t = system.degrees, options.t
    if t is None:
        t = critical_degree(degrees) + 1 if options.algorithm == "macaulay" else smallest_degree(degrees)
    sizes = ranks(degrees, t) if options.algorithm == "complex" else [matrix_size(degrees, t)]
    if formula_costs.expands_bezoutian(degrees, t):
        require_memory(100 << len(degrees), f"the minors of a Bezoutian in {len(degrees)} variables")
    require_memory(
        formula_costs.entry_bytes(system) * max(sizes) ** 2 + 100 * max(t, 1),
        f"Sage's matrices with {max(sizes)} rows",
    )
    return t


def over_fractions(forms: Sequence[Element]) -> list[Element]:
    ring = forms[0].parent()
    field = ring.base_ring().fraction_field()
    larger = PolynomialRing(field, ring.ngens(), ring.variable_names())
    return [larger({monomial: field(c) for monomial, c in form.dict().items()}) for form in forms]


def guiding_minors(system: System, t: int) -> list[Minor] | None:
    """Return minors of the complex over Z that are not zero, as one point modulo a prime shows."""
    source, point = Random(0), system.mapped(GF(_GUIDING_PRIME))
    while point.parameters:
        point = point.specialised(point.scalars(source.randrange(_GUIDING_PRIME)))
    return choose_minors(differentials(point.forms(), system.degrees, t))


def _by_complex(system: System, t: int) -> Element:
    forms = system.forms()
    ring = forms[0].base_ring()
    minors = guiding_minors(system, t) if system.scalars is ZZ else None
    if minors or is_field(ring):
        return determinant_of_complex(forms, system.degrees, t, minors)
    return ring(determinant_of_complex(over_fractions(forms), system.degrees, t))


def _by_poisson(system: System) -> Element:
    forms = system.forms()
    ring = forms[0].base_ring()
    if system.scalars is ZZ and system.parameters:  # Singular's gcd is far quicker over QQ
        forms = system.mapped(ZZ.fraction_field()).forms()
    return ring(poisson_resultant(forms if is_field(ring) else over_fractions(forms), system.degrees))


def twin_resultant(system: System, options: Options) -> Terms:
    """Return the resultant of two or more forms of positive degrees.

    The complex and Poisson's formula need an integral domain.
    """
    if options.algorithm == "poisson":
        return system.terms_of(_by_poisson(system))
    t = checked_degree(system, options)
    if options.algorithm == "complex":
        return system.terms_of(_by_complex(system, t))

    forms, has_fractions = system.forms(), is_domain(system.scalars)
    ring, hybrid = forms[0].base_ring(), hybrid_matrix(forms, system.degrees, t)
    if has_fractions and not is_field(ring):
        minor = determinant(hybrid.extraneous)
        value = ring(determinant(hybrid.matrix) / minor) if minor else None
    else:
        value = quotient_of_determinants(hybrid)
    del hybrid
    if value is None and options.algorithm is None and has_fractions and not system.parameters:
        value = _by_complex(system, t)
    if value is None:
        formula_costs.require_patience(formula_costs.perturbation_seconds(system, t), system, options)
        value = perturbed_quotient(forms, system.degrees, t)
    return system.terms_of(value)
