"""The hash by which a checkpoint knows its call. Stored files hold it, so it must not change.

It spares users the mixing of two jobs in one file. No answer depends on it, as each piece is also named
by the kernel's exact input. So it may leave out what Sage prints in more than one way.
"""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import Any

from sage.rings.number_field.number_field_base import NumberField

from ..host.basics import QQ, FiniteField, abc
from ..model import Element, Exponents, Ring, System, own_terms


def _of_terms(scalars: Ring, forms: Iterable[Iterable[tuple[Exponents, Element]]], details: Any) -> str:
    digest = sha256(f"{scalars.characteristic()} {details}".encode())
    has_text = isinstance(scalars, abc.IntegerModRing) or QQ.has_coerce_map_from(scalars)
    for form in forms:
        texts = (f"{list(map(int, monomial))} {c if has_text else _summary(c)}" for monomial, c in form)
        digest.update(f"{sorted(texts)}".encode())
    return digest.hexdigest()


def _summary(scalar: Element) -> str:
    """Elements of finite fields and of number fields have their coordinates; others count as equal."""
    ring = scalar.parent()
    has_coordinates = isinstance(ring, (FiniteField, NumberField)) and hasattr(scalar, "polynomial")
    return str(scalar.polynomial().list()) if has_coordinates else ""


def of_system(system: System, *details: Any) -> str:
    forms = map(system.terms, range(len(system.degrees)))
    return _of_terms(system.scalars, forms, [*system.degrees, *details])


def of_polynomials(ring: Ring, polynomials: Sequence[Element], *numbers: int) -> str:
    return _of_terms(ring.base_ring(), (zip(*own_terms(f)) for f in polynomials), list(numbers))


def of_hypergraph(count: int, edges: list[list[int]]) -> str:
    return sha256(f"{count} {sorted(map(sorted, edges))}".encode()).hexdigest()
