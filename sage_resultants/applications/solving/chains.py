"""The solutions of a chain in an exact field: the roots of a norm, and above each the roots of the levels."""

from __future__ import annotations

from collections.abc import Iterator
from math import prod

from ...host.basics import PolynomialRing
from ...model import Element, Options, Ring
from ..chains.norms import is_in_reach, norm_of
from ..chains.recognition import Chain, Form, Level, Recogniser, generators_in
from .eigenvalues import Point
from .roots import roots_of

Values = dict[int, Element]

_FEWEST_UNKNOWNS = 3
# With equations to spare, the solutions can be far fewer than the norm's roots, and a basis small.
_OVERDETERMINED_DEGREE, _OVERDETERMINED_RANK = 1 << 17, 1 << 13


def _candidates(equations: list[Element]) -> Iterator[tuple[Chain, Chain]]:
    """Yield chains from one unknown, each with the part that is below one of its remaining equations."""
    recogniser = Recogniser(equations)
    for start in range(recogniser.count):
        whole = recogniser.chain_from([start])
        if whole is None:
            continue
        for part in map(whole.below, whole.rest):
            is_small = part.rank() <= _OVERDETERMINED_RANK and _degree(part) <= _OVERDETERMINED_DEGREE
            if is_in_reach(part) and (is_small or len(whole.rest) == 1):
                yield whole, part


def _degree(chain: Chain) -> int:
    return chain.degree_bound(chain.free[0])


class _Climber:
    """Finds the points above a value of the free unknown."""

    def __init__(self, chain: Chain, field: Ring) -> None:
        self.ring, self.field = PolynomialRing(field, "root_"), field
        self.start = chain.free[0]
        self.levels = [Level(variable, list(map(self._mapped, tail))) for variable, tail in chain.levels]
        heights = {level.variable: height for height, level in enumerate(chain.levels, 1)}
        self.checks: list[list[Form]] = [[] for _ in range(len(chain.levels) + 1)]
        for form in chain.rest:
            height = max((heights.get(k, 0) for k in generators_in([form])), default=0)
            self.checks[height].append(self._mapped(form))
        self._roots: dict[tuple[Element, ...], list[Element]] = {}  # branches often share a level's equation

    def _mapped(self, form: Form) -> Form:
        return {monomial: self.field(scalar) for monomial, scalar in form.items()}

    def _value(self, form: Form, values: Values) -> Element:
        terms = (prod((values[k] ** e for k, e in monomial), start=c) for monomial, c in form.items())
        return sum(terms, self.field.zero())

    def _roots_above(self, level: Level, values: Values) -> list[Element]:
        tail = tuple(self._value(form, values) for form in level.tail)
        if len(tail) == 1:
            return [-tail[0]]
        if tail not in self._roots:
            self._roots[tail] = [root for root, _ in roots_of(self.ring([*tail, 1]), is_squarefree=True)]
        return self._roots[tail]

    def points(self, root: Element) -> Iterator[Point]:
        waiting = [{self.start: root}]
        while waiting:
            values = waiting.pop()
            height = len(values) - 1
            if any(self._value(form, values) for form in self.checks[height]):
                continue
            if height == len(self.levels):
                yield tuple(values[k] for k in sorted(values))
            else:
                level = self.levels[height]
                waiting += [{**values, level.variable: z} for z in self._roots_above(level, values)]


def chain_solutions(
    equations: list[Element], field: Ring, needs_multiplicities: bool, options: Options
) -> list[tuple[Point, int]] | None:
    """Return those in an extension of the coefficients' field, which ``has_norms``.

    None leaves the equations to other ways.
    """
    ring = equations[0].parent()
    if ring.ngens() < _FEWEST_UNKNOWNS or all(f.degree() < 2 for f in equations):
        return None
    candidates = _candidates(equations)
    whole, part = min(candidates, key=lambda pair: (_degree(pair[1]), pair[1].rank()), default=(None, None))
    if whole is None or part is None:
        return None
    # At a root of the whole norm, the multiplicities of the solutions above it add up to the root's.
    if needs_multiplicities and (len(whole.rest) > 1 or part.rank() < whole.rank()):
        return None
    norm = norm_of(part, ring.base_ring(), options)
    if not norm:
        return None
    options.job.step("the roots of the norm")
    norm = norm if field is ring.base_ring() else norm.change_ring(field)
    roots = [root for root, _ in roots_of(norm, is_squarefree=True)]
    if needs_multiplicities and not all(map(norm.derivative(), roots)):
        return None
    climber = _Climber(whole, field)
    return [(point, 1) for root in roots for point in climber.points(root)]
