"""Polynomials in the parameters that vanish at every solution."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ...calls.systems import read_system
from ...engine.costs.results import seconds_for_term_products
from ...engine.dispatch import solve
from ...engine.routes.expansion import GuardedProduct
from ...formulas.bezoutian import incremental_quotient
from ...formulas.determinants import expand_by_minors
from ...host.basics import matrix
from ...host.log import logger
from ...host.singular import ring_over
from ...model import Element, Exponents, Options, System, Terms, own_terms, term_dictionary, tower_of
from ..common.determinants import determinant_in
from ..common.equations import Equations, moved
from ..common.polygons import Polygons
from ..common.probe import Probe
from .rival import Rival

Row = dict[Exponents, dict[Exponents, Element]]  # by column, the terms of a polynomial in the parameters
LARGEST_MINOR = 256  # larger ones take longer than the other ways
_SECONDS_PER_TERM = 1e-5  # to sort a term of the Bezout-Dixon polynomial into its matrix, and evaluate it


class Multiple(NamedTuple):
    value: Element
    is_proven: bool


class Multiples:
    """Each step waits for the rival, which may end it with an error."""

    def __init__(self, probe: Probe, rival: Rival, options: Options) -> None:
        self.equations, self.probe, self.rival, self.options = probe.equations, probe, rival, options

    def resultant(self, equations: Equations, polynomials: Sequence[Element], degrees: list[int]) -> Element:
        """Return that of n forms or of n + 1 polynomials, in the ring of these equations."""
        variables = [equations.ring.gen(k) for k in equations.variables]
        system = read_system(equations.ring, polynomials, variables, degrees)
        system.home = None
        self.rival.before_step(0)
        return tower_of(equations.target).element(solve(system, self.options))

    def vanishes_at_point(self, polynomials: Sequence[Element]) -> bool:
        """Return whether the resultant of n forms, or of n + 1 polynomials, is zero at the probe's point."""
        degrees = list(map(self.equations.degree, polynomials))
        spare = len(polynomials) - len(self.equations.variables)
        forms = (
            [((*m, *[degree - sum(m)] * spare), c) for m, c in self.probe.form_at_point(f).items()]
            for f, degree in zip(polynomials, degrees)
        )
        self.rival.before_step(0)
        return not any(solve(System.from_terms(self.probe.field, degrees, forms, 0), self.options).values())

    def by_resultant(self, chosen: Sequence[int]) -> Element | None:
        """Return the resultant of n + 1 of the equations, unless it seems to be zero."""
        equations = self.equations
        polynomials = [equations.polynomials[i] for i in chosen]
        # Dense equations rarely have the resultant zero, so they do without the trial at a point.
        if not equations.is_dense and self.vanishes_at_point(polynomials):
            return None
        return self.resultant(equations, polynomials, [equations.degrees[i] for i in chosen]) or None

    def _with_variables_first(self) -> list[Terms]:
        equations = self.equations
        order = equations.variables + equations.parameters
        return [term_dictionary(moved(f, equations.ring, order)) for f in equations.polynomials]

    @cached_property
    def _polygons(self) -> Polygons | None:
        """In more variables, a sparse resultant seldom beats the Groebner basis that it would replace."""
        is_plane = (len(self.equations.variables), len(self.equations.polynomials)) == (2, 3)
        return Polygons(self._with_variables_first(), self.options) if is_plane else None

    @cached_property
    def sparse_on_line(self) -> Element:
        """Return a multiple of the eliminant on the probe's line, which may be zero."""
        if self._polygons is None:
            return self.probe.univariate.zero()
        line = list(map(term_dictionary, self.probe.along_line.polynomials))
        return self._polygons.univariate_resultant(line, self.probe.univariate)

    def by_sparse_resultant(self) -> tuple[Element, Element] | None:
        """Return it unless it seems to be zero, and on the line what its extraneous factors divide."""
        probe, target = self.probe, self.equations.target
        if self._polygons is None or not self.sparse_on_line:
            return None
        logger.info("the resultant vanishes: using the sparse resultant")
        terms = self._polygons.resultant(self._with_variables_first(), target.base_ring(), target.ngens())
        line = list(map(term_dictionary, probe.along_line.polynomials))
        return tower_of(target).element(terms), self._polygons.escape(line, probe.univariate)

    def _dixon_polynomial(self) -> Element:
        """Return det(incremental quotients, f), in the variables, the parameters and n more variables."""
        equations, count, n = self.equations, self.equations.ring.ngens(), len(self.equations.variables)
        ring = ring_over(equations.ring.base_ring(), count + n)
        order = equations.variables + equations.parameters
        polynomials = [moved(f, equations.ring, order) for f in equations.polynomials]

        def quotient(f: Element, j: int) -> Element:
            terms = incremental_quotient(term_dictionary(f), j, count)
            return ring({m[: count + n]: c for m, c in terms.items()})

        guarded = GuardedProduct(ring)

        def product(minor: Element, entry: Element) -> Element:
            self.rival.before_step(
                seconds_for_term_products(minor.number_of_terms() * entry.number_of_terms())
            )
            return guarded(minor, entry)

        rows = [[quotient(f, j) for f in polynomials] for j in range(n)]
        rows.append([moved(f, ring, [*range(count), *[None] * n]) for f in polynomials])
        return expand_by_minors(rows, ring.one(), ring.zero(), product)

    def determinant(self, rows: Sequence[Row], columns: Sequence[Exponents]) -> Element:
        self.rival.before_step(0)
        return determinant_in(self.equations.target, rows, columns, self.options)

    def by_dixon_matrix(self, may_divide: bool) -> Multiple | None:
        """Return a largest minor of the Bezout-Dixon matrix of n + 1 equations that is not zero.

        Each row, with the monomials of the columns, lies in the ideal. By Cramer's rule so does the minor
        times the monomial of one of its columns, if each column outside it makes it zero in that one's place.
        The monomial must be 1, unless ``may_divide`` says that no variable vanishes on a component.
        """
        probe, n, count = self.probe, len(self.equations.variables), self.equations.ring.ngens()
        polynomial = self._dixon_polynomial()
        self.rival.before_step(_SECONDS_PER_TERM * polynomial.number_of_terms())
        monomials, scalars = own_terms(polynomial)
        rows: dict[Exponents, Row] = {}
        values: dict[tuple[Exponents, Exponents], Element] = {}
        for m, c, residue in zip(monomials, scalars, probe.residues(scalars)):
            column, inner, row = m[:n], m[n:count], m[count:]
            rows.setdefault(row, {}).setdefault(column, {})[inner] = c
            values[row, column] = values.get((row, column), 0) + probe.value({inner: residue}, probe.point)
        labels, columns = sorted(rows, key=sum), sorted({column for _, column in values}, key=sum)
        if not rows or min(len(rows), len(columns)) > 4 * LARGEST_MINOR:
            return None
        numbers = matrix(probe.field, [[values.get((r, c), 0) for c in columns] for r in labels])
        echelon = numbers.echelon_form()
        inside = [columns[j] for j in echelon.pivots()]
        if not 0 < len(inside) <= LARGEST_MINOR:
            return None
        # A column that no other one depends on.
        keys = [column for column, row in zip(inside, echelon) if row.hamming_weight() == 1]
        keys = [column for column in keys if may_divide or not any(column)]
        if not keys and not may_divide:
            return None
        logger.info(
            "the resultant vanishes: using a minor of size %d of the Bezout-Dixon matrix", len(inside)
        )
        chosen = [rows[labels[i]] for i in numbers.transpose().pivots()]
        others = [column for column in inside if column not in keys[:1]]
        is_proven = bool(keys) and not any(
            self.determinant(chosen, [column, *others]) for column in columns if column not in inside
        )
        return Multiple(self.determinant(chosen, inside), is_proven) if is_proven or may_divide else None
