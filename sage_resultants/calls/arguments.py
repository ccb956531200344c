"""Reading the arguments of a call: the polynomials, their ring, the variables and the degrees."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import takewhile
from operator import index
from typing import Any

from sage.rings.abc import ComplexDoubleField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence_generic
from sage.structure.element import Element as SageElement
from sage.structure.element import get_coercion_model, parent

from ..engine.rings.expressions import Parts, shortest_precision
from ..engine.rings.floats import COMPLEX_FLOATS, REAL_FLOATS
from ..host.exponents import into_ring
from ..host.log import warn_user
from ..host.versions import is_symbolic_ring
from ..model.tower import Tower, is_polynomial_ring, tower_of
from ..model.types import Element, Ring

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


def converted(tower: Tower, entry: Any, position: int, argument: str = "polynomials") -> Element:
    ring, source = tower.ring, parent(entry)
    problem = f"{argument}[{position}] cannot be converted into {ring}"
    if entry is None or isinstance(entry, (list, tuple, dict)):
        raise TypeError(f"{problem}: it is {entry!r}")
    if isinstance(source, ComplexDoubleField) and entry.is_NaN():  # Sage would convert it to zero
        raise ValueError(f"{argument}[{position}] has the coefficient NaN; all must be finite numbers")
    if is_polynomial_ring(source) and not ring.has_coerce_map_from(source):
        return _converted_by_name(tower, entry, problem)
    try:
        if is_symbolic_ring(source) and isinstance(tower.scalars, REAL_FLOATS + COMPLEX_FLOATS):
            return _with_longer_floats(tower, entry)
        return into_ring(ring, entry)
    except OverflowError:
        raise
    except (TypeError, ValueError, ArithmeticError, NotImplementedError, NameError, SyntaxError) as error:
        raise TypeError(f"{problem}: {error}") from None


def _over_scalars(tower: Tower, scalars: Ring) -> Ring:
    return scalars if tower.base is None else tower.ring.change_ring(_over_scalars(tower.base, scalars))


def _with_longer_floats(tower: Tower, expression: Element) -> Element:
    """Convert into the like of a ring over floats, in which the expansion of the floats is exact."""
    if shortest_precision([expression]) is None:
        return tower.ring(expression)
    parts = Parts([expression])
    (expansion,) = parts.polynomials
    bits = max((c.numerator().nbits() for c in expansion.coefficients()), default=0)
    scalars = tower.scalars.to_prec(tower.scalars.precision() + bits)
    return _over_scalars(tower, scalars)(parts.exact_expression(expansion))


def _converted_by_name(tower: Tower, polynomial: Element, problem: str) -> Element:
    """Sage would match the generators of another ring by position, whatever their names."""
    source = tower_of(polynomial.parent())
    terms = {}
    for monomial, scalar in zip(*source.terms(polynomial)):
        powers = {name: power for name, power in zip(source.names, monomial) if power}
        for name in powers.keys() - tower.names:
            raise TypeError(f"{problem}: it involves {name}")
        try:
            terms[tuple(powers.get(name, 0) for name in tower.names)] = tower.scalars(scalar)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError) as error:
            raise TypeError(f"{problem}: {error}") from None
    return tower.element(terms)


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
    names = ring.variable_names()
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
