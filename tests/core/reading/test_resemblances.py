"""What only looks like an alternative or a criterion, and what only looks like workings."""

import pytest

from core.decision import origin_of
from tests.core.reading.tables import VALUES, VANS, book, cautions, doubt, read

NAMES, CRITERIA = ("Ash", "Elm", "Oak"), ("Price", "Load", "Range")
HEADER, BODY = VANS.split(" / ", 1)
PHONES = "Phone,C1,C2,C3 / A1,250,16,12 / A2,200,16,8 / A3,300,32,16 / A4,275,32,8"


def widened(headings, *cells):
    return " / ".join(f"{row},{more}" for row, more in zip(VANS.split(" / "), (headings, *cells), strict=True))


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("Van,Load,Range,Uptime / Ash,1200,400,99.8 / Elm,600,200,99.80001 / Oak,900,300,99.8", (3, 3)),
        ("Van,A,B,C,D / Ash,6,6,11,4 / Elm,4,12,7,8 / Oak,5,9,9,6", (3, 4)),
        ("Van,Load,Range / A,1,2 / B,2,3 / C,3,5", (3, 2)),
        ("Van,P,Q,R,S / Ash,2,3,4,9 / Elm,3,4,5,12 / Oak,4,5,6,15 / Yew,5,6,7,18", (4, 4)),
        ("Firm,P,Q / Total Energies,5,7 / Ash,3,4 / Elm,1,9 / Total Wine,2,2 / Oak,6,1", (5, 2)),
        ("Criteria,Price,Weight,Battery / Ash,400,15,30 / Elm,500,12,40 / Oak,450,14,35", (3, 3)),
    ],
)
def test_a_chance_resemblance_costs_nothing(text, shape):
    reading = read(text)
    assert (reading.problem.values.shape, reading.notices) == (shape, ())


@pytest.mark.parametrize(
    "text",
    [
        widened("Price norm,Load_norm", "0.871,0.72", "0.701,1", "1,0.56"),
        widened("Si+,Si-,Pi", "0.1,0.3,0.75", "0.3,0.1,0.25", "0.2,0.25,0.556"),
        widened("TOPSIS rank,VIKOR rank", "1,2", "3,3", "2,1"),
        widened("Nilai Preferensi,Rangking", "0.7,1", "0.2,3", "0.5,2"),
        widened("Result", "15818", "19687", "13750") + " / Weight,0.5,0.3,0.2,",
        f"{VANS} / Ash,0.87,0.72,0.77 / Elm,0.7,1,1 / Oak,1,0.56,0.65",
        f"{HEADER} / (1),(2),(3),(4) / {BODY}",
        f"{HEADER} / Multiplier,x3,x2,x1 / {BODY}",
        f",Price,Load,Range / Preference Fn.,Linear,Usual,Level / {BODY}",
        ",index,Van,Price,Load,Range / 0,12,Ash,31000,900,240 / 1,40,Elm,38500,1250,310 / 2,41,Oak,27000,700,200",
        "Fleet number,Van,Price,Load,Range / 512,Ash,31000,900,240 / 340,Elm,38500,1250,310 / 41,Oak,27000,700,200",
        f"{VANS} / f*,27000,1250,310 / f-,38500,700,200",
    ],
)
def test_what_is_no_evaluation_is_left_out_with_a_notice(text):
    reading = read(text)
    assert (reading.problem.alternatives, reading.problem.criteria) == (NAMES, CRITERIA)
    assert any(notice.startswith("Left out") for notice in reading.notices)


def test_a_column_that_continues_the_series_of_criteria_is_kept_with_a_question():
    reading = read("Fund,P1,P2,P3,P4 / a,1,7,4,4 / b,9,3,6,6 / c,2,2,5,3 / d,8,9,4,7 / e,3,1,2,2")
    assert reading.problem.criteria == ("P1", "P2", "P3", "P4")
    assert "“P4”, kept, may be a result" in doubt(reading)


