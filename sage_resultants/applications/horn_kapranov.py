"""The generic A-discriminant: interpolated, and proven by Horn and Kapranov's parametrization.

The coefficients of a polynomial that is singular at (1, ..., 1) are an affine relation of the support.
Scaling the variables moves that point anywhere, and multiplies the discriminant by a monomial.
"""

from __future__ import annotations

from math import prod
from operator import mul, sub
from random import Random

from sage.arith.functions import LCM_list
from sage.rings.integer import GCD_list

from ..formulas.principal_determinant import Factorisation, Support
from ..host.basics import QQ, ZZ, matrix
from ..host.resources import require_memory
from ..host.singular import ring_over
from ..model import Element, Exponents, Options, Terms, own_terms
from .common.equations import Equations
from .common.probe import evaluate
from .interpolation.search import irreducible_eliminant

_KEPT = 16
_known: dict[Support, Terms] = {}


class _Slice:
    """The polynomials with the coefficient 1 on a small simplex of the support. Scaling reaches all others.

    Row i of ``weights``, over ``volume``, has the barycentric coordinate i of each point in that simplex.
    """

    def __init__(self, support: Support) -> None:
        self.support, self.n = support, len(support[0])
        rows = matrix(QQ, [(1, *a) for a in support]).transpose()
        self.simplex, weights = list(rows.pivots()), rows.echelon_form()
        # A coordinate below 1 names a smaller simplex, whose equations have fewer solutions.
        while smaller := [(abs(c), i, j) for (i, j), c in weights.dict().items() if abs(c) < 1]:
            _, i, j = min(smaller)
            self.simplex[i] = j
            weights = ~rows.matrix_from_columns(self.simplex) * rows
        self.volume = int(weights.denominator())
        self.weights = [[int(c * self.volume) for c in row] for row in weights.rows()]
        self.free = [j for j in range(len(support)) if j not in self.simplex]

    def on_simplex(self, values: list[Element]) -> list[Element]:
        """Return ``volume`` times the rest of the relation with these values at the free points."""
        return [-sum(row[j] * value for j, value in zip(self.free, values)) for row in self.weights]

    def is_clearly_not_defective(self) -> bool:
        """By Katz's criterion, one singular point with a regular Hessian shows that."""
        source = Random(0)
        values = [source.getrandbits(32) for _ in self.free]
        coefficients = [*(self.volume * c for c in values), *self.on_simplex(values)]
        columns = list(zip(*(self.support[j] for j in self.free + self.simplex)))
        hessian = [[sum(map(mul, coefficients, map(mul, a, b))) for a in columns] for b in columns]
        return bool(matrix(ZZ, hessian).det())

    def equations(self) -> Equations:
        """Return those of a singular point, combined so that each has one term on the simplex."""
        ring, forms = ring_over(QQ, self.n + len(self.free)), []
        for row in self.weights:
            terms = {
                (*a, *(int(j == k) for k in self.free)): row[j] for j, a in enumerate(self.support) if row[j]
            }
            lowest = [min(column) for column in zip(*terms)]
            forms.append(ring({tuple(map(sub, m, lowest)): c for m, c in terms.items()}))
        return Equations(ring, range(self.n), forms, ring.gens()[: self.n])

    def homogenised(self, polynomial: Element) -> dict[Exponents, Element] | None:
        """Return its terms with the exponents of the simplex in front, or None if no such exponents exist."""
        monomials, scalars = own_terms(polynomial)
        scaled = [self.on_simplex(list(m)) for m in monomials]
        lowest = [min(column) for column in zip(*scaled)]
        powers = [[divmod(a - b, self.volume) for a, b in zip(row, lowest)] for row in scaled]
        if any(rest for row in powers for _, rest in row):
            return None
        return {(*(e for e, _ in row), *m): c for row, m, c in zip(powers, monomials, scalars)}

    def is_multiple(self, polynomial: Element) -> bool:
        """Substitute the general relation."""
        terms, ring, size = self.homogenised(polynomial), polynomial.parent(), len(self.simplex)
        if terms is None:
            return False
        grouped: dict[Exponents, dict[Exponents, Element]] = {}
        for m, c in terms.items():
            grouped.setdefault(m[:size], {})[m[size:]] = c
        values = [value * QQ((1, self.volume)) for value in self.on_simplex(list(ring.gens()))]
        return not evaluate({m: ring(inner) for m, inner in grouped.items()}, values)


def _of_circuit(part: _Slice) -> dict[Exponents, Element]:
    """There is one relation b, and the product of the c^b is that of the b^b."""
    relation = [*part.on_simplex([1]), part.volume]
    require_memory(sum(abs(b) * b.bit_length() for b in relation), "the digits of this sparse discriminant")
    return {
        tuple(max(-b, 0) for b in relation): prod(QQ(b) ** b for b in relation if b > 0),
        tuple(max(b, 0) for b in relation): -prod(QQ(b) ** -b for b in relation if b < 0),
    }


def _interpolated(part: _Slice, options: Options) -> dict[Exponents, Element] | None:
    polynomial = irreducible_eliminant(part.equations(), options, part.is_multiple)
    return None if polynomial is None else part.homogenised(polynomial)


def _computed(shape: Factorisation, options: Options) -> Terms | None:
    part = _Slice(shape.support)
    if not part.is_clearly_not_defective():
        return None
    terms = _of_circuit(part) if len(part.free) == 1 else _interpolated(part, options)
    if terms is None:
        return None
    places = sorted(range(len(shape.support)), key=(part.simplex + part.free).__getitem__)
    terms = {tuple(m[k] for k in places): c for m, c in terms.items()}
    scale = shape.leading_sign * terms[max(terms)].sign() / GCD_list([c.numerator() for c in terms.values()])
    scale *= LCM_list([c.denominator() for c in terms.values()])
    return {m: ZZ(scale * c) for m, c in terms.items()}


def generic_discriminant(shape: Factorisation, options: Options) -> Terms | None:
    """Return it over the integers; or None if the support may be defective, or this way is closed."""
    terms = _known.get(shape.support) or _computed(shape, options)
    if terms is not None:
        if len(_known) >= _KEPT:
            _known.clear()
        _known[shape.support] = terms
    return terms
