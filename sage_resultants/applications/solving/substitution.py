"""Solutions in an exact field: the values of the last variable, each put back into the equations."""

from collections.abc import Iterator, Sequence

from ...host.singular import ring_of_unknowns
from ...model import Element, Exponents, Ring
from .eigenvalues import Point, common_eigenvalues
from .projections import Projections
from .roots import common_part, roots_of


def _by_eigenvalues(projections: Projections, field: Ring) -> list[tuple[Point, int]]:
    matrices = projections.matrices
    return list(common_eigenvalues([m.change_ring(field) for m in matrices])) if matrices[0].nrows() else []


def substituted(equations: Sequence[Element], value: Element) -> list[Element]:
    ring = ring_of_unknowns(value.parent(), equations[0].parent().ngens() - 1)
    results = []
    for f in equations:
        terms: dict[Exponents, Element] = {}
        for (*rest, power), c in f.dict().items():
            terms[tuple(rest)] = terms.get(tuple(rest), 0) + c * value**power
        results.append(ring(terms))
    return results


def _last_variable(projections: Projections) -> list[int]:
    return [0] * (projections.ring.ngens() - 1) + [1]


def _points_above(projections: Projections, value: Element) -> Iterator[Point]:
    """Yield the solutions with this last coordinate. There are finitely many, and too many equations."""
    n = projections.ring.ngens() - 1
    if not n:
        yield from () if any(f(value) for f in projections.equations) else [(value,)]
        return
    equations = sorted(filter(None, substituted(projections.equations, value)), key=lambda f: f.degree())
    if equations[0].degree() == 0:
        return
    fibre = projections.like(equations)
    first, second = (
        projections.like(part).by_resultant(_last_variable(fibre)) for part in (equations[:n], equations[-n:])
    )
    if first or second:
        for root, _ in roots_of(common_part(first, second)):
            yield from ((*point, value) for point in _points_above(fibre, root))
    else:
        yield from ((*point, value) for point, _ in _by_eigenvalues(fibre, value.parent()))


def exact_solutions(
    projections: Projections, field: Ring, needs_multiplicities: bool
) -> list[tuple[Point, int]]:
    """Return the solutions in a field that the coefficients map to."""
    polynomial = projections.has_resultant and (
        projections.by_resultant(_last_variable(projections)) or projections.by_sparse_resultant()
    )
    if not polynomial:
        return _by_eigenvalues(projections, field)
    roots = roots_of(polynomial.change_ring(field))
    # A solution's multiplicity is at most that of its coordinate, so only 1 is certain.
    if needs_multiplicities and any(power > 1 for _, power in roots):
        return _by_eigenvalues(projections, field)
    return [(point, 1) for root, _ in roots for point in _points_above(projections, root)]
