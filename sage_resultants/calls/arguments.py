"""Reading the arguments of a call: the polynomials, their ring, the variables and the degrees."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import takewhile
from operator import index
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence_generic
from sage.structure.element import Element as SageElement
from sage.structure.element import get_coercion_model, parent

from ..host.log import warn_user
from ..host.versions import is_polynomial_ring, is_symbolic_ring
from ..model import Ring, tower_of

_RINGS_WITH_DENOMINATORS = (FractionField_generic, LaurentPolynomialRing_generic)
_LONGEST_SHOWN_CALL = 80  # characters


def unpack(
    function: str, polynomials: Any, more: tuple[Any, ...], variables: Any
) -> tuple[Sequence[Any], Any]:
    """Return the polynomials and the variables of ``(list, variables)`` or of ``(f, g, h)``."""
    if isinstance(polynomials, Ideal_generic):
        polynomials = polynomials.gens()
    elif not isinstance(polynomials, (list, tuple, PolynomialSequence_generic)):
        if not _is_collection(polynomials):
            if more and variables is None and _is_bare(more[-1]):
                _warn_of_trailing_variables(function, [polynomials, *more])
            return (polynomials, *more), variables
        polynomials = list(polynomials)
    if len(more) > (variables is None):
        raise TypeError(
            "after a list of polynomials there is one more positional argument, variables; "
            "put several variables in a list, and pass the options by keyword"
        )
    return polynomials, more[0] if more else variables


def _is_bare(entry: Any) -> bool:
    """Return whether it is a symbol, a generator or a name."""
    if isinstance(entry, str):
        return entry.isidentifier()
    ring = parent(entry)
    if is_symbolic_ring(ring):
        return entry.is_symbol()
    has_generators = is_polynomial_ring(ring) or isinstance(ring, _RINGS_WITH_DENOMINATORS)
    return has_generators and entry in ring.gens()


def _count_trailing(entries: Sequence[Any]) -> int:
    return len(list(takewhile(_is_bare, reversed(entries))))


def is_relation(entry: Any) -> bool:
    return is_symbolic_ring(parent(entry)) and entry.is_relational()


def _warn_of_trailing_variables(function: str, entries: list[Any]) -> None:
    count = min(_count_trailing(entries), len(entries) // 2)
    texts = list(map(str, entries))
    if sum(map(len, texts)) > _LONGEST_SHOWN_CALL:
        texts[:-count] = [f"f{i + 1}" for i in range(len(entries) - count)]
    polynomials, trailing = ", ".join(texts[:-count]), ", ".join(texts[-count:])
    variables = trailing if count == 1 else f"[{trailing}]"
    warn_user(
        f"{texts[-1]} is read as one more entry, as in {function}([{polynomials}, {trailing}]); "
        f"to name the variables, write {function}([{polynomials}], {variables})"
    )


def with_unknowns_apart(
    equations: Any, more: tuple[Any, ...], variables: Any
) -> tuple[Any, tuple[Any, ...], Any]:
    """As in Sage's ``solve``, the symbols that follow relations are the unknowns."""
    is_list = isinstance(equations, (list, tuple))
    if (
        not more
        or variables is not None
        or not any(map(is_relation, equations if is_list else (equations, *more)))
    ):
        return equations, more, variables
    if isinstance(more[-1], (list, tuple)):
        return equations, more[:-1], more[-1]
    count = _count_trailing(more)
    return (equations, more[:-count], list(more[-count:])) if count else (equations, more, None)


def _is_collection(value: Any) -> bool:
    if isinstance(value, (set, frozenset, dict)):
        raise TypeError(f"the order of polynomials and variables matters; pass a list, not {value!r}")
    if isinstance(value, SageElement):
        return hasattr(value, "pairwise_product")  # a vector
    return isinstance(value, Iterable) and not isinstance(value, str)


def listed(value: Any) -> list[Any]:
    return list(value) if _is_collection(value) else [value]


def common_ring(polynomials: Sequence[Any], variables: Any) -> Ring:
    """Return the polynomial ring in which the arguments of a function meet."""
    elements = [*polynomials, *(() if variables is None else listed(variables))]
    elements = [element for element in elements if not isinstance(element, str)]
    try:
        ring = get_coercion_model().common_parent(*elements) if elements else None
    except TypeError as error:
        raise TypeError(
            f"the polynomials lie in no common ring ({error}); call R.resultant on the ring R that you mean"
        ) from None
    if ring is None or not is_polynomial_ring(ring):
        found = "there are none" if ring is None else f"they lie in {ring}"
        raise TypeError(f"polynomials must hold elements of a polynomial ring, but {found}")
    return ring


def _name_of(variable: Any) -> str:
    """A generator over the p-adics prints with its coefficient, and the first to print takes Sage long."""
    ring = parent(variable)
    is_plain = not is_polynomial_ring(ring) or (
        not tower_of(ring).is_singular and str(variable).isidentifier()
    )
    if is_plain or variable not in ring.gens():
        return str(variable)
    return ring.variable_names()[ring.gens().index(variable)]


def positions_of(ring: Ring, variables: Any) -> list[int]:
    """Return the places of the variables among the ring's generators. None stands for all."""
    names = ring.variable_names()
    if variables is None:
        return list(range(len(names)))
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    positions: list[int] = []
    for variable in listed(variables):
        if not isinstance(variable, (str, SageElement)):
            raise TypeError(f"variables must be generators of the ring or their names, not {variable!r}")
        name = _name_of(variable)
        if name not in names:
            raise ValueError(
                f"variables holds {variable!r}, which is not a generator of the ring; "
                f"choose among {', '.join(names)}"
            )
        if names.index(name) in positions:
            raise ValueError(f"variables holds {variable} twice; name each variable once")
        positions.append(names.index(name))
    return positions


def require_unused(names: Iterable[str], parameters: Iterable[str], argument: str) -> None:
    """Refuse a parameter that is named like a generator of the result."""
    if taken := set(names) & set(parameters):
        raise ValueError(f"{argument} has the parameter {min(taken)}, which the result needs; rename it")


def checked_degrees(degrees: Any, count: int | None = None) -> list[int]:
    try:
        formal = [index(degree) for degree in listed(degrees)]
    except TypeError:
        raise TypeError(f"degrees must be a list of integers, not {degrees!r}") from None
    if count is not None and len(formal) != count:
        raise ValueError(f"degrees has {len(formal)} entries for {count} polynomials; give one for each")
    if min(formal, default=0) < 0:
        raise ValueError(f"degrees[{formal.index(min(formal))}] is negative; a constant has degree 0")
    return formal


def checked_variable_name(var: Any) -> str:
    if not isinstance(var, (str, SageElement)) or not str(var).isidentifier() or not str(var)[0].isalpha():
        raise (ValueError if isinstance(var, str) else TypeError)(
            f"var must be a name such as 's', not {var!r}"
        )
    return str(var)


def checked_t(t: Any) -> int:
    try:
        value = index(t)
    except TypeError:
        raise TypeError(f"t must be an integer or None, not {t!r}") from None
    if value < 0:
        raise ValueError(
            f"t is {value}, but it is a degree; any t >= 0 works, and None gives the smallest size"
        )
    return value
