"""The functions that give a resultant's matrices, and the Bezoutian."""

from __future__ import annotations

from math import prod
from operator import index
from typing import Any

from ..calls.arguments import checked_degrees, checked_t
from ..calls.call import Call
from ..calls.conversion import converted
from ..calls.options import checked_name
from ..engine.costs.formula_costs import require_matrices
from ..formulas import bezoutian as formula
from ..formulas.hybrid_matrix import Line, smallest_degree
from ..formulas.monomials import count_monomials, critical_degree
from ..formulas.sizes import determinantal_range, matrix_size
from ..host.basics import PolynomialRing
from ..host.interrupts import run_guarded
from ..host.resources import require_memory
from ..model import Element, tower_of
from ..objects import layouts
from ..objects.complexes import ResultantComplex
from ..objects.display import Display
from ..objects.matrices import ResultantMatrix
from ..objects.matrix_data import hybrid_data, salmon_data

_BYTES_PER_TERM = 100


def resultant_matrix(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    algorithm: str | None = "bezoutian",
    t: Any = None,
    order: Any = None,
    basis: Any = None,
) -> ResultantMatrix:
    r"""
    Return a matrix whose determinant is a known multiple of the resultant.

    The result ``M`` satisfies, over every commutative ring, ::

        M.matrix().det() == M.constant() * M.extraneous_matrix().det() * Res

    and has ``M.row_labels()``, ``M.column_labels()`` and ``M.plot()``.

    INPUT:

    - ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`

    - ``algorithm`` -- one of

      - ``'bezoutian'`` (default) -- D'Andrea and Dickenstein's hybrid matrix
        `M_t`, for every `t \ge 0`
      - ``'macaulay'`` -- multiples of the polynomials only, for every
        `t > t_n = \sum (d_i - 1)`
      - ``'sylvester'``, ``'bezout'`` -- for two polynomials
      - ``'dixon'`` -- for three polynomials of one degree
      - ``'salmon'`` -- for three conics
      - ``'jacobian'`` -- Macaulay's rows in degree `t_n`, and the Jacobian

    - ``t`` -- (default: that of the smallest matrix) the degree of the
      monomials that label the columns

    - ``order`` -- (default: ``0, 1, ...``) a permutation of the polynomials'
      indices; a monomial `m` gets the row `(m / x_i^{d_i}) f_i` of the first
      `i` in it for which that is a polynomial

    - ``basis`` -- (optional) other multiples of degree `t`, or `t_n - t`, as
      pairs ``(monomial, i)`` for the monomial times ``polynomials[i]``. They
      must satisfy D'Andrea and Dickenstein's Proposition 7.3. Only for
      homogeneous polynomials.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: forms = [x + 2*y + 3*z, 4*x + 5*y + 7*z, x^2 + y*z]
        sage: M = R.resultant_matrix(forms); M
        Hybrid Bezoutian matrix of size 3 for the degrees (1, 1, 2) at t = 0
        sage: M.matrix().det() == M.constant() * R.resultant(forms)
        True

    Macaulay's matrix is larger, and has an extraneous factor::

        sage: M = R.resultant_matrix(forms, algorithm='macaulay', order=[1, 0, 2])
        sage: M.column_labels()
        [x^2, x*y, x*z, y^2, y*z, z^2]
        sage: M.matrix().det(), M.extraneous_matrix().det(), R.resultant(forms)
        (-70, 5, -14)

    A formula that does not exist says what would work::

        sage: R.resultant_matrix(forms, algorithm='dixon')
        Traceback (most recent call last):
        ...
        ValueError: algorithm='dixon' needs three polynomials of one degree, and
        the degrees are 1, 1, 2; 'bezoutian' and 'macaulay' work for all degrees
    """
    name = "bezoutian" if algorithm is None else algorithm
    checked_name(name, layouts.ALGORITHMS)
    display = Display(Call("resultant_matrix", polynomials, more, variables), degrees)
    t = layouts.degree_of(name, display.degrees, None if t is None else checked_t(t))
    if (order is not None) + (basis is not None) + (name == "salmon") > 1:
        raise ValueError("order, basis and algorithm='salmon' each choose the rows; pass only one of them")
    require_matrices(display.system, t, matrix_size(display.degrees, t))
    if name == "salmon":
        return ResultantMatrix(run_guarded(lambda: salmon_data(display, t)))
    return ResultantMatrix(
        run_guarded(lambda: hybrid_data(display, name, t, _layout(display, t, order, basis)))
    )


def _layout(display: Display, t: int, order: Any, basis: Any) -> layouts.Layout:
    degrees = display.degrees
    if basis is not None:
        return layouts.chosen_layout(degrees, t, _checked_basis(display, basis, t))
    return layouts.standard_layout(degrees, t, None if order is None else _checked_order(order, len(degrees)))


def _checked_order(order: Any, count: int) -> list[int]:
    try:
        indices = [index(i) for i in order]
    except TypeError:
        raise TypeError(f"order must be a list of indices, not {order!r}") from None
    if sorted(indices) != list(range(count)):
        raise ValueError(f"order is {indices}; it must hold each of 0, ..., {count - 1} once")
    return indices


