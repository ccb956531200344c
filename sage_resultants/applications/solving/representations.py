"""A univariate representation over any exact field."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from typing import NamedTuple

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...formulas.monomials import unit
from ...host.basics import QQ
from ...host.compiled import has_kernel
from ...model import Element, Matrix, Options, Ring
from ..interpolation.axes import OutOfReachError
from .algebras import KernelEquations, infinitely_many
from .coordinate_ring import modulo_rows, multiplication_matrices
from .eigenvalues import characteristic_polynomial
from .proofs import rational_representation
from .roots import naming_the_limit, repeated_part

_FORMS, _KERNEL_FORMS = 60, 3


class Coefficients(NamedTuple):
    """Of a monic f, of the g with x = g / f' for each variable x, and of the form that gives the roots."""

    polynomial: list[Element]
    numerators: list[list[Element]]
    form: list[Element]


def _forms(field: Ring, n: int) -> Iterator[list[Element]]:
    """The variables come first, from the last."""
    source = Random(0)
    yield from (list(map(field, unit(j, n))) for j in reversed(range(n)))
    for size in range(1, _FORMS):
        is_small = 0 < field.characteristic() < _FORMS
        yield [field.random_element() if is_small else field(source.randint(1, size * n)) for _ in range(n)]


def _over_finite_field(equations: Sequence[Element]) -> Coefficients | None:
    field, n = equations[0].base_ring(), equations[0].parent().ngens()
    reduction = Reduction(field)
    residues = ResidueField(reduction.characteristic, reduction.polynomial)
    forms = list(islice(_forms(field, n), n + _KERNEL_FORMS))
    for form in [forms[0], *forms[n:]]:
        algebra = KernelEquations(equations, reduction, () if form is forms[0] else form).learn(residues)
        if algebra.dimension is None:
            raise infinitely_many()
        if not (degree := algebra.dimension):
            return None
        if len(polynomials := algebra.represented(n)[1]) == (n + 1) * degree:
            values = reduction.lifted([(residues, polynomials)]) or []
            rows = [values[k : k + degree] for k in range(0, len(values), degree)]
            return Coefficients([*rows[0], field.one()], rows[1:], form)
    return None


def _reduced(matrices: list[Matrix]) -> list[Matrix]:
    """Seidenberg's lemma: the radical comes from the squarefree polynomial of each variable."""
    for j in range(len(matrices)):
        polynomial = characteristic_polynomial(matrices[j])
        if 0 < polynomial.base_ring().characteristic() <= polynomial.degree():
            radical = polynomial.factor().radical_value()
        else:
            radical = polynomial // repeated_part(polynomial)
        if radical.degree() < polynomial.degree():
            matrices = modulo_rows(matrices, radical(matrices[j]))
    return matrices


def _by_traces(matrices: list[Matrix], form: list[Element]) -> Coefficients | None:
    """The sum of Tr(x t^k) / t^(k + 1) is g / f."""
    t: Matrix = sum(c * m for c, m in zip(form, matrices))
    polynomial, degree = characteristic_polynomial(t), t.nrows()
    if repeated_part(polynomial).degree():
        return None
    powers = t.powers(degree) if degree else []
    traces = [[m.trace_of_product(power) for power in powers] for m in matrices]
    numerators = [(polynomial * polynomial.parent()(own[::-1])).shift(-degree).list() for own in traces]
    return Coefficients(polynomial.list(), numerators, form)


def _by_matrices(equations: Sequence[Element]) -> Coefficients:
    field, n = equations[0].base_ring(), equations[0].parent().ngens()
    matrices = multiplication_matrices(equations)
    if (found := _by_traces(matrices, next(_forms(field, n)))) is not None:
        return found
    matrices = _reduced(matrices)
    for form in _forms(field, n):
        if (found := _by_traces(matrices, form)) is not None:
            return found
    raise ValueError(f"no linear form over {field} was found that separates the solutions; extend the field")


def univariate_coefficients(equations: Sequence[Element], options: Options) -> Coefficients:
    field, proper = equations[0].base_ring(), list(filter(None, equations))
    with suppress(OutOfReachError):
        if proper and has_kernel() and field is QQ and (found := rational_representation(proper, options)):
            parts = [(part / found.polynomial.lc()).list() for part in (found.polynomial, *found.numerators)]
            return Coefficients(parts[0], parts[1:], list(map(QQ, found.form)))
        is_held = has_kernel() and field.is_finite() and Reduction(field).suits_kernel()
        if proper and is_held and (images := _over_finite_field(proper)):
            return images
    with naming_the_limit(field):
        return _by_matrices(equations)
