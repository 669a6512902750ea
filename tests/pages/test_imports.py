"""The files and folders of `pages` depend on each other one way."""

import ast
from graphlib import CycleError, TopologicalSorter

import pytest

from tests.support import ROOT


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in (ROOT / "pages").rglob("*.py")}


def imported_modules(path):
    """Yield each module of `pages` that a file imports, or imports a name from."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module in MODULES:
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in MODULES else node.module


@pytest.mark.parametrize("depth", [None, 3], ids=["files", "folders of parts"])
def test_there_is_no_import_cycle(depth):
    def unit(module):
        return ".".join(module.split(".")[:depth])

    graph = {}
    for name, path in MODULES.items():
        graph.setdefault(unit(name), set()).update(set(map(unit, imported_modules(path))) - {unit(name)})
    assert "pages.parts.state" in graph["pages.parts.frame"]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" is imported by ".join(error.args[1]))
