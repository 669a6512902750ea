"""The tables that lead to a ranking: those of every method, and those that its method and weighting declare."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import pandas as pd

from ..model import StepTable, upper_first
from ..weightings import WEIGHTINGS, entropies
from .criteria import direction_text
from .internals import internals
from .ranking import Ranking
from .scored_set import ScoredSet


class WorkingTable(NamedTuple):
    #: A sentence or two on what the table shows.
    about: str
    #: Builds the table, with its labels as the index and with headings for people.
    build: Callable[[], pd.DataFrame]


def working_tables(ranking: Ranking, top: int) -> dict[str, WorkingTable]:
    """Return each intermediate table by its title. The dominance table has at most `top` rows and columns."""
    scored = internals(ranking)
    scorer, basis = scored.scorer, scored.basis
    entropy = entropies(basis.scales, scorer.weighting_inputs)
    directions = list(map(direction_text, scored.context.criteria))

    reference_title = "Expanded matrix" if scored.guard.level else "Reference rows"
    tables = {
        reference_title: WorkingTable(_reference_description(scored), lambda: ranking.reference),
        "Normalised": WorkingTable("The evaluations on the method's scale.", lambda: ranking.normalised),
    }
    # The entropies are always shown. A weighting that uses them declares a table of the same title, in place of this.
    tables |= _declared(scored, [entropy._replace(about=f"{entropy.about} These weights are not the ones in use.")])
    tables |= _declared(scored, WEIGHTINGS[ranking.weighting].steps(basis.scales, scorer.weighting_inputs))
    tables["Weights"] = WorkingTable(
        "Influence is the standard deviation of a criterion's part of the scores, as a share of all.",
        lambda: ranking.criteria.assign(direction=directions).rename(columns=upper_first),
    )
    tables |= _declared(scored, scorer.method.steps(scored.alternatives.values, basis, scorer.settings))
    if scorer.method.pairwise:
        tables["Dominance"] = WorkingTable(_dominance_description(scored, top), partial(ranking.dominance, top=top))
    tables["Score parts"] = WorkingTable(
        "Each criterion's part of each score. A row sums to the score.", lambda: ranking.contributions
    )
    return tables


def _declared(scored: ScoredSet, steps: Iterable[StepTable]) -> dict[str, WorkingTable]:
    """Return the tables that a method or a weighting declares, by their titles."""
    return {
        step.title: WorkingTable(step.about, scored.step_frame(step).rename(columns=upper_first).copy) for step in steps
    }


def _reference_description(scored: ScoredSet) -> str:
    if scored.guard.name == "limit":
        text = "The worst and the best of infinitely many virtual rows."
    else:
        text = "The rows that set the scales and weights, and that every alternative is scored against."
    if any(criterion.ideal for criterion in scored.context.criteria):
        text += " A criterion with an ideal appears as the distance from it."
    return text


def _dominance_description(scored: ScoredSet, top: int) -> str:
    if scored.guard.name == "limit":
        link_to_scores = "The scores come from the virtual rows instead."
    else:
        link_to_scores = "A whole row sums to the score."
    return (
        "How far the row's alternative dominates the column's, over all criteria. "
        f"{link_to_scores} At most {top} rows and columns are shown."
    )
