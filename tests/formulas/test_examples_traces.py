"""The worked examples of the two papers of Morozov and Shakirov."""

import pytest
from examples import system
from support import ALGORITHMS, QQ, PolynomialRing

from sage_resultants import resultant, resultant_trace
from sage_resultants.formulas.schur import multi_schur

# Morozov and Shakirov, "Analogue of the identity Log Det = Trace Log for resultants", section 9


@pytest.fixture(params=["contour", "differential"])
def trace(request):
    return lambda forms, k: resultant_trace(forms, k, algorithm=request.param)


def test_logdet_r11(trace):
    forms, read = system("f1, f2, g1, g2", "x, y", "f1*x + f2*y", "g1*x + g2*y")
    printed = {(1, 0): "f1", (0, 1): "g2", (2, 0): "f1^2/2", (1, 1): "f2*g1", (0, 2): "g2^2/2"}
    for k, text in {**printed, 1: "f1 + g2", 2: "f1^2 + 2*f2*g1 + g2^2"}.items():
        assert trace(forms, k) == read(text), k
    assert resultant(forms) == -trace(forms, (1, 1)) + trace(forms, (1, 0)) * trace(forms, (0, 1))


def test_logdet_r22(trace):
    forms, read = system(
        "f11, f12, f22, g11, g12, g22", "x, y", "f11*x^2 + f12*x*y + f22*y^2", "g11*x^2 + g12*x*y + g22*y^2"
    )
    printed = {
        (1, 0): "2*f11",
        (0, 1): "2*g22",
        (2, 0): "f11^2",
        (1, 1): "2*f22*g11 + f12*g12",
        (0, 2): "g22^2",
        (3, 0): "2/3*f11^3",
        (2, 1): "2*f11*f22*g11 + f12^2*g11 + f12*f11*g12",
        (1, 2): "2*f22*g11*g22 + f22*g12^2 + f12*g12*g22",
        (0, 3): "2/3*g22^3",
        (4, 0): "f11^4/2",
        (3, 1): "f12*f11^2*g12 + 2*f12^2*f11*g11 + 2*f11^2*f22*g11",
        (2, 2): "f22^2*g11^2 + (f11*f22 + f12^2/2)*(g12^2 + 2*g11*g22) + 3*f12*f22*g12*g11 + f12*f11*g12*g22",
        (1, 3): "2*f22*g11*g22^2 + 2*f22*g12^2*g22 + f12*g12*g22^2",
        (0, 4): "g22^4/2",
    }
    for k, text in printed.items():
        assert trace(forms, k) == read(text), k
    t1, t2, t3, t4 = totals = [trace(forms, k) for k in range(1, 5)]
    assert totals == [k * sum(read(text) for j, text in printed.items() if sum(j) == k) for k in range(1, 5)]
    value = read(
        "f11^2*g22^2 - f11*f12*g12*g22 + f11*f22*g12^2 - 2*f11*f22*g11*g22 + f12^2*g11*g22"
        " - f12*f22*g12*g11 + f22^2*g11^2"
    )
    assert (t1**4 - 6 * t1**2 * t2 + 8 * t1 * t3 + 3 * t2**2 - 6 * t4) / 24 == value
    assert resultant(forms, algorithm="trace") == value


def test_logdet_r33(trace):
    forms, read = system(
        "f111, f112, f122, f222, g111, g112, g122, g222",
        "x, y",
        *(f"{c}111*x^3 + {c}112*x^2*y + {c}122*x*y^2 + {c}222*y^3" for c in "fg"),
    )
    t1, t2, t3, t4, t5, t6 = (trace(forms, k) for k in range(1, 7))
    assert t1 == read("3*f111 + 3*g222")
    assert t2 == read("3*f111^2 + 6*g111*f222 + 4*g112*f122 + 2*g122*f112 + 3*g222^2")
    assert t3 == read(
        "3*f111^3 + 9*g111*f222*f111 + 9*g111*f122*f112 + 6*g112*f122*f111 + 3*g112*f112^2"
        " + 3*g122*f112*f111 + 9*g112*g122*f222 + 9*g111*g222*f222 + 6*g112*g222*f122 + 3*g122^2*f122"
        " + 3*g122*g222*f112 + 3*g222^3"
    )
    assert t4 == read(
        "3*f111^4 + 12*g111*f222*f111^2 + 24*g111*f122*f112*f111 + 8*g112*f122*f111^2 + 4*g111*f112^3"
        " + 8*g112*f112^2*f111 + 4*g122*f112*f111^2 + 6*g111^2*f222^2 + 20*g112*g111*f222*f122"
        " + 16*g111*g122*f222*f112 + 8*g112^2*f222*f112 + 12*g112*g122*f222*f111 + 12*g111*g222*f222*f111"
        " + 8*g111*g122*f122^2 + 4*g112^2*f122^2 + 12*g112*g122*f122*f112 + 12*g111*g222*f122*f112"
        " + 4*g122^2*f122*f111 + 8*g112*g222*f122*f111 + 4*g112*g222*f112^2 + 2*g122^2*f112^2"
        " + 4*g122*g222*f112*f111 + 12*g111*g222^2*f222 + 24*g112*g122*g222*f222 + 4*g122^3*f222"
        " + 8*g122^2*g222*f122 + 8*g112*g222^2*f122 + 4*g122*g222^2*f112 + 3*g222^4"
    )
    schur = t1**6 - 15 * t1**4 * t2 + 40 * t1**3 * t3 + 45 * t1**2 * t2**2 - 90 * t1**2 * t4 - 15 * t2**3
    schur += -120 * t1 * t2 * t3 + 144 * t1 * t5 + 90 * t2 * t4 + 40 * t3**2 - 120 * t6
    assert schur / 720 == resultant(forms) and resultant(forms).number_of_terms() == 34


