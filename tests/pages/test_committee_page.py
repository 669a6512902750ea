"""The Committee page, and what the other pages show of a committee."""

import pytest

from core import compare, compare_people, example, export
from core.decision import prepare
from core.results import cautions_of
from core.results.committee.sentences import dependence_sentence
from tests.committees import committee
from tests.support import HOSTILE, MATRIX, ROOT

PEOPLE = "People and their scores"


def names(dashboard):
    return [person.name for person in dashboard.session.work.decision.people]


def test_the_bundled_tender_teaches_what_it_says():
    comparison = compare(example("tender"))
    found = compare_people(comparison.analysis)
    assert cautions_of(comparison) == ()
    assert (comparison.plain.winner_changed, comparison.reversal_count) == (True, 0)
    assert found.agreement > 0.8
    assert "without “Engineer” or “Site manager”, “Made-up Works” is first" in dependence_sentence(found)
    assert (found.ranking.winners, found.winners_without["Site manager"]) == (("Pretend Partners",), ("Made-up Works",))


def test_ranking_speaks_of_people_and_ranges_only_if_there_are_any(dashboard):
    assert not any(words in dashboard.text for words in ("on a scale from 0 to 1", "uncertain"))
    text = dashboard.go("matrix").upload("tender.csv", (ROOT / "data" / "tender.csv").read_bytes()).go("ranking").text
    assert "0.91 on a scale from 0 to 1" in text
    assert "“Pretend Partners” stays first in" in text


@pytest.mark.parametrize("page", ["matrix", "weights", "committee", "before_after", "download"])
def test_every_page_takes_people_with_hostile_names(dashboard, page):
    tables = [[[1, "good"], [2, 5], [3, 1]], [[3, 2], [2, None], [1, 4]]]
    saved = export(prepare(committee(tables, weights=[[1, 2], [2, 1]], names=HOSTILE[:2], candidates=1)), "json")
    dashboard.go("matrix").upload("saved.json", saved).go(page)
    assert "<script>" not in dashboard.markup
    assert "sr-error" not in dashboard.markup


def test_a_person_is_added_from_a_file_and_undone(dashboard):
    dashboard.go("matrix").upload("vans.csv", MATRIX).go("committee")
    dashboard.upload("Driver.csv", "Name,Speed,Price\nOak,8,21\nElm,9,30\nAsh,3,12.5\nWeight,1,3\n")
    assert (names(dashboard), dashboard.analysis.problem.values[:, 1].tolist()) == (["Driver"], [3, 9, 8])
    assert "take the place of the matrix's own value in 2 cells" in dashboard.text
    problem = dashboard.click("Both: the matrix's are my scores").analysis.problem
    assert (names(dashboard), problem.values[:, 1].tolist(), problem.weights) == (
        ["Chair", "Driver"],
        [5, 9, 6],
        (0.75, 0.25),
    )
    dashboard.click("Undo the choice of values")
    dashboard.click("Undo adding the scores")
    assert (names(dashboard), dashboard.analysis.problem.values[:, 1].tolist()) == ([], [7, 9, 4])


def test_a_file_that_does_not_fit_changes_nothing(dashboard):
    dashboard.go("matrix").upload("vans.csv", MATRIX).go("committee")
    dashboard.upload("Cook.csv", "Dish,Salt,Heat\nSoup,1,2\nStew,3,4\n")
    assert (names(dashboard), "sr-error" in dashboard.markup, "Cook.csv" in dashboard.text) == ([], True, True)


def test_people_can_be_added_and_removed_before_anything_ranks(dashboard):
    dashboard.go("matrix").click("Start blank").go("committee").click("Add a person")
    assert "A committee of 1 person, with no ranking yet." in dashboard.text
    dashboard.click("Remove this person")
    assert (names(dashboard), "Let several people score" in dashboard.text) == ([], True)


def test_weights_that_are_passed_over_can_be_put_to_use(dashboard):
    decision = committee([[[1, 2], [2, 1]]] * 2, weights=[[1, 3], [1, 1]])
    saved = export(prepare(decision).using(weights="equal"), "json")
    dashboard.go("matrix").upload("saved.json", saved).go("committee")
    assert "uses other weights, and not the weights given by 2 people" in dashboard.set("committee-view", PEOPLE).text
    dashboard.click("Use the people's weights")
    assert compare(dashboard.analysis).before.criteria["weight"].tolist() == [0.375, 0.625]


def test_one_click_corrects_for_the_judges(dashboard):
    dashboard.go("matrix").upload("jury.csv", (ROOT / "tests/core/cases/harsh_judge.csv").read_bytes()).accept()
    assert "“Yew” ranks first" in dashboard.click("Correct for the judges").text
    dashboard.go("committee").set("committee-view", PEOPLE).pick(
        "toggle", "Correct for harsh and lenient judges", False
    )
    assert "The committee puts “Ash” first" in dashboard.text


def test_the_form_asks_for_the_columns_that_the_file_left_empty(dashboard):
    dashboard.go("matrix").upload("facts.csv", "Van,Fee,Look\nAsh,1200,\nElm,900,\n").go("committee")
    assert dashboard.app.multiselect[0].value == ["Look"]
    dashboard.pick("selectbox", "Scale", (1.0, 5.0))
    criteria = dashboard.session.work.decision.criteria
    assert [(one.name, one.score_range) for one in criteria] == [("Fee", None), ("Look", (1, 5))]


def test_a_file_that_cannot_be_read_does_not_hold_up_the_others(dashboard):
    dashboard.go("matrix").upload("facts.csv", "Van,Fee,Look\nAsh,1200,\nElm,900,\n").go("committee")
    files = {"Ann.csv": b"Van,Look\nAsh,1\nElm,2\n", "Cook.csv": b"Dish,Salt\nSoup,1\nStew,3\n"}
    dashboard.app.file_uploader[0].set_value([(name, data, "text/csv") for name, data in files.items()])
    assert ("Cook.csv" in dashboard.run().text, names(dashboard)) == (True, ["Ann"])


def test_a_workbook_of_several_peoples_pairs(dashboard):
    cases = ROOT / "tests/core/cases"
    dashboard.go("matrix").upload("vans.csv", (cases / "pairs_matrix.csv").read_bytes()).go("weights")
    dashboard.set("weights-view", "Pairs").upload("pairs.xlsx", (cases / "pairs_three_experts.xlsx").read_bytes())
    assert "They give K2" in dashboard.text
    assert "Their own consistency ratios: “Expert 1” 0.012" in dashboard.text
