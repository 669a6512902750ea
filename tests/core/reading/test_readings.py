"""A reading is certain and right, or it is questioned and the right one is on offer."""

import json

import numpy as np
import pytest

from core import ReadError, ReadOptions, read_matrix
from core.cli import main
from core.decision import origin_of
from core.reading import Upload, read_decision, survey_of
from tests.core.reading.tables import VALUES, VANS, book, content, doubt, offered, read, refusal

#: Each file's first alternative, its number of alternatives, and its weights, as the cases' and the corpus's READMEs
#: give them and as the files show them.
CASES = {
    "score_and_product_columns_de.csv": ([2, 5, 2.5, 4, 1], 2, [25, 15, 35, 10, 15]),
    "score_columns_with_a_slip.csv": ([3, 1, 2, 1], 3, [40, 25, 20, 15]),
    "value_rating_pairs_numbered.csv": ([0.2, 0.9, 0.6], 4, [5, 3, 2]),
    "pugh_signs.csv": ([0, 0, 0, 0], 4, [5, 2, 4, 1]),
    "legend_above_matrix.csv": ([4, 3, 2], 3, [50, 30, 25]),
    "background_sheet_first.xlsx": ([8, 3, 5], 4, None),
    "pairwise_sheet_first.xlsx": ([8, 3, 5], 4, None),
    "stacked_tables_workings_beside.csv": ([14, 220, 18, 2, 30, 12], 3, [3, 2, 2, 1, 1, 1]),
    "header_one_short.csv": ([40, 7, 3, 61], 3, [50, 30, 20, 10]),
    "two_weight_rows.csv": ([14, 3, 120, 7], 5, [31, 24, 27, 18]),
    "overall_weights_row.csv": ([30, 80, 55, 70], 3, [40, 20, 32, 8]),
    "unlabelled_weights_above.csv": ([72, 35, 70, 71], 4, [15, 5, 20, 60]),
    "weights_repeated_over_workings.csv": ([61, 2, 7], 4, [7, 0, 3]),
    "triple_weights_take_low.csv": ([4, 7, 5], 3, [1, 1, 1]),
    "triples_unknown_subheadings.csv": ([14 / 3, 22 / 3, 11 / 3], 3, None),
    "long_lmu.csv": ([13 / 3, 3], 2, [9, 4]),
    "expert_prefix_columns.csv": ([215 / 3, 65], 4, None),
    "earlier_score_kept.csv": ([900, 40, 0.31], 4, None),
    "transposed_no_caution.csv": ([21000, 640, 52000], 8, None),
    "merged_cost.xlsx": ([31000, 900, 240], 4, None),
    "durations.xlsx": ([31000, 900, 240, 1.5], 4, None),
    "false_table_caution_norms.csv": ([30, 40, 12], 3, [5, 3, 2]),
    "false_table_caution_ideal_legend.csv": ([120, 300, 4, 210], 3, None),
}
ON_OFFER = {
    "bare_weight_row_partial_directions.csv": ([6, 3.5, 2.2], 3, [4, 9, 16]),
    "bare_grid_turned.tsv": ([4.2, 7.7, 1.5], 6, None),
    "criterion_equals_mean.csv": ([0.62, 5.1, 30.4, 12.04], 6, None),
}
#: Alternatives, criteria, and the first weights.
CORPUS = {
    "scorecard_criteria_in_rows.xlsx": (6, 4, [10, 3, 6, 5]),
    "electre_steps.xlsx": (4, 6, [0.2336, 0.1652]),
    "topsis_weights_beside.xlsx": (5, 4, [20, 30, 25, 25]),
    "de_scorecard_score_and_product.xlsx": (2, 6, [20, 20, 30, 10]),
    "de_scorecard_legend_above.ods": (3, 4, [35, 25, 25, 20]),
    "de_scenarios_nine_sheets.xlsx": (3, 18, None),
    "trade_study_value_and_rating.xlsx": (9, 8, [1, 1, 1, 1, 1, 1, 2, 2]),
    "id_promethee_workings_beside.xlsx": (5, 7, [25, 15, 20]),
    "tr_weights_repeated.xlsx": (10, 7, [0, 0, 6, 0, 0, 4, 0]),
    "two_level_weights.xlsx": (4, 6, [100 / 167 * 33, 67 / 167 * 33, 43 / 143 * 33, 100 / 143 * 33, 50, 50]),
    "header_one_short.csv": (28, 16, [12.27, 10.64]),
    "supplier_scorecard.csv": (12, 3, None),
    "models_time_and_size.csv": (5, 5, None),
    "bare_weights_and_thresholds.csv": (20, 6, [1] * 6),
    "long_experts_triples.csv": (2, 2, [1, 1]),
}
SCORECARD = (
    "Criterion,Weight,Ash,Points,Elm,Points / Fit,5,4,20,3,15 / Ease,4,5,20,4,16 / Help,2,3,6,1,2 / Total,,,46,,33"
)


