"""Resultants with parameters: the routes against each other, specialisation, and published counts."""

import logging
from math import prod

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, exponents, sage

from sage_resultants import generic_forms, resultant
from sage_resultants.engine.costs import cutoffs, expansion_costs, results
from sage_resultants.engine.routes import choice, division, structure
from sage_resultants.host import resources

t = QQ["t"].gen()
BASES = {
    "ZZ": ZZ,
    "QQ": QQ,
    "GF(2)": GF(2),
    "GF(3)": GF(3),
    "GF(13)": GF(13),
    "GF(32003)": GF(32003),
    "61 bits": GF(2**61 - 1),
    "255 bits": GF(2**255 - 19),
    "GF(4)": GF(4, "a"),
    "GF(9)": GF(9, "a"),
    "GF(2^8)": GF(2**8, "a"),
    "GF(2^64)": GF(2**64, "a"),
    "GF(32003^2)": GF(32003**2, "a"),
    "Zmod(360)": Zmod(360),
    "Zmod(pq)": Zmod((2**127 - 1) * (2**107 - 1)),
    "number field": sage.NumberField(2 * t**2 - 3, "a"),
}
SHAPES = [(3, 4), (1, 5), (2, 2, 2), (1, 2, 3), (1, 1, 4), (2, 1, 2, 1)]


def leave_out(monkeypatch, *routes):
    monkeypatch.setattr(choice, "DEFAULT", [route for route in choice.DEFAULT if route not in routes])


def force(monkeypatch, route):
    leave_out(monkeypatch, division.COMMON_FACTOR, division.ONE_DIVISION)
    if route == "interpolation":
        monkeypatch.setattr(cutoffs, "OBVIOUS_SECONDS", float("inf"))
    else:
        monkeypatch.setattr(cutoffs, "OBVIOUS_SECONDS", 0)
        monkeypatch.setattr(expansion_costs, "expansion_cost", lambda *arguments: results.Cost(0, 0))


def random_system(rng, base, degrees, count, density, top=2):
    """Return a ring whose generators are the variables and then the parameters, and forms in it."""
    n = len(degrees)
    ring = PolynomialRing(base, [f"x{i}" for i in range(n)] + [f"s{k}" for k in range(count)])
    forms = []
    for degree in degrees:
        terms = {}
        while not terms or not ring(terms):
            for monomial in exponents(n, degree):
                for _ in range(rng.randint(1, 2) if rng.random() < density else 0):
                    powers = tuple(rng.choice([0, 0, rng.randint(1, top)]) for _ in range(count))
                    terms[monomial + powers] = base(rng.randint(-5, 5)) + rng.randrange(2) * base.gen()
        forms.append(ring(terms))
    return ring, forms


def assert_specialises(rng, ring, forms, degrees, value):
    n = len(degrees)
    field = ring.base_ring()
    plain = PolynomialRing(field, n, "y")
    point = [field(rng.randint(-(10**6), 10**6)) + field.gen() ** rng.randrange(9) for _ in ring.gens()[n:]]

    def specialised(f):
        terms = {}
        for e, c in f.dict().items():
            e = tuple(e)
            terms[e[:n]] = terms.get(e[:n], 0) + c * field.prod(v**k for v, k in zip(point, e[n:]))
        return plain(terms)

    assert specialised(value) == plain.resultant([specialised(f) for f in forms], degrees=degrees), forms


@pytest.mark.parametrize("name", BASES)
def test_routes_agree_and_specialising_commutes(name, rng, monkeypatch):
    for degrees in SHAPES:
        for count, density in [(1, 1.0), (2, 0.55), (3, 0.4)]:
            ring, forms = random_system(rng, BASES[name], degrees, count, density, top=2 if count < 3 else 1)
            values = []
            for route in ("interpolation", "expansion"):
                with monkeypatch.context() as patch:
                    force(patch, route)
                    values.append(ring.resultant(forms, ring.gens()[: len(degrees)]))
            assert values[0] == values[1], forms
            assert_specialises(rng, ring, forms, degrees, values[0])


@pytest.mark.parametrize("base", [ZZ, GF(2), GF(5), GF(32003), GF(25, "a")], ids=str)
def test_interpolation_on_each_instruction_set(base, instruction_set, rng, monkeypatch):
    for degrees in SHAPES:
        ring, forms = random_system(rng, base, degrees, 2, 0.7, top=1)
        variables = ring.gens()[: len(degrees)]
        with monkeypatch.context() as patch:
            force(patch, "expansion")
            expected = ring.resultant(forms, variables)
        with monkeypatch.context() as patch:
            force(patch, "interpolation")
            assert ring.resultant(forms, variables) == expected, forms


