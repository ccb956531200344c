"""Running the formulas on Sage's matrices: by name, for rings that the kernel lacks, or without it."""

from __future__ import annotations

from .._system import System
from .._types import Element, Terms
from ..formulas.determinants import determinant, is_domain, is_field
from ..formulas.hybrid_matrix import hybrid_matrix, quotient_of_determinants, smallest_degree
from ..formulas.monomials import count_monomials, critical_degree
from ..formulas.perturbation import perturbed_quotient
from ..formulas.resultant_complex import determinant_of_complex
from .resources import require_memory

_BYTES_PER_ENTRY = 100  # Python objects, and the copies that elimination makes


def checked_degree(system: System, algorithm: str | None) -> int:
    """Return the t of the algorithm's matrix, unless that cannot fit in memory."""
    degrees, n = system.degrees, len(system.degrees)
    t = critical_degree(degrees) + 1 if algorithm == "macaulay" else smallest_degree(degrees)
    size = count_monomials(n, t) + count_monomials(n, critical_degree(degrees) - t)
    minors = 0 if algorithm == "macaulay" else 1 << n
    require_memory(_BYTES_PER_ENTRY * (size**2 + minors), f"Sage's matrices with about {size} rows")
    return t


def _by_complex(forms: list[Element], degrees: tuple[int, ...], t: int) -> Element:
    ring = forms[0].base_ring()
    if is_field(ring):
        return determinant_of_complex(forms, degrees, t)
    field = ring.fraction_field()
    return ring(determinant_of_complex([form.change_ring(field) for form in forms], degrees, t))


def twin_resultant(system: System, algorithm: str | None) -> Terms:
    """Return the resultant of two or more forms of positive degrees."""
    t = checked_degree(system, algorithm)
    forms, degrees = system.forms(), system.degrees
    ring = forms[0].base_ring()
    has_fractions = is_domain(system.scalars)
    if algorithm == "complex":
        if not has_fractions:
            raise ValueError(
                f"algorithm='complex' divides by minors, which {system.scalars} does not allow; "
                "use 'bezoutian', or None"
            )
        return system.terms_of(_by_complex(forms, degrees, t))

    hybrid = hybrid_matrix(forms, degrees, t)
    if has_fractions and not is_field(ring):
        minor = determinant(hybrid.extraneous)
        value = ring(determinant(hybrid.matrix) / minor) if minor else None
    else:
        value = quotient_of_determinants(hybrid)
    if value is None:
        uses_complex = algorithm is None and has_fractions and not system.parameters
        value = (_by_complex if uses_complex else perturbed_quotient)(forms, degrees, t)
    return system.terms_of(value)
