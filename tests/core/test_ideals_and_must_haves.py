"""Criteria as they really are, from the library and the command line, and through saving."""

import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from core import (
    Analysis,
    Problem,
    ReadOptions,
    Settings,
    SteadyrankError,
    StressOptions,
    compare,
    export,
    load_analysis,
    preferences_of,
    rank,
    read_matrix,
    with_preferences,
)
from core.cli import main
from core.decision import own_values
from core.results import notices_of
from tests.support import GUARDS, analysis_of

WELLS = "Well,Price,pH,Flow\nAsh,1800,7.2,40\nElm,2399,7.0,95\nOak,649,5.5,20\nYew,1500,8.1,60\nFir,2000,6.8,55\n"
PAIRS = ",Price,pH,Flow\nPrice,1,3,1/5\npH,,1,4\nFlow,,,1\n"
EVERYTHING = {
    "pairs": PAIRS.encode(),
    "ideal": {"pH": (6.5, 7.5)},
    "require": {"Price": (None, 2000)},
    "groups": {"Money": ["Price"], "Water": ["pH", "Flow"]},
    "group_weights": {"Money": 1, "Water": 3},
}


def wells():
    return Analysis(read_matrix(WELLS.encode(), ReadOptions(cost=("Price",))).problem)


def notices(analysis):
    return {notice.code: notice for notice in notices_of(compare(analysis))}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("wells.csv").write_text(WELLS, encoding="utf-8")
    Path("pairs.csv").write_text(PAIRS, encoding="utf-8")

    def run(command, code=0):
        assert main(command.split()) == code
        printed = capsys.readouterr()
        return json.loads(printed.out) if "--format json" in command and not code else printed.out + printed.err

    return run


@pytest.mark.parametrize("guard", GUARDS)
def test_an_ideal_ranks_the_distance_as_a_cost(guard):
    frame = wells().problem.to_frame().assign(pH=[0, 0, 1, 0.6, 0])
    expected = rank(Problem.from_frame(frame, cost=["Price", "pH"]), Settings(guard=guard))
    problem = with_preferences(wells().problem, ideal={"ph": (6.5, 7.5)})
    pd.testing.assert_frame_equal(rank(problem, Settings(guard=guard)).table, expected.table)


def test_equal_distances_on_both_sides_are_equal():
    assert with_preferences(wells().problem, ideal={"pH": 7}).values[:, 1].tolist() == [0.2, 0, 1.5, 1.1, 0.2]


def test_candidates_are_stated_in_own_values_and_screened_too():
    newcomers = pd.DataFrame({"Price": [900, 5000], "pH": [6.0, 7], "Flow": [50, 50]}, ["Box", "Gum"])
    for analysis in (
        with_preferences(wells(), **EVERYTHING).adding(newcomers),
        with_preferences(wells().adding(newcomers), **EVERYTHING),
    ):
        assert [(row.name, row.values) for row in analysis.candidates] == [("Box", (900, 0.5, 50))]
        assert own_values(analysis).loc["Box", "pH"] == 6
        assert preferences_of(analysis).screened == {
            "Elm": "“Price” is 2,399, and must be at most 2,000.",
            "Gum": "“Price” is 5,000, and must be at most 2,000.",
        }
    with pytest.raises(SteadyrankError, match="“Elm” has the name of one that is set aside"):
        analysis.adding(newcomers.set_axis(["Elm", "Bay"]))


def test_a_bare_ranking_tells_of_the_statements_too():
    told = " ".join(rank(with_preferences(wells().problem, **EVERYTHING)).notices)
    assert "before any ranking: “Elm”" in told
    assert "Revisit the judgement" in told


def test_taking_statements_away_gives_the_matrix_back():
    stated = with_preferences(wells(), **EVERYTHING)
    plain = with_preferences(stated, ideal={"pH": None}, require={"Price": None})
    pd.testing.assert_frame_equal(plain.problem.to_frame(), wells().problem.to_frame())
    assert plain.problem.directions == ("cost", "benefit", "benefit")


@pytest.mark.parametrize("policy", ["worst", "median", "drop-criteria"])
def test_a_blank_does_not_meet_a_must_have(policy):
    problem = read_matrix(WELLS.replace(",40", ",").encode(), ReadOptions(missing=policy)).problem
    screened = preferences_of(with_preferences(problem, require={"Flow": (10, None)})).screened
    assert screened == {"Ash": "“Flow” is not given, and must be at least 10."}


def test_a_year_takes_no_comma():
    problem = Problem(("a", "b", "c"), ("Model year",), [[2019], [2022], [2024]])
    screened = preferences_of(with_preferences(problem, require={"Model year": (2020, None)})).screened
    assert screened == {"a": "“Model year” is 2019, and must be at least 2020."}


def test_a_near_miss_shows_its_digits():
    analysis = with_preferences(analysis_of([[2000.0000000001], [5], [6]]), require={"c1": (None, 2000)})
    assert "is 2,000.0000000001" in preferences_of(analysis).screened["a1"]


def test_an_ideal_that_a_must_have_forbids_is_a_caution():
    analysis = with_preferences(wells(), ideal={"pH": 6}, require={"pH": (6.8, None)})
    assert notices(analysis)["ideal-excluded"].severity == "caution"
    assert "ideal-excluded" not in notices(with_preferences(analysis, ideal={"pH": (6, 6.8)}))


