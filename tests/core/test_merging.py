from dataclasses import replace

import numpy as np
import pandas as pd

from core import Analysis, Problem
from core.decision.draft import Draft
from core.decision.merging import merged

FIRST = Analysis(Problem(("a", "b", "c"), ("x", "y"), [[1, 2], [3, 4], [5, 6]]))


def after(edit, problem):
    """The draft and the analysis when `edit` has changed the tables, and the file then reads as `problem`."""
    read = Draft.of(FIRST)
    edited, analysis = replace(read, **edit(read.criteria.copy(), read.originals.copy())).applied(FIRST)
    return merged(read, edited, Draft.of(Analysis(problem), like=read)).applied(analysis)


def test_edits_outlast_a_new_reading_and_renamed_things_still_follow_it():
    def edit(criteria, originals):
        criteria["name"], criteria["weight"] = ["x", "why"], [2.0, 1.0]
        originals.iloc[0, 1], originals.iloc[1, 0] = 9, "bee"
        return {"criteria": criteria, "originals": originals.iloc[:2]}

    reread = Problem(("a", "b", "c", "e"), ("x", "y"), [[1, 2], [3, 40], [5, 6], [0, 0]], ("benefit", "cost"))
    problem = after(edit, reread)[1].problem
    assert (problem.alternatives, problem.criteria) == (("a", "bee", "e"), ("x", "why"))
    assert problem.values.tolist() == [[9, 2], [3, 40], [0, 0]]
    assert (problem.directions, problem.weights) == (("benefit", "cost"), (2, 1))


def test_what_is_unfinished_goes_on_waiting():
    def edit(criteria, originals):
        criteria["weight"] = [2.0, 1.0]
        half = pd.DataFrame([["d", 7, np.nan]], [-1], originals.columns)
        return {"criteria": criteria, "originals": pd.concat([originals, half])}

    draft, analysis = after(edit, Problem(("a", "b"), ("x", "y", "z"), [[1, 2, 0], [3, 4, 1]]))
    assert (analysis.problem.alternatives, analysis.problem.weights) == (("a", "b"), (2, 1))
    assert list(draft.unfinished()) == [
        "The criterion “z” counts once it has a weight.",
        "“d” counts once it has a value on “y”.",
    ]
