"""Starting the dashboard, and what the command does when its output fails."""

import errno
import io
import os
import socket
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import pytest

from core.cli import dashboard, main
from tests.support import ROOT

COMMAND = [sys.executable, "-m", "core.cli"]
SMALL = ["simulate", "--alternatives", "3", "--criteria", "2", "--replicates", "5", "--format", "csv"]
posix = pytest.mark.skipif(sys.platform != "linux", reason="uses a shell script and /dev/full")


@pytest.fixture
def started(monkeypatch):
    """The server's command for some flags, a platform and an environment."""

    def started(flags, platform="linux", **environment):
        commands = []
        monkeypatch.setattr(os, "environ", environment)
        monkeypatch.setattr(sys, "platform", platform)
        monkeypatch.setattr(dashboard.subprocess, "call", lambda command: commands.append(command))
        monkeypatch.setattr(os, "execv", lambda *_: None)
        with pytest.raises(SystemExit):
            main(flags.split())
        monkeypatch.undo()
        return commands[0]

    return started


@pytest.mark.parametrize(
    ("flags", "platform", "environment", "opens"),
    [
        ("", "linux", {"DISPLAY": ":0"}, True),
        ("dashboard", "linux", {"WAYLAND_DISPLAY": "wayland-0"}, True),
        ("", "darwin", {}, True),
        ("", "linux", {}, False),
        ("", "darwin", {"SSH_CONNECTION": "1"}, False),
        ("", "linux", {"DISPLAY": ":0", "STREAMLIT_SERVER_HEADLESS": "true"}, False),
        ("--no-browser", "linux", {"DISPLAY": ":0"}, False),
        ("--no-browser dashboard", "linux", {"DISPLAY": ":0"}, False),
        ("dashboard --no-browser", "linux", {"DISPLAY": ":0"}, False),
    ],
)
def test_when_a_browser_is_wanted(started, flags, platform, environment, opens):
    assert ("browser" in started(flags, platform, **environment)) == opens


@posix
def test_the_browser_opens_once_at_a_server_that_answers(tmp_path):
    browser, seen = tmp_path / "browser", tmp_path / "seen"
    visit = "import sys, urllib.request as u; a = sys.argv[1]; "
    visit += "print(a, u.build_opener(u.ProxyHandler({})).open(a).status)"
    browser.write_text(f'#!/bin/sh\n"{sys.executable}" -c "{visit}" "$1" >> "{seen}"\n')
    browser.chmod(0o755)
    seen.touch()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    desktop = os.environ | {"DISPLAY": ":0", "BROWSER": str(browser), "STREAMLIT_SERVER_HEADLESS": "false"}
    with subprocess.Popen([*COMMAND, "--port", str(port)], cwd=ROOT, env=desktop, stdout=subprocess.DEVNULL) as server:
        deadline = time.monotonic() + 120
        while server.poll() is None and not seen.read_text().endswith("\n") and time.monotonic() < deadline:
            time.sleep(0.1)
        server.kill()
    assert seen.read_text() == f"http://127.0.0.1:{port}/ 200\n"


@pytest.mark.parametrize("flags", [["--version"], ["dashboard", "--version"]])
def test_the_version(flags, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(flags)
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert capsys.readouterr().out == f"steadyrank {version}\n"


@pytest.mark.parametrize("port", ["99999", "-1"])
def test_a_port_that_cannot_be(port, capsys):
    assert main(["dashboard", "--port", port]) == 2
    assert capsys.readouterr().err == f"steadyrank: The port must be a whole number from 1 to 65,535, not {port}.\n"


@posix
def test_output_to_a_full_disk():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, *SMALL], cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (done.returncode, done.stderr) == (2, "steadyrank: Cannot write the output: no space left on device.\n")


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL], ids=["posix", "windows"])
def test_a_closed_pipe_ends_quietly(number, monkeypatch, capsys):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(number, os.strerror(number))

    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(SMALL) == 0
    assert capsys.readouterr().err == ""


def test_a_long_simulation_gives_its_estimate_and_progress_at_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr("core.cli.simulate._LONG_SECONDS", 0)
    assert main(SMALL) == 0
    assert sys.stderr.getvalue().startswith("This takes about 0.0")
    assert f"[{'#' * 30}] 100%" in sys.stderr.getvalue()
