"""Imports run one way, floor by floor, as doc/architecture.md draws them. Those for types count too."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import sage_resultants

PACKAGE = Path(sage_resultants.__file__).parent

# From the top. A folder imports from itself and from those after it.
FLOORS = {
    (): [
        "_pickles",
        "api",
        "objects",
        "applications",
        "calls",
        "engine",
        "formulas",
        "model",
        "host",
        "jobs",
        "kernel",
    ],
    ("engine",): ["invariants", "dispatch", "routes", "modular", "rings", "costs", "shapes"],
}


def name_of(path):
    return tuple(part for part in path.relative_to(PACKAGE).with_suffix("").parts if part != "__init__")


SOURCES = {name_of(path): path for path in PACKAGE.rglob("*.py")}


def imports(module):
    """Yield absolute names, as tuples."""
    folder = ("sage_resultants", *SOURCES[module].relative_to(PACKAGE).parent.parts)
    for node in ast.walk(ast.parse(SOURCES[module].read_text())):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = folder[: len(folder) + 1 - node.level] if node.level else ()
            source = (*start, *filter(None, (node.module or "").split(".")))
            for alias in node.names:
                yield (*source, alias.name) if (*source[1:], alias.name) in SOURCES else source


GRAPH = {module: {name[1:] for name in imports(module) if name[0] == "sage_resultants"} for module in SOURCES}


@pytest.mark.parametrize("folder", FLOORS, ids=["package", "engine"])
def test_a_floor_imports_only_those_below_it(folder):
    depth = len(folder)
    inside = [module for module in SOURCES if module[:depth] == folder != module]
    assert {module[depth] for module in inside} == set(FLOORS[folder])
    floor = {module: FLOORS[folder].index(module[depth]) for module in inside}
    assert [(a, b) for a in inside for b in GRAPH[a] if floor.get(b, len(floor)) < floor[a] or not b] == []


def test_no_modules_import_each_other_in_a_circle():
    assert {("api", "resultants"), ("api", "chow_forms")} <= GRAPH[()]
    assert set(TopologicalSorter(GRAPH).static_order()) >= set(SOURCES)


@pytest.mark.parametrize("folder", ["chow", "elimination", "solving", "common"])
def test_applications_share_code_only_through_their_shared_folders(folder):
    modules = [module for module in SOURCES if module[:2] == ("applications", folder)]
    used = {target[1] for module in modules for target in GRAPH[module] if target[0] == "applications"}
    assert modules
    assert used <= {folder, "common", "interpolation", "chains", *["u_resultants"] * (folder == "solving")}


def test_the_kernel_and_the_jobs_need_no_sage():
    names = {
        name[0] for module in SOURCES if module[:1] in [("kernel",), ("jobs",)] for name in imports(module)
    }
    assert "_sage_resultants_worker" in names
    assert not names & {"sage", "cysignals"}


def test_tab_completion_shows_the_public_names_alone():
    assert dir(sage_resultants) == sorted(sage_resultants.__all__)
    visible = {name for name, value in vars(sage_resultants).items() if callable(value) and name[0] != "_"}
    assert visible == set(sage_resultants.__all__)


def test_every_public_function_is_in_api():
    modules = {getattr(sage_resultants, name).__module__ for name in sage_resultants.__all__}
    assert {module.split(".")[1] for module in modules} == {"api"}
