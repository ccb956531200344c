"""Sparse polynomials from their values, one parameter at a time.

Zippel, "Interpolating polynomials from their values" (1990), with Kaltofen and Lee's pruning: a monomial
takes no more points once its polynomial in the next parameter has stopped changing.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import starmap
from typing import TYPE_CHECKING, NamedTuple

from ...host.resources import require_memory
from ...model import Exponents
from .residue_fields import BadLuckError

if TYPE_CHECKING:
    from ...kernel.native import Vector

# From the values of each parameter at so many points to those of each polynomial.
BlackBox = Callable[[list["Vector"], int], list["Vector"]]

_TERM_BYTES, _EXPONENT_BYTES = 200, 16
_LONGEST_FORECAST = 10  # keeps the floats finite


class Sparse(NamedTuple):
    monomials: list[Exponents]
    coefficients: Vector


def repeated(element: Vector, count: int) -> Vector:
    return element.take([0] * count)


def values_of(monomials: list[Exponents], point: Vector) -> Vector:
    values = repeated(point.field.one, len(monomials))
    for j, column in enumerate(map(list, zip(*monomials))):
        values *= point[j].powers(max(column) + 1).take(column)
    return values


def _progression(ratios: Vector, count: int) -> list[Vector]:
    """Return the powers of a point from the first on. At these a monomial has the powers of its node."""
    return [ratios[j].powers(count + 1)[1:] for j in range(len(ratios))]


class _Vandermonde:
    """Finds the weights from their sums over the first powers of the nodes, as Kaltofen and Lakshman do."""

    def __init__(self, nodes: Vector) -> None:
        self.nodes, self.master = nodes, nodes.from_roots()
        self._scales = ~(self.master.derivative().values_at(nodes) * nodes)

    def solve(self, sums: Vector) -> Vector:
        count = len(self.nodes)
        numerator = sums[:count][::-1].times(self.master)[count:]
        return numerator.values_at(self.nodes) * self._scales


class _Growing:
    """A polynomial whose coefficients are becoming polynomials in z, a power of the next parameter."""

    def __init__(self, known: Sparse, nodes: Vector) -> None:
        self.monomials, self.nodes, self.by_power = known.monomials, nodes, [known.coefficients]
        self.active = list(range(len(nodes)))
        self._solver: _Vandermonde | None = None

    def add(self, z: Vector, values: Vector, newton: Vector) -> None:
        """Take in the values at a new z. Newton's polynomial is 1 there, and 0 at the earlier ones."""
        count, expected = len(self.active), self.by_power[-1]
        for coefficients in reversed(self.by_power[:-1]):
            expected = expected * z + coefficients
        unexplained = values[:count] - (expected * self.nodes).power_sums(self.nodes, count)
        if not unexplained.nonzero():
            self.active = []
            return
        if self._solver is None or len(self._solver.nodes) > count:
            self._solver = _Vandermonde(self.nodes.take(self.active))
        errors = self._solver.solve(unexplained).spread(self.active, len(self.nodes))
        self.active = errors.nonzero()
        lower = [*self.by_power, errors.field.zeros(len(errors))]
        self.by_power = [coefficients + errors * newton[k] for k, coefficients in enumerate(lower)]

    def finished(self, step: int, ratio: Vector) -> tuple[Sparse, Vector]:
        """Return the polynomial with one more parameter, and the nodes of its monomials."""
        monomials, coefficients, nodes = [], [], []
        for k, own in enumerate(self.by_power):
            present = own.nonzero()
            monomials += [(*self.monomials[i], k * step) for i in present]
            coefficients.append(own.take(present))
            nodes.append(self.nodes.take(present) * ratio.power(k * step))
        return Sparse(monomials, ratio.field.joined(coefficients)), ratio.field.joined(nodes)


def interpolate(
    box: BlackBox,
    steps: Sequence[int],
    degrees: Sequence[int],
    random: Callable[[int], Vector],
    foretell: Callable[[float], None] = lambda terms: None,
) -> list[Sparse]:
    """Each parameter's exponents are multiples of its step, and at most its degree.

    After each parameter, ``foretell`` hears a guess at the terms of the longest polynomial, and may raise.
    """
    anchor, ratios = random(len(steps)), random(len(steps))
    constants = box([anchor[j] for j in range(len(steps))], 1)
    known = [(Sparse([()], value), anchor.field.one) for value in constants]
    for j, (step, degree) in enumerate(zip(steps, degrees)):
        growing = list(starmap(_Growing, known))
        earlier = anchor[j].power(step).from_roots()
        for _ in range(degree // step):
            count = max(len(own.active) for own in growing)
            if not count:
                break
            y = random(1)
            z, later = y.power(step), (anchor[k] for k in range(j + 1, len(steps)))
            samples = box(
                [*_progression(ratios[:j], count), *(repeated(c, count) for c in (y, *later))], count
            )
            newton = earlier * ~earlier.values_at(z)
            for own, values in zip(growing, samples):
                if own.active:
                    own.add(z, values, newton)
            earlier = earlier.times(z.from_roots())
        before = max(len(nodes) for _, nodes in known)
        known = [own.finished(step, ratios[j]) for own in growing]
        longest = max(len(nodes) for _, nodes in known)
        # Each further parameter tends to add less than the one before.
        foretell(longest * (longest / max(before, 1)) ** min((len(steps) - j - 1) / 3, _LONGEST_FORECAST))
        terms = sum(len(nodes) for _, nodes in known)
        require_memory(
            terms * (_TERM_BYTES + _EXPONENT_BYTES * len(steps)), f"a result with over {terms} terms"
        )
    return [polynomial for polynomial, _ in known]


def on_supports(box: BlackBox, supports: Sequence[list[Exponents]], ratios: Vector) -> list[Sparse]:
    """Find the coefficients of known monomials. One more point shows whether others are missing."""
    count = max(map(len, supports)) + bool(len(ratios))
    polynomials = []
    for monomials, sums in zip(supports, box(_progression(ratios, count), count)):
        solver = _Vandermonde(values_of(monomials, ratios))
        if len(ratios) and (sums[: len(monomials) + 1] * solver.master).values_at(ratios.field.one).nonzero():
            raise BadLuckError
        polynomials.append(Sparse(monomials, solver.solve(sums)))
    return polynomials
