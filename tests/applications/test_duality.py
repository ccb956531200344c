"""Duals and Hurwitz forms, against Pluecker's formula, biduality and classical discriminants."""

from itertools import combinations

import pytest
from sage.symbolic.ring import SR
from support import GF, QQ, PolynomialRing, make_ring, sage

from sage_resultants import discriminant, dual_variety, hurwitz_form
from sage_resultants.applications.common.equations import Equations
from sage_resultants.applications.duality.components import components_of
from sage_resultants.applications.duality.proofs import vanishes_on_tangent_spaces
from sage_resultants.host.singular import ring_over

PLANE, SPACE = PolynomialRing(QQ, "x,y,z"), PolynomialRing(QQ, "x,y,z,w")
TWISTED_CUBIC = "x*z - y^2, y*w - z^2, x*w - y*z"


def ideal(ring, text):
    return ring.ideal([ring(form) for form in text.split(",")])


def veronese():
    ring = PolynomialRing(QQ, "a,b,c,d,e,f")
    a, b, c, d, e, f = ring.gens()
    return ring.ideal(sage.matrix([[a, b, c], [b, d, e], [c, e, f]]).minors(2))


@pytest.mark.parametrize(
    "curve, nodes, cusps",
    [
        ("x^3 + y^3 + z^3 + x*y*z", 0, 0),
        ("y^2*z - x^3 - x^2*z", 1, 0),
        ("y^2*z - x^3", 0, 1),
        ("(x^2 + y^2)^2 - (x^2 - y^2)*z^2", 3, 0),  # the lemniscate
        ("(x^2 + y^2 + x*z)^2 - (x^2 + y^2)*z^2", 0, 3),  # the cardioid
    ],
)
def test_plueckers_class_formula(curve, nodes, cusps):
    f = PLANE(curve)
    (dual,), d = dual_variety([f]).gens(), f.degree()
    assert dual.degree() == d * (d - 1) - 2 * nodes - 3 * cusps
    assert f.divides(dual(*f.gradient()))
    assert hurwitz_form([f])(*PLANE.gens()) == dual


@pytest.mark.parametrize(
    "text",
    [
        TWISTED_CUBIC,
        "x*z - y^2",  # a cone
        "x^2*z - y^2*w",  # singular along a line
        "x*y*z + x*y*w + x*z*w + y*z*w",  # Cayley's cubic, with four nodes
        "x^2 + y^2 - z*w, x + y + z",
        "x*y, x*z",
        "x^2 - 2*y^2, z, w",  # two conjugate points
        "(x*y - z*w)*(x + y)",
    ],
)
def test_biduality(text):
    variety = ideal(SPACE, text)
    assert dual_variety(dual_variety(variety)) == variety


@pytest.mark.parametrize("base", ["ZZ", "GF(5)", "GF(49, 'a')", "GF(32003)", "QuadraticField(2, 'a')"])
def test_the_twisted_cubic_has_the_discriminant_as_its_dual(base):
    ring = PolynomialRing(make_ring(base), "x,y,z,w")
    expected = ring("y^2*z^2 - 4*x*z^3 - 4*y^3*w + 18*x*y*z*w - 27*x^2*w^2")
    assert list(dual_variety(ideal(ring, TWISTED_CUBIC)).gens()) == [expected]


@pytest.mark.parametrize("options", [{"proof": False}, {"algorithm": "groebner"}])
@pytest.mark.parametrize("text", [TWISTED_CUBIC, "x*y - z*w, x^2 + y^2 - z^2", "x^2*z - y^2*w + x^3"])
def test_the_routes_agree(text, options):
    variety = ideal(SPACE, text)
    assert dual_variety(variety, **options).gens() == dual_variety(variety).gens()
    assert hurwitz_form(variety, **options) == hurwitz_form(variety)


def test_a_defective_segre_variety_is_its_own_dual():
    ring = PolynomialRing(QQ, 6, "x")
    segre = ring.ideal(sage.matrix(2, 3, ring.gens()).minors(2))
    assert dual_variety(segre) == segre


