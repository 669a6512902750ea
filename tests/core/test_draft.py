from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import SteadyrankError
from core.decision.draft import Draft, new_ids
from core.model.analysis import switched_on
from core.model.newcomers import with_clone
from tests.support import analysis_of

ANALYSIS = analysis_of([[1, 2], [3, 4], [5, 0]], [[6, 7]]).removing("a2")


def with_row(table, *cells):
    return pd.concat([table, pd.DataFrame([cells], new_ids(1), table.columns)])


def with_cell(table, row, column, value):
    table = table.copy()
    table.iloc[row, column] = value
    return table


def test_an_untouched_draft_changes_nothing():
    draft, analysis = Draft.of(ANALYSIS).applied(ANALYSIS)
    assert analysis.problem.to_frame().equals(ANALYSIS.problem.to_frame())
    assert (analysis.candidates, analysis.removed, analysis.settings) == (
        ANALYSIS.candidates,
        ("a2",),
        ANALYSIS.settings,
    )
    assert list(draft.unfinished()) == []


def test_a_half_typed_row_waits():
    draft = Draft.of(ANALYSIS)
    draft, analysis = replace(draft, originals=with_row(draft.originals, "a4", 9, np.nan)).applied(ANALYSIS)
    assert len(analysis.problem.alternatives) == 3
    assert list(draft.unfinished()) == ["“a4” counts once it has a value on “c2”."]
    _, analysis = replace(draft, originals=with_cell(draft.originals, 3, 2, 8)).applied(analysis)
    assert analysis.problem.values[3].tolist() == [9, 8]


def test_emptying_a_cell_is_a_fault_and_drops_no_row():
    draft = Draft.of(ANALYSIS)
    with pytest.raises(SteadyrankError, match="“a1” on “c2” is blank"):
        replace(draft, originals=with_cell(draft.originals, 0, 2, np.nan)).applied(ANALYSIS)


def test_renaming_keeps_values_and_removals():
    draft = Draft.of(ANALYSIS)
    draft = replace(draft, originals=with_cell(draft.originals, 1, 0, "Elm"))
    _, analysis = draft.with_criteria(with_cell(draft.criteria, 0, 0, "Price").iloc[:1]).applied(ANALYSIS)
    assert (analysis.problem.criteria, analysis.removed) == (("Price",), ("Elm",))
    assert (analysis.problem.values.tolist(), analysis.candidates[0].values) == ([[1], [3], [5]], (6,))


def test_a_new_criterion_waits_for_its_values_and_candidates_wait_for_theirs():
    draft = Draft.of(ANALYSIS)
    draft, analysis = draft.with_criteria(with_row(draft.criteria, "c3", "cost", *[np.nan] * 3)).applied(ANALYSIS)
    assert len(analysis.problem.criteria) == 2
    assert "“c3” counts once it has a value for “a1”" in next(draft.unfinished())
    draft, analysis = replace(draft, originals=with_cell(draft.originals, slice(None), 3, 1.0)).applied(analysis)
    assert (analysis.problem.directions[-1], analysis.candidates) == ("cost", ())
    assert list(draft.unfinished()) == ["“new1” counts once it has a value on “c3”."]


def test_weights_are_used_once_all_are_typed():
    draft = Draft.of(ANALYSIS)
    draft, analysis = draft.with_criteria(with_cell(draft.criteria, 0, 2, 3)).applied(ANALYSIS.using(weights="entropy"))
    assert analysis.problem.weights is None
    assert "once every criterion has one" in next(draft.unfinished())
    draft, analysis = draft.with_criteria(with_cell(draft.criteria, 1, 2, 1)).applied(analysis)
    assert (analysis.problem.weights, analysis.settings.weights) == ((3, 1), "given")
    _, analysis = draft.with_criteria(draft.criteria.assign(weight=np.nan)).applied(analysis)
    assert (analysis.problem.weights, analysis.settings.weights) == (None, None)


def test_a_half_typed_candidate_survives_changes_made_elsewhere():
    draft = Draft.of(ANALYSIS)
    draft, analysis = replace(draft, candidates=with_row(draft.candidates, True, "Yew", 2, np.nan)).applied(ANALYSIS)
    draft = draft.following(with_clone(switched_on(analysis, []), "a1"))
    assert draft.candidates[["active", "name"]].to_numpy().tolist() == [
        [False, "new1"],
        [True, "a1 (copy)"],
        [True, "Yew"],
    ]


def test_a_blank_draft_ranks_from_its_second_row():
    shape = analysis_of(np.zeros((3, 2)))
    draft = Draft.blank(shape)
    first = replace(draft, originals=with_cell(draft.originals, 0, slice(1, 3), [1.0, 2.0]))
    with pytest.raises(SteadyrankError, match="at least two alternatives"):
        first.applied(shape)
    _, analysis = replace(first, originals=with_cell(first.originals, 2, slice(1, 3), [3.0, 4.0])).applied(shape)
    assert analysis.problem.to_frame().to_dict("index") == {"a1": {"c1": 1, "c2": 2}, "a3": {"c1": 3, "c2": 4}}
