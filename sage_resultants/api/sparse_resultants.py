"""The sparse resultant, as a function and as a method of polynomial rings."""

from __future__ import annotations

from math import prod
from operator import add, index
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic

from ..applications.sparse_resultants import sparse_resultant_of
from ..calls.arguments import listed, unpack
from ..calls.call import Call, InRing, ring_and_entries
from ..calls.conversion import expression_of, is_symbolic
from ..calls.options import checked_options
from ..calls.running import run
from ..engine.rings.expressions import exact_fraction, shortest_precision
from ..engine.rings.fractions import laurent_terms
from ..host.basics import parent
from ..host.versions import is_polynomial_ring
from ..model import Element, Exponents, Ring, tower_of


def sparse_resultant(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    supports: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the sparse resultant of `n + 1` Laurent polynomials in `n` variables.

    It vanishes if they have a common zero with no coordinate zero, and it has
    no extraneous factor. Its degree in each polynomial is the mixed volume of
    the other supports, so Poisson's formula holds. If all those volumes are 0,
    it is 1 whatever the coefficients.

    The sign is fixed. List the coefficients polynomial by polynomial, each in
    the descending lexicographic order of the exponents. In the lexicographic
    order of that list, the leading term has the coefficient `1`. For supports
    that fill simplices this is :func:`resultant`.

    INPUT:

    - ``polynomials`` -- polynomials, Laurent polynomials, or fractions whose
      denominators are monomials in the variables

    - ``variables`` -- as for :func:`resultant`

    - ``supports`` -- (default: the actual exponents) a list of exponent vectors
      for each polynomial, for coefficients that vanish

    - ``algorithm`` -- ``None`` (default), or ``'complex'`` to run the formula
      on Sage's matrices

    - ``proof``, ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as
      for :func:`resultant`

    OUTPUT: as for :func:`resultant`; a fraction or a Laurent polynomial if a
    parameter is in a denominator

    ALGORITHM: the determinant of the Koszul complex on the lattice points of
    Canny and Emiris's matrix, with pivoting.

    EXAMPLES:

    Three bilinear equations always meet at infinity, so their dense resultant
    says nothing::

        sage: import sage_resultants
        sage: R.<x, y, a> = ZZ[]
        sage: curves = [x*y + x + y + a, x*y + 2*x - y + 1, x*y - x + 3*y - 3]
        sage: R.resultant(curves, [x, y])
        0
        sage: R.sparse_resultant(curves, [x, y]).degree()
        2

    Negative exponents, and a coefficient that vanishes::

        sage: R.sparse_resultant([x + 1/x - a, x - 2], x)
        -2*a + 5
        sage: R.sparse_resultant([x - a, x - 2], x, supports=[[1, 0, -1], [1, 0]])
        -2*a + 4
    """
    ring, entries = ring_and_entries(polynomials)
    entries, variables = unpack("sparse_resultant", entries, more, variables)
    options = checked_options(
        "sparse_resultant", algorithm, proof, threads, progress, executor, checkpoint, ("complex",)
    )
    laurent = next((parent(f) for f in entries if isinstance(parent(f), LaurentPolynomialRing_generic)), None)
    if variables is not None and not isinstance(variables, str):
        variables = list(map(_as_variable, listed(variables)))
    pairs = [_as_fraction(f, i, ring) for i, f in enumerate(entries)]
    numerators = [numerator for numerator, _ in pairs]
    call = Call(
        "sparse_resultant",
        numerators if ring is None else InRing(ring, numerators),
        (),
        variables,
        [d for _, d in pairs],
    )
    if call.symbolic is not None:
        call.symbolic.precision = shortest_precision(map(call.symbolic.symbolic_ring, entries))
    call.require_count(len(entries), 1, "a sparse resultant")
    value, denominator = run(
        call.ring, options, sparse_resultant_of, call, _checked_supports(supports, len(entries) - 1)
    )
    if laurent is not None and ring is None and value.parent() is laurent.polynomial_ring():
        return laurent(value) * ~laurent(denominator)
    return call.result(value) if denominator == 1 else call.quotient(value, denominator)


def _as_variable(variable: Any) -> Any:
    """Return a generator of Laurent polynomials, or of fractions, as its name."""
    ring = parent(variable)
    if isinstance(ring, (LaurentPolynomialRing_generic, FractionField_generic)) and variable in ring.gens():
        return ring.variable_names()[ring.gens().index(variable)]
    return variable


def _as_fraction(entry: Any, position: int, ring: Ring | None) -> tuple[Any, Any]:
    source = parent(entry)
    if ring is not None and ring.has_coerce_map_from(source):
        return entry, 1
    if isinstance(source, LaurentPolynomialRing_generic):
        plain, terms = tower_of(source.polynomial_ring()), laurent_terms(entry)
        shift = tuple(max(0, -min(column)) for column in zip(*terms)) or (0,) * source.ngens()
        numerator = plain.ring.zero()
        for monomial, c in terms.items():
            numerator += c * prod(map(pow, plain.ring.gens(), map(add, monomial, shift)))
        return numerator, plain.ring(prod(map(pow, plain.ring.gens(), shift)))
    if isinstance(source, FractionField_generic) and is_polynomial_ring(source.ring()):
        return entry.numerator(), entry.denominator()
    if is_symbolic([entry], None):
        return exact_fraction(expression_of(source, entry, position))
    return entry, 1


def _checked_supports(supports: Any, n: int) -> list[set[Exponents]] | None:
    if supports is None:
        return None
    try:
        sets = [{tuple(map(index, listed(a))) for a in support} for support in supports]
    except TypeError:
        raise TypeError(
            f"supports must hold a list of exponent vectors for each polynomial, not {supports!r}"
        ) from None
    if len(sets) != n + 1:
        raise ValueError(f"supports has {len(sets)} entries for {n + 1} polynomials; give one for each")
    for i, support in enumerate(sets):
        if {len(a) for a in support} != {n}:
            raise ValueError(f"supports[{i}] must list one or more vectors of {n} exponents")
    return sets
