"""Implicit equations: each is irreducible and vanishes on its map, which determines it."""

import json
import os
from fractions import Fraction
from math import comb, prod
from pathlib import Path

import pytest
from support import GF, QQ, ZZ, PolynomialRing, random_polynomial, sage

from sage_resultants import implicitize


def check(equation, parametrization):
    assert [power for _, power in equation.factor(proof=False)] == [1], parametrization
    assert equation(*parametrization) == 0, parametrization


def bezier_patch(points, ring):
    s, t = ring.gens()
    weights = [
        comb(3, i) * comb(3, j) * s**i * (1 - s) ** (3 - i) * t**j * (1 - t) ** (3 - j)
        for i in range(4)
        for j in range(4)
    ]
    return [sum(w * point[k] for w, point in zip(weights, points)) for k in range(3)]


@pytest.mark.parametrize("base", [QQ, GF(2), GF(3), GF(9, "a"), GF(32003)], ids=str)
def test_random_maps(base, rng):
    hypersurfaces = 0
    for n, count, degree in [(1, 2, 5), (2, 3, 2), (2, 3, 3), (3, 4, 2), (1, 1, 1), (2, 2, 1)] * 7:
        source, target = PolynomialRing(base, n, "t"), PolynomialRing(base, count, "x")
        denominators = [random_polynomial(rng, source, 2, 0.3) or source.one() for _ in range(2)]
        denominators = rng.choice([[1], denominators[:1], denominators]) if n < 3 else [1]
        entries = [
            random_polynomial(rng, source, degree, 0.3) / rng.choice(denominators) for _ in range(count)
        ]
        if n < 3 and rng.random() < 0.3:  # not one to one
            entries = [f(*(t**2 for t in source.gens())) for f in entries]
        try:
            equation = target.implicitize(entries)
        except ValueError as error:
            with pytest.raises(ValueError, match=str(error)):
                target.implicitize(entries, algorithm="groebner")
            continue
        check(equation, entries)
        hypersurfaces += 1
        try:
            assert target.implicitize(entries, algorithm="resultant") == equation
        except ValueError as error:
            assert "no resultant settles" in str(error)
    assert hypersurfaces > 15


@pytest.mark.parametrize("base", [ZZ, GF(32003), GF(2**127 - 1)], ids=lambda base: str(base)[:30])
@pytest.mark.parametrize("is_pinched", [False, True])
def test_bicubic_patches(base, is_pinched, rng):
    """A bicubic patch has degree 18. An edge that shrinks to a point takes 3 from that."""
    points = [[rng.randint(-99, 99) for _ in range(3)] for _ in range(16)]
    patch = bezier_patch(points[:1] * 4 + points[4:] if is_pinched else points, base["s, t"])
    equation = base["x, y, z"].implicitize(patch, algorithm="resultant")
    assert equation.degree() == (15 if is_pinched else 18)
    for _ in range(3):
        point = rng.randrange(10**6), rng.randrange(10**6)
        assert equation(*(f(*point) for f in patch)) == 0


@pytest.mark.skipif("TEAPOT" not in os.environ, reason="TEAPOT is not the path of Newell's control points")
def test_teapot():
    for patch in json.loads(Path(os.environ["TEAPOT"]).read_text())["patches"]:
        entries = bezier_patch([[QQ(Fraction(c)) for c in point] for point in patch], QQ["s, t"])
        equation = QQ["x, y, z"].implicitize(entries)
        assert [power for _, power in equation.factor()] == [1]
        # Along t = s^55 no two monomials of the substituted equation meet.
        s = QQ["s"].gen()
        assert equation(*(f(s, s**55) for f in entries)) == 0


def test_classical_surfaces():
    s, t = QQ["s, t"].gens()
    x, y, z = QQ["x, y, z"].gens()
    q = 1 + s**2 + t**2
    cosine, sine = (1 - t**2) / (1 + t**2), 2 * t / (1 + t**2)
    radius = 2 + cosine(s, s)
    for algorithm in (None, "resultant", "groebner"):
        for entries, expected in [
            ([2 * s / q, 2 * t / q, (q - 2) / q], x**2 + y**2 + z**2 - 1),
            ([s * t / q, s / q, t / q], x**2 * y**2 + x**2 * z**2 + y**2 * z**2 - x * y * z),
            (
                [radius * cosine, radius * sine, sine(s, s)],
                (x**2 + y**2 + z**2 + 3) ** 2 - 16 * (x**2 + y**2),
            ),
            ([s**3 + t, QQ(1) / 2, s * t], 2 * y - 1),
        ]:
            assert x.parent().implicitize(entries, algorithm=algorithm) == expected


