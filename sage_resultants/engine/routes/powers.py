"""Products of powers of polynomials in a system's parameters.

Few parameters with dense factors become one, after Kronecker, for FLINT's or NTL's quick products. Otherwise
one short factor after another multiplies the product so far, which in several variables beats squaring.
Powers whose terms hardly merge in the product are taken one by one first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial, reduce
from itertools import accumulate, chain, repeat
from math import exp, inf, lgamma, log, log2
from operator import mul, sub

from sage.misc.misc_c import prod
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ...formulas.determinants import product_in_pieces
from ...host.basics import ZZ, FiniteField, PolynomialRing, abc
from ...host.building import univariate_from
from ...host.pari import require_pari
from ...host.resources import fits_in_memory, require_memory
from ...model import (
    Element,
    Exponents,
    Options,
    PackedRing,
    PolynomialTerms,
    System,
    Terms,
    map_terms,
    tower_of,
)
from ..costs import results
from ..shapes.lattice import insert_in_echelon, lattice_through

Powers = Sequence[tuple[Element, int]]

_PURPOSE = "the terms of this resultant"
_QUICK_PRODUCTS, _PIECE_PRODUCTS = 3000, 10**5  # of terms; Ctrl-C waits for one piece
_PRODUCT_SECONDS, _LIMB_SECONDS = 6e-9, 1e-9  # the kernel's, for two terms and for two of their words
_SAGE_SECONDS = 3e-7  # for two terms whose scalars the kernel does not take
_SLOT_SECONDS, _SLOT_BIT_SECONDS, _SLOT_COPIES = 3e-7, 1.5e-8, 12  # for each exponent of a long product
_UNPACKING_SECONDS = 4e-6  # for each of its terms
_FEW_MERGES = 4  # products of the powers' terms, for each term of the result


def terms_of(value: Element, system: System) -> Terms:
    """The value is a polynomial in the parameters, over the scalars or their fractions."""
    if not system.parameters:
        return {(): system.scalars(value)}
    tower = tower_of(value.parent())
    if tower.is_singular and tower.scalars is not system.scalars:
        return PolynomialTerms(value, system.scalars, tuple(range(system.parameters)))
    terms = dict(zip(*tower.terms(value)))
    return terms if tower.scalars is system.scalars else map_terms(terms, system.scalars)


class _Product:
    """The factors are not zero. Their exponents lie in cosets of one lattice, which has some free axes."""

    def __init__(self, powers: Powers, system: System) -> None:
        # Those with most terms for their degree come first, while the product is still short.
        self.powers = sorted(powers, key=lambda own: -own[0].number_of_terms() / (own[0].degree() or 1e-9))
        self.system, self.modulus = system, int(system.scalars.characteristic())
        self.factors = [(dict(terms_of(f, system).items()), power) for f, power in self.powers]
        rows: dict[int, list[int]] = {}
        for (first, *others), _ in self.factors:
            for monomial in others:
                insert_in_echelon(rows, list(map(sub, monomial, first)))
        term = [sum(power * next(iter(f))[k] for f, power in self.factors) for k in range(system.parameters)]
        self.lattice = lattice_through(term, rows, 0)
        self.lowest = [[min(m[k] for m in f) for k in self.lattice.free] for f, _ in self.factors]
        self.lengths = [1] * len(self.lattice.free)
        for i, (_, power) in enumerate(self.factors):
            self.lengths = [
                length + power * max(own) for length, own in zip(self.lengths, zip(*self._points(i)))
            ]

    def _points(self, i: int) -> list[Exponents]:
        """Return a factor's exponents on the free axes, from 0 on and in single steps."""
        axes = list(zip(self.lattice.free, self.lowest[i], self.lattice.steps))
        return [tuple((m[k] - least) // step for k, least, step in axes) for m in self.factors[i][0]]

    def terms(self) -> float:
        """Return a bound: the box, the simplex, or all the products."""
        free = len(self.lengths)
        degree = sum(power * max(map(sum, self._points(i))) for i, (_, power) in enumerate(self.factors))
        products = sum(results.log_multisets(len(f), power) for f, power in self.factors)
        simplex = lgamma(degree + free + 1) - lgamma(degree + 1) - lgamma(free + 1)
        return exp(min(sum(map(log, self.lengths)), simplex, products, results.LARGEST_LOG))

    @cached_property
    def _terms_of_powers(self) -> list[float]:
        bounds = []
        for i, (f, power) in enumerate(self.factors):
            box = sum(log(power * max(own) + 1) for own in zip(*self._points(i)))
            bounds.append(exp(min(box, results.log_multisets(len(f), power), results.LARGEST_LOG)))
        return bounds

    def _takes_powers_first(self) -> bool:
        are_several = sum(len(f) > 1 for f, _ in self.factors) > 1
        return are_several and prod(self._terms_of_powers) <= _FEW_MERGES * self.terms()

    def _multiplied(self, powers: Powers, multiply: Callable[[Element, Element], Element]) -> Element:
        repeated = (repeat(f, power) for f, power in powers)
        if self._takes_powers_first():
            return reduce(multiply, (reduce(multiply, own) for own in repeated))
        return reduce(multiply, chain.from_iterable(repeated))

    def bits(self) -> float:
        if self.modulus:
            return 2 * self.modulus.bit_length()
        return sum(power * log2(int(sum(map(abs, f.values())))) for f, power in self.factors)

    def suits_kronecker(self, is_packed: bool) -> bool:
        terms, bits, slots = self.terms(), self.bits(), prod(map(float, self.lengths))
        if slots == inf or not fits_in_memory(slots * _SLOT_COPIES * (8 + bits / 8)):
            return False
        rounds = sum(power * len(f) for f, power in self.factors) - len(self.factors[0][0])
        factor_limbs = bits / 64 / sum(power for _, power in self.factors) + 1
        each = (
            _PRODUCT_SECONDS + _LIMB_SECONDS * (bits / 64 + 1) * factor_limbs if is_packed else _SAGE_SECONDS
        )
        one_by_one = terms * rounds * each / 2 ** len(self.lengths)
        if self._takes_powers_first():
            steps = sum(own * power * len(f) for own, (f, power) in zip(self._terms_of_powers, self.factors))
            one_by_one = min(one_by_one, (steps / 2 + terms * (bits / 64 + 1)) * each)
        return slots * (_SLOT_SECONDS + bits * _SLOT_BIT_SECONDS) + terms * _UNPACKING_SECONDS < one_by_one

    def by_kronecker(self) -> Terms:
        require_pari()
        ring, product = PolynomialRing(self.system.scalars, "parameter"), []
        radices, lowest = list(accumulate(self.lengths, mul, initial=1)), [0] * len(self.lengths)
        for i, (f, power) in enumerate(self.factors):
            places = (sum(map(mul, point, radices)) for point in self._points(i))
            product.append(univariate_from(ring, dict(zip(places, f.values()))) ** power)
            lowest = [e + power * least for e, least in zip(lowest, self.lowest[i])]
        terms = prod(product).dict()
        free = [
            [place // radix % length * step + least for place in map(int, terms)]
            for radix, length, step, least in zip(radices, self.lengths, self.lattice.steps, lowest)
        ]
        return dict(zip(self.lattice.monomials(free), terms.values()))

    def degrees(self) -> list[int]:
        return [
            sum(power * max(m[k] for m in f) for f, power in self.factors)
            for k in range(self.system.parameters)
        ]

    def in_kernel(self, options: Options) -> Terms:
        ring = PackedRing(self.degrees(), options.threads, _PURPOSE)
        ring.reduce_by(self.modulus)
        product = self._multiplied([(ring.polynomial(f), power) for f, power in self.factors], ring.product)
        return ring.terms(product, range(self.system.parameters), self.system.scalars)

    def by_sage(self) -> Terms:
        require_memory(self.terms() * results.TERM_BYTES, _PURPOSE)
        if len(self.lengths) == 1:
            return terms_of(prod([f**power for f, power in self.powers]), self.system)
        multiply = partial(product_in_pieces, piece_products=_PIECE_PRODUCTS)
        return terms_of(self._multiplied(self.powers, multiply), self.system)


def _by_frobenius(powers: Powers, p: int) -> Iterator[tuple[Element, int]]:
    """In a prime characteristic, a p-th power has no more terms than its base. Split powers by digits."""
    for f, power in powers:
        if f.number_of_terms() <= 1 or p > power or not ZZ(p).is_prime():
            yield f, power
            continue
        tower = tower_of(f.parent())
        monomials, scalars = tower.terms(f)
        for place, digit in enumerate(ZZ(power).digits(p)):
            if digit:
                q = p**place
                terms = {tuple(q * e for e in m): c**q for m, c in zip(monomials, scalars)}
                yield tower.element(terms), int(digit)


def multiplied_out(powers: Powers, system: System, options: Options) -> Terms:
    """Over ZZ, the factors may lie in a ring over QQ, as long as their coefficients are integers."""
    ring = powers[0][0].parent()
    is_multivariate = system.parameters > 0 and isinstance(ring, MPolynomialRing_base)
    if is_multivariate and isinstance(system.scalars, (abc.IntegerModRing, FiniteField)):
        powers = list(_by_frobenius(powers, int(system.scalars.characteristic())))
    long = [(f, power) for f, power in powers if is_multivariate and f.number_of_terms() > 1]
    short = [(f, power) for f, power in powers if not is_multivariate or f.number_of_terms() <= 1]
    scale = prod([f if power == 1 else f**power for f, power in short], ring.one())
    products = sum(power * log(f.number_of_terms()) for f, power in long)
    if not scale or products < log(_QUICK_PRODUCTS) or sum(power for _, power in long) == 1:
        return terms_of(prod([f**power for f, power in long if scale], scale), system)
    product, scalars = _Product([(scale, 1), *long], system), system.scalars
    has_words = scalars is ZZ or (isinstance(scalars, abc.IntegerModRing) and not product.modulus >> 63)
    is_packed = has_words and PackedRing.holds(product.degrees())
    has_quick_products = scalars is ZZ or isinstance(scalars, (abc.IntegerModRing, FiniteField))
    if has_quick_products and product.suits_kronecker(is_packed):
        return product.by_kronecker()
    return product.in_kernel(options) if is_packed else product.by_sage()