def test_the_veronese_surface_has_the_tact_invariant_of_two_conics(rng):
    form, ratios = hurwitz_form(veronese()), set()
    t = PolynomialRing(QQ, "t").gen()
    for _ in range(4):
        rows = sage.matrix(2, 6, [rng.randint(-20, 20) for _ in range(12)])
        a, b, c, d, e, f = (p + t * q for p, q in rows.columns())
        pencil = sage.matrix([[2 * a, b, c], [b, 2 * d, e], [c, e, 2 * f]]).det()
        ratios.add(form(*rows.minors(2)) / pencil.discriminant())
    assert len(ratios) == 1 and all(ratios)


def test_a_hypersurface_has_the_discriminant_on_a_line(rng):
    f = SPACE("x^3 + y^3 + z^3 + w^3 + x*y*z")
    form, ratios = hurwitz_form([f]), set()
    s, t = PolynomialRing(QQ, "s,t").gens()
    for _ in range(4):
        rows = sage.matrix(QQ, 2, [rng.randint(-20, 20) for _ in range(8)]).echelon_form()
        first, second = rows.right_kernel_matrix(basis="pivot")
        on_line = f(*(a * s + b * t for a, b in zip(first, second)))
        ratios.add(form(*rows.minors(2)) / discriminant(on_line))
    assert form.degree() == 6 and len(ratios) == 1 and all(ratios)


def test_the_proof_refuses_a_wrong_form():
    ring = ring_over(QQ, 7)
    forms = [f(*ring.gens()[:6]) for f in veronese().gens()]
    (surface,) = components_of(Equations(ring, range(6), forms))
    terms = {(*m, 0): c for m, c in hurwitz_form(veronese(), proof=False).dict().items()}
    assert vanishes_on_tangent_spaces(terms, surface, 2)
    for monomial in (min(terms), max(terms)):
        assert not vanishes_on_tangent_spaces({**terms, monomial: terms[monomial] + 1}, surface, 2)


def in_general_coordinates(rng, forms):
    ring = forms[0].parent()
    while not (
        change := sage.matrix(ring.ngens(), [rng.randint(-3, 3) for _ in range(ring.ngens() ** 2)])
    ).det():
        pass
    change = change.change_ring(ring.base_ring())
    return [f(*change * sage.vector(ring.gens())) for f in forms], change


@pytest.mark.parametrize("base", [QQ, GF(32003)])
@pytest.mark.parametrize(
    "text, dual",
    [
        (f"{TWISTED_CUBIC}, v", "y^2*z^2 - 4*x*z^3 - 4*y^3*w + 18*x*y*z*w - 27*x^2*w^2"),  # in a hyperplane
        ("y^2*z - x^3", "w, v, 4*x^3 + 27*y^2*z"),  # a cone over a singular curve
        ("x*z - y^2, x*v - y*w, y*v - z*w", "x*v^2 - y*v*w + z*w^2"),  # a scroll's is a resultant
    ],
)
def test_duals_in_general_coordinates(rng, base, text, dual):
    ring = PolynomialRing(base, "x,y,z,w,v")
    forms, change = in_general_coordinates(rng, ideal(ring, text).gens())
    inverse = change.inverse().transpose() * sage.vector(ring.gens())
    assert dual_variety(forms) == ring.ideal([g(*inverse) for g in ideal(ring, dual).gens()])


def test_the_discriminant_of_a_quintic_has_the_fifth_powers_as_its_dual():
    ring = PolynomialRing(QQ, 6, "x")
    x = ring.gens()
    curve = ring.ideal(sage.matrix([x[:-1], x[1:]]).minors(2))
    assert dual_variety([PolynomialRing(ring, "t")(list(x)).discriminant()]) == curve


def test_segres_cubic_has_igusas_quartic_as_its_dual():
    ring = PolynomialRing(QQ, 5, "x")
    x = ring.gens()
    u = [6 * a - sum(x) for a in (*x, 0)]
    (dual,) = dual_variety([sum(a**3 for a in x) - sum(x) ** 3]).gens()
    assert ring.ideal(dual) == ring.ideal(sum(a**2 for a in u) ** 2 - 4 * sum(a**4 for a in u))


