"""The answer on Ranking, and the caution beside it."""

from playwright.sync_api import expect

FLATS = b"Flat,Price,Area\nLoft,900,60\nBarn,1500,62\nHut,500,61\n"


def test_a_buyer_accepts_the_suggested_cost_and_reads_why_the_winner_wins(visit):
    buyer = visit("matrix")
    buyer.upload("flats.csv", FLATS)
    buyer.click("Ranking", "link")
    expect(buyer.answer).to_contain_text("“Barn” ranks first")
    buyer.sees("“Price” looks like a cost")

    buyer.click("Check and confirm", "link")
    buyer.sees("Best: “Hut”, at 500")
    buyer.click("Accept and see the ranking")
    expect(buyer.answer).to_contain_text("“Hut” ranks first of 3, ahead of “Loft”")
    expect(buyer.page.locator(".sr-warning")).to_have_count(0)
    buyer.sees("Price ↓")
    buyer.sees("“Hut” is at least as good as “Loft” on every criterion, and gains most on “Price” (500 against 900)")
    buyer.sees("“Loft” would come first with “Price” at 499 instead of 900")

    buyer.choose("Compare with", "Barn")
    buyer.sees("“Barn” is better on “Area”, but not by enough")
    buyer.click("Download", "link")
    assert "“Hut” gains most on “Price” (500 against 1500)" in buyer.download("Report").decode()
