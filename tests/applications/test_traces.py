"""Traces and characteristic polynomials, against their definitions and each other."""

from itertools import product

import pytest
from support import ALGORITHMS, GF, QQ, ZZ, PolynomialRing, Zmod, random_forms, reference, ring_for, sage

from sage_resultants import hypergraph_charpoly, resultant, resultant_charpoly, resultant_trace

SHAPES = [(3,), (2, 3), (1, 1, 1), (2, 1, 2), (1, 2, 1, 1)]
HYPERGRAPHS = reference("hypergraphs.jsonl")


def power_sums(charpoly, count):
    """Return the sums of the roots' powers from 0 on, by Newton's identities."""
    degree = charpoly.degree()
    c, sums = charpoly.list()[::-1] + [0] * count, [charpoly.base_ring()(degree)]
    for k in range(1, count + 1):
        sums.append(-k * c[k] - sum(c[j] * sums[k - j] for j in range(1, k)))
    return sums


@pytest.mark.parametrize("degrees", SHAPES, ids=str)
@pytest.mark.parametrize("density", [1.0, 0.5])
def test_definition_of_the_multigraded_traces(degrees, density, rng):
    forms = random_forms(rng, ring_for(ZZ, degrees), degrees, density)
    n, order = len(degrees), 4
    lambdas = PolynomialRing(QQ, n, "l")
    ring = ring_for(lambdas, degrees)
    shifted = [x**d - scale * ring(f) for x, d, scale, f in zip(ring.gens(), degrees, lambdas.gens(), forms)]
    rest, logarithm, power = 1 - resultant(shifted), lambdas.zero(), lambdas.one()
    for j in range(1, order + 1):
        power = lambdas({k: c for k, c in (power * rest).dict().items() if sum(k) <= order})
        logarithm += power / j
    for k in product(range(order + 1), repeat=n):
        if sum(k) <= order:
            for algorithm in ("contour", "differential"):
                assert resultant_trace(forms, k, algorithm=algorithm) == logarithm[k], (forms, k, algorithm)


@pytest.mark.parametrize("base", [ZZ, GF(2), GF(9, "a"), Zmod(12), QQ["s"], GF(3)["s, u"]], ids=str)
def test_total_traces_are_power_sums(base, rng):
    for degrees in [*SHAPES, (2, 0, 3), (0, 0)]:
        ring = ring_for(base, degrees)
        forms = random_forms(
            rng, ring, degrees, 0.7, lambda: rng.randint(-3, 3) + rng.randrange(2) * base.gen()
        )
        charpoly = resultant_charpoly(forms)
        assert [resultant_trace(forms, k) for k in range(6)] == power_sums(charpoly, 5), forms
        assert charpoly.is_monic() and charpoly[0] == (-1) ** charpoly.degree() * resultant(forms)
        if min(degrees):
            assert resultant_trace(forms, 3, algorithm="differential") == resultant_trace(forms, 3)


def cyclic_quadrics(n):
    x = PolynomialRing(ZZ, n, "x").gens()
    return [x[i - 1] ** 2 + x[i] * x[i + 1 - n] + x[i - 1] * x[i + 1 - n] for i in range(n)]


def test_twelve_sparse_quadrics():
    """Below the length of the cycle, each index adds the same to a trace, times 2^(n - 1)."""
    smaller = power_sums(resultant_charpoly(cyclic_quadrics(7)), 6)
    assert [7 * resultant_trace(cyclic_quadrics(12), k) for k in range(7)] == [12 * 2**5 * c for c in smaller]


def test_linear_forms_give_the_matrix(rng):
    matrix = sage.matrix(ZZ, 5, 5, lambda i, j: rng.randint(-9, 9))
    forms = list(matrix * sage.vector(ring_for(ZZ, [1] * 5).gens()))
    assert resultant_charpoly(forms, var="x") == matrix.charpoly()
    assert all(resultant_trace(forms, k) == (matrix**k).trace() for k in range(8))


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
def test_charpoly_is_that_of_macaulays_matrices(algorithm, rng):
    forms = random_forms(rng, ring_for(ZZ, (2, 1, 2)), (2, 1, 2), 0.7)
    macaulay = forms[0].parent().resultant_matrix(forms, algorithm="macaulay")
    quotient = macaulay.matrix().charpoly("s") // macaulay.extraneous_matrix().charpoly("s")
    assert resultant_charpoly(forms, algorithm=algorithm) == quotient