def test_gradings_and_steps(rng, monkeypatch):
    """With one monomial to a coefficient, the exponents fill a thin lattice and the bounds are tight."""
    nonzero = 0
    for _ in range(150):
        degrees, count = rng.choice(SHAPES[:4]), rng.randint(1, 4)
        ring, forms = random_system(rng, GF(32003), degrees, count, rng.choice([0.3, 0.5]), top=3)
        forms = [f * ring.gens()[-1] ** rng.randrange(2) for f in forms]
        values = []
        for route in ("interpolation", "expansion"):
            with monkeypatch.context() as patch:
                force(patch, route)
                leave_out(patch, structure.BLOCKS, structure.LINEAR_FORMS)
                values.append(ring.resultant(forms, ring.gens()[: len(degrees)]))
        assert values[0] == values[1], forms
        nonzero += values[0] != 0
    assert nonzero > 50


def dense_affine(rng, base, degrees, count):
    n = len(degrees) - 1
    ring = PolynomialRing(base, n + count, "x")
    return ring, [ring({e[:-1]: rng.randint(1, 99) for e in exponents(n + count + 1, d)}) for d in degrees]


@pytest.mark.parametrize(
    "degrees, count, points", [((4, 5), 1, 21), ((3, 3, 2), 2, 190), ((2, 2, 2, 2), 3, 969)]
)
def test_dense_systems_get_bezouts_bound(degrees, count, points, rng, caplog):
    ring, polynomials = dense_affine(rng, GF(2**31 - 1), degrees, count)
    with caplog.at_level(logging.INFO, "sage_resultants"):
        value = ring.resultant(polynomials, ring.gens()[:-count])
    assert value.degree() == ZZ.prod(degrees) and value.number_of_terms() == points
    about = int(caplog.text.split("interpolation at about ")[1].split()[0])
    assert abs(about - points) <= points // 10


@pytest.mark.parametrize("p", [2, 3, 101, 32003])
def test_long_lines_against_sages_resultant(p, rng):
    """The degree 1800 needs every kind of block in the convolutions, and extensions of small fields."""
    ring = GF(p)["x, s"]
    f, g = (ring({(i, j): rng.randrange(p) for i in range(d + 1) for j in range(151)}) for d in (5, 7))
    assert ring.resultant([f, g], "x") == f.sylvester_matrix(g, ring.gen(0)).change_ring(
        GF(p)["s"]
    ).determinant()(ring.gen(1))


def test_halved_convolutions(rng, monkeypatch):
    force(monkeypatch, "interpolation")
    ring = GF(32003)["x, s"]
    x = ring.gen(0)
    a, b = (ring({(0, j): rng.randrange(32003) for j in range(4000)}) for _ in "ab")
    assert ring.resultant([x - a, x**2 + b], x) == a**2 + b


def test_vanishing_leading_terms_minors_and_resultants(rng):
    ring = GF(101)["x, y, s"]
    x, y, s = ring.gens()
    everywhere = s**100 - 1  # zero at every node of the prime field
    f, g = everywhere * x**2 + x + s, (s - 1) * x**3 + s * x + 1
    assert ring.resultant([f, g], x, threads=1) == f.resultant(g, x)
    common = x + s * y + 1
    assert ring.resultant([common * (x + 2), common * (y + s), x * y + s**2], [x, y]) == 0


@pytest.mark.parametrize("base", [ZZ, QQ, GF(7)], ids=str)
def test_one_division_for_unequal_degrees(base, rng, monkeypatch, caplog):
    ring = base["x, y, z"]
    x, y, z = ring.gens()
    monkeypatch.setattr(cutoffs, "OBVIOUS_SECONDS", 0)
    monkeypatch.setattr(cutoffs, "TERM_SECONDS", 0)
    monkeypatch.setattr(division, "term_products_in", lambda seconds: 1e9)
    for g in (x - y - z, (y + 2) * x - z, 3 * x**2 - y * x + z, 2 * x**3 + y):
        for degree in (12, 13):
            f = (z + 2) * x**degree + y * x ** rng.randrange(1, 9) + z
            with caplog.at_level(logging.INFO, "sage_resultants"):
                assert ring.resultant([f, g], x, threads=1) == f.resultant(g, x)
                assert ring.resultant([g, f], x, threads=1) == g.resultant(f, x)
    assert caplog.text.count("one division") >= 16


def test_a_common_factor_is_found_before_a_refusal():
    f, g = generic_forms([12, 12])
    x, y = f.parent().gens()
    assert resultant([f * (x + y), g * (x + y)]) == 0


