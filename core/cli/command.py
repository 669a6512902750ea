"""The command that gives the same ranking as an analysis in the dashboard."""

import math
import re
import shlex
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, Decision, origin_of, prepare, with_criterion_fields, with_order, with_weights
from ..model import Settings, SteadyrankError
from ..reading import Upload
from ..writing import SAVED_FILE_NAME
from .files import flags_of

_SETTINGS = ("method", "variant", "guard", "level", "exponent", "theta", "scale", "preference", "threshold")


class Command(NamedTuple):
    arguments: tuple[str, ...]

    @property
    def needs_saved(self) -> bool:
        return self.arguments == ("rank", SAVED_FILE_NAME)

    @property
    def text(self) -> str:
        return " ".join(["steadyrank", *map(_quoted, self.arguments)])


def command_for(analysis: Analysis, upload: Upload | None) -> Command:
    """On the uploaded file if flags can say all that was done to it, and otherwise on the saved analysis."""
    if upload and upload.read and PurePath(upload.name).suffix and not analysis.added:
        try:
            flags, decision = _statements(analysis, upload.read, upload.options.cost + upload.options.benefit)
            from_file = prepare(decision)
            if _same_matrix(from_file, analysis):
                name = f"./{upload.name}" if upload.name.startswith("-") else upload.name
                reading = flags_of(replace(upload.options, cost=(), benefit=()))
                flags += (part for gone in analysis.removed for part in _flag("remove", gone))
                return Command(("rank", name, *reading, *flags, *_weights(analysis, from_file), *_settings(analysis)))
        except SteadyrankError:
            pass  # No flag can say what was done, such as renaming a criterion.
    return Command(("rank", SAVED_FILE_NAME))


def _statements(analysis: Analysis, read: Decision, corrected: tuple[str, ...]) -> tuple[list[str], Decision]:
    """The flags for what was said of the criteria, and what they make of the file as it was read."""
    flags: list[str] = []
    in_file = {one.name: one for one in read.criteria}
    for one in origin_of(analysis.problem).criteria:
        read = with_criterion_fields(
            read,
            one.name,
            direction=one.direction,
            lower=one.lower,
            upper=one.upper,
            ideal=one.ideal,
            require=one.require,
        )
        was = in_file.get(one.name, one)
        if one.direction is None and was.direction:
            raise SteadyrankError("No flag takes a direction back.")
        if one.group != was.group:
            raise SteadyrankError("No flag puts a criterion in a group.")
        if one.direction and not one.ideal and (one.direction != was.direction or one.name in corrected):
            flags += _flag(one.direction, one.name)
        ranges = {
            "bounds": ((one.lower, one.upper), (was.lower, was.upper)),
            "ideal": (one.ideal, was.ideal),
            "require": (one.require, was.require),
        }
        for flag, (ends, before) in ranges.items():
            if ends != before:
                flags += _flag(flag, f"{one.name}={':'.join(map(_number, ends or (None, None)))}")
    return flags, read


def _weights(analysis: Analysis, from_file: Analysis) -> list[str]:
    own, settings = analysis.problem.weights, analysis.settings
    if settings.weights not in (None, "given"):
        return _flag("weights", settings.weights)
    if own is None:
        return _flag("weights", "entropy") if from_file.problem.weights else []
    blend = [] if settings.blend is None else _flag("blend", settings.blend)
    origin, read = origin_of(analysis.problem), origin_of(from_file.problem).decision
    way = origin.decision.weighing
    if way == "pairs":
        raise SteadyrankError("The judgements are in no file.")
    if own == from_file.problem.weights and way == read.weighing:
        return blend
    if way == "order":
        stated = [one.place or math.inf for one in origin.criteria]
        places = [1 + sum(other < place for other in stated) for place in stated]
        text, decision = "order:" + ",".join(map(str, places)), with_order(read, places)
    else:
        typed = [one.weight for one in origin.criteria if one.weight is not None]
        numbers = typed if len(typed) == len(own) else list(own)
        text, decision = ",".join(map(_number, numbers)), with_weights(read, numbers)
    if prepare(decision).problem.weights != own:
        raise SteadyrankError("No flag gives the groups their weights.")
    return _flag("weights", text) + blend


def _settings(analysis: Analysis) -> list[str]:
    chosen = {name: getattr(analysis.settings, name) for name in _SETTINGS}
    return [part for name, value in chosen.items() if value != getattr(Settings, name) for part in _flag(name, value)]


def _same_matrix(first: Analysis, second: Analysis) -> bool:
    fields = ("alternatives", "criteria", "directions", "bounds")
    alike = all(getattr(first.problem, name) == getattr(second.problem, name) for name in fields)
    return alike and np.array_equal(first.problem.values, second.problem.values)


def _flag(name: str, value: object) -> list[str]:
    return [f"--{name}={value}"] if str(value).startswith("-") else [f"--{name}", str(value)]


def _number(value: float | None) -> str:
    return "" if value is None else repr(float(value)).removesuffix(".0")


def _quoted(argument: str) -> str:
    """In double quotes, which every shell takes, unless a POSIX shell would expand something inside them."""
    if re.fullmatch(r"[\w.,:=/-]+", argument):
        return argument
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'
