"""A-discriminants, against classical invariants and Horn and Kapranov's parametrization."""

from itertools import combinations, product
from math import gcd, prod

import pytest
from sage.misc.randstate import seed
from sage.symbolic.ring import SR
from support import GF, QQ, ZZ, PolynomialRing, make_ring, sage

from sage_resultants import discriminant, hyperdeterminant, sparse_discriminant
from sage_resultants.applications import horn_kapranov, sparse_discriminants
from sage_resultants.engine.invariants import toric_discriminant

# The edge from (0, 0) to (2, 0) has the index 2, so the principal determinant has the content 4.
TRAPEZIUM = [(2, 0), (1, 1), (0, 1), (0, 0)]


@pytest.fixture(params=["interpolation", "quotient"])
def each_way(request, monkeypatch):
    if request.param == "quotient":
        monkeypatch.setattr(sparse_discriminants, "_prefers_generic", lambda system, shape: False)
        toric_discriminant._proven_contents.clear()


def with_coefficients(support, coefficients):
    ring = PolynomialRing(coefficients[0].parent(), len(support[0]), "x")
    return ring(dict(zip(support, coefficients)))


def generic(support, **options):
    coefficients = PolynomialRing(ZZ, len(support), "c", order="lex").gens()
    return sparse_discriminant(with_coefficients(support, coefficients), **options)


@pytest.mark.parametrize("n, count, side", [(2, 4, 5), (2, 5, 4), (2, 6, 3), (3, 5, 3), (3, 6, 3)])
def test_it_is_the_primitive_equation_of_the_singular_polynomials(rng, n, count, side):
    for _ in range(4):
        support = sorted(rng.sample(list(product(range(side), repeat=n)), count), reverse=True)
        relations = sage.matrix(ZZ, [(1, *a) for a in support]).transpose().right_kernel_matrix()
        value = generic(support)
        if not all(relations.columns()):  # a pyramid
            assert value == 1
            continue
        assert [power for _, power in value.change_ring(QQ).factor()] == [1]
        assert gcd(*map(int, value.coefficients())) == 1 and value.lc() > 0
        singular_at_one = sum(rng.randint(1, 99) * row for row in relations.rows())
        point = [rng.randint(2, 9) for _ in range(n)]
        assert value(*(c * prod(map(pow, point, a)) for c, a in zip(singular_at_one, support))) == 0


