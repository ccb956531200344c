"""The u-resultant, against its definition."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, Zmod, random_forms

from sage_resultants import u_resultant


@pytest.mark.parametrize("base", [ZZ, GF(2), Zmod(12), QQ["a"]], ids=str)
@pytest.mark.parametrize("degrees", [(3,), (1, 3), (2, 2), (1, 1, 1), (2, 1, 3)], ids=str)
def test_definition(base, degrees, rng):
    n = len(degrees)
    ring = PolynomialRing(base, n, "x")
    forms = random_forms(
        rng, PolynomialRing(base, n + 1, "x"), degrees, 0.7, lambda: rng.randint(-5, 5) + base.gen()
    )
    polynomials = [ring(f(*ring.gens(), 1)) for f in forms]
    value, u = ring.u_resultant(polynomials, degrees=degrees), [rng.randint(-9, 9) for _ in range(n + 1)]
    linear = u[0] + sum(c * x for c, x in zip(u[1:], ring.gens()))
    assert value(*u) == ring.resultant([linear, *polynomials], degrees=[1, *degrees])
    assert (
        value.parent().variable_names() == tuple(f"u{i}" for i in range(n + 1)) and value.base_ring() is base
    )


def test_parameters_zeros_and_symbols():
    from sage.symbolic.ring import SR

    ring = QQ["a, x"]
    a, x = ring.gens()
    u0, u1 = ring["u0, u1"].gens()
    assert ring.u_resultant([x**2 - a], x) == u0**2 - a * u1**2
    assert ring.u_resultant([0, 3]) == 0 == ring.u_resultant([a * x, a * (x - 1)])
    a, x, u0, u1 = SR.var("a x u0 u1")
    assert (u_resultant([x**2 == a], x) - u0**2 + a * u1**2).is_trivial_zero()
    with pytest.raises(ValueError, match="rename"):
        u_resultant([x - u0], x)
    with pytest.raises(ValueError, match="1 entries for 2 variables"):
        ring.u_resultant([1])


def test_a_parameter_may_not_share_a_name_with_the_result():
    ring = QQ["u0"]["x, y"]
    x, y = ring.gens()
    with pytest.raises(ValueError, match="has the parameter u0"):
        ring.u_resultant([x**2 - ring.base_ring().gen(), y - x])
