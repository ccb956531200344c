"""Discriminants, against Macaulay2's values, Sage's own, and reduction from the integers."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, random_forms, reference, ring_for, sage

from sage_resultants import discriminant, generic_forms

HYPERSURFACES = reference("hypersurfaces.jsonl")
SHAPES = [(2, 2), (3, 2), (4, 2), (6, 2), (2, 3), (3, 3), (4, 3), (2, 4), (3, 4), (2, 5)]


@pytest.mark.parametrize("row", HYPERSURFACES, ids=[row["name"] for row in HYPERSURFACES])
def test_hypersurfaces(row):
    ring, expected = PolynomialRing(ZZ, row["variables"]), ZZ(row["discriminant"])
    form = ring(row["form"])
    assert ring.discriminant(form) == discriminant(form) == expected
    for p in (2, 3):
        assert ring.change_ring(GF(p)).discriminant(form, degree=form.degree()) == expected % p


@pytest.mark.parametrize(
    "base", [ZZ, QQ, GF(2), GF(3), GF(4, "a"), GF(2**89 - 1), ZZ["t"], GF(2)["t"]], ids=str
)
def test_one_variable_is_sages(base, rng):
    for degree in range(9):
        f = base["x"](
            [rng.randint(-9, 9) + rng.randrange(2) * base.gen() for _ in range(degree)] + [base.gen()]
        )
        assert discriminant(f) == f.discriminant() and discriminant(f).parent() is base, f
        if degree:
            assert discriminant(f, degree=degree + 1) == f.leading_coefficient() ** 2 * f.discriminant(), f


def images():
    """Rings, each with the image of t."""
    laurent, quotient = sage.LaurentPolynomialRing(GF(2), "t"), ZZ["t"].quotient(ZZ["t"]([1, 0, 1]))
    rings = [GF(4, "a"), GF(9, "a"), GF(2)["t"], Zmod(12)["t"], GF(3)["t"].fraction_field(), GF(2)[["t"]]]
    rings += [sage.QuadraticField(2), sage.GaussianIntegers(), quotient, ZZ[["t"]]]
    pairs = [(ring, ring.gens()[-1]) for ring in rings] + [(laurent, laurent.gen() ** -1)]
    return [*pairs, (Zmod(360), 7), (GF(2), 1), (QQ, QQ(1) / 6), (sage.Zp(2), 6), (sage.Qp(3), QQ(1) / 3)]


@pytest.mark.parametrize("base, image", images(), ids=lambda value: str(value)[:30])
def test_homomorphisms_commute(base, image, rng):
    t = ZZ["t"].gen()
    for degree, n in SHAPES:
        ring = ring_for(t.parent(), [1] * n)
        (f,) = random_forms(rng, ring, [degree], 0.8, lambda: rng.randint(-3, 3) + (rng.random() < 0.3) * t)
        mapped = ring_for(base, [1] * n)({e: base(c(image)) for e, c in f.dict().items()})
        value = mapped.parent().discriminant(mapped, degree=degree)
        assert value == base(discriminant(f)(image)) and value.parent() is base, f


def test_zero_exactly_where_singular(rng):
    for p, (degree, n) in [(p, shape) for p in (2, 3) for shape in SHAPES for _ in range(3)]:
        ring = ring_for(GF(p), [1] * n)
        (f,) = random_forms(rng, ring, [degree])
        assert (discriminant(f) == 0) == (ring.ideal([f, *f.gradient()]).dimension() > 0), f


def test_generic_ternary_cubic():
    assert discriminant(generic_forms([3, 1, 1])[0]).number_of_terms() == 2040


def test_a_loop_gives_the_same(rng):
    ring = ring_for(ZZ, [1] * 3)
    for density in (1.0, 0.5, 0.2) * 10:
        (f,) = random_forms(rng, ring, [4], density)
        assert ring.discriminant(f) == ring.discriminant(f, degree=4) == discriminant(f.change_ring(QQ))


def test_forms_and_affine_polynomials():
    ring = QQ["a, b, c, x, y"]
    a, b, c, x, y = ring.gens()
    assert ring.discriminant(a * x**2 + b * x + c, x) == b**2 - 4 * a * c
    assert ring.discriminant(f=a * x**2 + b * x * y + c * y**2, variables="x, y") == b**2 - 4 * a * c
    assert ring.discriminant(x * y, [x, y]) == 1 and ring.discriminant(x * y, [x, y], affine=True) == 0
    assert ring.discriminant(y**2 - x**3 - a * x - b, [x, y]) == 16 * (4 * a**3 + 27 * b**2)
    assert [ring.discriminant(f) for f in (0, 3, x + 1)] == [0, 0, 1] and ring.discriminant(0, degree=2) == 0


def test_inexact_and_symbolic():
    from sage.symbolic.ring import SR

    x = sage.RDF["x"].gen()
    assert discriminant((2**27 + 2) * x**2 + (2**28 + 2) * x + 2**27) == 4
    x = sage.RBF["x"].gen()
    assert (discriminant(x**3 + x / 3 + 1) + QQ(4) / 27 + 27).contains_zero()
    p, u = SR.var("p u")
    assert (discriminant(u**3 == p * u + sage.sqrt(2), u) - (4 * p**3 - 54)).is_zero()
    with pytest.raises(ValueError, match=r"the term e\^u"):
        discriminant(u + sage.exp(u), u)


@pytest.mark.parametrize(
    "text, options, error, message",
    [
        ("x^2 + y", {"degree": 1}, ValueError, "cannot be below"),
        ("x^2 + y^2", {"degree": 3}, ValueError, "affine=True"),
        ("x^2 + y", {"affine": False}, ValueError, "no form"),
        ("x", {"degree": 2.5}, TypeError, "degree must be"),
        ("x", {"affine": "yes"}, TypeError, "affine must be"),
    ],
)
def test_errors(text, options, error, message):
    with pytest.raises(error, match=message):
        discriminant(QQ["x, y"](text), **options)