def test_logdet_r222(trace):
    names = [f"{c}{ij}" for c in "fgh" for ij in (11, 12, 13, 22, 23, 33)]
    texts = [" + ".join(f"{name}*x{name[1]}*x{name[2]}" for name in names[k : k + 6]) for k in (0, 6, 12)]
    forms, read = system(names, "x1, x2, x3", *texts)
    assert trace(forms, 1) == read("4*f11 + 4*g22 + 4*h33")
    assert trace(forms, 2) == read(
        "4*f11^2 + 4*g12*f12 + 4*h13*f13 + 8*g11*f22 + 8*h11*f33 + 4*g22^2 + 8*g33*h22 + 4*g23*h23 + 4*h33^2"
    )
    assert trace(forms, 3) == read(
        "4*f11^3 + 6*g12*f11*f12 + 6*h13*f11*f13 + 12*g11*f11*f22 + 12*h11*f11*f33 + 6*g11*f12^2"
        " + 6*h11*f13^2 + 3*g23*h13*f12 + 6*g33*h12*f12 + 6*g12*g22*f12 + 3*g13*h23*f12 + 3*g23*h12*f13"
        " + 6*h13*h33*f13 + 6*g13*h22*f13 + 3*g12*h23*f13 + 6*g12^2*f22 + 12*g11*g22*f22 + 6*g13*h13*f22"
        " + 12*g33*h11*f22 + 6*g23*h11*f23 + 3*g12*h13*f23 + 9*g13*h12*f23 + 6*g11*h23*f23 + 6*h13^2*f33"
        " + 6*g12*h12*f33 + 12*g11*h22*f33 + 12*h11*h33*f33 + 12*g22*g33*h22 + 4*g22^3 + 6*g23*h23*h33"
        " + 6*g22*g23*h23 + 6*g23^2*h22 + 6*g33*h23^2 + 12*g33*h22*h33 + 4*h33^3"
    )


def schur_polynomial(top, traces):
    """Return P_top for indeterminate traces, given by their indices."""
    ring = next(iter(traces.values())).parent()
    scaled = {k: next(filter(None, k)) * trace for k, trace in traces.items()}
    return multi_schur(scaled, top, ring, lambda value, k: value / k)


def test_logdet_schur_polynomials_of_sections_1_and_9():
    ring = PolynomialRing(QQ, 13, "T")
    T = ring.gens()
    totals = {(k,): T[k] / k for k in range(1, 13)}
    assert -6 * schur_polynomial([3], totals) == T[1] ** 3 - 3 * T[1] * T[2] + 2 * T[3]
    assert -120 * schur_polynomial([5], totals) == ring(
        "T1^5 - 10*T1^3*T2 + 20*T1^2*T3 + 15*T1*T2^2 - 30*T1*T4 - 20*T2*T3 + 24*T5"
    )
    conics = schur_polynomial([12], totals)
    printed = {"T12": -12, "T6^2": 72, "T4^3": -384, "T2*T3^2*T4": 144, "T1^7*T5": 25200, "T1^12": 479001600}
    assert conics.number_of_terms() == 77
    assert all(conics.monomial_coefficient(ring(text)) * c == 1 for text, c in printed.items())


# Morozov and Shakirov, "Resultants and contour integrals"


def test_contour_multi_schur_polynomials_before_formula_4():
    indices = [(i, j, k) for i in range(3) for j in range(2) for k in range(2) if i + j + k]
    ring = PolynomialRing(QQ, ["T" + "".join(map(str, k)) for k in indices])
    traces = dict(zip(indices, ring.gens()))
    assert schur_polynomial((2, 0, 0), traces) == ring("-T200 + T100^2/2")
    assert schur_polynomial((2, 1, 0), traces) == ring("-T210 + T200*T010 + T100*T110 - T100^2*T010/2")
    assert schur_polynomial((1, 1, 1), traces) == ring(
        "-T111 + T100*T011 + T010*T101 + T110*T001 - T010*T001*T100"
    )


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
def test_contour_appendix_c(algorithm):
    """The paper prints no value. It is the discriminant of Hesse's cubic, rescaled."""
    forms, read = system("a, b, c, e", "x, y, z", "a*x^2 + e*y*z", "b*y^2 + e*x*z", "c*z^2 + e*x*y")
    assert resultant(forms, algorithm=algorithm) == read("a*b*c*(a*b*c + e^3)^3")
