"""Eliminants from lines: against Sage's Groebner bases, known answers, and themselves under bad luck."""

import json
import logging
import warnings
from concurrent.futures import ProcessPoolExecutor
from math import prod

import pytest
from applications.test_eliminants import by_groebner_basis, monic
from long_jobs import Inline
from support import GF, QQ, ROOT, PolynomialRing, random_polynomial, run_python, sage

from sage_resultants import set_memory_limit
from sage_resultants.applications.common.equations import Equations
from sage_resultants.applications.elimination import certificates, eliminants
from sage_resultants.applications.interpolation import search
from sage_resultants.applications.interpolation.search import Found, interpolated_eliminant
from sage_resultants.engine.modular import primes, residue_fields
from sage_resultants.kernel import native
from sage_resultants.model import Options

FIELDS = {
    "QQ": QQ,
    "GF(2)": GF(2),
    "GF(3)": GF(3),
    "GF(4)": GF(4, "a"),
    "GF(25)": GF(25, "a"),
    "GF(32003)": GF(32003),
    "number field": sage.NumberField(QQ["t"]("2*t^3 - 3"), "a"),
}
# The numbers of variables, parameters and equations, and the degree.
SHAPES = [
    (1, 1, 2, 3),
    (1, 2, 2, 3),
    (1, 3, 2, 2),
    (2, 1, 3, 2),
    (2, 2, 3, 2),
    (2, 2, 4, 2),
    (2, 2, 2, 2),
    (1, 2, 3, 2),
]
PROBLEMS = {
    row["name"]: row
    for row in map(json.loads, (ROOT / "benchmarks/problems/eliminate.jsonl").read_text().splitlines())
    if not row.get("stretch")
}


def random_equations(rng, base):
    n, m, count, degree = rng.choice(SHAPES)
    ring = PolynomialRing(base, n + m, "x")
    variables, parameters = ring.gens()[:n], ring.gens()[n:]
    polynomials = [random_polynomial(rng, ring, degree, rng.choice([0.15, 0.3])) for _ in range(count)]
    twist = rng.randrange(7)
    if twist == 0:  # a component with large fibres
        polynomials = [f - f.subs({parameters[0]: 1}) for f in polynomials]
    elif twist == 1:  # a factor in the parameters, and a repeated one
        polynomials[:2] = [
            polynomials[0] * (parameters[-1] + rng.randrange(2) * parameters[0]),
            polynomials[1] ** 2,
        ]
    elif twist == 2:  # exponents in steps
        polynomials = [f(*variables, *parameters[:-1], parameters[-1] ** 2) for f in polynomials]
    elif twist == 3 and m > 1:  # a grading
        polynomials = [ring(f.subs({parameters[-1]: 1})).homogenize(parameters[-1]) for f in polynomials]
    nonzero = [random_polynomial(rng, ring, 1, 0.6) or variables[0]] if rng.random() < 0.3 else []
    return Equations(ring, range(n), polynomials, nonzero), polynomials


def share_that_agrees(rng, base, rounds):
    """No answer may be wrong, but the way may be closed."""
    answered = 0
    for _ in range(rounds):
        equations, polynomials = random_equations(rng, base)
        found = interpolated_eliminant(equations, Options())
        if found is not None:
            expected = by_groebner_basis(
                polynomials, equations.ring.gens()[: len(equations.variables)], equations.nonzero
            )
            assert monic(equations.from_target(found.polynomial)) == expected, (
                polynomials,
                equations.nonzero,
            )
            answered += 1
    return answered / rounds


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("rounds", [120, pytest.param(1500, marks=pytest.mark.long)])
def test_random_sparse_systems(name, rounds, rng):
    base = FIELDS[name]
    rounds //= 1 + 3 * (name == "number field")
    assert share_that_agrees(rng, base, rounds) > (0.4 if 0 < base.characteristic() < 7 else 0.9)


class SmallPrimes:
    def __init__(self, first):
        self.primes = [int(p) for p in sage.prime_range(first, 30000)]

    def take(self, first, bits):
        return self.primes[first : first + 1]