def test_surplus_variables_and_small_characteristic():
    r, s, t = QQ["r, s, t"].gens()
    x, y = QQ["x, y"].gens()
    assert implicitize([(r + s * t) ** 2, (r + s * t) ** 3]) == x**3 - y**2
    assert implicitize([(s**2 - t**2) / (s**2 + t**2), 2 * s * t / (s**2 + t**2)]) == x**2 + y**2 - 1
    s, t = GF(2)["s, t"].gens()
    assert str(implicitize([s**2, t**2, s**2 * t**4])) == "x*y^2 + z"
    for entries, dimension in [([s**2, t**2], 2), ([s**2, s**4, s**6], 1), ([t**0, 0], 0)]:
        with pytest.raises(
            ValueError, match=f"has dimension {dimension} in a space of dimension {len(entries)}"
        ):
            implicitize(entries)
    with pytest.raises(ValueError, match="has dimension 1 in"):
        implicitize([r + r.parent().gen(1), prod([r + r.parent().gen(1)] * 2), 1])


def test_rings_of_the_map():
    x, y = ZZ["x, y"].gens()
    for t in (QQ["t"].gen(), sage.LaurentPolynomialRing(QQ, "t").gen(), sage.FunctionField(QQ, "t").gen(), x):
        value = x.parent().implicitize([t * QQ((1, 2)), ~t])
        assert value == 2 * x * y - 1 and value.parent() is x.parent()
    a, t = QQ["a, t"].gens()
    for base in (QQ["a"], QQ["a"].fraction_field()):
        x, y = base["x, y"].gens()
        folium = [3 * a * t / (1 + t**3), 3 * a * t**2 / (1 + t**3)]
        assert x.parent().implicitize(folium) == x**3 + y**3 - 3 * base.gen() * x * y
    assert str(implicitize(folium, t)) in ("x^3 + y^3 + (-3*a)*x*y", "x^3 + y^3 - 3*a*x*y")
    t = sage.RR["t"].gen()
    assert implicitize([t / 2, t**2]) == sage.RR["x, y"]("x^2 - 0.25*y")


@pytest.mark.parametrize("algorithm", [None, "groebner"])
@pytest.mark.parametrize("base", [QQ, GF(3)], ids=str)
def test_denominators_in_the_coefficients(base, algorithm):
    field = base["a"].fraction_field()
    a, (s, t) = field.gen(), field["s, t"].gens()
    for u in (s, s**3):
        entries = [f / (u**2 - a**-3) for f in (u**2 + a**-2, u**2 + u)]
        conic = field["x, y"].implicitize(entries, algorithm=algorithm)
        assert (
            conic.degree() == 2
            and conic(*(f.numerator()(2, 1) / f.denominator()(2, 1) for f in entries)) == 0
        )
    with pytest.raises(ValueError, match="has dimension 1 in"):
        field["x, y, z"].implicitize([(s * t) ** k / a for k in (1, 2, 3)], algorithm=algorithm)


def test_an_order_that_is_not_maximal():
    field = sage.QuadraticField(2)
    order = field.order(3 * field.gen())
    (x, y), t = order["x, y"].gens(), order["t"].gen()
    assert x.parent().implicitize([t**2, order(3 * field.gen()) * t**3]) == 18 * x**3 - y**2


def test_symbolic_maps():
    from sage.symbolic.ring import SR

    t, r, u, v, x, y = SR.var("t r u v x y")
    circle = [r * (1 - t**2) / (1 + t**2), 2 * r * t / (1 + t**2)]
    assert (implicitize(circle, t) - x**2 - y**2 + r**2).is_trivial_zero()
    assert (implicitize([u == t**2, v == SR(2).sqrt() * t]) + 2 * u - v**2).is_trivial_zero()
    assert QQ["p, q"].implicitize([t + 1 / t, t - 1 / t]) == QQ["p, q"]("p^2 - q^2 - 4")
    for entries, message in [
        ([t.cos(), t], r"the term cos\(t\) cannot be made algebraic"),
        ([u == t, t**2], "all entries"),
        ([u == t, v == u], "twice"),
    ]:
        with pytest.raises(ValueError, match=message):
            implicitize(entries)


def test_errors():
    t = QQ["t"].gen()
    with pytest.raises(ValueError, match="has 1 entries; give one for each of x, y"):
        QQ["x, y"].implicitize([t])
    with pytest.raises(TypeError, match="no common ring"):
        QQ["x, y"].implicitize([t, GF(3)["s"].gen()])
    with pytest.raises(TypeError, match="coefficient"):
        QQ["x, y"].implicitize([t, t * sage.QuadraticField(2).gen()])
