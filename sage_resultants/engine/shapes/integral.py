"""The systems that the kernel takes: integer coefficients, perhaps in Z[a] modulo a monic polynomial."""

from __future__ import annotations

from math import log2
from typing import TYPE_CHECKING, Any, NamedTuple

from ...host.compiled import native
from ...model import Exponents
from .shape import Shape
from .support import Support, find_support

if TYPE_CHECKING:
    from ...kernel.native import Forms, Plan

CALL_PRODUCTS = 3000  # the fixed cost of one evaluation, in multiply-adds


class Extrapolation(NamedTuple):
    """What the kernel gains by extrapolating the Bezoutian along the lines of the grid."""

    saved_products: float = 0  # at each point
    full_points: int = 0  # of each line, on each thread
    memory: int = 0  # of each thread


class IntegralSystem:
    """Forms over Z[a] / (a^k + polynomial(a)), with k integers to a coefficient.

    An empty polynomial stands for Z itself, with one integer to a coefficient. An integer is
    anything that ``int`` converts. With parameters, the resultant is k integers for each point of
    the support, which must be set first.
    """

    def __init__(
        self,
        shape: Shape,
        exponents: list[list[Exponents]],
        coefficients: list[list[Any]],
        polynomial: tuple[int, ...] = (),
        parameters: int = 0,
    ) -> None:
        self.shape = shape
        self.exponents = exponents
        self.coefficients = coefficients
        self.polynomial = polynomial
        self.parameters = parameters
        self.degree = len(polynomial) or 1
        self.plan: Plan = shape.plan()
        self.forms: Forms = native.Forms(self.plan, exponents, coefficients, polynomial, parameters)
        self.support: Support | None = None

    def with_coefficients(self, coefficients: list[list[Any]], polynomial: tuple[int, ...]) -> IntegralSystem:
        other = IntegralSystem(self.shape, self.exponents, coefficients, polynomial, self.parameters)
        other.support = self.support
        return other

    def reduced(self, modulus: int) -> IntegralSystem:
        """Return the system with its integers moved next to zero modulo ``modulus``."""
        half = modulus // 2
        coefficients = [[(int(c) + half) % modulus - half for c in form] for form in self.coefficients]
        return self.with_coefficients(
            coefficients, tuple((c + half) % modulus - half for c in self.polynomial)
        )

    def find_support(self) -> Support | None:
        """Set and return it. None says that the resultant is zero."""
        self.support = find_support(self.forms, self.exponents, self.shape, self.parameters)
        return self.support

    def points(self) -> int:
        return self.support.size if self.support else 1

    def products(self) -> float:
        """Return the multiply-adds of residues for all the points, modulo one number."""
        return (self.plan.products + CALL_PRODUCTS) * self.degree**2 * self.points()

    def _element_bytes(self, modulus: int, use_lanes: bool) -> int:
        words = (self.degree + 63) // 64 if modulus == 2 else (modulus.bit_length() + 63) // 64 * self.degree
        return 8 * words * (native.lanes() if use_lanes else 1)

    def extrapolation(self, modulus: int, use_lanes: bool, line: float = 0) -> Extrapolation:
        """The lines have this many points, or by default as many as that of a typical point."""
        support = self.support
        if support is None or not support.lengths:
            return Extrapolation()
        line = line or 2 * min(support.lengths[-1], 1 << 31) / (len(support.lengths) + 1)
        size = self._element_bytes(modulus, False)
        has_lanes = use_lanes and modulus != 2  # binary fields have no vectors
        return Extrapolation(*self.forms.extrapolation(support.lattice.free[-1], size, has_lanes, line))

    def memory(self, modulus: int, use_lanes: bool) -> int:
        """Return the bytes of one thread, with the coefficients of every monomial in the parameters."""
        size = self._element_bytes(modulus, use_lanes)
        monomials = self.support.monomials if self.support else 0
        lines = self.extrapolation(modulus, use_lanes).memory
        return self.plan.memory(size, 1) + size * monomials * sum(self.shape.dense_terms) + lines

    def bound_in_bits(self) -> float:
        """Return a proven upper bound for log2 of the absolute values of the resultant's integers.

        Over Z[a], give a^e the weight R^e with R^k >= sum |polynomial_e| R^e and R >= 1. Reducing
        modulo the polynomial then does not raise the weighted 1-norm, so the bound over Z holds.
        """
        return self.forms.bound_in_bits(_log_radius(self.polynomial) if self.degree > 1 else 0.0)


def _log_radius(polynomial: tuple[int, ...]) -> float:
    """Return log2 of Cauchy's bound for the roots, or a little more, and at least 0."""
    k = len(polynomial)
    logs = [(log2(abs(c)), k - e) for e, c in enumerate(polynomial) if c]
    low, high = 0.0, max((log for log, _ in logs), default=0.0) + 2
    while high - low > 1e-3:
        middle = (low + high) / 2
        if sum(2.0 ** min(log - gap * middle, 1.0) for log, gap in logs) <= 1:
            high = middle
        else:
            low = middle
    return high + 1e-6
