"""The sparse resultant and discriminant, as functions and as methods of polynomial rings."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from operator import add, index
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic

from ..applications.sparse_discriminants import sparse_discriminant_of
from ..applications.sparse_resultants import sparse_resultant_of
from ..calls.arguments import listed, unpack
from ..calls.call import Call, InRing, ring_and_entries
from ..calls.conversion import expression_of, is_symbolic
from ..calls.options import checked_options
from ..calls.running import run, run_with_factoring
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
    call = _call_on_fractions("sparse_resultant", ring, entries, variables)
    call.require_count(len(entries), 1, "a sparse resultant")
    value, denominator = run(
        call.ring, options, sparse_resultant_of, call, _checked_supports(supports, len(entries) - 1)
    )
    return _result(call, ring, entries, value, denominator)


def sparse_discriminant(
    f: Any,
    variables: Any = None,
    *,
    support: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the `A`-discriminant of a Laurent polynomial with the support `A`.

    This is the irreducible polynomial over ``ZZ`` in the coefficients that
    vanishes if ``f`` has a singular zero with no coordinate zero. It is 1 for a
    defective support, where such polynomials form no hypersurface. For a single
    term it is the coefficient.

    The sign is fixed. List the coefficients in the descending lexicographic
    order of the exponents. In the lexicographic order of that list, the leading
    term is positive. But if the support lies on a line, and is `d` steps of its
    own lattice long, that term has the sign `(-1)^{d(d-1)/2}`, as in
    `b^2 - 4ac`. So for all monomials of a degree `d \ge 2` this is
    :func:`discriminant`.

    INPUT:

    - ``f`` -- a polynomial, a Laurent polynomial, or a fraction whose
      denominator is a monomial in the variables

    - ``variables`` -- as for :func:`resultant`

    - ``support`` -- (default: the actual exponents) a list of exponent vectors,
      for coefficients that vanish

    - ``algorithm``, ``proof``, ``threads``, ``progress``, ``executor``,
      ``checkpoint`` -- as for :func:`sparse_resultant`

    OUTPUT: as for :func:`sparse_resultant`

    ALGORITHM: the generic discriminant is interpolated, if that is cheaper.
    Otherwise it is the sparse resultant of `f` and the
    `x_i \partial f / \partial x_i`, divided by the discriminants of the faces,
    as in chapter 10 of Gelfand, Kapranov and Zelevinsky's *Discriminants,
    resultants, and multidimensional determinants*.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, a, b, c, d> = ZZ[]
        sage: R.sparse_discriminant(a*x*y + b*x + c*y + d, [x, y])
        -b*c + a*d
        sage: R.sparse_discriminant(x^3 + a*x + b, x)
        -4*a^3 - 27*b^2

    The singular members of a family of elliptic curves::

        sage: R.sparse_discriminant(x + y + 1/(x*y) + a, [x, y])
        a^3 + 27

    A coefficient that vanishes changes the support, unless that is given::

        sage: R.sparse_discriminant(a*x^2 + c, x)
        1
        sage: R.sparse_discriminant(a*x^2 + c, x, support=[0, 1, 2])
        -4*a*c
    """
    ring, polynomial = ring_and_entries(f)
    if isinstance(polynomial, (list, tuple, Ideal_generic)):
        raise TypeError(f"f must be one polynomial, not {polynomial!r}")
    options = checked_options(
        "sparse_discriminant", algorithm, proof, threads, progress, executor, checkpoint, ("complex",)
    )
    call = _call_on_fractions("sparse_discriminant", ring, [polynomial], variables)
    given = _checked_support(support, len(call.positions()))
    value, denominator = run_with_factoring(sparse_discriminant_of, call, given, options=options)
    return _result(call, ring, [polynomial], value, denominator)


def _call_on_fractions(function: str, ring: Ring | None, entries: Sequence[Any], variables: Any) -> Call:
    """Its polynomials are the numerators, and then the denominators."""
    if variables is not None and not isinstance(variables, str):
        variables = list(map(_as_variable, listed(variables)))
    pairs = [_as_fraction(f, i, ring) for i, f in enumerate(entries)]
    numerators = [numerator for numerator, _ in pairs]
    first = numerators if ring is None else InRing(ring, numerators)
    call = Call(function, first, (), variables, [denominator for _, denominator in pairs])
    if call.symbolic is not None:
        call.symbolic.precision = shortest_precision(map(call.symbolic.symbolic_ring, entries))
    return call


def _result(
    call: Call, ring: Ring | None, entries: Sequence[Any], value: Element, denominator: Element
) -> Element:
    laurent = next((parent(f) for f in entries if isinstance(parent(f), LaurentPolynomialRing_generic)), None)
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


def _checked_support(support: Any, n: int) -> set[Exponents] | None:
    if not n:
        raise ValueError("variables is empty; name at least one")
    if support is None:
        return None
    try:
        points = {tuple(map(index, listed(a))) for a in support}
    except TypeError:
        raise TypeError(f"support must be a list of exponent vectors, not {support!r}") from None
    if {len(a) for a in points} != {n}:
        raise ValueError(f"support must list one or more vectors of {n} exponents")
    return points
