"""What a job would take, and what it may take."""

from __future__ import annotations

from math import isfinite
from typing import Any

from ..calls.call import Call
from ..calls.options import checked_options
from ..calls.running import run
from ..host import resources
from ..model import Options
from ..objects.plans import ResultantPlan, plan_of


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
    planning = Options(options.algorithm, True, options.threads, is_plan=True)
    return run(call.ring, planning, plan_of, call, degrees)


def set_memory_limit(size: Any) -> None:
    r"""
    Set the memory that each later computation of this process may take.

    A job that is expected to take more is refused with a ``MemoryError``, or
    runs on fewer threads. The limit takes the place of the machine's free
    memory, so it can also be higher, to allow swapping or to plan for a larger
    machine. The limits of the control group and of ``ulimit -v`` always hold.

    INPUT:

    - ``size`` -- a number of bytes, beyond what Sage holds when the computation
      starts; ``None`` goes back to the free memory

    EXAMPLES::

        sage: import sage_resultants
        sage: R.<x, y, z> = GF(32003)[]
        sage: forms = [(x + k*y + k^2*z)^40 + (x - k*y - z)^40 for k in (1, 2, 3)]
        sage: sage_resultants.set_memory_limit(20 * 10^6)
        sage: R.resultant(forms)
        Traceback (most recent call last):
        ...
        MemoryError: the matrices for the degrees 40, 40, 40, with over 1830 rows, would take about ...
        sage: sage_resultants.set_memory_limit(None)
    """
    if size is not None:
        if isinstance(size, (str, bytes, bool)) or not hasattr(size, "__float__"):
            raise TypeError(f"size must be a number of bytes, such as 8 * 10^9, or None, not {size!r}")
        if not isfinite(size) or size < 1:
            raise ValueError(f"size must be a positive number of bytes, not {size}; None sets no limit")
    resources.set_limit(None if size is None else int(size))
