"""Eliminants, against known answers and against Sage's Groebner bases."""

import logging
import os
from math import prod
from time import sleep

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, random_polynomial, reference, run_python, sage

from sage_resultants import eliminant
from sage_resultants.applications.common.equations import Equations
from sage_resultants.applications.common.probe import Probe
from sage_resultants.applications.elimination import pure_powers, rival
from sage_resultants.host import children

FIELDS = [QQ, GF(2), GF(3), GF(4, "a"), GF(32003), sage.QuadraticField(2, "a")]


def monic(f):
    return f * ~f.lc() if f else f


def by_groebner_basis(polynomials, variables, nonzero=()):
    ring = polynomials[0].parent()
    ideal = ring.ideal(polynomials)
    for h in nonzero:
        ideal = ideal.saturation(ring.ideal(h))[0]
    divisor = sage.gcd(ideal.elimination_ideal(variables).gens())
    return divisor and monic(prod((f for f, _ in divisor.factor(proof=False)), start=ring.one()))


def by_resultants(polynomials, variables, **options):
    try:
        return eliminant(polynomials, variables, algorithm="resultant", **options)
    except ValueError as error:
        assert "no resultant settles" in str(error)
        return None


@pytest.mark.parametrize("row", reference("elimination.jsonl"), ids=lambda row: row["name"])
@pytest.mark.parametrize("base", [QQ, ZZ, GF(2**61 - 1)], ids=str)
def test_known_answers(row, base):
    ring = PolynomialRing(base, row["variables"] + row["parameters"])
    polynomials, nonzero = ([ring(f) for f in row[key]] for key in ("polynomials", "nonzero"))
    expected = ring(row["eliminant"])
    expected = monic(expected) if base.is_finite() else expected * expected.lc().sign()
    assert ring.eliminant(polynomials, row["variables"], nonzero=nonzero) == expected
    if base is ZZ and "tetrahedron" not in row["name"] and "cyclic" not in row["name"]:
        assert by_resultants(polynomials, row["variables"], nonzero=nonzero) in (None, expected)


@pytest.mark.parametrize("base", FIELDS, ids=lambda base: str(base)[:28])
def test_random_sparse_systems(base, rng):
    settled = 0
    shapes = [
        (1, 1, 2, 3),
        (1, 2, 2, 3),
        (2, 1, 3, 2),
        (2, 1, 3, 3),
        (2, 2, 3, 2),
        (2, 1, 4, 2),
        (2, 1, 2, 3),
    ]
    for n, m, count, degree in [*shapes, (3, 1, 4, 2), (1, 2, 3, 2), (3, 1, 2, 2)] * 8:
        ring = PolynomialRing(base, n + m, "x")
        variables = rng.sample(ring.gens(), n)
        polynomials = [random_polynomial(rng, ring, degree, rng.choice([0.15, 0.3])) for _ in range(count)]
        if rng.random() < 0.3:  # a component that lies above a hypersurface, with large fibres
            y = next(y for y in ring.gens() if y not in variables)
            polynomials = [f - f.subs({y: 1}) for f in polynomials]
        nonzero = [random_polynomial(rng, ring, 1, 0.6) or variables[0]] if rng.random() < 0.3 else []
        expected, value = (
            by_groebner_basis(polynomials, variables, nonzero),
            by_resultants(polynomials, variables, nonzero=nonzero),
        )
        assert value is None or monic(value) == expected, (polynomials, variables, nonzero)
        assert monic(ring.eliminant(polynomials, variables, nonzero=nonzero)) == expected
        settled += value is not None
    assert settled > 30


@pytest.mark.parametrize("base", FIELDS, ids=lambda base: str(base)[:28])
def test_equations_with_pure_powers(base, rng, monkeypatch):
    monkeypatch.setattr(pure_powers, "shape_of", lambda degrees: type("Shape", (), {"products": 10**9}))
    ring = base["x, y, s, t"]
    x, y, s, t = ring.gens()
    for _ in range(12):
        polynomials = [
            rng.choice([1, -1, s, s + 1]) * z**2 + rng.choice([1, s]) * random_polynomial(rng, ring, 1, 0.5)
            for z in (y, x)
        ]
        polynomials.insert(rng.randrange(3), x * y + rng.choice([0, 1, t, s * x]))
        nonzero = rng.choice([[], [], [x], [s]])
        expected = by_groebner_basis(polynomials, [x, y], nonzero)
        value = by_resultants(polynomials, [x, y], nonzero=nonzero)
        assert monic(value) == expected if value is not None else nonzero, (polynomials, nonzero)


def test_period_doubling_of_the_logistic_map():
    """The cycles of period 1, 2 and 4 lose their stability at 3, 1 + sqrt(6) and 3.5440903595."""
    for period, value in [(1, 3), (2, 3.4494897427831781), (4, 3.5440903595519228)]:
        ring = PolynomialRing(QQ, ["r", *(f"x{i}" for i in range(period))])
        r, *x = ring.gens()
        orbit = [r * x[i - 1] * (1 - x[i - 1]) - x[i] for i in range(period)]
        condition = ring.eliminant([*orbit, prod(r * (1 - 2 * z) for z in x) + 1], x).univariate_polynomial()
        assert min(abs(root - value) for root in condition.roots(sage.RR, False)) < 1e-12