@pytest.mark.parametrize("algorithm", [None, "complex"])
@pytest.mark.parametrize("n, degree", [(1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (2, 3)])
def test_full_supports_give_the_discriminant(rng, n, degree, algorithm):
    support = [a for a in product(range(degree + 1), repeat=n) if sum(a) <= degree]
    f = with_coefficients(support, [ZZ(rng.randint(1, 30)) for _ in support])
    assert sparse_discriminant(f, algorithm=algorithm) == discriminant(f)


def test_products_of_simplices_give_determinants(rng):
    cube = list(product(range(2), repeat=3))
    for _ in range(3):  # zeros make the discriminants of faces vanish
        entries = [ZZ(rng.randint(-1, 2)) for _ in cube]
        array = [[entries[k : k + 2] for k in (i, i + 2)] for i in (0, 4)]
        assert sparse_discriminant(with_coefficients(cube, entries), support=cube) == hyperdeterminant(array)
    corners = [(1, 0), (0, 1), (0, 0)]
    value = generic([a + b for a in corners for b in corners])
    assert value == sage.matrix(3, 3, value.parent().gens()).det()
    assert generic([(*a, b) for a in corners for b in (1, 0)]) == 1  # 3 x 2 is defective


RINGS = ["QQ", "GF(2)", "GF(3)", "GF(4, 'a')", "GF(2**61 - 1)", "Zmod(12)", "QuadraticField(2, 'a')"]


@pytest.mark.parametrize("base", [*RINGS, "QQbar", "RDF", "GF(2)['t']", "QQ['t'].fraction_field()"])
def test_it_commutes_with_ring_homomorphisms(rng, base, each_way):
    base = make_ring(base)
    for _ in range(4):
        a, b, c, d = (base(rng.randint(-2, 2)) + rng.randint(0, 1) * base.gen() for _ in range(4))
        value = sparse_discriminant(with_coefficients(TRAPEZIUM, [a, b, c, d]), support=TRAPEZIUM)
        assert value == a * c**2 + b**2 * d  # the resultant of a x^2 + d and b x + c


def test_the_content_without_proof(each_way):
    value = generic(TRAPEZIUM, proof=False)
    a, b, c, d = value.parent().gens()
    assert value == a * c**2 + b**2 * d


@pytest.mark.parametrize("count", [4, 5, 6])
def test_the_two_ways_agree_with_their_signs(rng, count):
    for _ in range(3):
        support = rng.sample(list(product(range(3), repeat=2)), count)
        f = with_coefficients(support, [ZZ(rng.randint(1, 30)) for _ in support])
        assert sparse_discriminant(f) == sparse_discriminant(f, algorithm="complex")


def test_faces_whose_discriminants_vanish(each_way):
    cube, array = list(product(range(2), repeat=3)), [[[1, 2], [2, 4]], [[3, 1], [0, 5]]]
    f = with_coefficients(cube, [ZZ(array[i][j][k]) for i, j, k in cube])
    assert sparse_discriminant(f, support=cube) == hyperdeterminant(array)


def test_a_face_with_a_constant_factor(each_way):
    support = [(*a, 0) for a in TRAPEZIUM] + [(0, 0, 1), (0, 1, 1)]
    relations = sage.matrix(ZZ, [(1, *a) for a in support]).transpose().right_kernel_matrix()
    value = generic(support)
    assert gcd(*map(int, value.coefficients())) == 1 and value(*(3 * relations[0] + 7 * relations[1])) == 0


def test_generic_coefficients_give_a_hyperdeterminant_and_a_determinant():
    support = [(*a, b, c) for a in [(1, 0), (0, 1), (0, 0)] for b in (1, 0) for c in (1, 0)]
    value = generic(support)
    c = value.parent().gens()
    assert value**2 == hyperdeterminant([[c[i : i + 2], c[i + 2 : i + 4]] for i in (0, 4, 8)]) ** 2
    # A quadric without squares has a symmetric matrix with a zero diagonal, whose determinant is even.
    pairs = list(combinations(range(5), 2))
    value = generic([tuple(int(k in pair) for k in range(5)) for pair in pairs])
    upper = sage.matrix(5, 5, dict(zip(pairs, value.parent().gens())))
    assert -2 * value == (upper + upper.transpose()).det()


def test_circuits_of_a_high_degree():
    x, y, a = PolynomialRing(ZZ, "x, y, a").gens()
    n = 2001  # Swan's formula for a trinomial
    assert sparse_discriminant(x**n + a * x + 1, x) == n**n + (n - 1) ** (n - 1) * a**n
    # At a singular point x^n = y^n = -a x y / n, and x y = -n / ((n - 2) a).
    assert sparse_discriminant(x**n + y**n + a * x * y + 1, [x, y]) == n**n + (n - 2) ** (n - 2) * a**n


def test_the_proof_refuses_a_wrong_discriminant():
    part = horn_kapranov._Slice(((2,), (1,), (0,)))
    (c,) = PolynomialRing(QQ, 1, "c").gens()
    assert part.is_multiple(4 * c - 1) and not part.is_multiple(4 * c + 1)


def test_the_zero_ring_and_a_hopeless_size():
    assert sparse_discriminant(PolynomialRing(sage.Zmod(1), "x, y").one(), support=TRAPEZIUM) == 0
    with pytest.raises(MemoryError, match="sparse discriminant"):
        generic(list(product(range(6), repeat=2)))


def test_the_random_state_is_left_alone():
    f = with_coefficients(
        [(3, 1, 0), (0, 0, 2), (1, 1, 1), (0, 2, 0), (0, 0, 0)], [QQ(k) for k in range(1, 6)]
    )
    with seed(1):
        expected = ZZ.random_element(10**9)
    with seed(1):
        sparse_discriminant(f)
        assert ZZ.random_element(10**9) == expected


def test_laurent_and_symbolic_input():
    x, y, a = sage.LaurentPolynomialRing(QQ, "x, y, a").gens()
    assert sparse_discriminant(x + y + ~x * ~y + ~a, [x, y]) == 27 + a**-3
    x, a = SR.var("x, a")
    assert (sparse_discriminant(x**3 + a + x**-3, x) - (a**2 - 4)).expand().is_trivial_zero()


def test_small_supports_and_errors():
    ring = PolynomialRing(GF(7), "x, y")
    x, y = ring.gens()
    assert [ring.sparse_discriminant(f) for f in (0, 3 * x, 2 * x + 3 * y**5)] == [0, 3, 1]
    with pytest.raises(ValueError, match=r"support lacks \(0, 1\)"):
        sparse_discriminant(x + y, support=[(1, 0)])
    with pytest.raises(ValueError, match="vectors of 2 exponents"):
        sparse_discriminant(x + y, support=[0, 1])
    with pytest.raises(ValueError, match="no monomial"):
        sparse_discriminant(x / (y + 1))
    with pytest.raises(TypeError, match="one polynomial"):
        sparse_discriminant([x, y])
