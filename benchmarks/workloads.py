"""The benchmark's inputs: files of text, and a seeded generator for the rows that show growth."""

from __future__ import annotations

import json
import re
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random
from typing import Any

Workload = dict[str, Any]
FOLDER = Path(__file__).parent / "workloads"
ALGORITHMS = ("bezoutian", "macaulay", "complex", "poisson", "trace")


def stored() -> list[Workload]:
    return [json.loads(path.read_text()) for path in sorted(FOLDER.glob("*.json"))]


def dense(name: str, base: str, degree: int, count: int, size: int, seed: int = 0) -> Workload:
    """Return ``count`` dense forms of one degree, with random coefficients up to ``size``."""
    source, variables = Random(seed), [f"x{i}" for i in range(count)]
    monomials = ["*".join(factors) for factors in combinations_with_replacement(variables, degree)]
    polynomials = [
        " ".join(f"{source.choice('+-')} {source.randint(1, size)}*{monomial}" for monomial in monomials)
        for _ in variables
    ]
    polynomials = [text.removeprefix("+ ") for text in polynomials]
    return {"name": name, "base": base, "parameters": [], "variables": variables, "polynomials": polynomials}


def hidden(degree: int, parameter_degree: int) -> Workload:
    """Return three dense curves modulo 32003 whose coefficients have one degree in a parameter."""
    source = Random(0)
    shape = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    polynomials = [
        " + ".join(
            f"{source.randint(1, 32002)}*x0^{i}*x1^{j}*s^{k}"
            for i, j in shape
            for k in range(parameter_degree + 1)
        )
        for _ in range(3)
    ]
    name = f"3 curves of degree {degree}, {3 * degree**2 * parameter_degree + 1} points"
    return {
        "name": name,
        "base": "GF(32003)",
        "parameters": ["s"],
        "variables": ["x0", "x1"],
        "polynomials": polynomials,
    }


def characteristic(workload: Workload) -> int:
    return 0 if workload["base"] in ("ZZ", "QQ") else int(workload["base"][3:-1])


def without(text: str, variable: str) -> str:
    """Return a polynomial with the variable, which never leads a term, set to 1."""
    return re.sub(rf"\*{variable}\b(\^\d+)?", "", text)


def homogenised(text: str, workload: Workload) -> str:
    """Return a polynomial made homogeneous in the workload's variables and h."""
    names, n = workload["variables"] + workload["parameters"], len(workload["variables"])
    terms = parse(text, names)
    degree = max(sum(exponents[:n]) for exponents in terms)
    return " + ".join(
        "*".join([f"({c})", f"h^{degree - sum(e[:n])}", *(f"{x}^{k}" for x, k in zip(names, e) if k)])
        for e, c in terms.items()
    )


def parse(text: str, names: list[str]) -> dict[tuple[int, ...], int]:
    """Return the terms of an expanded polynomial. Python's own parser overflows on long sums."""
    place = {name: i for i, name in enumerate(names)}
    terms: dict[tuple[int, ...], int] = {}
    for sign, term in re.findall(r"([-+]?)([^-+]+)", "".join(text.split())):
        exponents, coefficient = [0] * len(names), -1 if sign == "-" else 1
        for factor in term.split("*"):
            if factor.isdigit():
                coefficient *= int(factor)
            else:
                name, _, power = factor.partition("^")
                exponents[place[name]] += int(power or 1)
        terms[tuple(exponents)] = terms.get(tuple(exponents), 0) + coefficient
    return terms
