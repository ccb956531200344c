"""The choice of a way to an eliminant."""

from __future__ import annotations

from functools import partial

from ...host.log import warn_user
from ...model import Element, Options
from ..common.equations import Equations
from ..interpolation.search import interpolated_eliminant, on_the_only_line
from . import components
from .certificates import proof_by_substitution
from .chains import chain_eliminant
from .competition import claim_checkpoint, compete
from .rival import Rival

_INTERLUDE_SECONDS = 1.0  # a shorter proof is not worth delaying for an unproven answer
_NOTICE_SECONDS = 2.0


def _prepare(equations: Equations, options: Options, rival: Rival) -> None:
    """If the proof takes long, interpolate: to try the cheap proof, and to say that an answer is at hand."""

    def interlude() -> None:
        found = interpolated_eliminant(equations, options._replace(before_step=rival.poll))
        if found is not None:
            if (proof := proof_by_substitution(equations, found)) is not None:
                rival.add(proof)
            rival.after(_NOTICE_SECONDS, partial(notify_of_proof, "eliminant", found.polynomial))

    rival.after(_INTERLUDE_SECONDS, interlude)


def notify_of_proof(name: str, polynomial: Element) -> None:
    warn_user(
        f"the {name} is at hand, with {polynomial.number_of_terms()} terms, but its proof may take long; "
        "proof=False returns it now, with a chance of error below 2^-64"
    )


def hypersurfaces(equations: Equations, options: Options) -> Element:
    """Return the squarefree part of the gcd of the elimination ideal, up to a constant."""
    claim_checkpoint(equations, options)
    # In several parameters a norm is taken as dense, which only its proof repays.
    tries_chain = options.algorithm is None and (len(equations.parameters) == 1 or options.needs_proof())
    if tries_chain and (norm := chain_eliminant(equations, options)) is not None:
        return norm
    is_square = len(equations.polynomials) == len(equations.variables) + 1
    # Dense equations suit the resultants, and in few parameters those are proven at no cost.
    is_dense = equations.is_dense and bool(equations.variables) and 0 not in equations.degrees
    may_interpolate = options.algorithm is None and (is_square or not is_dense)
    if may_interpolate and not is_dense and (exact := on_the_only_line(equations, options)) is not None:
        return exact
    if may_interpolate and not options.needs_proof():
        if is_dense and all(equations.nonzero) and (clean := components.clean_resultant(equations, options)):
            return clean
        if (found := interpolated_eliminant(equations, options)) is not None:
            return found.polynomial
        may_interpolate = False
    may_interpolate &= not is_dense or len(equations.parameters) > 2
    ways = partial(components.by_resultants, equations), partial(components.by_groebner_basis, equations)
    return compete(
        equations, *ways, options, partial(_prepare, equations, options) if may_interpolate else None
    )
