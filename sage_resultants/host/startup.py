"""Finding the Sage that hosts the package."""

import sys
from importlib import import_module

# Sage's modules import each other in cycles that only resolve from one of these entry points.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_singular")


def require_sage() -> None:
    """Start Sage unless it runs already, or say how to get it."""
    if any(name in sys.modules for name in _ENTRY_POINTS):
        return
    for name in _ENTRY_POINTS:
        try:
            import_module(name)
            return
        except ModuleNotFoundError as error:
            if error.name not in ("sage", name):
                raise
    raise ImportError(
        "sage_resultants needs SageMath, which this Python does not have. In a clone of the package, "
        "install it with the pip of your Sage, as the README says, or run `pip install '.[passagemath]'` "
        "to get Sage here"
    )
