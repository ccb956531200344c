"""Scalars of a field that all lie in its prime field, as those of generic forms do."""

from __future__ import annotations

from sage.rings.number_field.number_field_base import NumberField

from ..host.basics import QQ, FiniteField
from .system import System


def descended(system: System) -> System | None:
    """Return the system over the prime field of an extension, or None if it needs the generator."""
    field = system.scalars
    if isinstance(field, FiniteField) and field.degree() > 1:
        base = field.prime_subfield()
    elif isinstance(field, NumberField) and field is not QQ and field.is_absolute():
        base = QQ
    else:
        return None
    if any(c.polynomial().degree() > 0 for form in system.coefficients for c in form):
        return None
    return system.mapped(base, lambda c: base(c.polynomial()[0]))
