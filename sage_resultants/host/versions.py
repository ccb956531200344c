"""What differs between the versions of Sage."""

from __future__ import annotations

import sys

from ..model.types import Ring


def is_symbolic_ring(ring: Ring) -> bool:
    """SageMath 10.9 has no abstract class for it. Its own module loads slowly, and not every Sage has it."""
    module = sys.modules.get("sage.symbolic.ring")
    return module is not None and isinstance(ring, module.SymbolicRing)
