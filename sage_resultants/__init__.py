r"""
Fast, exact multivariate resultants

Importing this package gives every multivariate polynomial ring the method
:func:`resultant`, methods for the matrices, complexes and traces behind it,
and its applications, such as :func:`eliminant`. The names in ``__all__`` are
the whole public interface; the submodules are private.

EXAMPLES::

    sage: import sage_resultants
    sage: R.<x, y, z> = QQ[]
    sage: R.resultant([x^2 + y*z, y^2 + x*z, z^2 + x*y])
    8
    sage: R.resultant([x^2 + y^2 - z, x - y, x*y - 1], [x, y])
    z^2 - 4*z + 4
"""

# ruff: noqa: E402
from .host.startup import require_sage as _require_sage

_require_sage()

from ._pickles import register_formats as _register_formats
from .api.charpolys import hypergraph_charpoly, resultant_charpoly
from .api.chow_forms import chow_form, dual_variety, hurwitz_form
from .api.discriminants import discriminant
from .api.eliminants import eliminant
from .api.generic import generic_forms
from .api.hyperdeterminants import hyperdeterminant
from .api.implicit_equations import implicitize
from .api.matrices import bezoutian, determinantal_formulas, resultant_complex, resultant_matrix
from .api.plans import resultant_plan, set_memory_limit
from .api.representations import univariate_representation
from .api.residues import resultant_residue
from .api.resultants import resultant
from .api.resultants import resultant_method as _resultant_method
from .api.solutions import resultant_solve
from .api.sparse_resultants import sparse_discriminant, sparse_resultant
from .api.traces import resultant_trace
from .api.u_resultants import u_resultant
from .calls.call import as_method as _as_method
from .host.registration import register_method as _register_method

__all__ = [
    "bezoutian",
    "chow_form",
    "determinantal_formulas",
    "discriminant",
    "dual_variety",
    "eliminant",
    "generic_forms",
    "hurwitz_form",
    "hyperdeterminant",
    "hypergraph_charpoly",
    "implicitize",
    "resultant",
    "resultant_charpoly",
    "resultant_complex",
    "resultant_matrix",
    "resultant_plan",
    "resultant_residue",
    "resultant_solve",
    "resultant_trace",
    "set_memory_limit",
    "sparse_discriminant",
    "sparse_resultant",
    "u_resultant",
    "univariate_representation",
]


def __dir__() -> list[str]:
    """Keep the submodules out of tab completion."""
    return __all__


_register_formats()
_register_method("resultant", _resultant_method)
for _function in (
    bezoutian,
    discriminant,
    eliminant,
    implicitize,
    resultant_charpoly,
    resultant_complex,
    resultant_matrix,
    resultant_plan,
    resultant_residue,
    resultant_solve,
    resultant_trace,
    sparse_discriminant,
    sparse_resultant,
    u_resultant,
    univariate_representation,
):
    _register_method(_function.__name__, _as_method(_function))
