"""Eliminants with cleared denominators, most of which need no saturation."""

from __future__ import annotations

from ...model import Element, Options, exact_quotient
from ..common.equations import Equations, moved
from ..common.factoring import common_divisor
from .competition import claim_checkpoint
from .eliminants import hypersurfaces


def hypersurfaces_off_poles(equations: Equations, options: Options) -> Element:
    """As ``hypersurfaces``. A condition on the parameters alone just takes its factors from the result."""
    claim_checkpoint(equations, options)
    equations = equations.simplified()
    plain = [h for h in equations.nonzero if h and not equations.degree(h)]
    others = [h for h in equations.nonzero if h not in plain]
    value = hypersurfaces(
        Equations(equations.ring, equations.variables, equations.polynomials, others), options
    )
    for h in plain:
        if not value.is_constant():
            common = common_divisor([value, moved(h, value.parent(), equations.parameters)])
            value = exact_quotient(value, common)
    return value