def has_weights(problem, weights):
    if weights is None or problem.weights is None:
        return weights is problem.weights
    own = np.array(problem.weights[: len(weights)])
    return own / own.sum() == pytest.approx(np.array(weights) / sum(weights), abs=1e-3)


def is_right(problem, first, count, weights):
    is_same = problem.values.shape == (count, len(first)) and problem.values[0].tolist() == pytest.approx(first)
    return is_same and has_weights(problem, weights)


@pytest.mark.parametrize("name", CASES)
def test_a_known_case_is_read_right(shared, name):
    reading = read_matrix(shared / "cases/reading" / name)
    assert is_right(reading.problem, *CASES[name])
    assert not (name.startswith("false_table") and reading.notices and doubt(reading))
    assert "unused-criteria-table" not in {notice.code for notice in survey_of(reading).notices}


@pytest.mark.parametrize("name", ON_OFFER)
def test_what_the_file_does_not_show_is_questioned_and_on_offer(shared, name):
    path = shared / "cases/reading" / name
    assert doubt(read_matrix(path))
    assert any(is_right(reading.problem, *ON_OFFER[name]) for reading in offered(path))


@pytest.mark.parametrize("name", CORPUS)
def test_a_real_file_is_read_right(shared, name):
    *shape, weights = CORPUS[name]
    problem = read_matrix(shared / "corpus" / name).problem
    assert list(problem.values.shape) == shape
    assert has_weights(problem, weights)


def test_the_other_known_cases(shared):
    def case(name, **options):
        return read_matrix(shared / "cases/reading" / name, ReadOptions(**options))

    assert case("merged_cost.xlsx").problem.directions == ("cost", "cost", "benefit")
    assert len(origin_of(case("long_lmu.csv").problem).decision.people) == 2
    marks = [f"{letter}=only-criteria" for letter in "BDF"]
    assert case("only_marks_replace.csv", mark=marks).problem.criteria == ("Heat", "Volume", "Life")
    # Rank-order centroid weights for three places.
    ordered = case("rank_column_matrix.csv", criteria_file=shared / "cases/reading/rank_column_criteria.csv")
    assert ordered.problem.weights == pytest.approx((11 / 18, 5 / 18, 2 / 18))
    with pytest.raises(ReadError, match=r"“Ash” on “Look” holds “8\?”"):
        case("long_first_row_slip.csv")
    for options in ({"missing": "drop-rows"}, {"missing": "median"}, {"missing": "worst", "transpose": True}):
        assert doubt(case("sub_rows_scale_and_weights_below.csv", **options))


