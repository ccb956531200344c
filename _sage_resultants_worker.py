"""The pieces of sage_resultants' long jobs: their plain data, and what a worker does with them.

This stands outside the package, whose import starts Sage. That would take each worker seconds and
hundreds of megabytes, and fails in the threads in which Dask works.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from functools import lru_cache, partial
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from threading import Lock
from time import perf_counter
from typing import Any

# For forms: ("whole", modulus), ("points", modulus, first, end), or "primes" and then the primes.
# For a template: ("lines", modulus, polynomial, the number of lines, their inputs),
# or ("solutions", the inputs, the degrees to expect, primes).
# For a program in a tower: ("tower", first, end).
Request = tuple[Any, ...]

# Raise this with each change to the meaning of a task, a request or its residues.
PROTOCOL = 2
OTHER_PROTOCOL = "this worker has another version of sage_resultants"

_KERNEL = "sage_resultants.kernel.native"
_loading = Lock()


def perform(forms: Any, sampling: Any, request: Request, threads: int, use_lanes: bool) -> bytes:
    kind, *numbers = request
    if kind == "primes":
        return forms.modulo_primes(numbers, threads, use_lanes, sampling)
    method = forms.at_points if kind == "points" else forms.modulo
    return method(numbers[0], threads, use_lanes, sampling, *numbers[1:])


def replay(template: bytes, request: Request, threads: int) -> bytes:
    """Return nothing if a line does not follow the template."""
    if request[0] == "solutions":
        return _kernel().represent_at_primes(template, *request[1:], threads)
    native, (_, modulus, polynomial, count, inputs) = _kernel(), request
    outputs = native.replay(template, native.Field(modulus, polynomial).from_bytes(inputs), count, threads)
    return b"" if outputs is None else outputs.to_bytes()


def _hexadecimal(numbers: Sequence[Any]) -> list[str]:
    return [f"{int(number):x}" for number in numbers]  # Python refuses long decimal numbers


def _numbers(texts: Sequence[str]) -> list[int]:
    return [int(text, 16) for text in texts]


def encode(
    plan: Sequence[int] | dict[str, Any],
    exponents: Sequence[Sequence[tuple[int, ...]]],
    coefficients: Sequence[Sequence[Any]],
    polynomial: Sequence[int],
    sampling: tuple[Any, Any, Sequence[int], int, int] | None,
) -> bytes:
    """Return the kernel's input as JSON. Checkpoints name their pieces by its hash, so it must not change.

    A plan is the degrees, or the keywords of a complex. A sampling is the axes and inequalities of the grid,
    and the ratio, subfield and period of its nodes.
    """
    k = len(polynomial) or 1
    forms = [
        sorted((monomial, _hexadecimal(form[k * i : k * i + k])) for i, monomial in enumerate(monomials))
        for monomials, form in zip(exponents, coefficients)
    ]
    nodes = sampling and [*sampling[:2], _hexadecimal(sampling[2]), *sampling[3:]]
    return json.dumps([plan, forms, _hexadecimal(polynomial), nodes], default=int).encode()


def encode_tower(
    tails: Any, levels: Any, instructions: Any, inputs: Any, coefficients: Any, ratio: Any
) -> bytes:
    """Return the arguments of the kernel's ``TowerProgram``, and the ratio of its nodes.

    Checkpoints name their pieces by the hash of this too.
    """
    field = _hexadecimal([ratio.field.modulus, *ratio.field.polynomial])
    head = json.dumps(
        [field, _hexadecimal(ratio.integers()), tails, levels, instructions, inputs], default=int
    )
    return head.encode() + b"\n" + coefficients.to_bytes()


def _kernel() -> Any:
    with _loading:
        if _KERNEL not in sys.modules:
            package = find_spec("sage_resultants")
            folders = (package and package.submodule_search_locations) or []
            spec = PathFinder.find_spec(_KERNEL, [str(Path(folder, "kernel")) for folder in folders])
            if spec is None or spec.loader is None:
                raise ImportError("this worker's sage_resultants has no compiled kernel")
            module = module_from_spec(spec)
            spec.loader.exec_module(module)
            sys.modules[_KERNEL] = module
        return sys.modules[_KERNEL]


@lru_cache(maxsize=1)
def _decode(task: bytes) -> tuple[Any, Any]:
    native, (plan, forms, polynomial, nodes) = _kernel(), json.loads(task)
    exponents = [[tuple(monomial) for monomial, _ in form] for form in forms]
    coefficients = [[number for _, texts in form for number in _numbers(texts)] for form in forms]
    parameters = max(len(monomial) for form in exponents for monomial in form) - len(forms)
    tables = native.Plan(**plan) if isinstance(plan, dict) else native.Plan(plan)
    system = native.Forms(tables, exponents, coefficients, _numbers(polynomial), parameters)
    if nodes is None:
        return system, None
    axes, inequalities, ratio, subfield, period = nodes
    grid = native.Grid(list(map(tuple, axes)), inequalities, 1 << 32)
    return system, native.Sampling(grid, _numbers(ratio), subfield, period)


@lru_cache(maxsize=1)
def _decode_tower(task: bytes) -> tuple[Any, Any]:
    native, (head, _, coefficients) = _kernel(), task.partition(b"\n")
    (modulus, *polynomial), ratio, *program = json.loads(head)
    field = native.Field(int(modulus, 16), _numbers(polynomial))
    return native.TowerProgram(*program, field.from_bytes(coefficients)), field.vector(_numbers(ratio))


def evaluate_tower(program: Any, ratio: Any, request: Request, threads: int) -> bytes:
    return program.values(ratio, *request[1:], threads).to_bytes()


def run_piece(
    task: bytes, request: Request, threads: int, use_lanes: bool, protocol: int = 1
) -> tuple[bytes, float]:
    """Return the piece's residues, and the seconds that they took."""
    if protocol != PROTOCOL:
        raise RuntimeError(f"{OTHER_PROTOCOL}: it has the protocol {PROTOCOL}, and the call has {protocol}")
    if request[0] in ("lines", "solutions"):
        work = partial(replay, task, request, threads)
    elif request[0] == "tower":
        work = partial(evaluate_tower, *_decode_tower(task), request, threads)
    else:
        work = partial(perform, *_decode(task), request, threads, use_lanes)
    start = perf_counter()
    return work(), perf_counter() - start
