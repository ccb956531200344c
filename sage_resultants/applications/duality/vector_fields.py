"""The vector fields of a smooth variety. They have low degrees, and span each tangent space."""

from __future__ import annotations

from operator import mul
from random import Random

from sage.libs.singular.function import singular_function
from sage.structure.sequence import Sequence

from ...model import Element
from ..common.equations import Equations
from ..common.groebner_bases import remainder
from .restrictions import determinant

Field = list[Element]  # an entry for each variable


def vector_fields(equations: Equations, basis: list[Element]) -> list[Field]:
    """Return generators of the derivations that keep the ideal, modulo that."""
    ring, forms = equations.ring, equations.polynomials
    module = ring ** len(forms)
    columns = [module([f.derivative(ring.gen(k)) for f in forms]) for k in equations.variables]
    zeros = [f * unit for f in forms for unit in module.basis()]
    kernel = singular_function("modulo")(Sequence(columns), Sequence(zeros), ring=ring)
    fields = (
        [remainder(g, basis) for g in field] for field in singular_function("minbase")(kernel, ring=ring)
    )
    return list(filter(any, fields))


def is_clearly_curved(equations: Equations, basis: list[Element], fields: list[Field], rank: int) -> bool:
    """Return whether a second fundamental form shows this rank somewhere.

    By Katz's criterion the dual is a hypersurface if the rank reaches the dimension, and each lower rank
    says so for the tangent spaces of one more linear form.
    """
    source, variables = Random(0), [equations.ring.gen(k) for k in equations.variables]

    def weights(count: int) -> list[int]:
        return [source.randrange(1, 100) for _ in range(count)]

    form: Element = sum(map(mul, weights(len(equations.polynomials)), equations.polynomials))
    hessian = [[form.derivative(x).derivative(y) for x in variables] for y in variables]
    factors = [weights(len(fields)) for _ in range(rank)]
    tangents = [[sum(map(mul, own, column)) for column in zip(*fields)] for own in factors]
    images = [[sum(map(mul, row, tangent)) for row in hessian] for tangent in tangents]
    gram = [[remainder(sum(map(mul, tangent, image)), basis) for image in images] for tangent in tangents]
    return not gram or bool(remainder(determinant(gram), basis))
