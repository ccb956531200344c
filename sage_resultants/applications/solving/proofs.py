"""The proof of a univariate representation over QQ: each root gives a solution, and no solution is lost."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce

from ...engine.modular.residue_fields import Reduction, ResidueField
from ...host.basics import QQ, ZZ
from ...host.children import in_child
from ...host.log import warn_user
from ...host.singular import ring_for_bases
from ...model import Element, Options, own_terms, term_dictionary
from ..common.factoring import univariate
from ..common.groebner_bases import groebner_basis, remainder
from ..common.probe import evaluate
from .algebras import KernelEquations
from .lifting import Lifter, Representation
from .normal_forms import standard_monomials

_NOTICE_SECONDS = 2.0


def _gives_solutions(equations: Sequence[Element], found: Representation) -> bool:
    """Distinct roots give distinct solutions, as the form takes them back to the roots."""
    f = found.polynomial // found.polynomial.content()
    values, reduction = [found.polynomial.derivative(), *found.numerators], Reduction(QQ)
    if f.gcd(values[0]).degree():
        return False
    images = [sum(c * g for c, g in zip(found.form, found.numerators)) - f.parent().gen() * values[0]]
    # A variable that is the root itself needs no denominator.
    is_root = [sum(map(abs, found.form)) == c == 1 for c in found.form]
    values[1:] = [f.parent().gen() if own else g for own, g in zip(is_root, found.numerators)]
    for equation in equations:
        monomials, scalars = own_terms(equation)
        degrees = [sum(power for power, own in zip(m, is_root) if not own) for m in monomials]
        highest = max(degrees)
        form = zip(((highest - d, *m) for d, m in zip(degrees, monomials)), reduction.integers(scalars))
        images.append(evaluate(dict(form), values))
    return all(image // f * f == image for image in images)


def _has_none_at_infinity(equations: Sequence[Element], prime: int) -> bool:
    """Then the dimension modulo the prime is a value of Hilbert's function, which is no less than over QQ."""
    ring, reduction = equations[0].parent(), Reduction(QQ)
    forms = []
    for f in equations:  # with the integers that the kernel had
        monomials, scalars = own_terms(f)
        terms = zip(monomials, reduction.integers(scalars))
        forms.append(ring({m: c % prime for m, c in terms if sum(m) == f.degree()}))
    forms = list(filter(None, forms))
    return (
        bool(forms) and KernelEquations(forms, reduction).learn(ResidueField(prime, ())).dimension is not None
    )


def _is_nilpotent(coefficients: Sequence[Element], t: Element, basis: list[Element], dimension: int) -> bool:
    value = t.parent().zero()
    for c in reversed(coefficients):
        value = remainder(value * t + c, basis)
    for _ in range(dimension.bit_length()):
        value = value and remainder(value**2, basis)
    return not value


def _loses_none(equations: Sequence[Element], found: Representation) -> bool:
    """By an exact Groebner basis."""
    n, f = equations[0].parent().ngens(), found.polynomial
    ring = ring_for_bases(QQ, n)
    basis = groebner_basis(ring, [ring(term_dictionary(equation)) for equation in equations])
    dimension = len(standard_monomials([own_terms(g.lm())[0][0] for g in basis], n))
    if dimension == f.degree():
        return True
    t = sum(c * x for c, x in zip(found.form, ring.gens()))
    relations = [f.list()]
    for x, g in zip(ring.gens(), found.numerators):
        relations.append([x * c - d for c, d in zip(f.derivative(), g.padded_list(f.degree()))])
    return all(_is_nilpotent(relation, t, basis, dimension) for relation in relations)


def _notify(found: Representation) -> None:
    warn_user(
        f"{found.polynomial.degree()} complex solutions are at hand, but the proof that there are no others "
        "may take long; proof=False returns them now, with a chance of error below 2^-64"
    )


def _is_proven(equations: Sequence[Element], found: Representation, options: Options) -> bool:
    degree = found.polynomial.degree()
    options.job.step("proof")
    if degree and not _gives_solutions(equations, found):
        return False
    if degree == found.dimension and _has_none_at_infinity(equations, found.prime):
        return True
    return in_child(partial(_loses_none, equations, found), (_NOTICE_SECONDS, partial(_notify, found)))


def _in_one_variable(equations: Sequence[Element]) -> Representation:
    common = reduce(lambda f, g: f.gcd(g), map(univariate, equations))
    f = (common // common.gcd(common.derivative())).numerator().change_ring(ZZ)
    return Representation(f, [f.derivative().shift(1) - f.degree() * f], [1], common.degree(), 0)


def rational_representation(equations: Sequence[Element], options: Options) -> Representation | None:
    """No equation is zero. None says that every prime has been special."""
    if equations[0].parent().ngens() == 1:
        return _in_one_variable(equations)
    lifter = Lifter(equations, options)
    is_right = (
        partial(_is_proven, equations, options=options) if options.needs_proof() else lifter.is_confirmed
    )
    return next(filter(is_right, lifter.candidates()), None)
