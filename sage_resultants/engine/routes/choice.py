"""The routes for a system over an exact ring: those of the default, and of each named algorithm."""

from __future__ import annotations

from ...model import Options, System, Terms
from ..rings import Solver
from ..rings.presentations import Presentation
from . import (
    bezoutian,
    cayley,
    division,
    expansion,
    kernel,
    poisson,
    quotient,
    sparse,
    structure,
    symmetry,
    traces,
    univariate,
)
from .route import Case, solve_by

DEFAULT = [
    structure.BLOCKS,
    structure.LINEAR_FORMS,
    quotient.LONG_DETERMINANT,
    univariate.LONG_PAIR,
    kernel.EMPTY_SUPPORT,
    kernel.RESUMED,
    symmetry.BY_CHARACTERS,
    kernel.NUMBERS,
    division.COMMON_FACTOR,
    division.ONE_DIVISION,
    sparse.SPARSE_INTERPOLATION,
    kernel.INTERPOLATION,
    expansion.BY_MINORS,
    quotient.LAST_RESORT,
]

NAMED = {
    "bezoutian": bezoutian.HYBRID_MATRIX,
    "macaulay": quotient.MACAULAY,
    "complex": cayley.COMPLEX,
    "trace": traces.TRACES,
    "poisson": poisson.POISSON,
}


def solve_exact(system: System, options: Options, solve: Solver, presentation: Presentation | None) -> Terms:
    routes = DEFAULT if options.algorithm is None else [NAMED[options.algorithm]]
    # After the first, a route meets two or more forms, of positive degrees and not zero.
    return solve_by([structure.TRIVIAL, *routes], Case(system, options, solve, presentation))
