"""Chow forms, against resultants and products over points."""

from concurrent.futures import ThreadPoolExecutor
from math import prod

import pytest
from support import GF, QQ, ZZ, PolynomialRing, exponents, make_ring, random_forms, sage

from sage_resultants import chow_form, resultant

RINGS = ["QQ", "ZZ", "GF(2)", "GF(9, 'a')", "GF(32003)", "GF(2**61 - 1)", "QuadraticField(2, 'a')"]
R = PolynomialRing(QQ, "x,y,z,w")
x, y, z, w = R.gens()
CUBIC = [x * z - y**2, y * w - z**2, x * w - y * z]
QUARTIC = [x * w - y * z, y**3 - x**2 * z, z**3 - y * w**2, x * z**2 - y**2 * w]


def assert_is_resultant(rng, form, images):
    """On a parametrised variety, the Chow form is the resultant of the linear forms' pull-backs."""
    ring, pairs = images[0].parent(), []
    base, count = ring.base_ring(), ring.ngens()
    for _ in range(40 if base.is_finite() else 4):
        rows = [[rng.randint(-9, 9) + rng.randint(0, 1) * base.gen() for _ in images] for _ in range(count)]
        pulled = [sum(c * f for c, f in zip(row, images)) for row in rows]
        pairs.append((form(*sage.matrix(base, rows).minors(count)), resultant(pulled)))
    ours, theirs = next(pair for pair in pairs if pair[1])
    assert ours and all(a * theirs == b * ours for a, b in pairs)


@pytest.mark.parametrize("base", RINGS)
@pytest.mark.parametrize("ideal, powers", [(CUBIC, (0, 1, 2, 3)), (QUARTIC, (0, 1, 3, 4))])
def test_space_curves(rng, base, ideal, powers):
    base = make_ring(base)
    s, t = PolynomialRing(base, "s,t").gens()
    form = chow_form([f.change_ring(base) for f in ideal])
    assert_is_resultant(rng, form, [s ** (powers[-1] - k) * t**k for k in powers])
    assert not any(m[2] and m[3] for m in form.exponents())  # p03 p12 leads the relation


@pytest.mark.parametrize("count, degree", [(2, 4), (3, 2)])
def test_rational_normal_quartic_and_veronese_surface(rng, count, degree):
    images = [PolynomialRing(QQ, count, "s")({e: 1}) for e in exponents(count, degree)]
    pairs = list(zip(PolynomialRing(QQ, len(images), "x").gens(), images))
    products = [(a * b, f * g) for a, f in pairs for b, g in pairs]
    form = chow_form([a - b for a, f in products for b, g in products if f == g])
    assert form.degree() == 4
    assert_is_resultant(rng, form, images)


@pytest.mark.parametrize("base", [QQ, GF(32003)])
def test_general_rational_quintic(rng, base):
    ring = PolynomialRing(base, "s,t,x,y,z,w")
    images = random_forms(rng, PolynomialRing(base, "s,t"), [5] * 4)
    graph = ring.ideal([v - ring(f) for v, f in zip(ring.gens()[2:], images)])
    ideal = [R.change_ring(base)(f) for f in graph.elimination_ideal(ring.gens()[:2]).gens()]
    assert_is_resultant(rng, chow_form(ideal), images)


@pytest.mark.parametrize("degrees", [[3], [1, 1], [2, 3], [1, 2, 2]])
def test_complete_intersections(rng, degrees):
    forms, count = random_forms(rng, R, degrees), 4 - len(degrees)
    form, ratios = chow_form(forms), set()
    for _ in range(3):
        rows = sage.matrix(count, 4, [rng.randint(-99, 99) for _ in range(4 * count)])
        ratios.add(form(*rows.minors(count)) / resultant([*forms, *(rows * sage.vector(R.gens()))]))
    assert len(ratios) == 1 and 0 not in ratios


def test_curve_of_codimension_three_in_general_coordinates(rng):
    ring, (s, t) = PolynomialRing(GF(32003), 5, "x"), PolynomialRing(GF(32003), "s,t").gens()
    change = sage.matrix(GF(32003), 5, 5, [rng.randrange(32003) for _ in range(25)])
    v = list(change * sage.vector(ring.gens()))
    images = change.inverse() * sage.vector([s ** (4 - k) * t**k for k in range(5)])
    assert_is_resultant(rng, chow_form(sage.matrix([v[:4], v[1:]]).minors(2)), list(images))


def test_points():
    points = [(1, 0, 2, 0), (1, 1, 1, 1), (1, -2, 0, 3), (1, 5, 7, 0), (1, 0, 0, 0)]
    form = chow_form(prod(R.ideal(y - b * x, z - c * x, w - d * x) for _, b, c, d in points).radical())
    assert form == prod(sum(c * p for c, p in zip(point, form.parent().gens())) for point in points)


