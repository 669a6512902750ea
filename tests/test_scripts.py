"""The README's two commands. Making a real .venv needs a package index, and is left to .ci/run."""

import importlib.util
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.fixture
def script(tmp_path, monkeypatch):
    """scripts/install.py in a clone of its own. Its steps are listed in `script.steps` instead of being run."""
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    for name in ("requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("install", tmp_path / "scripts" / "install.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.steps, module.failing = [], None

    def run(command, **_):
        module.steps.append(command[2])
        module.PYTHON.parent.mkdir(parents=True, exist_ok=True)
        module.PYTHON.touch()
        return subprocess.CompletedProcess(command, int(command[2] == module.failing))

    monkeypatch.setattr(subprocess, "run", run)
    return module


def test_it_installs_once_and_again_when_the_requirements_change(script):
    script.install()
    script.install()
    assert script.steps == ["venv", "pip"]
    (script.ROOT / "requirements.txt").write_bytes(b"numpy")
    script.install()
    assert script.steps[2:] == ["import pip", "pip"]


def test_a_failed_install_says_so_and_is_tried_again(script):
    script.failing = "pip"
    with pytest.raises(SystemExit, match="could not be installed"):
        script.install("dev")
    script.failing = "import pip"
    script.install("dev")
    assert script.steps == ["venv", "pip", "import pip", "venv", "pip"]


def test_an_old_python_is_named(script, monkeypatch):
    monkeypatch.setattr(script, "OLDEST_PYTHON", (99,))
    with pytest.raises(SystemExit, match=f"this is {sys.version.split()[0]}"):
        script.install()
    assert script.steps == []
