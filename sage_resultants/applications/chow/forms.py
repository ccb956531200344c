"""Forms in Pluecker coordinates, over the user's coefficients."""

from collections.abc import Callable, Sequence
from typing import Any

from ...calls import identity
from ...calls.arguments import positions_of, require_unused
from ...calls.call import Call
from ...calls.conversion import converted
from ...calls.systems import home_of
from ...host.basics import PolynomialRing
from ...host.singular import ring_over
from ...model import Element, Exponents, Options, Ring, own_terms, tower_of
from ..common import fields
from ..common.coefficients import Form, flattened, normalised
from ..common.equations import Equations
from .pluecker import Terms, bracket_names

# It returns the terms of a form in the brackets, after one less than the number of indices in a bracket.
Formula = Callable[[Equations, Options], tuple[int, Terms]]


def _forms(ring: Ring, entries: Sequence[Any], chosen: Sequence[int], others: Sequence[int]) -> list[Form]:
    """Return their terms, with the exponents of the variables first."""
    tower, forms = tower_of(ring), []
    for i, entry in enumerate(entries):
        terms = zip(*tower.terms(converted(tower, entry, i, "ideal")))
        forms.append({tuple(m[k] for k in (*chosen, *others)): c for m, c in terms if c})
        degrees = {sum(m[: len(chosen)]) for m in forms[-1]}
        if len(degrees) > 1:
            raise ValueError(
                f"generator {i} of ideal is not homogeneous in {', '.join(tower.names[k] for k in chosen)} "
                f"(degrees {min(degrees)} and {max(degrees)}); homogenise the ideal, or name the "
                "coordinates in variables="
            )
    return forms


class Projective:
    """The forms of a call as equations over an exact field, with the way back to the user's scalars."""

    def __init__(self, ring: Ring, entries: Sequence[Any], variables: Any, options: Options) -> None:
        self.tower, self.chosen = tower_of(ring), positions_of(ring, variables)
        if not self.chosen:
            raise ValueError("variables is empty; name the coordinates of the projective space")
        self.others = [k for k in range(self.tower.count) if k not in self.chosen]
        given, count = _forms(ring, entries, self.chosen, self.others), len(self.chosen)
        field, forms, self._restore = flattened(self.tower.scalars, given, self.tower.count)
        self.width = max((len(m) for form in forms for m in form), default=self.tower.count)
        spare = (0,) * (self.width == count)  # equations need a parameter
        flat = ring_over(field, self.width + len(spare))
        polynomials = [flat({m + spare: c for m, c in form.items()}) for form in forms]
        options.job.claim(identity.of_polynomials, flat, polynomials, count)
        self.equations = Equations(flat, range(count), polynomials)

    def restored(self, form: Form) -> Form:
        """Return it over the user's scalars, up to a unit. Without equations it can only be a monomial."""
        return (
            self._restore(form)
            if self.equations.polynomials
            else dict.fromkeys(form, self.tower.scalars.one())
        )


def _in_ring(
    ring: Ring, entries: Sequence[Any], variables: Any, terms_of: Formula, options: Options
) -> Element:
    given = Projective(ring, entries, variables, options)
    tower, others, count, width = given.tower, given.others, len(given.chosen), given.width
    home = home_of(ring, given.chosen)
    dimension, terms = terms_of(given.equations, options)

    names = bracket_names(count, dimension + 1)
    require_unused(names, (tower.names[k] for k in others), "ideal")
    # Over the user's scalars, a monomial in the brackets travels as its rank, in the place of the variables.
    size, padding = len(names), (0,) * (count - 1)
    monomials = sorted({m[:size] for m in terms}, key=lambda m: m[::-1])
    ranks = {m: rank for rank, m in enumerate(monomials)}
    ranked = {(ranks[m[:size]], *padding, *m[size : size + width - count]): c for m, c in terms.items()}
    coefficients: list[dict[Exponents, Element]] = [{} for _ in monomials]
    for m, c in given.restored(ranked).items():
        coefficients[m[0]][m[count:]] = c
    result = PolynomialRing(home.tower.ring, size, names, order="degrevlex")
    return result(dict(zip(monomials, normalised(coefficients, home))))


def form_in_brackets(call: Call, terms_of: Formula, options: Options) -> Element:
    if call.symbolic is None:
        return _in_ring(call.ring, call.polynomials, call.variables, terms_of, options)
    symbols, polynomials = fields.over_algebraic_numbers(call.symbolic)
    if not polynomials:
        raise ValueError("ideal is an empty list; pass [0] and variables= for the whole space")
    ring = polynomials[0].parent()
    value = _in_ring(ring, polynomials, call.variables, terms_of, options)
    names = value.parent().variable_names()
    require_unused(names, map(str, symbols[len(call.variables) :]), "ideal")
    terms = {m + inner: c for m, f in zip(*own_terms(value)) for inner, c in zip(*own_terms(ring(f)))}
    flat = PolynomialRing(ring.base_ring(), len(names) + len(symbols), "v")(terms)
    return fields.symbolic_equation(
        flat, [*map(call.symbolic.symbolic_ring.symbol, names), *symbols], call.symbolic
    )
