"""The projection to the parameters of equations whose solutions are irreducible."""

from __future__ import annotations

from collections.abc import Callable

from ...host.children import in_child
from ...host.log import logger, warn_user
from ...model import Element, Options
from ..common import groebner
from ..common.equations import Equations
from ..interpolation.search import Found, interpolated_eliminant

_NOTICE_SECONDS = 3.0


def _notify() -> None:
    warn_user(
        "the equation is at hand, but its proof may take long; "
        "proof=False returns it now, with a chance of error below 2^-64"
    )


def _is_proven(found: Found, equations: Equations, vanishes: Callable[[Element], bool]) -> bool:
    """The true equation divides one that vanishes, and has its roots if n + 1 equations isolate those."""
    if not found.has_isolated_roots or len(equations.polynomials) != len(equations.variables) + 1:
        return False
    return in_child(lambda: vanishes(found.polynomial), (_NOTICE_SECONDS, _notify))


def image_ideal(equations: Equations, vanishes: Callable[[Element], bool], options: Options) -> list[Element]:
    """Return generators in the ring of the parameters. ``vanishes`` tests a polynomial on the whole image."""
    found = None if options.algorithm else interpolated_eliminant(equations, options)
    if found is not None and not found.polynomial.is_constant():  # that hypersurface is the whole image
        options.job.step("proof")
        if not options.needs_proof() or _is_proven(found, equations, vanishes):
            return [found.polynomial]
    logger.info("using a Groebner basis")
    options.job.step("Groebner basis")
    return groebner.elimination_ideal(equations)
