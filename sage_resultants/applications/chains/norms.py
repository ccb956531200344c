"""The norm of the equation that closes a chain, over a finite field or over QQ."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce
from itertools import accumulate
from math import ceil, lcm, log2, prod
from operator import mul

from sage.rings.factorint import factor_trial_division

from ...engine.modular import primes
from ...engine.modular.multimodular import join_all
from ...engine.modular.residue_fields import Reduction, ResidueField
from ...host.basics import QQ, Integer, PolynomialRing
from ...host.compiled import has_kernel, native
from ...host.log import logger
from ...host.resources import require_memory
from ...model import Element, Options, Ring
from .programs import Rows
from .recognition import Chain, Form, Level, Monomial
from .towers import Tower

_LARGEST_RANK, _HIGHEST_DEGREE = 1 << 26, 1 << 30  # the kernel counts rows and points in 32 bits
_SMALL_FACTORS = 1 << 12
_JOINED_PRIMES = 256  # the kernel's remaindering is quadratic in this
_TERM_BYTES = 200  # on the way to Sage's polynomial


def has_norms(field: Ring) -> bool:
    return has_kernel() and (field is QQ or (field.is_finite() and Reduction(field).suits_kernel()))


def radices(chain: Chain) -> list[int]:
    """Free generator k becomes x to entry k, after Kronecker. The last entry bounds the norm's length."""
    return list(accumulate((chain.degree_bound(k) + 1 for k in chain.free), mul, initial=1))


def is_in_reach(chain: Chain) -> bool:
    return chain.rank() <= _LARGEST_RANK and radices(chain)[-1] <= _HIGHEST_DEGREE


