"""What a resultant would take, before it is computed."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from time import thread_time
from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ..calls.call import Call
from ..calls.running import run
from ..engine.costs.results import Cost
from ..engine.costs.steps import ForeseenError, Step
from ..engine.dispatch import solve
from ..engine.routes.expansion import expansion_scalars
from ..host.resources import available_memory
from ..host.units import bytes_in_words, seconds_in_words
from ..model.options import Options, checked_options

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


def resultant_plan(
    polynomials: Any,
    *more: Any,
    variables: Any = None,
    degrees: Any = None,
    algorithm: str | None = None,
    proof: bool | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> ResultantPlan:
    r"""
    Return the route that :func:`resultant` would take, with its expected time and memory.

    The resultant is not computed. For a job of over some hundredths of a
    second, the speed of this machine is sampled for about as long.

    INPUT: the arguments of :func:`resultant`. The time is that of this process
    alone, for a proven result, from the start. So ``proof``, ``progress``,
    ``executor`` and ``checkpoint`` are only checked.

    OUTPUT: an object that prints the plan, with the methods ``seconds()`` and
    ``memory()``

    EXAMPLES:

    Three plane curves of degree 12 with a parameter::

        sage: import sage_resultants
        sage: R.<x, y, t> = GF(32003)[]
        sage: curves = [(x + k*y + k^2*t + 1)^12 + (k*x - y + t)^12 + k for k in (1, 2, 3)]
        sage: R.resultant_plan(curves, [x, y])
        Plan of a resultant of the degrees 12, 12, 12
          route:       the kernel, with interpolation
          matrix size: 216
          primes:      1
          points:      1,729
          time:        about ...
          memory:      about ... available

    A job that does not fit in memory has a plan too::

        sage: plan = sage_resultants.resultant_plan(sage_resultants.generic_forms([4, 4, 4]))
        sage: plan.memory() > 10^12, plan.seconds()
        (True, inf)
    """
    call = Call("resultant_plan", polynomials, more, variables)
    options = checked_options("plan", algorithm, proof, threads, progress, executor, checkpoint)
    return run(
        call.ring, Options(options.algorithm, True, options.threads, is_plan=True), _compute, call, degrees
    )


def _compute(call: Call, degrees: Any, options: Options) -> ResultantPlan:
    start = thread_time()
    system, steps = call.problem(degrees, keeps_forms=False).system, list[Step]()
    try:
        solve(system, options)
    except ForeseenError as foreseen:
        steps += foreseen.steps
    except MemoryError as refusal:
        if not hasattr(refusal, "size") or not hasattr(refusal, "purpose"):
            raise
        steps.append(Step(f"none: {refusal.purpose} would not fit", inf, refusal.size, 0))
    inputs = sum(map(len, system.exponents))
    # The call itself will also read the input, and find the bounds and the route.
    seconds = thread_time() - start - sum(step.sampling for step in steps)
    if system.parameters > 1 and system.scalars is not QQ and expansion_scalars(system.scalars) is None:
        seconds += _SLOW_TERM_SECONDS * sum(step.terms for step in steps)
    return ResultantPlan(
        system.degrees, steps, (seconds, _CALL_BYTES + inputs * _INPUT_BYTES), available_memory()
    )
