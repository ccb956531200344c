"""Solving, against Sage's Groebner bases and against systems whose solutions are planted."""

from itertools import combinations
from math import prod

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, make_ring, random_polynomial, sage

from sage_resultants import resultant_solve

pytestmark = pytest.mark.parametrize("algorithm", [None, "eigenvalue", "hidden-variable", "u-resultant"])


def points(solutions, ring):
    return [tuple(solution[x] for x in ring.gens()) for solution in solutions]


def local_dimension(ideal, point):
    ring, total = ideal.ring(), ideal.vector_space_dimension()
    return (
        ideal + ring.ideal([(x - c) ** total for x, c in zip(ring.gens(), point)])
    ).vector_space_dimension()


@pytest.mark.parametrize("base", [GF(2), GF(3), GF(4, "a"), GF(101), QQ], ids=str)
def test_random_systems(base, algorithm, rng):
    for degrees, n in [((4,), 1), ((2, 3), 2), ((2, 2, 3), 2), ((2, 1, 2), 3), ((2, 2, 2, 2), 3)] * 4:
        ring = PolynomialRing(base, n, "x")
        density = rng.choice([0.3, 0.5, 1.0])
        polynomials = [random_polynomial(rng, ring, d, density) for d in degrees]
        planted = [rng.randint(-2, 2) for _ in range(n)]
        polynomials = [f - f(*planted) for f in polynomials]
        ideal = ring.ideal(polynomials)
        if ideal.dimension() > 0:
            with pytest.raises(ValueError, match="infinitely many"):
                ring.resultant_solve(polynomials, algorithm=algorithm)
            continue
        solutions, counts = zip(*ring.resultant_solve(polynomials, multiplicities=True, algorithm=algorithm))
        found = points(solutions, ring)
        assert sorted(found) == sorted(points(ideal.variety(), ring)), polynomials
        assert list(counts) == [local_dimension(ideal, point) for point in found], polynomials
        assert ring.resultant_solve(polynomials, algorithm=algorithm) == list(solutions)
        if base is QQ:
            everything = ring.resultant_solve(
                polynomials, ring=sage.CBF, multiplicities=True, algorithm=algorithm
            )
            assert sum(count for _, count in everything) == ideal.vector_space_dimension(), polynomials
            assert len(everything) == ideal.radical().vector_space_dimension()
            for point in points([solution for solution, _ in everything], ring):
                assert all(sage.CBF(f(*point)).contains_zero() for f in polynomials), polynomials


@pytest.mark.parametrize("base", [GF(32003), GF(2**255 - 19), GF(2**70, "a"), QQ], ids=lambda b: str(b)[:30])
def test_a_grid_with_shared_coordinates_and_points_at_infinity(base, algorithm):
    ring = base["x, y, z"]
    x, y, z = ring.gens()
    c = base.gen() + 2
    polynomials = [x**2 * (x - c), (y - 1) * (y - c), (x + y) * z - 1]
    expected = {(a, b, 1 / base(a + b)): 1 + (a == 0) for a in (0, c) for b in (1, c) if a + b}
    solutions = ring.resultant_solve(polynomials, multiplicities=True, algorithm=algorithm)
    assert {points([solution], ring)[0]: count for solution, count in solutions} == expected


def cyclic(ring):
    x, n = ring.gens() * 2, ring.ngens()
    return [*(sum(prod(x[i : i + k]) for i in range(n)) for k in range(1, n)), prod(x[:n]) - 1]


def katsura(ring):
    x, n = ring.gens(), ring.ngens()
    u = {k: x[abs(k)] for k in range(1 - n, n)}
    return [sum(u.values()) - 1, *(sum(u[k] * u.get(m - k, 0) for k in u) - u[m] for m in range(n - 1))]


@pytest.mark.parametrize("system, n, count", [(cyclic, 5, 70), (katsura, 6, 32)])
def test_cyclic_5_and_katsura_5(system, n, count, algorithm):
    ring = PolynomialRing(GF(32051), n, "x")
    found = points(ring.resultant_solve(system(ring), algorithm=algorithm), ring)
    assert sorted(found) == sorted(points(ring.ideal(system(ring)).variety(), ring))
    if algorithm in (None, "eigenvalue"):
        ring = PolynomialRing(QQ, n, "x")
        found = points(ring.resultant_solve(system(ring), ring=sage.CIF, algorithm=algorithm), ring)
        assert len(found) == count == ring.ideal(system(ring)).vector_space_dimension()
        for p, q in combinations(found, 2):
            assert not all(a.overlaps(b) for a, b in zip(p, q))
        assert all(f(*point).contains_zero() for f in system(ring) for point in found)


