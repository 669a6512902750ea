"""An analyst's jobs, from the file to the download."""

import io
import json

import pandas as pd
import pytest
from playwright.sync_api import expect

from core import export
from tests import oracle
from tests.support import HOSTILE, hostile_analysis


def table_of(content):
    return pd.read_csv(io.BytesIO(content), index_col=0)


def test_upload_edit_add_and_download(visit):
    user = visit("matrix")
    user.upload("bids.csv", b"Bid,c1,c2,c3\na1,0.5,0.5,0.4275\na2,0.788,0.4822,0.2693\na3,0.3189,0.3297,0.2803\n")
    user.type_row("originals", 0, {1: "0.1147", 2: "0.9913"})
    user.choose("Variant", "Classic")
    user.fill("Level", "2")
    user.go("Before and after")
    user.type_row("candidates", 0, {1: "a4", 2: "0.8043"})
    user.sees("“a4” counts once it has a value on “c2” and “c3”")
    user.go("Matrix")
    expect(user.cell("originals", 0, 2)).to_have_text("0.9913")
    user.go("Before and after")
    user.type_row("candidates", 0, {3: "0.091", 4: "0.9674"})
    expect(user.answer).to_have_text("With the expanded matrix at level 2, adding “a4” reverses no pair.")
    user.sees("Expanded matrix, level 2: no reversal")
    user.sees("2. a2 ⇅")

    found = table_of(user.download("Comparison as CSV"))
    originals = [[0.1147, 0.9913, 0.4275], [0.788, 0.4822, 0.2693], [0.3189, 0.3297, 0.2803]]
    for prefix, guard in (("", "expanded"), ("plain_", "none")):
        for side, present in (("before", originals), ("after", [*originals, [0.8043, 0.091, 0.9674]])):
            expected = oracle.scores(present, originals, "classic", guard, 2)
            assert found[f"{prefix}score_{side}"].dropna().tolist() == pytest.approx(expected, rel=1e-12)
    assert found["plain_reversed"].tolist() == ["yes", "yes", "no", "no"]


def test_the_main_job_on_a_real_file(visit, shared):
    user = visit("matrix")
    user.upload("real.csv", (shared / "corpus" / "weights_and_type_rows_bottom.csv").read_bytes())
    user.go("Before and after")
    user.click("Draw at random")
    user.sees("adding “Random 1” reverses")
    user.go("Download")
    saved = json.loads(user.download("Saved analysis"))["analysis"]
    values = [row["values"] for row in saved["originals"]]
    present, weights = [*values, saved["candidates"][0]["values"]], [0.2857, 0.3036, 0.2321, 0.1786]
    expected = oracle.scores(present, values, "monotone", "expanded", cost={1}, given=weights)
    assert table_of(user.download("Ranking as CSV"))["score"].tolist() == pytest.approx(sorted(expected)[::-1])


def test_a_matrix_typed_from_nothing(visit):
    user = visit("matrix")
    user.click("Start blank")
    user.delete_criterion(3)
    user.type_row("originals", "name", {1: "Price"})
    user.type_row("originals", 0, {1: "1", 2: "2"})
    user.type_row("originals", 1, {1: "3", 2: "4"})
    user.delete_row("originals", 2)
    user.type_row("originals", "name", {3: "Dropped", 4: "Kept"})
    user.type_row("originals", 0, {3: "5", 4: "7"})
    user.type_row("originals", 1, {3: "6", 4: "8"})
    user.delete_criterion(3)
    user.type_row("originals", 1, {0: "A"})
    user.sees("Used more than once: “A”")
    user.type_row("originals", 1, {0: "Z"})
    user.go("Download")
    assert user.download("The matrix").decode("utf-8-sig").splitlines() == [
        "Alternative,Price,Criterion 2,Kept",
        "[direction],benefit,benefit,benefit",
        "A,1,2,7",
        "Z,3,4,8",
    ]


def test_names_stay_text_in_the_browser(visit):
    user = visit("matrix")
    user.upload("script.json", export(hostile_analysis(), "json"))
    for page in ("Ranking", "Before and after", "Stress test"):
        user.go(page)
        user.sees(HOSTILE[1])
        assert user.page.get_by_test_id("stMain").locator("img, script:not(.sr-script), .stPlotlyChart a").count() == 0
    user.go("Ranking")
    user.sees("![](x)")
    user.page.get_by_test_id("stDataFrame").last.hover()
    assert user.page.get_by_role("button", name="Download as CSV").count() == 0


def test_thousands_of_alternatives(visit, shared):
    user = visit("matrix")
    user.upload("routes.csv", (shared / "corpus" / "zh_routes_4511_rows.csv").read_bytes())
    user.go("Ranking")
    user.sees("The top 15 of 4,511")
    assert len(table_of(user.download("Ranking as CSV"))) == 4_511


def test_controls_and_tabs_show_what_is_in_use_on_every_page(visit):
    user = visit()
    user.fill("Level", "6")
    user.choose("Method", "TOPSIS")
    user.click("Rank by level", "radio")
    for page in ("Matrix", "Before and after", "Stress test", "Download", "Ranking"):
        user.go(page)
        expect(user.page.locator('input[aria-label="Level"]')).to_have_value("6")
        expect(user.page.get_by_label("Lock the order", exact=True)).not_to_be_checked()
        expect(user.page.get_by_role("combobox", name="Method")).to_have_value("TOPSIS")
    expect(user.page.get_by_role("radio", name="Rank by level")).to_be_checked()
    user.sees("Flat lines mean a steady ranking")
    user.go("Simulation")
    expect(user.page.locator('input[aria-label="Replicates"]')).to_have_value("200")