def test_subtotals_and_entropies_are_workings():
    towns = "Area,Town,Jobs,Parks / N,A,30,4 / N,B,40,2 / N,Subtotal,70,6 / S,D,31,3 / S,E,45,7 / S,Subtotal,76,10"
    assert read(f"{towns} / Grand total,,146,16").problem.alternatives == ("A", "B", "D", "E")
    assert len(read(f"{PHONES} / Ej,0.9921,0.9591,0.9678 / dj,0.0079,0.0409,0.0322").problem.alternatives) == 4


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PHONES.replace("C3 /", "C3 / A0,200,32,16 /"), "(“A0”), kept"),
        ("Van,Load,Range,Seats / Plan 1,1200,410,7 / Plan 2,600,250,3 / Between,900,330,5", "may only be the mean"),
        (f"{PHONES} / Zeta,0.4,0.9,0.2", "(“Zeta”), left out"),
        (PHONES.replace("C3 /", "C3 / V,0.2,0.3,0.3 /") + " / Zeta,0.4,0.9,0.2", "(“Zeta”), left out"),
        (f"{VANS} / Painoarvo,5,3,2", "may be the weights"),
        (f"{HEADER} / Out of,40000,1500,400 / {BODY}", "(“Out of”), kept"),
        (widened("Latitude,Longitude", "51.5,0.1", "52.2,1.3", "50.9,0.7"), "“Latitude” and “Longitude”, kept"),
        (widened("Year", "2020", "2020", "2020"), "“Year”, kept"),
        ("Spec,X,Y,Z / Price,900,1200,700 / Weight,1.2,1.8,2.1 / Battery,10,12,6", "criteria may be in rows"),
        (",Weight,Leeds,York,Hull / Rent,5,4,3,5 / Jobs,3,5,4,1 / Parks,2,3,3,2", "criteria may be in rows"),
    ],
)
def test_weak_evidence_raises_a_question(text, said):
    assert said in doubt(read(text))


@pytest.mark.parametrize(
    "text",
    [
        "Requirement,Weight,Ash,Elm / Fit,5,4,3 / Ease,4,5,4 / Help,2,3,1",
        "Question,Weight,Vendor A,Vendor B / Fit,5,4,3 / Ease,4,5,4 / Help,2,3,1",
        ",A1,A2,Weight / C1,4,3,5 / C2,5,4,4 / C3,3,1,2",
        "Criterion,Weight,Ash,Points,Elm,Points / Fit,5,4,20,3,15 / Ease,4,5,20,4,16 / Help,2,3,6,1,2",
    ],
)
def test_a_scorecard_is_turned(text):
    problem = read(text).problem
    assert (problem.values.tolist(), problem.weights) == ([[4, 5, 3], [3, 4, 1]], (5, 4, 2))


def test_weights_in_the_headings():
    text = f"Van,Price (cost; 50%),Load (30%),Range (20%) / {BODY}"
    problem = read(text, separator="comma").problem
    assert (problem.weights, problem.directions[0]) == ((50, 30, 20), "cost")
    assert read(text, separator="comma", criteria_sheet="none").problem.weights is None
    assert read(f"Van,Price (2020),Load (30),Range (20) / {BODY}").problem.weights is None


@pytest.mark.parametrize("text", [f"{VANS} / Importance,High,Low,High", f"{HEADER} / Weight,High,Low,High / {BODY}"])
def test_weights_in_words_are_no_directions_and_wait_for_a_scale(text):
    reading = read(text)
    assert (reading.problem.criteria, set(reading.problem.directions)) == (CRITERIA, {"benefit"})
    assert ["weights in words" in caution for caution in cautions(reading)] == [True]
    reading = read(text, words={"*": {"High": 3, "Low": 1}})
    assert (reading.problem.weights, cautions(reading)) == ((3, 1, 3), [])


@pytest.mark.parametrize(("label", "mark"), [("Cost?", ()), ("Cost", "5=directions")])
def test_yes_under_cost_is_a_cost(label, mark):
    assert read(f"{VANS} / {label},yes,no,no", mark=mark).problem.directions == ("cost", "benefit", "benefit")


