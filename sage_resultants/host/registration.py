"""Adding methods to Sage's multivariate polynomial rings."""

import ctypes
import gc
from typing import Any, Callable

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base


def register_method(name: str, method: Callable[..., Any]) -> None:
    """Make ``method`` a method of every multivariate polynomial ring, unless Sage has one of that name."""
    existing = getattr(MPolynomialRing_base, name, None)
    if existing is not None and getattr(existing, "__module__", None) != method.__module__:
        return
    # The type is immutable, so setattr fails, and a category's methods would reach ZZ too.
    # What is left is the dictionary behind the type's read-only proxy.
    (attributes,) = gc.get_referents(MPolynomialRing_base.__dict__)
    attributes[name] = method
    ctypes.pythonapi.PyType_Modified(ctypes.py_object(MPolynomialRing_base))
