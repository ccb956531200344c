"""What the degrees of a system alone decide: sizes, costs, and the kernel's tables."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import lru_cache
from math import prod
from typing import TYPE_CHECKING, Any

from ...formulas.hybrid_matrix import smallest_degree
from ...formulas.monomials import count_monomials, critical_degree
from ...formulas.sizes import hilbert_function, matrix_size
from ...host.compiled import native
from ...host.resources import fits_in_memory, require_memory
from ...model import System

if TYPE_CHECKING:
    from ...kernel.native import Plan

_KEPT_PLAN_ENTRIES = 1 << 22  # the tables of larger matrices are rebuilt in a fraction of a call


class Shape(ABC):
    """The matrices of a resultant, as far as they do not depend on the coefficients."""

    degrees: tuple[int, ...]
    weights: list[int]  # the resultant's degree in each form
    totals: list[int]  # its weight in each variable
    dense_terms: list[int]  # the most that each form can have
    # Lower bounds that need no tables: for the rows, the elements in memory, and the multiply-adds.
    side: int
    entries: int
    products: int
    is_determinant = False
    _plan: Plan | None = None

    @abstractmethod
    def matrix_size(self) -> int: ...

    @abstractmethod
    def describe(self) -> str:
        """Return the subject of a sentence on its memory."""

    @abstractmethod
    def plan_data(self) -> Any:
        """Return the arguments of the kernel's plan, for a worker."""

    @abstractmethod
    def _make_plan(self) -> Plan: ...

    def fits_kernel(self) -> bool:
        return fits_in_memory(8 * self.entries) and len(self.degrees) <= self._most_forms()

    def _most_forms(self) -> int:
        return native.MOST_LINEAR_FORMS if self.is_determinant else native.MOST_FORMS

    def plan(self) -> Plan:
        plan = self._plan
        if plan is None:
            require_memory(8 * self.entries, self.describe())
            if len(self.degrees) > self._most_forms():
                raise MemoryError(f"{self.describe()} need more than {self._most_forms()} variables")
            plan = self._make_plan()
            if self.entries <= _KEPT_PLAN_ENTRIES:
                self._plan = plan
        return plan


class DenseShape(Shape):
    """The smallest hybrid matrix for two or more positive degrees."""

    def __init__(self, degrees: tuple[int, ...]) -> None:
        n, critical = len(degrees), critical_degree(degrees)
        self.degrees = degrees
        self.weights = [prod(degrees) // degree for degree in degrees]
        self.totals = [prod(degrees)] * n
        self.is_determinant = n > 2 and not critical
        self.dense_terms = [count_monomials(n, degree) for degree in degrees]
        self.side = count_monomials(n, critical - critical // 2)
        if n == 2:
            self.entries, self.products = 6 * sum(degrees), prod(degrees)
        elif not critical:
            self.entries, self.products = 2 * n * n, n**3 // 3
        else:
            self.entries = 2 * self.side * count_monomials(n, critical // 2) + (n << n)
            self.products = self.side**3 // 2 + n * 3**n

    def core_size(self) -> int:
        return hilbert_function(len(self.degrees), self.degrees, smallest_degree(self.degrees))

    def matrix_size(self) -> int:
        return matrix_size(self.degrees, smallest_degree(self.degrees))

    def describe(self) -> str:
        degrees = ", ".join(map(str, self.degrees))
        return f"the matrices for the degrees {degrees}, with over {self.side} rows,"

    def plan_data(self) -> tuple[int, ...]:
        return self.degrees

    def _make_plan(self) -> Plan:
        return native.Plan(self.degrees)


@lru_cache(maxsize=32)
def shape_of(degrees: tuple[int, ...]) -> DenseShape:
    return DenseShape(degrees)


def has_word_degrees(system: System, shape: Shape) -> bool:
    """Return whether the exponents, and the weighted degrees that bound the support, fit in C's integers."""
    n = len(system.degrees)
    top = max(sum(monomial[n:]) for form in system.exponents for monomial in form)
    highest_degree = top * max(shape.weights)
    return (
        max(top, *system.degrees) < 1 << 30 and highest_degree < 1 << 32 and top * max(shape.totals) < 1 << 42
    )
