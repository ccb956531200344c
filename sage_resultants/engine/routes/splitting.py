"""Structure that makes a resultant a product of powers of smaller ones.

The identities are those of Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, section 3.
Each function returns None where it does not apply.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from math import gcd, prod
from operator import sub
from typing import NamedTuple

from ...formulas.monomials import unit
from ...host.basics import PolynomialRing, matrix
from ...host.exponents import composed
from ...host.pari import require_pari
from ...model import Element, Exponents, System, Terms, tower_of
from ..shapes.patterns import matching


class Product(NamedTuple):
    """A constant times powers of resultants, over the system's scalars or over a ring that they map to."""

    constant: Terms
    factors: Sequence[tuple[System, int]] = ()


def _coefficient_of(system: System, i: int) -> System:
    """Return the only coefficient of form i as the system (coefficient) x, whose resultant it is."""
    n = len(system.degrees)
    terms = [((1, *monomial[n:]), scalar) for monomial, scalar in system.terms(i)]
    return System.from_terms(system.scalars, [1], [terms], system.parameters)


def split_trivial(system: System) -> Product | None:
    """One form, a constant among the forms, or a form that is zero."""
    degrees = system.degrees
    if len(degrees) == 1:
        terms = {monomial[1:]: scalar for monomial, scalar in system.terms(0)}
        return Product(terms or system.constant(0))
    if 0 in degrees:
        i = degrees.index(0)
        return Product(system.constant(1), [(_coefficient_of(system, i), system.weights()[i])])
    return None if all(system.exponents) else Product(system.constant(0))


def _sign(forms: Sequence[int], variables: Sequence[int], degrees: Sequence[int]) -> int:
    """Return the factor that moving these forms and these variables to the front costs."""
    exchanges = sum(forms) + sum(variables)  # both lists increase, and are equally long
    return -1 if exchanges % 2 and prod(degrees) % 2 else 1


def _restricted(system: System, forms: Sequence[int], variables: Sequence[int]) -> System:
    """Return some of the forms, with the other variables set to zero."""
    n = len(system.degrees)
    parts = []
    for i in forms:
        terms = (([monomial[j] for j in variables], monomial[n:], c) for monomial, c in system.terms(i))
        parts.append([((*kept, *rest), c) for kept, rest, c in terms if sum(kept) == system.degrees[i]])
    return System.from_terms(system.scalars, [system.degrees[i] for i in forms], parts, system.parameters)


def split_triangular(system: System) -> Product | None:
    """k of the forms involve only k of the variables; with fewer, or no x_j^d at all, it is zero."""
    degrees, n = system.degrees, len(system.degrees)
    tops = [[max(column) for column in zip(*monomials)][:n] for monomials in system.exponents]
    supports = [{j for j in range(n) if top[j]} for top in tops]
    owner = matching(dict(enumerate(supports)))
    if owner is None or not all(any(top[j] == d for top, d in zip(tops, degrees)) for j in range(n)):
        return Product(system.constant(0))

    blocks = []
    for start in range(n):
        block, waiting = {start}, [start]
        while waiting and len(block) < n:
            reached = supports[owner[waiting.pop()]] - block
            block |= reached
            waiting += reached
        blocks.append(block)
    chosen: set[int] = set()
    for block in sorted(blocks, key=len):  # towards half of the variables, to keep the recursion shallow
        if len(chosen | block) < n and 2 * len(chosen) < n:
            chosen |= block
    if not chosen:
        return None
    variables, forms = sorted(chosen), sorted(owner[j] for j in chosen)
    first = _restricted(system, forms, variables)
    second = _restricted(system, _others(forms, n), _others(variables, n))
    factors = [(first, prod(second.degrees)), (second, prod(first.degrees))]
    return Product(system.constant(_sign(forms, variables, degrees)), factors)


def _others(chosen: Sequence[int], n: int) -> list[int]:
    return sorted(set(range(n)) - set(chosen))


def _replaced(system: System, i: int, degree: int, terms: Terms) -> System:
    degrees, exponents, coefficients = list(system.degrees), system.exponents[:], system.coefficients[:]
    degrees[i], exponents[i], coefficients[i] = degree, list(terms), list(terms.values())
    return System(system.scalars, tuple(degrees), exponents, coefficients, system.parameters)


