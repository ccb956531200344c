"""The check of any system's answer against the figures that its problem holds."""

from __future__ import annotations

from collections import defaultdict
from random import Random
from typing import Any

from ...checks import PRIME, values_at
from ...host import package, sage
from ...measuring import Run
from ...workloads import Workload
from .reading import map_of, polynomials_of

# A polynomial in the parameters.
Terms = dict[tuple[int, ...], Any]


def is_right(problem: Workload, run: Run, ours: Run) -> bool:
    """A run's value is its number of solutions, or else its ``verdict``."""
    return run["value"] == str(problem["check"].get("solutions", True))


def count_right(polynomials: list[Any], solutions: list[Any]) -> int:
    """Count the distinct ones at which each equation vanishes, up to the rounding of its terms."""
    points = {tuple(own[x] for x in polynomials[0].parent().gens()) for own in solutions}

    def is_zero(f: Any, point: tuple[Any, ...]) -> bool:
        if f.parent().characteristic():
            return not f(point)
        return bool(abs(f(point)) <= f.map_coefficients(abs)([abs(c) + 1 for c in point]) / 2**50)

    return sum(all(is_zero(f, point) for f in polynomials) for point in points)


def _on_line(terms: Terms, line: list[Any]) -> Any:
    """Substitute for one parameter at a time, from the last, so that terms merge as they go."""
    ring = line[0].parent()
    for x in line[::-1]:
        powers, merged = x.powers(max((m[-1] for m in terms), default=0) + 1), defaultdict(ring.zero)
        for monomial, c in terms.items():
            merged[monomial[:-1]] += powers[monomial[-1]] * ring(c)
        terms = merged
    return terms[()]


def _is_right_on_line(problem: Workload, generators: list[Terms]) -> bool:
    """Check their squarefree gcd on one line, and an implicit equation at one point of the image too."""
    check, source = problem["check"], Random(0)
    field = sage.GF(check.get("prime", PRIME))
    ring, drawn = field["t"], [[source.randrange(PRIME) for _ in problem["parameters"]] for _ in range(2)]
    line = list(map(ring, map(list, zip(check.get("point", drawn[0]), check.get("direction", drawn[1])))))
    common = sage.gcd([_on_line(terms, line) for terms in generators])
    if not common or (common := common.radical()).degree() != check["degree"]:
        return False
    if "value" in check:
        return bool(common.monic()(0) == check["value"])
    point = [source.randrange(PRIME) for _ in problem["variables"]]
    image = [ring(field(f(*point))) for f in map_of(problem)]
    return not any(_on_line(terms, image) for terms in generators)


def _has_planted_root(problem: Workload, terms: Terms) -> bool:
    p, degree, root = (problem["check"][key] for key in ("prime", "degree", "root"))
    at_root = sum(int(c) * pow(root, e, p) for (e,), c in terms.items())
    return max(terms, default=None) == (degree,) and at_root % p == 0


def _is_right_at_point(problem: Workload, terms: Terms, is_scaled: bool) -> bool:
    """A second point fixes a peer's constant. Our own function gives the value there, from numbers."""
    p, point, value = (problem["check"][key] for key in ("prime", "point", "value"))
    if not terms or not is_scaled:
        return bool(terms) and values_at(terms, [point], p) == [value]
    points, ring = [point, Random(0).sample(range(p), len(point))], sage.GF(p)[tuple(problem["variables"])]
    first, second = ([f(*ring.gens(), *map(ring, at)) for f in polynomials_of(problem)] for at in points)
    other = package.resultant(second) if second[1:] else package.discriminant(second[0])
    expected = [(value, other)]
    if ring.ngens() == 1 == len(second):  # the resultant with the derivative has the leading coefficient too
        expected.append((value * first[0].leading_coefficient(), other * second[0].leading_coefficient()))
    a, b = values_at(terms, points, p)
    return bool(a) and any(a * y == b * ring.base_ring()(x) for x, y in expected)


def verdict(problem: Workload, generators: list[Terms], is_scaled: bool) -> bool:
    if "root" in problem["check"]:
        return len(generators) == 1 and _has_planted_root(problem, generators[0])
    if "degree" in problem["check"]:
        return _is_right_on_line(problem, generators)
    return _is_right_at_point(problem, generators[0], is_scaled)
