"""The sections on stated weights and preferences, on who was set aside, and on the blend."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from ..decision import (
    PairwiseResult,
    Problem,
    ideal_text,
    must_have_text,
    origin_of,
    pools_judgements,
    ratio_text,
    with_larger_first,
)
from ..model import counted
from ..results import Comparison, ScoringContext, blend_sweep, context_of, pairwise_result
from .display import with_index_column
from .section import Section

#: Where the stated weights come from, if they were not given as numbers.
_WEIGHT_SOURCES = {
    "order": "Your weights are the rank-order centroid weights of your order of importance.",
    "pairs": "Your weights are the principal eigenvector of your pairwise judgements.",
}


def preference_sections(comparison: Comparison) -> Iterator[Section]:
    """Yield the sections on the statements, on who was set aside, and on the blend, each only if it applies."""
    if (statements := _statements_section(comparison)).tables:
        yield statements
    yield from _set_aside_section(comparison.analysis.problem)
    if comparison.analysis.settings.blend is not None and comparison.before.weighting == "given":
        sweep = blend_sweep(comparison.analysis)
        about = "The table gives each rank from 0%, entropy weights alone, to 100%, your own alone."
        yield Section(
            "The ranking by blend after the changes" if comparison.changed else "The ranking by blend",
            [sweep.sentence, about],
            {"Rank by blend": with_index_column(sweep.ranks)},
            terminal=[sweep.sentence],
        )


def preference_document(context: ScoringContext) -> dict[str, Any]:
    """Return the consistency ratio and who was set aside, as keys of a JSON object."""
    pairwise = pairwise_result(context)
    return {
        "consistency_ratio": pairwise.consistency_ratio if pairwise else None,
        "screened": dict(origin_of(context.analysis.problem).screened),
    }


def set_aside_table(problem: Problem) -> pd.DataFrame:
    """Return each alternative that fails a must-have, with the reason."""
    return pd.DataFrame(origin_of(problem).screened.items(), columns=["Alternative", "Reason"])


def _set_aside_section(problem: Problem) -> Iterator[Section]:
    aside = origin_of(problem).screened
    if not aside:
        return
    yield Section(
        "Set aside",
        [f"The must-haves set aside {counted(len(aside), 'alternative')} before any ranking."],
        {"Set aside": set_aside_table(problem)},
        terminal_tables=["Set aside"],
    )


def _statements_section(comparison: Comparison) -> Section:
    """Return the section on what the user stated. It has no tables if that was no more than a row of weights."""
    problem, pairwise = comparison.analysis.problem, pairwise_result(context_of(comparison.before))
    origin, weighting_is_given = origin_of(problem), comparison.before.weighting == "given"
    decision = origin.decision
    sentences = []
    is_pooled = pairwise is not None and pools_judgements(decision)
    if is_pooled:
        sentences.append("The weights are the principal eigenvector of the geometric mean of the people's judgements.")
    elif weighting_is_given and decision.weighing in _WEIGHT_SOURCES:
        sentences.append(_WEIGHT_SOURCES[decision.weighing])
    whose = "pooled" if is_pooled else "pairwise"
    terminal = [f"The consistency ratio of the {whose} judgements is {ratio_text(pairwise)}."] if pairwise else []
    sentences += terminal
    if weighting_is_given and decision.group_weights:
        sentences.append("A criterion's own weight is its group's share times its share within the group.")
    tables = {}
    if (stated := _criteria_table(problem, weighting_is_given=weighting_is_given)) is not None:
        tables["Statements"] = stated
    if pairwise:
        tables["Judgements"] = _judgements_table(problem, pairwise)
    if any(criterion.group for criterion in origin.criteria):
        tables["Groups"] = _groups_table(comparison)
    return Section(
        "What you said matters",
        sentences,
        tables,
        percent=("Your weight", "Share of the weight", "Share of the influence"),
        terminal=terminal,
        terminal_tables=[title for title in tables if title == "Groups"],
    )


def _criteria_table(problem: Problem, *, weighting_is_given: bool) -> pd.DataFrame | None:
    """Return the statements that are in force, by criterion, or None if there are none but a row of weights."""
    origin = origin_of(problem)
    criteria = origin.criteria
    stated_as = origin.decision.weighing if weighting_is_given else None
    columns: dict[str, list[object]] = {
        "Group": [criterion.group for criterion in criteria],
        "Place": [str(criterion.place or "last") if stated_as == "order" else "" for criterion in criteria],
        "Ideal": list(map(ideal_text, criteria)),
        "Must be": [must_have_text(criterion) if criterion.require else "" for criterion in criteria],
    }
    columns = {heading: cells for heading, cells in columns.items() if any(cells)}
    if not columns and stated_as != "pairs":
        return None
    if stated_as == "numbers" and all(criterion.weight is not None for criterion in criteria):
        columns["Stated weight"] = [criterion.weight for criterion in criteria]
    weights = problem.weights or ()
    total = sum(weights)
    if weighting_is_given and total:
        columns["Your weight"] = [weight / total for weight in weights]
    return pd.DataFrame({"Criterion": list(problem.criteria), **columns})


def _judgements_table(problem: Problem, pairwise: PairwiseResult) -> pd.DataFrame:
    """Return the pairwise judgements, each with the more important criterion first."""
    criteria = origin_of(problem).criteria
    names = {criterion.key: criterion.name for criterion in criteria}
    rows = [(names[first], ratio, names[second]) for first, second, ratio in map(with_larger_first, pairwise.judged)]
    return pd.DataFrame(rows, columns=["Criterion", "Matters so many times as much", "As"])


def _groups_table(comparison: Comparison) -> pd.DataFrame:
    """Return each group's share of the weight and of the influence, before any changes."""
    origin = origin_of(comparison.analysis.problem)
    groups = pd.Series(
        [criterion.group or "(no group)" for criterion in origin.criteria], comparison.before.criteria.index
    )
    sums = comparison.before.criteria[["weight", "influence"]].groupby(groups, sort=False).sum()
    table = sums.set_axis(["Share of the weight", "Share of the influence"], axis=1)
    if origin.decision.group_weights and comparison.before.weighting == "given":
        table.insert(0, "Stated weight", [origin.decision.group_weights.get(name) for name in table.index])
    return table.reset_index(names="Group")
