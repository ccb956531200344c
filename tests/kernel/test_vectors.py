"""The kernel's vectors over each kind of field, against Sage's polynomials."""

import pytest
from support import GF

from sage_resultants.kernel import native

FIELDS = [
    GF(2**61 - 1),
    GF(2**64 - 59),
    GF(2**127 - 1),
    GF(101**5, "a"),
    GF(2**70, "a"),
    GF((2**61 - 1) ** 2, "a"),
]


@pytest.fixture(params=FIELDS, ids=lambda field: str(field)[:34])
def both(request, rng):
    """Sage's field, a function that draws so many elements, and the conversion of a list into a vector."""
    field, p = request.param, int(request.param.characteristic())
    own = native.Field(p, [int(c) for c in field.modulus().list()[:-1]] if field.degree() > 1 else ())
    powers = field.gen().powers(field.degree())

    def draw(count):
        return [sum(rng.randrange(p) * power for power in powers) for _ in range(count)]

    def vector(elements):
        return own.vector([int(x) for c in elements for x in c.polynomial().padded_list(field.degree())])

    return field, draw, vector


def same(first, second):
    return first.to_bytes() == second.to_bytes()


@pytest.mark.parametrize("count", [1, 2, 33, 140])
def test_polynomials(both, count):
    field, draw, vector = both
    ring, (a, b) = field["z"], (draw(count), draw(count))
    f, g, x, y = ring(a), ring([*b, 1]), vector(a), vector(b)
    assert same(x * y - x, vector([c * d - c for c, d in zip(a, b)])) and same(~x * x, x.power(0))
    assert same(x.times(vector(g.list())), vector((f * g).list()))
    assert same(x.values_at(y), vector(map(f, b))) and same(
        x.derivative(), vector(f.derivative().padded_list(count - 1))
    )
    assert same(y.from_roots(), vector(ring.prod(ring.gen() - c for c in b).list()))
    sums = x.power_sums(y, 2 * count)
    assert same(sums[-1], vector([sum(c * d ** (2 * count - 1) for c, d in zip(a, b))]))
    assert same(sums.recurrence(), y.from_roots())
    quotient, remainder = vector((f * f * f).list()).divided(vector(g.list()))
    assert same(quotient, vector((f**3 // g).list())) and same(remainder[:1], vector([(f**3 % g)[0]]))
    assert same(vector((f * g).list()).gcd(vector((g * (f + 1)).list())), vector(g.list()))


def test_terms_at_points(both, rng):
    _, draw, vector = both
    monomials = [tuple(rng.randrange(4) for _ in range(3)) for _ in range(9)] + [(0, 0, 0)]
    owners, scalars, points = [k % 2 for k in range(10)], draw(10), [draw(150) for _ in range(3)]
    values = native.Terms(monomials, owners, 3).values_at(
        vector(scalars), vector([c for own in points for c in own]), 150
    )
    terms = list(zip(monomials, scalars))
    expected = [
        sum(c * x**i * y**j * z**k for (i, j, k), c in terms[own::2])
        for own in (0, 1)
        for x, y, z in zip(*points)
    ]
    assert same(values, vector(expected))


def test_misuse_is_an_error():
    field = native.Field(101)
    x = field.vector([1, 0, 3])
    for call, error in [
        (lambda: ~x, ZeroDivisionError),
        (lambda: x[3], IndexError),
        (lambda: x.spread([0, 1, 5], 5), IndexError),
        (lambda: x + x[:2], ValueError),
        (lambda: x * native.Field(101).one, ValueError),
        (lambda: native.Field(4), ValueError),
        (lambda: native.learn_template([[(1,)], []], x, 9, 10**6), ValueError),
        (lambda: native.learn_template([[(2,), (1,), (0,)]], x, 9, 10), MemoryError),
    ]:
        with pytest.raises(error):
            call()


@pytest.mark.parametrize("p", [3, 2**24 - 3, 2**47 + 5, 2**64 - 59, 2**128 - 159, 2**255 - 19, 2**607 - 1])
def test_long_products(p, rng):
    """The largest residues make the largest sums, which the transforms' primes must hold."""
    field, ring = native.Field(p), GF(p)["z"]
    for m, n in [(600, 425), (1024, 1025), (4000, 70), (9000, 7000)]:
        for a in ([p - 1] * m, [rng.randrange(p) for _ in range(m)]):
            b = [p - 1] * n
            assert ring(field.vector(a).times(field.vector(b)).integers()) == ring(a) * ring(b)


def test_long_products_in_extensions(both):
    _, draw, vector = both
    a, b, point = vector(draw(700)), vector(draw(900)), vector(draw(3))
    assert same(a.times(b).values_at(point), a.values_at(point) * b.values_at(point))


def test_a_program_must_fit_its_tower():
    field = native.Field(101)
    for tails, levels, instructions, inputs in [
        ([[0, 1]], [0, 1], [], []),
        ([[0, 0]], [0, 0, 1], [(1, 2, 2, False)], []),
        ([[0, 0]], [0, 1], [], [(1, 2, 0)]),
        ([[0]], [0, 1], [], []),
    ]:
        with pytest.raises(ValueError, match="does not fit"):
            native.TowerProgram(tails, levels, instructions, inputs, field.zeros(0))
