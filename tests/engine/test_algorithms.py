"""The five named algorithms, against each other and against the known answers."""

import pytest
from support import (
    ALGORITHMS,
    GF,
    QQ,
    ZZ,
    PolynomialRing,
    Zmod,
    load,
    random_forms,
    reference,
    ring_for,
    run_python,
    sage,
)

from sage_resultants import generic_forms, resultant
from sage_resultants.engine.costs import formula_costs
from sage_resultants.engine.routes import kernel

BASES = [
    ZZ,
    QQ,
    GF(2),
    GF(3),
    GF(32003),
    GF(2**61 - 1),
    GF(2**127 - 1),
    Zmod(360),
    GF(4, "a"),
    GF(101**2, "a"),
]
SHAPES = [(3, 2), (1, 3, 1), (2, 2, 2), (3, 1, 3), (1, 2, 1, 2)]
_QUICK_TRACE_DEGREE = 22


def is_quick(row):
    degrees = row["degrees"]
    return sum(sage.prod(degrees) // d for d in degrees) <= _QUICK_TRACE_DEGREE


def check_rows(rows, algorithm):
    for row in rows:
        ring, polynomials, expected = load(row)
        value = ring.resultant(polynomials, row["variables"], degrees=row["degrees"], algorithm=algorithm)
        assert ring(value) == expected, row["name"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_small_systems(algorithm):
    check_rows(filter(is_quick, reference("small.jsonl")), algorithm)


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_larger_small_systems(algorithm):
    check_rows([row for row in reference("small.jsonl") if not is_quick(row)], algorithm)


@pytest.mark.parametrize("base", BASES, ids=lambda base: str(base)[:40])
def test_agreement(base, rng):
    def scalar():
        return base(rng.randint(-9, 9)) + rng.randrange(2) * base.gen() ** rng.randrange(3)

    for degrees in SHAPES:
        for density in (1.0, 0.6, 0.35):
            forms = random_forms(rng, ring_for(base, degrees), degrees, density, scalar)
            values = [resultant(forms, algorithm=algorithm) for algorithm in ALGORITHMS]
            assert values == [resultant(forms)] * 5, forms
            assert all(value.parent() is base for value in values)


@pytest.mark.parametrize("base", [ZZ, GF(2), GF(101), Zmod(12), GF(4, "a")], ids=str)
@pytest.mark.parametrize("names", ["s", "s, u", "s, u, v, w"])
def test_agreement_with_parameters(base, names, rng):
    parameters = PolynomialRing(base, names)

    def scalar():
        return rng.randint(-3, 3) + rng.randrange(2) * rng.choice(parameters.gens())

    for degrees in [(2, 3), (1, 2, 2), (1, 1, 1, 2)]:
        for density in (1.0, 0.5):
            forms = random_forms(rng, ring_for(parameters, degrees), degrees, density, scalar)
            assert [resultant(forms, algorithm=a) for a in ALGORITHMS] == [resultant(forms)] * 5, forms


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    "base",
    [sage.RDF, sage.CC, sage.QQbar, sage.Qp(5), sage.RBF, sage.CIF, QQ[["t"]], ZZ["t"].fraction_field()],
    ids=lambda base: str(base)[:30],
)
def test_other_rings(base, algorithm):
    x, y, z = base["x, y, z"].gens()
    third = base(1) / 3
    value = resultant([x**2 + 3 * third * y * z, y**2 + x * z, z**2 + x * y], algorithm=algorithm)
    assert value.parent() is base and (value == 8 or (value - 8).contains_zero())


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_ring_that_is_no_image_of_a_known_one(algorithm):
    from sage.groups.abelian_gps.abelian_group import AbelianGroup

    base = AbelianGroup([4]).algebra(GF(2))
    try:
        PolynomialRing(base, "x, y")
    except AttributeError:
        pytest.skip("SageMath 9.5 has no such polynomial ring")
    x, y = PolynomialRing(base, "x, y").gens()
    c = base.algebra_generators().list()[0]
    assert resultant([x**2 + c * y**2, c * x * y + y**2], algorithm=algorithm) == 1 + c**3


def test_poisson_where_every_line_holds_a_zero(rng):
    base, q = GF(2), 2
    ring = base["x, y, z"]
    x, y, z = ring.gens()
    through_all_points = [x**q * y - x * y**q, y**q * z - y * z**q, z**q * x - z * x**q]
    values = set()
    while not any(values):
        factors = [random_forms(rng, ring, [1] * 3, 0.7, lambda: rng.choice(list(base))) for _ in range(2)]
        forms = [sum(a * b for a, b in zip(row, through_all_points)) for row in factors]
        forms += random_forms(rng, ring, [q + 2], scalar=lambda: rng.choice(list(base)))
        values.add(resultant(forms))
        assert resultant(forms, algorithm="poisson") == resultant(forms), forms


def test_poisson_where_the_first_forms_share_a_curve():
    x, y, z = QQ["x, y, z"].gens()
    assert resultant([x * (y + z), x * (x + y), x**3 + y**3 + z**3], algorithm="poisson") == 0


@pytest.mark.parametrize("algorithm", ["macaulay", "complex", "trace", "poisson"])
def test_the_kernel_has_no_part(algorithm, monkeypatch, rng):
    forms = random_forms(rng, ring_for(ZZ, (2, 2, 2)), (2, 2, 2))
    expected = resultant(forms)
    monkeypatch.setattr(kernel, "evaluate_in_kernel", None)
    assert resultant(forms, algorithm=algorithm) == expected


@pytest.mark.parametrize("algorithm", ["bezoutian", "macaulay", "complex", "trace"])
def test_generic_conics(algorithm):
    conics = generic_forms([2, 2, 2])
    assert resultant(conics, algorithm=algorithm) == resultant(conics)


@pytest.mark.parametrize(
    "algorithm, base, degrees",
    [
        ("trace", GF(32003), [4] * 4),
        ("trace", ZZ, [1] * 30),
        ("macaulay", sage.QuadraticField(2), [4] * 5),
        ("poisson", sage.QuadraticField(2), [40] * 3),
        ("complex", sage.QuadraticField(2), [40] * 3),
        ("bezoutian", ZZ["t"], [5] * 5),
    ],
)
def test_hours_are_refused_at_once(algorithm, base, degrees, rng):
    ring = ring_for(base, degrees)
    forms = random_forms(rng, ring, degrees, scalar=lambda: rng.randint(1, 10**6) + base.gen())
    with pytest.raises(ValueError, match=f"algorithm='{algorithm}' would take .*use algorithm=None"):
        resultant(forms, algorithm=algorithm)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_twenty_quadrics_are_refused(algorithm, rng):
    with pytest.raises((ValueError, MemoryError), match="would take"):
        resultant(random_forms(rng, ring_for(GF(32003), [2] * 20), [2] * 20), algorithm=algorithm)


@pytest.mark.parametrize("algorithm, degree", [("macaulay", 6), ("poisson", 7), ("complex", 5)])
def test_an_interrupt_in_linbox_gives_no_value(algorithm, degree, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # its threads can hang once Sage jumps out of them
    process = run_python(f"""
        import sys, time
        from random import Random
        from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
        from support import random_forms, ring_for
        forms = random_forms(Random(1), ring_for(GF(101), [1] * 4), [{degree}] * 4)
        ring, start = forms[0].parent(), time.perf_counter()
        ring.resultant(forms, algorithm={algorithm!r})
        seconds, expected = time.perf_counter() - start, ring.resultant(forms)
        assert expected
        for share in (0.3, 0.5, 0.6, 0.7, 0.8):
            try:
                alarm(share * seconds)
                value = ring.resultant(forms, algorithm={algorithm!r})
                cancel_alarm()
            except AlarmInterrupt:
                continue
            assert value == expected
    """)
    assert process.returncode == 0, process.stderr


@pytest.mark.parametrize("algorithm", [None, "bezoutian", "macaulay", "complex"])
def test_thirty_linear_forms(algorithm, rng):
    square = sage.matrix(ZZ, 30, 30, lambda i, j: rng.randint(-9, 9))
    ring = ring_for(ZZ, [1] * 30)
    forms = list(square * sage.vector(ring.gens()))
    assert (
        resultant(forms, algorithm=algorithm) == square.det() == ring.resultant_matrix(forms).matrix()[0, 0]
    )
    assert ring.resultant_charpoly(forms, algorithm=algorithm) == square.charpoly("s")
    pencil = ring.change_ring(ZZ["s"])
    shifted = [ZZ["s"].gen() * x - pencil(f) for x, f in zip(pencil.gens(), forms)]
    assert resultant(shifted, algorithm=algorithm) == square.charpoly("s")


def test_binary_fields_are_not_refused(rng, monkeypatch):
    monkeypatch.setattr(formula_costs, "_PATIENCE_SECONDS", 10)
    field = GF(256, "a")
    forms = random_forms(
        rng, ring_for(field, [4] * 4), [4] * 4, scalar=lambda: field.gen() ** rng.randrange(255)
    )
    assert resultant(forms, algorithm="macaulay") == resultant(forms)
