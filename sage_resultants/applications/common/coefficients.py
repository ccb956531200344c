"""From the user's coefficients to a field that Singular knows, and back to a normalised polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import prod

from sage.arith.functions import LCM_list
from sage.categories.function_fields import FunctionFields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.number_field.number_field_base import NumberField

from ...engine.rings.rationals import clear_denominators
from ...host.basics import GF, QQ, ZZ, FiniteField, abc
from ...host.singular import ring_over
from ...host.versions import is_polynomial_ring
from ...model import Element, Exponents, Home, Ring, Tower, own_terms, tower_of
from . import fields
from .equations import Equations, rearranged

Form = dict[Exponents, Element]
# A field, forms over it in perhaps more generators, and the map that takes a form back up to a unit.
_Flat = tuple[Ring, list[Form], Callable[[Form], Form]]


def fraction_ring(ring: Ring) -> Ring | None:
    """Return a field of rational functions as the fraction field of a polynomial ring."""
    if ring in FunctionFields() and ring.base_field() is ring:
        return ring.field()
    return ring if isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring()) else None


def _integral(values: list[Element], scalars: Ring) -> list[Element]:
    """Return a common multiple of these fractions that lies in the scalars; over QQ, in the integers."""
    if scalars is ZZ or scalars is QQ:
        (values,), _ = clear_denominators([values], [0])
    elif isinstance(scalars, abc.Order):
        scale = LCM_list([scalars.coordinates(c).denominator() for c in values])
        values = [c * scale for c in values]
    return (
        values if values and values[0].parent() is scalars else [fields.rounded(c, scalars) for c in values]
    )


def _without_denominators(fractions: Ring, forms: Sequence[Form], count: int) -> _Flat:
    """Make the field's generators further parameters: by Gauss's lemma, the factors stay the same."""
    tower = tower_of(fractions.ring())
    cleared: list[Form] = []
    for form in forms:
        values = [fractions(c) for c in form.values()]
        denominators = {c.denominator() for c in values}
        cleared.append({})
        for monomial, c in zip(form, values):
            numerator = c.numerator() * prod(denominators - {c.denominator()})
            cleared[-1].update(((*monomial, *m), scalar) for m, scalar in zip(*tower.terms(numerator)))
    field, flat, inner = flattened(tower.scalars, cleared, count + tower.count)

    def restore(form: Form) -> Form:
        grouped: dict[Exponents, Form] = {}
        form = inner(form)
        for monomial, c in zip(form, _integral(list(form.values()), tower.scalars)):
            grouped.setdefault(monomial[:count], {})[monomial[count:]] = c
        return {monomial: fractions(tower.element(terms)) for monomial, terms in grouped.items()}

    return field, flat, restore


def flattened(scalars: Ring, forms: Sequence[Form], count: int) -> _Flat:
    fractions = fraction_ring(scalars)
    if fractions is not None:
        return _without_denominators(fractions, forms, count)
    field, values, embedding = fields.exact_scalars(scalars, [c for form in forms for c in form.values()])
    if not isinstance(field, (NumberField, FiniteField, abc.IntegerModRing)):
        raise ValueError(
            f"the coefficients lie in {scalars}; elimination takes integers, number fields, QQbar, floats, "
            "finite fields made by GF, and polynomials or rational functions over these"
        )
    # Singular has gcds over GF(p), and none over Zmod(p).
    if isinstance(field, abc.IntegerModRing) and not isinstance(field, FiniteField):
        field = GF(field.order())
        values = list(map(field, values))
    if isinstance(field, NumberField) and not field.is_absolute():
        field = field.absolute_field("generator")
        embedding, inverse = field.structure()
        values = list(map(inverse, values))
    supply = iter(values)
    flat = [{monomial: next(supply) for monomial in form} for form in forms]
    return field, flat, lambda form: {m: embedding(c) for m, c in form.items()} if embedding else form


def _leading_monomial(element: Element, tower: Tower) -> Exponents:
    if tower.base is None:
        return ()
    if hasattr(tower.ring, "term_order"):
        return (*own_terms(element.lm())[0][0], *_leading_monomial(element.lc(), tower.base))
    return (int(element.degree()), *_leading_monomial(element.leading_coefficient(), tower.base))


def normalised(forms: Sequence[Form], home: Home) -> list[Element]:
    """Scale these together. Over ZZ and QQ they become primitive, and the first has a positive leading
    coefficient; elsewhere the first is monic."""
    scalars = home.tower.scalars
    # Whatever the order, a polynomial in one generator is led by one of its two ends.
    candidates = [min(forms[0]), max(forms[0])] if len(home.places) == 1 else forms[0]
    lead = _leading_monomial(home.element(dict.fromkeys(candidates, scalars.one())), home.tower)
    scale = forms[0][tuple(lead[k] for k in home.places)]
    scale = scale.sign() if scalars is ZZ or scalars is QQ else ~scale
    values = iter(_integral([c * scale for form in forms for c in form.values()], scalars))
    return [home.element(dict(zip(form, values))) for form in forms]


def flat_equations(
    home: Home, variables: Sequence[int], polynomials: Sequence[Form], nonzero: Sequence[Form]
) -> tuple[Equations, Callable[[Element], Element]]:
    """Return equations given by their terms, and the way back for a polynomial in their parameters.

    The generators that are no variables are those of ``home``, in their order.
    """
    count = len(variables) + len(home.places)
    field, forms, restore = flattened(home.tower.scalars, [*polynomials, *nonzero], count)
    width = max((len(monomial) for form in forms for monomial in form), default=count)
    used = {k for form in forms for k, column in enumerate(zip(*form)) if any(column)}
    kept = sorted(used | set(variables))
    columns = {k: i for i, k in enumerate(k for k in kept if k not in variables)}
    places = [*kept, *[None] * (not columns)]  # a ring without generators is not Singular's
    ring = ring_over(field, len(places))
    flat = [ring(dict(zip(rearranged(form, places), form.values()))) for form in forms]

    def in_home(polynomial: Element) -> Element:
        if polynomial.is_constant():
            return home.tower.ring.one() if polynomial else home.tower.ring.zero()
        monomials, scalars = own_terms(polynomial)
        form = restore(dict(zip(rearranged(monomials, list(map(columns.get, range(width)))), scalars)))
        own = [k for k in range(count) if k not in variables]
        return normalised([dict(zip(rearranged(form, own), form.values()))], home)[0]

    first = len(polynomials)
    return Equations(ring, list(map(kept.index, variables)), flat[:first], flat[first:]), in_home
