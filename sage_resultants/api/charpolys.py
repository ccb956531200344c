"""The characteristic polynomials of a system and of a hypergraph."""

from __future__ import annotations

from typing import Any

from ..applications.spectra import characteristic_polynomial_of, hypergraph_polynomial
from ..calls.arguments import checked_variable_name
from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run
from ..host.basics import ZZ
from ..model import Element


def resultant_charpoly(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    var: Any = "s",
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the characteristic polynomial `\mathrm{Res}(s x_i^{d_i} - f_i)`.

    For linear forms this is the characteristic polynomial of their matrix,
    and for a tensor its roots are the eigenvalues. It is also Canny's
    generalised characteristic polynomial: where the resultant vanishes
    identically, its lowest coefficient that is not zero takes over.

    INPUT:

    - ``polynomials``, ``variables``, ``degrees`` -- as for :func:`resultant`;
      a zero polynomial needs ``degrees``

    - ``var`` -- (default: ``'s'``) the name of the result's variable

    - ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: a monic univariate polynomial over the ring of the resultant

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = ZZ[]
        sage: R.resultant_charpoly([y*z, x*z, x*y]).factor()
        (s - 1)^3 * s^3 * (s^2 + s + 1)^3
        sage: R.resultant_charpoly([x + 2*y, 3*x + 4*y], [x, y], var='t')
        t^2 - 5*t - 2

    These curves meet at infinity whatever `z` is, so their resultant says
    nothing. The next coefficient vanishes where they meet in the plane, at
    `z = 2`, and has an extraneous factor::

        sage: curves = [x*y - 1, x - 2, x - z]
        sage: R.resultant(curves, [x, y])
        0
        sage: R.resultant_charpoly(curves, [x, y])[1]
        -z^2 + 2*z
    """
    call = Call("resultant_charpoly", polynomials, more, variables)
    options = checked_options("resultant_charpoly", algorithm, proof, threads, progress, executor, checkpoint)
    return run(call.ring, options, characteristic_polynomial_of, call, degrees, checked_variable_name(var))


def _vertices_and_edges(hypergraph: Any) -> tuple[list[Any], list[list[Any]]]:
    is_structure = hasattr(hypergraph, "ground_set") and hasattr(hypergraph, "blocks")
    try:
        edges = [list(edge) for edge in (hypergraph.blocks() if is_structure else hypergraph)]
        vertices = list(
            dict.fromkeys(hypergraph.ground_set() if is_structure else (v for e in edges for v in e))
        )
    except TypeError:
        raise TypeError(
            f"hypergraph must be an IncidenceStructure or a list of edges, not {hypergraph!r}"
        ) from None
    if not edges:
        raise ValueError("hypergraph has no edges, so their size is unknown; pass at least one")
    for edge in edges:
        if len(set(edge)) < len(edge):
            raise ValueError(f"hypergraph has the edge {edge}, which repeats a vertex; list each once")
        if len(edge) != len(edges[0]):
            raise ValueError(f"hypergraph has the edges {edges[0]} and {edge}; all must have the same size")
    if len(edges[0]) < 2:
        raise ValueError(f"hypergraph has the edge {edges[0]}; an edge needs at least two vertices")
    return vertices, edges


def hypergraph_charpoly(
    hypergraph: Any,
    var: Any = "x",
    *,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> Element:
    r"""
    Return the characteristic polynomial of a uniform hypergraph.

    For edges of size `k`, this is the resultant of the forms
    `x v_i^{k-1} - \sum_{e \ni i} \prod_{j \in e, j \ne i} v_j`. With `n`
    vertices its degree is `n (k - 1)^{n - 1}`.

    INPUT:

    - ``hypergraph`` -- an ``IncidenceStructure``, whose isolated vertices
      count, or a list of edges; a repeated edge counts each time

    - ``var`` -- (default: ``'x'``) the name of the result's variable

    - ``algorithm``, ``proof``, ``threads``,
      ``progress``, ``executor``, ``checkpoint`` -- as for :func:`resultant`

    OUTPUT: a monic polynomial over the integers

    EXAMPLES::

        sage: from sage_resultants import hypergraph_charpoly
        sage: hypergraph_charpoly([[1, 2, 3], [1, 4, 5]]).factor()
        (x - 1)^6 * x^35 * (x^2 + x + 1)^6 * (x^3 - 2)^9

    For a graph it is that of the adjacency matrix::

        sage: hypergraph_charpoly(['ab', 'bc', 'ca'], var='t')
        t^3 - 3*t - 2
    """
    vertices, edges = _vertices_and_edges(hypergraph)
    name = checked_variable_name(var)
    options = checked_options(
        "hypergraph_charpoly", algorithm, proof, threads, progress, executor, checkpoint
    )
    numbered = [list(map(vertices.index, edge)) for edge in edges]
    return run(ZZ, options, hypergraph_polynomial, len(vertices), numbered, name)
