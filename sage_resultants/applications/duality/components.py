"""The irreducible components of a projective variety, each with equations for a smooth open part."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sage.libs.singular.function import singular_function

from ...host.basics import matrix
from ...host.children import in_child, polynomials_from_child
from ...host.singular import suits_singular
from ...model import Element, Terms, term_dictionary
from ..common import groebner
from ..common.equations import Equations
from ..common.factoring import irreducible_factors
from ..common.groebner_bases import groebner_basis, remainder


class SmoothPart(NamedTuple):
    """Where no ``nonzero`` vanishes, as many forms as the codimension cut out the component, and their
    Jacobian matrix has its full rank in these columns."""

    forms: list[Element]
    columns: list[int]
    nonzero: list[Element]


class Component:
    """A prime ideal in the variables and the parameters."""

    def __init__(self, equations: Equations) -> None:
        self.ring, self.count = equations.ring, len(equations.variables)
        self.equations, self.forms = equations, equations.polynomials
        is_principal = len(self.forms) < 2
        self.basis = self.forms if is_principal else groebner_basis(self.ring, self.forms)
        self.codimension = (
            len(self.forms) if is_principal else self.ring.ngens() - groebner.dimension(equations)
        )
        self.dimension = self.count - 1 - self.codimension

    def lies_in(self, polynomial: Element) -> bool:
        return not remainder(polynomial, self.basis)

    def exists_for_general_parameters(self) -> bool:
        has_parameters = any(any(f.degrees()[self.count :]) for f in self.forms)
        if len(self.forms) < 2 or not has_parameters:
            return self.dimension >= 0 and 0 not in self.equations.degrees
        return self.dimension >= 0 and not groebner.elimination_ideal(self.equations)

    def affine_coordinate(self, count: int) -> int:
        """Return the last of the first so many variables that does not vanish on the component.

        There is one if they outnumber the codimension.
        """
        return next(k for k in reversed(range(count)) if not self.lies_in(self.ring.gen(k)))

    def jacobian(self, forms: Sequence[Element], columns: Sequence[int]) -> list[list[Element]]:
        return [[f.derivative(self.ring.gen(k)) for k in columns] for f in forms]

    def _other_components(self, forms: list[Element]) -> Element:
        """Return a polynomial that vanishes on the other zeros of these forms, and not on the component."""
        ring = self.ring
        linked = polynomials_from_child(
            ring, lambda: ring.ideal(forms).quotient(ring.ideal(self.forms)).gens()
        )
        return min((g for g in linked if not self.lies_in(g)), key=_size)

    @cached_property
    def smooth_part(self) -> SmoothPart:
        """Border a minor of the Jacobian matrix for as long as it does not vanish on the component."""
        forms: list[Element] = []
        columns: list[int] = []
        minor = self.ring.one()
        for f in sorted(self.forms, key=_size):
            free = [k for k in range(self.count) if k not in columns and len(forms) < self.codimension]
            minors = {k: matrix(self.ring, self.jacobian([*forms, f], [*columns, k])).det() for k in free}
            usable = [k for k in free if not self.lies_in(minors[k])]
            if usable:
                column = min(usable, key=lambda k: _size(minors[k]))
                forms, columns, minor = [*forms, f], [*columns, column], minors[column]
        if len(forms) < self.codimension:
            raise ValueError(
                "ideal has a component that is inseparable over its parameters, and so has no smooth point; "
                f"replace the parameters by their powers of exponent {self.ring.characteristic()}"
            )
        nonzero = [minor] if len(forms) == len(self.forms) else [minor, self._other_components(forms)]
        factors = {g * ~g.lc(): None for h in nonzero if not h.is_constant() for g in irreducible_factors(h)}
        return SmoothPart(forms, columns, list(factors))


def _size(f: Element) -> tuple[int, int]:
    return f.degree(), f.number_of_terms()


def _few_generators(prime: Any, given: Any, equations: Equations) -> list[Element]:
    """A complete intersection has a quicker formula, but only its fewest generators show it."""
    if prime.is_homogeneous():
        return list(filter(None, singular_function("minbase")(prime)))
    return equations.polynomials if prime == given else list(prime.gens())


def _minimal_primes(equations: Equations) -> list[list[Element]]:
    ring, forms = equations.ring, equations.polynomials
    if len(forms) < 2:
        return [[factor] for factor in irreducible_factors(forms[0])] if forms else [[]]

    def job() -> list[list[Terms]]:
        ideal = ring.ideal(forms)
        primes = [_few_generators(prime, ideal, equations) for prime in ideal.minimal_associated_primes()]
        return [list(map(term_dictionary, prime)) for prime in primes]

    return [list(map(ring, prime)) for prime in in_child(job)]


def components_of(equations: Equations) -> list[Component]:
    """Return those that are not empty, for general values of the parameters."""
    if not suits_singular(equations.ring):
        raise ValueError(
            f"the coefficients of ideal lie in {equations.ring.base_ring()}, where Singular cannot factor; "
            "use the rationals, a number field, or a finite field of characteristic below 2^29"
        )
    if 0 in equations.degrees:
        return []
    found = (Component(equations.with_polynomials(prime)) for prime in _minimal_primes(equations))
    return [component for component in found if component.exists_for_general_parameters()]
