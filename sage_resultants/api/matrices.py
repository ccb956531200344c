"""The functions that give a resultant's matrices, and the Bezoutian."""

from __future__ import annotations

from math import prod
from operator import index
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..calls.arguments import checked_degrees, converted
from ..calls.call import Call
from ..engine.routes.quotient import checked_degree
from ..formulas import bezoutian as formula
from ..formulas import jacobian
from ..formulas.hybrid_matrix import Line, matrix_on
from ..formulas.monomials import count_monomials, critical_degree, unit
from ..formulas.sizes import determinantal_range
from ..host.interrupts import run_guarded
from ..host.resources import require_memory
from ..model.options import Options, checked_name
from ..model.types import Element
from ..objects import layouts
from ..objects.display import Setting, checked_t
from ..objects.matrices import MatrixData, ResultantMatrix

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
    setting = Setting(Call("resultant_matrix", polynomials, more, variables), degrees)
    t = layouts.degree_of(name, setting.degrees, None if t is None else checked_t(t))
    if (order is not None) + (basis is not None) + (name == "salmon") > 1:
        raise ValueError("order, basis and algorithm='salmon' each choose the rows; pass only one of them")
    checked_degree(setting.system, Options(t=t))
    build = _salmon if name == "salmon" else _hybrid
    return ResultantMatrix(run_guarded(lambda: build(setting, name, t, order, basis)))


def _checked_order(order: Any, count: int) -> list[int]:
    try:
        indices = [index(i) for i in order]
    except TypeError:
        raise TypeError(f"order must be a list of indices, not {order!r}") from None
    if sorted(indices) != list(range(count)):
        raise ValueError(f"order is {indices}; it must hold each of 0, ..., {count - 1} once")
    return indices


def _checked_basis(setting: Setting, basis: Any, t: int) -> list[Line]:
    degrees, problem, lines = setting.degrees, setting.problem, []
    if problem.is_affine or setting.call.symbolic is not None:
        raise ValueError("basis needs homogeneous elements of a polynomial ring; homogenise the polynomials")
    try:
        pairs = [(converted(problem.tower, monomial, 0), index(i)) for monomial, i in basis]
    except (TypeError, ValueError):
        raise TypeError(f"basis must be a list of pairs (monomial, index), not {basis!r}") from None
    for monomial, i in pairs:
        leading = next(iter(problem.tower.terms(monomial)[0]), (0,) * problem.tower.count)
        exponents = [leading[j] for j in problem.positions(len(degrees))]
        if not 0 <= i < len(degrees) or monomial != setting.monomial(tuple(exponents)):
            raise ValueError(f"basis holds ({monomial}, {i}); pair a monomial with the index of a polynomial")
        exponents[i] += degrees[i]
        if sum(exponents) not in (t, critical_degree(degrees) - t):
            raise ValueError(
                f"basis holds ({monomial}, {i}), of degree {sum(exponents)}; give it the degree {t}"
            )
        lines.append(Line(tuple(exponents), i))
    return lines


def _hybrid(setting: Setting, algorithm: str, t: int, order: Any, basis: Any) -> MatrixData:
    degrees, forms = setting.degrees, setting.forms
    if basis is None:
        layout = layouts.standard_layout(
            degrees, t, None if order is None else _checked_order(order, len(forms))
        )
    else:
        layout = layouts.chosen_layout(degrees, t, _checked_basis(setting, basis, t))
    has_jacobian = algorithm == "jacobian"
    block = jacobian.jacobian_block(forms) if has_jacobian else formula.bezoutian_block(forms, degrees, t)
    rows, columns = ({line: k for k, line in enumerate(lines)} for lines in (layout.rows, layout.columns))
    return MatrixData(
        algorithm,
        degrees,
        t,
        setting.shown_matrix(matrix_on(forms, degrees, layout.rows, layout.columns, block)),
        layout.constant * (prod(degrees) if has_jacobian else 1),
        [setting.monomial(line.monomial, is_dual=line.form is None) for line in rows],
        [setting.monomial(line.monomial, is_dual=line.form is not None) for line in columns],
        [line.form for line in rows],
        [line.form for line in columns],
        [rows[line] for line in layout.extraneous_rows],
        [columns[line] for line in layout.extraneous_columns],
    )


def _salmon(setting: Setting, algorithm: str, t: int, order: Any, basis: Any) -> MatrixData:
    """The Jacobian's derivative by a variable is labelled by that variable of the second set."""
    columns = [setting.monomial(monomial) for monomial in jacobian.SALMON_MONOMIALS]
    derivatives = [setting.monomial(unit(i, 3), is_dual=True) for i in range(3)]
    return MatrixData(
        algorithm,
        setting.degrees,
        t,
        setting.shown_matrix(jacobian.salmon_matrix(setting.forms)),
        jacobian.SALMON_CONSTANT,
        columns[:3] + derivatives,
        columns,
        [0, 1, 2, None, None, None],
        [None] * 6,
        [],
        [],
    )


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
    setting = Setting(Call("bezoutian", polynomials, more, variables), degrees)
    n, degree = len(setting.degrees), critical_degree(setting.degrees)
    terms = min(
        count_monomials(2 * n, degree),
        prod(n * d * len(f) for d, f in zip(setting.degrees, setting.system.exponents)),
    )
    require_memory(_BYTES_PER_TERM * terms, f"a Bezoutian with up to {terms} terms")

    def compute() -> Element:
        ring = PolynomialRing(setting.forms[0].base_ring(), 2 * n, "both")
        return setting.in_both_sets(formula.bezoutian(setting.forms, ring).dict())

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
