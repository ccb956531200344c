"""Matrices, Bezoutians, complexes and residues, against the identities that define them."""

import inspect
import pickle
from itertools import permutations
from math import prod

import pytest
from support import GF, QQ, ROOT, ZZ, Zmod, load, random_forms, reference, ring_for, sage

import sage_resultants
from sage_resultants import bezoutian, resultant, resultant_complex, resultant_matrix, resultant_residue
from sage_resultants.formulas.determinants import determinant
from sage_resultants.formulas.jacobian import jacobian

SHAPES = [(3,), (2, 4), (3, 3), (1, 1, 2), (2, 2, 2), (3, 1, 3), (1, 2, 1, 2), (0, 3), (2, 0, 2), (0, 0, 1)]
BASES = [ZZ, GF(2), Zmod(12), GF(9, "a")]
R = QQ["x, y, z"]
x, y, z = R.gens()
CONICS = [x**2 + y * z, y**2 + x * z, z**2 + x * y]


def holds(matrix, value):
    return determinant(matrix.matrix()) == matrix.constant() * determinant(matrix.extraneous_matrix()) * value


def names_for(degrees):
    names = ["macaulay"] + ["jacobian"] * (min(degrees) > 0) + ["sylvester", "bezout"] * (len(degrees) == 2)
    return names + ["dixon"] * (degrees == degrees[:1] * 3) + ["salmon"] * (degrees == (2, 2, 2))


@pytest.mark.parametrize("base", BASES, ids=str)
@pytest.mark.parametrize("degrees", SHAPES, ids=str)
def test_every_matrix_and_every_t(base, degrees, rng):
    for density in (1.0, 0.5):
        forms = random_forms(rng, ring_for(base, degrees), degrees, density)
        value = resultant(forms)
        for name in names_for(degrees):
            assert holds(resultant_matrix(forms, algorithm=name), value), (forms, name)
        for t in range(max(sum(degrees) - len(degrees), 0) + 3):
            assert holds(resultant_matrix(forms, t=t), value), (forms, t)
            assert resultant_complex(forms, t=t).determinant() == value, (forms, t)


def test_known_answers_with_parameters_and_formal_degrees():
    for row in reference("small.jsonl"):
        if sum(row["degrees"]) <= 5:
            ring, polynomials, expected = load(row)
            arguments, options = (polynomials, row["variables"]), {"degrees": row["degrees"]}
            assert holds(ring.resultant_matrix(*arguments, **options), expected), row["name"]
            assert ring.resultant_complex(*arguments, t=2, **options).determinant() == expected, row["name"]


def test_sylvesters_matrix_is_sages():
    f, g = x**3 * y + 2 * x + z, (y - 1) * x**2 + 5
    assert R.resultant_matrix([f, g], x, algorithm="sylvester").matrix() == f.sylvester_matrix(g, x)


def test_labels_say_what_the_entries_are(rng):
    degrees = (1, 2, 3)
    forms = random_forms(rng, R, degrees)
    whole = bezoutian(forms)
    for t in range(5):
        hybrid = resultant_matrix(forms, t=t)
        columns = [m for m in hybrid.column_labels() if m.parent() is R]
        for label, i, row in zip(hybrid.row_labels(), hybrid.row_polynomials(), hybrid.matrix()):
            if i is None:
                assert list(row)[: len(columns)] == [whole.monomial_coefficient(label * m) for m in columns]
            else:
                assert sum(c * m for c, m in zip(row, columns)) == label // R.gen(i) ** degrees[i] * forms[i]


def test_every_order(rng):
    degrees = (1, 2, 1, 2)
    forms = random_forms(rng, ring_for(ZZ, degrees), degrees)
    for order in permutations(range(4)):
        assert all(holds(resultant_matrix(forms, t=t, order=order), resultant(forms)) for t in range(4))


def test_other_bases(rng):
    conics = random_forms(rng, R, (2, 2, 2))
    squares, mixed = [x**2, y**2, z**2], [x * y, x * z, y * z]
    basis = [(m, i) for i in range(3) for m in mixed] + [(y**2, 0), (z**2, 1), (x**2, 1)]
    other = resultant_matrix(conics, t=4, basis=basis + [(m, 2) for m in squares])
    assert holds(other, resultant(conics)) and other.matrix().det() and other.extraneous_matrix().nrows() == 3
    cyclic = [(m, i) for i in range(3) for m in [*mixed, squares[i], squares[i - 2]]]
    with pytest.raises(ValueError, match="15 different multiples of degree 4, among them exactly 4, 4, 4"):
        resultant_matrix(conics, t=4, basis=cyclic)

    forms = random_forms(rng, R, (1, 1, 3))
    for t in (0, 2):  # the same multiples on either side of the Bezoutian
        other = resultant_matrix(forms, t=t, basis=[(y, 0), (z, 0), (x, 1), (y, 1), (z, 1)])
        assert holds(other, resultant(forms)) and other.matrix().det()


