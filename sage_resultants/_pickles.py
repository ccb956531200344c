"""Pickles. They name these functions, so the names and this module's path never change.

A pickle holds the number of its format and a dictionary of Sage's objects. A new format gets the next
number, and a step here that turns the dictionary of the one before into it.
"""

import copyreg
from typing import Any

from .api.matrices import resultant_complex
from .calls.call import as_method
from .objects.complexes import ResultantComplex
from .objects.matrices import ResultantMatrix
from .objects.matrix_data import MatrixData
from .objects.plans import ResultantPlan
from .objects.representations import UnivariateRepresentation

FORMAT = 1


def _require_known(version: int) -> None:
    if version > FORMAT:
        raise ValueError(f"this pickle has the format {version}, of a later release; upgrade sage-resultants")


def load_matrix(version: int, fields: dict[str, Any]) -> ResultantMatrix:
    _require_known(version)
    return ResultantMatrix(MatrixData(**fields))


def load_plan(version: int, fields: dict[str, Any]) -> ResultantPlan:
    _require_known(version)
    return ResultantPlan(**fields)


def load_representation(version: int, fields: dict[str, Any]) -> UnivariateRepresentation:
    _require_known(version)
    return UnivariateRepresentation(**fields)


def load_complex(version: int, fields: dict[str, Any]) -> ResultantComplex:
    _require_known(version)
    keywords = {name: value for name, value in fields.items() if name != "ring"}
    if fields["ring"] is None:
        return resultant_complex(**keywords)
    return as_method(resultant_complex)(fields["ring"], **keywords)


_LOADERS: dict[type[Any], Any] = {
    ResultantMatrix: load_matrix,
    ResultantPlan: load_plan,
    ResultantComplex: load_complex,
    UnivariateRepresentation: load_representation,
}


def register_formats() -> None:
    for kind in _LOADERS:
        copyreg.pickle(kind, lambda value: (_LOADERS[type(value)], (FORMAT, value._fields())))