@pytest.mark.parametrize("first", [3, 50, 1000])
@pytest.mark.parametrize("rounds", [120, pytest.param(1000, marks=pytest.mark.long)])
def test_tiny_primes_cost_answers_but_spoil_none(first, rounds, rng, monkeypatch, caplog):
    monkeypatch.setattr(primes, "FOR_TEMPLATES", SmallPrimes(first))
    monkeypatch.setattr(residue_fields, "_SPARE_BITS", 4)
    caplog.set_level(logging.INFO, "sage_resultants")
    assert share_that_agrees(rng, QQ, rounds) > (0.8 if first == 1000 else 0.2)
    assert "a special point or prime" in caplog.text


def test_a_replay_with_a_zero_pivot_or_another_shape_gives_no_value():
    field = native.Field(10007)
    supports = [[(1, 0), (0, 1), (0, 0)], [(1, 0), (0, 1), (0, 0)]]  # two lines in x and t
    template, exponents, *_ = native.learn_template(supports, field.vector([1, 2, 3, 1, 5, 7]), 9, 10**6)
    assert exponents == [1, 0]
    assert native.replay(template, field.vector([2, 2, 3, 2, 4, 7]), 1, 1).integers() == [1, 2]
    for inputs in ([1, 2, 3, 1, 2, 7], [0, 2, 3, 1, 5, 7]):
        assert native.replay(template, field.vector(inputs), 1, 1) is None
        many = [c for good, bad in zip([2, 2, 3, 2, 4, 7], inputs) for c in [good] * 20 + [bad]]
        assert native.replay(template, field.vector(many), 21, 2) is None
    parallel, *_ = native.learn_template(supports, field.vector([1, 2, 3, 1, 2, 7]), 9, 10**6)
    assert native.replay(parallel, field.vector([1, 2, 3, 1, 5, 7]), 1, 1) is None


def load(name, base=QQ):
    row = PROBLEMS[name]
    ring = PolynomialRing(base, row["variables"] + row["parameters"])
    return ring, list(map(ring, row["polynomials"])), row["variables"], list(map(ring, row["nonzero"]))


def eliminate(name, base=QQ, **options):
    ring, polynomials, variables, nonzero = load(name, base)
    return ring.eliminant(polynomials, variables, nonzero=nonzero, **{"proof": False, **options})


@pytest.mark.parametrize("name", PROBLEMS)
def test_real_problems_pass_singulars_check(name):
    check, value = PROBLEMS[name]["check"], eliminate(name)
    ring = GF(check["prime"])["t"]
    line = [0] * len(PROBLEMS[name]["variables"]) + list(map(ring, zip(check["point"], check["direction"])))
    powers = [ring(x).powers(degree + 1) for x, degree in zip(line, value.degrees())]
    on_line = sum(prod(own[e] for own, e in zip(powers, m)) * ring(c) for m, c in value.dict().items())
    assert (on_line.degree(), on_line.monic()(0)) == (check["degree"], check["value"])


def cayley_menger(ring, count):
    def entry(i, j):
        return int(i != j) if count in (i, j) or i == j else ring(f"d{min(i, j)}{max(i, j)}^2")

    return sage.matrix(ring, count + 1, count + 1, entry).det()


@pytest.mark.parametrize(
    "base",
    [QQ, GF(7), GF(49, "a"), GF(2**61 - 1), GF(2**64 - 59), GF(2**255 - 19), sage.CyclotomicField(8)],
    ids=lambda b: str(b)[:32],
)
def test_the_volume_of_a_simplex_in_every_kind_of_field(base, caplog):
    caplog.set_level(logging.INFO, "sage_resultants")
    value = eliminate("heron4d", base)
    ring = load("heron4d")[0]
    assert monic(value) == monic(value.parent()(cayley_menger(ring, 5) + 16 * 24**2 * ring("V^2")))
    assert "Groebner" not in caplog.text


