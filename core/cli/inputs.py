"""The flags that commands share, and the analysis that they describe."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from ..decision import Decision, opened, prepare, stating, with_arrivals
from ..methods import METHODS
from ..model import CHOICES, Analysis, Settings, SteadyrankError, find, listed, quoted
from ..reading import (
    MISSING,
    ReadError,
    ReadOptions,
    arrivals_of,
    content_of,
    is_json,
    read_candidates,
    read_decision,
    stated_directions,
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


def original_decision(flags: argparse.Namespace) -> Decision:
    """FILE under the flags' settings."""
    data = content_of(flags.file)
    with _about(flags.file):
        if is_json(data):
            decision = _saved_decision(data, flags)
        else:
            decision = read_decision(data, _read_options(flags))[0]
            notices = (replace(notice, text=with_flag(notice.text, notice.option)) for notice in decision.notices)
            decision = replace(decision, title=Path(flags.file).stem, notices=tuple(notices))
    return replace(_with_statements(decision, flags), settings=settings_of(flags, decision.settings))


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
        words.setdefault(column, {}).update({word: _number(value, "--words") for word, _, value in pairs})
    given: dict[str, Any] = {field.name: getattr(flags, field.name) for field in fields(ReadOptions)}
    given["words"] = words
    return ReadOptions(**given)


def _with_statements(decision: Decision, flags: argparse.Namespace) -> Decision:
    for stated in flags.bounds:
        name, _, ends = stated.rpartition("=")
        if not name or ends.count(":") != 1:
            raise SteadyrankError(f"--bounds must look like Price=0:5000, not {quoted(stated)}.")
        lower, upper = (_number(end, "--bounds") if end else None for end in ends.split(":"))
        decision = stating(decision, name, lower=lower, upper=upper)
    if weights := _weight_list(flags.weights):
        # One for each criterion that counts, which the problem checks.
        problem = replace(prepare(decision).problem, weights=weights)
        given = dict(zip(problem.criteria, weights, strict=True))
        decision = replace(
            decision, criteria=tuple(replace(one, weight=given.get(one.name)) for one in decision.criteria)
        )
    return decision


def _weight_list(text: str | None) -> tuple[float, ...] | None:
    if text is None or text.isalpha():
        return None
    return tuple(_number(part, "--weights") for part in text.split(","))


def _number(text: str, flag: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise SteadyrankError(f"In {flag}, {quoted(text)} is not a number.") from None