def split_monomial_factor(system: System) -> Product | None:
    """The resultant is multiplicative in each form."""
    n, size = len(system.degrees), len(system.degrees) + system.parameters
    for i, monomials in enumerate(system.exponents):
        common = [min(column) for column in zip(*monomials)][:n] + [0] * system.parameters
        if system.degrees[i] > 1 and any(common):
            rest = {tuple(map(sub, monomial, common)): scalar for monomial, scalar in system.terms(i)}
            factors = [
                (
                    _replaced(system, i, 1, {unit(j, size): system.scalars.one()}),
                    power,
                )
                for j, power in enumerate(common)
                if power
            ]
            factors.append((_replaced(system, i, system.degrees[i] - sum(common), rest), 1))
            return Product(system.constant(1), factors)
    return None


def split_common_exponent(system: System) -> Product | None:
    """Forms in x_1^k, ..., x_n^k: the resultant of the deflated forms, to the power k^(n - 1)."""
    n = len(system.degrees)
    k = 0
    for monomial in chain(*system.exponents):
        if (k := gcd(k, *monomial[:n])) == 1:
            return None
    exponents = [[(*(e // k for e in m[:n]), *m[n:]) for m in monomials] for monomials in system.exponents]
    degrees = tuple(degree // k for degree in system.degrees)
    deflated = System(system.scalars, degrees, exponents, system.coefficients, system.parameters)
    return Product(system.constant(1), [(deflated, k ** (n - 1))])


def has_all_powers(system: System) -> bool:
    """Return whether every form has every x_j^d, which rules out blocks and monomial factors."""
    n = len(system.degrees)
    for degree, monomials in zip(system.degrees, system.exponents):
        present = {monomial[:n] for monomial in monomials} if system.parameters else set(monomials)
        if not all((0,) * j + (degree,) + (0,) * (n - 1 - j) in present for j in range(n)):
            return False
    return True


def split_by_support(system: System) -> Product | None:
    product = None if has_all_powers(system) else split_triangular(system) or split_monomial_factor(system)
    return product or split_common_exponent(system)


def linear_forms(system: System) -> list[int]:
    """Return the linear forms that are free of parameters."""
    return [i for i, monomials in enumerate(system.exponents) if all(sum(m) == 1 for m in monomials)]


def split_linear(system: System) -> Product:
    """Over a field, solve the linear forms for as many variables, and substitute in the others."""
    require_pari()
    field, n, forms = system.scalars, len(system.degrees), linear_forms(system)
    entries = {(row, m.index(1)): c for row, i in enumerate(forms) for m, c in system.terms(i)}
    linear = matrix(field, len(forms), n, entries, sparse=False)
    pivots = linear.pivots()
    if len(pivots) < len(forms):
        return Product(system.constant(0))
    others, free = _others(forms, n), _others(pivots, n)
    degrees = [system.degrees[i] for i in others]
    minor = linear.matrix_from_columns(pivots).determinant()
    constant = System.from_terms(field, [1], [[((1,) + (0,) * system.parameters, minor)]], system.parameters)
    factors = [(constant, prod(degrees))]

    if others:
        source = tower_of(PolynomialRing(field, n + system.parameters, "variable"))
        target = tower_of(PolynomialRing(field, len(free) + system.parameters, "variable"))
        generators = target.ring.gens()
        images = dict(zip([*free, *range(n, n + system.parameters)], generators))
        for pivot, row in zip(pivots, linear.echelon_form().rows()):
            images[pivot] = -sum((row[j] * images[j] for j in free), target.ring.zero())
        values = [images[j] for j in range(n + system.parameters)]
        units = [unit(k, len(free)) for k in range(len(free))]
        rows = {j: [(units[k], field.one())] for k, j in enumerate(free)}
        for pivot, row in zip(pivots, linear.echelon_form().rows()):
            rows[pivot] = [(units[k], -row[j]) for k, j in enumerate(free) if row[j]]

        def substituted(i: int) -> Iterable[tuple[Exponents, Element]]:
            if system.degrees[i] > 1:
                return zip(*target.terms(composed(source.element(dict(system.terms(i))), values)))
            # In the hundreds of variables of a large determinant, Sage's polynomials take far longer.
            sums: dict[Exponents, Element] = defaultdict(field.zero)
            for m, c in system.terms(i):
                for variable, factor in rows[m.index(1)]:
                    sums[variable + m[n:]] += c * factor
            return sums.items()

        terms = map(substituted, others)
        factors.append((System.from_terms(field, degrees, terms, system.parameters), 1))
    return Product(system.constant(_sign(forms, pivots, system.degrees)), factors)
