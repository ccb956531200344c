"""A-discriminants, against classical invariants and Horn and Kapranov's parametrization."""

from itertools import product
from math import gcd, prod

import pytest
from sage.misc.randstate import seed
from sage.symbolic.ring import SR
from support import GF, QQ, ZZ, PolynomialRing, make_ring, sage

from sage_resultants import discriminant, hyperdeterminant, sparse_discriminant
from sage_resultants.applications.horn_kapranov import generic_discriminant
from sage_resultants.engine.invariants import toric_discriminant
from sage_resultants.model import Options

# The edge from (0, 0) to (2, 0) has the index 2, so the principal determinant has the content 4.
TRAPEZIUM = [(2, 0), (1, 1), (0, 1), (0, 0)]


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
def test_it_commutes_with_ring_homomorphisms(rng, base):
    base = make_ring(base)
    for _ in range(4):
        a, b, c, d = (base(rng.randint(-2, 2)) + rng.randint(0, 1) * base.gen() for _ in range(4))
        value = sparse_discriminant(with_coefficients(TRAPEZIUM, [a, b, c, d]), support=TRAPEZIUM)
        assert value == a * c**2 + b**2 * d  # the resultant of a x^2 + d and b x + c


def test_the_content_without_proof():
    toric_discriminant._proven_contents.clear()
    value = generic(TRAPEZIUM, proof=False)
    a, b, c, d = value.parent().gens()
    assert value == a * c**2 + b**2 * d


def test_the_quotient_agrees_with_the_implicit_equation():
    support = [(4, 1, 0), (1, 1, 1), (1, 0, 1), (0, 0, 3), (0, 0, 0), (0, 2, 0)]
    point = [ZZ(c) for c in (3, -1, 2, 1, 5, -2)]
    terms = generic_discriminant(tuple(support), Options())
    expected = sum(c * prod(map(pow, point, monomial)) for monomial, c in terms.items())
    assert abs(sparse_discriminant(with_coefficients(support, point))) == abs(expected) != 0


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
