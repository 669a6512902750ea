"""What the user said matters, and who was set aside for it."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from ..decision import PairwiseResult, Problem, ideal_text, must_have_text, origin_of, ratio_text, with_larger_first
from ..model import counted
from ..results import Comparison, ScoringContext, blend_sweep, context_of, pairwise_result
from .section import Section
from .tables import flat

_WAYS = {
    "numbers": "",
    "order": "Your weights are the rank-order centroid weights of your order of importance.",
    "pairs": "Your weights are the principal eigenvector of your pairwise judgements.",
}


def preference_sections(comparison: Comparison) -> Iterator[Section]:
    if (statements := _statements(comparison)).tables:
        yield statements
    yield from _set_aside(comparison.analysis.problem)
    if comparison.analysis.settings.blend is not None and comparison.before.weighting == "given":
        sweep = blend_sweep(comparison.analysis)
        about = "The table gives each rank from 0%, entropy weights alone, to 100%, your own alone."
        yield Section(
            "The ranking by blend after the changes" if comparison.changed else "The ranking by blend",
            [sweep.sentence, about],
            {"Rank by blend": flat(sweep.ranks)},
            terminal=[sweep.sentence],
        )


def preference_form(context: ScoringContext) -> dict[str, Any]:
    found = pairwise_result(context)
    return {
        "consistency_ratio": found.consistency_ratio if found else None,
        "screened": dict(origin_of(context.analysis.problem).screened),
    }


def set_aside_table(problem: Problem) -> pd.DataFrame:
    return pd.DataFrame(origin_of(problem).screened.items(), columns=["Alternative", "Reason"])


def _set_aside(problem: Problem) -> Iterator[Section]:
    aside = origin_of(problem).screened
    if not aside:
        return
    yield Section(
        "Set aside",
        [f"The must-haves set aside {counted(len(aside), 'alternative')} before any ranking."],
        {"Set aside": set_aside_table(problem)},
        terminal_tables=["Set aside"],
    )


def _statements(comparison: Comparison) -> Section:
    problem, found = comparison.analysis.problem, pairwise_result(context_of(comparison.before))
    origin, own = origin_of(problem), comparison.before.weighting == "given"
    decision = origin.decision
    sentences = [_WAYS[decision.weighing]] if own and _WAYS[decision.weighing] else []
    terminal = [f"The consistency ratio of the pairwise judgements is {ratio_text(found)}."] if found else []
    sentences += terminal
    if own and decision.group_weights:
        sentences.append("A criterion's own weight is its group's share times its share within the group.")
    tables = {}
    if (stated := _criteria_table(problem, own=own)) is not None:
        tables["Statements"] = stated
    if found:
        tables["Judgements"] = _judgements_table(problem, found)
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


def _criteria_table(problem: Problem, *, own: bool) -> pd.DataFrame | None:
    """The statements that are in force, or None if a row of weights says it all."""
    origin = origin_of(problem)
    criteria, way = origin.criteria, origin.decision.weighing if own else None
    columns: dict[str, list[object]] = {
        "Group": [one.group for one in criteria],
        "Place": [str(one.place or "last") if way == "order" else "" for one in criteria],
        "Ideal": list(map(ideal_text, criteria)),
        "Must be": [must_have_text(one) if one.require else "" for one in criteria],
    }
    columns = {heading: cells for heading, cells in columns.items() if any(cells)}
    if not columns and way != "pairs":
        return None
    if way == "numbers" and all(one.weight is not None for one in criteria):
        columns["Stated weight"] = [one.weight for one in criteria]
    if own and problem.weights and (total := sum(problem.weights)):
        columns["Your weight"] = [weight / total for weight in problem.weights]
    return pd.DataFrame({"Criterion": list(problem.criteria), **columns})


def _judgements_table(problem: Problem, found: PairwiseResult) -> pd.DataFrame:
    criteria = origin_of(problem).criteria
    names = {one.key: one.name for one in criteria}
    rows = [(names[first], ratio, names[second]) for first, second, ratio in map(with_larger_first, found.judged)]
    return pd.DataFrame(rows, columns=["Criterion", "Matters so many times as much", "As"])


def _groups_table(comparison: Comparison) -> pd.DataFrame:
    origin = origin_of(comparison.analysis.problem)
    groups = pd.Series([one.group or "(no group)" for one in origin.criteria], comparison.before.criteria.index)
    sums = comparison.before.criteria[["weight", "influence"]].groupby(groups, sort=False).sum()
    table = sums.set_axis(["Share of the weight", "Share of the influence"], axis=1)
    if origin.decision.group_weights and comparison.before.weighting == "given":
        table.insert(0, "Stated weight", [origin.decision.group_weights.get(name) for name in table.index])
    return table.reset_index(names="Group")
