"""The user's limit on memory."""

from __future__ import annotations

from math import isfinite
from typing import Any

from ..host import resources


def set_memory_limit(size: Any) -> None:
    r"""
    Set the memory that each later computation of this process may take.

    A job that is expected to take more is refused with a ``MemoryError``, or
    runs on fewer threads. The limit takes the place of the machine's free
    memory, so it can also be higher, to allow swapping or to plan for a larger
    machine. The limits of the control group and of ``ulimit -v`` always hold.

    INPUT:

    - ``size`` -- a number of bytes, beyond what Sage holds when the computation
      starts; ``None`` goes back to the free memory

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = GF(32003)[]
        sage: forms = [(x + k*y + k^2*z)^40 + (x - k*y - z)^40 for k in (1, 2, 3)]
        sage: sage_resultants.set_memory_limit(20 * 10^6)
        sage: R.resultant(forms)
        Traceback (most recent call last):
        ...
        MemoryError: the matrices for the degrees 40, 40, 40, with over 1830 rows, would take about ...
        sage: sage_resultants.set_memory_limit(None)
    """
    if size is not None:
        if isinstance(size, (str, bytes, bool)) or not hasattr(size, "__float__"):
            raise TypeError(f"size must be a number of bytes, such as 8 * 10^9, or None, not {size!r}")
        if not isfinite(size) or size < 1:
            raise ValueError(f"size must be a positive number of bytes, not {size}; None sets no limit")
    resources.set_limit(None if size is None else int(size))
