"""The command that gives the same ranking as an analysis in the dashboard."""

import math
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, Decision, origin_of, prepare, with_criterion_fields, with_order, with_weights
from ..model import Settings, SteadyrankError
from ..reading import Upload
from ..results import Recipe
from ..writing import SAVED_FILE_NAME
from .files import flags_of
from .shells import OWN_SHELL, Shell, quoted_for

#: The settings that have a flag of the same name. Weights and blends need more care.
_SETTINGS = ("method", "variant", "guard", "level", "exponent", "theta", "scale", "preference", "threshold")


class Command(NamedTuple):
    """A command line, as the arguments after `steadyrank`."""

    arguments: tuple[str, ...]

    @property
    def needs_saved(self) -> bool:
        """Whether it reads the saved analysis, which the user must then download."""
        return self.arguments == ("rank", SAVED_FILE_NAME)

    @property
    def text(self) -> str:
        """The whole line, quoted for a POSIX shell."""
        return self.text_for("posix")

    def text_for(self, shell: Shell) -> str:
        return " ".join(["steadyrank", *(quoted_for(shell, argument) for argument in self.arguments)])


def command_for(analysis: Analysis, upload: Upload | None) -> Command:
    """Return a command on the uploaded file if flags can say all that was done to it, or else on the saved analysis."""
    if upload and not analysis.added:
        # An error here means that no flag can say what was done, such as renaming a criterion.
        with suppress(SteadyrankError):
            return _command_on_upload(analysis, upload)
    return Command(("rank", SAVED_FILE_NAME))


def flags_for_recipe(recipe: Recipe, current: Settings) -> str:
    """Return the flags that turn the `current` settings into a recipe's, quoted for a shell."""
    settings = recipe.settings
    changed = [name for name in _SETTINGS if getattr(settings, name) not in (getattr(current, name), None)]
    flags = [part for name in changed for part in _flag(name, getattr(settings, name))]
    if recipe.file_weights:
        flags += _flag("weights", ",".join(map(_number_text, recipe.file_weights)))
    elif settings.weights == "given" and current.blend is not None:
        flags += [*_flag("weights", "given"), *_flag("blend", 1)]
    elif settings.weights != current.weights:
        flags += _flag("weights", settings.weights)
    return " ".join(quoted_for(OWN_SHELL, flag) for flag in flags)


def _command_on_upload(analysis: Analysis, upload: Upload) -> Command:
    """Return the command on the uploaded file, or raise `SteadyrankError` if flags cannot say all that was done."""
    if not upload.read or not PurePath(upload.name).suffix:
        raise SteadyrankError("The matrix was not read from a file.")
    flags, decision = _criterion_flags(analysis, upload.read, upload.options.cost + upload.options.benefit)
    if origin_of(analysis.problem).decision.even_judges:
        flags, decision = [*flags, "--even-judges"], replace(decision, even_judges=True)
    from_file = prepare(decision)
    if not _same_matrix(from_file, analysis):
        raise SteadyrankError("No flag edits the matrix.")
    for removed in analysis.removed:
        flags += _flag("remove", removed)
    flags += _weight_flags(analysis, from_file) + _setting_flags(analysis)
    # The directions are among the criteria's flags already.
    reading_flags = flags_of(replace(upload.options, cost=(), benefit=()))
    name = f"./{upload.name}" if upload.name.startswith("-") else upload.name
    return Command(("rank", name, *reading_flags, *flags))


