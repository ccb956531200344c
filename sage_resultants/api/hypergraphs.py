"""The spectrum of a uniform hypergraph."""

from __future__ import annotations

from collections import Counter
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..calls import identity
from ..calls.call import Call
from ..calls.running import run
from ..host.resources import require_memory
from ..model.options import Options, checked_options
from ..model.types import Element
from .charpolys import characteristic_polynomial, checked_variable_name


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


def _components(vertices: list[Any], edges: list[list[Any]]) -> list[list[Any]]:
    component = {vertex: [vertex] for vertex in vertices}
    for first, *others in edges:
        for other in others:
            if component[other] is not component[first]:
                moved = component[other]
                component[first] += moved
                component.update(dict.fromkeys(moved, component[first]))
    return list({id(part): part for part in component.values()}.values())


def _adjacency_forms(vertices: list[Any], edges: list[list[Any]]) -> list[Element]:
    ring = PolynomialRing(ZZ, len(vertices), "v")
    return [
        ring(dict(Counter(tuple(int(u in e and u != v) for u in vertices) for e in edges if v in e)))
        for v in vertices
    ]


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
    return run(
        ZZ, options, _compute, len(vertices), [list(map(vertices.index, edge)) for edge in edges], name
    )


def _compute(count: int, edges: list[list[int]], name: str, options: Options) -> Element:
    degree = len(edges[0]) - 1
    whole_degree = count * degree ** (count - 1)
    require_memory(whole_degree * (8 + whole_degree // 100), f"a polynomial of degree {whole_degree}")
    options.job.claim(identity.of_hypergraph, count, edges)
    powers = []
    for part in _components(list(range(count)), edges):  # forms in separate variables multiply
        call = Call("hypergraph_charpoly", _adjacency_forms(part, edges), (), None)
        factor = characteristic_polynomial(call, [degree] * len(part), name, options)
        powers.append(factor ** (degree ** (count - len(part))))
    return prod(powers)
