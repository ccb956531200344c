"""Each kind of coefficient ring, against identities and exact computations in other rings."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, exponents, random_forms, ring_for, sage, substitute

from sage_resultants import resultant
from sage_resultants.kernel import native

t = QQ["t"].gen()


def quotient(base, coefficients):
    return base["t"].quotient(base["t"](coefficients), "a")


EXACT_RINGS = {
    "Givaro": lambda: GF(3**5, "a"),
    "NTL": lambda: GF(2**70, "a"),
    "PARI": lambda: GF((2**89 - 1) ** 3, "a"),
    "residue field": lambda: sage.QuadraticField(-1, "a").residue_field(7),
    "binary residue field": lambda: GF(2)["t"].residue_field(GF(2)["t"].irreducible_element(20)),
    "Galois ring": lambda: quotient(Zmod(8), [1, 1, 0, 1]),
    "long Galois ring": lambda: quotient(Zmod(3**50), [1, 0, 1]),
    "dual numbers": lambda: quotient(GF(5), [0, 0, 1]),
    "split algebra": lambda: quotient(QQ, [0, -1, 1]),
    "Gaussian integers": lambda: quotient(ZZ, [1, 0, 1]),
    "quadratic": lambda: sage.QuadraticField(-7, "a"),
    "cyclotomic": lambda: sage.CyclotomicField(7),
    "not monic": lambda: sage.NumberField(3 * t**3 - t / 2 + 1000, "a"),
    "degree one": lambda: sage.NumberField(2 * t - 3, "a"),
    "relative": lambda: sage.NumberField([t**2 - 2, t**2 + t + 1], "a"),
    "order": lambda: sage.QuadraticField(5, "a").maximal_order(),
    "huge even modulus": lambda: Zmod(10**700),
    "rational functions": lambda: GF(7)["u"].fraction_field(),
}


def triangular_forms(rng, ring, degrees, scalar):
    """Return dense forms and their resultant: a triangular system in other coordinates."""
    n, leading = len(degrees), [scalar() for _ in degrees]
    forms = [
        leading[i] * ring.gen(i) ** d + ring({e: scalar() for e in exponents(n, d) if any(e[:i])})
        for i, d in enumerate(degrees)
    ]
    lower, upper = (
        sage.matrix(ZZ, n, n, lambda i, j: rng.randint(-2, 2) if i > j else int(i == j)) for _ in "lu"
    )
    value = ring.base_ring().one()
    for c, d in zip(leading, degrees):
        value *= c ** (ZZ.prod(degrees) // d)
    return substitute(forms, lower * upper.transpose()), value


@pytest.mark.parametrize("name", EXACT_RINGS)
def test_exact_rings(name, rng):
    base = EXACT_RINGS[name]()
    generators = [base(g) for g in base.gens()]

    def scalar():
        value = rng.randint(-3, 3) + rng.randint(1, 3) * rng.choice(generators) ** rng.randint(1, 3)
        return value / rng.randint(1, 4) if base in sage.NumberFields() else value

    for degrees in [(3, 2), (2, 1, 3), (2, 2, 2), (2, 1, 2, 2)]:
        ring = PolynomialRing(base, len(degrees), "x", implementation="generic")
        forms, expected = triangular_forms(rng, ring, degrees, scalar)
        value = ring.resultant(forms, degrees=degrees)
        assert value == expected and value.parent() is base, forms


def test_modulus_beyond_the_kernels_longest(monkeypatch, rng):
    monkeypatch.setattr(native, "MOST_MODULUS_BITS", 128)
    ring = ring_for(Zmod((2**89 - 1) * (2**107 - 1)), (2, 2, 3))
    forms, expected = triangular_forms(rng, ring, (2, 2, 3), lambda: ring.base_ring()(rng.getrandbits(190)))
    assert resultant(forms) == expected


@pytest.mark.parametrize("base", [sage.QQbar, sage.AA], ids=str)
@pytest.mark.parametrize("radicands", [[4], [2], [2, 3], [2, 3, 5, 7, 11]], ids=str)
def test_algebraic_numbers(base, radicands):
    ring = base["x, y, z"]
    x, y, z = ring.gens()
    a, b, c, d, e = (base(radicands[i % len(radicands)]).sqrt() for i in range(5))
    value = ring.resultant([a * x**2 + b * y * z, c * y**2 + d * x * z, z**2 + e * x * y])
    assert value.parent() is base
    # The resultant of this family, from the 8 at all ones and its gradings.
    expected = (a * c) * (a * c + b * d * e) ** 3
    assert abs(value - expected).n(200) < 1e-40


@pytest.mark.parametrize("base", [sage.RDF, sage.RealField(20), sage.RealField(200)], ids=str)
def test_real_floats_are_rounded_once(base, rng):
    for degrees in [(4, 3), (2, 2, 2), (2, 1, 2, 2)]:
        forms = random_forms(
            rng, ring_for(base, degrees), degrees, 0.8, lambda: base(rng.randint(1, 999)) / 377
        )
        exact = ring_for(QQ, degrees)
        lifted = [
            exact({e: sage.RealField(200)(c).exact_rational() for e, c in f.dict().items()}) for f in forms
        ]
        value = resultant(forms)
        assert value == base(resultant(lifted, algorithm="complex")) and value.parent() is base


@pytest.mark.parametrize("base", [sage.CDF, sage.ComplexField(53)], ids=str)
def test_complex_floats_survive_cancellation(base):
    ring = base["x, y"]
    x, y = ring.gens()
    big, i = base(2**27), base.gen()
    value = ring.resultant([(big + i) * x + big * y, (big + 2 * i) * x + (big + i) * y])
    assert value == -1 and value.parent() is base


def widened(base, centre, radius):
    real = sage.RealIntervalField(base.precision())(centre - radius, centre + radius)
    return base(real)


@pytest.mark.parametrize("base", [sage.RBF, sage.CBF, sage.RIF, sage.CIF, sage.RealBallField(150)], ids=str)
def test_balls_and_intervals_enclose(base, rng):
    radius = QQ(2) ** -45
    fine = sage.ComplexBallField(300)
    for degrees, density in [
        ((3, 2), 1),
        ((2, 2, 2), 1),
        ((2, 2, 2, 2), 1),
        ((2, 2, 2, 2, 2), 0.4),
        ((0, 2), 1),
    ]:
        centres = random_forms(rng, ring_for(QQ, degrees), degrees, density)
        ring = ring_for(base, degrees)
        assert fine(ring.resultant(centres)).contains_exact(resultant(centres))
        value = ring.resultant(
            [ring({e: widened(base, c, radius) for e, c in f.dict().items()}) for f in centres]
        )
        assert value.parent() is base
        for _ in range(4):
            corner = [f.map_coefficients(lambda c: c + rng.choice([-radius, radius])) for f in centres]
            assert fine(value).contains_exact(resultant(corner)), centres
        if resultant(centres):
            assert fine(value).diameter() < 1e-3 * abs(resultant(centres)), centres


def test_balls_around_a_very_degenerate_system():
    ring = sage.RBF["x, y, z, w, v"]
    square = widened(sage.RBF, 1, QQ(2) ** -30) * ring.gen(0) ** 2
    value = ring.resultant([square + widened(sage.RBF, 0, QQ(2) ** -30) * x**2 for x in ring.gens()])
    assert value.is_finite() and value.contains_exact(QQ(2) ** (-30 * 64))


def two_step_extension():
    unramified = sage.Zq(9, 10, names="a")
    return unramified.extension(unramified["t"]([-3, 0, 1]), names="w")


PADIC_RINGS = {
    "Zp": lambda: sage.Zp(5, 12),
    "Qp": lambda: sage.Qp(2, 30),
    "capped absolute": lambda: sage.ZpCA(3, 15),
    "fixed modulus": lambda: sage.ZpFM(3, 15),
    "floating": lambda: sage.QpFP(7, 15),
    "unramified": lambda: sage.Zq(27, 10, names="a"),
    "unramified field": lambda: sage.Qq(ZZ(4), 20, names="a"),
    "ramified": lambda: sage.Qp(5, 10).extension(t**3 - 5, names="w"),
    "two steps": two_step_extension,
}


@pytest.mark.parametrize("name", PADIC_RINGS)
def test_padic_rings(name, rng):
    base = PADIC_RINGS[name]()

    def scalar():
        return 1 + base.prime() * rng.randint(-9, 9) + rng.randint(0, 2) * base.gen() * base.uniformizer()

    for degrees in [(3, 2), (2, 1, 2)]:
        forms, expected = triangular_forms(rng, ring_for(base, degrees), degrees, scalar)
        shift = base.uniformizer() ** (-1 if base.is_field() else 1)
        expected *= shift ** (ZZ.prod(degrees) // degrees[0])
        value = resultant([shift * forms[0], *forms[1:]])
        assert value.parent() is base
        assert (value - expected).valuation() >= min(value.precision_absolute(), expected.valuation() + 8)
        assert value.precision_relative() >= 8


@pytest.mark.parametrize("p", [2, 5])
def test_padic_digits_hold_for_every_representative(p, rng):
    field = sage.Qp(p, 20)
    for degrees in [(2, 3), (2, 2, 2), (1, 2, 2, 1)] * 5:
        centres = random_forms(rng, ring_for(QQ, degrees), degrees, 0.8, lambda: QQ(rng.randint(1, 50)) / p)
        known = [{e: c.valuation(p) + rng.randint(2, 9) for e, c in f.dict().items()} for f in centres]
        ring = ring_for(field, degrees)
        value = resultant(
            [ring({e: field(c, k[e]) for e, c in f.dict().items()}) for f, k in zip(centres, known)]
        )
        other = [
            f + f.parent()({e: rng.randrange(99) * QQ(p) ** k[e] for e in k}) for f, k in zip(centres, known)
        ]
        assert (resultant(other) - value.lift()).valuation(p) >= value.precision_absolute() > -100


def test_padic_zero_is_inexact():
    field = sage.Qp(5, 10)
    x = field["x"].gen()
    value = resultant([x**2 - 1, x - 1])
    assert value == 0 and value.precision_absolute() == 10
    assert resultant([field["x"]([1, field(0, 3), 1]), x - 1]).precision_absolute() == 3


@pytest.mark.parametrize("make", [sage.Qp, sage.Zp])
def test_last_digits_in_a_ramified_extension(make):
    base = make(3, 5).extension(t**2 - 3, names="w")
    x, w = base["x"].gen(), base.gen()
    assert resultant([3 * x, 3 * x + 3], x) == 9
    for k in range(1, 7):
        assert resultant([x, x + (1 + w) * w**k]) == (1 + w) * w**k
        assert resultant([w**k * x, x + 1]) == w**k


def test_prime_field_held_as_an_extension():
    x = GF(7, "a", impl="givaro")["x"].gen()
    for algorithm in (None, "bezoutian"):
        assert resultant([x**2 + 1, x**2 + x + 3], algorithm=algorithm) == 5


def test_boolean_ring_is_no_domain():
    pbori = pytest.importorskip("sage.rings.polynomial.pbori.pbori")
    u, v = pbori.BooleanPolynomialRing(2, "u").gens()
    x, y, w = PolynomialRing(u.parent(), "x, y, w").gens()
    for algorithm in (None, "macaulay"):
        assert resultant([v * x + v * y, u * y * w + w**2, y + w], algorithm=algorithm) == u * v + v


def test_long_integers_in_a_small_matrix():
    ring = ZZ["x, y, z"]
    x, y, z = ring.gens()
    a = ZZ(3) ** 50000
    assert ring.resultant([a * x**2 + 5 * y * z, y**2 + x * z, z**2 + x * y]) == a * (a + 5) ** 3
