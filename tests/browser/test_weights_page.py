"""An analyst says what matters, and finds it all again."""

from playwright.sync_api import expect

LAPTOPS = b"""Laptop,Price (cost),Battery,Touch
Ash,1800,16,0
Elm,2399,20,0
Oak,649,7,1
Yew,1299,9,0
"""


def place(visitor, criterion, number):
    return visitor.page.locator(f".st-key-place-{criterion} button").nth(number - 1)


def test_an_order_and_a_must_have_change_the_winner_and_outlast_a_reload(visit):
    visitor = visit("matrix")
    visitor.upload("laptops.csv", LAPTOPS)
    visitor.go("Weights")
    expect(visitor.answer).to_contain_text("“Oak” ranks first of 4")
    visitor.sees("from 2,399 to 649")

    visitor.click("Order", "radio")
    for criterion, number in ((2, 1), (1, 2), (3, 3)):
        place(visitor, criterion, number).click()
        visitor.settle()
    expect(visitor.answer).to_contain_text("“Elm” ranks first of 4")

    visitor.click("Must-haves", "radio")
    visitor.fill("At most, on criterion 1", "2000")
    expect(visitor.answer).to_contain_text("“Ash” ranks first of 3")
    expect(visitor.page.locator(".st-key-standings")).to_be_in_viewport(ratio=1)

    visitor.saved()
    visitor.reload()
    expect(visitor.answer).to_contain_text("“Ash” ranks first of 3")
    visitor.click("Order", "radio")
    for criterion, number in ((2, 1), (1, 2), (3, 3)):
        expect(place(visitor, criterion, number)).to_be_checked()
    visitor.click("Must-haves", "radio")
    expect(visitor.page.get_by_label("At most, on criterion 1")).to_have_value("2000")
    visitor.go("See why")
    visitor.sees("“Price (cost)” is 2,399, and must be at most 2,000.")
