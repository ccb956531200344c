"""The worked examples of D'Andrea and Dickenstein, "Explicit formulas for the multivariate resultant"."""

import pytest
from examples import RES_112, lines_and_conic, system
from support import ZZ, random_forms, ring_for, sage

from sage_resultants import (
    bezoutian,
    determinantal_formulas,
    generic_forms,
    resultant,
    resultant_complex,
    resultant_matrix,
)
from sage_resultants.formulas.hybrid_matrix import Line, macaulay_multiples, matrix_on, smallest_degree
from sage_resultants.formulas.monomials import critical_degree
from sage_resultants.formulas.sizes import matrix_size


def test_dd_first_example():
    forms, read = lines_and_conic()
    hybrid = resultant_matrix(forms)
    deltas = [
        "c1*(a2*b3 - a3*b2) - c4*(a1*b3 - a3*b1) + c5*(a1*b2 - a2*b1)",
        "c6*(a1*b2 - a2*b1) - c2*(a1*b3 - b1*a3)",
        "c3*(a1*b2 - b1*a2)",
    ]
    assert hybrid.matrix().list() == [
        read(text) for k, delta in enumerate(deltas, 1) for text in (delta, f"a{k}", f"b{k}")
    ]
    assert hybrid.matrix().det() == hybrid.constant() * read(RES_112)


def test_dd_second_example():
    forms = generic_forms([1, 1, 2, 3])
    hybrid, macaulay = resultant_matrix(forms, t=2), resultant_matrix(forms, algorithm="macaulay")
    first = forms[0].monomial_coefficient(forms[0].parent().gen(0))
    assert (hybrid.matrix().nrows(), hybrid.extraneous_matrix().list()) == (12, [first])
    assert (macaulay.matrix().nrows(), macaulay.extraneous_matrix().nrows()) == (35, 18)


@pytest.mark.parametrize(
    "degrees, smallest, classical",
    [
        ((10, 70), 70, 80),
        ((150, 200), 200, 350),
        ((1, 1, 2), 3, 6),
        ((1, 2, 5), 14, 28),
        ((2, 2, 6), 21, 45),
        ((1, 1, 2, 3), 12, 35),
        ((2, 2, 5, 5), 94, 364),
        ((2, 3, 4, 5), 90, 364),
        ((4,) * 5, 670, 4845),
        ((2, *[3] * 6), 2373, 38760),
        ((3,) * 10, 175803, 14307150),
        ((2,) * 20, 39875264, 131282408400),
    ],
)
def test_dd_table_of_sizes(degrees, smallest, classical):
    powers = [x**d for x, d in zip(ring_for(sage.GF(3), degrees).gens(), degrees)]
    for t, size in [(smallest_degree(degrees), smallest), (critical_degree(degrees) + 1, classical)]:
        assert matrix_size(degrees, t) == size
        if size < 700:
            assert resultant_matrix(powers, t=t).matrix().nrows() == size
    assert min(matrix_size(degrees, t) for t in range(critical_degree(degrees) + 2)) == smallest


def test_dd_remark_5_4_and_corollary_5_5():
    highest = {n: max(d for d in range(1, 10) if determinantal_formulas([d] * n)) for n in range(2, 9)}
    assert highest == {2: 9, 3: 9, 4: 9, 5: 3, 6: 2, 7: 1, 8: 1}
    for last, exists in [((2, 2), True), ((1, 3), True), ((2, 3), False), ((1, 4), False)]:
        assert bool(determinantal_formulas([1] * 6 + list(last))) == exists


@pytest.mark.parametrize("degrees", [(2, 5), (1, 2, 4), (2, 2, 2, 3), (1, 1, 2, 3)], ids=str)
def test_dd_lemma_5_3(degrees):
    powers = [x**d for x, d in zip(ring_for(ZZ, degrees).gens(), degrees)]
    for t in range(critical_degree(degrees) + 4):
        is_listed = t in determinantal_formulas(degrees)
        assert is_listed == (resultant_matrix(powers, t=t).extraneous_matrix().nrows() == 0)
        assert is_listed == (len(resultant_complex(powers, t=t).ranks()) == 2)


def test_dd_proposition_6_1(rng):
    ring, d = ZZ["x, y, X, Y"], 3
    x, y, X, Y = ring.gens()
    curves = [f(x, y, 1) for f in random_forms(rng, ring_for(ZZ, [d] * 3), [d] * 3)]
    values = sage.matrix([[f(*point, 0, 0) for f in curves] for point in [(x, y), (X, y), (X, Y)]])
    cancelled = values.det() // ((x - X) * (y - Y))
    dixon = resultant_matrix(curves, [x, y], algorithm="dixon")
    rows = [sum(c * m for c, m in zip(row, dixon.column_labels())) for row in dixon.matrix()]
    multiples = [x**i * y**j * f for f in curves for i in range(d - 1) for j in range(d - 1 - i)]
    parts = [cancelled.coefficient({X: i, Y: j}) for i in range(d) for j in range(d - i)]
    assert set(rows) == {*multiples, *parts}


def test_dd_section_7_1(rng):
    ring = ZZ["x, y"]
    x, y = ring.gens()
    f, g = (form(x, 1) for form in random_forms(rng, ring, [4, 4]))
    quotient = (f * g(y, 0) - f(y, 0) * g) // (x - y)
    classical = sage.matrix(4, 4, lambda i, j: quotient[3 - i, 3 - j])
    assert resultant_matrix([f, g], x, algorithm="bezout").matrix() == classical

    forms, read = system("a0, a1, b0, b1, b2", "x", "a1*x + a0", "b2*x^2 + b1*x + b0")
    value, small = read("a1^2*b0 - a0*a1*b1 + b2*a0^2"), resultant_matrix(forms)
    assert small.matrix().nrows() == 2 and small.matrix().det() == small.constant() * value
    padded = resultant_matrix(forms, degrees=[2, 2], algorithm="bezout")
    assert padded.matrix().det() == padded.constant() * read("b2") * value


def test_dd_proposition_7_3_needs_its_exact_counts(rng):
    degrees = (2, 2, 2)
    conics = random_forms(rng, ring_for(ZZ, degrees), degrees, scalar=lambda: rng.randint(1, 99))
    cyclic = {(2, 2, 0): 0, (0, 2, 2): 1, (2, 0, 2): 2}
    rows = [Line(m, cyclic.get(m, i)) for m, i in macaulay_multiples(degrees, 4)]
    whole, minor = (
        matrix_on(conics, degrees, lines, [Line(line.monomial) for line in lines], {}).det()
        for lines in (rows, [line for line in rows if line.monomial in cyclic])
    )
    assert whole % resultant(conics) == 0 and abs(whole) not in (0, abs(minor * resultant(conics)))


def test_dd_section_7_5():
    x, y = ZZ["x, y"].gens()
    X, Y = bezoutian([x**3, y**2]).parent().gens()[2:]
    assert bezoutian([x**3, y**2]) == (x**2 + x * X + X**2) * (y + Y)