@pytest.mark.parametrize(
    ("headings", "first"),
    [("Price-,Load+,Range+", "cost"), ("Price_min,Load_max,Range_max", "cost"), ("T_min,T_max,Sun_max", "benefit")],
)
def test_directions_at_the_end_of_every_heading(headings, first):
    assert read(f"Van,{headings} / {BODY}").problem.directions == (first, "benefit", "benefit")


@pytest.mark.parametrize("below", ["w1,0.5 / w2,0.3 / w3,0.2", "W1,W2,W3 / 0.5,0.3,0.2"])
def test_numbered_weights_below_the_matrix(below):
    assert read(f"{VANS} /  / {below}").problem.weights == (0.5, 0.3, 0.2)


def test_a_number_before_the_names_is_kept_with_a_question():
    reading = read("Ward,Town,Jobs / 3301,Ness,70 / 3417,Holm,72 / 3303,Wick,69")
    assert reading.problem.criteria == ("Ward", "Jobs")
    assert "“Ward”, kept, may not belong" in doubt(reading)


def test_a_file_of_criteria_with_no_labels():
    problem = read(VANS, criteria_file=b"1,1,2\n-,+,+\n").problem
    assert (problem.weights, problem.directions) == ((1, 1, 2), ("cost", "benefit", "benefit"))


@pytest.mark.parametrize(
    "first",
    [
        "Van,Score,Rank / Ash,7,1 / Elm,2,3 / Oak,5,2",
        "Van,TOPSIS,VIKOR / Ash,7,1 / Elm,2,3 / Oak,5,2",
        "Price,Points / under 30000,5 / up to 35000,3 / more,1",
        "Criterion,Weight,Min,Max / Price,5,1,9 / Load,3,1,9 / Range,2,1,9",
    ],
)
def test_a_sheet_that_serves_the_matrix_is_not_taken_for_it(first):
    assert read(book(First=first, Second=VANS)).problem.values.tolist() == VALUES


@pytest.mark.parametrize(
    "text",
    [
        "criterion,alternative,score / P,A,3 / P,B,4 / P,C,5 / L,A,2 / L,B,5 / L,C,1",
        "id,alternatif_id,kriteria_id,nilai / 1,1,1,3 / 2,1,2,2 / 3,2,1,4 / 4,2,2,5 / 5,3,1,5 / 6,3,2,1",
        "Town,Indicator,Year,Value / A,P,2020,3 / A,L,2020,2 / B,P,2020,4 / B,L,2020,5 / C,P,2020,5 / C,L,2020,1",
        "Van,P min,P max,L min,L max / A,2,4,1,3 / B,3,5,4,6 / C,4,6,0,2",
        "Van,Min P,Max P,Min L,Max L / A,2,4,1,3 / B,3,5,4,6 / C,4,6,0,2",
        "Van,P_DM1,P_DM2,L_DM1,L_DM2 / A,4,2,1,3 / B,3,5,6,4 / C,4,6,1,1",
        "نام,قیمت,بار / الف,۳,۲ / ب,۴,۵ / ج,۵,۱",
    ],
)
def test_other_ways_to_write_one_matrix(text):
    assert read(text).problem.values.tolist() == [[3, 2], [4, 5], [5, 1]]


def test_a_header_that_lacks_its_first_cell_is_moved_right():
    assert read(f"Price,Load,Range / {BODY}").problem.criteria == ("Price", "Load", "Range")
    assert read(f",Price,Load,Range / {BODY}").problem.criteria == CRITERIA


def test_no_notice_claims_a_direction_that_the_user_overrules():
    reading = read(f"Van,Price (cost),Load,Range / {BODY}", benefit="Price (cost)", cost="Load")
    assert origin_of(reading.problem).decision.notices == ()


def test_a_row_of_tiny_numbers_raises_a_question_where_no_row_has_a_name():
    reading = read("Price,Load,Range / 5,3,2 / 31000,900,240 / 38500,1250,310 / 27000,700,200")
    assert "may be the weights" in doubt(reading)
