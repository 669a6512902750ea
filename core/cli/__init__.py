"""The `steadyrank` command. Its flags are a public contract: add to them, and never change one."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from ..model import SteadyrankError, capital
from . import dashboard, rank, simulate, stress
from .files import with_flag


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SteadyrankError(f"{capital(message)}. See: {self.prog} --help")


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    parser = _Parser(
        prog="steadyrank",
        description="Rank alternatives, and show, measure and prevent rank reversal. "
        "With no command, open the dashboard.",
        allow_abbrev=False,
    )
    parser.set_defaults(run=dashboard.run, port=None, address=None)
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, command in {"rank": rank, "stress": stress, "simulate": simulate, "dashboard": dashboard}.items():
        # An abbreviation that works today would stop working when a flag is added.
        subparser = commands.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    try:
        flags = parser.parse_args(arguments)
        flags.run(flags)
        sys.stdout.flush()
    except SteadyrankError as error:
        print(f"steadyrank: {with_flag(str(error), getattr(error, 'option', None))}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python must not try to flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
