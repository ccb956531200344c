"""Chains, against Groebner bases, iterated resultants, enumeration, and planted roots."""

import logging
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from math import prod

import pytest
from long_jobs import Inline, Stop
from support import GF, QQ, ZZ, PolynomialRing, reference, sage

from sage_resultants import eliminant, resultant_solve
from sage_resultants.jobs import job

FIELDS = [QQ, GF(2), GF(3), GF(4, "a"), GF(7), GF(25, "a"), GF(32003)]


@pytest.fixture
def routes(caplog):
    """Returns how many norms have been taken."""
    caplog.set_level(logging.INFO, logger="sage_resultants")
    return lambda: sum("a chain with" in message for message in caplog.messages)


def scalar(rng, field):
    if field is QQ:
        return QQ(rng.randint(-9, 9)) / rng.choice([1, 1, 2, 3, 4])
    return sum(rng.randrange(field.characteristic()) * a for a in field.gen().powers(field.degree()))


def sparse(rng, generators, terms, degree):
    field = generators[0].base_ring()
    return sum(
        scalar(rng, field) * prod(rng.choices(generators, k=rng.randint(0, degree)), start=generators[0] ** 0)
        for _ in range(terms)
    )


def random_chain(rng, field, degrees, free=1):
    """Return the equations and the variables, both shuffled, and the free generators."""
    generators = list(PolynomialRing(field, len(degrees) + free, "v").gens())
    rng.shuffle(generators)
    equations = []
    for k, degree in enumerate(degrees, free):
        z, lower = generators[k], generators[:k]
        tail = sum(sparse(rng, lower, 2, 2) * z**i for i in range(degree) if not i or rng.random() < 0.4)
        tail += lower[-1] ** 2 * (rng.random() < 0.8)
        equations.append((scalar(rng, field) or 1) * z**degree + tail)
    equations.append(sparse(rng, generators, 3, 2) + generators[-1] * (generators[0] + 1))
    rng.shuffle(equations)
    return equations, rng.sample(generators[free:], len(degrees)), generators[:free]


def shapes(rng, count):
    fixed = [[2, 2], [3, 2], [2, 1, 2], [1, 3], [2, 2, 2], [5, 1], [1, 1, 2], [2, 4]]
    return [rng.choice(fixed) for _ in range(count)]


@pytest.mark.parametrize("field", FIELDS, ids=lambda field: str(field)[:28])
def test_eliminants_against_groebner_bases(field, rng, routes):
    for degrees in shapes(rng, 30):
        equations, variables, (x,) = random_chain(rng, field, degrees)
        nonzero = [sparse(rng, [x, *variables], 2, 1)] * (rng.random() < 0.3)
        expected = eliminant(equations, variables, nonzero=nonzero, algorithm="groebner")
        assert eliminant(equations, variables, nonzero=nonzero) == expected, (equations, variables, nonzero)
    assert routes() > 20


@pytest.mark.parametrize("field", [QQ, GF(3), GF(32003)], ids=str)
def test_several_parameters(field, rng, routes):
    for free in [2, 2, 3] * 3:
        equations, variables, _ = random_chain(rng, field, [2, 2], free)
        assert eliminant(equations, variables) == eliminant(equations, variables, algorithm="groebner")
    assert routes() > 3


@pytest.mark.parametrize(
    "field", [ZZ, GF(2**61 - 1), GF(2**64 - 59), GF(2**255 - 19), GF(2**70, "a")], ids=lambda f: str(f)[:28]
)
@pytest.mark.parametrize("degrees", [(3, 3, 2), (7, 2), (2, 11)], ids=str)
def test_against_iterated_resultants(field, degrees, rng):
    """Each root has a ring of its own, so that the resultants are Sylvester's determinants."""
    line = PolynomialRing(field, "x")
    ring = PolynomialRing(line, len(degrees), "z")

    def polynomial():
        return line([rng.randint(-99, 99) if field is ZZ else scalar(rng, field) for _ in range(2)] + [1])

    tails, closing = [polynomial() for _ in degrees], polynomial()
    equations = [z**d + z - tail for z, d, tail in zip(ring.gens(), degrees, tails)]
    value = eliminant([*equations, sum(ring.gens()) - closing], ring.gens())
    # The sums of the roots are the eigenvalues of the Kronecker sum of the companion matrices.
    points = GF(2**31 - 1) if field is ZZ else field
    values = []
    for point in (scalar(rng, points) for _ in range(2)):
        total, t = sage.matrix(points, [[0]]), points["t"].gen()
        for d, tail in zip(degrees, tails):
            own = sage.companion_matrix(t**d + t - tail(point))
            total = total.tensor_product(own**0) + (total**0).tensor_product(own)
        values.append((value(point), (total - closing(point)).det()))
    assert value.degree() == 2 * prod(degrees)
    assert values[0][0] * values[1][1] == values[0][1] * values[1][0] != 0


def test_the_minimal_polynomial_of_a_sum_of_square_roots(routes):
    """Swinnerton-Dyer's polynomial for 2, 3 and 5, as in MathWorld."""
    x, a, b, c = PolynomialRing(QQ, "x, a, b, c").gens()
    value = eliminant([a**2 - 2, b**2 - 3, c**2 - 5, a + b + c - x], [a, b, c])
    assert value == x**8 - 40 * x**6 + 352 * x**4 - 960 * x**2 + 576 and routes() == 1