def _criterion_flags(analysis: Analysis, read: Decision, corrected: tuple[str, ...]) -> tuple[list[str], Decision]:
    """Return the flags for what the user stated about the criteria, and the decision that they make of the file.

    `read` is the file as it was read, and `corrected` names the criteria whose direction was set while reading it.
    """
    flags: list[str] = []
    directions: list[tuple[str, str]] = []
    criteria, in_file = origin_of(analysis.problem).criteria, {criterion.name: criterion for criterion in read.criteria}
    for criterion in criteria:
        read = with_criterion_fields(
            read,
            criterion.name,
            direction=criterion.direction,
            lower=criterion.lower,
            upper=criterion.upper,
            ideal=criterion.ideal,
            require=criterion.require,
        )
        as_read = in_file.get(criterion.name, criterion)
        if criterion.direction is None and as_read.direction:
            raise SteadyrankError("No flag takes a direction back.")
        if criterion.group != as_read.group:
            raise SteadyrankError("No flag puts a criterion in a group.")
        direction_was_set = criterion.direction != as_read.direction or criterion.name in corrected
        if criterion.direction and direction_was_set and not criterion.ideal:
            directions.append((criterion.direction, criterion.name))
        ranges = {
            "bounds": ((criterion.lower, criterion.upper), (as_read.lower, as_read.upper)),
            "ideal": (criterion.ideal, as_read.ideal),
            "require": (criterion.require, as_read.require),
        }
        for flag, (ends, before) in ranges.items():
            if ends != before:
                flags += _flag(flag, f"{criterion.name}={':'.join(map(_number_text, ends or (None, None)))}")
    return _direction_flags(directions, len(criteria)) + flags, read


def _direction_flags(directions: list[tuple[str, str]], criterion_count: int) -> list[str]:
    """Return one flag if `directions`, each a direction and a name, cover all criteria, and else a flag for each."""
    if len(directions) < criterion_count:
        return [part for direction, name in directions for part in _flag(direction, name)]
    words = [direction for direction, _ in directions]
    return _flag("directions", words[0] if len(set(words)) == 1 else ",".join(words))


def _weight_flags(analysis: Analysis, from_file: Analysis) -> list[str]:
    """Return the --weights and --blend that give `from_file` the weights of `analysis`, or raise if none can."""
    own, settings = analysis.problem.weights, analysis.settings
    if settings.weights not in (None, "given"):
        return _flag("weights", settings.weights)
    if own is None:
        return _flag("weights", "entropy") if from_file.problem.weights else []
    blend = [] if settings.blend is None else _flag("blend", settings.blend)
    origin, read = origin_of(analysis.problem), origin_of(from_file.problem).decision
    weights_kind = origin.decision.weighing
    if weights_kind == "pairs":
        raise SteadyrankError("The judgements are in no file.")
    if own == from_file.problem.weights and weights_kind == read.weighing:
        return blend
    if weights_kind == "order":
        stated = [criterion.place or math.inf for criterion in origin.criteria]
        # Equal places stay equal, and criteria without a place come last.
        places = [1 + sum(other < place for other in stated) for place in stated]
        text, decision = "order:" + ",".join(map(str, places)), with_order(read, places)
    else:
        typed = [criterion.weight for criterion in origin.criteria if criterion.weight is not None]
        numbers = typed if len(typed) == len(own) else list(own)
        text, decision = ",".join(map(_number_text, numbers)), with_weights(read, numbers)
    if prepare(decision).problem.weights != own:
        raise SteadyrankError("No flag gives the groups their weights.")
    return _flag("weights", text) + blend


def _setting_flags(analysis: Analysis) -> list[str]:
    """Return a flag for each setting that differs from its default."""
    flags = []
    for name in _SETTINGS:
        value = getattr(analysis.settings, name)
        if value != getattr(Settings, name):
            flags += _flag(name, value)
    return flags


def _same_matrix(first: Analysis, second: Analysis) -> bool:
    fields = ("alternatives", "criteria", "directions", "bounds")
    alike = all(getattr(first.problem, name) == getattr(second.problem, name) for name in fields)
    return alike and np.array_equal(first.problem.values, second.problem.values)


def _flag(name: str, value: object) -> list[str]:
    """Return a flag and its value. A value that starts with a dash is joined to it, or it would be read as a flag."""
    return [f"--{name}={value}"] if str(value).startswith("-") else [f"--{name}", str(value)]


def _number_text(value: float | None) -> str:
    return "" if value is None else repr(float(value)).removesuffix(".0")
