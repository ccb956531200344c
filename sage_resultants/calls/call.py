"""One definition as a function and as a method of rings, and the reading of its arguments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import wraps
from inspect import Parameter, signature
from typing import Any, NamedTuple

from ..engine.rings.expressions import Parts
from ..model import Element, Home, Ring, System
from .arguments import common_ring, positions_of, unpack
from .conversion import is_symbolic, symbolic_parts
from .systems import home_of, read_system, require_degrees


class InRing(NamedTuple):
    ring: Ring
    polynomials: Any


def as_method(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return the method that runs a function in the ring that it is called on."""
    own = signature(function)
    first = next(iter(own.parameters))

    @wraps(function)
    def method(self: Ring, *arguments: Any, **keywords: Any) -> Any:
        if arguments:
            return function(InRing(self, arguments[0]), *arguments[1:], **keywords)
        if first in keywords:
            keywords[first] = InRing(self, keywords[first])
        return function(**keywords)

    parameters = [Parameter("self", Parameter.POSITIONAL_OR_KEYWORD), *own.parameters.values()]
    method.__dict__["__signature__"] = own.replace(parameters=parameters)
    return method


def ring_and_entries(first: Any) -> tuple[Ring | None, Any]:
    """Return the ring of a method, or None for a function, and the user's own first argument."""
    return first if isinstance(first, InRing) else (None, first)


class Call:
    """The polynomials and the variables of a call, in one polynomial ring, whatever the user has typed."""

    def __init__(
        self,
        function: str,
        polynomials: Any,
        more: tuple[Any, ...],
        variables: Any,
        extra: Sequence[Any] = (),
    ) -> None:
        """The ``extra`` polynomials follow the others."""
        ring, entries = ring_and_entries(polynomials)
        entries, self.variables = unpack(function, entries, more, variables)
        self.polynomials = self.entries = [*entries, *extra]
        self.symbolic: Parts | None = None
        if ring is None and is_symbolic(self.entries, self.variables):
            self.symbolic, self.variables = symbolic_parts(self.entries, self.variables)
            ring, self.polynomials = self.symbolic.ring, self.symbolic.polynomials
        self.ring: Ring = common_ring(self.entries, self.variables) if ring is None else ring

    def positions(self) -> list[int]:
        return positions_of(self.ring, self.variables)

    def variable_generators(self) -> list[Element]:
        return list(map(self.ring.gen, self.positions()))

    def home(self) -> Home:
        return home_of(self.ring, self.positions())

    def system(self, degrees: Any, needs_degrees: bool = False, keeps_forms: bool = True) -> System:
        system = read_system(self.ring, self.polynomials, self.variables, degrees, keeps_forms)
        if needs_degrees and degrees is None:
            require_degrees(system)
        return system

    def require_count(self, count: int, surplus: int, purpose: str) -> None:
        """Refuse so many polynomials unless they exceed the variables by the surplus, 0 or 1."""
        n, wanted = len(self.positions()), "one more than" if surplus else "as many as"
        if count != n + surplus:
            raise ValueError(
                f"polynomials has {count} entries for {n} variables; {purpose} needs {wanted} variables, "
                "so name them in variables="
            )

    def result(self, value: Element) -> Element:
        """Symbolic in, symbolic out."""
        return value if self.symbolic is None else self.symbolic.expression(value)

    def quotient(self, numerator: Element, denominator: Element) -> Element:
        if self.symbolic is None:
            return numerator / denominator
        return self.symbolic.quotient(numerator, denominator)