def test_rings_of_solutions(algorithm):
    """Cox, Little and O'Shea, chapter 3, section 5, Exercise 2."""
    ring = ZZ["x, y"]
    x, y = ring.gens()
    polynomials = [x**2 + y**2 - 10, x**2 + x * y + 2 * y**2 - 16]

    def solve(target):
        return points(ring.resultant_solve(polynomials, ring=target, algorithm=algorithm), ring)

    assert solve(None) == solve(QQ) == [(-1, 3), (1, -3)]
    for target in (sage.AA, sage.QQbar, sage.QuadraticField(2), sage.RealField(300), sage.RDF):
        r = target(2).sqrt()
        assert solve(target) == [(-2 * r, -r), (-1, 3), (1, -3), (2 * r, r)]
        assert all(c.parent() is target for point in solve(target) for c in point)
    assert ring.resultant_solve([2 * x - 1, y], algorithm=algorithm) == []
    assert len(GF(3)["x, y"].resultant_solve([x**2 + 1, y**2 - x], ring=GF(9, "a"), algorithm=algorithm)) == 4


def test_rings_of_coefficients(algorithm):
    for base in (sage.QQbar, sage.CC, sage.QuadraticField(-1)):
        x, y = base["x, y"].gens()
        i = base(-1).sqrt()
        found = resultant_solve([x - i * y, x * y + i], algorithm=algorithm)
        assert [(solution[x], solution[y]) for solution in found] == [(-1, i), (1, -i)]
    field = QQ["a"].fraction_field()
    (x, y), a = field["x, y"].gens(), field.gen()
    assert {solution[y] for solution in resultant_solve([x * y - 1, x**2 - a**2], algorithm=algorithm)} == {
        1 / a,
        -1 / a,
    }


def test_symbolic_equations(algorithm):
    from sage.symbolic.ring import SR

    u, v = SR.var("u v")
    root = SR(2).sqrt()
    (solution,) = resultant_solve([u == root * v, u + v == 1], algorithm=algorithm)
    assert (solution[v] - root + 1).is_zero() and solution[u].parent() is SR
    (solution,) = resultant_solve([(u + 2).sqrt() == u, u * v == 1 / u], algorithm=algorithm)
    assert (solution[u], solution[v]) == (2, QQ((1, 4)))


def test_no_solutions_and_errors(algorithm):
    ring = QQ["x, y"]
    x, y = ring.gens()
    for polynomials in ([x, x + 1], [3, 0], [x * y - 1, x], [x, y, x + y + 1]):
        for target in (QQ, sage.QQbar):
            assert ring.resultant_solve(polynomials, ring=target, algorithm=algorithm) == []
    for polynomials, options, message in [
        ([x], {}, "at least as many"),
        ([x, 0], {}, "infinitely many"),
        ([x**2 + 1, y * (x**2 + 1)], {}, "infinitely many"),
        ([x, y], {"ring": Zmod(4)}, "integral domain"),
        ([x, y], {"ring": GF(5)}, "no natural map"),
    ]:
        with pytest.raises(ValueError, match=message):
            ring.resultant_solve(polynomials, algorithm=algorithm, **options)


@pytest.mark.parametrize(
    "field", ["GF(4, 'a')['t']", "GF(9, 'a')['t, u']", "GF(5)['t']", "QuadraticField(2, 'a')['t, u']"]
)
def test_rational_functions_keep_their_denominators(field, algorithm):
    field = make_ring(field).fraction_field()
    ring, t, a = field["x, y"], field.gen(), field.base_ring().gen()
    (x, y), planted = ring.gens(), (t / (t + a), 1 / t)
    polynomials = [x * y / (t + 1) + x, x * y + y / t, x + y * t]
    solutions = ring.resultant_solve([f - f(*planted) for f in polynomials], algorithm=algorithm)
    assert points(solutions, ring) == [planted]


@pytest.mark.parametrize("names", ["r, s", "a, b"])
def test_two_parameters_modulo_a_large_prime_lose_no_solution(names, algorithm):
    field = PolynomialRing(GF(2**31 - 1), names).fraction_field()
    ring = PolynomialRing(field, "u, v", implementation="generic")
    (a, b), (u, v) = field.gens(), ring.gens()
    try:
        solutions = ring.resultant_solve([u**2 - a**2, b * v - u], algorithm=algorithm)
    except ValueError as refusal:  # whether Sage can reduce these fractions depends on its version
        assert "take one parameter" in str(refusal)
    else:
        assert len(solutions) == 2 and all({u: c, v: c / b} in solutions for c in (a, -a))
