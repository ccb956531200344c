"""The kernel, which a machine without a compiler lacks."""

from typing import Any
from warnings import warn

native: Any
try:
    from ..kernel import native
except ImportError as error:
    native, _missing_kernel = None, str(error)

_has_warned = False


def has_kernel() -> bool:
    """Return whether the kernel is there; warn once if it is not."""
    global _has_warned
    if native is None and not _has_warned:
        _has_warned = True
        warn(
            "sage_resultants has no compiled kernel, so it computes on Sage's matrices: the same answers, "
            "far more slowly. For the speed, install a C compiler and Python's headers (on Debian, "
            f"`apt install gcc python3-dev`) and reinstall the package. ({_missing_kernel})",
            RuntimeWarning,
            stacklevel=2,
        )
    return native is not None
