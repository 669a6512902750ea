"""The clicks and the page changes from the first screen to a report. The system's file dialog is not counted."""

from playwright.sync_api import expect

VANS = b"""Van,Price,Load,Range,Turning circle
Alder,31000,900,240,11.2
Birch,38500,1250,310,13.5
Cedar,27000,700,200,10.4
Dogwood,33500,1100,220,12.1
Elm,29900,950,260,12.8
Fir,41000,1300,330,14.0
"""
_COUNT = """() => {
    window.route = {clicks: 0, pages: [location.pathname]};
    addEventListener("pointerdown", () => route.clicks++, true);
    setInterval(() => route.pages.at(-1) === location.pathname || route.pages.push(location.pathname), 20);
}"""


def with_vans(visit):
    buyer = visit()
    buyer.page.evaluate(_COUNT)
    buyer.click("Use your own data")
    with buyer.page.expect_file_chooser() as dialog:
        buyer.page.get_by_test_id("stFileUploaderDropzone").locator("button").click()
    dialog.value.set_files({"name": "vans.csv", "mimeType": "text/csv", "buffer": VANS})
    buyer.sees("Which way is better?")
    buyer.settle()
    buyer.page.locator(".st-key-direction-4").get_by_text("Lower is better").click()
    buyer.settle()
    return buyer


def counts(buyer):
    route = buyer.page.evaluate("route")
    return route["clicks"], len(route["pages"]) - 1


def test_from_a_file_to_a_report(visit):
    buyer = with_vans(visit)
    buyer.click("Accept and see the ranking")
    buyer.sees("Turning circle ↓")
    expect(buyer.page.get_by_role("button", name="Download the report")).to_be_in_viewport()
    assert "Dogwood" in buyer.download("Download the report").decode()
    assert counts(buyer) == (5, 2)


def test_with_own_weights_and_a_late_offer(visit):
    buyer = with_vans(visit)
    buyer.press("My own")
    buyer.page.get_by_label("Importance of criterion 1").click()
    for number, weight in enumerate("9631", start=1):
        box = buyer.page.get_by_label(f"Importance of criterion {number}")
        while not box.evaluate("box => box === document.activeElement"):
            buyer.page.keyboard.press("Tab")
        buyer.page.keyboard.press("ControlOrMeta+A")
        buyer.keys(f"{weight}\n")
        buyer.settle()
    buyer.sees("weight 47%")
    buyer.click("Accept and see the ranking")
    buyer.go("Try a late offer")
    buyer.select_cell("candidates", 0, 1)
    buyer.keys("Glen\t24000\t1200\t350\t11\n")
    buyer.settle()
    expect(buyer.answer).to_contain_text("adding “Glen”")
    assert "Glen" in buyer.download("Download the report").decode()
    assert counts(buyer) == (9, 3)