@pytest.mark.parametrize("base", [ZZ, GF(3), Zmod(4), ZZ["a"]], ids=str)
def test_bezoutian(base, rng):
    forms = random_forms(
        rng, ring_for(base, (2, 1, 3)), (2, 1, 3), 0.8, lambda: rng.randint(0, 9) + base.gen()
    )
    whole, variables = bezoutian(forms), forms[0].parent().gens()
    first, second = whole.parent().gens()[:3], whole.parent().gens()[3:]
    differences = [
        [f(*second[:j], *first[j:]) - f(*second[: j + 1], *first[j + 1 :]) for j in range(3)] for f in forms
    ]
    assert whole * prod(a - b for a, b in zip(first, second)) == determinant(sage.matrix(differences))
    assert whole(*variables, *variables) == jacobian(forms)


def test_names_of_the_second_set():
    ring = ZZ["h, X, x"]
    h, big, small = ring.gens()
    whole = ring.bezoutian([h * small + 1, small - big], small)
    assert whole.parent().variable_names() == ("h", "X", "x", "h_", "X_", "H_")
    assert whole == -h * big - 1


def test_symbolic_in_symbolic_out():
    from sage.symbolic.ring import SR

    a, u = SR.var("a u")
    equations = [u**2 == a, sage.sqrt(2) * u - 1]
    matrix, whole = resultant_matrix(equations, u, algorithm="sylvester"), resultant_complex(equations, u)
    assert matrix.matrix().base_ring() is SR and matrix.column_labels() == [u**2, u, 1]
    assert (matrix.matrix().det() - (1 - 2 * a)).is_zero() and (whole.determinant() - (1 - 2 * a)).is_zero()
    assert whole.is_exact() and pickle.loads(pickle.dumps(whole)).ranks() == whole.ranks()
    assert set(map(str, bezoutian(equations, u).variables())) == {"a", "u", "U", "h", "H"}


@pytest.mark.parametrize("base", [QQ, GF(2), GF(3)], ids=str)
def test_exactness_is_that_of_sages_complex(base, rng):
    for degrees in [(2, 3), (2, 2, 2), (1, 1, 1, 2), (1, 2, 1, 1, 2)]:
        for t in range(sum(degrees) - len(degrees) + 3):
            forms = random_forms(rng, ring_for(base, degrees), degrees, 0.6)
            whole = resultant_complex(forms, t=t)
            chain = whole.chain_complex()
            places = sorted(chain.nonzero_degrees())
            assert [chain.free_module_rank(k) for k in places] == whole.ranks()
            assert all((chain.differential(k + 1) * chain.differential(k)).is_zero() for k in places)
            assert whole.is_exact() == (not any(chain.betti().values())) == bool(resultant(forms))


@pytest.mark.parametrize(
    "base, expected", [(ZZ, True), (Zmod(15), True), (Zmod(48), False), (Zmod(1), True), (sage.RDF, True)]
)
def test_exactness_over_rings(base, expected):
    assert R.change_ring(base).resultant_complex(CONICS).is_exact() is expected


def test_residue_is_a_sum_over_the_zeros(rng):
    ring = QQ["x, y"]
    u, v = ring.gens()
    polynomials = [(u + v - 1) * (u + v + 2) * (u + v), (u - 2 * v) * (u - 2 * v - 5)]
    zeros = [(QQ(2 * a + b) / 3, QQ(a - b) / 3) for a in (1, -2, 0) for b in (0, 5)]
    for degree in range(7):
        h = random_forms(rng, ring, [degree])[0] + 1
        assert resultant_residue(polynomials, h) == sum(h(*p) / jacobian(polynomials)(*p) for p in zeros)


@pytest.mark.parametrize("base", [ZZ, GF(101), GF(2**61 - 1), Zmod(10007 * 10009), QQ["a"]], ids=str)
def test_residue_gives_the_bezoutians_duality(base, rng):
    """[DD], formulas (25) and (35)."""
    degrees = (2, 1, 3)
    ring = ring_for(base, degrees)
    forms = random_forms(
        rng, ring, degrees, scalar=lambda: rng.randint(1, 99) + (rng.random() < 0.2) * base.gen()
    )
    assert resultant_residue(forms, jacobian(forms)) == 6
    assert resultant_residue(forms, forms[0] * ring.gen(1)) == resultant_residue(forms, 0) == 0
    h, other = random_forms(rng, ring, [1, 2])
    parts = {}
    for monomial, c in bezoutian(forms).dict().items():
        a, b = tuple(monomial)[:3], tuple(monomial)[3:]
        if sum(a) == 1:
            parts[b] = parts.get(b, 0) + ring({a: c})
    products = (
        resultant_residue(forms, h * ring({b: 1})) * resultant_residue(forms, part * other)
        for b, part in parts.items()
    )
    assert sum(products) == resultant_residue(forms, h * other)


