"""The flags that commands share, and the analysis that they describe."""

import argparse
from dataclasses import asdict, fields, replace
from typing import Any

from ..decision import Decision, with_criterion_fields
from ..methods import METHODS
from ..model import CHOICES, Settings, listed
from .files import add_reading_arguments, stated_in_file
from .flags import many, named_ends
from .preferences import add_preference_arguments, states_weights, with_preferences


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

    many(parser, "--add", "FILE", "candidates to add")
    many(parser, "--remove", "NAME", "an original to remove")
    method = add_method_arguments(parser)
    method.add_argument("--level", type=int, metavar="N", help="virtual rows of the expanded matrix; default 8")
    many(method, "--cost", "CRITERION", "a criterion on which lower is better")
    many(method, "--benefit", "CRITERION", "one on which higher is better, whatever the file says")
    many(method, "--bounds", "CRITERION=LOW:HIGH", "the ends of the virtual rows; either may be empty")

    add_preference_arguments(parser)
    add_reading_arguments(parser)


def settings_of(flags: argparse.Namespace, base: Settings) -> Settings:
    """`base` with each setting that has a flag on the command line."""
    given = {field.name: value for field in fields(Settings) if (value := getattr(flags, field.name, None)) is not None}
    if given.get("variant", base.variant) != base.variant:
        base = replace(base, exponent=None, theta=None)
    if states_weights(given.get("weights")) or "blend" in given:
        given["weights"] = "given"
    return replace(base, **given)


def idle_flags(flags: argparse.Namespace, settings: Settings) -> list[str]:
    """A notice, if the method and the guard have no use for some of the flags."""
    options = METHODS[settings.method].options
    used = {"method", "guard", "weights", "blend", *(option.name for option in options if option.applies(settings))}
    used |= {"level"} if settings.guard == "expanded" else set()
    idle = [f"--{name}" for name in asdict(settings) if getattr(flags, name, None) is not None and name not in used]
    return [f"Without effect under this method and guard: {listed(idle)}."] if idle else []


def original_decision(flags: argparse.Namespace) -> Decision:
    """FILE under the flags' settings."""
    decision = stated_in_file(flags)
    for text in flags.bounds:
        name, lower, upper = named_ends(text, "--bounds", "Price=0:5000")
        decision = with_criterion_fields(decision, name, lower=lower, upper=upper)
    decision = with_preferences(decision, flags)
    return replace(decision, settings=settings_of(flags, decision.settings))
