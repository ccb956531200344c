"""Solutions modulo a composite number, whose factors are only sought where they are easy or needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from math import prod

from sage.arith.misc import CRT_basis
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...host.basics import QQ, ZZ, Integer, matrix
from ...host.compiled import has_kernel, native
from ...host.resources import require_memory
from ...host.singular import ring_of_unknowns
from ...model import Element, own_terms, term_dictionary
from ..interpolation.axes import OutOfReachError
from .algebras import KernelEquations
from .eigenvalues import Point

_FACTORED_BITS, _TRIAL_LIMIT = 140, 1 << 16
_SEARCHED_POINTS = 10**4
_POINT_BYTES = 1000

FieldSolver = Callable[[list[Element]], list[Point]]


def _needs_factors(modulus: Integer) -> ValueError:
    return ValueError(
        f"the solutions need the factors of a number of {modulus.nbits()} bits, which divides the modulus; "
        "add equations that leave one solution, or solve modulo each factor"
    )


def _require_room(count: int) -> None:
    require_memory(_POINT_BYTES * count, f"{count} solutions")


def _coprime_powers(modulus: Integer, divisor: Integer) -> list[tuple[Integer, int]]:
    bases = [divisor, modulus // divisor]
    while pair := next(((a, b) for i, a in enumerate(bases) for b in bases[:i] if a.gcd(b) > 1), None):
        (a, b), common = pair, pair[0].gcd(pair[1])
        bases.remove(a)
        bases.remove(b)
        bases += [c for c in (a // common, b // common, common) if c > 1]
    return [(base, modulus.valuation(base)) for base in bases]


class ResidueSolver:
    """For equations over ZZ."""

    def __init__(self, equations: Sequence[Element], in_field: FieldSolver) -> None:
        self.equations, self.in_field, self.variables = equations, in_field, equations[0].parent().ngens()

    def _modulo_prime(self, p: Integer) -> list[Point]:
        if p**self.variables <= _SEARCHED_POINTS:  # the equations may have a curve modulo a small factor
            everything = product(map(Integer, range(p)), repeat=self.variables)
            return [point for point in everything if not any(f(point) % p for f in self.equations)]
        ring = ring_of_unknowns(GF(p), self.variables)
        return [
            tuple(map(ZZ, point))
            for point in self.in_field([ring(term_dictionary(f)) for f in self.equations])
        ]

    def _lifts(self, point: Point, p: Integer, modulus: Integer) -> list[Point]:
        """Hensel's step from a power of p to the next. A singular solution has no lift, or many."""
        field = GF(p)
        jacobian = matrix(field, [[g(point) for g in f.gradient()] for f in self.equations])
        try:
            step = jacobian.solve_right(vector(field, [-f(point) // modulus for f in self.equations]))
        except ValueError:
            return []
        kernel = jacobian.right_kernel_matrix().rows()
        _require_room(p ** len(kernel))
        steps = (
            sum((c * v for c, v in zip(own, kernel)), step) for own in product(*(range(p) for _ in kernel))
        )
        return [tuple(x + modulus * ZZ(c) for x, c in zip(point, own)) for own in steps]

    def _modulo_prime_power(self, p: Integer, exponent: int) -> list[Point]:
        points = self._modulo_prime(p)
        for k in range(1, exponent):
            points = [lift for point in points for lift in self._lifts(point, p, p**k)]
            _require_room(len(points))
        return points

    def _as_in_a_field(self, base: Integer, exponent: int) -> list[Point]:
        """While every pivot is a unit, the basis is one. It settles the matter if it is linear."""
        modulus, equations = base**exponent, [f.change_ring(QQ) for f in self.equations if f]
        if not (equations and has_kernel() and modulus.nbits() < native.MOST_MODULUS_BITS):
            raise _needs_factors(base)
        system = KernelEquations(equations, Reduction(QQ))
        system.integers = [int(c) for f in equations for c in own_terms(f)[1]]  # a content may be no unit
        try:
            algebra = system.learn(ResidueField(int(modulus), ()))
        except OutOfReachError:
            raise _needs_factors(base) from None
        except ZeroDivisionError as error:
            powers = _coprime_powers(modulus, modulus.gcd(error.args[1][0]))
            if any(part >= base for part, _ in powers):
                raise _needs_factors(base) from None
            return self._joined(powers)
        if algebra.dimension not in (0, 1):
            raise _needs_factors(base)
        return (
            [tuple(map(Integer, algebra.represented(self.variables)[1].integers()[1:]))]
            if algebra.dimension
            else []
        )

    def _modulo_power(self, base: Integer, exponent: int) -> list[Point]:
        root, power = base.perfect_power()
        solve = self._modulo_prime_power if root.is_pseudoprime() else self._as_in_a_field
        return solve(root, exponent * power)

    def _joined(self, powers: Sequence[tuple[Integer, int]]) -> list[Point]:
        """One part without solutions makes the others' refusals moot."""
        parts, refusal = [], None
        for base, exponent in powers:
            try:
                parts.append(self._modulo_power(base, exponent))
            except ValueError as error:
                refusal = error
            if not all(parts):
                return []
        if refusal is not None:
            raise refusal
        _require_room(prod(map(len, parts)))
        units = CRT_basis([base**exponent for base, exponent in powers])
        return [
            tuple(sum(unit * c for unit, c in zip(units, column)) for column in zip(*points))
            for points in product(*parts)
        ]

    def solutions(self, modulus: Integer) -> list[Point]:
        return self._joined(
            list(modulus.factor(limit=None if modulus.nbits() < _FACTORED_BITS else _TRIAL_LIMIT))
        )
