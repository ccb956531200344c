"""The A-discriminant: the principal A-determinant, divided by the discriminants of the faces.

A polynomial travels as a system of one form. The first exponent of each term is the position of its
monomial in the support, and the others are those of the parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import gcd, prod
from random import Random, SystemRandom

from sage.rings.number_field.number_field_base import NumberField

from ...formulas.monomials import unit
from ...formulas.principal_determinant import Factorisation, Support
from ...host.basics import QQ, ZZ, FiniteField
from ...host.singular import ring_over
from ...model import (
    Element,
    Exponents,
    Options,
    System,
    Terms,
    at_zero,
    exact_quotient,
    map_terms,
    term_dictionary,
    tower_of,
)
from ..dispatch import find_handler, solve_over_algebraic_numbers
from ..rings import Solver, algebraic
from ..rings.lifts import solve_lifted
from ..rings.presentations import presentation_of
from ..shapes.toric_shape import degree_of
from .discriminant import solve_discriminant
from .lifting import cancels, solve_invariant
from .toric import solve_sparse

_DIRECTIONS = 100  # bounds the entries of a perturbation
_SAMPLES = 8
_SAFE_BITS = 72
_KEPT_CONTENTS = 1024
_proven_contents: dict[Support, int] = {}


def _element(system: System, terms: Terms) -> Element:
    """Return a polynomial in the parameters, in a ring that divides. It has a spare generator."""
    ring = ring_over(system.scalars, system.parameters + 1)
    return tower_of(ring).element({(*monomial, 0): c for monomial, c in terms.items()})


def _on_face(system: System, positions: list[int]) -> System:
    terms = [((positions.index(e[0]), *e[1:]), c) for e, c in system.terms(0) if e[0] in positions]
    return System.from_terms(system.scalars, [1], [terms], system.parameters)


def _principal_determinant(system: System, support: Support, options: Options) -> Terms:
    n, degree = len(support[0]), degree_of(support)
    terms = [((*support[e[0]], degree - sum(support[e[0]]), *e[1:]), c) for e, c in system.terms(0)]
    derivatives = ([(e, e[k] * c) for e, c in terms] for k in range(n))
    forms = System.from_terms(system.scalars, [degree] * (n + 1), [terms, *derivatives], system.parameters)
    return solve_sparse(forms, (support,) * (n + 1), options)


def _perturbed(system: System, positions: set[int]) -> System:
    """Add multiples of a new last parameter to these coefficients. Each further one takes a new direction."""
    source, rest = Random(system.parameters), (0,) * system.parameters
    terms = [((*e, 0), c) for e, c in system.terms(0)]
    terms += [((i, *rest, 1), system.scalars(source.randrange(1, _DIRECTIONS))) for i in sorted(positions)]
    return System.from_terms(system.scalars, [1], [terms], system.parameters + 1)


def _divisor(system: System, shape: Factorisation, options: Options) -> tuple[Element, set[int]]:
    """Return the product over the proper faces, and the positions on those whose discriminants vanish."""
    divisor, vanishing = _element(system, system.constant(shape.sign)), set[int]()
    for positions, face, multiplicity in shape.factors:
        value = _element(system, solve_toric_discriminant(_on_face(system, positions), face, options))
        divisor *= value**multiplicity
        if not value:
            vanishing.update(positions)
    return divisor, vanishing


def _quotient(system: System, shape: Factorisation, options: Options) -> Terms:
    """Return the discriminant times the content of the principal determinant, over a field."""
    divisor, vanishing = _divisor(system, shape, options)
    if vanishing:  # 0 / 0
        return at_zero(_quotient(_perturbed(system, vanishing), shape, options))
    multiple = _element(system, _principal_determinant(system, shape.support, options))
    return at_zero(term_dictionary(exact_quotient(multiple, divisor)))


def _content_at(terms: Sequence[tuple[Exponents, int]], shape: Factorisation, options: Options) -> int:
    """Return a multiple of the content, from a polynomial over the integers."""
    system = System.from_terms(QQ, [1], [[(e, QQ(c)) for e, c in terms]], len(terms[0][0]) - 1)
    return gcd(*(int(c) for _, c in _quotient(system, shape, options).items()))


def _has_known_content(shape: Factorisation) -> bool:
    return shape.indices == 1 or shape.support in _proven_contents


def _remember(shape: Factorisation, content: int) -> None:
    if len(_proven_contents) >= _KEPT_CONTENTS:
        _proven_contents.clear()
    _proven_contents[shape.support] = content


def learn_content(shape: Factorisation, generic: Terms, options: Options) -> None:
    """Find it from the generic discriminant, whatever its sign, by comparing at one point."""
    source, value = Random(0), 0
    while not value:
        point = [source.randrange(1, 100) for _ in shape.support]
        value = sum(c * prod(map(pow, point, monomial)) for monomial, c in generic.items())
    content, rest = divmod(
        _content_at([((i,), c) for i, c in enumerate(point)], shape, options), abs(int(value))
    )
    if rest or not content:
        raise ArithmeticError("two formulas for this sparse discriminant differ; please report this")
    _remember(shape, content)


def _sampled_content(shape: Factorisation, options: Options) -> int:
    """Return a multiple of the content. If that is 1, it is proven."""
    source, content = Random(0), 0
    for _ in range(_SAMPLES):
        values = [((i,), source.randrange(1, 1000)) for i in range(len(shape.support))]
        if (content := gcd(content, _content_at(values, shape, options))) == 1:
            _remember(shape, content)
            break
    return content


def lacks_content(shape: Factorisation, options: Options) -> bool:
    """Return whether only the generic discriminant can prove it."""
    if not shape.degree or _has_known_content(shape) or shape.as_dense_form() is not None:
        return False
    return _sampled_content(shape, options) != 1


def _content(shape: Factorisation, options: Options) -> int:
    """Return the gcd of the coefficients of the generic principal determinant."""
    if _has_known_content(shape):
        return _proven_contents.get(shape.support, 1)
    count, content = len(shape.support), _sampled_content(shape, options)
    if content != 1 and not options.needs_proof():
        # Modulo any prime, the discriminant vanishes at random polynomials with `length` coefficients 0 or 1
        # with a chance of at most degree / 2^length, by the lemma of Schwartz and Zippel.
        length, source = shape.degree.bit_length() + _SAMPLES, SystemRandom()
        for _ in range(-(-(_SAFE_BITS + content.bit_length().bit_length()) // _SAMPLES)):
            terms = [((i, k), source.randrange(2)) for i in range(count) for k in range(length)]
            content = gcd(content, _content_at(terms, shape, options))
        return content
    if content != 1:
        generic = [((i, *unit(i, count)), 1) for i in range(count)]
        content = _content_at(generic, shape, options)
    _remember(shape, content)
    return content


def _compute(shape: Factorisation, system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    if not ring.one():
        return system.constant(0)
    if ring is ZZ:
        return map_terms(solve(system.mapped(QQ), options), ZZ)
    if find_handler(ring) is solve_over_algebraic_numbers:
        return algebraic.solve_in_common_field(system, options, solve)
    if isinstance(ring, (FiniteField, NumberField)) and cancels(content := _content(shape, options), ring):
        # In a small characteristic, most perturbations leave the discriminant of some face at zero.
        is_small = 0 < ring.characteristic() < _DIRECTIONS
        if not (is_small and _divisor(system, shape, options)[1]):
            inverse = ~ring(content)
            return map_terms(_quotient(system, shape, options), lambda c: c * inverse)
    return solve_lifted(system, options, solve, presentation_of(ring))


def solve_toric_discriminant(system: System, shape: Factorisation, options: Options) -> Terms:
    if not shape.degree or not system.exponents[0]:
        return system.constant(int(not shape.degree))
    if not shape.dimension:  # a monomial's is its coefficient
        return {e[1:]: c for e, c in system.terms(0)}
    monomials = shape.as_dense_form() if options.algorithm is None else None
    if monomials is None:
        return solve_invariant(system, [shape.degree], options, partial(_compute, shape))
    exponents = [(*monomials[e[0]], *e[1:]) for e in system.exponents[0]]
    form = System(system.scalars, (sum(monomials[0]),), [exponents], system.coefficients, system.parameters)
    return solve_discriminant(form, shape.dimension + 1, options)
