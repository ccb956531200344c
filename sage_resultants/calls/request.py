"""The arguments of the functions that take equations as people write them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.structure.element import get_coercion_model

from ..host.basics import parent
from ..host.versions import is_polynomial_ring, is_symbolic_ring
from ..model import Element, Ring, tower_of
from .arguments import listed, positions_of, unpack, with_unknowns_apart
from .call import Call, InRing, ring_and_entries
from .conversion import converted, expression_of, is_symbolic, named_symbols
from .written.terms import is_polynomial


def _fractions_of(ring: Ring) -> Ring | None:
    """Return the fraction field that holds a ring of rational functions or of Laurent polynomials."""
    if isinstance(ring, LaurentPolynomialRing_generic) and ring.base_ring().is_integral_domain():
        return ring.fraction_field()
    return ring if isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring()) else None


def _as_fraction(entry: Any, ring: Ring) -> tuple[Any, Element | None]:
    """Return its numerator and its denominator, or the entry itself and None if it is no fraction."""
    source = parent(entry)
    if (field := _fractions_of(source)) is not None and not ring.has_coerce_map_from(source):
        return field(entry).numerator(), field(entry).denominator()
    field = _fractions_of(source.base_ring()) if is_polynomial_ring(source) else None
    if field is not None and field.ring() is ring.base_ring():  # as x / a is, in QQ['a']['x, y']
        denominator = field.ring()(entry.denominator())
        return (entry * denominator).change_ring(field.ring()), denominator
    return entry, None


def _sides(expression: Element) -> Sequence[Element]:
    return expression.operands() if expression.is_relational() else [expression]


class Request(NamedTuple):
    """The ring is that of a method, and None for a function."""

    function: str
    ring: Ring | None
    entries: list[Any]
    variables: Any

    def needs_rewriting(self) -> bool:
        """Return whether a symbolic entry is more than a polynomial with algebraic coefficients."""
        if self.ring is not None:
            # Other parts may lie in its coefficients, as pi does in the floats.
            names = self.ring.variable_names()
            symbolic = [entry for entry in self.entries if is_symbolic_ring(parent(entry))]
            pairs = ((e, symbol) for e in symbolic for symbol in e.variables() if str(symbol) in names)
            return not all(side.is_polynomial(symbol) for e, symbol in pairs for side in _sides(e))
        return is_symbolic(self.entries, self.variables) and not all(map(is_polynomial, self.expressions()))

    def has_symbolic_parameters(self) -> bool:
        if self.ring is not None or self.variables is None or not is_symbolic(self.entries, self.variables):
            return False
        names = set(map(str, self.symbols()))
        return any(str(symbol) not in names for e in self.expressions() for symbol in e.variables())

    def function_expressions(self) -> list[Element]:
        """Return the symbolic entries of a function, and none for a method."""
        return self.expressions() if self.ring is None and is_symbolic(self.entries, self.variables) else []

    def expressions(self) -> list[Element]:
        from sage.symbolic.ring import SR

        return [expression_of(SR, entry, i) for i, entry in enumerate(self.entries)]

    def symbols(self) -> list[Element]:
        """Return the variables as symbols."""
        if self.ring is None:
            symbols = named_symbols(self.expressions(), self.variables)
            names = list(map(str, symbols))
            if twice := [name for name in names if names.count(name) > 1]:
                raise ValueError(f"variables holds {twice[0]} twice; name each variable once")
            return symbols
        if self.ring.characteristic():
            raise TypeError(f"symbolic equations have no meaning in {self.ring}; pass rational functions")
        names = [self.ring.variable_names()[k] for k in positions_of(self.ring, self.variables)]
        return named_symbols(self.expressions(), names)

    def _own_ring(self) -> Ring | None:
        """Return the method's ring, or else the ring of the numerators if the entries are fractions."""
        if self.ring is not None or is_symbolic(self.entries, self.variables):
            return self.ring
        elements = [*self.entries, *(() if self.variables is None else listed(self.variables))]
        elements = [element for element in elements if not isinstance(element, str)]
        if not any(_fractions_of(parent(element)) is not None for element in elements):
            return None
        with suppress(TypeError):  # the call says what is wrong
            if (field := _fractions_of(get_coercion_model().common_parent(*elements))) is not None:
                return field.ring()
        return None

    def call(self) -> tuple[Call, int]:
        """Return the numerators followed by the denominators, and the number of those."""
        ring = self._own_ring()
        pairs = [(entry, None) if ring is None else _as_fraction(entry, ring) for entry in self.entries]
        numerators, denominators = [numerator for numerator, _ in pairs], []
        for i, (_, denominator) in enumerate(pairs):
            if denominator is not None and not denominator.is_unit() and denominator not in denominators:
                if not converted(tower_of(ring), denominator, i):
                    raise ValueError(
                        f"polynomials[{i}] has the denominator {denominator}, which is zero in {ring}"
                    )
                denominators.append(denominator)
        first = numerators if ring is None else InRing(ring, numerators)
        return Call(self.function, first, (), self.variables, denominators), len(denominators)


def read_request(
    function: str, polynomials: Any, more: tuple[Any, ...], variables: Any, extra: Sequence[Any] = ()
) -> Request:
    """The ``extra`` entries follow the others."""
    ring, entries = ring_and_entries(polynomials)
    entries, variables = unpack(function, *with_unknowns_apart(entries, more, variables))
    if variables is not None and not isinstance(variables, str):
        variables = listed(variables)  # an iterator can be read only once
    return Request(function, ring, [*entries, *extra], variables)
