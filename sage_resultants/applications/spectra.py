"""Characteristic polynomials of systems, and of hypergraphs."""

from collections import Counter
from math import prod
from typing import Any

from ..calls import identity
from ..calls.call import Call
from ..engine.dispatch import solve
from ..formulas.determinants import characteristic_coefficients, is_domain
from ..host.basics import ZZ, PolynomialRing, matrix
from ..host.pari import require_pari
from ..host.resources import require_memory
from ..model import Element, Exponents, Options, System


def _lower_coefficients(system: System, options: Options) -> list[Element]:
    n, is_linear = len(system.degrees), set(system.degrees) == {1}
    if is_linear and options.algorithm is None and not system.parameters and is_domain(system.scalars):
        require_pari()
        entries = {(i, monomial.index(1)): c for i in range(n) for monomial, c in system.terms(i)}
        return characteristic_coefficients(matrix(system.scalars, n, n, entries, sparse=False))[:-1]
    negated = [[-c for c in form] for form in system.coefficients]
    shifted = System(system.scalars, system.degrees, system.exponents, negated, system.parameters).perturbed()
    grouped: dict[int, dict[Exponents, Element]] = {}
    for monomial, scalar in solve(shifted, options).items():
        grouped.setdefault(monomial[-1], {})[monomial[:-1]] = scalar
    return [system.result(grouped.get(k, {})) for k in range(sum(system.weights()))]


def characteristic_polynomial_of(call: Call, degrees: Any, name: str, options: Options) -> Element:
    system = call.system(degrees, needs_degrees=True)
    options.job.claim(identity.of_system, system)
    lower = map(call.result, _lower_coefficients(system, options))
    ring = call.result(system.result({})).parent()
    return PolynomialRing(ring, name)([*lower, ring.one()])  # exactly monic over inexact rings too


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


def hypergraph_polynomial(count: int, edges: list[list[int]], name: str, options: Options) -> Element:
    degree = len(edges[0]) - 1
    whole_degree = count * degree ** (count - 1)
    require_memory(whole_degree * (8 + whole_degree // 100), f"a polynomial of degree {whole_degree}")
    options.job.claim(identity.of_hypergraph, count, edges)
    powers = []
    for part in _components(list(range(count)), edges):  # forms in separate variables multiply
        call = Call("hypergraph_charpoly", _adjacency_forms(part, edges), (), None)
        factor = characteristic_polynomial_of(call, [degree] * len(part), name, options)
        powers.append(factor ** (degree ** (count - len(part))))
    return prod(powers)
