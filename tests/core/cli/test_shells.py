"""A real shell passes each quoted argument on as it was."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from core.cli.shells import quoted_for

ARGUMENTS = [
    *("plain.csv", "my flats.csv", "--bounds=-1.5:2", "3,1,2", "007", "1e3", "Prix (€)", "北京", "it's", "“Fit”’s"),
    *("Cost ($)", "$HOME", "a`b", "Wow!", "R&D <x> | y", "a^b", "@x;#y", "~", "*", "Share (%)", "%PATH%", "5%%"),
    *('15" & more', '"', "a\\b", "ends in \\", 'a\\"b', "100%\\"),
]
PROGRAMS = {"posix": "sh", "powershell": "pwsh", "cmd": "cmd.exe"}


@pytest.mark.parametrize("shell", PROGRAMS)
def test_through_the_shell(shell, tmp_path):
    program = shutil.which(PROGRAMS[shell])
    if not program or (shell == "posix" and os.name != "posix"):
        pytest.skip(f"{PROGRAMS[shell]} is not installed")
    (tmp_path / "echo.py").write_text("import json, sys; print(json.dumps(sys.argv[1:]))", encoding="utf-8")
    line = " ".join(quoted_for(shell, word) for word in (sys.executable, "echo.py", *ARGUMENTS))
    command = {
        "posix": [program, "-c", line],
        "powershell": [program, "-NoProfile", "-Command", f"& {line}"],
        "cmd": f'"{program}" /d /s /c "{line}"',
    }[shell]
    quiet = {"POWERSHELL_TELEMETRY_OPTOUT": "1", "POWERSHELL_UPDATECHECK": "Off"}
    assert json.loads(subprocess.check_output(command, cwd=tmp_path, env=os.environ | quiet)) == ARGUMENTS


@pytest.mark.parametrize(
    ("argument", "posix", "powershell", "cmd"),
    [
        ("my flats.csv", '"my flats.csv"', '"my flats.csv"', '"my flats.csv"'),
        ("3,1", "3,1", '"3,1"', "3,1"),
        ("Cost ($)", "'Cost ($)'", "'Cost ($)'", '"Cost ($)"'),
        ("Buyer's $", "'Buyer'\"'\"'s $'", "'Buyer''s $'", '"Buyer\'s $"'),
        ('15" %', "'15\" %'", "'15\" %'", '"15"" %"'),
        ("a %TEMP%", '"a %TEMP%"', '"a %TEMP%"', '"a "^%"TEMP"^%'),
    ],
)
def test_each_shells_own_rules(argument, posix, powershell, cmd):
    assert [quoted_for(shell, argument) for shell in PROGRAMS] == [posix, powershell, cmd]
