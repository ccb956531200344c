"""Hyperdeterminants: Gelfand, Kapranov and Zelevinsky, "Discriminants, Resultants and Multidimensional
Determinants", chapter 14.

A tensor is a system of one form. The exponents of a term are its indices, and then those of the parameters.
"""

from __future__ import annotations

from functools import lru_cache, partial
from itertools import accumulate, product
from math import factorial, prod

from ...formulas.monomials import monomials, times_variable, unit
from ...host.basics import GF
from ...host.resources import require_memory
from ...model import Element, Exponents, Options, System, Terms
from ..dispatch import solve
from ..rings import Solver
from ..rings.lifts import solve_lifted
from ..rings.presentations import presentation_of
from .discriminant import solve_discriminant
from .lifting import cancels, divided, solve_invariant

Format = tuple[int, ...]

_CUBE_DIVISOR = 256  # of the discriminant of the quartic that a 2 x 2 x 2 x 2 tensor gives
_TERM_BYTES = 8  # for each exponent of a linear form's term


def is_boundary(sizes: Format) -> bool:
    return 2 * (max(sizes) - 1) == sum(size - 1 for size in sizes)


def _boundary_degree(sizes: Format) -> int:
    return factorial(max(sizes)) * factorial(max(sizes) - 1) // prod(factorial(size - 1) for size in sizes)


def _boundary_matrix(tensor: System, sizes: Format) -> System:
    """The slices along the longest axis are multilinear forms. Return their multiples, as linear forms."""
    axis, r, count = sizes.index(max(sizes)), len(sizes), _boundary_degree(sizes)
    others = [k for k in range(r) if k != axis]
    rows_of_slice = count // sizes[axis]
    require_memory(
        _TERM_BYTES * count * rows_of_slice * len(tensor.exponents[0]), f"a matrix of size {count}"
    )
    degrees = list(accumulate((sizes[k] - 1 for k in others[:-1]), initial=0))
    multipliers = list(product(*(monomials(sizes[k], d) for k, d in zip(others, degrees))))
    targets = product(*(monomials(sizes[k], d + 1) for k, d in zip(others, degrees)))
    columns = {target: unit(j, count) for j, target in enumerate(targets)}
    rows: list[list[tuple[Exponents, Element]]] = [[] for _ in range(count)]
    for term, c in tensor.terms(0):
        for row, multiplier in enumerate(multipliers, term[axis] * rows_of_slice):
            target = tuple(times_variable(m, term[k]) for k, m in zip(others, multiplier))
            rows[row].append((columns[target] + term[r:], c))
    return System.from_terms(tensor.scalars, [1] * count, rows, tensor.parameters)


@lru_cache(maxsize=32)
def _boundary_sign(sizes: Format) -> int:
    """Return the determinant for the tensor with 1 where the longest index is the sum of the others."""
    axis, field = sizes.index(max(sizes)), GF(3)
    places = [index for index in product(*map(range, sizes)) if 2 * index[axis] == sum(index)]
    identity = System(field, (1,), [places], [[field.one()] * len(places)])
    return 1 if solve(_boundary_matrix(identity, sizes), Options())[()] == 1 else -1


def _of_boundary_format(sizes: Format, tensor: System, options: Options, _: Solver) -> Terms:
    forms = _boundary_matrix(tensor, sizes)
    if _boundary_sign(sizes) < 0:
        forms.coefficients[0] = [-c for c in forms.coefficients[0]]
    forms.home = tensor.home
    return solve(forms, options)


def pencil_axis(sizes: Format) -> int | None:
    """Return the last axis along which Schläfli's method gives no extraneous factor."""
    if sizes == (2, 2, 2, 2):
        return 3
    axes = (k for k in (2, 1, 0) if len(sizes) == 3 and sizes[k] <= 3 and sizes[k - 1] == sizes[k - 2])
    return next(axes, None)


def _by_schlafli(sizes: Format, tensor: System, options: Options, solve_lift: Solver) -> Terms:
    """The discriminant of the hyperdeterminant of a general combination of the slices."""
    axis, r, own = pencil_axis(sizes), len(sizes), tensor.parameters
    assert axis is not None
    if r == 4 and not cancels(_CUBE_DIVISOR, tensor.scalars):
        return solve_lifted(tensor, options, solve_lift, presentation_of(tensor.scalars))
    count, rest = sizes[axis], sizes[:axis] + sizes[axis + 1 :]
    exponents = [(*m[:axis], *m[axis + 1 : r], *unit(m[axis], count), *m[r:]) for m in tensor.exponents[0]]
    pencil = System(tensor.scalars, (1,), [exponents], tensor.coefficients, count + own)
    terms = solve_hyperdeterminant(pencil, rest, options).items()
    form = System.from_terms(tensor.scalars, [degree_of(rest)], [terms], own)
    form.home = tensor.home
    value = solve_discriminant(form, count, options)
    return divided(value, tensor.scalars, _CUBE_DIVISOR) if r == 4 else value


def degree_of(sizes: Format) -> int:
    if is_boundary(sizes):
        return _boundary_degree(sizes)
    axis = pencil_axis(sizes)
    assert axis is not None
    inner, count = degree_of(sizes[:axis] + sizes[axis + 1 :]), sizes[axis]
    return inner * count * (inner - 1) ** (count - 1)


def solve_hyperdeterminant(tensor: System, sizes: Format, options: Options) -> Terms:
    """The format is a boundary format or has a pencil axis, and no size is 1."""
    method = _of_boundary_format if is_boundary(sizes) else _by_schlafli
    return solve_invariant(tensor, [degree_of(sizes)], options, partial(method, sizes))
