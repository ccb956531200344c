"""The limit on memory: the machine's, the control group's, ``ulimit -v`` and the user's."""

import mmap
from types import SimpleNamespace

import psutil
import pytest
from support import GF, ZZ, random_forms, ring_for, run_python, sage

from sage_resultants import generic_forms, resultant, resultant_plan, set_memory_limit
from sage_resultants.host import resources


@pytest.mark.parametrize("base", [GF(32003), ZZ, sage.RDF], ids=str)
@pytest.mark.parametrize("algorithm", [None, "macaulay"])
def test_twenty_dense_quadrics_are_refused(base, algorithm, rng):
    forms = random_forms(rng, ring_for(base, [2] * 20), [2] * 20)
    with pytest.raises(MemoryError, match=r"would take about .* are available"):
        resultant(forms, algorithm=algorithm)


def test_a_result_with_too_many_digits_is_refused():
    ring = ring_for(ZZ, [1] * 5)
    with pytest.raises(MemoryError, match="digits"):
        ring.resultant([3 * x**30000 for x in ring.gens()])


def test_the_limit_is_what_the_system_has(monkeypatch, rng):
    monkeypatch.setattr(resources, "available_memory", lambda: 70 << 20)
    with pytest.raises(MemoryError, match=r"73.4 MB are available"):
        resultant(random_forms(rng, ring_for(GF(32003), [2] * 10), [2] * 10))


@pytest.mark.parametrize(
    "own, files",
    [
        ("0::/job/step", {"job/memory.max": 9 * 10**7, "job/memory.current": 3 * 10**7,
                          "job/memory.stat": "anon 1\nfile 15000000\nshmem 5000000",
                          "job/step/memory.max": "max"}),
        ("5:cpu:/\n4:memory:/job", {"memory/job/memory.limit_in_bytes": 8 * 10**7,
                                    "memory/job/memory.usage_in_bytes": 2 * 10**7,
                                    "memory/job/memory.stat": "total_cache 13000000 total_shmem 3000000"}),
    ],
    ids=["version 2", "version 1"],
)  # fmt: skip
def test_control_groups(own, files, tmp_path, monkeypatch, rng):
    for name, content in {"own": own, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")
    monkeypatch.setattr(resources, "_CGROUP_ROOT", tmp_path)
    monkeypatch.setattr(resources, "_OWN_GROUPS", tmp_path / "own")
    with pytest.raises(MemoryError, match="70 MB are available"):
        resultant(random_forms(rng, ring_for(GF(32003), [2] * 10), [2] * 10))


def test_without_proc_psutil_knows_the_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "_PROC", tmp_path)
    monkeypatch.setattr(resources, "_HAS_PSUTIL", True)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=12345))
    assert resources.available_memory() == 12345
    try:
        set_memory_limit(3 * 10**8)
        resources.start_call()
        with mmap.mmap(-1, 10**8) as grown:
            grown[:: mmap.PAGESIZE] = bytes(len(grown[:: mmap.PAGESIZE]))
            assert abs(resources.available_memory() - 2 * 10**8) < 2 * 10**7
    finally:
        set_memory_limit(None)


def test_ulimit():
    process = run_python("""
        import resource, sage_resultants
        from sage_resultants.host.resources import address_space
        R = PolynomialRing(GF(32003), "x, y, z")
        x, y, z = R.gens()
        forms = [(x + k * y + k * k * z) ** 70 + (x - k * y - z) ** 70 for k in (1, 2, 3)]
        resource.setrlimit(resource.RLIMIT_AS, (address_space() + 2 * 10**8, -1))
        R.resultant(forms)
    """)
    assert process.stderr.splitlines()[-1].startswith("MemoryError: the matrices"), process.stderr


@pytest.fixture
def limit():
    yield set_memory_limit
    set_memory_limit(None)


def test_the_user_sets_a_lower_limit(limit, rng):
    forms = random_forms(rng, ring_for(GF(32003), [30] * 3), [30] * 3)
    expected = resultant(forms)
    limit(sage.Integer(10) ** 7)
    for system in (forms, generic_forms([8, 8])):
        with pytest.raises(MemoryError, match="raise the limit"):
            resultant(system)
    limit(1e8)
    assert resultant(forms) == expected


def test_a_higher_limit_gives_the_plan_for_a_larger_machine(limit, monkeypatch):
    monkeypatch.setattr(resources, "_control_groups", lambda controller: [])
    forms = generic_forms([3, 3, 3])
    limit(10**15)
    assert 3600 < resultant_plan(forms).seconds() < float("inf")


@pytest.mark.parametrize(
    "size, kind", [("8G", TypeError), (True, TypeError), (0, ValueError), (1e999, ValueError)]
)
def test_wrong_limits(size, kind, limit):
    with pytest.raises(kind, match="size must be"):
        limit(size)
