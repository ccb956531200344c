r"""
Fast, exact multivariate resultants

Importing this package gives every multivariate polynomial ring the method
:func:`resultant`. The names below are the whole public interface; the
submodules are private.

EXAMPLES::

    sage: import sage_resultants
    sage: R.<x, y, z> = QQ[]
    sage: R.resultant([x^2 + y*z, y^2 + x*z, z^2 + x*y])
    8
    sage: R.resultant([x^2 + y^2 - z, x - y, x*y - 1], [x, y])
    z^2 - 4*z + 4
"""

from ._host import require_sage as _require_sage

_require_sage()

from ._generic_forms import generic_forms  # noqa: E402
from ._registration import register_method as _register_method  # noqa: E402
from ._resultant import resultant  # noqa: E402
from ._resultant import resultant_method as _resultant_method  # noqa: E402

__all__ = ["generic_forms", "resultant"]

_register_method("resultant", _resultant_method)