def _checked_basis(display: Display, basis: Any, t: int) -> list[Line]:
    degrees, tower, lines = display.degrees, tower_of(display.call.ring), []
    if display.is_affine or display.call.symbolic is not None:
        raise ValueError("basis needs homogeneous elements of a polynomial ring; homogenise the polynomials")
    try:
        pairs = [(converted(tower, monomial, 0), index(i)) for monomial, i in basis]
    except (TypeError, ValueError):
        raise TypeError(f"basis must be a list of pairs (monomial, index), not {basis!r}") from None
    for monomial, i in pairs:
        leading = next(iter(tower.terms(monomial)[0]), (0,) * tower.count)
        exponents = [leading[j] for j in display.call.positions()]
        if not 0 <= i < len(degrees) or monomial != display.monomial(tuple(exponents)):
            raise ValueError(f"basis holds ({monomial}, {i}); pair a monomial with the index of a polynomial")
        exponents[i] += degrees[i]
        if sum(exponents) not in (t, critical_degree(degrees) - t):
            raise ValueError(
                f"basis holds ({monomial}, {i}), of degree {sum(exponents)}; give it the degree {t}"
            )
        lines.append(Line(tuple(exponents), i))
    return lines


def bezoutian(polynomials: Any, *more: Any, variables: Any = None, degrees: Any = None) -> Element:
    r"""
    Return the Bezoutian, a polynomial in two sets of variables.

    It is the determinant of the incremental quotients

    .. MATH::

        \frac{f_i(X_1, \ldots, X_{j-1}, x_j, \ldots, x_n) - f_i(X_1, \ldots, X_j, x_{j+1}, \ldots, x_n)}
             {x_j - X_j}.

    INPUT: ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`

    OUTPUT: a polynomial in the generators of the ring, then ``h`` if the system
    is affine, and then the second set of variables. Their names have the other
    case, and an underscore if that is taken.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y> = ZZ[]
        sage: B = R.bezoutian([x^2 + 3*y^2, x*y]); B
        -3*y^2 + x*X + X^2 - 3*y*Y

    Where the two sets agree, it is the Jacobian::

        sage: B(x, y, x, y)
        2*x^2 - 6*y^2
    """
    display = Display(Call("bezoutian", polynomials, more, variables), degrees)
    n, degree = len(display.degrees), critical_degree(display.degrees)
    terms = min(
        count_monomials(2 * n, degree),
        prod(n * d * len(f) for d, f in zip(display.degrees, display.system.exponents)),
    )
    require_memory(_BYTES_PER_TERM * terms, f"a Bezoutian with up to {terms} terms")

    def compute() -> Element:
        ring = PolynomialRing(display.forms[0].base_ring(), 2 * n, "both")
        return display.in_both_sets(formula.bezoutian(display.forms, ring).dict())

    return run_guarded(compute)


def determinantal_formulas(degrees: Any) -> list[int]:
    r"""
    Return the `t` for which ``resultant_matrix(..., t=t)`` has no extraneous factor.

    For `d_1 \le \cdots \le d_n` these are the `t` with
    `d_3 + \cdots + d_n - n < t < d_1 + d_2`: D'Andrea and Dickenstein,
    *Explicit formulas for the multivariate resultant*, Lemma 5.3.

    INPUT: ``degrees`` -- a list of two or more positive integers

    EXAMPLES::

        sage: from sage_resultants import determinantal_formulas
        sage: determinantal_formulas([3, 3, 3])
        [1, 2, 3, 4, 5]
        sage: determinantal_formulas([2] * 6), determinantal_formulas([2] * 7)
        ([3], [])
    """
    formal = checked_degrees(degrees)
    if len(formal) < 2 or 0 in formal:
        raise ValueError(f"degrees is {formal}; pass two or more positive degrees")
    choices = determinantal_range(formal)
    require_memory(40 * (choices.stop - choices.start), "the list of these degrees")
    return list(choices)


def resultant_complex(
    polynomials: Any, *more: Any, variables: Any = None, degrees: Any = None, t: Any = None
) -> ResultantComplex:
    r"""
    Return the complex whose determinant is the resultant.

    It joins the Koszul complex in degree `t` to the dual of that in degree
    `t_n - t` by the Bezoutian, where `t_n = \sum (d_i - 1)`: D'Andrea and
    Dickenstein, *Explicit formulas for the multivariate resultant*, Theorem
    5.1. For `t > t_n` it is Cayley's Koszul complex.

    INPUT:

    - ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`

    - ``t`` -- (default: that of the smallest complex) an integer `t \ge 0`

    OUTPUT: an object with ``ranks()``, ``chain_complex()``, ``is_exact()`` and
    ``determinant()``

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = QQ[]
        sage: C = R.resultant_complex([x^2 + y*z, y^2 + x*z, z^2 + x*y], t=6)
        sage: C.ranks(), C.is_exact(), C.determinant()
        ([1, 18, 45, 28], True, 8)
    """
    display = Display(Call("resultant_complex", polynomials, more, variables), degrees)
    return ResultantComplex(display, smallest_degree(display.degrees) if t is None else checked_t(t))
