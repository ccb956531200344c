"""The resultant complex."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from ..calls.running import run
from ..engine.costs.formula_costs import require_matrices
from ..engine.dispatch import solve
from ..engine.rings.floats import FLOATS
from ..formulas.determinants import is_domain
from ..formulas.resultant_complex import differentials, ranks
from ..host.basics import Integer
from ..host.interrupts import run_guarded
from ..model import Element, Options, System
from .display import Display
from .typeset import Typeset


def _solved(system: System, options: Options) -> Element:
    return system.result(solve(system, options))


class ResultantComplex(Typeset):
    r"""
    A complex `C^{-n} \to \cdots \to C^{n-1}` of free modules whose determinant is the resultant.

    :func:`resultant_complex` makes these.

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = QQ[]
        sage: C = R.resultant_complex([x^2, y^2, z^2], t=4); C
        Resultant complex for the degrees (2, 2, 2) at t = 4, with the ranks 3 -> 18 -> 15
        sage: loads(dumps(C)) == C
        True
    """

    def __init__(self, display: Display, t: int) -> None:
        self._display, self._t = display, t

    def t(self) -> Integer:
        r"""
        Return the degree `t`.

        EXAMPLES::

            sage: R.<x, y, z> = QQ[]
            sage: R.resultant_complex([x^3, y^3, z^3]).t()
            3
        """
        return Integer(self._t)

    def _ranks(self) -> dict[int, int]:
        degrees = self._display.degrees
        places = enumerate(ranks(degrees, self._t), -len(degrees))
        return {place: rank for place, rank in places if rank or place in (-1, 0)}

    def ranks(self) -> list[Integer]:
        r"""
        Return the ranks in the direction of the maps, without the zeros at both ends.

        Nothing is built for this, so the complex may be of any size.

        EXAMPLES::

            sage: R = PolynomialRing(QQ, 8, 'x')
            sage: R.resultant_complex([x^2 for x in R.gens()]).ranks()
            [28, 618, 618, 28]
        """
        return [Integer(rank) for rank in self._ranks().values()]

    def chain_complex(self) -> Any:
        r"""
        Return Sage's ``ChainComplex``, whose maps raise the degree.

        The Bezoutian is part of the map from degree `-1` to degree `0`.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: C = R.resultant_complex([x^2 + y*z, y^2 + x*z, z^2 + x*y]).chain_complex()
            sage: C.homology(0)
            C2 x C2 x C2
        """
        from sage.homology.chain_complex import ChainComplex  # loads slowly

        display, places = self._display, self._ranks()
        require_matrices(display.system, self._t, max(places.values()))
        maps = run_guarded(lambda: differentials(display.forms, display.degrees, self._t))
        shown = {
            place: display.shown_matrix(differential.transpose())
            for place, differential in enumerate(maps, -len(display.degrees))
            if place in places and place + 1 in places
        }
        return ChainComplex(shown, base_ring=shown[-1].base_ring(), degree_of_differential=1, check=False)

    @cached_property
    def _determinant(self) -> Element:
        return run(self._display.call.ring, Options("complex", t=self._t), _solved, self._display.system)

    def determinant(self) -> Element:
        r"""
        Return Cayley's determinant of the complex, which is the resultant with its exact sign.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: [R.resultant_complex([y, x, z^3], t=t).determinant() for t in range(4)]
            [-1, -1, -1, -1]
        """
        return self._display.call.result(self._determinant)

    def is_exact(self) -> bool:
        r"""
        Return whether the complex is exact over the fractions of its ring.

        Over an integral domain this means that the resultant is not zero, and
        over a finite ring that it is a unit.

        EXAMPLES::

            sage: R.<x, y, z> = QQ[]
            sage: conics = [x^2 + y*z, y^2 + x*z, z^2 + x*y]
            sage: R.resultant_complex(conics).is_exact()
            True
            sage: R.change_ring(GF(2)).resultant_complex(conics).is_exact()
            False
        """
        value, scalars = self._determinant, self._display.system.scalars
        if self._display.call.symbolic is not None:  # the parts may be related, as sqrt(2) and 2 are
            return not self.determinant().is_zero()
        if is_domain(scalars) or isinstance(scalars, FLOATS):
            return bool(value)
        if scalars.is_exact():
            with suppress(NotImplementedError, AttributeError):
                if value.is_unit():
                    return True
                if value.parent().is_finite():
                    return False
            if not value:
                return False
        elif value != 0 and not getattr(value, "contains_zero", bool)():
            return True
        raise ValueError(f"exactness cannot be decided over {value.parent()}; look at determinant()")

    def _repr_(self) -> str:
        return (
            f"Resultant complex for the degrees ({', '.join(map(str, self._display.degrees))}) "
            f"at t = {self._t}, with the ranks {' -> '.join(map(str, self.ranks()))}"
        )

    def _latex_(self) -> str:
        return r" \to ".join(["0", *(f"A^{{{rank}}}" for rank in self.ranks()), "0"])

    def _fields(self) -> dict[str, Any]:
        """Return the format of a pickle; see :mod:`sage_resultants._pickles`."""
        display, call = self._display, self._display.call
        polynomials = list(map(call.result, call.polynomials))
        if call.symbolic is not None and call.symbolic.precision is not None:
            polynomials = call.entries  # their expansions would be rounded
        return {
            "ring": call.ring if call.symbolic is None else None,
            "polynomials": polynomials,
            "variables": [call.result(x) for x in display.variables],
            "degrees": display.degrees,
            "t": self._t,
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ResultantComplex) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash((self._display.degrees, self._t))
