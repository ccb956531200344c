"""Arithmetic on rational functions that refuses an enormous result before computing it."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb, log10, prod
from operator import add

from ...host.exponents import ALWAYS_HELD
from ...model import Element

LARGEST_MULTIPLE = 1000  # of an angle, and the largest order of a root
FINEST_KNOWN_ANGLE = 720  # parts of pi; the number field of a finer one is out of reach
MOST_BRANCHES = 1 << 16
_MOST_TERMS = 100_000
_MOST_WORK = 30_000_000  # products of two terms; Singular takes about a second for them
_LONGEST_SHOWN = 60  # characters


def shortened(term: Element) -> str:
    text = str(term)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}..."


def require_size(size: int, limit: int, subject: Element, unit: str, advice: str) -> None:
    """The unit has braces where the size goes, as in ``"degree {}"``."""
    if size > limit:
        amount = f"{int(size):,}" if size < 10**18 else f"about 10^{round(log10(int(size)))}"
        raise ValueError(
            f"written as polynomials, {shortened(subject)} would have {unit.format(amount)}, "
            f"and the limit is {limit:,}; {advice}"
        )


def _require_held(terms: int, work: int, degrees: Sequence[int], total: int, term: Element) -> None:
    advice = "give a part of it a name and an equation of its own"
    require_size(total, ALWAYS_HELD, term, "degree {}", advice)
    present = list(filter(None, degrees))
    dense = min(prod(degree + 1 for degree in present), comb(total + len(present), len(present)))
    require_size(min(terms, dense), _MOST_TERMS, term, "up to {} terms", advice)
    require_size(min(work, dense**2), _MOST_WORK, term, "{} products of terms to add up", advice)


def _require_product(f: Element, g: Element, term: Element) -> None:
    pairs, total = f.number_of_terms() * g.number_of_terms(), int(f.degree() + g.degree())
    if pairs > _MOST_TERMS or total > ALWAYS_HELD:
        _require_held(pairs, pairs, list(map(add, f.degrees(), g.degrees())), total, term)


def times(f: Element, g: Element, term: Element) -> Element:
    """The term is what a refusal names."""
    _require_product(f.numerator(), g.numerator(), term)
    _require_product(f.denominator(), g.denominator(), term)
    return f * g


def plus(f: Element, g: Element, term: Element) -> Element:
    if f.denominator() != g.denominator():
        _require_product(f.numerator(), g.denominator(), term)
        _require_product(f.denominator(), g.numerator(), term)
        _require_product(f.denominator(), g.denominator(), term)
    return f + g


def power(f: Element, exponent: int, term: Element) -> Element:
    for part in filter(None, (f.numerator(), f.denominator())):
        count, total = part.number_of_terms(), exponent * int(part.degree())
        # A degree beyond the limit is refused first, so its binomial coefficient is not needed.
        terms = comb(count + min(exponent, ALWAYS_HELD) - 1, count - 1)
        _require_held(terms, 0, [exponent * degree for degree in part.degrees()], total, term)
    return f**exponent