def test_period_six_of_the_quadratic_map():
    """Modulo a prime, Sage's Groebner basis says which values have such a cycle."""
    ring = PolynomialRing(ZZ, ["m", *(f"x{i}" for i in range(6))])
    m, *x = ring.gens()
    polynomials = [*(x[i - 1] ** 2 - 2 * x[i] - m for i in range(6)), prod(x) + 1]
    value, small = ring.eliminant(polynomials, x), ring.change_ring(GF(101))
    roots = {c for c in range(101) if not small(value).subs({small(m): c})}
    assert roots == {c for c in range(101) if small.ideal([m - c, *polynomials]).dimension() == 0}


@pytest.mark.parametrize(
    "base", [QQ, GF(2), Zmod(7), GF(2**255 - 19), GF((2**31 - 1) ** 2, "a")], ids=lambda b: str(b)[:30]
)
def test_repeated_and_extraneous_factors(base):
    ring = base["x, s, t"]
    x, s, t = ring.gens()
    assert ring.eliminant([x**2 - s, x**4 - t], x) == s**2 - t
    assert ring.eliminant([s * x - 1, s * x**2 - t], x) == s * t - 1
    assert ring.eliminant([s**2 * (t - 1) * x, s**3 * (t - 1) ** 2 * (x - 1)], x) == s * (t - 1)
    assert ring.eliminant([s**2 * t * (s + 1), s**3 * t * (t + 1)], x) == s * t
    assert ring.eliminant([x - s, x - t, x - 1], x) == 1


@pytest.mark.parametrize("base", [QQ, GF(32003), GF(2**255 - 19)], ids=lambda b: str(b)[:30])
def test_dense_equations_need_no_groebner_basis(base, rng, caplog):
    caplog.set_level(logging.INFO, "sage_resultants")
    ring = base["x, y, s, t"]
    polynomials = [random_polynomial(rng, ring, 3, 1.0) + x**3 * 7 for x in ring.gens()]
    value = ring.resultant(polynomials[:3], "x, y")
    assert monic(ring.eliminant(polynomials[:3], "x, y")) == monic(value)
    assert ring.eliminant(polynomials[:2], "x, y") == 0 and ring.eliminant(polynomials, "x, y") == 1
    assert "Groebner" not in caplog.text
    assert ring.eliminant([polynomials[0]] * 3, "x, y") == 0 and "using a Groebner basis" in caplog.text


@pytest.mark.parametrize("base", [QQ, sage.QuadraticField(2)], ids=lambda base: str(base)[:12])
def test_a_prime_at_which_the_equations_coincide(base):
    ring = base["x, a, b"]
    x, a, b = ring.gens()
    p = Probe(Equations(ring, [0], [])).field.characteristic()
    f = a * x**2 + x + 1
    for algorithm in (None, "resultant"):
        assert ring.eliminant([f, f + p], x, algorithm=algorithm) == 1
        assert ring.eliminant([f, f + p * (x + b)], x, algorithm=algorithm) == a * b**2 - b + 1
        assert ring.eliminant([f / p, p * x - b], x, algorithm=algorithm) == a * b**2 + p * b + p**2


def test_interrupts_and_random_state():
    finished = run_python("""
        import sage_resultants
        R = PolynomialRing(QQ, 6, "x")
        x = R.gens()
        lines = [sum((i + j + 1) ** j * y for j, y in enumerate(x)) for i in range(5)]
        hard = [line**3 + x[i] ** 3 + x[i - 1] - i for i, line in enumerate(lines)]
        try:
            alarm(0.5)
            R.eliminant(hard, x[:4], algorithm="groebner")
        except AlarmInterrupt:
            print(R.eliminant([x[0] ** 2 - x[1], x[0] - 2], x[0], algorithm="groebner"))
        state = pari.getrand()
        PolynomialRing(GF(101), 1, "y").resultant_solve(["y^5 - 1"])
        print(pari.getrand() == state)
    """)
    assert finished.stdout.splitlines() == ["x1 - 4", "True"], finished.stderr


