"""The quotient algebra of equations in a finite field, as the kernel learns it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...formulas.monomials import unit
from ...host.compiled import native
from ...host.resources import available_memory
from ...model import Element, Exponents, own_terms
from ..interpolation.axes import OutOfReachError

if TYPE_CHECKING:
    from ...kernel.native import Vector

LARGEST_DIMENSION = 20_000  # the time is cubic in it


def infinitely_many() -> ValueError:
    return ValueError(
        "the equations have infinitely many solutions over the algebraic closure; add equations, "
        "or move some variables into the base field"
    )


class Algebra(NamedTuple):
    template: bytes
    dimension: int | None  # None if it is infinite
    products: float
    values: Vector

    def represented(self, variables: int, seed: int = 0) -> tuple[Vector, Vector]:
        return native.represent_in_field(self.template, self.values, variables, seed)


class KernelEquations:
    """Equations, none of them zero, with integers for their coefficients.

    The kernel's t is the last variable. With a linear form, it is one more variable that equals the form.
    """

    def __init__(self, equations: Sequence[Element], reduction: Reduction, form: Sequence[int] = ()) -> None:
        self.variables, self.supports, self.integers = equations[0].parent().ngens(), [], list[int]()
        self.form = list(form or unit(self.variables - 1, self.variables))
        for f in equations:
            monomials, scalars = own_terms(f)
            self.supports.append([(*m, 0) if form else tuple(m) for m in monomials])
            self.integers += reduction.integers(scalars)
        if form:
            linear: list[Exponents] = [unit(j, len(form) + 1) for j in range(len(form) + 1)]
            self.supports.append(list(map(tuple, linear)))
            self.integers += reduction.integers(list(map(reduction.scalars, [*form, -1])))

    def learn(self, residues: ResidueField) -> Algebra:
        inputs = residues.load(self.integers)
        found = native.learn_algebra(self.supports, inputs, LARGEST_DIMENSION, available_memory() // 2)
        if found is None:
            raise OutOfReachError
        return Algebra(*found)

    def minimal_polynomial(self, residues: ResidueField) -> Vector:
        """Return that of t, for certain. It may be within reach where the algebra is not."""
        inputs = residues.load(self.integers)
        found = native.learn_template(self.supports, inputs, LARGEST_DIMENSION, available_memory() // 2)
        if found is None:
            raise OutOfReachError
        _, exponents, coefficients, *_ = found
        return coefficients.spread(exponents, exponents[0] + 1)