@pytest.mark.parametrize(
    "text",
    [
        "Laptop,RAM,SSD,Battery / Dimension,32,1024,14 / XPS,16,512,10 / Latitude,8,256,12",
        "Boiler,Output,Efficiency,Warranty / Ideal,30,94,12 / Alto,28,93,10 / Brisa,25,92,8 / Calor,24,89,7",
        "Boiler,Output,Efficiency,Warranty / Alto,28,93,10 / Ideal,30,94,12 / Brisa,25,92,8 / Calor,24,89,7",
        "Boiler,Output,Efficiency,Warranty / Veto,30,94,12 / Alto,28,93,10 / Brisa,25,92,8 / Calor,24,89,7",
        "Batter,Runs,Strike rate,Average / Ash,900,55,48.2 / Elm,850,54,61.3 / Oak,870,57,44.1",
        "Team,x,y / Group (A),1,4 / Group (B),2,2 / Group (C),5,1",
    ],
)
def test_a_label_alone_never_costs_a_line(text):
    values = [[float(cell) for cell in line.split(",")[1:]] for line in text.split(" / ")[1:]]
    readings = offered(content(text)) if doubt(read(text)) else [read(text)]
    assert values in [reading.problem.values.tolist() for reading in readings]


NAMES = ["Ash", "Elm", "Oak", "Yew", "Box", "Fir", "Bay", "Fig"]
HEADINGS = ["Price", "Load", "Range", "Noise", "Life", "Seats"]
ODD_NAMES = "Ideal,Dimension,Average,Veto,Total,Max,Min,Group (A),Category,Target,Best,Sum,Type,Unit,Required,Source"
ODD_HEADINGS = "Average,Total,Rank,Score,Weight,Index,Year,Model,Type,ID,Code,Result,Mean,Importance,Name,Criteria"


def plain_table(random):
    count, width = random.integers(3, 9), random.integers(2, 7)
    scales = [random.integers(1, 6, (count, width)), random.integers(0, 101, (count, width))]
    scales.append((random.uniform(1, 9, (count, width)) * 10.0 ** random.integers(-1, 5, width)).round(2))
    return NAMES[:count], HEADINGS[:width], scales[random.integers(3)]


def written(names, headings, values, *more):
    rows = [["Van", *headings], *([name, *row] for name, row in zip(names, values.tolist(), strict=True)), *more]
    return " / ".join(",".join(map(str, row)) for row in rows)


def test_an_ordinary_table_is_certain():
    random = np.random.default_rng(0)
    for number in range(150):
        names, headings, values = plain_table(random)
        weights = ["Weight", *random.integers(1, 10, len(headings))]
        directions = ["Direction", *random.choice(["cost", "benefit"], len(headings))]
        text = written(names, headings, values, *[(), (weights,), (directions,), (directions, weights)][number % 4])
        reading = read(text)
        assert (reading.problem.values.tolist(), doubt(reading)) == (values.tolist(), ""), text


def test_renaming_or_reordering_never_changes_a_table_without_a_caution():
    random = np.random.default_rng(1)
    for _ in range(300):
        names, headings, values = plain_table(random)
        for labels, odd in ((names, ODD_NAMES), (headings, ODD_HEADINGS)):
            count = random.integers(3)
            labels[:count] = random.choice(odd.split(","), count, replace=False).tolist()
        rows, columns = random.permutation(len(names)), random.permutation(len(headings))
        values = values[rows][:, columns]
        text = written([names[i] for i in rows], [headings[j] for j in columns], values)
        try:
            reading = read(text)
        except ReadError as error:
            assert error.option == "reading", text  # noqa: PT017
        else:
            assert reading.problem.values.tolist() == values.tolist() or doubt(reading), text


@pytest.mark.parametrize(
    ("more", "said"),
    [("Budget,50000", "B7"), (",,,,,3,4", "F7:G7"), ("Car,Speed,Mass / p,1,2 / q,3,5", "B8:C9")],
)
def test_numbers_that_are_not_used_are_a_doubt(more, said):
    assert f"the numbers in {said} are not used" in doubt(read(f"{VANS} /  /  / {more}"))
    assert not doubt(read(f"{VANS} /  /  / {more}", cells="A1:D4"))


