"""Arguments, results and errors, as the manual describes them."""

import random
from functools import partial

import pytest
from support import GF, QQ, ZZ, PolynomialRing, random_forms, ring_for, sage

import sage_resultants

R = QQ["x, y, z"]
x, y, z = R.gens()
CONICS = [x**2 + y * z, y**2 + x * z, z**2 + x * y]


def test_ways_to_pass_the_polynomials():
    for polynomials in (CONICS, tuple(CONICS), sage.Sequence(CONICS), R.ideal(CONICS), sage.vector(CONICS)):
        assert R.resultant(polynomials) == sage_resultants.resultant(polynomials) == 8
    assert R.resultant(*CONICS) == sage_resultants.resultant(*CONICS) == 8
    assert R.resultant(f for f in CONICS) == R.resultant(polynomials=CONICS) == 8
    assert R.resultant([str(f) for f in CONICS]) == 8


def test_entries_are_converted():
    assert R.resultant([3, ZZ["y"].gen() ** 2, z]) == 9
    assert R.resultant([ZZ["z, y, x, w"]("x"), y, z]) == 1
    assert GF(5)["x, y, z"].resultant([f.change_ring(ZZ) for f in CONICS]) == 3


def test_ways_to_name_the_variables():
    system = [x**2 + y**2 - z, x - y, x * y - 1]
    for variables in ([x, y], (x, "y"), ["x", "y"], "x, y"):
        assert R.resultant(system, variables) == R.resultant(*system, variables=variables) == (z - 2) ** 2
    assert R.resultant([x - y, x - z], x) == R.resultant([x - y, x - z], "x") == y - z


def test_order_of_the_variables_matters():
    assert R.resultant([x, y, z], [y, x, z]) == -1
    assert R.resultant([x, y, 2 * z], [y, z, x]) == 2


def test_parent_of_the_result():
    assert R.resultant(CONICS).parent() is QQ
    assert R.resultant(CONICS, [z, y, x]).parent() is QQ
    assert R.resultant([x, y], [x, y]).parent() is R
    tower = QQ["a"]["x, y"]
    a, (u, v) = tower.base_ring().gen(), tower.gens()
    assert tower.resultant([a * u + v, u + a * v]) == a**2 - 1
    assert tower.resultant([a * u + v, u + a * v]).parent() is tower.base_ring()
    assert tower.resultant([a * u + v, u + a * v], u).parent() is tower


def test_affine_systems_agree_with_sages_resultant(rng):
    for _ in range(30):
        f, g = (sum(random_forms(rng, R, range(rng.randint(1, 4)), 0.6)) for _ in "fg")
        if f.degree(y) or g.degree(y):
            assert R.resultant([f, g], y, threads=1) == R.resultant([f, g], y) == f.resultant(g, y), (f, g)


@pytest.mark.parametrize("base", [ZZ, QQ, GF(2), GF(32003), GF(2**61 - 1)], ids=str)
def test_shortcuts_agree_with_the_general_path(base, rng):
    plane = base["u, v"]
    for _ in range(60):
        pair = [base["t"]([rng.randint(-3, 3) for _ in range(rng.randint(0, 6))]) for _ in "fg"]
        assert sage_resultants.resultant(pair) == sage_resultants.resultant(pair, threads=1), pair
        pair = [sum(random_forms(rng, plane, range(rng.randint(1, 5)), 0.4)) for _ in "fg"]
        value = plane.resultant(pair, plane.gen(1))
        assert value == plane.resultant(pair, plane.gen(1), threads=1) and value.parent() is plane, pair
        size = 2 ** rng.randint(1, 130)
        forms = random_forms(rng, ring_for(base, [2] * 3), [2] * 3, 0.8, partial(rng.randint, -size, size))
        assert sage_resultants.resultant(forms) == sage_resultants.resultant(forms, threads=1), forms


