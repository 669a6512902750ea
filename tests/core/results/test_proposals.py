"""The directions and the scale of ratings that are proposed for a matrix that states none."""

import pytest

from core.decision import prepare, with_criterion_fields, with_file_result
from core.reading import read_decision
from core.results import direction_proposals, rating_scale


def read(rows):
    return read_decision(rows.replace(" / ", "\n").encode())[0]


def proposals(decision):
    return direction_proposals(prepare(decision).problem)


@pytest.mark.parametrize(
    ("values", "scale"),
    [
        ((1, 5, 3, 2), (1, 5)),
        ((0, 4, 3, 2), (0, 5)),
        ((2, 9, 3, 7), (1, 10)),
        ((-1, 0, 1, 1), (-1, 1)),
        ((35, 80, 60, 95), (0, 100)),
        ((649, 4, 899, 2), None),
    ],
)
def test_the_first_usual_scale_that_holds_the_values_is_offered(values, scale):
    assert rating_scale(prepare(read("Van,Fit,Load / Ash,{},{} / Elm,{},{}".format(*values))).problem) == scale


def test_values_with_a_unit_are_no_ratings():
    assert rating_scale(prepare(read("Van,Fit,Load / Ash,1,2 kg / Elm,3,4 kg")).problem) is None


@pytest.mark.parametrize(
    ("prices", "direction"), [((2, 5, 3), "benefit"), ((2.49, 4.99, 3.2), "cost"), ((20, 50, 30), "cost")]
)
def test_a_price_among_marks_is_a_rating(prices, direction):
    price, fit = proposals(read("Van,Price,Fit / Ash,{},4 / Elm,{},1 / Oak,{},5".format(*prices)))
    assert (price.direction, price.looks_like_cost, fit.direction) == (direction, True, "benefit")


@pytest.mark.parametrize(
    ("result", "is_rank", "direction"),
    [((60, 115, 80), False, "benefit"), ((3, 1, 2), True, "benefit"), ((20, -65, 10), False, "cost")],
)
def test_the_files_own_order_shows_whether_its_author_added_the_price(result, is_rank, direction):
    decision = read("Van,Price,Fit / Ash,20,40 / Elm,90,25 / Oak,35,45")
    values = dict(zip(decision.originals.names, result, strict=True))
    assert proposals(with_file_result(decision, "Result", values, is_rank=is_rank))[0].direction == direction


def test_the_best_is_named_in_the_users_own_terms():
    decision = read("Van,Price,Uptime,Seats,Doors / Ash,900,97.5%,3,4 / Elm,500,99%,7,4 / Oak,500,98%,5,4")
    assert [one.best for one in proposals(with_criterion_fields(decision, "Seats", ideal=(5.0, 5.0)))] == [
        "Best: “Elm” and 1 more, at 500",
        "Best: “Elm”, at 99%",
        "Best: “Oak”, at 5",
        "All alike, at 4",
    ]
