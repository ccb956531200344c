"""A system in the user's own ring and names, for results that are shown and not only computed."""

from collections.abc import Sequence
from functools import cached_property
from math import prod
from typing import Any

from ..calls.call import Call
from ..host.basics import PolynomialRing, matrix
from ..model import Element, Exponents, Matrix, Ring, tower_of


def _fresh(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


class Display:
    """A system whose forms, labels and matrices come out in the user's ring, or as expressions."""

    def __init__(self, call: Call, degrees: Any) -> None:
        self.call, self.system, self.home = call, call.system(degrees), call.home()
        self.degrees, self.variables = self.system.degrees, call.variable_generators()
        self.is_affine = len(self.degrees) > len(self.variables)
        names = tower_of(call.ring).names
        taken = set(names)
        self._own_names = [names[i] for i in call.positions()] + [
            _fresh("h", taken) for _ in range(self.is_affine)
        ]
        self._dual_names = [_fresh(name.swapcase(), taken) for name in self._own_names]

    @cached_property
    def forms(self) -> list[Element]:
        return self.system.forms_in(self.home)

    @cached_property
    def double_ring(self) -> Ring:
        """The user's ring, with the homogenising variable if there is one, and then the second set."""
        ring = self.call.ring
        names = [*dict.fromkeys([*ring.variable_names(), *self._own_names]), *self._dual_names]
        return PolynomialRing(ring.base_ring(), len(names), names)

    def _double_generators(self, names: Sequence[str]) -> list[Element]:
        return [self.double_ring.gen(self.double_ring.variable_names().index(name)) for name in names]

    def in_both_sets(self, terms: dict[Exponents, Element]) -> Element:
        """Return the polynomial with these coefficients of the X^a Y^b."""
        ring, names = self.double_ring, self._own_names + self._dual_names
        places = [ring.variable_names().index(name) for name in names]
        has_own_parameters = self.home.tower.ring is self.call.ring
        result = {}
        for monomial, coefficient in terms.items():
            for rest, c in coefficient.dict().items() if has_own_parameters else [((), coefficient)]:
                exponents = [*rest, *[0] * (ring.ngens() - len(rest))]
                for place, power in zip(places, monomial):
                    exponents[place] = power
                result[tuple(exponents)] = c
        return self._shown(ring(result))

    def monomial(self, exponents: Exponents, is_dual: bool = False) -> Element:
        """Return a label. The homogenising variable is left out."""
        if not is_dual:
            powers = (x**power for x, power in zip(self.variables, exponents))
            return self.call.result(prod(powers, start=self.call.ring.one()))
        generators = self._double_generators(self._dual_names[: len(self.variables)])
        return self._shown(
            prod((y**power for y, power in zip(generators, exponents)), start=self.double_ring.one())
        )

    def _shown(self, polynomial: Element) -> Element:
        symbolic = self.call.symbolic
        if symbolic is None:
            return polynomial
        count, ring = symbolic.ring.ngens(), symbolic.symbolic_ring
        added = [ring.symbol(name) for name in self.double_ring.variable_names()[count:]]
        terms = (
            symbolic.expression(symbolic.ring({tuple(monomial)[:count]: c}))
            * prod(y**power for y, power in zip(added, tuple(monomial)[count:]))
            for monomial, c in polynomial.dict().items()
        )
        return sum(terms, ring.zero())

    def shown_matrix(self, plain: Matrix) -> Matrix:
        symbolic = self.call.symbolic
        if symbolic is not None:
            entries = [symbolic.expression(c) for c in plain.list()]
            plain = matrix(symbolic.symbolic_ring, plain.nrows(), plain.ncols(), entries)
        plain.set_immutable()
        return plain
