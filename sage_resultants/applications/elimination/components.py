"""The hypersurfaces in the closure of the solutions' projection to their parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from random import Random

from ...host.log import logger
from ...model import Element, Options
from ..common import factoring, groebner
from ..common.equations import Equations, moved
from ..common.probe import Probe
from .multiples import Multiples
from .pure_powers import by_pure_powers
from .rival import Rival

_SMALL_RESULTANT = 256  # the product of the degrees, up to which one value of it costs next to nothing


def _is_squarefree(restricted: Element) -> bool:
    """Sage's own method starts slowly."""
    return restricted.gcd(restricted.derivative()).degree() == 0


def _squarefree_part(polynomial: Element, restricted: Element) -> Element:
    return polynomial if _is_squarefree(restricted) else factoring.squarefree_part(polynomial)


def by_groebner_basis(equations: Equations) -> Element:
    generators = groebner.elimination_ideal(equations)
    if not generators:
        return equations.target.zero()
    divisor = factoring.common_divisor(generators)
    return _squarefree_part(divisor, Probe(equations).on_line(divisor))


def _is_too_small(equations: Equations) -> bool:
    """Return whether their dimension rules out a hypersurface. That takes a far cheaper Groebner basis."""
    return groebner.dimension(equations) < len(equations.parameters) - 1


def _in_last_generator(root: Element, special: Equations) -> Element:
    return moved(root, special.ring, [*[None] * len(special.variables), 0])


