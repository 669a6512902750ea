"""A committee, from a plain matrix and from a file."""

import json

import pytest
from playwright.sync_api import expect

from tests import oracle
from tests.committees import filled_form
from tests.support import ROOT

VANS = b"Van,Price,Comfort\nAsh,31000,6\nElm,38500,8\nOak,27000,5\nDirection,cost,benefit\nWeight,3,1\n"
SCORES = {"Ann": [[5, 4], [7, 8], [3, 6]], "Bo": [[6, 5], [8, 7], [2, 7]], "Cy": [[4, 3], [9, 9], [4, 5]]}


def test_a_chair_types_the_facts_and_collects_three_forms(visit):
    user = visit("matrix")
    user.click("Start blank")
    user.type_row("originals", "name", {1: "Fee", 2: "Look", 3: "Drive"})
    user.type_row("originals", "direction", {1: "cost"})
    for row, (name, fee) in enumerate([("Ash", 1200), ("Elm", 900), ("Corvo", 1500)]):
        user.type_row("originals", row, {0: name, 1: fee})
    user.go("Scores from several people")
    form = user.download("Score form")
    slips = {"Cy": {"A11": "Corvo Ltd"}}
    filled = [filled_form(form, name, scores, **slips.get(name, {})) for name, scores in SCORES.items()]
    files = [{"name": "score-form.xlsx", "mimeType": "application/zip", "buffer": one} for one in filled]
    user.page.locator("input[type=file]").set_input_files(files)
    user.sees("“Cy” scored “Corvo Ltd”, which is not in the matrix.")
    user.click("Match")
    expect(user.answer).to_have_text("The committee puts “Elm” first, as does each person.")
    user.sees("The 3 people's rankings")

    user.go("Download")
    saved = json.loads(user.download("Saved analysis"))
    means = [[1200, 5, 4], [900, 8, 8], [1500, 3, 6]]
    scores = oracle.scores(means, means, "monotone", "expanded", cost={0})
    expected = dict(zip(["Ash", "Elm", "Corvo"], scores, strict=True))
    assert [person["name"] for person in saved["stated"]["people"]] == ["Ann", "Bo", "Cy"]
    assert {row["name"]: row["score"] for row in saved["before"]} == pytest.approx(expected)


def test_a_plain_matrix_grows_into_a_committee(visit):
    user = visit("matrix")
    user.upload("vans.csv", VANS)
    user.go("Scores from several people")
    user.click("Add a person")
    user.type_row("people", 0, {0: "Driver", 1: "3"})
    expect(user.cell("scores", 1, 1)).to_have_text("38500")
    user.type_row("scores", 1, {2: "9 to 11"})
    user.type_row("scores", 2, {2: "poor"})
    user.sees("The score that “Driver” gives “Oak” on “Comfort” is “poor”, which cannot be read.")
    user.press("What the words stand for")
    user.type_row("meanings", 0, {2: "(0, 1, 2)"})
    user.type_row("own-weights", 0, {1: "1", 2: "9"})
    user.click("Use the people's weights")
    user.click("Say which hold")
    user.click("Both: the matrix's are my scores")
    expect(user.answer).to_have_text("The committee puts “Elm” first, as does each person.")

    user.go("Matrix")
    expect(user.cell("originals", 1, 2)).to_have_text("8.75 to 10.25")
    expect(user.cell("originals", "weight", 1)).to_have_text("10.0%")
    user.type_row("originals", 1, {2: "4"})
    user.sees("People gave different scores to “Elm” on “Comfort”, so the mean stays.")
    expect(user.cell("originals", 1, 2)).to_have_text("8.75 to 10.25")
    user.type_row("originals", 0, {1: "30000"})
    user.saved()
    user.reload()
    expect(user.cell("originals", 0, 1)).to_have_text("30000")

    user.go("Committee")
    user.click("People and their scores", "radio")
    user.choose("Scores and weights of", "Driver")
    user.click("Remove this person")
    user.click("Remove this person")
    user.go("Matrix")
    user.shows_row("originals", 1, ["Elm", "38500", "8"])


def test_the_tender_from_upload_to_report(visit, tmp_path):
    user = visit("matrix")
    user.upload("tender.csv", (ROOT / "data" / "tender.csv").read_bytes())
    user.go("Committee")
    expect(user.answer).to_have_text("The committee puts “Pretend Partners” first, as do 2 of the 3 people.")
    user.go("Ranking")
    user.sees("“Invented Industries” is set aside")
    user.sees("“Pretend Partners” stays first in")
    user.go("Download")
    report = tmp_path / "report.html"
    report.write_bytes(user.download("Report"))

    means = [
        [238_000, 16, (9 + 8 + 7) / 3, (6 + 5 + 5) / 3, (7 + 7 + 6) / 3],
        [205_000, 20, (6 + 7 + 6) / 3, (7 + 7 + 6) / 3, (6 + 8 + 7) / 3],
        [221_000, 14, 7, (7 + 6 + 23 / 3) / 3, 7],
        [189_000, 24, (4 + 6 + 5) / 3, (5 + 6 + 3) / 3, (5 + 6 + 5) / 3],
    ]
    scores = oracle.scores(means, means, "monotone", "expanded", cost={0, 1}, given=[30, 15, 30, 15, 10])
    user.page.goto(report.as_uri())
    for words in (
        "Pretend PartnersIt ranks first of 4",
        *(f"{abs(score):.4f}" for score in scores),
        "0.91 on a scale from 0 to 1",
        "without “Site manager”, “Made-up Works” is first",
        "Scores of Site manager",
        "(6, 8, 9)",
        "must be at most 250,000",
    ):
        expect(user.page.locator("body")).to_contain_text(words)
