"""The roots of a polynomial in its own exact field, also where Sage's fail."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from itertools import count

from sage.libs.pari import pari
from sage.rings.polynomial.polynomial_element import Polynomial

from ...host.basics import QQ, FiniteField, PolynomialRing
from ...host.singular import SINGULAR_PRIMES, ring_over
from ...model import Element, Ring, term_dictionary
from ..common.coefficients import flattened, fraction_ring
from ..common.factoring import can_factor, irreducible_factors

_FACTORED_DEGREE = 30  # Sage finds rational roots among all the factors, which sums of radicals make hard


def _lacks_singular(field: Ring) -> bool:
    return fraction_ring(field) is not None and field.characteristic() > SINGULAR_PRIMES


def _has_one_parameter(field: Ring) -> bool:
    return isinstance(field.ring().gen(), Polynomial) and field.ring().base_ring().is_finite()


@contextmanager
def naming_the_limit(field: Ring) -> Iterator[None]:
    """Where Sage has no gcd for the fractions, only the simplest equations get through."""
    try:
        yield
    except (NotImplementedError, TypeError, AttributeError):
        if not _lacks_singular(field) or _has_one_parameter(field):
            raise
        raise ValueError(
            f"Sage cannot reduce the fractions of {field}; modulo a prime above 2^29, "
            "take one parameter, in a univariate ring"
        ) from None


def common_part(first: Element, second: Element) -> Element:
    if not (_lacks_singular(first.base_ring()) and _has_one_parameter(first.base_ring())):
        return first.gcd(second)
    while second:
        first, second = second.monic(), first % second
    return first


def repeated_part(polynomial: Element) -> Element:
    return common_part(polynomial, polynomial.derivative())


def _lifted_roots(polynomial: Element) -> list[tuple[Element, int]]:
    """For one parameter over a large finite field: Newton's method, from the roots at one of its values."""
    field, monic = polynomial.base_ring(), (polynomial // repeated_part(polynomial)).monic()
    ring, degree = field.ring(), monic.degree()
    # Times this, each root is a polynomial.
    scale = reduce(lambda a, b: a.lcm(b), (c.denominator() for c in monic))
    coefficients = [ring(c * scale ** (degree - k)) for k, c in enumerate(monic)]
    length = 1 + max(0, *(c.degree() // (degree - k) for k, c in enumerate(coefficients[:-1])))
    for value in count():
        fibre = PolynomialRing(ring.base_ring(), "s")([c(value) for c in coefficients])
        if fibre.is_squarefree():
            break
    shifted, roots = PolynomialRing(ring, "root_")([c(ring.gen() + value) for c in coefficients]), []
    for series in (ring(root) for root, _ in roots_of(fibre)):
        for precision in (min(2 << k, length) for k in range(int(length).bit_length())):
            slope = shifted.derivative()(series).inverse_series_trunc(precision)
            series = (series - shifted(series) * slope).truncate(precision)
        if not shifted(series):
            roots.append(field(series(ring.gen() - value)) / scale)
    return [(root, _multiplicity(polynomial, root)) for root in roots]


def _rational_function_roots(polynomial: Element) -> list[tuple[Element, int]] | None:
    """Read them from the factors in all the generators, if Singular has those.

    Over an extension field, Sage finds none, or loses their denominators.
    """
    field = polynomial.base_ring()
    flat_field, (form,), restore = flattened(field, [term_dictionary(polynomial)], 1)
    ring, roots = ring_over(flat_field, len(next(iter(form)))), []
    if not can_factor(ring):
        return _lifted_roots(polynomial) if _lacks_singular(field) and _has_one_parameter(field) else None
    for factor in irreducible_factors(ring(form)):
        if factor.degrees()[0] == 1:
            terms = restore(term_dictionary(factor))
            root = -field(terms.get((0,), 0)) / field(terms[1,])
            roots.append((root, _multiplicity(polynomial, root)))
    return roots


def _multiplicity(polynomial: Element, root: Element) -> int:
    return int(polynomial.valuation(polynomial.parent().gen() - root))


def roots_of(polynomial: Element, is_squarefree: bool = False) -> list[tuple[Element, int]]:
    """Return the roots with their multiplicities.

    Over a finite field Sage would find all the factors, and prove the characteristic prime each time.
    """
    field, s = polynomial.base_ring(), polynomial.parent().gen()
    if polynomial.degree() > 0 and fraction_ring(field) is not None:
        found = _rational_function_roots(polynomial)
        if found is not None:
            return found
    if field is QQ and polynomial.degree() > _FACTORED_DEGREE:
        rational_roots = pari("f -> nfroots(, f)")  # the method of that name needs a number field
        roots = list(map(QQ, rational_roots(pari(polynomial.list()).Polrev())))
        return [(root, 1 if is_squarefree else _multiplicity(polynomial, root)) for root in roots]
    if not field.is_finite() or polynomial.degree() < 1:
        # Sage can find none if the variable has the name of a parameter.
        return list(polynomial.change_variable_name("root_").roots())
    if field.is_prime_field():
        integers = pari(list(map(int, polynomial))).Polrev()
        roots = [field(int(root)) for root in integers.polrootsmod(field.order()).lift()]
    elif isinstance(field, FiniteField):  # Sage's own roots are far slower here, and can abort in NTL
        roots = list(map(field, pari(polynomial.list()).Polrev().polrootsmod()))
    else:
        roots = polynomial.gcd(pow(s, field.order(), polynomial) - s).roots(multiplicities=False)
    return [(root, 1 if is_squarefree else _multiplicity(polynomial, root)) for root in roots]
