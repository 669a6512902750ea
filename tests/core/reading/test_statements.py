"""Ideals, must-haves, groups, uncertain cells and people, as files state them."""

import pytest

from core import ReadError
from core.decision import ValueRange, origin_of, prepare
from core.reading import NamedFile
from tests.core.reading.tables import VALUES, VANS, book, content, read, refusal, stated

WATER = "Water,pH,Price / A,7,1000 / B,8,1500 / C,6,1900"


@pytest.mark.parametrize(
    ("cell", "ideal", "distances"),
    [("6.5:7.5", (6.5, 7.5), [0, 0.5, 0.5]), ("6.5..7.5", (6.5, 7.5), [0, 0.5, 0.5]), ("7", (7, 7), [0, 1, 1])],
)
def test_an_ideal(cell, ideal, distances):
    problem = read(f"{WATER} / Ideal,{cell},").problem
    assert origin_of(problem).criteria[0].ideal == ideal
    assert (problem.values[:, 0].tolist(), problem.directions[0]) == (distances, "cost")


@pytest.mark.parametrize("label", ["Must have", "Require"])
@pytest.mark.parametrize(
    ("cell", "ends"),
    [
        *((cell, (None, 1500)) for cell in ("<=1500", ":1500", "≤ 1500", "at most 1500", "..1500", "1500")),
        *((cell, (1500, None)) for cell in (">= 1500", "1500:", "1500 or more")),
        *((cell, (900, 1500)) for cell in ("900:1500", "900 to 1500", "900-1500")),
    ],
)
def test_a_must_have(label, cell, ends):
    problem = read(f"{WATER} / Direction,,cost / {label},,{cell}").problem
    assert (origin_of(problem).criteria[1].require, len(problem.alternatives)) == (ends, 2)


def test_statements_as_columns_of_a_table_of_criteria():
    table = "Criterion,Ideal,Must have,Order of importance / Price,,<=1500,1 / pH,7,,2"
    for problem in (read(f"{WATER} /  / {table}").problem, read(WATER, criteria_file=content(table)).problem):
        assert (problem.values.tolist(), problem.weights) == ([[0, 1000], [1, 1500]], (0.25, 0.75))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("Ideal,8:6,", "ideal of “pH” in B5 is “8:6”, which does not run from low to high"),
        ("Ideal,<=7,", "not written like 7 or 6.5:7.5"),
        ("Must have,,cheap", "must-have of “Price” in C5 is “cheap”"),
        ("Order of importance,1.5,2", "no whole number"),
        ("Group weight,1,2", "but no group"),
    ],
)
def test_an_impossible_statement_is_named_and_can_be_left_out(row, words):
    assert words in refusal(f"{WATER} / {row}")
    assert len(read(f"{WATER} / {row}", ignore="row 5").problem.alternatives) == 3


@pytest.mark.parametrize(
    "top",
    [
        ",comfort,,money, / weight,40,,60, / ,a,b,c,d / weight,70,30,50,50",
        ",comfort,comfort,money,money / Van,a,b,c,d / Group weight,40,40,60,60 / Weight,70,30,50,50",
        "Van,a,b,c,d / Group,comfort,comfort,money,money / Group weight,40,,60, / Weight,70,30,50,50",
        "Van,a,b,c,d / Group,comfort,,money, / Group weight,40%,,60%, / Weight,7,3,1,1",
    ],
)
def test_groups(top):
    problem = read(f"{top} / Ash,1,2,3,4 / Elm,4,3,2,2").problem
    assert [one.group for one in origin_of(problem).criteria] == ["comfort", "comfort", "money", "money"]
    assert problem.weights == pytest.approx((0.28, 0.12, 0.3, 0.3))


def test_uncertain_cells_stay_as_stated_and_rank_at_their_mean():
    text = 'n,x,y / A,7..9,"(5, 6, 10)" / B,7 to 8,Fair / C,8±1,4'
    words = {"y": {"Fair": (1, 2, 6)}}
    assert read(text, words=words).problem.values.tolist() == [[8, 7], [7.5, 3], [8, 4]]
    assert stated(text, words=words).originals.cells("B") == [ValueRange(7, 9), ValueRange(7, 8), ValueRange(7, 9)]
    assert "B2 (“A” on “x”) holds “9..7”, which does not run from low to high" in refusal("n,x / A,9..7 / B,1")


