"""A plan's step for the kernel: the model of its time, corrected by a short sample on this machine."""

from collections.abc import Callable
from itertools import count
from math import ceil, comb, log, log2
from random import Random
from time import thread_time

from ...formulas.monomials import monomials
from ...host.compiled import native
from ...host.resources import usable_threads
from ...model import Options
from ..costs import kernel_costs, results
from ..costs.steps import Step
from ..shapes.integral import IntegralSystem
from ..shapes.shape import shape_of
from .multimodular import Campaign
from .one_modulus import attempts, coprime_parts
from .tasks import Task

_UNSAMPLED_SECONDS = 0.03
_SAMPLE_SECONDS, _LONGEST_SAMPLE_SECONDS = 0.01, 0.1
_SHARED_MATRIX = 0.75  # t threads on one matrix are t^0.75 times as fast


def _timed(sample: Callable[[], object]) -> float:
    """The faster of two runs has its memory mapped already."""
    times = []
    for _ in range(2):
        start = thread_time()
        sample()
        times.append(thread_time() - start)
    return min(times)


def _sample_points(task: Task, modulus: int, number: int) -> Callable[[], object]:
    """Return a run on points of a small grid, as listing the real one can take long."""
    support, system = task.system.support, task.system
    assert support is not None and task.nodes is not None
    axes = support.axes()
    side = next(side for side in count(1) if comb(side + len(axes), side) > number)
    grid = native.Grid(axes, [([1] * len(axes), side)], 1 << 32)
    sampling, end = native.Sampling(grid, task.nodes.ratio), len(grid)
    return lambda: system.forms.at_points(modulus, 1, task.use_lanes, sampling, end - number, end)


def _smaller_system(system: IntegralSystem, modulus: int) -> IntegralSystem:
    """Return random forms over the same ring that take about as long as a sample should."""
    products = _SAMPLE_SECONDS / kernel_costs.product_seconds(modulus, system.degree)
    n, source = min(len(system.shape.degrees), 3), Random(0)
    degree = max(int((products / 4) ** (1 / 2) if n == 2 else (products / 3) ** (1 / 6)), 2)
    exponents = [list(monomials(n, degree)) for _ in range(n)]
    coefficients = [[source.randrange(modulus) for _ in range(len(f) * system.degree)] for f in exponents]
    return IntegralSystem(
        shape_of((degree,) * n), exponents, coefficients, tuple(c % modulus for c in system.polynomial)
    )


def _sampled_seconds(task: Task, modulus: int, evaluations: float) -> float:
    """Return the time of one evaluation."""
    system, lanes = task.system, native.lanes() if task.use_lanes else 1
    modelled = kernel_costs.evaluation_seconds(system, modulus, task.use_lanes)
    if modelled * evaluations < _UNSAMPLED_SECONDS:
        return modelled
    number = lanes * ceil(_SAMPLE_SECONDS / modelled / lanes)
    if modelled * number > _LONGEST_SAMPLE_SECONDS or 4 * number > evaluations:
        small = _smaller_system(system, modulus)
        seconds = _timed(lambda: small.forms.modulo(modulus, 1))
        return modelled * seconds / kernel_costs.evaluation_seconds(small, modulus, False)
    if system.support is None:
        return _timed(lambda: system.forms.modulo_primes([modulus] * number, 1, task.use_lanes)) / number
    if not system.support.lengths:
        return modelled
    # The sample's lines are shorter, so less of it is extrapolated.
    line = number if len(system.support.lengths) == 1 else 1
    expected = kernel_costs.evaluation_seconds(system, modulus, task.use_lanes, line=line)
    return modelled * _timed(_sample_points(task, modulus, number)) / number / expected


def _evaluated_share(task: Task) -> float:
    """Return the share of the points that have no conjugate before them."""
    if task.nodes is None or not task.nodes.subfield:
        return 1
    degree, share = log(task.nodes.period + 1, task.nodes.subfield), task.system.points() / task.nodes.period
    return (1 - max(1 - share, 0) ** degree) / (degree * share)


def _step(task: Task, modulus: int, bits: float = 0) -> Step:
    """Return the step for one modulus or, with the bits of a result over Z, for primes like it."""
    system, threads = task.system, min(task.threads, usable_threads(None))
    points, width = system.points(), system.points() * system.degree
    primes = ceil(bits / log2(modulus)) if bits else 1
    evaluations = primes * points * _evaluated_share(task)
    start = thread_time()
    seconds = evaluations * _sampled_seconds(task, modulus, evaluations)
    sampling = thread_time() - start
    interpolation = primes * kernel_costs.interpolation_seconds(system, modulus)
    seconds /= threads if evaluations >= threads else threads**_SHARED_MATRIX
    seconds += interpolation / (threads if primes >= 6 * threads else 1)

    memory = system.memory(modulus, task.use_lanes) * min(threads, primes * points)
    if bits:
        seconds += kernel_costs.remaindering_seconds(width, primes, task.most_primes())
        memory += 16 * width * min(primes, task.most_primes())
    result = results.result_cost(points, system.degree, bits or modulus.bit_length())
    route = "the kernel, with interpolation" if system.support else "the kernel"
    size = system.shape.matrix_size()
    return Step(
        route, seconds + result.seconds, memory + result.memory, size, primes, points, points, sampling
    )


def kernel_step(system: IntegralSystem, modulus: int, options: Options) -> Step:
    """Return the first step that the kernel would take modulo a number, or with 0 over Z."""
    if not modulus:
        campaign = Campaign(system, options)
        return _step(campaign.task, campaign.supply.take(0, 1)[0], campaign.wanted_bits)
    for task, _ in attempts(system, modulus, options):
        return _step(task, modulus)
    part = coprime_parts(modulus)[0]
    return kernel_step(system.reduced(part), 0 if part == modulus else part, options)