@pytest.mark.parametrize("guard", GUARDS)
def test_screening_says_just_when_it_reverses_a_pair(guard):
    random, seen = np.random.default_rng(5), set()
    for _ in range(25):
        analysis = analysis_of([[20, 1, 15], *random.uniform(1, 9, (5, 3))], guard=guard)
        screened = with_preferences(analysis, require={"c1": (None, 10)})
        was = [name for name in compare(analysis).before.order if name != "a1"]
        now = list(compare(screened).before.order)
        notice = notices(screened).get("screening-reversal")
        expected = None if was == now else "note" if was[0] == now[0] else "caution"
        assert (notice and notice.severity) == expected
        seen.add(expected)
    assert seen == {None, "note", "caution"}


def test_under_the_limit_with_stated_bounds_screening_reverses_nothing():
    random, bounds = np.random.default_rng(5), dict.fromkeys(("c1", "c2", "c3"), (0, 20))
    for _ in range(25):
        analysis = analysis_of([[20, 1, 15], *random.uniform(1, 9, (5, 3))], guard="limit", bounds=bounds)
        screened = with_preferences(analysis, require={"c1": (None, 10)}, ideal={"c2": 4})
        assert notices(screened).keys() & {"screened", "screening-reversal"} == {"screened"}


def test_every_statement_is_saved_whether_or_not_it_is_in_use():
    analysis = with_preferences(with_preferences(wells(), weights=[3, 2, 1]), order=[2, 3, 1])
    analysis = with_preferences(analysis, **EVERYTHING).using(blend=0.7)
    opened = load_analysis(export(analysis, "json"))
    assert preferences_of(opened) == preferences_of(analysis)
    assert preferences_of(opened).order == {"Price": 2, "pH": 3, "Flow": 1}
    assert opened.settings == analysis.settings
    pd.testing.assert_frame_equal(compare(opened).before.table, compare(analysis).before.table)


def test_the_report_and_the_workbook_hold_the_statements():
    analysis = with_preferences(wells(), **EVERYTHING).using(blend=0.7)
    report = export(analysis, "html", stress=StressOptions(draws=100)).decode()
    for text in ("6.5 to 7.5", "is 2,399, and must be at most 2,000", "consistency ratio", "Water", "70% of the given"):
        assert text in report
    book = openpyxl.load_workbook(io.BytesIO(export(analysis, "xlsx")))
    assert {"Statements", "Judgements", "Groups", "Set aside", "Rank by blend", "Blend"} <= set(book.sheetnames)
    assert ("Flow", 5, "Price") in book["Judgements"].values


def test_the_flags(run):
    result = run("rank wells.csv --weights order:2,3,1 --ideal pH=7 --require price=:2000 --format json")
    assert [one["weight"] for one in result["criteria"]] == pytest.approx([5 / 18, 2 / 18, 11 / 18])
    assert result["screened"] == {"Elm": "“Price” is 2,399, and must be at most 2,000."}
    assert result["consistency_ratio"] is None
    result = run("rank wells.csv --weights pairs:pairs.csv --blend 0.7 --format json")
    # For three criteria, λ = 1 + k + 1/k, where k³ = a12·a23 / a13.
    k = (3 * 4 * 5) ** (1 / 3)
    assert result["consistency_ratio"] == pytest.approx((k + 1 / k - 2) / 2 / 0.58)
    assert (result["settings"]["blend"], result["screened"]) == (0.7, {})
    assert run("rank wells.csv --weights entropy-minmax --format json")["settings"]["weights"] == "entropy-minmax"
    assert "must be from 1,000 to 2,000" in run("rank wells.csv --require Price=:2000 --require Price=1000:")
    assert "Elm" in run(
        "stress wells.csv --draws 100 --require Price=:2000 --ideal pH=7 --weights order:1,2,3 --blend .5"
    )


def test_the_stress_test_names_who_is_set_aside(run):
    assert list(run("stress wells.csv --draws 100 --require Price=:2000 --format json")["screened"]) == ["Elm"]


def test_flags_change_a_saved_analysis(run):
    run("rank wells.csv --weights order:2,3,1 --require Price=:2000 --output saved.json")
    result = run("rank saved.json --weights 1,1,2 --require Price=: --format json")
    assert [one["weight"] for one in result["criteria"]] == [0.25, 0.25, 0.5]
    assert len(result["before"]) == 5


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--blend 0.5", "you have given none"),
        ("--blend 0.5 --weights critic", "cannot go with --weights critic"),
        ("--blend 70 --weights 1,2,3", "from 0 to 1"),
        ("--weights entropy-max", "Choose entropy, equal"),
        ("--weights order:1,x,2", "“x” is not a number"),
        ("--weights pairs:", "needs a file"),
        ("--weights pairs:wells.csv", "wells.csv: "),
        ("--weights pairs:pairs.csv --output pairs.csv", "would overwrite the input"),
        ("--weights 1,2", "2 weights for 3 criteria"),
        ("--ideal pH", "must look like"),
        ("--ideal pH=7:", "needs both ends"),
        ("--ideal pH=nan", "must be a number"),
        ("--ideal pH=7 --ideal ph=8", "two ideals"),
        ("--ideal pH=7 --cost pH", "--ideal and --cost"),
        ("--require Price=2000", "must look like Price=:2000"),
        ("--require Cost=:5", "no criterion named “Cost”"),
        ("--require Price=:700", "Only “Oak” has “Price” at most 700"),
        ("--require Price=:700 --require Price=900:", "which no value is"),
    ],
)
def test_refused_flags(run, flags, message):
    assert message in run(f"rank wells.csv {flags}", 2)