def test_denominators():
    x, y = ZZ["x, y"].gens()
    forms = [x + 2 * y, 3 * x + 5 * y]
    assert resultant_trace(forms, (0, 2)) == QQ(25) / 2 and resultant_trace(forms, (1, 2)).parent() is ZZ
    assert GF(7)["x, y"].resultant_trace(forms, (0, 2)) == GF(7)(25) / 2
    assert GF(2)["x, y"].resultant_trace(forms, (2, 3)) == resultant_trace(forms, (2, 3))
    with pytest.raises(ValueError, match=r"share the factor 2.*lift"):
        GF(2)["x, y"].resultant_trace(forms, (0, 2))


def test_floats_are_rounded_once():
    x, y = sage.RDF["x, y"].gens()
    big = 2.0**27
    assert resultant_trace([(big + 1) * x - (big + 1) ** 2 // 2 * y, 2 * x], 2) == (2**27 + 1) ** 2 - 4 * int(
        (big + 1) ** 2 // 2
    )
    assert resultant_charpoly([(big + 1) * x + big * y, (big + 2) * x + (big + 1) * y]).list()[0] == 1


@pytest.mark.parametrize(
    "base", [sage.Zp(5), sage.RBF, sage.CIF, QQ[["t"]], sage.QQbar], ids=lambda b: str(b)[:20]
)
def test_other_rings(base):
    x, y = base["x, y"].gens()
    forms = [x**2 + 2 * y**2, 3 * x * y + y**2]
    expected = resultant_charpoly([ZZ["x, y"](text) for text in ("x^2 + 2*y^2", "3*x*y + y^2")])
    assert resultant_charpoly(forms) == expected.change_ring(base)
    assert resultant_trace(forms, 3) == power_sums(expected, 3)[3]


def test_parameters_and_symbols():
    ring = QQ["a, x, y"]
    a, x, y = ring.gens()
    forms = [a * x + y, x - y]
    assert ring.resultant_trace(forms, 2, [x, y]) == a**2 + 3
    assert ring.resultant_charpoly(forms, [x, y]) == ring["s"]([-a - 1, 1 - a, 1])
    a, x, y = import_symbols("a x y")
    assert (resultant_trace([a * x + y, x - y], (2, 0), [x, y]) - a**2 / 2).is_trivial_zero()
    assert (resultant_charpoly([a * x + y, x == y], [x, y])[0] + a + 1).is_trivial_zero()


def import_symbols(names):
    from sage.symbolic.ring import SR

    return SR.var(names)


@pytest.mark.parametrize(
    "k, error, message",
    [
        (-1, ValueError, "negative"),
        ((1, -1), ValueError, "negative"),
        ((1, 1, 1), ValueError, "3 entries for 2"),
        (1.5, TypeError, "k must be"),
    ],
)
def test_wrong_k(k, error, message):
    with pytest.raises(error, match=message):
        resultant_trace(QQ["x, y"].gens(), k)


def test_zero_needs_a_degree():
    ring = ZZ["x, y"]
    x, _ = ring.gens()
    for call in (ring.resultant_charpoly, lambda forms, **options: ring.resultant_trace(forms, 1, **options)):
        with pytest.raises(ValueError, match=r"polynomials\[1\] is zero.*degrees="):
            call([x**2, 0])
    s = ZZ["s"].gen()
    assert ring.resultant_charpoly([x**2, 0], degrees=[2, 3]) == (s - 1) ** 3 * s**2


@pytest.mark.parametrize("row", HYPERGRAPHS, ids=[row["name"] for row in HYPERGRAPHS])
def test_published_hypergraphs(row):
    assert hypergraph_charpoly(row["edges"]) == ZZ["x"](row["charpoly"])


def test_isolated_vertices_and_components():
    from sage.combinat.designs.incidence_structures import IncidenceStructure

    ring = ring_for(ZZ, [2] * 6)
    v = ring.gens()
    forms = [v[1] * v[2], v[0] * v[2], v[0] * v[1], v[4] * v[5], v[3] * v[5], v[3] * v[4]]
    assert hypergraph_charpoly(["abc", "def"], "s") == resultant_charpoly(forms)
    expected = ring.resultant_charpoly([*forms[:3], 0], v[:4], degrees=[2] * 4, var="x")
    assert hypergraph_charpoly(IncidenceStructure(4, [[0, 1, 2]])) == expected


@pytest.mark.parametrize(
    "edges, error, message",
    [
        ([], ValueError, "no edges"),
        ([[1, 2], [1, 2, 3]], ValueError, "same size"),
        ([[1, 1, 2]], ValueError, "repeats"),
        ([[1]], ValueError, "at least two"),
        ([1, 2, 3], TypeError, "list of edges"),
        ([[i, i + 1, i + 2] for i in range(40)], MemoryError, "degree"),
    ],
)
def test_wrong_hypergraphs(edges, error, message):
    with pytest.raises(error, match=message):
        hypergraph_charpoly(edges)
