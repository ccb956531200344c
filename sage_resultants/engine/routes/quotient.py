"""The quotient det M_t / det E_t on Sage's matrices: Macaulay's, and the smallest hybrid one."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...formulas.determinants import determinant, is_domain, is_field
from ...formulas.hybrid_matrix import hybrid_matrix, quotient_of_determinants, smallest_degree
from ...formulas.monomials import critical_degree
from ...formulas.perturbation import perturbed_quotient
from ...formulas.sizes import matrix_size
from ...host.basics import QQ, ZZ
from ...model import Element, Options, System, Terms
from ..costs import cutoffs
from ..costs.formula_costs import FormulaCost, of_matrices, perturbation_seconds, require_patience
from .cayley import by_complex
from .expansion import expand_resultant
from .named import Formula, formula_route
from .route import Case, Route


def macaulay_degree(degrees: Sequence[int]) -> int:
    return critical_degree(degrees) + 1


def _quotient(system: System, t: int) -> Element | None:
    """Return None if the extraneous minor cannot be divided by."""
    forms = system.forms()
    ring, hybrid = forms[0].base_ring(), hybrid_matrix(forms, system.degrees, t)
    if is_field(ring) or not is_domain(system.scalars):
        return quotient_of_determinants(hybrid)
    minor = determinant(hybrid.extraneous)
    return ring(determinant(hybrid.matrix) / minor) if minor else None


def _route(name: str, degree: Callable[[Sequence[int]], int], may_use_complex: bool = False) -> Route:
    def run(system: System, options: Options) -> Terms:
        t = degree(system.degrees)
        if system.parameters and system.scalars is ZZ:
            return expand_resultant(system, QQ, t, options.threads)
        value = _quotient(system, t)
        if value is not None:
            return system.terms_of(value)
        if may_use_complex and is_domain(system.scalars) and not system.parameters:
            return by_complex(system, t)
        require_patience(perturbation_seconds(system, t), system, options)
        return system.terms_of(perturbed_quotient(system.forms(), system.degrees, t))

    def cost(system: System, options: Options) -> FormulaCost:
        t = degree(system.degrees)
        return of_matrices(system, t, [matrix_size(system.degrees, t)])

    return formula_route(Formula(name, run, cost))


MACAULAY = _route("macaulay", macaulay_degree)
SMALLEST = _route("bezoutian", smallest_degree)
LAST_RESORT = _route("bezoutian", smallest_degree, may_use_complex=True)


def _is_long_determinant(case: Case) -> bool:
    """Outside the kernel, n linear forms take 2^n minors, and their determinant at a few points far less."""
    system = case.system
    if max(system.degrees) > 1 or len(system.degrees) <= cutoffs.EXPANDED_LINEAR_FORMS:
        return False
    return 0 < system.parameters <= 2 and not (case.has_kernel() and case.shape.fits_kernel())


def _by_macaulay(case: Case) -> Terms:
    return case.solve(case.system, case.options._replace(algorithm="macaulay"))


LONG_DETERMINANT = Route(_by_macaulay, _by_macaulay, _is_long_determinant)
