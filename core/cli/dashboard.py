"""Open the dashboard in a browser."""

import argparse
import os
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

from ..model import checked_whole

_ROOT = Path(__file__).parents[2]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the dashboard's flags. They may stand before the command or after it, so they must have no defaults."""
    unset = argparse.SUPPRESS
    parser.add_argument("--port", type=int, default=unset, help="default 8501, or the next that is free")
    parser.add_argument(
        "--address", default=unset, help="default 127.0.0.1, this computer only; 0.0.0.0 serves a class"
    )
    parser.add_argument("--no-browser", action="store_true", default=unset, help="start the server alone")
    parser.add_argument("--version", action="version", version=f"steadyrank {_version()}")


def run(flags: argparse.Namespace) -> None:
    """Start the server. On POSIX it replaces this process, and elsewhere this process waits for it."""
    given = vars(flags)
    if given.get("port"):
        checked_whole("port", flags.port, 1, 65_535)
    opening = "quiet" if given.get("no_browser") or not _has_desktop() else "browser"
    # A new process, because the pages import this package under another name.
    command = [sys.executable, "-P", str(_ROOT / "pages" / "_serve.py"), opening, str(_ROOT / "app.py")]
    command += [f"--server.{name}={given[name]}" for name in ("port", "address") if given.get(name)]
    if os.name == "posix":
        os.execv(sys.executable, command)
    raise SystemExit(subprocess.call(command))


def _has_desktop() -> bool:
    """Return whether somebody would see a browser. Streamlit's own headless setting is honoured."""
    if os.environ.get("STREAMLIT_SERVER_HEADLESS", "").lower() in ("true", "1"):
        return False
    if sys.platform in ("win32", "darwin"):
        return "SSH_CONNECTION" not in os.environ
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _version() -> str:
    """Return the version from a checkout's project file, or else from the installed package."""
    project = _ROOT / "pyproject.toml"
    if project.exists():
        return str(tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
    return metadata.version("steadyrank")
