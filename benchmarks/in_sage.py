"""One measurement in a fresh Sage: reads a workload, times one call, and prints a line of JSON."""

from __future__ import annotations

import json
import signal
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from time import perf_counter, process_time
from typing import Any

from . import application_calls, job_calls, long_calls, problem_calls
from .host import Call, read, sage
from .workloads import ALGORITHMS, Workload, characteristic, dense, without


def ours(workload: Workload, threads: int | None = None, algorithm: str | None = None) -> Call:
    import_module("sage_resultants")
    if "call" in workload:
        return application_calls.OURS[workload["call"]](workload)
    ring, polynomials = read(workload)
    variables = ring.gens()[: len(workload["variables"])] if workload["parameters"] else None
    return lambda: ring.resultant(polynomials, variables, threads=threads, algorithm=algorithm)


def macaulay_resultant(workload: Workload) -> Call:
    flat, polynomials = read(workload)
    n, base = len(workload["variables"]), flat.base_ring()
    if workload["parameters"]:
        base = sage.PolynomialRing(base, len(workload["parameters"]), workload["parameters"])
    ring = sage.PolynomialRing(base, [*workload["variables"], "h"][: len(polynomials)])
    forms = []
    for polynomial in polynomials:
        terms = [(tuple(e), c) for e, c in polynomial.dict().items()]
        degree, form = max(sum(e[:n]) for e, _ in terms), {}
        for e, c in terms:
            monomial = (*e[:n], degree - sum(e[:n]))[: len(polynomials)]
            form[monomial] = form.get(monomial, 0) + (base({e[n:]: c}) if workload["parameters"] else c)
        forms.append(ring(form))
    return lambda: ring.macaulay_resultant(forms)


def singular(workload: Workload) -> Call:
    ring, (f, g) = read(_dehomogenised(workload))
    return lambda: f.resultant(g, ring.gen(0))


def pari(workload: Workload) -> Call:
    plain = _dehomogenised(workload)
    p, names = characteristic(plain), plain["variables"] + plain["parameters"]
    sage.pari.allocatemem(1 << 28, 4 << 30, silent=True)
    sage.pari(f"[{', '.join(names)}]")  # gives the eliminated variable the highest priority
    f, g = (sage.pari(text) * (sage.pari(1).Mod(p) if p else 1) for text in plain["polynomials"])
    ring = partial(sage.PolynomialRing, sage.ZZ, len(workload["parameters"]), workload["parameters"])
    return lambda: partial(lambda value: ring()(value.lift()), f.polresultant(g, names[0]))


def _dehomogenised(workload: Workload) -> Workload:
    first, *others = workload["variables"]
    texts = workload["polynomials"]
    for name in others:
        texts = [without(text, name) for text in texts]
    return {**workload, "variables": [first], "polynomials": texts}


def bare_determinant(workload: Workload) -> Call:
    """Sage's determinant of a random matrix of the size of M_t, over the same field."""
    import_module("sage_resultants")
    from sage_resultants.formulas.hybrid_matrix import hybrid_matrix, smallest_degree

    ring, polynomials = read(workload)
    degrees = [int(f.degree()) for f in polynomials]
    powers = [x**d for x, d in zip(ring.change_ring(sage.GF(3)).gens(), degrees)]
    size = hybrid_matrix(powers, degrees, smallest_degree(degrees)).matrix.nrows()
    matrix = sage.random_matrix(ring.base_ring(), size)
    return lambda: matrix.det() * 0 + size


def fano_plane(workload: Workload) -> Call:
    function = import_module("sage_resultants").hypergraph_charpoly
    return lambda: function([[i, (i + 1) % 7, (i + 3) % 7] for i in range(7)]).degree()


def first_traces(workload: Workload) -> Call:
    import_module("sage_resultants")
    ring = sage.PolynomialRing(sage.ZZ, 12, "x")
    x = ring.gens()
    forms = [x[i - 1] ** 2 + x[i] * x[i - 11] + x[i - 1] * x[i - 11] for i in range(12)]
    return lambda: [ring.resultant_trace(forms, k) for k in range(1, 7)]


def _time_in_a_loop(method: str) -> dict[str, Any]:
    import_module("sage_resultants")
    degree, size = (4, 9) if method == "discriminant" else (2, 99)
    inputs = [read(dense("", "ZZ", degree, 3, size, seed)) for seed in range(200)]
    systems = [forms[0] if method == "discriminant" else forms for _, forms in inputs]
    function, calls, start = getattr(inputs[0][0], method), 0, perf_counter()
    while perf_counter() - start < 0.5:
        values = [function(forms) for forms in systems]
        calls += len(values)
    return {"seconds": (perf_counter() - start) / calls, "value": str(sum(values))}


def _megabytes(field: str) -> float:
    words = Path("/proc/self/status").read_text().split()
    return int(words[words.index(field) + 1]) / 1024


CALLS: dict[str, Callable[[Workload], Call]] = {
    "ours": ours,
    "ours, one thread": lambda workload: ours(workload, threads=1),
    "Sage": macaulay_resultant,
    "Singular": singular,
    "PARI": pari,
    "determinant": bare_determinant,
    "Fano plane": fano_plane,
    "first traces": first_traces,
    **application_calls.PEERS,
    **job_calls.CALLS,
    **long_calls.CALLS,
    **problem_calls.CALLS,
    **{name: partial(ours, algorithm=name) for name in ALGORITHMS},
}


def main() -> None:
    sys.set_int_max_str_digits(0)
    name, limit = sys.argv[1], int(sys.argv[2])
    if name.startswith("loop "):
        print(json.dumps(_time_in_a_loop(name.removeprefix("loop "))))
        return
    workload = json.load(sys.stdin)
    call = CALLS[name](workload)
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _megabytes("VmRSS:")
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(limit)
    start, busy = perf_counter(), process_time()
    try:
        value = call()
    except (ValueError, MemoryError) as error:
        if name not in ALGORITHMS or "would take" not in str(error):
            raise
        print(json.dumps({"failure": "refuses"}))
        return
    seconds, busy = perf_counter() - start, process_time() - busy
    signal.alarm(0)
    megabytes = _megabytes("VmHWM:") - before
    value = value() if isinstance(value, partial) else value
    print(json.dumps({"seconds": seconds, "processor": busy, "megabytes": megabytes, "value": str(value)}))


if __name__ == "__main__":
    main()
