"""The stress test, in a browser."""

from playwright.sync_api import expect


def test_from_the_stress_test_to_the_spoiler_to_its_explanation(visit):
    user = visit("stress-test")
    user.press("No guard")
    expect(user.answer).to_have_text("Newcomers can overturn “Lithium iron phosphate battery”.")
    user.click("Spoiler", "tab")
    user.click("Add it as a candidate")
    user.sees("adding “Spoiler” reverses")
    user.sees("overtook “Lithium iron phosphate battery” mainly through")
    user.sees("Changed weights")
