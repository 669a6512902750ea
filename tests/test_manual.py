"""The examples in the README and the manual run, and say what they are shown to say."""

import doctest
import re
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import ModuleType, SimpleNamespace
from urllib.parse import parse_qsl

import pytest

import core
from core.classroom.lesson import Lesson
from core.cli import main
from core.methods.catalogue import METHODS
from core.model.settings import CHOICES
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE | doctest.IGNORE_EXCEPTION_DETAIL


def blocks(page, language):
    """Each fenced block in a language, with the name of the file that it stands for, if any."""
    return re.findall(rf"^```{language}(?: (\S+))?\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pytest.fixture(autouse=True)
def clone(tmp_path, monkeypatch):
    """A folder like a reader's clone, with the package under its installed name."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "data", "data")
    monkeypatch.setitem(sys.modules, "steadyrank", ModuleType("steadyrank"))
    monkeypatch.setitem(sys.modules, "steadyrank.core", core)


@pages_with("pycon")
def test_python_sessions(page):
    session = "\n".join(text for _, text in blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=LOOSELY).run(examples)
    assert (failed, tried) == (0, session.count(">>> "))


@pages_with("console")
def test_commands(page, capsys):
    for name, text in blocks(page, "(?:csv|json)"):
        Path(name).write_text(text, encoding="utf-8")
    for _, text in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ steadyrank (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
            assert main(shlex.split(command)) == 2 * shown.startswith("steadyrank: "), command
            printed = "".join(capsys.readouterr())
            assert doctest.OutputChecker().check_output(shown.strip(), printed.strip(), LOOSELY), printed


def test_the_cluster_example_with_threads_standing_in_for_dask(monkeypatch, capsys):
    class Client(ThreadPoolExecutor):
        def __init__(self, n_workers, **_):
            super().__init__(n_workers)

        def get_executor(self):
            return self

    monkeypatch.setitem(sys.modules, "dask.distributed", SimpleNamespace(Client=Client))
    ((_, source),) = blocks(ROOT / "docs" / "simulation.md", "python")
    exec(source.replace("5_000", "20"), {"__name__": "__main__"})
    assert "reversed some pair" in capsys.readouterr().out


def test_the_new_method_works_everywhere(monkeypatch):
    ((_, source),) = blocks(ROOT / "docs" / "code.md", "python")
    module = {"__package__": "core.methods", "__name__": "core.methods.maximin"}
    exec(source, module)
    monkeypatch.setitem(METHODS, "maximin", module["METHOD"])
    monkeypatch.setitem(CHOICES, "method", (*CHOICES["method"], "maximin"))
    settings = core.Settings(method="maximin", weights="equal")

    problem = core.Problem(("a", "b", "c"), ("x", "y"), [[0, 10], [6, 4], [10, 0]])
    assert core.rank(problem, settings).table["score"].tolist() == pytest.approx([-0.3, -0.5, -0.5])
    assert b"Maximin" in core.export(core.example().using(method="maximin"), "html")
    by_guard = core.simulate(core.Study(replicates=5, settings=settings)).by_guard.set_index("guard")
    assert by_guard.loc["none", "reversal_guarded"] > by_guard.loc["limit", "reversal_guarded"] == 0


def test_the_classroom_link():
    ((_, address),) = blocks(ROOT / "docs" / "classroom.md", "text")
    lesson = Lesson.from_link(dict(parse_qsl(address.strip().partition("?")[2])))
    assert (lesson.view, lesson.settings.guard, lesson.newcomer) == ("playground", "none", (0.5, 0.1, 0.9))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.is_file(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
