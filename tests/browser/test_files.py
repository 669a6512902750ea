"""An analyst's own files, and the corrections that they need."""

from playwright.sync_api import expect

from tests import oracle
from tests.support import xlsx


def test_an_untidy_workbook_through_to_the_report(visit, tmp_path):
    rows = [
        ["Van tender 2024"],
        [],
        ["No", "Van", "Price", "Load", "Comfort", "Rank"],
        [1, "Ash", "€ 20.500,00", "700 kg", "Poor", 3],
        [2, "Elm", "€ 31.000,50", "n/a", "Good", 1],
        [3, "Oak", "€ 26.000,00", "800 kg", "Good", 2],
        [],
        ["Source: the bids"],
    ]
    user = visit("matrix")
    user.upload("tender.xlsx", xlsx(Cover=[["Confidential"]], Bids=rows))
    user.sees("D5 (“Elm” on “Load”) holds “n/a”")
    user.press("Fill with the median")
    user.type_row("matrix-words", 0, {1: "1"})
    user.type_row("matrix-words", 1, {1: "3"})
    expect(user.answer).to_have_text("3 alternatives on 3 criteria.")
    user.click("Accept and see the ranking")
    user.go("Download")
    report = tmp_path / "report.html"
    report.write_bytes(user.download("Report"))

    values = [[20_500, 700, 1], [31_000.5, 750, 3], [26_000, 800, 3]]
    scores = oracle.scores(values, values, variant="monotone", guard="expanded", cost={0})
    user.page.goto(report.as_uri())
    winner = ["Ash", "Elm", "Oak"][scores.index(max(scores))]
    for words in (
        f"{winner}It ranks first",
        f"{max(scores):.3f}",
        "filled with its criterion's median",
        "“Rank”",
    ):
        expect(user.page.locator("body")).to_contain_text(words)


def test_typed_work_outlasts_a_correction_to_the_reading(visit):
    user = visit("matrix")
    user.upload("bids.csv", b"Bid,Price,Load\nAsh,1,2\nElm,3,4\n")
    user.type_row("originals", 0, {2: "9"})
    user.type_row("originals", "name", {1: "Euros"})
    user.type_row("originals", "weight", {1: "3", 2: "1"})
    user.press("Lower is better")
    user.press("Correct the reading")
    user.press("Sheet, format, names and more")
    user.choose("Decimal mark", "Point")
    user.click("Accept and see the ranking")
    user.go("Download")
    lines = user.download("The matrix").decode("utf-8-sig").splitlines()
    assert lines == ["Alternative,Euros,Load", "[direction],cost,benefit", "[weight],3,1", "Ash,1,9", "Elm,3,4"]


def test_a_refused_file_is_rescued_by_pointing(visit):
    lines = ["Van,Price,Load", "Yew,n/a,4", "Ash,31,9", "Elm,38,12", "Oak,27,7"]
    user = visit("matrix")
    user.upload("bids.csv", "\n".join([*lines, "Vaha,2,1"]).encode() + b"\n<img src=x>,,")
    sheet = user.page.locator(".sr-sheet")
    user.sees("is not read yet")
    expect(sheet.locator(".sr-fault")).to_have_text("n/a")
    expect(sheet).to_contain_text("<img src=x>")
    sheet.get_by_role("button", name="Row 3:").click()
    sheet.get_by_role("button", name="Row 5:").click(modifiers=["Shift"])
    user.click("The only alternatives")
    sheet.get_by_role("button", name="Row 6:").click()
    sheet.get_by_role("button", name="Weights", exact=True).click()
    expect(sheet.get_by_role("button", name="Row 6: weights")).to_be_visible()
    expect(user.answer).to_have_text("3 alternatives on 2 criteria.")
    user.go("Download")
    matrix = user.download("The matrix").decode("utf-8-sig").splitlines()
    assert (matrix[0], matrix[2:]) == ("Alternative,Price,Load", ["[weight],2,1", *lines[-3:]])


def test_a_scorecard_goes_from_upload_to_ranking_in_three_clicks(visit):
    weights, marks = [5, 3, 2, 4], {"Alder": [5, 3, 4, 3], "Birch": [1, 4, 5, 4], "Cedar": [2, 3, 4, 3]}
    rows = [["Choosing a CRM"], [], ["Criterion", "Weight"], [None, None, *["Score", "Weighted"] * 3]]
    rows[2] += [cell for name in marks for cell in (name, None)]
    for j, name in enumerate(["Price", "Ease of use", "Support", "Integrations"]):
        rows.append([name, weights[j], *(cell for own in marks.values() for cell in (own[j], own[j] * weights[j]))])
    rows.append(["Total", None, None, 54, None, 43, None, 39])

    user = visit("matrix")
    user.upload("crm.xlsx", xlsx(Scorecard=rows))
    user.click("These are all ratings from 1 to 5")
    user.click("Accept and see the ranking")

    expect(user.answer).to_contain_text("“Alder” ranks first of 3")
    expect(user.page.locator(".sr-warning")).to_have_count(0)
    user.sees("Price ↑")
    user.sees("The file's own “Total” has the same winner")
    user.saved()
    user.reload()
    user.sees("The file's own “Total” has the same winner")


def test_a_reading_in_doubt_is_picked_from_its_preview(visit):
    user = visit("matrix")
    user.upload("two.csv", b"Flat,Rent,Area\nLoft,900,60\nHut,500,61\n\n\nVan,Load,Range\nAsh,1200,400\nElm,600,250\n")
    user.sees("The file is read as 2 alternatives on 2 criteria")
    expect(user.page.get_by_role("button", name="Accept and see the ranking")).to_be_in_viewport()
    other = user.page.locator('[class*="st-key-offer-"]', has_text="Read it this way").filter(has_not_text="in rows")
    winner = "Ash" if "Ash" in other.inner_text() else "Hut"
    other.get_by_role("button").click()
    user.settle()
    user.click("Accept and see the ranking")
    expect(user.answer).to_contain_text(f"“{winner}” ranks first of 2")
    expect(user.page.locator(".sr-warning")).to_have_count(0)


def test_a_text_that_is_still_being_typed_reaches_the_report(visit):
    user = visit("download")
    user.page.get_by_role("textbox", name="Author").fill("The <i>buying</i> office")
    assert "The &lt;i&gt;buying&lt;/i&gt; office" in user.download("Report").decode()
    expect(user.page.frame_locator(".st-key-report-preview iframe").locator("body")).to_contain_text("<i>buying</i>")