def test_fractions_over_floats():
    ring = sage.RR["u"].fraction_field()["x"]
    x, u = ring.gen(), ring.base_ring().gen()
    value = resultant([x - 1 / (u + 0.1), x / (u + 0.3) + 1 / (u * u + 0.7)])
    assert abs(value(2.0) - (1 / 2.1 / 2.3 + 1 / 4.7)) < 1e-14


def test_parameters_at_any_depth():
    flat = ZZ["a, b, c, x, y"]
    tower = ZZ["a"]["b"]["c"]["x, y"]
    texts = ["a*x^2 + b*y + 1", "x*y - c + a", "b*c*x + y^2 - 2"]
    expected = flat.resultant(texts, "x, y", algorithm="bezoutian")
    assert flat.resultant(texts, "x, y") == expected
    assert tower.resultant(texts) == tower.base_ring()(str(expected))
    mixed = ZZ["a"]["x, b, y, c"]
    assert mixed.resultant(texts, "x, y") == mixed(str(expected))


def conics(ring, a, b):
    """Return three conics whose resultant is a (a + b)^3."""
    x, y, z = ring.gens()
    return [a * x**2 + b * y * z, y**2 + x * z, z**2 + x * y]


def scalars_with_generators():
    u, v = QQ["u, v"].gens()
    w = GF(7)["w"].gen()
    yield (u + 1) / v, 1 / (u - v)
    yield 1 / (w + 1), w / 3
    yield 1 / ZZ["w"]([1, 2]), ZZ["w"].gen() / 2
    f = sage.FunctionField(QQ, "f").gen()
    yield 1 / f, f + 2
    p, q = sage.LaurentPolynomialRing(ZZ, "p, q").gens()
    yield p / q + 1, p**-2 - q
    r = sage.LaurentPolynomialRing(GF(5), "r").gen()
    yield r**-3 + 1, r**2
    yield QQ["u, v"].quotient([u**2 + v**2 - 1]).gens()
    c = QQ["u"]["c"].quotient(QQ["u"]["c"]([QQ["u"].gen(), 0, 1])).gen()
    yield c, c + 1
    e = sage.PowerSeriesRing(ZZ, "e").gen()
    yield e + 2, e**3
    yield (2 + e + e**2).add_bigoh(6), (1 - e).add_bigoh(6)
    g = sage.LaurentSeriesRing(QQ, "g").gen()
    yield (1 + g).add_bigoh(7), (2 + g**2).add_bigoh(7)
    yield 1 / g + 1, g
    i, j = sage.PowerSeriesRing(QQ, "i, j").gens()
    yield (1 + i * j).add_bigoh(5), (2 + j).add_bigoh(5)
    yield sage.QQbar["u"]([sage.QQbar(2).sqrt(), 1]), sage.QQbar["u"].gen() ** 2
    yield sage.Zp(5, 8)["u"]([1, 5]), sage.Zp(5, 8)["u"]([1, 0, 1])


def test_rings_of_coefficients():
    for a, b in scalars_with_generators():
        base = (a + b).parent()
        ring = PolynomialRing(base, 3, "x")
        value, expected = ring.resultant(conics(ring, base(a), base(b))), a * (a + b) ** 3
        assert value == expected and value.parent() is base, base
        if hasattr(base, "default_prec"):
            assert value.prec() == expected.prec()


def test_series_precision():
    e = sage.PowerSeriesRing(QQ, "e").gen()
    x = e.parent()["x"].gen()
    value = resultant(
        [x**2 - (1 + e).add_bigoh(4), (e**2 * (x - 1)).map_coefficients(lambda c: c.add_bigoh(9))]
    )
    assert value == -(e**5) and value.prec() == 8


def test_balls_with_a_parameter():
    ring = sage.RBF["u"]["x, y, z"]
    u = ring.base_ring().gen()
    value = ring.resultant(conics(ring, u, ring.base_ring()(sage.RBF(1) / 3)))
    exact = t * (t + QQ(1) / 3) ** 3
    assert all(value[k].contains_exact(exact[k]) and value[k].rad() < 1e-12 for k in range(5))