def test_residue_of_floats_and_symbols():
    from sage.symbolic.ring import SR

    u = sage.RDF["u"].gen()
    assert resultant_residue([3 * u**2 - 1], u) == sage.RDF(1) / 3
    a, u = SR.var("a u")
    assert (resultant_residue([a * u**2 - 1], u**3, u) - 1 / a**2).is_zero()


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: R.resultant_matrix(CONICS, t=-1), ValueError, "any t >= 0 works"),
        (lambda: R.resultant_complex(CONICS, t=-1), ValueError, "any t >= 0 works"),
        (lambda: R.resultant_matrix(CONICS, t=1.5), TypeError, "t must be an integer"),
        (lambda: R.resultant_matrix(CONICS, algorithm="macaulay", t=3), ValueError, "has t >= 4"),
        (lambda: R.resultant_matrix(CONICS, algorithm="dixon", t=1), ValueError, "has t = 2"),
        (lambda: R.resultant_matrix(CONICS, algorithm="sylvester"), ValueError, "needs two polynomials"),
        (lambda: R.resultant_matrix(CONICS, algorithm="bezout"), ValueError, "needs two polynomials"),
        (lambda: R.resultant_matrix([x, y, z], algorithm="salmon"), ValueError, "needs three conics"),
        (lambda: R.resultant_matrix(CONICS, algorithm="trace"), ValueError, "unknown algorithm.*'dixon'"),
        (lambda: R.resultant_matrix(CONICS, order=[0, 0, 1]), ValueError, "each of 0, ..., 2 once"),
        (lambda: R.resultant_matrix(CONICS, t=4, basis=[(x, 0)]), ValueError, "give it the degree 4"),
        (lambda: R.resultant_matrix(CONICS, t=4, basis=[(x + y, 0)]), ValueError, "pair a monomial"),
        (lambda: R.resultant_matrix(CONICS, t=4, basis=[x, y]), TypeError, "list of pairs"),
        (lambda: R.resultant_matrix([x, 0, 3]), ValueError, "pass degrees="),
        (lambda: R.resultant_matrix(CONICS, t=10**4), MemoryError, "would take"),
        (lambda: R.resultant_complex(CONICS, t=10**4).determinant(), MemoryError, "would take"),
        (lambda: R.resultant_matrix(CONICS, size=3), TypeError, "size"),
        (lambda: R.resultant_residue([x * y, y**2, z], x), ValueError, "no common zero at infinity"),
        (lambda: R.resultant_residue([x, y], x), ValueError, "2 entries for 3 variables"),
        (lambda: R.change_ring(Zmod(6)).resultant_residue(CONICS, x**3), ValueError, "no unit"),
        (lambda: sage_resultants.determinantal_formulas([2]), ValueError, "two or more"),
    ],
)
def test_errors_say_what_would_work(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("name", ["bezoutian", "macaulay", "salmon", "jacobian"])
def test_showing(name, tmp_path):
    matrix = R.resultant_matrix(CONICS, algorithm=name)
    assert "\n" not in repr(matrix) and sage.matrix(matrix) == matrix.matrix()
    assert sage.latex(matrix).count(r"\\") == matrix.matrix().nrows() + 1 and matrix._repr_latex_()[0] == "$"
    matrix.plot().save(str(tmp_path / "blocks.png"))
    assert (tmp_path / "blocks.png").stat().st_size > 5000


def test_pickles():
    for thing in (R.resultant_matrix(CONICS, t=4), R.resultant_complex([x - z, y - 1, x * y], [y, x])):
        assert pickle.loads(pickle.dumps(thing)) == thing == sage.loads(sage.dumps(thing))


def test_pickles_of_format_1():
    matrix, whole = sage.load(str(ROOT / "tests/data/format_1.sobj"))
    assert matrix == R.resultant_matrix(CONICS, algorithm="macaulay") and holds(matrix, 8)
    assert whole == R.resultant_complex(CONICS, t=4) and whole.determinant() == 8


@pytest.mark.parametrize("name", [name for name in sage_resultants.__all__ if hasattr(R, name)])
def test_methods_are_the_functions(name):
    method, function = getattr(R, name), getattr(sage_resultants, name)
    assert method.__doc__ == function.__doc__ and name in dir(R) and not hasattr(QQ["t"], name)
    assert list(inspect.signature(method).parameters) == list(inspect.signature(function).parameters)


def test_a_quotient_of_a_multivariate_ring():
    cover = QQ["p, q"]
    base = cover.quotient(cover("p*q"))
    (u, v), p = base["u, v"].gens(), base.gen()
    forms = [u**2 + p * u * v, u**2 + v**2]
    assert (
        sage_resultants.resultant_trace(forms, 1) == 4 and sage_resultants.resultant_trace(forms, (2, 0)) == 1
    )
    assert not resultant_complex([p * u, base.gen(1) * v]).is_exact()


def test_basis_in_one_variable():
    u = QQ["u"].gen()
    assert resultant_matrix([3 * u**2], t=2, basis=[(1, 0)]).matrix().list() == [3]
