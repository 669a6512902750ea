"""A problem's origin, and the records behind notices, through copies of every kind."""

import copy
import json
import pickle
from dataclasses import asdict, astuple, replace

import pandas as pd
import pytest

from core import (
    Analysis,
    Problem,
    ReadOptions,
    Settings,
    SteadyrankError,
    compare,
    export,
    load_analysis,
    preferences_of,
    read_matrix,
    with_preferences,
)
from core.decision import decision_of, input_notices
from core.model import Notice, NoticeText
from tests.support import ROOT

WATERS = pd.DataFrame({"pH": [6.0, 8.5, 5.0], "Taste": [5.0, 6.0, 7.0]}, ["Ash", "Elm", "Oak"])
PROBLEM = with_preferences(Problem.from_frame(WATERS, weights=[3, 1]), ideal={"pH": 7})
AT_THE_IDEAL = pd.DataFrame({"pH": [7.0], "Taste": [7.0]}, ["Yew"])
COPIES = [copy.copy, copy.deepcopy, replace, lambda original: pickle.loads(pickle.dumps(original))]


def with_yew(problem):
    return Analysis(problem, Settings(variant="monotone")).adding(AT_THE_IDEAL)


@pytest.mark.parametrize(
    "copied",
    [
        *COPIES,
        lambda problem: replace(problem, values=problem.values.tolist()),
        lambda problem: replace(problem, weights=(5, 1)),
        lambda problem: replace(problem, weights=None),
    ],
)
def test_a_candidate_that_meets_the_ideal_ranks_first_in_a_copy_of_the_problem(copied):
    problem = copied(PROBLEM)
    analysis = with_yew(problem)
    assert analysis.candidates[0].values == (0, 7)
    assert analysis.problem.weights == problem.weights
    assert compare(analysis).after.table.index[0] == "Yew"


@pytest.mark.parametrize("weights", [(1, 4), None])
@pytest.mark.parametrize(
    "statements",
    [
        {"order": [1, 2]},
        {"pairs": {("pH", "Taste"): 3}},
        {"groups": {"Lab": ["pH"], "Panel": ["Taste"]}, "group_weights": {"Lab": 9, "Panel": 1}},
    ],
)
def test_replaced_weights_are_the_ones_that_are_saved(statements, weights):
    problem = replace(with_preferences(PROBLEM, **statements), weights=weights)
    opened = load_analysis(export(Analysis(problem), "json"))
    assert opened.problem.weights == weights
    assert preferences_of(opened).ideal == {"pH": (7, 7)}


def test_replaced_weights_take_the_place_of_a_committees():
    problem = read_matrix(ROOT / "data/tender.csv").problem
    for weights in (tuple(range(1, len(problem.criteria) + 1)), None):
        assert load_analysis(export(Analysis(replace(problem, weights=weights)), "json")).problem.weights == weights


@pytest.mark.parametrize(
    "change",
    [
        {"values": [[1, 5], [2, 6], [3, 7]]},
        {"alternatives": ("A", "B", "C")},
        {"criteria": ("Taste", "pH")},
        {"directions": ("benefit", "benefit")},
        {"bounds": ((0, 9), (0, 9))},
    ],
)
def test_a_changed_problem_stands_for_its_numbers_and_refuses_candidates_that_needed_its_ideal(change):
    changed = replace(PROBLEM, **change)
    assert preferences_of(changed).ideal == {}
    assert json.loads(export(Analysis(changed), "json"))["version"] == 1
    for problem in (changed, replace(changed, weights=(1, 1)), replace(changed, values=changed.values + 1)):
        with pytest.raises(SteadyrankError, match="changed after the ideal or must-have of “pH”"):
            with_yew(problem)
    assert with_yew(replace(changed, origin=None)).candidates[0].values == (7, 7)


def test_a_changed_problem_without_ideals_or_must_haves_takes_candidates():
    problem = with_preferences(Problem.from_frame(WATERS), order=[1, 2])
    assert with_yew(replace(problem, values=problem.values * 2)).candidates[0].values == (7, 7)


@pytest.mark.parametrize("copied", COPIES)
def test_a_notice_is_a_string_that_keeps_its_record(copied):
    analysis = copied(Analysis(PROBLEM, notices=(NoticeText(Notice("doubt", "Check\x00it.", "caution")), "Mine.")))
    assert analysis.notices == ("Check it.", "Mine.")
    assert json.dumps(analysis.notices) == '["Check it.", "Mine."]'
    assert input_notices(analysis) == [Notice("doubt", "Check it.", "caution"), Notice("input", "Mine.")]
    assert "Check it." in compare(analysis).cautions


def test_the_notices_of_preparing_are_not_stored_in_the_decision():
    reading = read_matrix(b"Van,Load,Range\nAsh,1,\nElm,3,4\nOak,5,6\n", ReadOptions(missing="median"))
    analysis = Analysis(reading.problem, notices=reading.notices)
    assert [notice.code for notice in input_notices(analysis)] == ["blanks"]
    assert decision_of(analysis).notices == ()


def test_a_problem_is_rebuilt_from_its_six_fields():
    problem = read_matrix(b"Van,Price,Load\nAsh,1,2\nElm,3,4\n").problem
    assert list(asdict(problem)) == ["alternatives", "criteria", "values", "directions", "weights", "bounds"]
    for rebuilt in (Problem(**asdict(problem)), Problem(*astuple(problem))):
        assert rebuilt.values.tolist() == [[1, 2], [3, 4]]