class _Search:
    """For equations of positive degrees in one or more variables."""

    def __init__(self, equations: Equations, rival: Rival, options: Options) -> None:
        self.equations, self.probe, self.rival = equations, Probe(equations), rival
        self.multiples, self.n = Multiples(self.probe, rival, options), len(equations.variables)

    def _escape_systems(self, polynomials: list[Element]) -> list[list[Element]]:
        """Their resultants vanish where n polynomials have a common zero at infinity, or of a nonzero one."""
        equations = self.equations
        return [
            list(map(equations.leading_form, polynomials)),
            *([*polynomials, h] for h in equations.nonzero),
        ]

    def _escapes(self, polynomials: list[Element]) -> Element:
        """Return the product of those resultants on the line."""
        value = self.probe.univariate.one()
        for system in self._escape_systems(polynomials):
            if value:
                special = self.probe.specialised(system, [], is_on_line=True)
                degrees = list(map(self.equations.degree, system))
                value *= factoring.univariate(self.multiples.resultant(special, special.polynomials, degrees))
        return value

    def _dimension_above(self, special: Equations, root: Element) -> int:
        return groebner.dimension(
            special.with_polynomials([*special.polynomials, _in_last_generator(root, special)])
        )

    def is_dominant(self) -> bool:
        """With k <= n equations, one fibre of dimension n - k proves that nearly all fibres have points."""
        equations, missing = self.equations, self.n - len(self.equations.polynomials)
        source, variables = Random(0), list(map(equations.ring.gen, equations.variables))
        planes = [
            x + sum(source.randrange(99) * z for z in (1, *variables[j + 1 :]))
            for j, x in enumerate(variables[:missing])
        ]
        if not any(
            map(self.multiples.vanishes_at_point, self._escape_systems(equations.polynomials + planes))
        ):
            return True
        special = self.probe.at_point
        root = self.probe.univariate.gen()
        return self.rival.race(lambda: self._dimension_above(special, root) == missing, is_likely_short=True)

    def _gcd(self, restricted: Element, others: Iterator[Element]) -> Element:
        """Return the common divisor of a restricted polynomial and others, computing no more than needed."""
        while restricted.degree() and (other := next(others, None)) is not None:
            restricted = restricted.gcd(other)
        return restricted

    def _all_escapes(self) -> Iterator[Element]:
        polynomials = self.equations.polynomials
        for i in sorted(range(self.n + 1), key=self.equations.degrees.__getitem__, reverse=True):
            yield self._escapes(polynomials[:i] + polynomials[i + 1 :])

    def _windows(self) -> list[list[int]]:
        """Return sets of n + 1 equations that cover all, with low degrees first."""
        order = sorted(range(len(self.equations.degrees)), key=self.equations.degrees.__getitem__)
        return [[*order[: self.n], last] for last in order[self.n :]] + [order[-self.n - 1 :]]

    def _has_isolated_point(self, own: Element, others: Sequence[Element], multiple: Element) -> bool:
        """With n + 1 equations, a component through a point isolated on the line covers a hypersurface.

        The arguments are a factor, the other factors and the whole multiple, all on the line.
        """
        line, roots = self.probe.along_line, sorted((r for r, _ in own.factor()), key=lambda r: r.degree())
        root = next((root for root in roots if all(other % root for other in others)), None)
        if root is None or not multiple or self._dimension_above(line, root) != 0:
            return False
        if self.equations.ring.characteristic():
            return True
        # The prime alone could have a curve through the point. By Nakayama's lemma, this rules that out.
        t, power = _in_last_generator(root, line), multiple.valuation(root)
        return groebner.is_in_ideal(t**power, line.with_polynomials([*line.polynomials, t ** (power + 1)]))

    def _belongs(self, factor: Element) -> bool:
        above = self.equations.with_polynomials(
            [self.equations.from_target(factor), *self.equations.polynomials]
        )
        if _is_too_small(above):
            return False
        return len(above.parameters) == 1 or all(factor.divides(g) for g in groebner.elimination_ideal(above))

    def _settled(self, certain: list[Element], suspects: list[tuple[Element, Element]]) -> Element:
        """Each suspect is a factor with its restriction to the line."""
        doubtful = [factor for factor, own in suspects if not own or not self.multiples.sparse_on_line % own]
        if doubtful:
            logger.info("Groebner bases decide on factors of degrees %s", [p.degree() for p in doubtful])
            verdicts = self.rival.race(lambda: list(map(self._belongs, doubtful)))
            certain = certain + [factor for factor, belongs in zip(doubtful, verdicts) if belongs]
        return prod(certain, start=self.equations.target.one())

    def _belonging(self, multiple: Element, escapes: Iterable[Element]) -> Element | None:
        """For n + 1 equations. A factor belongs if on the line it does not divide one of the escapes."""
        if multiple.is_constant():
            return multiple
        restricted, can_factor = self.probe.on_line(multiple), factoring.can_factor(multiple.parent())
        suspects = restricted and self._gcd(restricted, iter(escapes))
        if suspects.degree() == 0 and (can_factor or _is_squarefree(restricted)):
            return _squarefree_part(multiple, restricted)
        if not can_factor:
            return None
        # One fork serves the factors and all the Groebner bases on the line.
        return self._settled(
            *self.rival.race(lambda: self._sorted(multiple, restricted, suspects), is_likely_short=True)
        )

    def _sorted(
        self, multiple: Element, whole: Element, suspects: Element
    ) -> tuple[list[Element], list[tuple[Element, Element]]]:
        """Return the factors that certainly belong, and the suspects. ``whole`` is on the line."""
        factors = factoring.irreducible_factors(multiple)
        lines = list(map(self.probe.on_line, factors))
        certain = [
            factor
            for i, (factor, own) in enumerate(zip(factors, lines))
            if own and (suspects % own or self._has_isolated_point(own, lines[:i] + lines[i + 1 :], whole))
        ]
        return certain, [(factor, own) for factor, own in zip(factors, lines) if factor not in certain]

    def _is_clean(self, restricted: Element) -> bool:
        return (
            bool(restricted)
            and _is_squarefree(restricted)
            and not self._gcd(restricted, self._all_escapes()).degree()
        )

    def clean_resultant(self) -> Element | None:
        """Return the resultant of n + 1 equations if it has no repeated and no extraneous factor."""
        if len(self.equations.parameters) > 2:  # a line is then far cheaper than the whole
            line = self.probe.along_line
            on_line = self.multiples.resultant(line, line.polynomials, self.equations.degrees)
            if not self._is_clean(factoring.univariate(on_line)):
                return None
        resultant = self.multiples.by_resultant(range(self.n + 1))
        return resultant if resultant and self._is_clean(self.probe.on_line(resultant)) else None

    def square(self) -> Element | None:
        """Where the resultant vanishes there is a projective solution, which counts unless it escapes."""
        norm = by_pure_powers(self.multiples)
        if norm is not None and norm.value:
            escapes = [] if self.equations.nonzero else [self.probe.on_line(norm.scale)]
            return self._belonging(norm.value * norm.scale, escapes)
        if norm is not None:
            return None if self.equations.nonzero else norm.value
        resultant = self.multiples.by_resultant(range(self.n + 1))
        if resultant is not None:
            return self._belonging(resultant, self._all_escapes())
        minor = self.multiples.by_dixon_matrix(may_divide=False)
        if minor is not None:
            return self._belonging(minor.value, [])
        sparse = self.multiples.by_sparse_resultant()
        return (
            None
            if sparse is None
            else self._belonging(sparse[0], [] if self.equations.nonzero else sparse[1:])
        )

    def overdetermined(self) -> Element | None:
        """A factor that belongs divides the resultant of any n + 1 of the equations."""
        windows, line, degrees = self._windows(), self.probe.along_line, self.equations.degrees
        value = next(filter(None, map(self.multiples.by_resultant, windows)), None)
        if value is None:
            is_too_small = self.rival.race(lambda: _is_too_small(self.equations))
            return self.equations.target.one() if is_too_small else None
        if value.is_constant():
            return value
        others = (
            factoring.univariate(
                self.multiples.resultant(line, [line.polynomials[i] for i in w], [degrees[i] for i in w])
            )
            for w in reversed(windows)
        )
        restricted = self.probe.on_line(value)
        common = restricted and self._gcd(restricted, others)
        if common.degree() == 0:
            return value.parent().one()
        if not factoring.can_factor(value.parent()):
            return None
        pairs = [(factor, self.probe.on_line(factor)) for factor in factoring.irreducible_factors(value)]
        return self._settled([], [(factor, own) for factor, own in pairs if not own or not common % own])


def by_resultants(equations: Equations, rival: Rival, options: Options) -> Element | None:
    equations = equations.simplified()
    n, count = len(equations.variables), len(equations.polynomials)
    if not n and not equations.nonzero:  # nothing is left to eliminate
        return by_groebner_basis(equations)
    if not n or 0 in equations.degrees or not all(equations.nonzero):
        return None
    search = _Search(equations, rival, options)
    if count <= n:
        return equations.target.zero() if search.is_dominant() else None
    return search.square() if count == n + 1 else search.overdetermined()


def clean_resultant(equations: Equations, options: Options) -> Element | None:
    """For n + 1 equations of positive degrees."""
    with Rival(lambda: None, 0, 1) as nobody:
        return _Search(equations, nobody, options).clean_resultant()


def has_evident_condition(equations: Equations, options: Options) -> bool:
    """Return whether an equation in the parameters alone, or a resultant, shows a nonzero eliminant."""
    equations = equations.simplified()
    count = len(equations.variables) + 1
    if 0 in equations.degrees or len(equations.polynomials) < count:
        return 0 in equations.degrees
    if prod(equations.degrees[:count]) > _SMALL_RESULTANT:
        return False
    with Rival(lambda: None, 0, 1) as nobody:
        return not Multiples(Probe(equations), nobody, options).vanishes_at_point(
            equations.polynomials[:count]
        )
