"""A committee, from a plain matrix and from a file."""

from playwright.sync_api import expect

VANS = b"Van,Price,Comfort\nAsh,31000,6\nElm,38500,8\nOak,27000,5\nDirection,cost,benefit\nWeight,3,1\n"


def test_a_plain_matrix_grows_into_a_committee(visit):
    user = visit("matrix")
    user.upload("vans.csv", VANS)
    user.go("Scores from several people")
    user.click("Add a person")
    user.type_row("people", 1, {0: "Driver", 1: "3"})
    user.type_row("scores", 1, {2: "9 to 11"})
    user.type_row("scores", 2, {2: "poor"})
    user.sees("The score that “Driver” gives “Oak” on “Comfort” is “poor”, which cannot be read.")
    user.press("What the words stand for")
    user.type_row("meanings", 0, {2: "(0, 1, 2)"})
    user.type_row("own-weights", 0, {1: "1", 2: "9"})
    expect(user.answer).to_have_text("The committee puts “Elm” first, as does 1 of the 2 people.")
    user.sees("without “Driver”, “Oak” is first")

    user.go("Matrix")
    expect(user.cell("originals", 1, 2)).to_have_text("8.75 to 10.25")
    expect(user.cell("criteria", 0, 2)).to_have_text("26.2%")
    user.type_row("originals", 1, {2: "4"})
    user.sees("People gave different scores to “Elm” on “Comfort”, so the mean stays.")
    expect(user.cell("originals", 1, 2)).to_have_text("8.75 to 10.25")
    user.type_row("originals", 0, {1: "30000"})
    user.saved()
    user.reload()
    expect(user.cell("originals", 0, 1)).to_have_text("30000")

    user.go("Committee")
    user.click("People and their scores", "tab")
    user.choose("Scores and weights of", "Driver")
    user.click("Remove this person")
    user.click("Remove this person")
    user.go("Matrix")
    expect(user.cell("originals", 1, 2)).to_have_text("8")
    expect(user.cell("criteria", 0, 2)).to_have_text("3")