@pytest.mark.parametrize(
    "header",
    [",P,,,Q,, / ,low,mid,high,l,m,u", "n,P low,P mid,P high,Q_l,Q_m,Q_u", "n,P,,,Q,,", "n,P,P,P,Q,Q,Q / ,l,m,u,l,m,u"],
)
def test_three_columns_for_each_criterion(header):
    decision = stated(f"{header} / A,4,6,8,3,5,6 / B,6,7,9,2,2,2")
    assert [one.name for one in decision.criteria] == ["P", "Q"]
    assert [decision.originals.cells(one.key) for one in decision.criteria] == [
        [ValueRange(4, 8, 6), ValueRange(6, 9, 7)],
        [ValueRange(3, 6, 5), 2],
    ]


@pytest.mark.parametrize(
    ("header", "count"),
    [
        ("n,Cost buy,Cost run,Cost end,Time buy,Time run,Time end", 6),
        ("n,Low income,Middle income,High income,x,y,z", 6),
        ("n,d1_P,d1_Q,d1_R,d2_P,d2_Q,d2_R", 3),
        (",Expert 1,,,Expert 2,, / ,P,,,P,, / n,l,m,u,l,m,u", 1),
    ],
)
def test_rising_columns_are_joined_only_under_the_headings_of_a_figure(header, count):
    assert len(stated(f"{header} / A,1,2,3,4,5,7 / B,2,4,6,1,3,5 / C,3,3,4,2,6,9").criteria) == count


ONE, TWO = "Van,x,y / Ash,1,2 / Elm,3,4", "Van,y,x / Elm,8,5 / Ash,4,3"
COMMITTEES = {
    "wide": "Van,Assessor,x,y / Ash,Expert 1,1,2 / Ash,Expert 2,3,4 / Elm,Expert 1,3,4 / Elm,Expert 2,5,8",
    "merged": "Judge,Van,x,y / Expert 1,Ash,1,2 / ,Elm,3,4 / Expert 2,Ash,3,4 / ,Elm,5,8",
    "numbered": "Expert,Van,x,y / 1,Ash,1,2 / 1,Elm,3,4 / 2,Ash,3,4 / 2,Elm,5,8",
    "long": "rater,alternative,criterion,score / Expert 1,Ash,x,1 / Expert 1,Ash,y,2 / Expert 1,Elm,x,3 / "
    "Expert 1,Elm,y,4 / Expert 2,Ash,x,3 / Expert 2,Ash,y,4 / Expert 2,Elm,x,5 / Expert 2,Elm,y,8",
    "a column each": "Van,Criterion,Expert 1,Expert 2 / Ash,x,1,3 / ,y,2,4 / Elm,x,3,5 / ,y,4,8",
    "side by side": ",Expert 1,,Expert 2, / Van,x,y,x,y / Ash,1,2,3,4 / Elm,3,4,5,8",
    "under each criterion": ",x,,y, / Van,Expert 1,Expert 2,Expert 1,Expert 2 / Ash,1,3,2,4 / Elm,3,5,4,8",
    "blocks of people": f"Expert 1 / {ONE} /  / Expert 2 / Van,x,y / Ash,3,4 / Elm,5,8 /  / Average / {ONE}",
    "blocks of alternatives": "Ash,x,y / Expert 1,1,2 / Expert 2,3,4 /  / Elm,x,y / Expert 1,3,4 / Expert 2,5,8",
    "sheets": book(**{"Expert 1": ONE, "Expert 2": TWO}),
}


@pytest.mark.parametrize("layout", COMMITTEES)
def test_people(layout):
    problem = read(COMMITTEES[layout]).problem
    assert problem.to_frame().to_dict("index") == {"Ash": {"x": 2, "y": 3}, "Elm": {"x": 4, "y": 6}}
    assert [person.name for person in origin_of(problem).decision.people] == ["Expert 1", "Expert 2"]