@pytest.mark.parametrize("base", [GF(2), GF(9, "a"), GF(2**127 - 1)], ids=lambda base: str(base)[:28])
def test_one_parameter_over_a_finite_field_is_exact(base, rng):
    ring, answered = PolynomialRing(base, "x, y, t"), 0
    for _ in range(40):
        polynomials = [random_polynomial(rng, ring, 3, 0.2) for _ in range(3)]
        if base.characteristic() > 2**29:  # Sage has no answer, so plant one
            x, y, t = ring.gens()
            roots = [rng.randrange(99) for _ in range(3)]
            polynomials = [prod(x - r for r in roots), y - x**2 + t, t - 2 * y]
            expected = prod(t - base(2) / 3 * r**2 for r in set(roots))
        else:
            expected = by_groebner_basis(polynomials, ring.gens()[:2])
        equations = Equations(ring, [0, 1], polynomials)
        if (value := search.on_the_only_line(equations, Options())) is not None:
            assert monic(equations.from_target(value)) == expected, polynomials
            answered += 1
    assert answered > 25


def test_a_prime_of_the_interpolation_in_the_coefficients():
    first, second = primes.FOR_TEMPLATES.take(0, 60)
    ring = QQ["x, a, b"]
    x, a, b = ring.gens()
    for p in (first, second, first * second):
        assert ring.eliminant([x**5 - a, p * x**2 - b], x, proof=False) == b**5 - p**5 * a**2
        assert (
            ring.eliminant([x**5 - a * x - 1, x**5 - a * x - 1 + p * (x - b)], x, proof=False)
            == b**5 - a * b - 1
        )


def test_a_wrong_polynomial_fails_the_check():
    ring, polynomials, _, _ = load("heron2d")
    equations = Equations(ring, [0, 1], polynomials)
    own = search._Search(search.Shared(equations, Options()), 0)
    right, y = own.eliminant().polynomial, equations.target.gens()
    assert own.checked(right) is not None
    for wrong in (0, 1, right + y[0] ** 4, right * y[1], right * (y[2] + 1), right**2):
        assert own.checked(equations.target(wrong)) is None


def test_the_default_proves_by_substitution(monkeypatch):
    monkeypatch.setattr(eliminants, "_INTERLUDE_SECONDS", 0.05)
    monkeypatch.setattr(eliminants, "_NOTICE_SECONDS", 600)
    assert eliminate("heron4d", proof=True) == eliminate("heron4d")
    ring, polynomials, _, _ = load("heron2d")
    equations = Equations(ring, [0, 1], polynomials)
    wrong = interpolated_eliminant(equations, Options()).polynomial + 1
    with pytest.raises(ArithmeticError):
        certificates.proof_by_substitution(equations, Found(wrong, True))()


def test_a_long_proof_says_once_that_an_answer_is_at_hand(monkeypatch):
    monkeypatch.setattr(eliminants, "_INTERLUDE_SECONDS", 0.05)
    monkeypatch.setattr(eliminants, "_NOTICE_SECONDS", 0.05)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(UserWarning, match=r"316 terms.*proof=False returns it now"):
            eliminate("landau-parachute", proof=True)


@pytest.mark.parametrize("base", [QQ, GF(101)], ids=str)
def test_lines_are_pieces(base, tiny_pieces, tmp_path, capsys):
    expected, busy, idle = eliminate("p3p", base), Inline(), Inline()
    assert eliminate("p3p", base, executor=busy, checkpoint=tmp_path / "job", progress=True) == expected
    assert eliminate("p3p", base, executor=idle, checkpoint=tmp_path / "job") == expected
    assert busy.requests and not idle.requests and "eliminant" in capsys.readouterr().err
    with ProcessPoolExecutor(2) as pool:
        assert eliminate("p3p", base, executor=pool) == expected


def test_an_alarm_ends_learning_and_replaying():
    process = run_python(f"""
        import json, time, sage_resultants
        rows = map(json.loads, open({str(ROOT / "benchmarks/problems/eliminate.jsonl")!r}))
        row = next(row for row in rows if row["name"] == "hexagon-radius")
        R = PolynomialRing(QQ, row["variables"] + row["parameters"])
        for delay in (0.03, 1.5):
            start = time.monotonic()
            try:
                alarm(delay)
                R.eliminant(row["polynomials"], row["variables"], nonzero=row["nonzero"], proof=False)
            except AlarmInterrupt:
                print(time.monotonic() - start < delay + 1)
    """, timeout=60)  # fmt: skip
    assert process.stdout.split() == ["True", "True"], process.stderr


def test_the_memory_limit_holds():
    try:
        set_memory_limit(10**5)
        with pytest.raises(MemoryError):
            eliminate("stewart-planar")
    finally:
        set_memory_limit(None)