def _closing_element(
    residues: ResidueField,
    chain: Chain,
    powers: list[int],
    coordinates: Callable[[Element], list[int]],
    options: Options,
) -> tuple[Tower, Rows]:
    """Return the tower, and the first remaining equation in it. The powers are the chain's ``radices``."""
    field = residues.field
    tower = Tower(field, [len(level.tail) for level in chain.levels], options)
    steps = dict(zip(chain.free, powers))
    values: dict[int, Rows] = {}

    @cache
    def value_of(monomial: Monomial) -> Rows:
        if len(monomial) != 1:
            return reduce(tower.product, (value_of((power,)) for power in monomial), {0: field.one})
        ((variable, exponent),) = monomial
        if exponent == 1:
            return values[variable]
        half = value_of(((variable, exponent // 2),))
        square = tower.product(half, half)
        return tower.product(square, values[variable]) if exponent % 2 else square

    def reduced(form: Form) -> Rows:
        by_monomial: dict[Monomial, dict[int, Element]] = {}
        for monomial, scalar in form.items():
            power = sum(steps[k] * exponent for k, exponent in monomial if k in steps)
            bound = tuple(pair for pair in monomial if pair[0] not in steps)
            by_monomial.setdefault(bound, {})[power] = scalar
        terms = []
        for monomial, own in by_monomial.items():
            scalars = residues.load([x for scalar in own.values() for x in coordinates(scalar)])
            if polynomial := scalars.spread(list(own), max(own) + 1).trimmed():
                terms.append(tower.product({0: polynomial}, value_of(monomial)))
        return tower.sum(terms)

    for variable, tail in chain.levels:
        values[variable] = tower.adjoin(list(map(reduced, tail)))
    return tower, reduced(chain.rest[0])


def _over_finite_field(chain: Chain, field: Ring, options: Options) -> list[Element]:
    reduction, powers = Reduction(field), radices(chain)
    # No step outweighs the norm, and each free generator adds less than the length to that.
    residues, _ = reduction.extended_to(log2(2 * len(chain.free) * powers[-1]))
    tower, element = _closing_element(residues, chain, powers, lambda c: reduction.integers([c]), options)
    norm = tower.norm(element, tower.foretold(element))
    require_memory(len(norm) * (_TERM_BYTES + field.order().nbits()), "the norm of this chain")
    return (norm and reduction.lifted([(residues, norm)])) or []


def _root_of_multiple(number: int, degree: int) -> int:
    """Return a small integer whose power of this degree is a multiple of the number."""
    factors = factor_trial_division(Integer(number), _SMALL_FACTORS)
    return prod(int(p) ** -(-int(power) // degree) for p, power in factors)


def _integral(chain: Chain) -> Chain:
    """Scale each variable to an algebraic integer. The norm changes by a constant."""
    scales = dict.fromkeys(chain.free, 1)

    def rescaled(form: Form) -> Form:
        return {monomial: c / prod(scales[k] ** e for k, e in monomial) for monomial, c in form.items()}

    def denominator(form: Form) -> int:
        return lcm(*(int(c.denominator()) for c in form.values()))

    def times(form: Form, factor: int) -> Form:
        return {monomial: int(c * factor) for monomial, c in form.items()}

    levels = []
    for variable, own in chain.levels:
        tail, degree = list(map(rescaled, own)), len(own)
        scale = lcm(*(_root_of_multiple(denominator(form), degree - i) for i, form in enumerate(tail)))
        levels.append(Level(variable, [times(form, scale ** (degree - i)) for i, form in enumerate(tail)]))
        scales[variable] = scale
    closing = rescaled(chain.rest[0])
    return Chain(chain.free, levels, [times(closing, denominator(closing))])


def _bound_in_bits(chain: Chain) -> float:
    """The coefficients are at most the norm's largest value on the unit torus. There, a root of a monic
    polynomial with k more terms is at most the largest (k |tail[i]|)^(1 / (d - i))."""
    sizes = dict.fromkeys(chain.free, 0.0)

    def size(form: Form) -> float:
        terms = [log2(abs(c)) + sum(sizes[k] * e for k, e in monomial) for monomial, c in form.items()]
        top = max(terms)
        return top + log2(sum(2 ** (term - top) for term in terms))

    for variable, tail in chain.levels:
        count = sum(map(bool, tail))
        roots = [(size(form) + log2(count)) / (len(tail) - i) for i, form in enumerate(tail) if form]
        sizes[variable] = max(roots, default=0.0)
    return chain.rank() * size(chain.rest[0]) * (1 + 1e-9) + 2  # for the rounding, and the sign


def _over_rationals(chain: Chain, options: Options) -> list[int]:
    """All the levels are monic over ZZ, so no prime is unlucky."""
    chain = _integral(chain)
    bits = _bound_in_bits(chain)
    count, norms = ceil(bits / log2(primes.WORDS.lowest)), list[bytes]()
    subject = "the digits of this chain's norm"
    require_memory(bits, subject)
    moduli, powers, seconds = primes.WORDS.take(0, bits), radices(chain), list[float]()
    for index, prime in enumerate(moduli):
        tower, element = _closing_element(ResidueField(prime, ()), chain, powers, lambda c: [c], options)
        seconds = seconds or tower.foretold(element)
        norm = tower.norm(element, seconds, index, len(moduli))
        if not index:
            require_memory(len(norm) * (_TERM_BYTES + 40 * count), subject)
        norms.append(norm.to_bytes())
    length = max(map(len, norms))
    tables = [prime.to_bytes(8, "little") + norm.ljust(length, b"\0") for prime, norm in zip(moduli, norms)]
    starts = range(0, len(tables), _JOINED_PRIMES)
    return join_all([native.combine(tables[k : k + _JOINED_PRIMES], length // 8) for k in starts])[0]


def norm_of(chain: Chain, field: Ring, options: Options) -> Element:
    """Return that of the first remaining equation, up to a constant, in the x of ``radices``."""
    logger.info("a chain with the degrees %s: norms", [len(level.tail) for level in chain.levels])
    ring = PolynomialRing(field, "x")
    return ring(_over_rationals(chain, options) if field is QQ else _over_finite_field(chain, field, options))
