"""The late offer, the verdict and the stress test, in a browser."""

import io

import pandas as pd
from playwright.sync_api import expect

from tests.late_offer import ANNOUNCED, LATE_OFFER, OFFERS


def test_a_cheaper_late_offer_is_explained_and_the_lock_keeps_the_announced_order(visit):
    def final_order():
        rows = user.download("Comparison as CSV").decode("utf-8-sig")
        return tuple(pd.read_csv(io.StringIO(rows), index_col=0).sort_values("rank_after").index)

    user = visit("matrix")
    user.upload("vans.csv", OFFERS)
    user.go("Before and after")
    user.upload("late.csv", LATE_OFFER)
    expect(user.answer).to_contain_text("adding “Glenrock” reverses 1 pair")
    user.sees("The reversal is between “Elmtree” and “Cobalt”")
    user.sees("“Glenrock” lies outside the originals' range on “Price (EUR)”. That moves the scale")
    user.sees("The drawback is that late arrivals have no say in the scales and weights")
    assert final_order()[1:] != ANNOUNCED

    user.click("Lock the order")
    expect(user.answer).to_contain_text("adding “Glenrock” reverses no pair")
    assert final_order() == ("Glenrock", *ANNOUNCED)
    user.saved()
    user.reload()
    expect(user.page.get_by_label("Lock the order", exact=True)).to_be_checked()
    assert final_order() == ("Glenrock", *ANNOUNCED)


def test_the_verdict_on_ranking_follows_the_lock_and_leads_to_its_detail(visit):
    user = visit("ranking")
    verdict = user.page.locator(".st-key-firmness")
    expect(verdict).to_contain_text("One offer within today's ranges puts “Pumped storage” ahead")
    user.click("Lock the order")
    expect(verdict).to_contain_text("No arrival can reverse a pair")
    verdict.get_by_role("button", name="Detail").filter(visible=True).nth(2).click()
    user.sees("How far each weight can move")


def test_from_the_stress_test_to_the_spoiler_to_its_explanation(visit):
    user = visit("stress-test")
    user.choose("Guard against reversal", "No guard")
    expect(user.answer).to_contain_text("“Pumped storage”")
    user.click("Spoiler", "radio")
    user.click("Add it as a candidate")
    user.sees("adding “Spoiler” reverses")
    user.sees("overtook “Pumped storage” mainly through")
    user.sees("Changed weights")


def test_from_the_proof_to_its_worst_newcomer(visit):
    user = visit("stress-test")
    expect(user.answer).to_have_text("Newcomers can overturn “Lithium iron phosphate battery”.")
    user.click("Proof", "radio")
    user.click("Add it as a candidate")
    user.sees("adding “Worst newcomer” reverses")
    user.sees("“Pumped storage” overtook “Lithium iron phosphate battery”")
