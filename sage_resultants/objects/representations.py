"""All the solutions of equations, as functions of the roots of one polynomial."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, count
from math import prod
from typing import Any

from sage.misc.latex import latex
from sage.rings.qqbar import QQbar
from sage.structure.sage_object import SageObject

from ..applications.common import fields
from ..applications.common.coefficients import Form
from ..applications.solving.poles import with_inverses, without_inverses
from ..applications.solving.solutions import read_equations, require_enough
from ..calls import identity
from ..calls.request import Request
from ..calls.written.rewriting import Rewriting
from ..host.basics import QQ, ZZ, PolynomialRing
from ..host.singular import ring_of_unknowns
from ..model import Element, Options, Ring

_LONGEST_TEXT = 2000


class UnivariateRepresentation(SageObject):  # type: ignore[misc]
    r"""
    One polynomial with a root for each solution; see :func:`univariate_representation`.
    """

    def __init__(
        self, variables: list[Element], polynomial: Element, numerators: list[Element], form: Element
    ) -> None:
        """Each variable is its numerator over the polynomial's derivative."""
        self._variables, self._polynomial, self._numerators, self._form = (
            variables,
            polynomial,
            numerators,
            form,
        )

    def _fields(self) -> dict[str, Any]:
        """Return the format of a pickle; see :mod:`sage_resultants._pickles`."""
        return {
            "variables": self._variables,
            "polynomial": self._polynomial,
            "numerators": self._numerators,
            "form": self._form,
        }

    def polynomial(self) -> Element:
        r"""
        Return the monic, squarefree polynomial that has one root for each solution.

        EXAMPLES::

            sage: R.<x, y> = QQ[]
            sage: R.univariate_representation([x*y - 1, (y^2 - 2)^2]).polynomial()
            t^2 - 2
        """
        return self._polynomial

    def coordinates(self) -> dict[Element, Element]:
        r"""
        Return for each variable its value, as a rational function of the root.

        EXAMPLES::

            sage: R.<x, y> = QQ[]
            sage: R.univariate_representation([x*y - 1, y^2 - 2]).coordinates()[x]
            1/t
        """
        t, denominator = self._polynomial.parent().gen(), self._polynomial.derivative() or 1
        return {
            x: t / t**0 if not x - self._form else numerator / denominator
            for x, numerator in zip(self._variables, self._numerators)
        }

    def linear_form(self) -> Element:
        r"""
        Return the root in terms of the variables.

        EXAMPLES::

            sage: R.<x, y> = QQ[]
            sage: R.univariate_representation([x*y - 1, y^2 - 2]).linear_form()
            y
        """
        return self._form

    def _equations(self) -> list[tuple[Any, Any]]:
        root = self._polynomial.parent().gen()
        coordinates = list(self.coordinates().items()) if self._polynomial.degree() else []
        return [(0, self._polynomial), *coordinates, (root, self._form)]

    def _repr_(self) -> str:
        def text(value: Any) -> str:
            whole = str(value)
            return whole if len(whole) < _LONGEST_TEXT else f"{whole[:50]} ... ({len(whole):,} characters)"

        solutions = self._polynomial.degree()
        title = f"Univariate representation of {solutions} solution{'s' * (solutions != 1)}"
        return "\n".join([title, *(f"  {left} = {text(right)}" for left, right in self._equations())])

    def _latex_(self) -> str:
        lines = r" \\ ".join(f"{latex(left)} &= {latex(right)}" for left, right in self._equations())
        return rf"\begin{{aligned}} {lines} \end{{aligned}}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, UnivariateRepresentation) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._polynomial)


def _with_parameters(scalars: Ring, names: list[str]) -> Ring:
    return PolynomialRing(scalars, names).fraction_field() if names else scalars


def _unused_name(taken: Iterable[str]) -> str:
    names = set(taken)
    return next(name for name in chain("tsw", (f"t{k}" for k in count())) if name not in names)


def _read(request: Request) -> tuple[Ring, list[Element], list[int], list[Form], int]:
    """Return the base, the generators, the places of the unknowns, the polynomials and how many of these,
    at their end, are denominators."""
    if request.ring is None and request.needs_rewriting():
        return _read_fractions(request)
    call, denominators = request.call()
    base, generators, terms = read_equations(call)
    places = list(range(len(generators))) if call.variables is None else call.positions()
    return base, generators, places, terms, denominators


def _read_fractions(request: Request) -> tuple[Ring, list[Element], list[int], list[Form], int]:
    variables = request.symbols()
    rewriting = Rewriting(request.expressions(), variables, first=variables)
    kept = [k for k in range(len(rewriting.values)) if k not in rewriting.numbers]
    for part in (rewriting.values[k] for k in kept):
        if not part.is_symbol():
            raise ValueError(
                f"the term {part} is no rational function with algebraic coefficients; "
                "give it a symbol of its own, or use resultant_solve"
            )
    terms = rewriting.terms_in(kept)
    generators = [rewriting.values[k] for k in kept]
    return QQbar, generators, list(range(len(variables))), terms, len(rewriting.nonzero)


def representation_of(request: Request, options: Options) -> UnivariateRepresentation:
    base, generators, places, terms, denominators = _read(request)
    others = [k for k in range(len(generators)) if k not in places]
    require_enough(len(terms) - denominators, len(places))
    scalars, values, embedding = fields.exact_scalars(base, [c for f in terms for c in f.values()])
    names = [str(generators[k]) for k in others]
    # Over QQ, Sage would never cancel the numbers that a numerator and a denominator have in common.
    field, supply = _with_parameters(ZZ if names and scalars is QQ else scalars, names), iter(values)
    parameters, forms = field.ring().gens() if others else (), []
    for f in terms:
        own: Form = {}
        for monomial in f:
            c, key = field(next(supply)), tuple(monomial[k] for k in places)
            own[key] = own.get(key, 0) + (c * prod(a ** monomial[k] for a, k in zip(parameters, others)))
        forms.append(own)
    count = len(forms) - denominators
    ring = ring_of_unknowns(field, denominators + len(places))
    equations = list(map(ring, with_inverses(forms[:count], forms[count:], len(places))))
    options.job.claim(identity.of_polynomials, ring, equations)
    found = without_inverses(equations, denominators, options)

    home = _with_parameters(scalars if embedding is None else QQbar, names)

    def embedded(c: Element) -> Element:
        if embedding is None or not others:
            return home(c) if embedding is None else embedding(c)
        top, bottom = (part.map_coefficients(embedding, QQbar) for part in (c.numerator(), c.denominator()))
        return home(top) / home(bottom)

    univariate = PolynomialRing(home, _unused_name([*map(str, generators), *base.gens_dict_recursive()]))
    polynomial, *numerators = (
        univariate(list(map(embedded, own))) for own in (found.polynomial, *found.numerators)
    )
    variables = [generators[k] for k in places]
    form = sum((c if field.characteristic() else int(QQ(c))) * x for c, x in zip(found.form, variables))
    return UnivariateRepresentation(variables, polynomial, numerators, form)