def test_the_guess_about_people_can_be_corrected():
    text = "Van,Desk,x,y / Ash,North,1,2 / Ash,South,3,4 / Elm,North,3,4 / Elm,South,5,8"
    assert len(read(text).problem.alternatives) == len(read(COMMITTEES["wide"], people="none").problem.values) == 4
    assert read(text, people="Desk").problem.values.tolist() == [[2, 3], [4, 6]]
    sheets = book(North=ONE, South=TWO, Panel="Person,Weight / North,3 / South,1")
    assert read(sheets).problem.values.tolist() == [[1, 2], [3, 4]]
    assert read(sheets, people="sheets").problem.values.tolist() == [[1.5, 2.5], [3.5, 5]]
    blocks = f"North / {ONE} /  / South / Van,x,y / Ash,3,4 / Elm,5,8"
    assert read(blocks, people="blocks").problem.values.tolist() == [[2, 3], [4, 6]]


def test_one_reviewer_for_each_alternative_is_no_committee():
    assert stated("Van,Reviewer,x,y / Ash,North,1,2 / Elm,North,3,4 / Oak,South,2,9").people == ()


def test_each_person_may_have_weights_and_count_more():
    text = (
        "Expert,Expert weight,Bid,x,y / A,3,Ash,4,8 / A,3,Elm,2,2 / A,3,Weight,3,1 / "
        "B,1,Ash,8,4 / B,1,Elm,,6 / B,1,Weight,10,30"
    )
    reading = read(text)
    assert (reading.problem.values.tolist(), reading.problem.weights) == ([[5, 7], [2, 3]], (0.625, 0.375))
    assert "left out" in reading.notices[-1]


def test_several_rows_of_weights():
    text = f"{VANS} / Weight (Finance),5,3,2 / Weight (Fleet),1,1,2"
    assert [person.name for person in stated(text).people] == ["Finance", "Fleet"]
    assert read(text).problem.weights == pytest.approx((0.375, 0.275, 0.35))
    assert read(text, people="none").problem.weights == (5, 3, 2)
    assert read(f"{VANS} / Weight,5,3,2 / Normalized weight,0.5,0.3,0.2").problem.weights == (5, 3, 2)
    table = "Criterion,DM1,DM2 / Price,5,1 / Load,3,1 / Range,2,2"
    assert read(book(Data=VANS, Panel=table)).problem.weights == pytest.approx((0.375, 0.275, 0.35))


def test_a_file_for_each_person():
    decision = stated(f"{ONE} / Weight,1,1", person=NamedFile("south.csv", content(f"{TWO} / Weight,1,3")))
    problem = prepare(decision).problem
    assert [person.name for person in decision.people] == ["Person 1", "south"]
    assert (problem.values.tolist(), problem.weights) == ([[2, 3], [4, 6]], (0.625, 0.375))
    turned = stated(ONE, person=content("n,Elm,Ash / x,5,3 / y,8,4"))
    assert prepare(turned).problem.values.tolist() == [[2, 3], [4, 6]]
    weighed = read(VANS, person=content("Criterion,Weight / Load,3 / Price,5 / Range,2")).problem
    assert (weighed.values.tolist(), weighed.weights) == (VALUES, (0.5, 0.3, 0.2))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Dish,p,q / Soup,1,2 / Stew,3,4", "neither scores nor weights"),
        ("Van,x,y / P,1,2 / Q,3,4", "none of the alter"),
    ],
)
def test_a_persons_file_about_something_else_is_refused(text, words):
    with pytest.raises(ReadError, match=words):
        stated(ONE, person=content(text))


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("n,x,y / A,(1,3,5),1 / B,2,2", ValueRange(1, 5, 3)),
        ("n;x;y / A;1,3,5;1 / B;2,4,6;2", ValueRange(1, 5, 3)),
        ("n;x;y / A;(0,1;0,3;0,5);1 / B;2;2", ValueRange(0.1, 0.5, 0.3)),
        ('n,x,y / A,"[1, 5]",1 / B,2,2', ValueRange(1, 5)),
        (",x,,y, / ,min,max,min,max / A,1,5,1,1 / B,2,2,3,4", ValueRange(1, 5)),
    ],
)
def test_other_ways_to_write_an_uncertain_figure(text, cell):
    assert stated(text).originals.cells("B")[0] == cell
