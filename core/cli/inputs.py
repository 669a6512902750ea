"""The flags that commands share, and the analysis that they describe."""

import argparse
from dataclasses import asdict, fields, replace
from typing import Any

from ..decision import Decision, with_criterion_fields
from ..engine import GUARDS_WITH_LEVEL
from ..methods import METHODS
from ..model import CHOICES, Settings, listed
from ..reading import Survey
from .directions import with_directions
from .files import add_reading_arguments, stated_in_file
from .flags import add_repeatable, parse_named_range
from .preferences import add_preference_arguments, states_weights, with_preferences

#: The settings that are a choice among names, each with the start of its help.
_CHOICE_FLAGS = {
    "method": "",
    "variant": "TODIM's; ",
    "guard": "",
    "scale": "the weighted sum's; ",
    "preference": "PROMETHEE's; ",
}


def add_method_arguments(parser: argparse.ArgumentParser) -> Any:
    """Add the flags for the method and its options, and return their group so that a command can add more."""
    group = parser.add_argument_group("how to rank")
    for name, applies_to in _CHOICE_FLAGS.items():
        text = f"{applies_to}default {getattr(Settings, name)}"
        group.add_argument(f"--{name}", metavar="|".join(CHOICES[name]), help=text)
    group.add_argument("--theta", type=float, metavar="T", help="TODIM's loss factor; default 2.25, or 1 for classic")
    group.add_argument("--exponent", type=float, metavar="A", help="TODIM's; default 0.88, or 0.5 for classic")
    group.add_argument("--threshold", type=float, metavar="P", help="of the linear preference, as a share of the range")
    return group


def add_analysis_arguments(parser: argparse.ArgumentParser) -> None:
    """Add FILE and every flag that describes an analysis of it."""
    parser.add_argument("file", metavar="FILE", help="a matrix (CSV, TSV, TXT, xlsx, xls, ods) or a saved analysis")

    add_repeatable(parser, "--add", "FILE", "candidates to add")
    add_repeatable(parser, "--remove", "NAME", "an original to remove")
    method = add_method_arguments(parser)
    method.add_argument("--level", type=int, metavar="N", help="virtual rows of expanded and locked; default 8")
    method.add_argument(
        "--directions", metavar="cost,benefit,...", help="for each criterion, also as -,+,...; or one word for all"
    )
    add_repeatable(method, "--cost", "CRITERION", "a criterion on which lower is better")
    add_repeatable(method, "--benefit", "CRITERION", "one on which higher is better, whatever the file says")
    add_repeatable(method, "--bounds", "CRITERION=LOW:HIGH", "the ends of the virtual rows; either may be empty")

    add_preference_arguments(parser)
    add_reading_arguments(parser)


def settings_of(flags: argparse.Namespace, base: Settings) -> Settings:
    """Return `base` with each setting that has a flag on the command line."""
    given = {field.name: value for field in fields(Settings) if (value := getattr(flags, field.name, None)) is not None}
    if given.get("variant", base.variant) != base.variant:
        # Each variant has its own default exponent and loss factor.
        base = replace(base, exponent=None, theta=None)
    if states_weights(given.get("weights")) or "blend" in given:
        given["weights"] = "given"
    return replace(base, **given)


def unused_flag_notices(flags: argparse.Namespace, settings: Settings) -> list[str]:
    """Return a notice that names the flags for which the method and the guard have no use, if there are any."""
    options = METHODS[settings.method].options
    used = {"method", "guard", "weights", "blend", *(option.name for option in options if option.applies(settings))}
    if settings.guard in GUARDS_WITH_LEVEL:
        used.add("level")
    unused = [f"--{name}" for name in asdict(settings) if getattr(flags, name, None) is not None and name not in used]
    return [f"Without effect under this method and guard: {listed(unused)}."] if unused else []


def original_decision(flags: argparse.Namespace) -> tuple[Decision, Survey | None]:
    """Return what FILE states, with all that the flags add to it, before --add and --remove, and how it was read."""
    stated, survey = stated_in_file(flags)
    decision = with_preferences(with_criterion_flags(stated, flags), flags)
    return replace(decision, settings=settings_of(flags, decision.settings)), survey


def with_criterion_flags(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with what --directions and --bounds state."""
    decision = with_directions(decision, flags)
    for text in flags.bounds:
        name, lower, upper = parse_named_range(text, "--bounds", "Price=0:5000")
        decision = with_criterion_fields(decision, name, lower=lower, upper=upper)
    return decision
