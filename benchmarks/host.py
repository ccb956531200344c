"""Sage with the package loaded, and a workload's polynomials in it."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

from .workloads import Workload, characteristic, parse

sage: Any = import_module("sage.all__sagemath_singular")
package: Any = import_module("sage_resultants")
# What is timed. If it returns a functools.partial, that gives the value afterwards.
# A value that is a dictionary holds fields of the run.
Call = Callable[[], Any]


def read(workload: Workload, integers: Any = sage.ZZ) -> tuple[Any, list[Any]]:
    p, names = characteristic(workload), workload["variables"] + workload["parameters"]
    ring = sage.PolynomialRing(sage.GF(p) if p else integers, len(names), names)
    return ring, [ring(parse(text, names)) for text in workload["polynomials"]]


def terms_of(polynomial: Any) -> dict[tuple[int, ...], Any]:
    return dict(zip(polynomial.exponents(as_ETuples=False), polynomial.coefficients()))
