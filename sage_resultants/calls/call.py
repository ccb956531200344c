"""One definition as a function and as a method of rings, and the reading of its arguments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import wraps
from inspect import Parameter, signature
from typing import Any, NamedTuple

from ..model.types import Element, Ring
from .arguments import common_ring, positions_of, unpack, with_unknowns_apart
from .symbolic import SymbolicSystem, is_symbolic
from .systems import Problem

SOLVING_FUNCTIONS = ("eliminant", "resultant_solve")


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


class Call:
    """The polynomials and the variables of a call, in a polynomial ring."""

    def __init__(
        self,
        function: str,
        polynomials: Any,
        more: tuple[Any, ...],
        variables: Any,
        extra: Sequence[Any] = (),
    ) -> None:
        """The ``extra`` polynomials follow the others."""
        self.ring: Ring
        self.ring, entries = polynomials if isinstance(polynomials, InRing) else (None, polynomials)
        if function in SOLVING_FUNCTIONS:
            entries, more, variables = with_unknowns_apart(entries, more, variables)
        entries, self.variables = unpack(function, entries, more, variables)
        self.polynomials = self.entries = [*entries, *extra]
        self.symbolic: SymbolicSystem | None = None
        if self.ring is None and is_symbolic(self.polynomials, self.variables):
            symbolic = self.symbolic = SymbolicSystem(self.polynomials, self.variables)
            self.ring, self.polynomials, self.variables = (
                symbolic.ring,
                symbolic.polynomials,
                symbolic.variables,
            )
        elif self.ring is None:
            self.ring = common_ring(self.polynomials, self.variables)

    def variable_generators(self) -> list[Element]:
        generators = self.ring.gens()
        return (
            list(generators)
            if self.variables is None
            else [generators[i] for i in positions_of(self.ring, self.variables)]
        )

    def problem(self, degrees: Any, needs_degrees: bool = False, keeps_forms: bool = True) -> Problem:
        problem = Problem(self.ring, self.polynomials, self.variables, degrees, keeps_forms)
        if needs_degrees and degrees is None:
            problem.require_degrees()
        return problem

    def result(self, value: Element) -> Element:
        """Symbolic in, symbolic out."""
        return value if self.symbolic is None else self.symbolic.expression(value)

    def quotient(self, numerator: Element, denominator: Element) -> Element:
        if self.symbolic is None:
            return numerator / denominator
        return self.symbolic.quotient(numerator, denominator)
