"""The resultant, as a function and as a method of polynomial rings."""

from __future__ import annotations

from typing import Any

from ..calls import identity
from ..calls.arguments import unpack
from ..calls.call import Call
from ..calls.options import are_defaults, checked_options
from ..calls.running import run
from ..calls.systems import read_system
from ..engine.dispatch import solve
from ..engine.routes import shortcut, univariate
from ..model import Element, Options, Ring


def resultant(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the resultant of the polynomials with respect to the variables.

    Call it as ``R.resultant(polynomials, variables)`` on a multivariate
    polynomial ring, or as the function ``sage_resultants.resultant``, which
    finds the ring from its arguments and also takes univariate polynomials,
    symbolic expressions and equations.

    With `n` variables, `n` polynomials must be homogeneous in them. A system
    of `n + 1` polynomials is affine, and is homogenised with a new last
    variable. The sign is exact: the resultant of `x_1^{d_1}, \ldots, x_n^{d_n}`
    is `1`.

    INPUT:

    - ``polynomials`` -- a list, a tuple or an ideal; or the polynomials one
      by one, as in ``R.resultant(f, g, h)``

    - ``variables`` -- (default: all generators) a generator or a name, or a
      list of them, whose order matters; the other generators are parameters

    - ``degrees`` -- (default: the actual degrees) a formal degree for each
      polynomial, for leading terms that vanish

    - ``algorithm`` -- ``None`` (default) takes the fastest way. The others run
      one formula: ``'bezoutian'`` (the smallest hybrid matrix), ``'macaulay'``
      (Macaulay's quotient), ``'complex'`` (the resultant complex), ``'trace'``
      (a multi-Schur polynomial of traces) and ``'poisson'`` (Poisson's
      product). They refuse a job that would take them hours.

    - ``proof`` -- (default: ``proof.polynomial()``) ``False`` lets a
      computation in characteristic zero stop early, with a chance of error
      below `2^{-64}`

    - ``threads`` -- (default: all cores, where the job gains) the most
      threads to use; with an executor, those of each piece (default: one)

    - ``progress`` -- by default a bar with the time left appears after two
      seconds in a terminal or a notebook; ``True`` and ``False`` force it

    - ``executor`` -- (optional) a ``concurrent.futures.Executor`` or a Dask
      ``Client``, which gets the independent pieces

    - ``checkpoint`` -- (optional) the path of a file that keeps the finished
      pieces; the same call resumes from them

    OUTPUT: an element of the base ring if all generators are eliminated, and
    of the polynomial ring otherwise

    ALGORITHM:

    The smallest hybrid matrix of D'Andrea and Dickenstein, *Explicit formulas
    for the multivariate resultant* (Theorem 3.2), modulo primes. Where its
    extraneous minor vanishes, pivoting turns the quotient into the determinant
    of their resultant complex (Theorem 5.1). Few parameters are interpolated
    inside proven degree bounds; with many, the matrix is expanded by minors.

    EXAMPLES:

    Three conics have a common point exactly when their resultant is zero::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: R.resultant([x^2 + y*z, y^2 + x*z, z^2 + x*y])
        8
        sage: R.resultant([x^2 - y*z, y^2 - x*z, z^2 - x*y])
        0

    Klein's quartic is smooth outside the primes that divide this::

        sage: f = x^3*y + y^3*z + z^3*x
        sage: R.resultant(f.gradient()).factor()
        2^14 * 7^7

    Eliminate some of the variables from an affine system::

        sage: R.resultant([x^2 + y^2 - z, x - y, x*y - 1], [x, y])
        z^2 - 4*z + 4

    With formal degrees, the resultant commutes with reduction even where a
    leading term vanishes::

        sage: S.<t> = ZZ[]
        sage: sage_resultants.resultant([7*t^2 + t + 1, 3*t + 1]) % 7
        6
        sage: S.<t> = GF(7)[]
        sage: sage_resultants.resultant([t + 1, 3*t + 1], degrees=[2, 1])
        6

    Floats count as the exact numbers that they hold::

        sage: R.<x, y> = RDF[]
        sage: R.resultant([(2^27 + 1)*x + 2^27*y, (2^27 + 2)*x + (2^27 + 1)*y])
        1.0

    TESTS::

        sage: R.<x, y, z> = QQ[]
        sage: R.resultant([x, y^2 + z, z])
        Traceback (most recent call last):
        ...
        ValueError: polynomials[1] is not homogeneous in x, y, z (degrees 1 and 2);
        to eliminate two of them, pass variables=
    """
    call = Call("resultant", polynomials, more, variables)
    options: dict[str, Any] = {"degrees": degrees, "algorithm": algorithm, "proof": proof, "threads": threads}
    options.update(progress=progress, executor=executor, checkpoint=checkpoint)
    return call.result(resultant_method(call.ring, call.polynomials, variables=call.variables, **options))


def resultant_method(
    self: Ring,
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    if more or type(polynomials) is not list:
        polynomials, variables = unpack("resultant", polynomials, more, variables)
    if degrees is None and are_defaults(algorithm, proof, threads, progress, executor, checkpoint):
        value = shortcut.small_resultant(self, polynomials, variables)
        if value is not None:
            return value
    options = checked_options("resultant", algorithm, proof, threads, progress, executor, checkpoint)
    return run(self, options, _compute, self, polynomials, variables, degrees)


def _compute(ring: Ring, polynomials: Any, variables: Any, degrees: Any, options: Options) -> Element:
    if degrees is None and options.algorithm is None and not options.job.needs_pieces:
        value = univariate.without_reading(ring, polynomials, variables)
        if value is not None:
            return value
    system = read_system(ring, polynomials, variables, degrees)
    options.job.claim(identity.of_system, system)
    value = system.result(solve(system, options))
    shortcut.remember(ring, system)
    return value


resultant_method.__doc__ = resultant.__doc__
resultant_method.__name__ = resultant_method.__qualname__ = "resultant"
