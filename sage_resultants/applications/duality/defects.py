"""A quick guess that the dual of a hypersurface is no hypersurface. It only chooses the way."""

from __future__ import annotations

from ..chow.echelon import Kernel
from ..common.equations import Equations
from ..common.probe import Probe

_LINES, _POINTS = 20, 2


def seems_defective(equations: Equations) -> bool:
    """By Segre's theorem the Hessian then vanishes on the hypersurface. Look at points modulo a prime."""
    if len(equations.polynomials) > 1 or 0 < equations.ring.characteristic() <= equations.degrees[0]:
        return False
    probe, count, flat = Probe(equations), len(equations.variables), 0
    (form,), ring = probe.at_point.polynomials, probe.at_point.ring
    hessian = [[form.derivative(x).derivative(y) for x in ring.gens()[:count]] for y in ring.gens()[:count]]
    for _ in range(_LINES):
        line = [probe.univariate(probe.random_point(2)) for _ in ring.gens()]
        on_line = probe.univariate(form(*line))
        for root in on_line.roots(multiplicities=False)[:1] if on_line else []:
            point, kernel = [coordinate(root) for coordinate in line], Kernel(ring, count)
            if all(kernel.add({k: ring(g(*point)) for k, g in enumerate(row)}) for row in hessian):
                return False
            if (flat := flat + 1) == _POINTS:
                return True
    return False