@pytest.mark.parametrize(
    "order", ["degrevlex", "lex", "deglex", "negdeglex", sage.TermOrder("wdeglex", (1, 2, 1))], ids=str
)
def test_loops_over_small_integer_systems(order, rng):
    ring = PolynomialRing(ZZ, 3, "x", order=order)
    for _ in range(60):
        degrees = [rng.randint(1, 3) for _ in range(3)]
        forms = random_forms(rng, ring, degrees, rng.choice([1.0, 0.7]), lambda: rng.randint(1, 99))
        assert ring.resultant(forms) == ring.resultant(forms, threads=1), forms
    assert ring.resultant([ring.zero(), *forms[1:]]) == 0
    for stray in (1, ring.gen(2) ** 4, ring.gen(0) ** 4):
        with pytest.raises(ValueError, match="not homogeneous"):
            ring.resultant([forms[0] + stray, *forms[1:]])


def test_formal_degrees():
    t = ZZ["t"].gen()
    assert sage_resultants.resultant([t - 2, 3 * t - 1], degrees=[3, 1]) == 9 * (t - 2).resultant(3 * t - 1)
    assert sage_resultants.resultant([t - 2, 3 * t - 1], degrees=[2, 2]) == 0


def test_weighted_orders_do_not_change_degrees():
    ring = PolynomialRing(QQ, "x, y, z", order=sage.TermOrder("wdegrevlex", (1, 2, 3)))
    assert ring.resultant(CONICS) == 8


def test_only_multivariate_polynomial_rings_gain_the_method():
    for ring in (R, PolynomialRing(sage.RDF, 2, "u"), PolynomialRing(ZZ, 1, "u")):
        assert "resultant" in dir(ring)
        assert "EXAMPLES" in ring.resultant.__doc__
    for ring in (
        ZZ,
        QQ,
        QQ["t"],
        GF(5),
        R.fraction_field(),
        R.quotient([x]),
        sage.PowerSeriesRing(QQ, "u, v"),
    ):
        assert not hasattr(ring, "resultant")


def test_random_state_is_left_alone(rng):
    forms = random_forms(rng, ring_for(ZZ, [8] * 3), [8] * 3, scalar=lambda: rng.getrandbits(40))
    draws = []
    for calls in (0, 1):
        sage.set_random_seed(1)
        random.seed(1)
        for _ in range(calls):
            sage_resultants.resultant(forms, proof=False)
        draws.append((ZZ.random_element(10**9), sage.random(), random.random()))
    assert draws[0] == draws[1]


def test_options_change_no_value(rng):
    ring = ring_for(ZZ, [7] * 3)
    forms = random_forms(rng, ring, [7] * 3, scalar=lambda: rng.randint(-(10**9), 10**9))
    planted = [f - f(1, 1, 1) * ring.gen(0) ** 7 for f in forms]
    expected = ring.resultant(forms, algorithm="bezoutian")
    for options in ({}, {"threads": 1}, {"threads": 7}, {"proof": False}, {"proof": True}):
        assert ring.resultant(forms, **options) == expected
        assert ring.resultant(planted, **options) == 0


