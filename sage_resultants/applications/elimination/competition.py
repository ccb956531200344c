"""The choice between the resultants and a Groebner basis."""

from __future__ import annotations

from collections.abc import Callable

from ...calls import identity
from ...host.log import logger
from ...host.resources import usable_threads
from ...model import Element, Options
from ..common.equations import Equations
from .rival import OvertakenError, Rival

ALGORITHMS = ("resultant", "groebner")
_DENSE_SHARE = 0.1  # of our time for the Groebner basis, which dense equations rarely suit


def claim_checkpoint(equations: Equations, options: Options) -> None:
    polynomials, counts = (
        [*equations.polynomials, *equations.nonzero],
        [len(equations.nonzero), *equations.variables],
    )
    options.job.claim(identity.of_polynomials, equations.ring, polynomials, *counts)


def compete(
    equations: Equations,
    by_resultants: Callable[[Rival, Options], Element | None],
    by_groebner_basis: Callable[[], Element],
    options: Options,
    prepare: Callable[[Rival], None] | None = None,
) -> Element:
    """Return the proven answer of the named way, or of the quicker one."""
    algorithm = options.algorithm
    share = 0 if algorithm else _DENSE_SHARE if equations.is_dense else 1
    with Rival(by_groebner_basis, share, usable_threads(options.threads)) as rival:
        if prepare is not None:
            prepare(rival)
        reason = "algorithm='groebner'" if algorithm else "no resultant settles these equations"
        try:
            own = options._replace(algorithm=None, before_step=rival.before_step)
            value = None if algorithm == "groebner" else by_resultants(rival, own)
        except OvertakenError:
            value, reason = None, "it is quicker than the resultants"
        except (MemoryError, OverflowError):
            if algorithm:
                raise
            value, reason = None, "the resultants are too large"
        if value is not None:
            return value
        if algorithm == "resultant":
            raise ValueError("no resultant settles these equations; use algorithm=None or 'groebner'")
        logger.info("using a Groebner basis: %s", reason)
        options.job.step("Groebner basis")
        return rival.result()
