"""The tables that lead to a ranking: those of every method, and those that its method and weighting declare."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pandas as pd

from ..model import StepTable, upper_first
from ..weightings import WEIGHTINGS, entropies
from .criteria import direction_text
from .internals import internals
from .ranking import Ranking


class WorkingTable(NamedTuple):
    about: str
    #: The table, with its labels as the index and with headings for people.
    build: Callable[[], pd.DataFrame]


def working_tables(ranking: Ranking, top: int) -> dict[str, WorkingTable]:
    """Each intermediate table by its title. The table of dominance has at most `top` rows and columns."""
    scored = internals(ranking)
    scorer, basis, guard = scored.scorer, scored.basis, scored.guard.name

    def declared(*tables: StepTable) -> dict[str, WorkingTable]:
        return {
            table.title: WorkingTable(table.about, scored.step_frame(table).rename(columns=upper_first).copy)
            for table in tables
        }

    directions = list(map(direction_text, scored.context.criteria))
    ideals = ""
    if any(criterion.ideal for criterion in scored.context.criteria):
        ideals = " A criterion with an ideal appears as the distance from it."
    unused = entropies(basis.scales, scorer.terms)
    steps = {
        "Expanded matrix" if guard == "expanded" else "Reference rows": WorkingTable(
            f"The worst and the best of infinitely many virtual rows.{ideals}"
            if guard == "limit"
            else f"The rows that set the scales and weights, and that every alternative is scored against.{ideals}",
            lambda: ranking.reference,
        ),
        "Normalised": WorkingTable("The evaluations on the method's scale.", lambda: ranking.normalised),
        **declared(unused._replace(about=f"{unused.about} These weights are not the ones in use.")),
        **declared(*WEIGHTINGS[ranking.weighting].steps(basis.scales, scorer.terms)),
        "Weights": WorkingTable(
            "Influence is the standard deviation of a criterion's part of the scores, as a share of all.",
            lambda: ranking.criteria.assign(direction=directions).rename(columns=upper_first),
        ),
        **declared(*scorer.method.steps(scored.alternatives.values, basis, scorer.settings)),
    }
    if scorer.method.pairwise:
        steps["Dominance"] = WorkingTable(
            "How far the row's alternative dominates the column's, over all criteria. "
            + (
                "The scores come from the virtual rows instead."
                if guard == "limit"
                else "A whole row sums to the score."
            )
            + f" At most {top} rows and columns are shown.",
            partial(ranking.dominance, top=top),
        )
    parts = WorkingTable("Each criterion's part of each score. A row sums to the score.", lambda: ranking.contributions)
    return steps | {"Score parts": parts}
