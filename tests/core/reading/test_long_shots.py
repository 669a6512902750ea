"""Weights that no label gives away, results that no heading gives away, and the readings that are offered for them."""

import pytest

from core import ReadError, ReadOptions, read_matrix
from core.reading import survey_of
from tests.core.reading.tables import VALUES, VANS, content, doubt, offered, read, written

SCORES = [[1, 5, 2], [4, 4, 1], [5, 1, 3]]
#: Each weight stands in the header, above its products. 1·3 + 5·5 + 2·2 = 32.
JOBS = "Job,Pay,3,Fun,5,Ease,2,Total / Cook,1,3,5,25,2,4,32 / Vet,4,12,4,20,1,2,34 / Pilot,5,15,1,5,3,6,26"
#: The judgements, their columns as shares, and the mean of those.
PAIRWISE = (
    ",Load,Price,Range / Load,1,3,3 / Price,0.33,1,2 / Range,0.33,0.5,1 /  / "
    ",n1,n2,n3,Vector / Load,0.6,0.667,0.5,0.589 / Price,0.2,0.222,0.333,0.252 / Range,0.2,0.111,0.167,0.159"
)


def on_offer(text):
    """Return the values and the weights of each reading of a file that is in doubt."""
    assert doubt(read(text))
    return [(one.problem.values.tolist(), one.problem.weights) for one in offered(content(text))]


@pytest.mark.parametrize(
    "text",
    [
        JOBS,
        "Job,Pay,Fun,Ease,Total / Cook,1,5,2,32 / Vet,4,4,1,34 / Pilot,5,1,3,26 /  /  /  /  / ,,,,,,Factor,3,5,2",
    ],
)
def test_numbers_from_which_the_totals_follow_are_the_weights(text):
    reading = read(text)
    assert (reading.problem.values.tolist(), reading.problem.weights) == (SCORES, (3, 5, 2))
    assert doubt(reading) == ""
    assert read(text, criteria_sheet="none").problem.weights is None


def test_numbers_in_the_header_are_used_or_a_doubt():
    text = "Job,Pay,3,Fun,5,Ease,2 / Cook,1,3,5,25,2,4 / Vet,4,12,4,20,1,2 / Pilot,5,15,1,5,3,6"
    assert "the numbers in C1, E1 and G1 are not used" in doubt(read(text))
    assert (SCORES, (3, 5, 2)) in on_offer(text)
    years = read("Town,2021,2022,2023 / Ness,90,14,3 / Holm,40,6,2 / Wick,7,7,9", ignore="2022")
    assert "not used" not in doubt(years)


def test_the_priorities_of_a_pairwise_table_are_on_offer_by_their_names():
    text = f"{VANS} /  /  / {PAIRWISE}"
    assert read(text).problem.weights is None
    number = on_offer(text).index((VALUES, (0.252, 0.589, 0.159))) + 1
    offer = survey_of(read(text)).offers[number - 1]
    assert (offer.remark, offer.preview[1]) == ("with the weights in E13:E15", ("Weight", "0.252", "0.589", "0.159"))
    assert read(text, reading=number, ignore="Range").problem.weights == (0.252, 0.589)
    assert read(text, reading=number, mark="2=weights").problem.weights == tuple(VALUES[0])


def test_a_list_of_weights_may_name_the_criteria():
    text = f"{VANS} /  /  / Criterion,Weight / Range,1 / Price,4"
    assert ([[row[0], row[2]] for row in VALUES], (4, 1)) in on_offer(text)


def test_other_weights_below_the_matrix_cost_it_no_column():
    tables = "Criterion,Weight / Price,4 / Load,2 / Range,1 /  /  / Criterion,Weight / Price,1 / Load,1 / Range,3"
    assert on_offer(f"{VANS} /  /  / {tables}")[:2] == [(VALUES, (4, 2, 1)), (VALUES, (1, 1, 3))]


def test_rows_that_are_merged_downwards_count_once():
    def write(_, sheet):
        sheet.write_row(0, 0, ["Van", "Finish", "Load"])
        for row, cells in ((1, ("Ash", "Good", 900)), (3, ("Elm", "Poor", 700))):
            for column, cell in enumerate(cells):
                sheet.merge_range(row, column, row + 1, column, cell)

    reading = read(written(write), words={"Finish": {"Poor": 1, "Good": 3}})
    assert (reading.problem.values.tolist(), doubt(reading)) == ([[3, 900], [1, 700]], "")


def test_a_doubtful_table_without_names_may_have_numbers_for_them_or_weights_below():
    text = "House,C1,C2,C3 / 568,1,5,2 / 862,4,4,1 / 103,5,1,3 /  /  / ,,,,,Budget,7"
    assert (SCORES, None) in on_offer(text)
    assert (SCORES, (8, 9, 6)) in on_offer("K1,K2,K3 / 1,5,2 / 4,4,1 / 5,1,3 / 8,9,6 /  /  / ,,,,,Budget,7")


def test_a_certain_table_gets_no_long_shots():
    offers = survey_of(read("K1,K2,K3 / 1,5,2 / 4,4,1 / 5,1,3 / 8,9,6")).offers
    assert [offer.remark for offer in offers] == ["", ""]


