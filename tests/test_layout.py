"""The folders of `core` depend on each other one way, and through their front doors."""

import ast

import pytest

from tests.support import ROOT

LAYERS = "model engine weightings methods decision reading results simulation stress classroom writing cli"
ORDER = LAYERS.split()


def imports(path):
    """Each module that a file imports from, as the parts of its full name."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            yield (*base, *(node.module.split(".") if node.module else ()))
        elif isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)


def test_every_folder_has_its_place():
    assert {path.parent.name for path in (ROOT / "core").glob("*/__init__.py")} == set(ORDER)
    assert [path.name for path in (ROOT / "core").glob("*.py")] == ["__init__.py"]


@pytest.mark.parametrize("folder", ORDER)
def test_a_folder_uses_only_those_below_it(folder):
    used = {name[:2] for path in (ROOT / "core" / folder).rglob("*.py") for name in imports(path)}
    assert not {"streamlit", "plotly", "pages"} & {name[0] for name in used}
    assert {name[1] for name in used if name[0] == "core"} <= set(ORDER[: ORDER.index(folder) + 1])


def test_other_folders_and_the_pages_come_in_by_the_front_door():
    for path in [*(ROOT / "pages").rglob("*.py"), *(ROOT / "core").glob("*/**/*.py")]:
        own = path.relative_to(ROOT).parts[:2]
        assert not [name for name in imports(path) if name[0] == "core" and name[2:] and name[:2] != own], path
