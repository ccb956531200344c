"""The eliminant of a chain over the parameters, which one more equation closes: the radical of a norm."""

from __future__ import annotations

from ...host.building import multivariate_from
from ...model import Element, Options
from ..chains.norms import has_norms, is_in_reach, norm_of, radices
from ..chains.recognition import Chain, Recogniser, form_of
from ..common.equations import Equations
from ..common.factoring import can_factor, squarefree_part, univariate_radical

_LARGEST_BOX = 1 << 18  # in several parameters the norm is found as a dense polynomial, which it need not be


def _is_worthwhile(chain: Chain, equations: Equations) -> bool:
    """With one variable that is not linear, one resultant has no extraneous factor either."""
    if len(chain.free) == 1:
        return len(chain.levels) > 1 and max(equations.degrees) > 1 and is_in_reach(chain)
    is_tall = sum(len(level.tail) > 1 for level in chain.levels) > 1
    return (
        is_tall and can_factor(equations.target) and is_in_reach(chain) and radices(chain)[-1] <= _LARGEST_BOX
    )


def _in_parameters(norm: Element, chain: Chain, equations: Equations) -> Element:
    steps, terms = radices(chain), norm.dict()
    columns = [[power % above // step for power in terms] for step, above in zip(steps, steps[1:])]
    return multivariate_from(equations.target, dict(zip(zip(*columns), terms.values())))


def chain_eliminant(equations: Equations, options: Options) -> Element | None:
    """Return None unless the equations are such a chain, and its norms settle ``nonzero`` too."""
    field = equations.ring.base_ring()
    if len(equations.polynomials) != len(equations.variables) + 1 or len(equations.variables) < 2:
        return None
    whole = Recogniser(equations.polynomials).chain_from(equations.parameters) if has_norms(field) else None
    if whole is None:
        return None
    chain, *conditions = map(whole.below, [*whole.rest, *map(form_of, equations.nonzero)])
    if not (
        _is_worthwhile(chain, equations) and all(equations.nonzero) and all(map(is_in_reach, conditions))
    ):
        return None
    if len(chain.free) > 1:
        if conditions:
            return None
        return squarefree_part(_in_parameters(norm_of(chain, field, options), chain, equations))
    radical = univariate_radical(norm_of(chain, field, options))
    # Where two norms vanish, the equation and the condition may do so at different points above.
    for condition in conditions:
        if (norm := norm_of(condition, field, options)).gcd(radical).degree() and (radical or not norm):
            return None
    return _in_parameters(radical, chain, equations)
