"""The flags that commands share, and the analysis that they describe."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from ..methods import METHODS
from ..model import CHOICES, Analysis, Problem, Settings, SteadyrankError, find, listed, quoted
from ..reading import (
    MISSING,
    ReadError,
    ReadOptions,
    Survey,
    content_of,
    is_json,
    load_analysis,
    read_candidates,
    read_matrix,
    stated_directions,
    survey_of,
)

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


def add_method_arguments(parser: argparse.ArgumentParser) -> Any:
    group = parser.add_argument_group("how to rank")
    for name in ("method", "variant", "guard", "scale", "preference"):
        only = {"variant": "TODIM's; ", "scale": "the weighted sum's; ", "preference": "PROMETHEE's; "}.get(name, "")
        group.add_argument(
            f"--{name}", metavar="|".join(CHOICES[name]), help=f"{only}default {getattr(Settings, name)}"
        )
    group.add_argument("--theta", type=float, metavar="T", help="TODIM's loss factor; default 2.25, or 1 for classic")
    group.add_argument("--exponent", type=float, metavar="A", help="TODIM's; default 0.88, or 0.5 for classic")
    group.add_argument("--threshold", type=float, metavar="P", help="of the linear preference, as a share of the range")
    return group


def add_analysis_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a matrix (CSV, TSV, TXT, xlsx, xls, ods) or a saved analysis")

    def many(group: Any, flag: str, metavar: str, text: str) -> None:
        group.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{text}; may be repeated")

    many(parser, "--add", "FILE", "candidates to add")
    many(parser, "--remove", "NAME", "an original to remove")
    method = add_method_arguments(parser)
    method.add_argument("--level", type=int, metavar="N", help="virtual rows of the expanded matrix; default 8")
    method.add_argument("--weights", metavar="entropy|equal|critic|W1,W2,...", help="default the file's, else entropy")
    many(method, "--cost", "CRITERION", "a criterion on which lower is better")
    many(method, "--benefit", "CRITERION", "one on which higher is better, whatever the file says")
    many(method, "--bounds", "CRITERION=LOW:HIGH", "the ends of the virtual rows; either may be empty")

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


def settings_of(flags: argparse.Namespace, base: Settings) -> Settings:
    """`base` with each setting that has a flag on the command line."""
    given = {field.name: value for field in fields(Settings) if (value := getattr(flags, field.name, None)) is not None}
    if given.get("variant", base.variant) != base.variant:
        base = replace(base, exponent=None, theta=None)
    if _weight_list(given.get("weights")):
        given["weights"] = "given"
    return replace(base, **given)


def idle_flags(flags: argparse.Namespace, settings: Settings) -> list[str]:
    """A notice, if the method and the guard have no use for some of the flags."""
    options = METHODS[settings.method].options
    used = {"method", "guard", "weights", *(option.name for option in options if option.applies(settings))}
    used |= {"level"} if settings.guard == "expanded" else set()
    idle = [f"--{name}" for name in asdict(settings) if getattr(flags, name) is not None and name not in used]
    return [f"Without effect under this method and guard: {listed(idle)}."] if idle else []


def original_analysis(flags: argparse.Namespace) -> tuple[Analysis, dict[str, str]]:
    """FILE under the flags' settings, and the units that its cells carried."""
    data, units = content_of(flags.file), {}
    with _about(flags.file):
        if is_json(data):
            analysis = _saved_analysis(data, flags)
        else:
            reading = read_matrix(data, _read_options(flags))
            notices, units = _notices(survey_of(reading)), reading.units
            analysis = Analysis(reading.problem, title=Path(flags.file).stem, notices=notices)
    problem = _problem_of(flags, analysis.problem)
    return replace(analysis, problem=problem, settings=settings_of(flags, analysis.settings)), units


def with_changes(analysis: Analysis, flags: argparse.Namespace, units: dict[str, str]) -> Analysis:
    """With the candidates of --add, and without the originals of --remove."""
    shared = _read_options(flags)
    options = ReadOptions(
        sheet=flags.add_sheet,
        encoding=shared.encoding,
        decimal=shared.decimal,
        words=shared.words,
        missing=shared.missing,
    )
    for file in flags.add:
        data = content_of(file)
        with _about(file):
            reading = read_candidates(data, analysis.problem, options, units=units)
            notices = (f"{Path(file).name}: {notice}" for notice in reading.notices)
            analysis = replace(analysis.adding(reading.frame), notices=(*analysis.notices, *notices))
    return analysis.removing(*flags.remove)


def _saved_analysis(data: bytes, flags: argparse.Namespace) -> Analysis:
    options = _read_options(flags)
    if idle := [f"--{name}" for name in _FOR_THE_MATRIX if getattr(options, name) != getattr(ReadOptions, name)]:
        raise SteadyrankError(f"A saved analysis is not a table to be read, so {listed(idle)} cannot apply to it.")
    analysis = load_analysis(data)
    problem = analysis.problem
    stated = stated_directions(options, lambda name, _: find(name, problem.criteria, "criterion"))
    directions = tuple(stated.get(j, direction) for j, direction in enumerate(problem.directions))
    return replace(analysis, problem=replace(problem, directions=directions))


@contextmanager
def _about(file: str) -> Iterator[None]:
    try:
        yield
    except SteadyrankError as error:
        raise ReadError(f"{file}: {error}", getattr(error, "option", None)) from None


def _notices(survey: Survey) -> tuple[str, ...]:
    return tuple(with_flag(*guess) for guess in survey.guesses)


def _read_options(flags: argparse.Namespace) -> ReadOptions:
    words: dict[str, dict[str, float]] = {}
    for mapping in flags.words:
        column = mapping.partition("=")[0].rpartition(":")[0]
        pairs = [pair.rpartition("=") for pair in mapping[len(column) + 1 :].split(",")]
        if not column or not all(word for word, _, _ in pairs):
            raise SteadyrankError(f"--words must look like Quality:Poor=1,Good=2, not {quoted(mapping)}.")
        words.setdefault(column, {}).update({word: _number(value, "--words") for word, _, value in pairs})
    given: dict[str, Any] = {field.name: getattr(flags, field.name) for field in fields(ReadOptions)}
    given["words"] = words
    return ReadOptions(**given)


def _problem_of(flags: argparse.Namespace, problem: Problem) -> Problem:
    bounds = list(problem.bounds)
    for stated in flags.bounds:
        name, _, ends = stated.rpartition("=")
        if not name or ends.count(":") != 1:
            raise SteadyrankError(f"--bounds must look like Price=0:5000, not {quoted(stated)}.")
        lower, upper = (_number(end, "--bounds") if end else None for end in ends.split(":"))
        bounds[find(name, problem.criteria, "criterion")] = lower, upper
    weights = _weight_list(flags.weights) or problem.weights
    return replace(problem, weights=weights, bounds=tuple(bounds))


def _weight_list(text: str | None) -> tuple[float, ...] | None:
    if text is None or text.isalpha():
        return None
    return tuple(_number(part, "--weights") for part in text.split(","))


def _number(text: str, flag: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise SteadyrankError(f"In {flag}, {quoted(text)} is not a number.") from None
