"""What differs between the versions of Sage."""

import sys
from collections.abc import Callable
from operator import methodcaller
from typing import Any

from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

# Sage 10.6 renamed the class.
_UnivariateRing = getattr(polynomial_ring, "PolynomialRing_generic", None) or (
    polynomial_ring.PolynomialRing_general
)


def is_polynomial_ring(ring: Any) -> bool:
    if isinstance(ring, MPolynomialRing_base):
        return not hasattr(ring, "defining_ideal")  # Boolean polynomial rings are quotients
    return isinstance(ring, _UnivariateRing)


def is_univariate_ring(ring: Any) -> bool:
    return isinstance(ring, _UnivariateRing)


def is_symbolic_ring(ring: Any) -> bool:
    """SageMath 10.9 has no abstract class for it. Its own module loads slowly, and not every Sage has it."""
    module = sys.modules.get("sage.symbolic.ring")
    return module is not None and isinstance(ring, module.SymbolicRing)


def integer_codes(field: Any) -> tuple[Callable[[Any], int], Callable[[int], Any]]:
    """Return the maps between a field of Givaro's or NTL's and integers. SageMath 9.5 has older names."""
    if hasattr(field.one(), "to_integer"):
        return methodcaller("to_integer"), field.from_integer
    return methodcaller("integer_representation"), field.fetch_int