def test_vanishing_through_a_point():
    form = chow_form(QUARTIC)
    assert form(*sage.matrix([[2, 7, 0, -1], [6, 1, 1, -1]]).minors(2)) == 0  # at (1, 2, 8, 16)
    assert form(*sage.matrix([[2, 7, 0, -1], [5, 1, 1, -1]]).minors(2)) != 0


def test_only_the_largest_components_count_with_their_multiplicities():
    cubic, line = R.ideal(CUBIC), R.ideal(x, w)
    union = chow_form(cubic.intersection(line))
    p01, p02, p03, p12, p13, p23 = union.parent().gens()
    assert union - chow_form(cubic) * p12 in union.parent().ideal(p01 * p23 - p02 * p13 + p03 * p12)
    assert chow_form(line**2) == chow_form(line) ** 3
    assert chow_form(cubic * R.ideal(x, y, z)) == chow_form(cubic * R.ideal(x, z, w)) == chow_form(cubic)
    assert chow_form([x * y, x * z]) == chow_form([x])


def test_empty_variety_and_whole_space():
    assert chow_form(R.ideal(1)) == 1 and chow_form(R.ideal(R.gens())) == 1
    assert str(chow_form(R.ideal(0))) == "p0123"


@pytest.mark.parametrize("base", ["QQ['a']", "QQ['a'].fraction_field()"])
def test_parameter(rng, base):
    ring = PolynomialRing(make_ring(base), "x,y,z,w")
    a, (X, Y, Z, W) = ring.base_ring().gen(), ring.gens()
    form = chow_form([f(a * X + Y, Y, Z, W) for f in QUARTIC])
    s, t = PolynomialRing(QQ, "s,t").gens()
    special = PolynomialRing(QQ, 6, "p")({m: c(3) for m, c in form.dict().items()})
    assert_is_resultant(rng, special, [(s**4 - s**3 * t) / 3, s**3 * t, s * t**3, t**4])


def test_options_and_errors(tmp_path):
    for options in ({"algorithm": "macaulay"}, {"checkpoint": tmp_path / "job", "proof": False}):
        assert chow_form(CUBIC, **options) == chow_form(CUBIC)
    with pytest.raises(ValueError, match="generator 1 of ideal is not homogeneous"):
        chow_form([x, y - 1])
    assert chow_form(PolynomialRing(ZZ, 11, "x").gens()[:1]).parent().variable_names()[0][:4] == "p0_1"


def test_a_line_and_a_conic_in_codimension_three():
    ring = PolynomialRing(QQ, "a,b,c,d,e")
    a, b, c, d, e = ring.gens()
    line, conic = ring.ideal(d, b + e, a + e), ring.ideal(d, e, b**2 - c**2 + b * d)
    form = chow_form(line * conic)
    for rows in ([[1, 2, 3, 4, 5], [0, 7, -1, 2, 9]], [[3, 1, 4, 1, 5], [9, -2, 6, 5, 3]]):
        minors = sage.matrix(rows).minors(2)
        assert abs(form(*minors)) == abs(chow_form(line)(*minors) * chow_form(conic)(*minors)) != 0


def test_low_degrees_in_a_high_dimension():
    v = PolynomialRing(QQ, 12, "v").gens()
    first, last = "p0_1_2_3_4_5", "p6_7_8_9_10_11"
    assert str(chow_form([*v[:5], v[5] ** 2])) == f"{last}^2"
    assert str(chow_form([a**2 for a in v[6:]])) == f"{first}^64"
    assert str(chow_form([a * b for a in v[:6] for b in v[6:]])) == f"{first}*{last}"


@pytest.mark.parametrize("base", ["GF(32003)", "GF(2**61 - 1)"])
def test_a_quadric_in_a_general_subspace(rng, base):
    ring = PolynomialRing(make_ring(base), 7, "v")
    forms, ratios = random_forms(rng, ring, [1, 1, 1, 2]), set()
    form = chow_form([*forms, forms[0] + forms[1]])
    for _ in range(3):
        rows = sage.matrix(ring.base_ring(), 3, [rng.randint(-99, 99) for _ in range(21)])
        ratios.add(form(*rows.minors(3)) / resultant([*forms, *(rows * sage.vector(ring.gens()))]))
    assert len(ratios) == 1 and 0 not in ratios


def test_floats_in_one_variable_and_symbols_named_like_brackets():
    assert chow_form([PolynomialRing(sage.RDF, "r").gen() ** 2]) == 1
    a, b, c, p0 = make_ring("SR").var("a, b, c, p0")
    with pytest.raises(ValueError, match="has the parameter p0"):
        chow_form([a - p0 * b, c], [a, b, c])


def test_an_executor_gives_the_same_form(tiny_pieces):
    with ThreadPoolExecutor(2) as pool:
        assert chow_form(QUARTIC, executor=pool) == chow_form(QUARTIC)
