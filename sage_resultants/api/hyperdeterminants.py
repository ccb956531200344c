"""The hyperdeterminant of a tensor."""

from __future__ import annotations

from itertools import product
from typing import Any

from sage.categories.rings import Rings
from sage.rings.infinity import InfinityRing, UnsignedInfinityRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Matrix, Vector, get_coercion_model

from ..calls import identity
from ..calls.options import checked_options
from ..calls.running import run
from ..engine.invariants.hyperdeterminant import Format, is_boundary, pencil_axis, solve_hyperdeterminant
from ..engine.rings.floats import FLOATS
from ..host.exponents import into_ring
from ..model import Element, Home, Options, Ring, System, tower_of


def hyperdeterminant(
    array: Any,
    *,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the hyperdeterminant, which vanishes exactly when the tensor is degenerate.

    A tensor is degenerate if its multilinear form has a singular point in the
    product of projective spaces. The formats within reach are these:

    - boundary formats, whose longest size less 1 is the sum of the other sizes
      less 1 each. The value is 1 for the tensor that has a 1 where the longest
      index is the sum of the others, and a 0 elsewhere.

    - `m \times m \times 2` and `m \times m \times 3` in any order, and
      `2 \times 2 \times 2 \times 2`. The value is the :func:`discriminant` of
      the hyperdeterminant of a general combination of the slices; in the last
      format, that divided by 256.

    INPUT:

    - ``array`` -- nested lists, which may end in Sage's matrices or vectors, or
      a NumPy array. The entries lie in any commutative ring.

    - ``algorithm``, ``proof``, ``threads``, ``progress``, ``executor``,
      ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: an element of the entries' ring

    EXAMPLES:

    Cayley's hyperdeterminant tells the two kinds of entanglement of three qubits apart::

        sage: from sage_resultants import hyperdeterminant
        sage: hyperdeterminant([[[1, 0], [0, 0]], [[0, 0], [0, 1]]])
        1
        sage: hyperdeterminant([[[0, 1], [1, 0]], [[1, 0], [0, 0]]])
        0
        sage: a = PolynomialRing(ZZ, 8, 'a').gens()
        sage: hyperdeterminant([[a[0:2], a[2:4]], [a[4:6], a[6:8]]]).number_of_terms()
        12

    ::

        sage: hyperdeterminant([[[1] * 4] * 2] * 2)
        Traceback (most recent call last):
        ...
        ValueError: array has the format 2 x 2 x 4, for which no hyperdeterminant exists:
        one size less 1 exceeds the sum of the others less 1 each
    """
    sizes, entries = _flattened(array, "array")
    options = checked_options("hyperdeterminant", algorithm, proof, threads, progress, executor, checkpoint)
    if not sizes:
        raise TypeError(f"array must be nested lists or a NumPy array, not {array!r}")
    ring, proper = _common_ring(entries), tuple(size for size in sizes if size > 1)
    if not proper:
        return ring(entries[0])
    name = f"array has the format {' x '.join(map(str, sizes))}"
    if 2 * (max(proper) - 1) > sum(size - 1 for size in proper):
        raise ValueError(
            f"{name}, for which no hyperdeterminant exists: one size less 1 exceeds the sum of the others "
            "less 1 each"
        )
    if not is_boundary(proper) and pencil_axis(proper) is None:
        raise ValueError(
            f"{name}, whose hyperdeterminant exists but is out of reach; those within reach are the boundary "
            "formats, m x m x 2, m x m x 3 and 2 x 2 x 2 x 2"
        )
    return run(ring, options, _compute, ring, proper, entries)


def _flattened(array: Any, name: str) -> tuple[Format, list[Any]]:
    if type(array).__module__ == "numpy" and hasattr(array, "tolist"):
        array = array.tolist()
    if not isinstance(array, (list, tuple, range, Matrix, Vector)):
        return (), [py_scalar_to_element(array)]
    parts = [_flattened(part, f"{name}[{i}]") for i, part in enumerate(array)]
    if not parts:
        raise ValueError(f"{name} is empty; each size must be at least 1")
    for i, (sizes, _) in enumerate(parts):
        if sizes != parts[0][0]:
            raise ValueError(
                f"{name}[{i}] has the shape {sizes}, but {name}[0] has {parts[0][0]}; all must agree"
            )
    return (len(parts), *parts[0][0]), [entry for _, entries in parts for entry in entries]


def _common_ring(entries: list[Any]) -> Ring:
    try:
        ring = get_coercion_model().common_parent(*entries)
    except TypeError as error:
        raise TypeError(f"the entries of array lie in no common ring ({error})") from None
    if isinstance(ring, type) or ring not in Rings():
        raise TypeError(f"the entries of array must lie in a ring, not in {ring}")
    is_float = isinstance(ring, FLOATS)
    if ring in (InfinityRing, UnsignedInfinityRing) or (is_float and any(ring(c).is_NaN() for c in entries)):
        raise ValueError("array holds infinity or NaN; all entries must be finite numbers")
    return ring


def _compute(ring: Ring, sizes: Format, entries: list[Any], options: Options) -> Element:
    tower = tower_of(ring)
    home, is_exact = Home(tower, tuple(range(tower.count))), tower.scalars.is_exact()
    terms = [
        (index + monomial, c)
        for index, entry in zip(product(*map(range, sizes)), entries)
        for monomial, c in zip(*tower.terms(into_ring(ring, entry)))
        if c or not is_exact  # a zero such as O(5^3) limits the precision
    ]
    tensor = System(tower.scalars, (1,), [[m for m, _ in terms]], [[c for _, c in terms]], tower.count)
    tensor.home = home if tower.count else None
    options.job.claim(identity.of_system, tensor, sizes)
    return home.element(solve_hyperdeterminant(tensor, sizes, options))