def test_numbers_that_fit_a_statistic_by_chance_are_still_a_doubt():
    assert "B6:C7 are not used" in doubt(read("n,a,b / A,5,2 / B,3,4 /  / n,x,y / P,1,2 / Q,2,1"))


def test_blocks_of_people_account_for_their_numbers():
    assert not doubt(read(f"Expert 1 / {VANS} /  / Expert 2 / {VANS.replace('900', '470').replace('310', '125')}"))


def test_unused_weights_are_named_once():
    assert doubt(read(f"{VANS}{' / ,,,' * 5} / Weight,0.5,0.3,0.4")).endswith("but the weights in row 10 are not used.")


def test_another_sheet_is_a_doubt_until_the_user_chooses():
    source = book(Empty="", Data=VANS, Old="Car,Speed,Mass / p,1,2 / q,3,5")
    assert "on the sheet “Old” are not used" in doubt(read(source))
    assert "Empty" not in " ".join(read(source).notices)
    assert not doubt(read(source, sheet="Data"))
    assert [(one.sheet, one.cells) for one in survey_of(read(source)).offers if one.sheet == "Old"][:1] == [
        ("Old", "A1:C3")
    ]


def test_a_scorecard_is_certain_and_keeps_its_totals():
    survey = survey_of(read(SCORECARD))
    assert survey.certain
    assert survey.notices[-1].text == "Left out as a total of the criteria: “Total”."
    assert survey.offers[0].summary == "2 alternatives on 3 criteria (A1:E4, criteria in rows)"
    result = read_decision(content(SCORECARD))[0].file_result
    assert (result.label, result.is_rank, list(result.values.values())) == ("Total", False, [46, 33])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Elm,Ash,Weight,Criterion / 3,4,0.5,Fit / 4,5,0.3,Ease / 1,3,0.2,Help", "the criteria may be in"),
        ("Shop,Loan score,Posts,Views / a,9.1,3,20 / b,7.4,8,10 / c,6.2,1,40 / d,2.5,5,30", "“Loan score”, kept"),
    ],
)
def test_what_may_be_weights_or_a_result_is_questioned(text, said):
    assert said in doubt(read(text))


def test_what_only_adjoins_a_table_is_not_read():
    legend = "Van,x,y,z,,1,Low / Ash,30,7,9,,2,Fair / Elm,40,5,8,,3,High / Oak,20,6,6,,4,Top / Yew,25,4,7,,5,Best"
    assert read(legend).problem.criteria == ("x", "y", "z")
    notes = "Input,Kind,Limits / Budget,a number,above zero / Size,a count,from one / Aim,a word,any"
    assert read(book(Inputs=notes, Scores=VANS)).problem.values.tolist() == VALUES
    assert read("C1,Name,C1,C2 / 1,Ash,9,4 / 2,Elm,7,8 / 3,Oak,5,6").problem.values.shape == (3, 2)


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (",,Ash,Elm,Oak / Fit,4,3,4,2 / Ease,1,4,3,4 / Help,3,2,3,5 / Score,,22,28,27", (4, 1, 3)),
        (",%,Ash,Elm,Oak / a,.25,3,4,2 / b,.25,4,3,4 / c,.25,2,3,5 / d,.25,1,1,5 / sum,.25,2.5,2.75,4", (0.25,) * 4),
    ],
)
def test_a_total_shows_weights_that_have_no_label(text, weights):
    problem = read(text).problem
    assert (problem.alternatives, problem.weights) == (("Ash", "Elm", "Oak"), weights)


def test_a_normalised_copy_needs_no_names():
    copy = "Teiler,40,9,8 / Normal,.75,1,.75 / ,1,.6667,1 / ,.5,.8889,.625"
    reading = read(f"Pump,a,b,c / Ash,30,9,6 / Elm,40,6,8 / Oak,20,8,5 / {copy}")
    assert reading.problem.alternatives == ("Ash", "Elm", "Oak")


