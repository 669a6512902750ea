"""The `steadyrank` command. Its flags are a public contract: add to them, and never change one."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from ..model import SteadyrankError, quoted, upper_first
from ..reading import ReadError, survey_of
from . import dashboard, rank, simulate, stress
from .command import command_for
from .directions import with_attached_directions
from .files import with_flag
from .shells import SHELLS, Shell
from .terminal import say, show_readings

#: Each module has `add_arguments` and `run`, and its docstring is the command's help.
_COMMANDS = {"rank": rank, "stress": stress, "simulate": simulate, "dashboard": dashboard}
#: Exit statuses. A shell reports a process that Ctrl+C ended as 130.
_SUCCESS, _FAILURE, _INTERRUPTED = 0, 2, 130


class _Parser(argparse.ArgumentParser):
    """A parser that raises its errors, so that they are printed as all others are."""

    def error(self, message: str) -> NoReturn:
        raise SteadyrankError(f"{upper_first(message)}. See: {self.prog} --help")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or with those of the process, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal keeps its own encoding. Files and pipes get UTF-8 on every system.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        try:
            arguments = with_attached_directions(sys.argv[1:] if arguments is None else arguments)
            flags = _make_parser().parse_args(arguments)
            flags.run(flags)
        finally:
            sys.stdout.flush()
    except SteadyrankError as error:
        say(f"steadyrank: {with_flag(str(error), getattr(error, 'option', None))}", aside=True)
        show_readings(survey_of(error) if isinstance(error, ReadError) else None, aside=True, refused=True)
        return _FAILURE
    except OSError as error:
        return _after_failed_output(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    return _SUCCESS


def _make_parser() -> _Parser:
    parser = _Parser(
        prog="steadyrank",
        description="Rank alternatives, and show, measure and prevent rank reversal. "
        "With no command, open the dashboard.",
        allow_abbrev=False,
    )
    dashboard.add_arguments(parser)
    parser.set_defaults(run=dashboard.run)
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, command in _COMMANDS.items():
        # An abbreviation that works today would stop working when a flag is added.
        subparser = commands.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def _after_failed_output(error: OSError) -> int:
    """Report an error of the system, unless it is only a closed pipe, and return the exit status."""
    # Python must not try to flush again on its way out.
    with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())
    # The reader, such as `head`, has seen enough. Windows calls that an invalid argument.
    is_closed_pipe_on_windows = error.errno == errno.EINVAL and error.filename is None
    if isinstance(error, BrokenPipeError) or is_closed_pipe_on_windows:
        return _SUCCESS
    what = "write the output" if error.filename is None else f"use {quoted(error.filename)}"
    say(f"steadyrank: Cannot {what}: {str(error.strerror or error).lower()}.", aside=True)
    return _FAILURE