def test_a_chain_that_is_closed_everywhere_or_nowhere():
    x, a, b = PolynomialRing(QQ, "x, a, b").gens()
    levels = [a**2 - x, b**2 - x]
    assert eliminant([*levels, a - b], [a, b]) == 0
    assert eliminant([*levels, a - b], [a, b], nonzero=[a * b - x]) == 1
    assert eliminant([*levels, a**2 - b**2 + 1], [a, b]) == 1
    assert eliminant([*levels, a + b - 2], [a, b], nonzero=[a + 1]) == x - 1
    assert eliminant([*levels, a + b - 2], [a, b], nonzero=[a - 1]) == 1
    with pytest.raises(ValueError, match="infinitely many"):
        resultant_solve([*levels, a - b])


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4, "a"), GF(7)], ids=str)
def test_solutions_against_enumeration(field, rng, routes):
    for degrees in shapes(rng, 25):
        equations, variables, (x,) = random_chain(rng, field, degrees)
        equations += [sparse(rng, [x, *variables], 2, 2)] * (rng.random() < 0.3)
        ring = x.parent()
        if ring.ideal(equations).dimension() > 0:
            continue
        expected = [p for p in product(field, repeat=ring.ngens()) if not any(f(p) for f in equations)]
        found = [tuple(s[v] for v in ring.gens()) for s in resultant_solve(equations)]
        assert sorted(found) == sorted(expected), equations
    assert routes() > 12


@pytest.mark.parametrize("field", [QQ, GF(5), GF(101)], ids=str)
def test_multiplicities_and_extensions(field, rng):
    larger = sage.QuadraticField(2, "a") if field is QQ else GF(field.order() ** 2, "a")
    for degrees in shapes(rng, 10):
        equations, _, (x,) = random_chain(rng, field, degrees)
        point = [scalar(rng, field) for _ in x.parent().gens()]
        equations = [f - f(point) for f in equations]
        if x.parent().ideal(equations).dimension() == 0:
            for options in ({"multiplicities": True}, {"ring": larger}):
                found = resultant_solve(equations, **options)
                assert found and found == resultant_solve(equations, algorithm="eigenvalue", **options)


def test_periodic_points(routes):
    """The rational cycle of length 3 of x^2 - 29/16: -7/4, 5/4, -1/4. Its period divides 6."""
    ring = PolynomialRing(QQ, 6, "x")
    orbit = ring.gens()
    found = resultant_solve([u**2 - QQ(29) / 16 - v for u, v in zip(orbit, [*orbit[1:], orbit[0]])])
    assert [4 * s[orbit[0]] for s in found] == [-7, -1, 5] and routes() == 1


def published(name):
    (row,) = [row for row in reference("../../benchmarks/problems/chains.jsonl") if row["name"] == name]
    ring = PolynomialRing(GF(row["check"]["prime"]), row["variables"] + row["parameters"])
    return list(map(ring, row["polynomials"])), ring.gens()[:-1], row["check"]


@pytest.mark.parametrize("name", ["cube-root-chain-3", "cube-root-chain-5", "square-root-sum-8"])
def test_planted_roots(name, rng):
    equations, variables, check = published(name)
    rng.shuffle(equations)
    value, x = eliminant(equations, variables), equations[0].parent().gens()[-1]
    assert value.degree() == check["degree"] and not value.univariate_polynomial()(check["root"])
    solutions = resultant_solve(equations)
    assert check["root"] in [s[x] for s in solutions]
    assert not any(f([s[v] for v in x.parent().gens()]) for s in solutions for f in equations)


def test_a_chain_resumes_from_its_checkpoint(tmp_path, tiny_pieces):
    equations, variables, _ = published("cube-root-chain-3")
    expected, path, whole = eliminant(equations, variables), tmp_path / "job.sqlite", Inline()
    assert eliminant(equations, variables, executor=whole) == expected
    first, second, third = Inline(most=len(whole.requests) // 2), Inline(), Inline()
    with pytest.raises(Stop):
        eliminant(equations, variables, checkpoint=path, executor=first)
    assert eliminant(equations, variables, checkpoint=path, executor=second) == expected
    assert eliminant(equations, variables, checkpoint=path, executor=third) == expected

    def points(executor):
        return sum(end - first for *_, first, end in executor.requests)

    assert 0 == points(third) < points(second) < points(whole)
    with ThreadPoolExecutor(2) as pool:
        assert eliminant(equations, variables, executor=pool) == expected


def test_the_bar_spans_all_the_norms(monkeypatch, tiny_pieces, tmp_path):
    steps = []
    monkeypatch.setattr(job.Job, "step", lambda self, name, seconds=0, done=0: steps.append((name, done)))
    equations, variables, _ = published("cube-root-chain-4")
    eliminant(equations, variables, checkpoint=tmp_path / "job.sqlite")
    shares = {name: done for name, done in reversed(steps) if name.startswith("norm")}
    starts = [shares[f"norm {k} of 4"] for k in range(1, 5)]
    assert starts == sorted(set(starts)) and starts[0] == 0


@pytest.mark.parametrize("field", [GF(2**8, "a"), GF(2**64, "a"), GF(3**20, "a"), GF(101**2, "x")], ids=str)
def test_a_planted_point_in_an_extension_field(field, rng):
    ring = PolynomialRing(field, 4, "v")
    point, (t, *roots) = [scalar(rng, field) for _ in range(4)], ring.gens()
    equations = [z**3 + z**2 * t + scalar(rng, field) * t**5 for z in roots] + [sum(roots) + t]
    equations = [f - f(point) for f in equations]
    value = eliminant(equations, roots)
    assert value.degree() == 45 and not value(point)
    assert dict(zip(ring.gens(), point)) in resultant_solve(equations)
