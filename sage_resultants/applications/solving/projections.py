"""For a linear form, the polynomial whose roots are its values at the solutions, counted as they are."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import comb, prod
from random import Random

from ...calls.call import Call
from ...calls.systems import read_system
from ...engine.dispatch import solve
from ...host.basics import PolynomialRing
from ...host.exponents import composed
from ...model import Element, Matrix, Options, Terms, term_dictionary
from ..common.polygons import Polygons
from ..u_resultants import u_resultant_of
from .coordinate_ring import multiplication_matrices
from .eigenvalues import characteristic_polynomial
from .roots import common_part

_HYPERPLANES = 3
_WHOLE_U_TERMS = 50_000  # a longer u-resultant is only computed on the lines that are needed


class Projections:
    """The equations lie in a multivariate ring over an exact field."""

    def __init__(self, equations: Sequence[Element], algorithm: str | None, options: Options) -> None:
        self.equations, self.algorithm, self.options = equations, algorithm, options
        self.ring = equations[0].parent()
        self.degrees = [int(f.degree()) for f in equations]
        self._univariate = PolynomialRing(self.ring.base_ring(), "s")
        self.has_resultant = (
            algorithm != "eigenvalue" and len(equations) == self.ring.ngens() and min(self.degrees) > 0
        )

    @cached_property
    def matrices(self) -> list[Matrix]:
        return multiplication_matrices(self.equations)

    def _resultant(
        self, polynomials: Sequence[Element], variables: Sequence[Element], degrees: list[int]
    ) -> Terms:
        return solve(read_system(polynomials[0].parent(), polynomials, variables, degrees), self.options)

    def _by_hidden_variable(self, form: Sequence[int]) -> Element:
        """The form's last coefficient other than zero is 1, so it can take that variable's place."""
        generators = list(self.ring.gens())
        last = max(j for j, c in enumerate(form) if c)
        hidden, equations = generators.pop(last), self.equations
        if any(form[:last]):
            image = hidden - sum(c * x for c, x in zip(form[:last], generators))
            equations = [composed(f, [*generators[:last], image, *generators[last:]]) for f in equations]
        if not generators:
            return self._univariate({a[0]: c for a, c in equations[0].dict().items()})
        return self._univariate(
            {a[0]: c for a, c in self._resultant(equations, generators, self.degrees).items()}
        )

    @cached_property
    def _whole_u_resultant(self) -> Element:
        return u_resultant_of(Call("u_resultant", self.equations, (), None), None, self.options)

    def _by_u_resultant(self, form: Sequence[int], shift: Sequence[int]) -> Element:
        """Restrict it to u = (-s, form) + e shift, and let e tend to 0."""
        n = self.ring.ngens()
        plane = PolynomialRing(self.ring.base_ring(), "s, e")
        s, e = plane.gens()
        u = [c + e * step for c, step in zip((-s, *form), shift)]
        if self.algorithm == "u-resultant" and comb(prod(self.degrees) + n, n) <= _WHOLE_U_TERMS:
            terms = {tuple(a): c for a, c in composed(self._whole_u_resultant, u).dict().items()}
        else:
            ring = PolynomialRing(plane, n, "x")
            linear = u[0] + sum(c * x for c, x in zip(u[1:], ring.gens()))
            polynomials = [linear, *(ring(f.dict()) for f in self.equations)]
            terms = dict(self._resultant(polynomials, ring.gens(), [1, *self.degrees]).items())
        lowest = min((a[1] for a, c in terms.items() if c), default=0)
        return self._univariate({a[0]: c for a, c in terms.items() if a[1] == lowest})

    @cached_property
    def _missing_hyperplane(self) -> list[int] | None:
        """A u at which the u-resultant is not zero. There is none if the solutions include a curve."""
        source, variables = Random(0), self.ring.gens()
        for _ in range(_HYPERPLANES):
            u = [source.randint(-20, 20) for _ in range(len(variables) + 1)]
            linear = u[0] + sum(c * x for c, x in zip(u[1:], variables))
            if any(self._resultant([linear, *self.equations], variables, [1, *self.degrees]).values()):
                return u
        return None

    def like(self, equations: Sequence[Element]) -> Projections:
        return Projections(equations, self.algorithm, self.options)

    def by_resultant(self, form: Sequence[int]) -> Element:
        """For n equations of positive degrees. Unless this is zero, they have finitely many solutions."""
        if self.algorithm == "u-resultant":
            value = self._by_u_resultant(form, [0] * (len(form) + 1))
        else:
            value = self._by_hidden_variable(form)
        # The form may vanish at a solution at infinity. The matrices are then quicker than a limit.
        if value or self.algorithm is None or self._missing_hyperplane is None:
            return value
        return self._by_u_resultant(form, self._missing_hyperplane)

    def by_sparse_resultant(self) -> Element:
        """Hide the last of three variables. Unless this is zero, it has the same roots as ``__call__`` gives.

        A curve of solutions above one value would reach the toric boundary, which is ruled out.
        """
        zero = self._univariate.zero()
        if self.algorithm is not None or self.ring.ngens() != 3:
            return zero
        equations = list(map(term_dictionary, self.equations))
        polygons = Polygons(equations, self.options)
        escape = polygons.escape(equations, self._univariate)
        value = escape and polygons.univariate_resultant(equations, self._univariate)
        return value if value and common_part(value, escape).degree() == 0 else zero

    def __call__(self, form: Sequence[int]) -> Element:
        value = self.by_resultant(form) if self.has_resultant else None
        if value:
            return value
        self.has_resultant = False
        # Lazard's u-resultant det(u_0 + u . matrices) has the same factors with u_0, and is never zero.
        return characteristic_polynomial(sum(c * m for c, m in zip(form, self.matrices) if c))
