"""Open the dashboard in a browser."""

import argparse
import os
import subprocess
import sys
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="default 8501")
    parser.add_argument("--address", help="default 127.0.0.1, this computer only; 0.0.0.0 serves a class")


def run(flags: argparse.Namespace) -> None:
    # A new process, because the pages import this package under another name.
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(Path(__file__).parents[2] / "app.py")]
    command += [f"--server.{name}={value}" for name in ("port", "address") if (value := getattr(flags, name))]
    if os.name == "posix":
        os.execv(sys.executable, command)
    raise SystemExit(subprocess.call(command))
