"""Solving by a univariate representation, against Sage's Groebner bases, planted points and searches."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from math import prod

import pytest
from support import GF, QQ, ROOT, ZZ, PolynomialRing, Zmod, make_ring, random_polynomial, sage

from sage_resultants import resultant_solve, univariate_representation
from sage_resultants.applications.solving import proofs, targets
from sage_resultants.engine.modular import primes
from sage_resultants.host.compiled import native
from sage_resultants.jobs import job

both_proofs = pytest.mark.parametrize("proof", [True, False])
some_or_many = pytest.mark.parametrize("count", [25, pytest.param(500, marks=pytest.mark.long)])


@pytest.fixture(autouse=True)
def never_by_resultants(monkeypatch):
    monkeypatch.setattr(targets, "_suits_resultants", lambda *arguments: False)


def points(solutions, ring):
    return [tuple(solution[x] for x in ring.gens()) for solution in solutions]


def awkward_system(rng, base):
    """Products and powers of sparse polynomials through few points: not radical, with shared coordinates."""
    ring = PolynomialRing(base, rng.randint(2, 3), "x")
    planted = [[rng.randint(-1, 1) for _ in ring.gens()] for _ in range(2)]

    def factor(point):
        f = random_polynomial(rng, ring, rng.choice([1, 1, 2]), 0.5)
        return (f - f(*point)) ** rng.choice([1, 1, 2] if f.degree() < 2 else [1])

    count = ring.ngens() + (rng.random() < 0.2)
    return ring, [prod(map(factor, planted[: rng.randint(1, 2)])) for _ in range(count)]


def finite_systems(rng, base, count):
    for ring, polynomials in (awkward_system(rng, base) for _ in range(count)):
        if ring.ideal(polynomials).dimension() <= 0:
            yield ring, polynomials
        else:
            with pytest.raises(ValueError, match="infinitely many"):
                ring.resultant_solve(polynomials)


@some_or_many
@pytest.mark.parametrize("base", [GF(2), GF(3), GF(4, "a"), GF(9, "a"), GF(13), GF(32003)], ids=str)
def test_finite_fields_against_variety(base, count, rng):
    for ring, polynomials in finite_systems(rng, base, count):
        expected = sorted(points(ring.ideal(polynomials).variety(), ring))
        assert points(ring.resultant_solve(polynomials), ring) == expected, polynomials


def test_solutions_in_an_extension(rng):
    field = GF(5**4, "a")
    for ring, polynomials in finite_systems(rng, GF(5), 20):
        larger = ring.change_ring(field)
        expected = sorted(points(larger.ideal(polynomials).variety(), larger))
        assert points(ring.resultant_solve(polynomials, ring=field), ring) == expected, polynomials


@some_or_many
@both_proofs
@pytest.mark.parametrize("has_tiny_primes", [False, True])
def test_rational_systems_against_the_radical(proof, has_tiny_primes, count, rng, monkeypatch):
    if has_tiny_primes:
        monkeypatch.setattr(primes, "FOR_TEMPLATES", TinyPrimes())
    for ring, polynomials in finite_systems(rng, QQ, count):
        radical = ring.ideal(polynomials).radical()
        found = ring.univariate_representation(polynomials, proof=proof)
        assert_represents(found, polynomials, radical.vector_space_dimension())
        rational = points(ring.resultant_solve(polynomials, proof=proof), ring)
        assert rational == sorted(points(radical.variety(), ring)), polynomials


class TinyPrimes:
    """The first ones, which the attempts learn with, are often special."""

    def take(self, first, bits):
        ordinary = primes.WORDS.take(first, 2 * bits + 200)
        return ([37, 41, 43][first:] + ordinary[max(3 - first, 0) :])[: -(-bits // 56)]


def assert_represents(found, polynomials, count):
    f, values = found.polynomial(), found.coordinates()
    assert f.degree() == count and f.is_monic()
    assert f.gcd(f.derivative()) == 1
    t = f.parent().fraction_field()(f.parent().gen())
    for equation in polynomials if count else ():
        assert not t.parent()(equation(*values.values())).numerator() % f
    assert not count or not (found.linear_form()(*values.values()) - t).numerator() % f


@pytest.mark.parametrize("base", ["GF(101)", "GF(49, 'a')", "QuadraticField(3, 'a')"])
def test_representations_over_other_fields(base, rng):
    for ring, polynomials in finite_systems(rng, make_ring(base), 6):
        count = ring.ideal(polynomials).radical().vector_space_dimension()
        assert_represents(ring.univariate_representation(polynomials), polynomials, count)


@both_proofs
def test_a_multiple_point_does_not_hide_a_simple_one_with_its_last_coordinate(proof):
    ring = QQ["x, y"]
    x, y = ring.gens()
    polynomials = [x * (x - 1), y**2, x * y]
    assert points(ring.resultant_solve(polynomials, proof=proof), ring) == [(0, 0), (1, 0)]


@both_proofs
def test_coefficients_that_the_first_primes_divide(proof):
    ring = QQ["x, y"]
    x, y = ring.gens()
    for p in primes.FOR_TEMPLATES.take(0, 100):
        for polynomials, expected in [
            ([(p * x - 1) * (x - 2), y - x], [(QQ(1) / p,) * 2, (2, 2)]),
            ([x * (x - p), y - x], [(0, 0), (p, p)]),
            ([p * x - 1, y], [(QQ(1) / p, 0)]),
            ([x - y, x + (p - 1) * y], [(0, 0)]),
            ([x, y, x + y - p], []),
        ]:
            assert points(ring.resultant_solve(polynomials, proof=proof), ring) == expected


@both_proofs
def test_roots_that_are_very_close(proof):
    ring, gap = QQ["x, y"], QQ(2) ** -200
    x, y = ring.gens()
    polynomials = [(y**2 - 2) * (y**2 - 2 - gap), x * gap - y**2 + 2]
    assert [x for x, _ in points(ring.resultant_solve(polynomials, ring=sage.RR, proof=proof), ring)] == [
        0,
        0,
        1,
        1,
    ]
    assert ring.resultant_solve([(y - 1) ** 2 + gap**2, x - y], ring=sage.RR, proof=proof) == []
    found = points(ring.resultant_solve([(y - 1) ** 2 + gap**2, x - y], ring=sage.CC, proof=proof), ring)
    assert found == [(sage.CC(1, sign * gap),) * 2 for sign in (-1, 1)]


def test_floats_are_rounded_once_and_exact_numbers_stay_exact():
    ring, tie = QQ["x, y"], 1 + QQ(2) ** -53
    x, y = ring.gens()
    for target in (sage.RR, sage.RealField(53, rnd="RNDU"), sage.RealField(53, rnd="RNDZ"), sage.RDF):
        for value in (0, 3, tie, tie + QQ(2) ** -400, tie - QQ(2) ** -400, QQ(2) ** -600, QQ(1) / 3):
            found = ring.resultant_solve([y**3 - 2, x * y**3 - 2 * value], ring=target)
            assert [solution[x] for solution in found] == [target(value)]
    for target in (sage.RBF, sage.RIF, sage.CBF, sage.CIF):
        assert all(own[x] == 3 for own in ring.resultant_solve([y**3 - 2, x * y**3 - 6], ring=target))


@both_proofs
def test_numbers_agree_with_hidden_variables(proof, rng):
    for ring, polynomials in finite_systems(rng, QQ, 8):
        if ring.ideal(polynomials).vector_space_dimension() < 10:
            for target in (sage.AA, sage.QQbar, sage.CC, sage.RealField(200)):
                expected = ring.resultant_solve(polynomials, ring=target, algorithm="hidden-variable")
                assert ring.resultant_solve(polynomials, ring=target, proof=proof) == expected, polynomials


def test_sparse_equations_of_high_degree():
    field = GF(2**255 - 19)
    x, y = field["x, y"].gens()
    a = field(3) ** 1000
    assert resultant_solve([x**257 - a**257, y**257 - (3 * a + 7) ** 257, y - 3 * x - 7]) == [
        {x: a, y: 3 * a + 7}
    ]
    x, y = GF(1543)[
        "x, y"
    ].gens()  # the algebra has the dimension 257^2, and all the roots of unity are there
    assert len(resultant_solve([x**257 - 1, y**257 - 1, x - y**2])) == 257
    x, y = GF(11)["x, y"].gens()
    assert len(resultant_solve([x**205 - 1, y**202 - 1])) == 5 * 2


def test_a_long_proof_gives_one_notice(monkeypatch):
    monkeypatch.setattr(proofs, "_NOTICE_SECONDS", 0)
    x, y = QQ["x, y"].gens()
    with pytest.warns(UserWarning, match="proof=False returns them now") as notices:
        assert resultant_solve([x * y - 1, x * y**2 - 2]) == [{x: QQ(1) / 2, y: 2}]
    assert len(notices) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        resultant_solve([x * y - 1, x * y**2 - 2], proof=False)


def test_primes_are_pieces(tmp_path, monkeypatch, rng):
    ring = QQ["x, y, z"]
    polynomials = [random_polynomial(rng, ring, 3, 1.0) * 3**20 + 1 for _ in range(3)]
    monkeypatch.setattr(job, "_INSTANT_SECONDS", 0)
    with ThreadPoolExecutor(2) as pool:
        found = univariate_representation(polynomials, executor=pool, checkpoint=tmp_path / "pieces")
    assert found == univariate_representation(polynomials) and found.polynomial().degree() == 27
    monkeypatch.setattr(native, "represent_at_primes", None)
    assert univariate_representation(polynomials, checkpoint=tmp_path / "pieces") == found


def test_parameters_symbols_and_pickles():
    from sage.symbolic.ring import SR

    ring = QQ["x, y, t"]
    x, y, t = ring.gens()
    found = ring.univariate_representation([x**2 + y**2 - t, (x * y - 1) ** 2], [x, y])
    s = found.polynomial().parent().gen()
    assert str(s) == "s" and found.polynomial() == s**4 - s.base_ring().gen() * s**2 + 1
    assert found.coordinates() == {x: 1 / s, y: s} and found.linear_form() == y
    assert sage.loads(sage.dumps(found)) == found
    assert "4 solutions" in repr(found) and r"x &= \frac{1}{s}" in sage.latex(found)
    u, v, w = SR.var("u v w")
    found = univariate_representation(u**2 == w, v == SR(2).sqrt() * u, u, v)
    assert str(found.polynomial()) == "t^2 - 2*w" and list(found.coordinates()) == [u, v]
    x, y = GF(2)["x, y"].gens()
    with pytest.raises(ValueError, match="extend the field"):
        univariate_representation([x**2 + x, y**2 + y])


@pytest.mark.parametrize("modulus", [4, 6, 8, 27, 36, 50])
def test_small_moduli_against_a_search(modulus, rng):
    ring = Zmod(modulus)["x, y"]
    for _ in range(8):
        polynomials = [ring(random_polynomial(rng, ZZ["x, y"], 2, 0.6)) for _ in range(2)]
        polynomials = [f - f(1, 2) for f in polynomials]
        everything = product(ring.base_ring(), repeat=2)
        expected = [point for point in everything if not any(f(*point) for f in polynomials)]
        assert points(ring.resultant_solve(polynomials), ring) == expected, polynomials


def test_a_modulus_that_cannot_be_factored(rng):
    p, q = sage.next_prime(3**126), sage.next_prime(5**86)
    for modulus in (p * q, p * q * q):
        ring = Zmod(modulus)["x, y"]
        (x, y), a, b = ring.gens(), *(ring.base_ring()(rng.getrandbits(400)) for _ in range(2))
        assert resultant_solve([x**3 - a**3, y**3 - b**3, x + 7 * y - a - 7 * b]) == [{x: a, y: b}]
        assert resultant_solve([x**3 - a**3, y - b, x - a - 1]) == []
        with pytest.raises(ValueError, match="need the factors"):
            resultant_solve([x**2 - a**2, y - b])
        # The leading coefficient betrays a factor. There is one root modulo p, and there are two modulo q.
        found = points(resultant_solve([(p * x - 1) * (x - a), y - b]), ring)
        assert len(found) == 2 and (a, b) in found and all(not (p * c - 1) * (c - a) for c, _ in found)
        with pytest.raises(ValueError, match=r"infinitely many|need the factors"):
            resultant_solve([p * (x - 1), y - b])
    with pytest.raises(ValueError, match="neither ring nor multiplicities"):
        resultant_solve([x, y], multiplicities=True)


@pytest.mark.parametrize("algorithm", [None, "eigenvalue"])
@pytest.mark.parametrize("field", ["GF(2**61 - 1)['a'].fraction_field()", "GF(25, 'a', impl='pari_ffelt')"])
def test_fields_that_singular_lacks(field, algorithm):
    field = make_ring(field)
    ring, a = PolynomialRing(field, "x, y", implementation="generic"), field.gen()
    (x, y), b = ring.gens(), (a**3 + 1) / (a + 3)
    polynomials = [(x - b) * (x - 1 / a) * (x**2 - a), x * y - 1]
    found = points(ring.resultant_solve(polynomials, algorithm=algorithm), ring)
    assert set(found) == {(b, 1 / b), (1 / a, a)}


def test_a_pickle_of_format_1():
    found = sage.load(str(ROOT / "tests" / "data" / "representation_1.sobj"))
    t = found.polynomial().parent().gen()
    assert found.polynomial() == t**2 - 2 and list(found.coordinates().values()) == [1 / t, t]
