"""Systems that split into smaller ones, against the kernel on the whole system."""

from math import prod

import pytest
from support import GF, QQ, ZZ, Zmod, random_forms, ring_for, sage

from sage_resultants import resultant
from sage_resultants.engine.costs import cutoffs


@pytest.mark.parametrize("base", [ZZ, QQ, GF(5), GF(32003), GF(9, "a"), Zmod(91)], ids=str)
def test_splitting_changes_no_value(base, rng, monkeypatch):
    nonzero = 0
    for _ in range(120):
        degrees = [rng.choice([1, 1, 2, 3, 3]) for _ in range(rng.randint(2, 4))]
        ring = ring_for(base, degrees)
        forms = random_forms(rng, ring, degrees, rng.choice([0.15, 0.3, 0.8]))
        forms = [f + x ** f.degree() or f for f, x in zip(forms, rng.sample(ring.gens(), len(forms)))]
        if rng.random() < 0.3:
            forms[0] *= rng.choice(ring.gens())
        if rng.random() < 0.2 and len(forms) < 4:
            forms = [f(*[x**3 for x in ring.gens()]) for f in forms]
        values = []
        for threshold in (0, 10**30):
            monkeypatch.setattr(cutoffs, "STRUCTURE_PRODUCTS", threshold)
            monkeypatch.setattr(cutoffs, "SUBSTITUTION_PRODUCTS", threshold)
            values.append(resultant(forms))
        assert values[0] == values[1], forms
        nonzero += values[0] != 0
    assert nonzero > 40


@pytest.mark.parametrize("base", [ZZ, GF(32003), Zmod(360)], ids=str)
def test_many_linear_forms_are_a_determinant(base, rng):
    n = 40
    ring = ring_for(base, [1] * n)
    matrix = sage.matrix(ZZ, n, n, lambda i, j: rng.randint(-9, 9))
    lines = [sum(c * x for c, x in zip(row, ring.gens())) for row in matrix]
    assert ring.resultant(lines) == base(matrix.det())
    assert ring.resultant([lines[0] ** 2, *lines[1:-1], lines[-1] ** 3]) == base(matrix.det()) ** 6


@pytest.mark.parametrize("base", [ZZ, GF(2), GF(9, "a"), GF(2**61 - 1), Zmod(360)], ids=str)
@pytest.mark.parametrize("n, density", [(3, 1.0), (7, 0.3), (16, 0.2), (23, 1.0)])
def test_linear_forms_with_parameters_are_a_determinant(base, n, density, rng):
    pencil = [
        sage.matrix(ZZ, n, n, lambda i, j: rng.randint(-9, 9) * (rng.random() < density)) for _ in range(3)
    ]
    parameters = base["s, t"]
    ring = ring_for(parameters, [1] * n)
    matrix = sum(m.change_ring(parameters) * c for m, c in zip(pencil, (1, *parameters.gens())))
    value = ring.resultant([sum(c * x for c, x in zip(row, ring.gens())) for row in matrix], degrees=[1] * n)
    for s, t in [(0, 0), (1, 0), (1, 1), (-17, 32)]:
        assert value(s, t) == base((pencil[0] + s * pencil[1] + t * pencil[2]).det())


def test_graded_matrices_of_monomials(rng):
    """Weights of rows and columns, and a common step, make the determinant's exponents a proper lattice."""
    parameters = QQ["s, t"]
    s, t = parameters.gens()
    for n, density, step in [(3, 1.0, 1), (5, 0.6, 2), (8, 0.4, 3), (8, 0.8, 0)] * 5:
        rows, columns = ([s ** rng.randrange(3) * t ** rng.randrange(3) for _ in range(n)] for _ in range(2))
        shifts = [s**step, t**step, rng.choice([1, s**step])]
        matrix = sage.matrix(
            [
                [a * b * rng.choice(shifts) * rng.randint(1, 9) * (rng.random() < density) for b in columns]
                for a in rows
            ]
        )
        ring = ring_for(parameters, [1] * n)
        forms = [sum(c * x for c, x in zip(row, ring.gens())) for row in matrix]
        assert ring.resultant(forms, degrees=[1] * n) == matrix.det(), matrix


def test_twenty_sparse_quadrics():
    ring = ring_for(GF(32003), [2] * 20)
    x = ring.gens()
    chain = [3 * x[0] ** 2] + [x[i] ** 2 + x[i] * x[i - 1] + x[0] ** 2 for i in range(1, 20)]
    assert ring.resultant(chain) == GF(32003)(3) ** 2**19


def test_fermat_forms_of_high_degree():
    ring = GF(32003)["x, y, z"]
    x, y, z = ring.gens()
    forms = [x**1001 + 2 * y**1001, y**1001 + 3 * z**1001, z**1001 + 5 * x**1001]
    assert ring.resultant(forms) == GF(32003)(31) ** 1001**2


def test_constants_and_zeros():
    ring = ZZ["x, y, z"]
    x, y, z = ring.gens()
    assert ring.resultant([x**2, 3, z**3 + y**3]) == 3 ** prod((2, 3))
    assert ring.resultant([5, 3, z]) == 1
    assert ring.resultant([x, 0, z]) == 0
    assert ring.resultant([3, 0, z]) == 0
    assert ring.resultant([3, 0, z], degrees=[0, 2, 1]) == 9
    assert ring.resultant([0, 0, z], degrees=[0, 0, 1]) == 1
    assert ring.resultant([x, 0, z], degrees=[1, 0, 1]) == 0
    assert ring.resultant([7 * x**5], x) == 7
    assert ring.resultant([(y + 1) * x**5], x) == y + 1
    assert resultant(ring_for(Zmod(1), (1, 1)).gens()) == 0
