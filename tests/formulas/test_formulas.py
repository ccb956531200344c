"""The readable formulas against Sage's own resultant."""

import pytest
from support import QQ, ZZ, macaulay_oracle, random_forms, ring_for

from sage_resultants.formulas.hybrid_matrix import hybrid_matrix, smallest_degree
from sage_resultants.formulas.monomials import critical_degree
from sage_resultants.formulas.perturbation import perturbed_quotient
from sage_resultants.formulas.resultant_complex import determinant_of_complex, differentials

SHAPES = [(2, 3), (1, 1, 2), (2, 2, 2), (3, 1, 3), (1, 2, 1, 3), (2, 2, 2, 1)]


@pytest.mark.parametrize("degrees", SHAPES, ids=str)
@pytest.mark.parametrize("density", [1.0, 0.5])
def test_every_degree_t(rng, degrees, density):
    forms = random_forms(rng, ring_for(ZZ, degrees), degrees, density)
    expected = macaulay_oracle(rng, forms)
    over_field = [f.change_ring(QQ) for f in forms]
    for t in range(critical_degree(degrees) + 2):
        hybrid = hybrid_matrix(forms, degrees, t)
        assert hybrid.matrix.det() == hybrid.extraneous.det() * expected, (forms, t)
        assert determinant_of_complex(over_field, degrees, t) == expected, (forms, t)
        maps = differentials(forms, degrees, t)
        assert all((first * second).is_zero() for first, second in zip(maps, maps[1:]))
    for t in (smallest_degree(degrees), critical_degree(degrees) + 1):
        assert perturbed_quotient(forms, degrees, t) == expected, (forms, t)
