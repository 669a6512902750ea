"""The flags that say how to read a file, and what the files then state."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ..decision import Analysis, Decision, Value, prepare, with_candidates_from_file, with_criterion_fields
from ..model import Notice, SteadyrankError, index_of_name, listed, quoted
from ..reading import (
    MARK_WORDS,
    MISSING,
    NamedFile,
    ReadOptions,
    Survey,
    arrivals_of,
    content_of,
    is_json,
    meanings_of,
    offer_of,
    parse_range,
    read_candidates,
    read_decision,
    read_for_scoring,
    saved_decision,
    scale_as_typed,
    stated_directions,
)
from .flags import add_repeatable, parse_number

#: The reader's flags that also reach the candidates' files. A saved analysis has no use for the others.
_FOR_ANY_FILE = ("encoding", "decimal", "words", "missing", "skip_hidden")

_USAGE = {
    "reading": "--reading N",
    "decimal": "--decimal point|comma",
    "header": "--header or --no-header",
    "missing": f"--missing {'|'.join(MISSING)}",
    "words": "--words COLUMN:WORD=NUMBER,...",
    "mark": "--mark ROW|COLUMN=ROLE",
    "where": "--where COLUMN=VALUE",
    "people": "--people COLUMN|sheets|blocks|none",
    "criteria_sheet": "--criteria-sheet SHEET|none",
}
#: One word and what it stands for, which may have commas of its own in brackets.
_MEANING = re.compile(r"(.+?)=(\([^()]*\)|[^,=]*)(?:,|$)")


def with_flag(text: str, option: str | None) -> str:
    """Return a notice or an error with the flag that corrects it."""
    return f"{text} [{_USAGE.get(option, _flag(option))}]" if option else text


def _flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("how to read the file")
    reading.add_argument("--reading", type=int, metavar="N", help="take the Nth of the readings on offer, from 1")
    reading.add_argument("--sheet", help="a sheet's name or number")
    reading.add_argument("--add-sheet", metavar="SHEET", help="the same for the candidates' file")
    reading.add_argument("--cells", metavar="B3:H20", help="where the table is")
    reading.add_argument("--transpose", action="store_true", help="the criteria are in rows")
    reading.add_argument("--encoding", help="such as utf-8, cp1252 or gbk")
    reading.add_argument("--separator", metavar="comma|semicolon|tab|pipe|space")
    reading.add_argument("--decimal", metavar="point|comma", help="the decimal mark")
    reading.add_argument("--header", action=argparse.BooleanOptionalAction, help="whether a row names the criteria")
    reading.add_argument("--names", metavar="COLUMN|none", help="the column that names the alternatives")
    add_repeatable(reading, "--keep", "NAME", "a column or row to keep, whatever it looks like")
    add_repeatable(reading, "--ignore", "NAME", "a column or row to leave out")
    add_repeatable(reading, "--mark", "7=weights|B:D=criteria", f"what rows or columns are: {', '.join(MARK_WORDS)}")
    add_repeatable(reading, "--only", "CRITERION", "leave out all other criteria")
    add_repeatable(reading, "--where", "COLUMN=VALUE", "only the rows of one year or group")
    reading.add_argument("--skip-hidden", action="store_true", help="leave out what the workbook hides")
    reading.add_argument("--criteria-sheet", metavar="SHEET|none", help="the sheet with weights and directions")
    reading.add_argument("--criteria-file", metavar="FILE", help="a second file with weights and directions")
    reading.add_argument("--people", metavar="COLUMN|sheets|blocks|none", help="what tells who gave each score")
    add_repeatable(reading, "--person", "FILE", "a filled score form, or a further person's scores or weights")
    add_repeatable(
        reading, "--words", "COLUMN:WORD=NUMBER,...", "numbers or ranges for a column of words, or * for all"
    )
    reading.add_argument("--missing", metavar="|".join(MISSING), help="what to do about blank or unreadable cells")


def flags_of(options: ReadOptions) -> list[str]:
    """Return the arguments that read a file as these options do."""
    flags: list[str] = []
    for field in fields(options):
        flag, value = _flag(field.name), getattr(options, field.name)
        if value is True:
            flags.append(flag)
        elif value is False and field.default is None:
            flags.append(f"--no-{field.name}")
        elif value:
            for text in _values_of(options, field.name):
                flags += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return flags


def _values_of(options: ReadOptions, name: str) -> Iterator[str]:
    value = getattr(options, name)
    if name == "words":
        yield from (scale_as_typed(column, scale) for column, scale in meanings_of(options).items())
    elif name == "where":
        yield from (f"{column}={one}" for column, wanted in value.items() for one in wanted)
    else:
        for one in value if type(value) is tuple else [value]:
            yield one.name if isinstance(one, NamedFile) else str(one)


def stated_in_file(flags: argparse.Namespace) -> tuple[Decision, Survey | None]:
    """Return what FILE states, and how it was read. A saved analysis has no survey."""
    data = content_of(flags.file)
    with _about(flags.file):
        if is_json(data):
            return _saved_decision(data, flags), None
        decision, survey = read_decision(data, _read_options(flags), flags.file)
    notices = list(decision.notices)
    if offer := offer_of(survey):
        notices.append(Notice("reading", offer, option="words"))
    with_flags = tuple(replace(notice, text=with_flag(notice.text, notice.option)) for notice in notices)
    return replace(decision, title=Path(flags.file).stem, notices=with_flags), survey


def stated_for_scoring(flags: argparse.Namespace) -> Decision:
    """Return what FILE states, with the columns that it leaves empty for people to score."""
    data = content_of(flags.file)
    with _about(flags.file):
        if is_json(data):
            return _saved_decision(data, flags)
        return replace(read_for_scoring(flags.file, _read_options(flags)), title=Path(flags.file).stem)


def reading_document(survey: Survey) -> dict[str, Any]:
    """Return the JSON object that says how a file was read."""
    keys = ("sheet", "cells", "alternatives", "criteria", "turned")
    offered = [{key: getattr(offer, key) for key in keys} for offer in survey.offers]
    return {"certain": survey.certain, "chosen": survey.chosen, "offered": offered}


def with_changes(decision: Decision, flags: argparse.Namespace) -> Analysis:
    """Return the analysis with the candidates of --add, and without the originals of --remove."""
    shared = _read_options(flags)
    options = ReadOptions(sheet=flags.add_sheet, **{name: getattr(shared, name) for name in _FOR_ANY_FILE})
    analysis = prepare(decision)
    for file in flags.add:
        data = content_of(file)
        with _about(file):
            reading = read_candidates(data, analysis.problem, options)
            # This refuses a name that another candidate has.
            analysis.adding(reading.frame)
            source = f"{Path(file).name}#{len(decision.candidates)}"
            decision = with_candidates_from_file(decision, arrivals_of(reading), Path(file).name, source)
            analysis = prepare(decision)
    return analysis.removing(*flags.remove)


def _saved_decision(data: bytes, flags: argparse.Namespace) -> Decision:
    """Return a saved analysis with the flags for directions and blanks applied. Those that read a table are refused."""
    options = _read_options(flags)
    names = [field.name for field in fields(options) if field.name not in (*_FOR_ANY_FILE, "cost", "benefit")]
    if idle := [_flag(name) for name in names if getattr(options, name) != getattr(ReadOptions(), name)]:
        raise SteadyrankError(f"A saved analysis is not a table to be read, so {listed(idle)} cannot apply to it.")
    decision = saved_decision(data)
    names = [criterion.name for criterion in decision.criteria]
    for name, direction in stated_directions(
        options, lambda name, _: names[index_of_name(name, names, "criterion")]
    ).items():
        decision = with_criterion_fields(decision, name, direction=direction)
    return replace(decision, originals=replace(decision.originals, blanks=options.missing or decision.originals.blanks))


@contextmanager
def _about(file: str) -> Iterator[None]:
    """Begin the message of any refusal with the file's name."""
    try:
        yield
    except SteadyrankError as error:
        error.args = (f"{file}: {error}",)
        raise


def _read_options(flags: argparse.Namespace) -> ReadOptions:
    """Return the options that the flags for reading a file state."""
    given: dict[str, Any] = {field.name: getattr(flags, field.name) for field in fields(ReadOptions)}
    given["words"], given["where"] = {}, {}
    for text in flags.words:
        column, meanings = _scale(text)
        given["words"].setdefault(column, {}).update(meanings)
    for text in flags.where:
        column, equals, value = text.partition("=")
        if not (column and equals):
            raise SteadyrankError(f"--where must look like Year=2024, not {quoted(text)}.")
        given["where"].setdefault(column, []).append(value)
    return ReadOptions(**given)


def _scale(text: str) -> tuple[str, dict[str, Value]]:
    column = text.partition("=")[0].rpartition(":")[0]
    pairs = list(_MEANING.finditer(text, len(column) + 1))
    if not column or not pairs or pairs[-1].end() < len(text):
        raise SteadyrankError(f"--words must look like Quality:Poor=1,Good=2, not {quoted(text)}.")
    return column, {
        pair[1].strip(): parse_range(pair[2], "point") or parse_number(pair[2], "--words") for pair in pairs
    }
