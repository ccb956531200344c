"""Along a line of the grid the kernel extrapolates the Bezoutian. Resultants of numbers are the oracle."""

import pytest
from support import GF, ZZ, PolynomialRing, exponents, make_ring, random_polynomial

from sage_resultants.engine.modular import tasks


@pytest.fixture(autouse=True)
def must_extrapolate(monkeypatch):
    savings, perform = [], tasks.Task.perform

    def spy(task, request):
        savings.append(task.system.extrapolation(request[1], task.use_lanes).saved_products)
        return perform(task, request)

    monkeypatch.setattr(tasks.Task, "perform", spy)
    yield
    assert any(savings)


def check(rng, ring, polynomials, **options):
    n, base = len(polynomials) - 1, ring.base_ring()
    value, plain = ring.resultant(polynomials, ring.gens()[:n], **options), PolynomialRing(base, n, "x")
    degrees = [max(sum(e[:n]) for e in f.exponents()) for f in polynomials]
    for _ in range(3):
        point = [sum(rng.getrandbits(30) * base.gen() ** k for k in (0, 1, 5, 17)) for _ in ring.gens()[n:]]
        special = [plain(f(*plain.gens(), *point)) for f in polynomials]
        assert value(*[0] * n, *point) == plain.resultant(special, degrees=degrees), polynomials


@pytest.mark.parametrize(
    "base", ["GF(32003)", "GF(2^26 - 5)", "GF(2^61 - 1)", "GF(2^127 - 1)", "Zmod(1000003 * 1000033)", "ZZ"]
)
@pytest.mark.parametrize("density", [1.0, 0.5])
def test_one_parameter(instruction_set, rng, base, density):
    ring = PolynomialRing(make_ring(base), 4, "x")
    polynomials = [random_polynomial(rng, ring, 4, density) + 5 * x**4 for x in ring.gens()]
    check(rng, ring, polynomials, threads=1 if density < 1 else 2)


@pytest.mark.parametrize("order", [2**20, (2**31 - 1) ** 2])
def test_extension_fields(rng, order):
    ring = PolynomialRing(GF(order, "a"), 3, "x", implementation="generic")
    check(rng, ring, [random_polynomial(rng, ring, degree, 1.0) for degree in (6, 5, 6)], threads=1)


@pytest.mark.parametrize("threads", [1, 3])
def test_lines_of_every_length(instruction_set, rng, threads):
    ring = PolynomialRing(GF(32003), 4, "x")
    check(rng, ring, [random_polynomial(rng, ring, degree, 1.0) for degree in (6, 5, 6)], threads=threads)


def test_points_where_the_forms_degenerate(instruction_set, rng):
    """The nodes are powers of 2 here. At the first ones a form vanishes, or the pivots do."""
    ring = PolynomialRing(GF(32003), 4, "x")
    x, t = ring.gen(0), ring.gen(3)
    f, g, h, k = (random_polynomial(rng, ring, 4, 1.0) for _ in range(4))
    check(rng, ring, [(t - 1) * f + (t - 4) * (t - 1) * x, g - g.coefficient(x**4) * t / 2 * x**4, h, k])


def test_the_bezoutian_reaches_its_degree_bound(rng):
    ring = PolynomialRing(ZZ, 3, "x")
    polynomials = [
        ring({(*e[:2], k): rng.randint(-9, 9) for e in exponents(3, 6) for k in powers})
        for powers in ((0, 2), (0, 2, 4), (0,))
    ]
    check(rng, ring, polynomials)


def test_pieces_begin_inside_lines(rng, tiny_pieces, monkeypatch, tmp_path):
    monkeypatch.setattr(tasks, "_POINTS_PER_FULL_POINT", 5)
    ring = PolynomialRing(GF(32003), 4, "x")
    polynomials = [random_polynomial(rng, ring, 6, 1.0) for _ in range(3)]
    check(rng, ring, polynomials, checkpoint=tmp_path / "job", threads=1)
