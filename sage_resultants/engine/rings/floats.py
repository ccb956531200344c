"""Floats: computed exactly, and rounded once."""

from functools import lru_cache

from sage.rings.number_field.number_field import QuadraticField
from sage.rings.real_mpfr import RealField

from ...host.basics import QQ, abc
from ...host.resources import require_memory
from ...model import Element, Options, Ring, System, Terms
from . import Solver

REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
COMPLEX_FLOATS = (abc.ComplexField, abc.ComplexDoubleField)
FLOATS = REAL_FLOATS + COMPLEX_FLOATS

# The real and the imaginary part, as rationals.
Pair = tuple[Element, Element]


@lru_cache(maxsize=1)
def _gaussian_rationals() -> Ring:
    return QuadraticField(-1, "i")


def exact_value(number: Element, owner: str) -> Element:
    """Return the rational that a real float holds."""
    if number.is_NaN() or number.is_infinity():
        raise ValueError(f"{owner} has the coefficient {number}; all must be finite numbers")
    number = RealField(number.prec())(number)
    if number:
        require_memory(abs(number.sign_mantissa_exponent()[2]), f"the digits of {number}")
    return number.exact_rational()


def exact_pair(real: Element, imaginary: Element, form: int) -> Pair:
    return exact_value(real, f"polynomials[{form}]"), exact_value(imaginary, f"polynomials[{form}]")


def solve_exactly(
    system: System, options: Options, solve: Solver, values: list[list[Pair]]
) -> dict[tuple[int, ...], Pair]:
    """Return the resultant with these Gaussian rationals in the place of the system's scalars."""
    if any(imaginary for form in values for _, imaginary in form):
        field = _gaussian_rationals()
        exact = system.with_coefficients(field, ([field(list(pair)) for pair in form] for form in values))
        return {monomial: (value[0], value[1]) for monomial, value in solve(exact, options).items()}
    exact = system.with_coefficients(QQ, ([real for real, _ in form] for form in values))
    return {monomial: (value, QQ.zero()) for monomial, value in solve(exact, options).items()}


def solve_over_floats(system: System, options: Options, solve: Solver) -> Terms:
    ring = system.scalars
    values = [
        [exact_pair(c.real(), c.real().parent()(c.imag()), i) for c in form]
        for i, form in enumerate(system.coefficients)
    ]
    exact = solve_exactly(system, options, solve, values)
    if isinstance(ring, REAL_FLOATS):
        return {monomial: ring(real) for monomial, (real, _) in exact.items()}
    reals = ring.one().real().parent()
    return {monomial: ring(reals(real), reals(imaginary)) for monomial, (real, imaginary) in exact.items()}
