"""Install Steadyrank into .venv, unless it is there and up to date. The argument `dev` adds the test tools.

These scripts need only the standard library, and an old Python can read them well enough to say that it is too old.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "Scripts" / "python.exe" if os.name == "nt" else VENV / "bin" / "python"
OLDEST_PYTHON = (3, 11)


def install(*extras: str) -> None:
    """Make sure that .venv holds Steadyrank, with these extras of pyproject.toml, or exit with the cause."""
    stamps = [VENV / f"installed-{name}" for name in ("plain", *extras)]
    # An editable install holds the folder's path, so a clone that was moved is installed again.
    sources = [os.fsencode(ROOT), *((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))]
    wanted = hashlib.sha256(b"".join(sources)).hexdigest().encode()
    if PYTHON.exists() and all(stamp.exists() and stamp.read_bytes() == wanted for stamp in stamps):
        return
    if not _has_pip():
        if sys.version_info < OLDEST_PYTHON:
            sys.exit(f"Steadyrank needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
        _step("Python could not make the folder .venv.", sys.executable, "-m", "venv", VENV)
    print("Installing into .venv. This takes a minute, once.", flush=True)
    pip = PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    _step("The packages could not be installed.", *pip, "--editable", f".[{','.join(extras)}]" if extras else ".")
    for stamp in stamps:
        stamp.write_bytes(wanted)


def run_in_venv(*arguments: str) -> NoReturn:
    """Run the Python of .venv in the project's folder, and end as it does."""
    os.chdir(ROOT)
    command = [str(PYTHON), *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl+C reaches both, and this one waits until the other has tidied up.
    process = subprocess.Popen(command)
    while True:
        try:
            sys.exit(process.wait())
        except KeyboardInterrupt:
            continue


def _has_pip() -> bool:
    """Return whether .venv is whole. An interrupted first try, or a Python that has since gone, leaves it broken."""
    probe = [str(PYTHON), "-c", "import pip"]
    return PYTHON.exists() and subprocess.run(probe, capture_output=True, check=False).returncode == 0


def _step(failure: str, *command: object) -> None:
    if subprocess.run(list(map(str, command)), cwd=ROOT, check=False).returncode:
        sys.exit(f"{failure} The lines above say why.")


if __name__ == "__main__":
    install(*sys.argv[1:])
