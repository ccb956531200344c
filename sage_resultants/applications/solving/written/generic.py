"""The solutions for generic values of symbols, in radicals."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product
from math import ceil

from ....calls.written.angles import Angle
from ....calls.written.sizes import shortened
from ....calls.written.survey import Radical
from ....calls.written.terms import ball_of, is_constant
from ....engine.rings.expressions import imaginary_unit
from ....host.log import warn_user
from ....model import Element
from .angles import periods
from .balls import FIRST_BITS
from .branches import is_always_principal, is_sometimes_principal
from .formulas import Write
from .residue_fields import ResidueField, residue_fields
from .system import System
from .towers import tower_in_radicals

Solution = tuple[tuple[Element, ...], int]


def _is_real(constant: Element) -> bool:
    return bool(ball_of(constant, FIRST_BITS).imag().contains_zero())


def _angle(cosine: Element, sine: Element, write: Write) -> Element:
    """Return an angle in (-pi, pi], by a formula that holds for complex parameters too."""
    from sage.functions.trig import arctan2

    c, s = write(cosine), write(sine)
    if is_constant(c) and is_constant(s) and not (_is_real(c) and _is_real(s)):
        unit = imaginary_unit(c.parent())  # Sage has no value for arccos(2)
        return -unit * (c + unit * s).log()
    root_of_sine, root_of_cosine = (1 - c**2).sqrt(), (1 - s**2).sqrt()
    if (s - root_of_sine).is_trivial_zero() or (s + root_of_sine).is_trivial_zero():
        return c.arccos() if (s - root_of_sine).is_trivial_zero() else -c.arccos()
    return s.arcsin() if (c - root_of_cosine).is_trivial_zero() else arctan2(s, c)


def _angle_values(angle: Angle, unknowns: Sequence[Element], write: Write) -> list[Element]:
    ((step, direction),) = angle.combination
    ring, bound = direction.scale.parent(), periods(angle)
    if len(unknowns) == 2:
        value, period = _angle(unknowns[0], unknowns[1], write), 2 * ring.pi()
    else:
        value, period = write(unknowns[0]).log(), 2 * ring.pi() * imaginary_unit(ring)
    count = ceil(bound)
    shifts = [k - (count - 1) // 2 for k in range(count)]
    if is_constant(value):  # the interval is closed above, so a tie goes to that end
        turn = ball_of(2 * value / period, FIRST_BITS).real()
        shifts = [k for k in range(-count, count + 1) if turn + 2 * k > -bound and not turn + 2 * k > bound]
    return [(value + k * period) / (step * direction.scale) for k in shifts]


def _warn_of_branches(
    variables: Sequence[Element], radicals: Sequence[Element], left_out: Sequence[Solution]
) -> None:
    names = ", ".join(dict.fromkeys(map(shortened, radicals)))
    message = (
        f"which solutions lie on the principal branch of {names} depends on the parameters; "
        "each one returned does for some positive values of them, so check it for yours"
    )
    if left_out:
        points = (zip(variables, point) for point, _ in left_out)
        texts = (", ".join(f"{x} == {shortened(c)}" for x, c in point) for point in points)
        message += f". For other values there may also be {'; '.join(texts)}"
    warn_user(message)


def _distinct(solutions: Sequence[Solution], others: Sequence[Solution] = ()) -> list[Solution]:
    """Two branches can give the variables the same values."""
    seen = list(others)
    for point, multiplicity in solutions:
        if not any(all((a - b).is_trivial_zero() for a, b in zip(point, other)) for other, _ in seen):
            seen.append((point, multiplicity))
    return seen[len(others) :]


def _doubtful_roots(
    system: System, field: ResidueField, write: Write
) -> list[tuple[Radical, Element]] | None:
    """Return the radicals whose branch depends on the parameters, with their values.

    None says that one of the radicals is never on its principal branch.
    """
    doubtful = []
    for radical in system.rewriting.radicals:
        root = write(field.unknowns[system.places[radical.place]])
        verdict = (root - radical.term()).is_trivial_zero() or is_always_principal(root, radical.order)
        if verdict is None:
            doubtful.append((radical, root))
        elif not verdict:
            return None
    return doubtful


def _values(system: System, field: ResidueField, variable: Element, write: Write) -> list[Element]:
    angle, places = system.rewriting.place_of(variable)
    unknowns = [field.unknowns[system.places[k]] for k in places]
    return [write(unknowns[0])] if angle is None else _angle_values(angle, unknowns, write)


def generic_solutions(system: System, variables: Sequence[Element]) -> list[Solution]:
    kept: list[Solution] = []
    left_out: list[Solution] = []
    radicals = []
    for field in residue_fields(system):
        tower = tower_in_radicals(system, field.unknowns)
        for write in (partial(tower.write, branch) for branch in tower.branches):
            if (doubtful := _doubtful_roots(system, field, write)) is None:
                continue
            radicals += [radical.term() for radical, _ in doubtful]
            holds = is_sometimes_principal([(root, radical.order) for radical, root in doubtful])
            points = product(*(_values(system, field, x, write) for x in variables))
            (kept if holds else left_out).extend((point, field.multiplicity) for point in points)
    if not radicals:
        return kept
    _warn_of_branches(variables, radicals, _distinct(left_out, kept))
    return _distinct(kept)
