"""The flags that say what matters: weights, a blend, ideals and must-haves."""

import argparse
import math
from dataclasses import replace
from typing import Any

from ..decision import Decision, with_criterion_fields, with_order, with_weights
from ..model import CHOICES, SteadyrankError, index_of_name, name_key, quoted
from ..reading import NamedFile, content_of, with_judgement_files
from .flags import add_repeatable, parse_named_range, parse_number

_ORDER, _PAIRS = "order:", "pairs:"


class _WeightsAction(argparse.Action):
    """Keeps the last --weights, and gathers the files of all those in a row that name pairwise judgements."""

    def __call__(self, _: argparse.ArgumentParser, flags: argparse.Namespace, text: Any, __: str | None = None) -> None:
        flags.weights = text
        flags.pairs_files = [*flags.pairs_files, text.removeprefix(_PAIRS)] if text.startswith(_PAIRS) else []


def add_preference_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(pairs_files=[])
    group = parser.add_argument_group("what matters")
    group.add_argument(
        "--weights",
        action=_WeightsAction,
        metavar="WEIGHTS",
        help="entropy, entropy-minmax, equal or critic; or your own, as W1,W2,..., as order:P1,P2,... with each "
        "criterion's place, or as pairs:FILE with pairwise judgements, once for each person; default the file's, "
        "else entropy",
    )
    group.add_argument("--blend", type=float, metavar="SHARE", help="of your own weights; the rest is entropy weights")
    add_repeatable(group, "--ideal", "CRITERION=LOW:HIGH", "the best range, or one best value; nearer is better")
    add_repeatable(group, "--require", "CRITERION=LOW:HIGH", "set aside whoever is outside; either end may be empty")
    group.add_argument(
        "--even-judges", action="store_true", help="correct people's scores for harsh and lenient judges"
    )


def states_weights(text: str | None) -> bool:
    """Return whether the value of --weights is the user's own weights, and not the name of a weighting."""
    if text is None or text in CHOICES["weights"]:
        return False
    # An unknown word is a misspelt weighting, which the settings refuse with a list of the choices.
    is_word = text.replace("-", "").replace("_", "").isalpha()
    return not is_word


def with_preferences(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with what the flags of this file state, and check that --blend can apply."""
    decision = _with_ideals(decision, flags)
    decision = _with_must_haves(decision, flags)
    decision = _with_weights(decision, flags)
    if flags.blend is not None:
        _check_blend(decision, flags)
    if flags.even_judges and not decision.people:
        raise SteadyrankError("--even-judges corrects the scores of several people, and the file names none.")
    return replace(decision, even_judges=True) if flags.even_judges else decision


def _check_blend(decision: Decision, flags: argparse.Namespace) -> None:
    """Refuse --blend beside another weighting than entropy, or where the user has stated no weights."""
    if not states_weights(flags.weights) and flags.weights not in (None, "given", "entropy"):
        raise SteadyrankError(
            f"--blend mixes your own weights with entropy weights, so it cannot go with --weights {flags.weights}."
        )
    has_numbers = any(one.weight is not None for one in decision.criteria) or any(
        one.weights or one.judgements for one in decision.people
    )
    if decision.weighing == "numbers" and not has_numbers and not decision.group_weights:
        raise SteadyrankError(
            "--blend mixes your own weights with entropy weights, and you have given none. "
            "Put a row of weights in the file, or use --weights with numbers, order: or pairs:."
        )


def _with_weights(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with the numbers, the order or the pairwise judgements that --weights states, if any."""
    if not states_weights(flags.weights):
        return decision
    if "" in flags.pairs_files:
        raise SteadyrankError("--weights pairs: needs a file's name, as in pairs:judgements.csv.")
    if flags.pairs_files:
        return with_judgement_files(decision, [NamedFile(file, content_of(file)) for file in flags.pairs_files])
    numbers = [parse_number(part, "--weights") for part in flags.weights.removeprefix(_ORDER).split(",")]
    return with_order(decision, numbers) if flags.weights.startswith(_ORDER) else with_weights(decision, numbers)


def _with_ideals(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with each --ideal. One with both ends empty takes the file's ideal away."""
    direction_flags = {name_key(name): flag for flag in ("cost", "benefit") for name in getattr(flags, flag)}
    stated: dict[str, str] = {}
    for text in flags.ideal:
        name, low, high = parse_named_range(text, "--ideal", "pH=6.5:7.5 or pH=7", single=True)
        name = _exact_criterion_name(decision, name)
        if (low is None) != (high is None):
            raise SteadyrankError(f"The ideal range of {quoted(name)} needs both ends, as in --ideal pH=6.5:7.5.")
        if stated.setdefault(name, text) != text:
            raise SteadyrankError(f"{quoted(name)} has two ideals: {quoted(stated[name])} and {quoted(text)}.")
        if low is not None and name_key(name) in direction_flags:
            flag = direction_flags[name_key(name)]
            raise SteadyrankError(f"--ideal and --{flag} both say what is best on {quoted(name)}. Keep one of them.")
        decision = with_criterion_fields(decision, name, ideal=None if low is None else (low, high))
    return decision


def _with_must_haves(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with each --require in place of the file's. Several for one criterion must all hold."""
    limits: dict[str, tuple[float, float]] = {}
    for text in flags.require:
        name, low, high = parse_named_range(text, "--require", "Price=:2000, Range=300: or Seats=4:7")
        name = _exact_criterion_name(decision, name)
        least, most = limits.get(name, (-math.inf, math.inf))
        limits[name] = least if low is None else max(least, low), most if high is None else min(most, high)
    for name, ends in limits.items():
        require = tuple(end if math.isfinite(end) else None for end in ends)
        decision = with_criterion_fields(decision, name, require=None if require == (None, None) else require)
    return decision


def _exact_criterion_name(decision: Decision, name: str) -> str:
    names = [criterion.name for criterion in decision.criteria]
    return names[index_of_name(name, names, "criterion")]
