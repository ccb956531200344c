"""A bound for the singular locus of a variety."""

from __future__ import annotations

from itertools import combinations
from random import Random
from typing import NamedTuple

from ..chow.scheme import Scheme
from ..common.equations import Equations
from ..common.probe import Probe
from .restrictions import determinant

_SPARE_MINORS = 3


class Singularities(NamedTuple):
    dimension: int
    degree: int


def singularities_of(equations: Equations, codimension: int) -> Singularities:
    """Look at one value of the parameters, modulo a prime. There the locus can only be larger.

    So it can with only some of the Jacobian's minors. Beyond complete intersections they are too many.
    """
    special, source = Probe(equations).at_point, Random(0)
    forms, variables = special.polynomials, special.ring.gens()[:-1]
    if not all(forms):
        return Singularities(len(variables), 1)
    if len(forms) == codimension:
        choices = [(forms, list(columns)) for columns in combinations(variables, codimension)]
    else:
        count = len(variables) - codimension + _SPARE_MINORS
        choices = [
            (source.sample(forms, codimension), source.sample(variables, codimension)) for _ in range(count)
        ]
    minors = (determinant([[f.derivative(x) for x in columns] for f in rows]) for rows, columns in choices)
    locus = Scheme(special.with_polynomials([*forms, *minors]))
    return Singularities(locus.dimension, locus.degree)
