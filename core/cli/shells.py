"""Quoting an argument so that a shell passes it on as it is."""

import os
import re
import shlex
from typing import Literal, TypeAlias

Shell: TypeAlias = Literal["powershell", "cmd", "posix"]
SHELLS: dict[Shell, str] = {"powershell": "PowerShell", "cmd": "Command Prompt", "posix": "macOS or Linux"}
#: The likeliest shell of this computer.
OWN_SHELL: Shell = "powershell" if os.name == "nt" else "posix"
#: PowerShell takes typographic quotation marks for plain ones.
_SINGLE_QUOTES, _DOUBLE_QUOTES = "'‘’‚‛", '"“”„'


def quoted_for(shell: Shell, argument: str) -> str:
    """Return an argument quoted if need be: in double quotes, which all shells know, wherever those are enough."""
    if shell == "powershell":
        return _for_powershell(argument)
    if re.fullmatch(r"[\w.,:=/-]+", argument):
        return argument
    if shell == "cmd":
        return _for_cmd(argument)
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'


def _for_powershell(argument: str) -> str:
    """Quote for PowerShell 7.3 and later. Earlier ones drop a plain double quote that is inside an argument."""
    # Without quotes, a comma would make a list.
    if re.fullmatch(r"[\w.:=/-]+", argument):
        return argument
    if re.search(f"[$`{_DOUBLE_QUOTES}]", argument):
        return "'" + re.sub(f"[{_SINGLE_QUOTES}]", r"\g<0>\g<0>", argument) + "'"
    return f'"{argument}"'


def _for_cmd(argument: str) -> str:
    """Quote for cmd.exe, and for the program behind it, which splits the line into arguments itself."""

    def in_quotes(text: str) -> str:
        # Backslashes before a quote are halved. A doubled quote stands for one, and leaves cmd.exe within quotes.
        return '"' + re.sub(r'(\\+)(?="|$)', r"\1\1", text).replace('"', '""') + '"'

    # Even within quotes, %PATH% is a variable. Only outside them can a percent sign be escaped.
    if re.search(r"%\w.*%", argument):
        return "^%".join(in_quotes(part) if part else "" for part in argument.split("%"))
    return in_quotes(argument)