def test_rings_and_normalisation():
    for base in (ZZ, QQ):
        ring = base["a, x, y"]
        a, x, y = ring.gens()
        assert ring.eliminant([2 * x - 6 * a, 4 * y - x**2], x) == 9 * a**2 - 4 * y
        tower = base["a"]["x, y"]
        x, y = tower.gens()
        a = tower.base_ring().gen()
        assert tower.eliminant([2 * x - 6 * a, 4 * y - x**2], x) == 4 * y - 9 * a**2
        value = tower.eliminant(tower.ideal(x - y, x * y - a, 3 * x - 2), [x, y])
        assert value == 9 * a - 4 and value.parent() is tower.base_ring()
    function_field, relative = sage.FunctionField(GF(3), "a"), sage.NumberField([a**2 - 2, a**2 - 3], "b, c")
    for field, c in [
        *(
            (k, k.gen())
            for k in (ZZ["a"].fraction_field(), function_field, relative, sage.CyclotomicField(5))
        ),
        (GF(5)["a, b"].fraction_field(), 1 / GF(5)["a, b"]("a + b")),
        (sage.QQbar, sage.QQbar(-2).sqrt()),
        (sage.AA, sage.AA(2).sqrt()),
        (sage.RR, 0.5),
        (sage.CDF, sage.CDF(0.5, 0.5)),
        (Zmod(7), 3),
    ]:
        x, y = field["x, y"].gens()
        value = eliminant([c * x - 1, (x**2 - y) * c], x)
        assert value.parent() is x.parent() and value == y - 1 / field(c * c), field
    x, y = sage.GaussianIntegers()["x, y"].gens()
    i = x.base_ring().gen(1)
    assert eliminant([x - i, 2 * y - x], x) == 2 * y - i
    (t,) = QQ["t"].gens()
    assert eliminant([t**2 - 1, t - 1], t) == 0 and eliminant([t**2 - 1, t], t) == 1


def test_few_equations_and_conditions():
    ring = QQ["x, y, s"]
    x, _, s = ring.gens()
    assert ring.eliminant([], x) == 0 == ring.eliminant([0], x) and ring.eliminant([2], x) == 1
    assert ring.eliminant([s**2 * x], []) == s * x
    assert ring.eliminant([s * x], x) == 0 and ring.eliminant([s * x], x, nonzero=x) == s
    assert ring.eliminant([x - s], x, nonzero=[0]) == 1
    assert ring.eliminant([s * (s - 1), x], x, nonzero=[s]) == s - 1


def test_symbolic_equations():
    from sage.symbolic.ring import SR

    x, a, b = SR.var("x a b")
    assert (eliminant([x**2 == a * x, x == b], x, nonzero=x != 0) - a + b).is_trivial_zero()
    root = SR(2).sqrt()
    assert (eliminant([x == root, (x**2 - 2) * a + x * b - 2], x) - b + root).expand().is_trivial_zero()
    assert str(eliminant([x == 0.5, x**2 == a], x)) in (
        "a - 0.250000000000000",
        "1.00000000000000*a - 0.250000000000000",
    )
    with pytest.raises(ValueError, match=r"the term sin\(x\) cannot be made algebraic"):
        eliminant([x - x.sin(), x - b], x)


def test_errors():
    ring = QQ["x, y"]
    x = ring.gen()
    for arguments, options, error, message in [
        (([x],), {}, TypeError, "variables"),
        (([x], "z"), {}, ValueError, "not a generator"),
        (([x], x), {"nonzero": [QQ["z"].gen()]}, TypeError, r"nonzero\[0\]"),
        (([x], x), {"algorithm": "trace"}, ValueError, "'resultant', 'groebner'"),
    ]:
        with pytest.raises(error, match=message):
            ring.eliminant(*arguments, **options)
    for base in (Zmod(6), sage.RBF, sage.Qp(5), sage.LaurentPolynomialRing(QQ, "a")):
        with pytest.raises(ValueError, match=r"coefficients lie in|integral domain"):
            base["x, y"].eliminant(base["x, y"].gens(), "x")


@pytest.mark.parametrize("threads", [1, 2])
def test_the_rival_wins_loses_and_leaves_no_process(threads):
    with rival.Rival(lambda: 7, 1, threads) as quick:
        with pytest.raises(rival.OvertakenError):
            quick.before_step(float("inf"))
        assert quick.result() == 7
    with rival.Rival(lambda: sleep(1000), 1, threads) as slow:
        slow.before_step(0.1)
        processes = [slow.race(os.getpid), slow.race(os.getpid), slow._child._process]
    for process in processes:
        with pytest.raises(ProcessLookupError):
            os.kill(process, 0)
    with rival.Rival(lambda: os._exit(14), 1, threads) as dying:  # as Singular does without memory
        dying.before_step(float("inf"))
        with pytest.raises(MemoryError, match="Singular has stopped"):
            dying.result()


def test_a_childs_error_arrives_even_if_it_does_not_pickle():
    def fail():
        raise AttributeError("the reason", lambda: 0)

    with pytest.raises(RuntimeError, match=r"AttributeError.*the reason"):
        children.in_child(fail)
    with pytest.raises(ZeroDivisionError):
        children.in_child(lambda: 1 // 0)


def test_a_finite_field_as_a_quotient_ring_is_refused():
    u = GF(7)["u"].gen()
    x, y = PolynomialRing(u.parent().quotient(u**2 + 1), "x, y").gens()
    with pytest.raises(ValueError, match="finite fields made by GF"):
        eliminant([x**2 - y, x * y - 1], x)
