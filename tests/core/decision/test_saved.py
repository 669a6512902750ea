"""The files `saved_version_*.json` must open in every release. Never change them: add a file for each new version."""

import json
from pathlib import Path

import pytest

from core import Candidate, Settings, SteadyrankError, compare, example, export, load_analysis
from core.reading.examples import catalogue
from tests import oracle
from tests.support import column, hostile_analysis

VERSION_1 = Path(__file__).with_name("saved_version_1.json")
VERSION_2 = Path(__file__).with_name("saved_version_2.json")
VERSION_3 = Path(__file__).with_name("saved_version_3.json")


def test_version_1_opens_whole():
    analysis = load_analysis(VERSION_1)
    problem = analysis.problem
    assert (analysis.title, analysis.removed) == ("Vans, 第二轮", ("Oak",))
    assert analysis.notices == ("Left out as text, not numbers: “Colour”.",)
    assert analysis.settings == Settings(
        variant="monotone",
        level=5,
        weights="given",
        exponent=0.8,
        theta=2,
        scale="max",
        preference="linear",
        threshold=0.25,
    )
    assert (problem.criteria, problem.directions) == (("Price", "Load"), ("cost", "benefit"))
    assert (problem.weights, problem.bounds) == ((3, 2), ((10, 50), (None, None)))
    assert analysis.candidates == (Candidate("Yew", (45, 1400)), Candidate("Fir", (12, 300), active=False))

    originals = [[20.5, 700], [31, 950], [26, 800]]
    present = [*originals[:2], [45, 1400]]
    expected = oracle.scores(
        present, originals, "monotone", "expanded", 5, {0}, [3, 2], {0: (10, 50)}, alpha=0.8, theta=2
    )
    assert column(compare(analysis).after, "score", ["Ash", "Elm", "Yew"]) == pytest.approx(expected)


def test_version_2_opens_whole():
    analysis = load_analysis(VERSION_2)
    problem = analysis.problem
    assert (problem.alternatives, analysis.removed) == (("Ash", "Oak", "Yew"), ("Yew",))
    # Price, the distance from the ideal, and three parts of the buyer's taste to one of the chemist's.
    assert problem.values.tolist() == [[1800, 0, (3 * 4 + 8) / 4], [650, 1, (3 * 1 + 5) / 4], [1500, 1, 2]]
    assert problem.weights == pytest.approx([0.6, 0.4 * 1 / 4, 0.4 * 3 / 4])
    assert analysis.candidates == (Candidate("Box", (1000, 0.5, 4)), Candidate("Bay", (1100, 0, 1), active=False))
    assert (analysis.settings.level, analysis.settings.blend) == (5, 0.75)
    assert json.loads(export(analysis, "json"))["stated"] == json.loads(VERSION_2.read_bytes())["stated"]


def test_version_3_opens_whole():
    analysis = load_analysis(VERSION_3)
    comparison = compare(analysis)
    expected = [(5 / 5 + 1 / 3) / 2, (4 / 5 + 3 / 3) / 2, (1 / 5 + 2 / 3) / 2]
    assert column(comparison.before, "score", ["Ash", "Elm", "Oak"]) == pytest.approx(expected)
    assert "highest for “Ash”. The method and the weights together make" in comparison.notices[-1]
    saved = json.loads(export(analysis, "json"))
    assert (saved["version"], saved["stated"]) == (3, json.loads(VERSION_3.read_bytes())["stated"])


@pytest.mark.parametrize(("path", "version"), [(VERSION_1, 1), (VERSION_2, 2)])
def test_an_older_file_moves_to_version_3_only_when_it_needs_to_and_loses_nothing(path, version):
    analysis = load_analysis(path)
    saved = export(analysis, "json")
    moved = export(analysis.using(scale="none"), "json")
    assert [json.loads(text)["version"] for text in (saved, moved)] == [version, 3]
    assert export(load_analysis(moved).using(scale=analysis.settings.scale), "json") == saved


@pytest.mark.parametrize("analysis", [*map(example, catalogue()), hostile_analysis(), load_analysis(VERSION_1)])
def test_saving_and_opening_changes_no_digit(analysis):
    saved = export(analysis, "json")
    assert export(load_analysis(saved), "json") == saved
    assert load_analysis(saved).problem.values.tolist() == analysis.problem.values.tolist()


def test_a_locked_analysis_opens_with_its_level_and_its_originals():
    locked = example().using(guard="locked", level=5)
    opened = load_analysis(export(locked, "json"))
    assert (opened.settings, opened.problem.alternatives) == (locked.settings, locked.problem.alternatives)
    assert opened.added == locked.added


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda saved: saved.update(version=4), "Update Steadyrank"),
        (lambda saved: saved.pop("format"), "not a saved analysis"),
        (lambda saved: saved["analysis"].pop("criteria"), "has no “criteria”"),
        (lambda saved: saved["analysis"]["originals"][1].update(values=[1]), "“Elm” needs 2 numbers"),
        (lambda saved: saved["analysis"]["settings"].update(colour="red"), "does not know: “colour”"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(change, words):
    saved = json.loads(VERSION_1.read_bytes())
    change(saved)
    with pytest.raises(SteadyrankError, match=words):
        load_analysis(json.dumps(saved).encode())
