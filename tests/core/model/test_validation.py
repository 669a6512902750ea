import inspect

import numpy as np
import pandas as pd
import pytest

import core
from core import Analysis, Problem, Settings, SteadyrankError, StressOptions, Study, example
from tests.support import analysis_of, frame_of

GOOD = frame_of([[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Problem.from_frame(GOOD.iloc[:1]), "at least 2 alternatives"),
        (lambda: Problem.from_frame(GOOD.iloc[:, :0]), "at least 1 criterion"),
        (lambda: Problem.from_frame(GOOD.replace(4, np.nan)), "“a2” on “c2” is blank"),
        (lambda: Problem.from_frame(GOOD.replace(3, np.inf)), "“a2” on “c1” is too large"),
        (lambda: Problem.from_frame(GOOD.astype(object).replace(1, "1,5")), "“a1” on “c1” is “1,5”"),
        (lambda: Problem.from_frame(GOOD.set_axis(["x", "x"])), "more than once: “x”"),
        (lambda: Problem.from_frame(GOOD.set_axis(["x", " "])), "number 2 has no name"),
        (lambda: Problem.from_frame(GOOD, cost=["price"]), "no criterion named “price”"),
        (lambda: Problem.from_frame(GOOD, weights=[1]), "1 weight for 2 criteria"),
        (lambda: Problem.from_frame(GOOD, weights=[1, -1]), "weight of “c2” is -1"),
        (lambda: Problem.from_frame(GOOD, weights={"c1": 1}), "No weight is given for “c2”"),
        (lambda: Problem.from_frame(GOOD, bounds={"c1": (5, None)}), "bounds of “c1” run from 5 to 3"),
        (lambda: Problem(("a", "b"), ("c",), [[1], [2]], ("up",)), "direction of “c” is “up”"),
        (lambda: Settings(level=1), "from 2 to 100,000"),
        (lambda: Settings(level=100_001), "from 2 to 100,000"),
        (lambda: Settings(level=2.5), "whole number"),
        (lambda: Settings(theta=0), "loss factor"),
        (lambda: Settings(theta=float("nan")), "loss factor"),
        (lambda: Settings(variant="new"), "Choose published, appendix, classic or monotone"),
        (lambda: Settings(weights="critic", guard="limit"), "on which all criteria agree"),
        (lambda: analysis_of(GOOD, weights="given"), "matrix has none"),
        (lambda: analysis_of(GOOD).removing("a1", "a2"), "leaves nothing to rank"),
        (lambda: analysis_of(GOOD).removing("b"), "no alternative named “b”"),
        (lambda: analysis_of(GOOD).adding(GOOD), "“a1” has the name of an original"),
        (lambda: analysis_of(GOOD).adding(frame_of([[1]], "new")), "no column for “c2”"),
        (lambda: Study(alternatives=(1,)), "number of alternatives"),
        (lambda: Study(levels=()), "Give 1 to 30 values"),
        (lambda: StressOptions(seed=-1), "seed"),
        (lambda: example("none"), "Choose energy_storage"),
    ],
)
def test_bad_input_names_its_cause_and_place(attempt, words):
    with pytest.raises(SteadyrankError) as caught:
        attempt()
    assert words in str(caught.value)


def test_candidates_are_matched_by_name():
    analysis = Analysis(Problem.from_frame(GOOD)).adding(pd.DataFrame({"C2": [7], "note": ["x"], " c1": [5]}, ["new"]))
    assert analysis.candidates[0].values == (5, 7)


def test_the_public_functions_keep_their_arguments():
    """Released names and arguments stay for good. New ones may be added at the end."""
    released = {
        "rank": "matrix settings",
        "compare": "analysis",
        "compare_levels": "analysis levels",
        "explain": "analysis first second",
        "example": "key",
        "export": "analysis format decimal_comma stress",
        "load_analysis": "source",
        "read_matrix": "source options",
        "read_candidates": "source problem options units",
        "simulate": "study executor workers progress stop",
        "stress_test": "analysis options",
        "Problem": "alternatives criteria values directions weights bounds",
        "Analysis": "problem settings candidates removed title notices",
        "Candidate": "name values active",
        "Settings": "method variant guard level weights exponent theta scale preference threshold",
        "Study": "alternatives criteria levels added replicates seed data settings",
        "StressOptions": "seed newcomers draws widen target risk pair weight_noise value_noise",
        "ReadOptions": "sheet encoding separator decimal cells transpose header names keep ignore words cost "
        "benefit missing",
    }
    for name, arguments in released.items():
        assert " ".join(inspect.signature(getattr(core, name)).parameters).startswith(arguments), name


@pytest.mark.parametrize(
    "slip",
    [
        lambda case: core.rank(case.problem.values),
        lambda case: core.Analysis(case.problem.to_frame()),
        lambda case: core.explain(core.compare(case), "a1", "a2"),
        lambda case: core.stress_test(case.problem),
        lambda case: core.export(case.problem, "matrix"),
        lambda case: core.read_matrix(case.problem.to_frame()),
    ],
)
def test_an_argument_of_the_wrong_kind_says_what_to_pass(slip):
    with pytest.raises(core.SteadyrankError, match=r"Use |Give a path"):
        slip(core.example("small_example"))


def test_a_constant_criterions_given_weight_is_said_to_count():
    problem = core.Problem(("a", "b", "c"), ("p", "q", "k"), [[6, 9, 5], [1, 5, 5], [8, 7, 5]], weights=(2, 1, 7))
    assert any("The weight of “k” still counts" in notice for notice in core.rank(problem).notices)


def test_removed_names_are_found_exactly_or_loosely_and_kept_once():
    assert analysis_of([[1], [2], [3]]).removing("a3", " A1 ", "a1").removed == ("a3", "a1")
