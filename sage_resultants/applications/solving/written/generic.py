"""The solutions for generic values of symbols, in radicals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from math import ceil

from ....calls.written.angles import Angle
from ....calls.written.sizes import shortened
from ....host.log import warn_user
from ....model import Element, Options
from .branches import is_always_principal, is_sometimes_principal
from .system import System
from .towers import tower_in_radicals
from .values import periods

Solution = tuple[tuple[Element, ...], int]


def _angle(cosine: Element, sine: Element, write: Callable[[Element], Element]) -> Element:
    """Return an angle in (-pi, pi], by a formula that holds for complex parameters too."""
    from sage.functions.trig import arctan2

    c, s = write(cosine), write(sine)
    root_of_sine, root_of_cosine = (1 - c**2).sqrt(), (1 - s**2).sqrt()
    if (s - root_of_sine).is_trivial_zero() or (s + root_of_sine).is_trivial_zero():
        return c.arccos() if (s - root_of_sine).is_trivial_zero() else -c.arccos()
    return s.arcsin() if (c - root_of_cosine).is_trivial_zero() else arctan2(s, c)


def _angle_values(
    angle: Angle, unknowns: Sequence[Element], write: Callable[[Element], Element]
) -> list[Element]:
    ((step, direction),) = angle.combination
    ring, count = direction.scale.parent(), ceil(periods(angle))
    if len(unknowns) == 2:
        value, period = _angle(unknowns[0], unknowns[1], write), 2 * ring.pi()
    else:
        value, period = write(unknowns[0]).log(), 2 * ring.pi() * ring(-1).sqrt()
    return [(value + (k - (count - 1) // 2) * period) / (step * direction.scale) for k in range(count)]


def _warn_of_branches(
    variables: Sequence[Element], terms: Sequence[Element], left_out: Sequence[Solution]
) -> None:
    message = (
        f"the principal branch of {', '.join(dict.fromkeys(map(shortened, terms)))} depends on the parameters; "
        "each solution holds for some positive values of them, so check it for yours"
    )
    if left_out:
        texts = (
            ", ".join(f"{x} == {shortened(c)}" for x, c in zip(variables, point)) for point, _ in left_out
        )
        message += f". For other values there may also be {'; '.join(texts)}"
    warn_user(message)


def _distinct(solutions: Sequence[Solution], others: Sequence[Solution] = ()) -> list[Solution]:
    """Two branches can give the variables the same values."""
    seen = {repr(point) for point, _ in others}
    return list({repr(own[0]): own for own in solutions if repr(own[0]) not in seen}.values())


def generic_solutions(
    system: System, variables: Sequence[Element], needs_multiplicities: bool, options: Options
) -> list[Solution]:
    rewriting, places = system.rewriting, system.places
    symbols = list(
        {str(a): a for k in rewriting.parameters for a in rewriting.values[k].variables()}.values()
    )
    kept: list[Solution] = []
    left_out: list[Solution] = []
    doubtful = []
    for component in system.components(needs_multiplicities, options):
        tower, coordinates = tower_in_radicals(system, component), component.coordinates
        for branch in tower.branches:
            write = partial(tower.write, branch)
            roots = [(write(coordinates[places[r.place]]), r.order) for r in rewriting.radicals]
            verdicts = [
                (root - radical.term()).is_trivial_zero() or is_always_principal(root, order)
                for radical, (root, order) in zip(rewriting.radicals, roots)
            ]
            if False in verdicts:
                continue
            unsure = [k for k, verdict in enumerate(verdicts) if verdict is None]
            doubtful += [rewriting.radicals[k].term() for k in unsure if roots[k][0].variables()]
            values = []
            for x in variables:
                angle, own = rewriting.place_of(x)
                unknowns = [coordinates[places[k]] for k in own]
                values.append(
                    [write(unknowns[0])] if angle is None else _angle_values(angle, unknowns, write)
                )
            holds = not unsure or is_sometimes_principal([roots[k] for k in unsure], symbols)
            if holds or any(roots[k][0].variables() for k in unsure):
                (kept if holds else left_out).extend(
                    (point, component.multiplicity) for point in product(*values)
                )
    if doubtful:
        _warn_of_branches(variables, doubtful, _distinct(left_out, kept))
    return _distinct(kept) if doubtful else kept
