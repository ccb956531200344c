"""The package's logger, and its warnings."""

from inspect import currentframe
from logging import NOTSET, WARNING, getLogger
from warnings import warn

logger = getLogger("sage_resultants")

# The command of SageMath 10.9 sets the root logger to INFO, which would make every call print its route.
if logger.level == NOTSET:
    logger.setLevel(WARNING)


def warn_user(message: str) -> None:
    """Warn at the user's own line, however deep in the package this is."""
    frame, level = currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("sage_resultants."):
        frame, level = frame.f_back, level + 1
    warn(message, stacklevel=level)
