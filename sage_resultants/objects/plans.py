"""What a resultant would take."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from time import thread_time
from typing import Any

from sage.structure.sage_object import SageObject

from ..calls.call import Call
from ..engine.costs.results import Cost
from ..engine.costs.steps import ForeseenError, Step
from ..engine.dispatch import solve
from ..host.basics import QQ
from ..host.resources import available_memory
from ..host.singular import expansion_scalars
from ..host.units import bytes_in_words, seconds_in_words
from ..model import Options

_CALL_BYTES, _INPUT_BYTES = 1 << 20, 300  # the second for each term
_SLOW_TERM_SECONDS = 2e-5  # to make a term in several generators, unless Singular holds its scalar in a word


class ResultantPlan(SageObject):  # type: ignore[misc]
    r"""
    The route of a resultant, and its expected time and memory; see :func:`resultant_plan`.
    """

    def __init__(
        self, degrees: Sequence[int], steps: Sequence[Sequence[Any]], own: Sequence[float], available: int
    ) -> None:
        """``own`` is the time and the memory for reading the input and making the result."""
        self._degrees, self._steps = tuple(degrees), [Step(*step) for step in steps]
        self._own, self._available = Cost(*own), available

    def _fields(self) -> dict[str, Any]:
        """Return the format of a pickle; see :mod:`sage_resultants._pickles`."""
        steps, own = list(map(tuple, self._steps)), tuple(self._own)
        return {"degrees": self._degrees, "steps": steps, "own": own, "available": self._available}

    def seconds(self) -> float:
        r"""
        Return the expected time on this machine; it is infinite if the job does not fit in memory.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_plan([x^2 + y*z, y^2 + x*z, z^2 + x*y]).seconds() < 1
            True
        """
        return float(self._own.seconds + sum(step.seconds for step in self._steps))

    def memory(self) -> int:
        r"""
        Return the expected peak in bytes, beyond what Sage holds already.

        EXAMPLES::

            sage: R.<x, y, z> = ZZ[]
            sage: R.resultant_plan([x^2 + y*z, y^2 + x*z, z^2 + x*y]).memory() < 10^7
            True
        """
        return int(self._own.memory + min(max((step.memory for step in self._steps), default=0), 1e300))

    def _repr_(self) -> str:
        longest = max(
            self._steps, key=lambda step: step.seconds, default=Step("no matrix is needed", 0, 0, 0)
        )
        others = f", the longest of {len(self._steps)} steps" if len(self._steps) > 1 else ""
        counts = {"matrix size": longest.matrix_size, "primes": longest.primes, "points": longest.points}
        lines = {
            "route": longest.route + others,
            **{name: f"{count:,}" for name, count in counts.items() if count or longest.seconds < inf},
            "time": seconds_in_words(self.seconds()) if self.seconds() < inf else "out of reach",
            "memory": "about {} of the {} available".format(
                *map(bytes_in_words, (self.memory(), self._available))
            ),
        }
        title = f"Plan of a resultant of the degrees {', '.join(map(str, self._degrees))}"
        return "\n".join([title, *(f"  {name + ':':13}{text}" for name, text in lines.items())])


def plan_of(call: Call, degrees: Any, options: Options) -> ResultantPlan:
    start = thread_time()
    system, steps = call.system(degrees, keeps_forms=False), list[Step]()
    try:
        solve(system, options)
    except ForeseenError as foreseen:
        steps += foreseen.steps
    except MemoryError as refusal:
        if not hasattr(refusal, "size") or not hasattr(refusal, "purpose"):
            raise
        steps.append(Step(f"none: {refusal.purpose} would not fit", inf, refusal.size, 0))
    # The call itself will also read the input, and find the bounds and the route.
    seconds = thread_time() - start - sum(step.sampling for step in steps)
    if system.parameters > 1 and system.scalars is not QQ and expansion_scalars(system.scalars) is None:
        seconds += _SLOW_TERM_SECONDS * sum(step.terms for step in steps)
    memory = _CALL_BYTES + _INPUT_BYTES * sum(map(len, system.exponents))
    return ResultantPlan(system.degrees, steps, (seconds, memory), available_memory())