def test_symbolic_input():
    from sage.symbolic.constants import I
    from sage.symbolic.ring import SR

    x, y, a = SR.var("x, y, a")
    root, sine = SR(2).sqrt(), a.sin()
    assert resultant([x**2 + y**2 == 1, y == a * x], y).is_trivially_equal(a**2 * x**2 + x**2 - 1)
    assert resultant([x**2 - 2, x - root]).is_trivial_zero()
    assert resultant([x**2 + 1, x - I], "x").is_trivial_zero()
    assert resultant([x / a - sine, x**2 - 1], x).is_trivially_equal(sine**2 - 1 / a**2)
    assert resultant([0.5 * x - a, x**2 - 1], x).is_trivially_equal(1.0 * a**2 - 0.25)
    ring = PolynomialRing(SR, 3, "z")
    assert (ring.resultant(conics(ring, root, sine)) - (root * (root + sine) ** 3).expand()).is_trivial_zero()
    with pytest.raises(ValueError, match=r"the term sin\(x\) is not a polynomial in x"):
        resultant([x.sin() + a, x - 1], x)
    with pytest.raises(ValueError, match="inequality"):
        resultant([x > a, x - 1], x)


@pytest.mark.parametrize("base", [ZZ, GF(32003), GF(2**61 - 1)], ids=str)
def test_three_generic_conics(base):
    """Cox, Little and O'Shea, chapter 3, section 2."""
    value = resultant(generic_forms([2, 2, 2], base))
    assert value.number_of_terms() == 21894 and value.degree() == 12


@pytest.mark.parametrize("order", [3, 9, 27, 243, 5, 4])
def test_small_fields_with_a_divisor_from_the_sylvester_blocks(order, rng):
    """Unequal degrees leave a value to invert, for which an extension's lanes may share no pivot."""
    ring = ZZ["x, y, z, a"]
    *variables, a = ring.gens()
    reduced = ring.change_ring(GF(order, "g"))
    x, y, z = variables
    systems = [
        [
            a**2 * x**2 + (a + 1) * x + a * z,
            y**2 + a * x + (a + 1) * y,
            a**2 * z**2 + (a + 1) * x + z,
            x**3 * y * z**2 - x + 1,
        ]
    ]
    for _ in range(12):
        leading = [
            *(rng.choice([1, a, a + 1, a**2]) * v**2 for v in variables),
            prod(v ** rng.randint(1, 2) for v in variables),
        ]
        systems.append(
            [
                f + sum(rng.choice([1, a, a + 1, -1]) * v for v in rng.sample([1, *variables], 2))
                for f in leading
            ]
        )
    for polynomials in systems:
        assert reduced.resultant(polynomials, "x, y, z") == reduced(ring.resultant(polynomials, "x, y, z"))


def test_generic_discriminant_of_degree_eight():
    ring = PolynomialRing(ZZ, 9, "a")["x"]
    f = ring(ring.base_ring().gens())
    assert resultant([f, f.derivative()]).number_of_terms() == 5247


def test_generic_forms():
    forms = generic_forms([1, 2], QQ)
    assert [f.degree() for f in forms] == [1, 2]
    assert [c for f in forms for c in f.coefficients()] == list(forms[0].base_ring().gens())
    for bad, error in [([], ValueError), ([1, -1], ValueError), ([1.5], TypeError)]:
        with pytest.raises(error, match="degrees"):
            generic_forms(bad)


@pytest.mark.parametrize("degrees", [[2, 2, 2, 2], [4, 4, 4], [30, 30], [2] * 7], ids=str)
def test_results_beyond_memory_are_refused(degrees):
    with pytest.raises(MemoryError, match=r"with an estimated .* terms"):
        resultant(generic_forms(degrees))


def test_large_matrices_with_one_parameter_are_refused(rng):
    ring = PolynomialRing(GF(32003)["s"], 20, "x")
    s = ring.base_ring().gen()
    with pytest.raises(MemoryError):
        ring.resultant([ring({e: s + rng.randrange(99) for e in exponents(20, 2)}) for _ in range(20)])


def test_huge_powers_are_refused():
    ring = ZZ["x, y, a, b, c, d"]
    x, y, a, b, c, d = ring.gens()
    with pytest.raises(MemoryError):
        ring.resultant([(a + b + c + d + 1) * x, y**5000 + x**5000], [x, y])


def test_sparse_parameters_of_high_degree():
    ring = ZZ["x, s, u"]
    x, s, u = ring.gens()
    a, b = s**9000 + u + 1, u**7001 + s
    assert ring.resultant([x - a, x**3 + b * x + 1], x) == a**3 + a * b + 1


def test_an_expansion_stops_before_memory_runs_out(monkeypatch):
    monkeypatch.setattr(resources, "available_memory", lambda: 200 << 20)
    monkeypatch.setattr(expansion_costs, "expansion_cost", lambda *arguments: results.Cost(0, 0))
    with pytest.raises(MemoryError, match="the next minor"):
        resultant(generic_forms([9, 9]))
