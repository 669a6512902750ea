"""The stress test and the proof beside the level, in a browser."""

from playwright.sync_api import expect


def test_from_the_stress_test_to_the_spoiler_to_its_explanation(visit):
    user = visit("stress-test")
    user.press("No guard")
    expect(user.answer).to_have_text("Newcomers can overturn “Lithium iron phosphate battery”.")
    user.click("Spoiler", "radio")
    user.click("Add it as a candidate")
    user.sees("adding “Spoiler” reverses")
    user.sees("overtook “Lithium iron phosphate battery” mainly through")
    user.sees("Changed weights")


def test_from_the_proof_to_its_worst_newcomer(visit):
    user = visit("stress-test")
    expect(user.answer).to_contain_text("Proved: no single newcomer in range")
    user.click("Add it as a candidate")
    user.sees("adding “Worst newcomer” reverses")
    user.sees("“Flywheel” overtook “Compressed air”")


def test_one_click_beside_the_level_reaches_a_proved_one_and_no_control_moves(visit):
    user = visit("ranking")
    status, below = user.page.locator(".st-key-level-status"), user.page.get_by_role("combobox", name="Weights")
    expect(status).to_contain_text("The winner is proved safe")
    place = below.bounding_box()
    user.fill("Level", "2")
    expect(status).to_contain_text("Use level 3: a safe winner, and the same ranking")
    user.click("Use level 3:")
    expect(status).to_contain_text("Use level 350: a safe order, but a different ranking")
    user.click("Use level 350:")
    expect(status).to_have_text("Proved: no single newcomer in range can reverse a pair.")
    expect(user.page.locator('input[aria-label="Level"]')).to_have_value("350")
    assert below.bounding_box() == place
