"""Imports run one way, as doc/architecture.md draws them. Those inside functions count too."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import sage_resultants

PACKAGE = Path(sage_resultants.__file__).parent

DATA = {"_types", "_tower", "_terms", "_system", "_identity", "_guard", "_threads", "_options", "host"}
CALLS = {"_arguments", "_problem", "_symbolic", "_call", "_running"}
BELOW_FUNCTIONS = {"formulas", "engine", *DATA, *CALLS}
MAY_IMPORT = {
    "kernel": set(),
    "jobs": set(),
    "formulas": {"_types", "_guard", "host"},
    **{name: {"jobs", *DATA} for name in DATA},
    "engine": {"kernel", "jobs", "formulas", *DATA},
    **{name: {"jobs", *BELOW_FUNCTIONS} for name in CALLS},
    "objects": BELOW_FUNCTIONS,
    "applications": {"_charpoly", *BELOW_FUNCTIONS},
    "_pickles": {"_call", "_plan", "objects"},
}


def name_of(path):
    return tuple(part for part in path.relative_to(PACKAGE).with_suffix("").parts if part != "__init__")


SOURCES = {name_of(path): path for path in PACKAGE.rglob("*.py")}


def statements(node, with_types):
    for child in ast.iter_child_nodes(node):
        if with_types or not (isinstance(child, ast.If) and ast.unparse(child.test) == "TYPE_CHECKING"):
            yield child
            yield from statements(child, with_types)


def imports(module, with_types=True):
    """Yield absolute names, as tuples."""
    folder = ("sage_resultants", *SOURCES[module].relative_to(PACKAGE).parent.parts)
    for node in statements(ast.parse(SOURCES[module].read_text()), with_types):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = folder[: len(folder) + 1 - node.level] if node.level else ()
            source = (*start, *filter(None, (node.module or "").split(".")))
            for alias in node.names:
                yield (*source, alias.name) if (*source[1:], alias.name) in SOURCES else source


def own_imports(module, with_types=True):
    return {name[1:] for name in imports(module, with_types) if name[0] == "sage_resultants"}


@pytest.mark.parametrize("place", sorted({module[0] for module in SOURCES if module}))
def test_a_place_imports_only_those_below_it(place):
    allowed = {place, *MAY_IMPORT.get(place, BELOW_FUNCTIONS)}
    edges = [
        (module, target) for module in SOURCES if module[:1] == (place,) for target in own_imports(module)
    ]
    assert [(module, target) for module, target in edges if not target or target[0] not in allowed] == []


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: own_imports(module, with_types=False) for module in SOURCES}
    assert {("_resultant",), ("applications", "chow", "forms")} <= graph[()]
    assert set(TopologicalSorter(graph).static_order()) >= set(SOURCES)


@pytest.mark.parametrize("folder", ["chow", "elimination", "solving", "common"])
def test_applications_share_code_only_through_common(folder):
    modules = [module for module in SOURCES if module[:2] == ("applications", folder)]
    used = {target[1] for module in modules for target in own_imports(module) if target[0] == "applications"}
    assert modules
    assert used <= {folder, "common", *["u_resultants"] * (folder == "solving")}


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