def test_proof_follows_sages_setting(monkeypatch, rng):
    from sage_resultants.engine.modular import multimodular

    calls = []
    monkeypatch.setattr(multimodular, "_stop_early", lambda *arguments: calls.append(1))
    forms = random_forms(rng, ring_for(ZZ, [10] * 3), [10] * 3)
    sage_resultants.resultant(forms)
    assert not calls
    with sage.proof.WithProof("polynomial", False):
        sage_resultants.resultant(forms, proof=True)
        assert not calls
        sage_resultants.resultant(forms)
    assert calls


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: R.resultant([x, y]), ValueError, r"2 entries for 3 variables \(x, y, z\)"),
        (lambda: R.resultant([x] * 5), ValueError, "5 entries for 3 variables"),
        (lambda: R.resultant([]), ValueError, "0 entries"),
        (
            lambda: R.resultant([x, y**2 + z, z]),
            ValueError,
            r"polynomials\[1\] is not homogeneous in x, y, z",
        ),
        (lambda: R.resultant([x**2, y], x, degrees=[1, 1]), ValueError, r"degrees\[0\] is 1, but"),
        (lambda: R.resultant(CONICS, degrees=[2, 3, 2]), ValueError, r"degrees\[1\] is 3, but"),
        (lambda: R.resultant(CONICS, degrees=[2, 2]), ValueError, "degrees has 2 entries"),
        (lambda: R.resultant(CONICS, degrees=[2, 2, -1]), ValueError, "negative"),
        (lambda: R.resultant(CONICS, degrees=[2, 2, 2.5]), TypeError, "degrees must be"),
        (lambda: R.resultant(CONICS, ["x", "w"]), ValueError, "'w', which is not a generator"),
        (lambda: R.resultant(CONICS, [x, x + y]), ValueError, "not a generator"),
        (lambda: R.resultant(CONICS, [x, x]), ValueError, "twice"),
        (lambda: R.resultant(CONICS, [0, 1]), TypeError, "variables must be"),
        (lambda: R.resultant(CONICS, x, y), TypeError, "put several variables in a list"),
        (lambda: R.resultant(set(CONICS)), TypeError, "order"),
        (lambda: R.resultant(CONICS, algorithm="fast"), ValueError, "unknown algorithm 'fast'"),
        (lambda: R.resultant(CONICS, sparse=True), TypeError, "unexpected keyword argument 'sparse'"),
        (lambda: R.resultant(CONICS, threads=0), ValueError, "threads must be at least 1"),
        (lambda: R.resultant(CONICS, threads="2"), TypeError, "threads must be"),
        (lambda: R.resultant(CONICS, proof="no"), TypeError, "proof must be"),
        (lambda: R.resultant([x, y, None]), TypeError, r"polynomials\[2\] cannot be converted"),
        (lambda: R.resultant([x, y, QQ["a, b, c"].gen(2)]), TypeError, "it involves c"),
        (lambda: sage_resultants.resultant([1, 2]), TypeError, "elements of a polynomial ring"),
        (lambda: sage_resultants.resultant([x, GF(5)["t"].gen()]), TypeError, "no common ring"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    "base", [sage.RDF, sage.RR, sage.CDF, sage.CC, sage.RIF, sage.RBF, sage.CBF], ids=str
)
@pytest.mark.parametrize("number", ["nan", "inf"])
def test_numbers_must_be_finite(base, number):
    ring = base["x, y"]
    with pytest.raises(ValueError, match=r"polynomials\[1\] has the coefficient"):
        ring.resultant([ring.gen(0), base(sage.RR(float(number)))])


def test_a_comparison_of_polynomials_is_no_equation_and_warns():
    with pytest.warns(UserWarning, match=r"polynomials\[1\] is False, and counts as 0.*f - g for f == g"):
        assert R.resultant([x - y, x == z], x) == 0
    with pytest.warns(UserWarning, match=r"polynomials\[3\] is False"):
        assert len(R.resultant_solve([x, y, z - 1, x == z])) == 1
    with pytest.warns(UserWarning, match=r"nonzero\[0\] is True, and counts as 1.*f - g for f != g"):
        assert R.eliminant([x * y, x * (x - 1)], x, nonzero=[x != 0]) == 0


@pytest.mark.parametrize("base", [GF(5), sage.Zmod(15)], ids=str)
@pytest.mark.parametrize("function", ["resultant_solve", "univariate_representation", "eliminant"])
def test_a_denominator_that_is_zero_in_the_ring_is_refused(base, function):
    u, v = ZZ["u, v"].gens()
    with pytest.raises(ValueError, match=r"polynomials\[1\] has the denominator 15\*u \+ 15, which is zero"):
        getattr(base["u, v"], function)([v - 1, (u - 1) / (15 * u + 15)], "u, v")
