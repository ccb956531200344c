"""The irreducible components of a projective variety, and what Groebner bases say about each."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property
from itertools import chain
from math import prod
from typing import Any, NamedTuple

from sage.libs.singular.function import lib, singular_function

from ...host.children import in_child, polynomials_from_child
from ...host.singular import suits_singular
from ...model import Element, own_terms
from ..chow.echelon import Kernel, size_of
from ..common import groebner
from ..common.equations import Equations, moved
from ..common.factoring import irreducible_factors
from ..common.groebner_bases import groebner_basis, remainder
from .forks import in_child_over
from .singularities import Singularities, singularities_of
from .vector_fields import Field, is_clearly_curved, vector_fields


class SmoothPart(NamedTuple):
    """Where no ``nonzero`` vanishes, as many forms as the codimension cut out the component, and the
    ``tangents`` are a basis of the kernel of their Jacobian matrix."""

    forms: list[Element]
    tangents: list[Field]
    nonzero: list[Element]


class Component:
    """A prime ideal in the variables and the parameters. Its cached properties can each take a fork."""

    def __init__(self, equations: Equations) -> None:
        self.ring, self.count = equations.ring, len(equations.variables)
        self.equations, self.forms = equations, equations.polynomials
        self.basis, self.codimension = self.forms, len(self.forms)
        if len(self.forms) > 1:
            self.basis = groebner_basis(self.ring, self.forms)
            leading = [own_terms(g.lm())[0][0] for g in self.basis]
            self.codimension = self.ring.ngens() - int(groebner.of_monomials("dim", leading))
        self.dimension = self.count - 1 - self.codimension
        self.has_parameters = any(any(f.degrees()[self.count :]) for f in self.forms)
        self._curved: dict[int, bool] = {}

    def lies_in(self, polynomial: Element) -> bool:
        return not remainder(polynomial, self.basis)

    def exists_for_general_parameters(self) -> bool:
        if len(self.forms) < 2 or not self.has_parameters:
            return self.dimension >= 0 and 0 not in self.equations.degrees
        return self.dimension >= 0 and not groebner.elimination_ideal(self.equations)

    def affine_coordinate(self, count: int) -> int:
        """Return the last of the first so many variables that does not vanish on the component.

        There is one if they outnumber the codimension.
        """
        return next(k for k in reversed(range(count)) if not self.lies_in(self.ring.gen(k)))

    def gradient(self, form: Element) -> list[Element]:
        return [form.derivative(x) for x in self.ring.gens()[: self.count]]

    @cached_property
    def affine_basis(self) -> list[Element]:
        """Return a Groebner basis for the part on which the affine coordinate is 1."""
        fixed = self.affine_coordinate(self.count)
        places = [None if k == fixed else k for k in range(self.ring.ngens())]
        forms = [moved(f, self.ring, places) for f in self.basis]
        return forms if len(forms) < 2 else groebner_basis(self.ring, forms)

    @cached_property
    def singularities(self) -> Singularities:
        return singularities_of(self.equations, self.codimension)

    @cached_property
    def fields(self) -> list[Field] | None:
        """Return the vector fields, if it is clearly smooth, and tangency behaves as in characteristic 0."""
        is_small = 0 < self.ring.characteristic() <= prod(sorted(self.equations.degrees)[-self.codimension :])
        if self.has_parameters or is_small or self.singularities.dimension >= 0:
            return None
        entries = polynomials_from_child(self.ring, lambda: chain(*vector_fields(self.equations, self.basis)))
        return [entries[k : k + self.count] for k in range(0, len(entries), self.count)]

    def is_clearly_curved(self, rows: int) -> bool:
        """Return whether the tangent spaces of so many linear forms are proven to be a hypersurface."""
        fields, rank = self.fields or [], self.dimension + 1 - rows
        if rows not in self._curved:
            self._curved[rows] = in_child(lambda: is_clearly_curved(self.equations, self.basis, fields, rank))
        return self._curved[rows]

    def _other_components(self, forms: list[Element]) -> Element:
        """Return a polynomial that vanishes on the other zeros of these forms, and not on the component."""
        ring = self.ring
        linked = polynomials_from_child(
            ring, lambda: ring.ideal(forms).quotient(ring.ideal(self.forms)).gens()
        )
        return next(g for g in sorted(linked, key=size_of) if not self.lies_in(g))

    def _bordered(self) -> tuple[list[Element], Kernel]:
        """Border a minor of the Jacobian matrix for as long as it does not vanish on the component."""
        forms, kernel = list[Element](), Kernel(self.ring, self.count)
        for f in sorted(self.forms, key=size_of):
            row = {k: c for k, c in enumerate(self.gradient(f)) if c}
            if len(forms) < self.codimension and kernel.add(row, lambda minor: not self.lies_in(minor)):
                forms.append(f)
        if len(forms) < self.codimension:
            raise ValueError(
                "ideal has a component that is inseparable over its parameters, and so has no smooth point; "
                f"replace the parameters by their powers of exponent {self.ring.characteristic()}"
            )
        return forms, kernel

    @cached_property
    def independent_forms(self) -> list[Element]:
        """Return forms whose gradients are a basis of the tangent hyperplanes, at a general point."""
        if len(self.forms) == self.codimension and self.fields is not None:
            return self.forms
        return self.smooth_part.forms if self.fields is None else self._bordered()[0]

    @cached_property
    def smooth_part(self) -> SmoothPart:
        forms, kernel = self._bordered()
        nonzero = [kernel.minor, *([] if len(forms) == len(self.forms) else [self._other_components(forms)])]
        factors = {g * ~g.lc(): None for h in nonzero if not h.is_constant() for g in irreducible_factors(h)}
        tangents = [[v.get(k, self.ring.zero()) for k in range(self.count)] for v in kernel.basis.values()]
        return SmoothPart(forms, tangents, list(factors))


def _few_generators(prime: Any, given: Any, equations: Equations) -> list[Element]:
    """A complete intersection has a quicker formula, but only its fewest generators show it."""
    if prime.is_homogeneous():
        return list(filter(None, singular_function("minbase")(prime)))
    return equations.polynomials if prime == given else list(prime.gens())


def _minimal_primes(equations: Equations) -> list[list[Element]]:
    ring, forms = equations.ring, equations.polynomials
    if len(forms) < 2:
        return [[factor] for factor in irreducible_factors(forms[0])] if forms else [[]]
    ideal = ring.ideal(forms)
    return [_few_generators(prime, ideal, equations) for prime in ideal.minimal_associated_primes()]


@cache
def _load_decompositions() -> None:
    """Each child would otherwise read Singular's library again, which takes longer than most ideals."""
    lib("primdec.lib")


def components_of(
    equations: Equations, prepare: Callable[[list[Component]], None] = lambda _: None
) -> list[Component]:
    """Return those that are not empty, for general values of the parameters.

    A fork takes longer than most of this work. So there is one, in which ``prepare`` can fill the caches.
    """
    ring = equations.ring
    if not suits_singular(ring):
        raise ValueError(
            f"the coefficients of ideal lie in {ring.base_ring()}, where Singular cannot factor; "
            "use the rationals, a number field, or a finite field of characteristic below 2^29"
        )
    if 0 in equations.degrees:
        return []
    if not equations.polynomials:
        return [Component(equations)]
    if len(equations.polynomials) > 1:
        _load_decompositions()

    def job() -> list[Component]:
        found = (Component(equations.with_polynomials(prime)) for prime in _minimal_primes(equations))
        components = [component for component in found if component.exists_for_general_parameters()]
        prepare(components)
        return components

    return in_child_over(ring, job)
