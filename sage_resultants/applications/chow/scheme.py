"""What a Groebner basis says about a projective scheme, for general values of its parameters."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.libs.singular.function import singular_function

from ...formulas.monomials import divides, times_variable
from ...host.basics import TermOrder
from ...host.exponents import require_exponent
from ...host.singular import ring_for_bases, ring_over, suits_singular
from ...model import Element, Exponents, own_terms
from ..common.equations import Equations, moved
from ..common.groebner import of_monomials
from ..common.groebner_bases import groebner_basis
from ..common.probe import Probe


def _dimension_and_degree(leading: Sequence[Exponents]) -> tuple[int, int]:
    cone, degree = (int(of_monomials(name, leading)) for name in ("dim", "mult"))
    return max(cone - 1, -1), degree


class Scheme:
    """The equations are forms, not all zero, and their variables come before the parameters."""

    def __init__(self, equations: Equations) -> None:
        self.equations, self.count = equations, len(equations.variables)
        width = equations.ring.ngens()
        self.has_parameters = any(any(f.degrees()[self.count :]) for f in equations.polynomials)
        # A basis for the block order is also one over the rational functions in the parameters.
        blocks = TermOrder("degrevlex", self.count) + TermOrder("degrevlex", width - self.count)
        order = blocks if self.has_parameters else "degrevlex"
        self.ring = ring_for_bases(equations.ring.base_ring(), width, order)
        generators = [moved(f, self.ring, range(width)) for f in equations.polynomials]
        self.basis = self._minimal(groebner_basis(self.ring, generators))
        # By Taylor's resolution, no syzygy has a higher degree than the lcm of the leading monomials.
        require_exponent(self.ring, sum(map(max, zip(*self.leading_monomials()))), "a free resolution")
        self.dimension, self.degree = _dimension_and_degree(self.leading_monomials())
        self.codimension = self.count - 1 - self.dimension
        self._saturate()
        self._standard: list[list[Exponents]] = [[(0,) * self.count]]

    def _leading(self, polynomial: Element) -> Exponents:
        return own_terms(polynomial.lm())[0][0][: self.count]

    def leading_monomials(self) -> list[Exponents]:
        return list(map(self._leading, self.basis))

    def _minimal(self, basis: Sequence[Element]) -> list[Element]:
        kept: dict[Exponents, Element] = {}
        for g in sorted(basis, key=lambda g: g.lm()):
            leading = self._leading(g)
            if not any(divides(other, leading) for other in kept):
                kept[leading] = g * ~g.lc()
        return list(kept.values())

    def _saturate(self) -> None:
        """Drop what lies in the last hyperplane, if the degree shows that it does not count.

        That can shrink the complexes. In this order, the last variable divides a form as often as it
        divides the leading monomial, and the quotients are a basis again.
        """
        last, quotients = self.count - 1, []
        for g in self.basis:
            power, terms = self._leading(g)[last], zip(*own_terms(g))
            quotients.append(self.ring({(*m[:last], m[last] - power, *m[last + 1 :]): c for m, c in terms}))
        if _dimension_and_degree(list(map(self._leading, quotients))) == (self.dimension, self.degree):
            self.basis = self._minimal(quotients)

    @cached_property
    def generators(self) -> list[Element]:
        """Return as few as are easily found, in the ring of the equations."""
        ring, basis = self.equations.ring, self.basis
        if suits_singular(self.ring) and not self.has_parameters:
            basis = [g for g in singular_function("minbase")(self.ring.ideal(basis)) if g]
        return [moved(g, ring, range(ring.ngens())) for g in basis]

    def standard_monomials(self, degree: int) -> list[Exponents]:
        """Return a basis of the coordinate ring in this degree, in increasing order."""
        leading = self.leading_monomials()
        while len(self._standard) <= degree:
            multiples = {times_variable(m, k) for m in self._standard[-1] for k in range(self.count)}
            kept = (m for m in multiples if not any(divides(other, m) for other in leading))
            self._standard.append(sorted(kept, key=lambda m: m[::-1], reverse=True))
        return self._standard[degree] if degree >= 0 else []

    def _resolution_of_limit(self) -> Any:
        """Resolve a flat limit of the ideal, whose Betti numbers are at least those of the ideal itself."""
        probe, leading = Probe(self.equations), self.leading_monomials()
        ring = ring_over(probe.field, self.count)
        if suits_singular(ring):
            basis = [moved(g, self.equations.ring, range(self.ring.ngens())) for g in self.basis]
            special = [
                moved(g, ring, range(self.count)) for g in probe.specialised(basis, [], False).polynomials
            ]
            if all(special) and list(map(self._leading, special)) == leading:
                return singular_function("mres")(ring.ideal(special), 0)
        # The shifts of Schreyer's resolution, unlike those of the minimal one, do not depend on the field.
        return of_monomials("sres", leading, 0)

    @cached_property
    def _betti_places(self) -> list[tuple[int, int]]:
        """Return each step of the resolution with each of its shifts."""
        table = singular_function("betti")(self._resolution_of_limit(), 0)
        return [(int(step), int(row + step)) for row, step in table.nonzero_positions()]

    def is_clearly_cohen_macaulay(self) -> bool:
        return max(step for step, _ in self._betti_places) == self.codimension

    def safe_degree(self) -> int:
        """Return a degree t in which the determinant of the complexes is the Chow form.

        On the linear space P^(c - 1), a free resolution becomes a complex of sums of O(t - shift). Their
        sections are all of their cohomology if no shift exceeds t + c - 1.
        """
        return max(shift for _, shift in self._betti_places) - self.codimension + 1