def test_a_preview_shows_the_first_rows_and_the_last():
    offer = survey_of(read(f"{VANS} / Yew,52000,1400,420 / Fir,45000,1100,350")).offers[0]
    assert [row[0] for row in offer.preview] == ["", "Ash", "Elm", "Oak", "…", "Fir"]


def test_a_reading_keeps_its_number_whatever_else_is_corrected():
    text = f"{VANS} /  / Car,Speed,Mass,Age / p,1,20,3 / q,3,50,1"
    number = 1 + [offer.cells for offer in survey_of(read(text)).offers].index("A6:D8")
    for options in ({}, {"ignore": "Age"}, {"cost": "Mass"}, {"mark": "D=nothing"}, {"mark": "B=criteria"}):
        reading = read(text, reading=number, **options)
        assert (reading.problem.alternatives, doubt(reading)) == (("p", "q"), "")
    assert "There is no reading 9" in refusal(text, reading=9)


def test_picking_another_reading_forgets_corrections_that_name_lines():
    data = content(VANS)
    upload = Upload("vans.csv", data, ReadOptions(ignore=("Load",)), read_decision(data)[1])
    assert (upload.corrected(reading=1).options.ignore, upload.corrected(reading=2).options.ignore) == (("Load",), ())


def test_a_remedy_is_named_only_if_it_works():
    assert "Or leave out row 5" in refusal(f"{VANS} / Ideal,9:1,,")
    assert "leave out" not in refusal(f"{VANS} / Ideal,9:1,, / Must have,cheap,,")


def test_weights_that_do_not_add_up_are_remarked_on():
    assert "add up to 80%" in read(f"{VANS} / Weight,40%,30%,10%").notices[0]
    assert read(f"{VANS} / Weight,40%,30%,30%").notices == ()


def test_the_command_line_lists_the_readings_and_takes_one(tmp_path, capsys):
    path = tmp_path / "grid.csv"
    path.write_text("4,1,3\n7,2,8\n")

    def run(*flags):
        code = main(["rank", str(path), *flags])
        return code, "".join(capsys.readouterr())

    offers = [
        {"sheet": None, "cells": "A1:C2", "alternatives": 2, "criteria": 3, "turned": False},
        {"sheet": None, "cells": "A1:C2", "alternatives": 3, "criteria": 2, "turned": True},
    ]
    assert json.loads(run("--format", "json")[1])["reading"] == {"certain": False, "chosen": 1, "offered": offers}
    picked = run("--format", "json", "--reading", "2")[1]
    assert json.loads(picked)["reading"] == {"certain": True, "chosen": 2, "offered": offers}
    assert "check-reading" not in picked
    assert "  2. 3 alternatives on 2 criteria (A1:C2, criteria in rows)" in run()[1]
    assert "The readings" not in run("--reading", "1")[1]
    path.write_bytes(content(f"{VANS} / Weight,5,3,"))
    code, said = run()
    assert (code, "1. 3 alternatives on 3 criteria (A1:D5) (refused)" in said, "without “Range”" in said) == (
        2,
        True,
        True,
    )
    assert read(path.read_bytes(), reading=2).problem.values.tolist() == [row[:2] for row in VALUES]


def test_labelled_weights_that_cannot_be_matched_safely_are_on_offer():
    rows = f"{VANS}{' / ,,,' * 5} / Weight,0.5,0.3,0.4"
    offers = survey_of(read(rows)).offers
    weights = [read(rows, reading=number).problem.weights for number in range(1, len(offers) + 1)]
    assert (0.5, 0.3, 0.4) in weights


def test_a_label_of_several_lines_is_quoted_on_one():
    notices = read_matrix(b'Van,Price,Load\nAsh,31,9\nElm,38,12\nOak,27,7\n"Sum of\nall",96,28\n').notices
    assert any("“Sum of all”" in notice for notice in notices)