@pytest.mark.parametrize(
    "text",
    [
        "Job,Weighted score,Pay,Fun,Ease / Cook,64,1,5,2 / Vet,68,4,4,1 / Pilot,52,5,1,3",
        "Job,Pay,Fun,Ease,S,R,Rank / Vet,4,4,1,0.1424278,0.0625589,1 / Cook,1,5,2,0.1745162,0.0509745,2 / "
        "Pilot,5,1,3,0.1905801,0.0704551,3",
    ],
)
def test_an_earlier_result_is_never_a_criterion_without_a_doubt(text):
    assert any(sorted(values) == SCORES for values, _ in on_offer(text))


def test_unrounded_numbers_alone_are_no_doubt():
    assert not doubt(read("Job,Pay,Fun,Ratio / Vet,4,4,0.1424278 / Cook,1,5,0.1745162 / Pilot,5,1,0.1905801"))


def workbook(*rows):
    """A cell is a value, or a formula with its value."""

    def write(_, sheet):
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, *((cell[0], None, cell[1]) if isinstance(cell, tuple) else (cell,)))

    return written(write)


@pytest.mark.parametrize(("weights", "is_questioned"), [((3, 5, 2), True), ((1, 1, 1), False)])
def test_weights_that_stand_only_inside_formulas_are_a_doubt(weights, is_questioned):
    def row(i, name, scores):
        formula = "+".join(f"{weight}*{letter}{i}" for weight, letter in zip(weights, "BCD", strict=True))
        return [name, *scores, (f"={formula}", sum(map(int.__mul__, weights, scores)))]

    rows = map(row, (2, 3, 4), ("Cook", "Vet", "Pilot"), SCORES)
    reading = read_matrix(workbook(["Job", "Pay", "Fun", "Ease", "Total"], *rows))
    assert reading.problem.values.tolist() == SCORES
    assert ("“Total” is not the plain sum of the scores" in doubt(reading)) == is_questioned


def test_computed_copies_after_the_scores_are_left_out_although_the_total_is_made_from_them():
    scores = [*SCORES, [2, 3, 5], [3, 2, 4], [1, 1, 1], [5, 4, 2]]

    def row(i, own):
        copies = [(f"={letter}{i}/5", score / 5) for letter, score in zip("BCD", own, strict=True)]
        return [f"Job {i}", *own, *copies, (f"=3*E{i}+5*F{i}+2*G{i}", (3 * own[0] + 5 * own[1] + 2 * own[2]) / 5)]

    rows = (row(i, own) for i, own in enumerate(scores, 2))
    data = workbook(["Job", "Pay", "Fun", "Ease", "P", "F", "E", "Score"], *rows)
    assert read_matrix(data).problem.values.tolist() == scores


def test_among_three_alternatives_a_computed_criterion_is_not_lost_to_a_chance_fit():
    rows = [["Ash", 10, 2, ("=B2/C2", 5)], ["Elm", 20, 2.5, ("=B3/C3", 8)], ["Oak", 30, 30 / 11, ("=B4/C4", 11)]]
    reading = read_matrix(workbook(["Van", "Range", "Fuel", "Thrift"], *rows))
    assert reading.problem.criteria == ("Range", "Fuel", "Thrift")


@pytest.mark.parametrize(("yes", "no"), [("✓", "X"), ("✔️", "❌")])
def test_ticks_and_crosses_get_a_scale_and_are_offered_both_ways_round(yes, no):
    text = "Feature,About,Ash,Elm / Export,As a file,+,- / API,Over the web,+,+ / Mobile,On a phone,-,+"
    text = text.replace("+", yes).replace("-", no)
    with pytest.raises(ReadError, match=f"only words, such as “{no}” and “{yes}”. .*“.:{no}=0,{yes}=1") as refused:
        read(text)
    assert [(one.alternatives, one.criteria) for one in survey_of(refused.value).offers] == [(3, 2), (2, 3)]
    problem = read_matrix(content(text), ReadOptions(reading=2, words={"*": {yes: 1, no: 0}})).problem
    assert (problem.alternatives, problem.values.tolist()) == (("Ash", "Elm"), [[1, 1, 0], [0, 1, 1]])


def test_a_score_that_orders_the_rows_is_known_without_a_space_before_it():
    text = "Job,Pay,Fun,JobScore / Vet,4,4,9.5 / Cook,1,5,7.2 / Pilot,5,1,3.1 / Clerk,2,2,1.4"
    assert read(text).problem.criteria == ("Pay", "Fun")
    assert "“JobScore”, left out, may belong" in doubt(read(text))


def test_names_that_are_merged_downwards_still_head_their_scores():
    def write(_, sheet):
        sheet.write_row(2, 0, ["Criterion", "Weight", "Score", "Points", "Score", "Points"])
        sheet.merge_range("C1:D2", "Ash")
        sheet.merge_range("E1:F2", "Elm")
        for row, cells in enumerate((["Fit", 5, 4, 20, 3, 15], ["Ease", 4, 5, 20, 4, 16], ["Help", 2, 3, 6, 1, 2]), 3):
            sheet.write_row(row, 0, cells)

    assert read(written(write)).problem.alternatives == ("Ash", "Elm")
