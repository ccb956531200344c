"""Hyperdeterminants: against Macaulay2, the counts of terms, invariance, and degenerate tensors."""

from itertools import product
from math import prod

import numpy
import pytest
from long_jobs import Inline
from support import GF, QQ, ZZ, PolynomialRing, make_ring, reference, sage

from sage_resultants import hyperdeterminant

# With the degrees in Gelfand, Kapranov and Zelevinsky's chapter 14.
DEGREES = {(3, 3): 3, (2, 2, 2): 4, (3, 2, 2): 6, (2, 3, 3): 12, (3, 3, 3): 36, (2, 4, 3): 12,
           (2, 2, 2, 2): 24, (2, 2, 4, 2): 24, (4, 2, 4): 24}  # fmt: skip
each_format = pytest.mark.parametrize("sizes", DEGREES, ids=str)


def tensor(sizes, entry):
    array = numpy.empty(sizes, dtype=object)
    for index in product(*map(range, sizes)):
        array[index] = entry(index)
    return array


def random_tensor(rng, sizes):
    return tensor(sizes, lambda _: ZZ(rng.randint(-9, 9)))


@pytest.mark.parametrize(
    "row", reference("hyperdeterminants.jsonl"), ids=lambda row: str(numpy.shape(row["array"]))
)
def test_macaulay2_up_to_sign(row):
    content = 256 if numpy.shape(row["array"]) == (2, 2, 2, 2) else 1
    assert content * abs(hyperdeterminant(row["array"])) == abs(row["value"])


@pytest.mark.parametrize("sizes, terms", [((2, 2, 2), 12), ((3, 2, 2), 66), ((2, 3, 2), 66)])
def test_generic_tensors(sizes, terms):
    supply = iter(PolynomialRing(ZZ, prod(sizes), "a").gens())
    assert hyperdeterminant(tensor(sizes, lambda _: next(supply))).number_of_terms() == terms


def test_signs():
    assert hyperdeterminant([[1, 2], [3, 4]]) == hyperdeterminant([sage.matrix([[1, 2], [3, 4]])]) == -2
    assert hyperdeterminant([[[1, 0], [0, 0]], [[0, 0], [0, 1]]]) == 1  # Cayley's a000^2 a111^2
    for sizes in [(3, 2, 2), (2, 4, 3), (2, 2, 2, 4)]:
        axis = sizes.index(max(sizes))
        assert hyperdeterminant(tensor(sizes, lambda i, axis=axis: int(2 * i[axis] == sum(i)))) == 1


@each_format
def test_a_change_of_basis_in_each_direction_gives_a_power_of_its_determinant(sizes, rng):
    array = random_tensor(rng, sizes)
    before = hyperdeterminant(array)
    for axis, size in enumerate(sizes):
        change = random_tensor(rng, (size, size))
        moved = numpy.moveaxis(numpy.tensordot(change, array, (1, axis)), 0, axis)
        assert (
            hyperdeterminant(moved) == sage.matrix(change.tolist()).det() ** (DEGREES[sizes] // size) * before
        )
    assert before


@each_format
def test_a_degenerate_tensor(sizes, rng):
    """Its form is singular at the point that is (1, 0, ..., 0) in each factor."""
    assert hyperdeterminant(tensor(sizes, lambda i: rng.randint(1, 99) * (sum(map(bool, i)) > 1))) == 0


@each_format
@pytest.mark.parametrize(
    "base", ["GF(2)", "GF(3)", "GF(4, 'a')", "Zmod(12)", "QuadraticField(2)", "GF(7)['u']"]
)
def test_it_commutes_with_homomorphisms(sizes, base, rng):
    base, cover = make_ring(base), PolynomialRing(ZZ, "t")
    array = tensor(sizes, lambda _: cover([rng.randint(-2, 2), rng.randint(0, 1)]))
    found = hyperdeterminant(tensor(sizes, lambda i: base(array[i](base.gen()))))
    assert found.parent() is base and found == hyperdeterminant(array)(base.gen())


@each_format
def test_no_prime_divides_it(sizes, rng):
    for field in (GF(2**8, "a"), GF(3**4, "a")):
        elements = list(field)
        assert any(hyperdeterminant(tensor(sizes, lambda _, e=elements: rng.choice(e))) for _ in range(3))


@pytest.mark.parametrize("sizes", [(2, 2, 2), (3, 2, 2), (2, 2, 2, 2)], ids=str)
def test_inexact_entries(sizes, rng):
    floats = numpy.array([rng.uniform(-1, 1) for _ in range(prod(sizes))]).reshape(sizes)
    exact = tensor(sizes, lambda i: sage.RR(floats[i]).exact_rational())
    expected = hyperdeterminant(exact)
    assert expected.parent() is QQ and hyperdeterminant(floats) == sage.RDF(expected)
    assert hyperdeterminant(tensor(sizes, lambda i: sage.RBF(exact[i]).add_error(1e-15))).contains_exact(
        expected
    )
    assert hyperdeterminant(tensor(sizes, lambda i: sage.Qp(5)(exact[i]))) == expected


def test_the_options(tiny_pieces, tmp_path, rng):
    t = PolynomialRing(ZZ, "t").gen()
    array, first, second = tensor((3, 3, 3), lambda _: t * rng.randint(0, 9) + 1), Inline(), Inline()
    values = [hyperdeterminant(array, executor=e, checkpoint=tmp_path / "job") for e in (first, second)]
    assert values == [hyperdeterminant(array)] * 2 and first.requests and not second.requests


@pytest.mark.parametrize(
    "array, kind, message",
    [
        (numpy.ones((2, 3)), ValueError, "no hyperdeterminant exists"),
        ([1, 2], ValueError, "no hyperdeterminant exists"),
        (numpy.ones((2, 2, 2, 3)), ValueError, "exists but is out of reach"),
        (numpy.ones((4, 4, 4)), ValueError, "exists but is out of reach"),
        ([[1, 2], [3]], ValueError, r"array\[1\] has the shape"),
        ([[], []], ValueError, "is empty"),
        (7, TypeError, "nested lists"),
        ([["a", "b"], ["c", "d"]], TypeError, "ring"),
    ],
)
def test_errors(array, kind, message):
    with pytest.raises(kind, match=message):
        hyperdeterminant(array)


@pytest.mark.parametrize("entry", [sage.infinity, float("nan")])
def test_entries_must_be_finite(entry):
    with pytest.raises(ValueError, match="array holds infinity or NaN"):
        hyperdeterminant([[entry, 2], [3, 4]])


@pytest.mark.parametrize("moved_slices", [1, 8])
def test_a_boundary_format_of_280_rows_with_a_parameter(rng, moved_slices):
    """Mixing the slices of the identity tensor multiplies 1 by a power of the determinant."""
    t = PolynomialRing(GF(32003), "t").gen()
    entries = [rng.randint(1, 999) + (k < 8 * moved_slices) * rng.randint(1, 999) * t for k in range(64)]
    mixing = sage.matrix(8, 8, entries)
    array = [[[row[j + k] for k in range(5)] for j in range(4)] for row in mixing.rows()]
    assert hyperdeterminant(array) == mixing.det() ** 35
