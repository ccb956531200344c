"""Solutions in a finite field. Nothing here is merely probable: bad luck costs time only."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from math import comb
from random import Random
from time import perf_counter
from typing import TYPE_CHECKING

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...host.basics import PolynomialRing
from ...model import Element, Ring
from ..common.factoring import univariate
from ..interpolation.axes import OutOfReachError
from .algebras import Algebra, KernelEquations, infinitely_many
from .eigenvalues import Point
from .roots import roots_of
from .substitution import substituted

if TYPE_CHECKING:
    from ...kernel.native import Vector

_MOST_DENSE_TERMS = 20_000
_CALL_SECONDS, _CUBIC_SECONDS = 1e-3, 2e-11


class FiniteSolver:
    """For equations over one finite field, whose solutions are sought in a field that it maps to."""

    def __init__(self, scalars: Ring, field: Ring) -> None:
        self.reduction, self.field = Reduction(scalars), field
        self.residues = ResidueField(self.reduction.characteristic, self.reduction.polynomial)

    def _polynomial(self, coefficients: Vector) -> Element:
        scalars = self.reduction.lifted([(self.residues, coefficients)])
        return PolynomialRing(self.field, "s")(scalars)

    def _by_powers(self, algebra: Algebra, variables: int) -> list[tuple[Point, int]] | None:
        """Return None unless the powers of t span the algebra."""
        minimal, polynomials = algebra.represented(variables)
        degree = len(polynomials) // (variables + 1)
        is_separable = degree == algebra.dimension or self.reduction.characteristic >= len(minimal)
        if len(minimal) - 1 != algebra.dimension or not is_separable:
            return None
        squarefree = minimal.field.joined([polynomials[:degree], minimal.field.one])
        parts = [
            squarefree.derivative(),
            *(polynomials[k * degree :][:degree] for k in range(1, variables + 1)),
        ]
        roots = roots_of(self._polynomial(minimal), is_squarefree=degree == algebra.dimension)
        denominators, *numerators = (self._values(part, [root for root, _ in roots]) for part in parts)
        return [
            (tuple(values[k] / denominators[k] for values in numerators), power)
            for k, (_, power) in enumerate(roots)
        ]

    def _values(self, coefficients: Vector, roots: list[Element]) -> list[Element]:
        if not roots or self.field is not self.reduction.scalars:
            return list(map(self._polynomial(coefficients), roots))
        values = coefficients.values_at(self.residues.load(self.reduction.integers(roots)))
        return self.reduction.lifted([(self.residues, values)]) or []

    def _at_once(self, equations: Sequence[Element], may_split: bool) -> list[tuple[Point, int]] | None:
        system, start = KernelEquations(equations, self.reduction), perf_counter()
        algebra, n = system.learn(self.residues), system.variables
        basis_seconds = perf_counter() - start + _CALL_SECONDS
        if algebra.dimension is None:
            raise infinitely_many()
        if not algebra.dimension:
            return []
        # A form makes everything dense. The fibres take a basis each, and there are seldom more than this.
        dense_seconds = _CUBIC_SECONDS * algebra.values.field.cycles * algebra.dimension**3
        is_form_quick = not may_split or dense_seconds < basis_seconds * algebra.dimension**0.5
        dense_terms = comb(n + max(int(f.degree()) for f in equations), n)
        found, p = self._by_powers(algebra, n), self.reduction.characteristic
        if found is None and is_form_quick and p > algebra.dimension and dense_terms < _MOST_DENSE_TERMS:
            source = Random(0)
            system = KernelEquations(equations, self.reduction, [source.randrange(1, p) for _ in range(n)])
            found = self._by_powers(system.learn(self.residues), n)
        return found

    def _fibres(self, equations: Sequence[Element]) -> Iterator[tuple[Point, int]]:
        """Put each value of the last variable back into the equations."""
        minimal = KernelEquations(equations, self.reduction).minimal_polynomial(self.residues)
        inner = FiniteSolver(self.field, self.field)
        for root, _ in roots_of(self._polynomial(minimal)):
            rest = list(filter(None, substituted(equations, root)))
            yield from (((*point, root), 1) for point, _ in inner.solutions(rest, needs_multiplicities=False))

    def solutions(self, equations: Sequence[Element], needs_multiplicities: bool) -> list[tuple[Point, int]]:
        """No equation is zero. Multiplicities are out of reach where no linear form generates the algebra."""
        if equations[0].parent().ngens() == 1:
            common = reduce(lambda f, g: f.gcd(g), map(univariate, equations))
            return [((root,), power) for root, power in roots_of(common.change_ring(self.field))]
        with suppress(OutOfReachError):
            if (found := self._at_once(equations, may_split=not needs_multiplicities)) is not None:
                return found
        if needs_multiplicities:
            raise OutOfReachError
        return list(self._fibres(equations))
