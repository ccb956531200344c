"""The systems that the kernel takes: integer coefficients, perhaps in Z[a] modulo a monic polynomial."""

from __future__ import annotations

from math import log2
from typing import Any

from .._types import Exponents
from .shape import Shape


class IntegralSystem:
    """Forms over Z[a] / (a^k + polynomial(a)), with k integers to a coefficient.

    An empty polynomial stands for Z itself, with one integer to a coefficient. An integer is
    anything that ``int`` converts.
    """

    __slots__ = ("coefficients", "exponents", "polynomial", "shape")

    def __init__(
        self,
        shape: Shape,
        exponents: list[list[Exponents]],
        coefficients: list[list[Any]],
        polynomial: tuple[int, ...] = (),
    ) -> None:
        self.shape = shape
        self.exponents = exponents
        self.coefficients = coefficients
        self.polynomial = polynomial

    def reduced(self, modulus: int) -> IntegralSystem:
        """Return the system with its integers moved next to zero modulo ``modulus``."""
        half = modulus // 2
        coefficients = [[(int(c) + half) % modulus - half for c in form] for form in self.coefficients]
        polynomial = tuple((c + half) % modulus - half for c in self.polynomial)
        return IntegralSystem(self.shape, self.exponents, coefficients, polynomial)

    def bound_in_bits(self) -> float:
        """Return a proven upper bound for log2 of the absolute values of the resultant's integers.

        |Res| is at most the product of the forms' 1-norms, each to the resultant's degree in that
        form. Over Z[a], give a^e the weight R^e with R^k >= sum |polynomial_e| R^e and R >= 1: then
        reducing modulo the polynomial does not raise the weighted 1-norm, and the same bound holds.
        """
        if self.polynomial:
            k, radius = len(self.polynomial), _log_radius(self.polynomial)
            logs = [
                _log_sum([_log(sum(map(abs, form[e::k]))) + e * radius for e in range(k)])
                for form in self.coefficients
            ]
        elif len(self.coefficients) == 2:  # Hadamard's bound for Sylvester's matrix is smaller
            logs = [_log(sum(int(c) ** 2 for c in form)) / 2 for form in self.coefficients]
        else:
            logs = [_log(sum(map(abs, form))) for form in self.coefficients]
        bits = sum(weight * max(log, 0.0) for weight, log in zip(self.shape.weights, logs))
        return bits * (1 + 1e-9) + 1e-6  # covers the rounding of these floats, and of the primes' logs


def _log(value: Any) -> float:
    return log2(int(value)) if value else -1e300


def _log_sum(logs: list[float]) -> float:
    top = max(logs)
    return top + log2(sum(2.0 ** max(log - top, -1000.0) for log in logs))


def _log_radius(polynomial: tuple[int, ...]) -> float:
    """Return log2 of Cauchy's bound for the roots, or a little more, and at least 0."""
    k, logs = len(polynomial), [_log(abs(c)) for c in polynomial]
    low, high = 0.0, max(*logs, 0.0) + 2
    while high - low > 1e-3:
        middle = (low + high) / 2
        if _log_sum([log + (e - k) * middle for e, log in enumerate(logs)]) <= 0:
            high = middle
        else:
            low = middle
    return high + 1e-6