def test_a_surface_in_a_hyperplane_has_the_hurwitz_form_of_the_restricted_forms(rng):
    ring, ratios = PolynomialRing(QQ, "x,y,z,w,v"), set()
    form = hurwitz_form(ideal(ring, "x*y - z*w, v - x - 2*z"))
    gram = sage.matrix([[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, -1], [0, 0, -1, 0]])  # its own inverse
    for _ in range(4):
        rows = sage.matrix(2, 5, [rng.randint(-99, 99) for _ in range(10)])
        inside = rows * sage.identity_matrix(4).stack(sage.vector([1, 0, 2, 0]))
        ratios.add(form(*rows.minors(2)) / (inside * gram * inside.transpose()).det())
    assert len(ratios) == 1 and all(ratios)


@pytest.mark.parametrize(
    "text, degree",
    [
        ("x*z - y^2, x*v - y*w, y*v - z*w", 4),  # 2d + 2g - 2 for a cubic scroll
        ("x^2*z - y^2*w, v", 4),  # its projection, with a double line
        ("x^2*y^2 + y^2*z^2 + x^2*z^2 - x*y*z*w, v", 6),  # Steiner's surface, with three
    ],
)
def test_the_degree_of_a_hurwitz_form(text, degree):
    assert hurwitz_form(ideal(PolynomialRing(QQ, "x,y,z,w,v"), text)).degree() == degree


def test_components_count_once():
    first, second = ideal(SPACE, "x*y - z*w"), ideal(SPACE, "x^2 + y^2 + z^2 - w^2")
    union = first**2 * second * ideal(SPACE, "x") * ideal(SPACE, TWISTED_CUBIC)
    rows = sage.matrix([[1, 2, 3, 5], [7, -1, 4, 2]]).minors(2)
    assert abs(hurwitz_form(union)(*rows)) == abs(hurwitz_form(first)(*rows) * hurwitz_form(second)(*rows))
    assert dual_variety(first**2) == first


@pytest.mark.parametrize("base", ["QQ['a']", "QQ['a'].fraction_field()", "GF(7)['a']"])
def test_parameters(base):
    base = make_ring(base)
    ring, a = PolynomialRing(base, "x,y,z"), base.gen()
    x, y, z = ring.gens()
    conic, expected = (a - 1) * (x**2 + a * y**2 - z**2), a * x**2 + y**2 - a * z**2
    (dual,) = dual_variety([conic]).gens()
    assert dual * expected.lc() == expected * dual.lc()
    assert hurwitz_form([conic])(x, y, z) == dual
    assert dual_variety([x + a * y, y]) == ring.ideal(z)
    assert dual_variety([a * (y - a * x), a * (z - x)]) == ring.ideal(x + a * y + z)


def test_symbolic_input():
    x, y, z, r = SR.var("x, y, z, r")
    (dual,) = dual_variety([x**2 + y**2 == r * z**2], [x, y, z])
    assert (dual**2 - (r * x**2 + r * y**2 - z**2) ** 2).expand().is_trivial_zero()


def test_the_smallest_and_largest_varieties():
    for text in ("0", "1", "x, y, z"):
        assert dual_variety(ideal(PLANE, text)) == PLANE.ideal(1)
    assert [hurwitz_form(ideal(PLANE, text)) for text in ("0", "x + y")] == [1, 1]
    assert hurwitz_form(ideal(SPACE, "x")).parent().variable_names() == tuple(
        f"p{i}{j}" for i, j in combinations(range(4), 2)
    )


def test_a_strange_conic_has_a_line_as_its_dual():
    ring = PolynomialRing(GF(2), "x,y,z")
    assert dual_variety(ideal(ring, "x*y + z^2")) == ideal(ring, "z")
    assert dual_variety(ideal(ring, "x*z + y^2")) == ideal(ring, "y")
    assert [str(hurwitz_form(ideal(ring, text))) for text in ("x*y + z^2", "x*z + y^2")] == ["p2", "p1"]
    assert hurwitz_form(ideal(ring, "x^2 + x*y + y^2")) == 1  # two conjugate lines


def test_errors():
    with pytest.raises(ValueError, match="finitely many points"):
        hurwitz_form(ideal(PLANE, "x, y^2 - z^2"))
    with pytest.raises(ValueError, match="not homogeneous"):
        dual_variety(ideal(PLANE, "x - 1"))
    with pytest.raises(ValueError, match=r"below 2\^29"):
        dual_variety(ideal(PolynomialRing(GF(2**61 - 1), "x,y,z"), "x*y - z^2"))
