"""The flags that say how to read a file, and what the files then state."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ..decision import Decision, opened, prepare, stating, with_arrivals
from ..model import Analysis, SteadyrankError, find, listed, quoted
from ..reading import (
    MISSING,
    ReadError,
    ReadOptions,
    arrivals_of,
    cell_as_typed,
    content_of,
    is_json,
    read_candidates,
    read_decision,
    stated_directions,
)
from .flags import many, number

#: The reader's flags that never reach the candidates' files.
_FOR_THE_MATRIX = ("sheet", "cells", "transpose", "separator", "header", "names", "keep", "ignore")


_USAGE = {
    "decimal": "--decimal point|comma",
    "header": "--header or --no-header",
    "missing": f"--missing {'|'.join(MISSING)}",
    "words": "--words COLUMN:WORD=NUMBER,...",
}


def with_flag(text: str, option: str | None) -> str:
    """A notice or an error, with the flag that corrects it."""
    return f"{text} [{_USAGE.get(option, f'--{option}')}]" if option else text


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("how to read the file")
    reading.add_argument("--sheet", help="a sheet's name or number")
    reading.add_argument("--add-sheet", metavar="SHEET", help="the same for the candidates' file")
    reading.add_argument("--cells", metavar="B3:H20", help="where the table is")
    reading.add_argument("--transpose", action="store_true", help="the criteria are in rows")
    reading.add_argument("--encoding", help="such as utf-8, cp1252 or gbk")
    reading.add_argument("--separator", metavar="comma|semicolon|tab|pipe|space")
    reading.add_argument("--decimal", metavar="point|comma", help="the decimal mark")
    reading.add_argument("--header", action=argparse.BooleanOptionalAction, help="whether a row names the criteria")
    reading.add_argument("--names", metavar="COLUMN|none", help="the column that names the alternatives")
    many(reading, "--keep", "NAME", "a column or row to keep, whatever it looks like")
    many(reading, "--ignore", "NAME", "a column or row to leave out")
    many(reading, "--words", "COLUMN:WORD=NUMBER,...", "numbers for a column of words")
    reading.add_argument("--missing", metavar="|".join(MISSING), help="what to do about blank or unreadable cells")


def flags_of(options: ReadOptions) -> list[str]:
    """The arguments that read a file as these options do."""
    flags: list[str] = []
    for field in fields(options):
        flag, value = f"--{field.name.replace('_', '-')}", getattr(options, field.name)
        if field.name == "words":
            for column, meanings in value.items():
                pairs = ",".join(f"{word}={cell_as_typed(float(one))}" for word, one in meanings.items())
                flags += _argument(flag, f"{column}:{pairs}")
        elif value is True:
            flags.append(flag)
        elif value is False and field.default is None:
            flags.append(f"--no-{field.name}")
        elif value:
            flags += (part for one in (value if isinstance(value, tuple) else [value]) for part in _argument(flag, one))
    return flags


def _argument(flag: str, value: object) -> list[str]:
    return [f"{flag}={value}"] if str(value).startswith("-") else [flag, str(value)]


def stated_in_file(flags: argparse.Namespace) -> Decision:
    data = content_of(flags.file)
    with _about(flags.file):
        if is_json(data):
            decision = _saved_decision(data, flags)
        else:
            decision = read_decision(data, _read_options(flags))[0]
            notices = (replace(notice, text=with_flag(notice.text, notice.option)) for notice in decision.notices)
            decision = replace(decision, title=Path(flags.file).stem, notices=tuple(notices))
    return decision


def with_changes(decision: Decision, flags: argparse.Namespace) -> Analysis:
    """With the candidates of --add, and without the originals of --remove."""
    shared = _read_options(flags)
    options = ReadOptions(
        sheet=flags.add_sheet,
        encoding=shared.encoding,
        decimal=shared.decimal,
        words=shared.words,
        missing=shared.missing,
    )
    analysis = prepare(decision)
    for file in flags.add:
        data = content_of(file)
        with _about(file):
            reading = read_candidates(data, analysis.problem, options)
            # This refuses a name that another candidate has.
            analysis.adding(reading.frame)
            source = f"{Path(file).name}#{len(decision.candidates)}"
            decision = with_arrivals(decision, arrivals_of(reading), Path(file).name, source)
            analysis = prepare(decision)
    return analysis.removing(*flags.remove)


def _saved_decision(data: bytes, flags: argparse.Namespace) -> Decision:
    options = _read_options(flags)
    if idle := [f"--{name}" for name in _FOR_THE_MATRIX if getattr(options, name) != getattr(ReadOptions, name)]:
        raise SteadyrankError(f"A saved analysis is not a table to be read, so {listed(idle)} cannot apply to it.")
    decision = opened(data)
    names = [criterion.name for criterion in decision.criteria]
    for name, direction in stated_directions(options, lambda name, _: names[find(name, names, "criterion")]).items():
        decision = stating(decision, name, direction=direction)
    return replace(decision, originals=replace(decision.originals, blanks=options.missing or decision.originals.blanks))


@contextmanager
def _about(file: str) -> Iterator[None]:
    try:
        yield
    except SteadyrankError as error:
        raise ReadError(f"{file}: {error}", getattr(error, "option", None)) from None


def _read_options(flags: argparse.Namespace) -> ReadOptions:
    words: dict[str, dict[str, float]] = {}
    for mapping in flags.words:
        column = mapping.partition("=")[0].rpartition(":")[0]
        pairs = [pair.rpartition("=") for pair in mapping[len(column) + 1 :].split(",")]
        if not column or not all(word for word, _, _ in pairs):
            raise SteadyrankError(f"--words must look like Quality:Poor=1,Good=2, not {quoted(mapping)}.")
        words.setdefault(column, {}).update({word: number(value, "--words") for word, _, value in pairs})
    given: dict[str, Any] = {field.name: getattr(flags, field.name) for field in fields(ReadOptions)}
    given["words"] = words
    return ReadOptions(**given)
