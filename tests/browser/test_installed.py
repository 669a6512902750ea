"""The dashboard as `pip install` delivers it."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import expect

from tests.browser.driver import serving
from tests.support import ROOT


def test_the_installed_package_works_away_from_the_checkout(visit, tmp_path, monkeypatch):
    source, site = tmp_path / "source", tmp_path / "site"
    generated = shutil.ignore_patterns(".venv", ".git", "__pycache__", ".*_cache", "*.egg-info", "build")
    shutil.copytree(ROOT, source, ignore=generated)
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, source], check=True)
    shutil.rmtree(source)
    assert {entry.name.partition("-")[0] for entry in site.iterdir()} == {"bin", "steadyrank"}

    monkeypatch.setenv("PYTHONPATH", os.fspath(site))
    where = [sys.executable, "-c", "from steadyrank.core import __file__; print(__file__)"]
    assert subprocess.check_output(where, cwd=tmp_path, text=True).startswith(os.fspath(site))
    with serving([shutil.which("steadyrank", path=site / "bin")], tmp_path) as address:
        user = visit("download", address)
        expect(user.page.get_by_role("button", name="Report").first).to_have_css(
            "background-color", "rgb(31, 106, 165)"
        )
        assert b"@media print" in user.download("Report")
        user.go("Manual")
        user.sees("Bring in a matrix")
        user.go("Classroom")
        user.sees("“Imaginary Loft” ranks first of 3")
