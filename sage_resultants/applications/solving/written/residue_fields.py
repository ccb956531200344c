"""The irreducible components of a system, each as the matrices of the unknowns on its field.

With parameters, these matrices are far smaller than a univariate representation.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from random import Random
from typing import NamedTuple

from ....formulas.monomials import unit
from ....model import Matrix, term_dictionary
from ...common.probe import evaluate
from ..coordinate_ring import modulo_rows, multiplication_matrices
from ..eigenvalues import characteristic_polynomial
from ..normal_forms import by_groebner_basis
from ..poles import off_the_poles
from .parameters import combined, matrices_at_a_point, monic_factors, sparse_form
from .system import System


class ResidueField(NamedTuple):
    """The linear form in the unknowns generates it."""

    unknowns: list[Matrix]
    form: Sequence[int]
    multiplicity: int


def _evident_generator(matrices: Sequence[Matrix]) -> list[int] | None:
    """A characteristic polynomial is irreducible if it is so for one value of the parameters."""
    with suppress(ZeroDivisionError):
        special = matrices_at_a_point(matrices)
        form = sparse_form(special)
        if characteristic_polynomial(combined(form, special)).is_irreducible():
            return form
    return None


def _forms(n: int) -> Iterator[Sequence[int]]:
    """After the unknowns no nilpotents are left, by Seidenberg's lemma. Most forms then generate the rest."""
    source = Random(0)
    yield from (unit(j, n) for j in range(n))
    for size in count(2):
        yield [source.randint(1, size * n) for _ in range(n)]


def _split(matrices: list[Matrix]) -> list[ResidueField]:
    size, reduced = matrices[0].nrows(), matrices
    if not size:
        return []
    if (generator := _evident_generator(matrices)) is not None:
        return [ResidueField(matrices, generator, 1)]
    for form in _forms(len(matrices)):
        power = characteristic_polynomial(combined(form, reduced))
        factors = monic_factors(power)
        if len(factors) > 1:
            whole = combined(form, matrices)
            exponents = (power.valuation(f) if reduced is matrices else size // f.degree() for f in factors)
            parts = (modulo_rows(matrices, f(whole) ** int(k)) for f, k in zip(factors, exponents))
            return [field for part in parts for field in _split(part)]
        if factors[0].degree() < power.degree():
            reduced = modulo_rows(reduced, factors[0](combined(form, reduced)))
        if factors[0].degree() == reduced[0].nrows():
            break
    return [ResidueField(reduced, form, size // reduced[0].nrows())]


def residue_fields(system: System) -> list[ResidueField]:
    n = system.ring.ngens()

    def solve(has_inverses: bool) -> list[ResidueField]:
        equations = system.with_inverses() if has_inverses else system.equations
        if len(equations) > len(system.rewriting.fractions):  # the further equations are sparse
            matrices = by_groebner_basis(equations, equations[0].parent().ngens())
        else:
            matrices = multiplication_matrices(equations)
        poles = list(map(term_dictionary, system.denominators))
        return [field for field in _split(matrices[-n:]) if all(evaluate(h, field.unknowns) for h in poles)]

    return off_the_poles(system.degrees(), solve) if system.denominators else solve(False)
