"""The precision of a resultant over a ring with a valuation.

The resultant has integer coefficients and degree D_i in form i. If the coefficients of that form
have valuation at least v_i and are known below the valuation v_i + r_i, the resultant is known
below (sum of D_i v_i) + (the least r_i).
"""

from typing import Any, Callable

from sage.rings.infinity import infinity

from ...model import Element, System


def precision_of(system: System, absolute_precision: Callable[[Element], Any]) -> tuple[list[int], Any]:
    """Return the v_i, and the least r_i, which may be infinity."""
    valuations, relative = [], infinity
    for form, weight in zip(system.coefficients, system.weights()):
        known = min(map(absolute_precision, form), default=infinity)
        least = min((c.valuation() for c in form if c), default=infinity)
        least = min(least, known)
        valuations.append(0 if least == infinity else int(least))  # a form that is exactly zero
        if weight:
            relative = min(relative, known - valuations[-1])
    return valuations, relative
