"""Which solutions of a system lie on the principal branch of each radical."""

from __future__ import annotations

from collections.abc import Sequence
from operator import itemgetter
from random import Random

from sage.rings.complex_mpfr import ComplexField
from sage.rings.real_mpfr import RealField

from ....calls.written.terms import is_constant, rational_exponent
from ....engine.rings.expressions import is_product
from ....host.basics import QQ
from ....model import Element
from .points import Point
from .system import System

_SAMPLES, _SAMPLE_BITS = 40, 200


def _is_principal(point: Point, place: int, order: int) -> bool:
    """The principal root has its argument in (-pi / order, pi / order]."""
    if point.is_zero(itemgetter(place)):
        return True
    if point.is_real(itemgetter(place)):
        return point.is_positive(itemgetter(place))
    # The root of a negative number has an odd multiple of pi / order, and no other root has.
    is_on_cut = point.is_real(lambda z: z[place] ** order) and not point.is_positive(
        lambda z: z[place] ** order
    )
    low, high = (0, 2) if is_on_cut else (-1, 1)
    for ball in point.enclosures(itemgetter(place)):
        multiple = ball.arg() * order / ball.real().parent().pi()
        if multiple < low or multiple > high or low < multiple < high:
            return bool(low < multiple < high)
    raise AssertionError


def is_as_written(point: Point, system: System) -> bool:
    """Return whether the radicals are principal, and the algebraic numbers are not their conjugates."""
    if system.conjugates and point.among(system.conjugates, itemgetter(0)) is not system.primitive_number:
        return False
    radicals = system.rewriting.radicals
    return all(_is_principal(point, system.places[radical.place], radical.order) for radical in radicals)


def _holds_at(root: Element, order: int, sample: dict[Element, Element]) -> bool:
    """In floats, whose noise must not move a root across the cut."""
    numbers = ComplexField(_SAMPLE_BITS)
    value = numbers(root.subs(sample).n(_SAMPLE_BITS))
    multiple = value.arg() * order / numbers.pi().real() - QQ(2) ** (-_SAMPLE_BITS // 2)
    return bool(-1 < multiple <= 1)


def is_always_principal(root: Element, order: int) -> bool | None:
    """Return whether a root is the principal one for all parameters or for none, if its form shows that."""
    if is_constant(root):
        return _holds_at(root, order, {})
    if root.is_positive() or (-root).is_positive():
        return bool(root.is_positive())
    factors = root.operands() if is_product(root) else [root]
    others = [factor for factor in factors if not (factor.is_positive() or (-factor).is_positive())]
    if len(others) == 1 and rational_exponent(others[0]) == QQ((1, order)):
        return bool((root / others[0]).is_positive())
    return None


def is_sometimes_principal(roots: Sequence[tuple[Element, int]]) -> bool:
    """Try positive parameters of many sizes, or negative ones where Sage has been told so."""
    source, reals = Random(0), RealField(_SAMPLE_BITS)
    symbols = {str(a): a for root, _ in roots for a in root.variables()}
    parameters = [symbols[name] for name in sorted(symbols)]
    for _ in range(_SAMPLES):
        sizes = [reals(10 ** source.gauss(0, 1.5)) for _ in parameters]
        sample = {a: -size if a.is_negative() else size for a, size in zip(parameters, sizes)}
        try:
            if all(_holds_at(root, order, sample) for root, order in roots):
                return True
        except (TypeError, ValueError, ArithmeticError):  # a part has no value here
            return True
    return False
