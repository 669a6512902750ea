"""The layouts that real files have, each on a small table whose right reading is plain to see."""

import pytest

from core import ReadError, ReadOptions, read_candidates, read_matrix
from core.decision import origin_of
from core.reading import survey_of
from tests.core.reading.tables import VALUES, VANS, book, cautions, doubt, read, refusal

NAMES = ("Ash", "Elm", "Oak")


@pytest.mark.parametrize(
    "rows",
    [
        "Pembagi,56357.3,1691.9,440.1",
        "Jml,96500,2850,750",
        "Rataan,32166.67,950,250",
        "Terbesar,38500,1250,310 / Terkecil,27000,700,200",
        " / ,96500,2850,750",
        "Sum,96500,2850,750 / Ej,0.99,0.97,0.98",
        "Ideal,27000,1250,310",
    ],
)
def test_workings_are_left_out_whatever_their_label(rows):
    reading = read(f"{VANS} / {rows}")
    assert reading.problem.values.tolist() == VALUES
    assert reading.notices[0].startswith("Left out as")


@pytest.mark.parametrize(
    "text",
    [
        "n,a,b,c / Ash,3,5,2 / Elm,5,4,3 / Oak,2,1,5 / Yew,5,5,5",
        "n,a,b / Ash,1,1 / Elm,3,3 / Oak,2,2",
        "n,a,b / Ash,1,3 / Elm,2,2 / Oak,3,5",
        "n,a,b,c / Ash,60,20,45 / Elm,25,40,70 / Oak,30,30,40",
        "n,a,b,c / Ash,1,1,0 / Elm,1,1,1 / Oak,0,0,1",
        "n,a,b,c / P1,30,12,6 / P2,40,9,8 / P3,70,21,14",
        "n,a,b / Ash,7,4 / Elm,6,5 / Ideal,8,3 / Oak,5,6",
        "n,a,b / Ash,7,4 / Elm,6,5 / Weight,1,2 / Oak,5,6 / Yew,8,3",
        "n,Price,Model,Index,Ranking / Ash,210,6,70,45 / Elm,260,8,64,120 / Oak,240,8,81,300",
        "Brand,RAM,Price / Ash,8,700 / Ash,16,900 / Elm,8,650 / Elm,16,990",
    ],
)
def test_a_chance_resemblance_costs_no_row_and_no_column(text):
    lines = [line.split(",") for line in text.split(" / ") if not line.startswith("Weight")]
    assert read(text).problem.values.tolist() == [list(map(float, line[1:])) for line in lines[1:]]


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (f"{VANS} / Vaha,0.5,0.3,0.2 / Smer,-1,1,1", (0.5, 0.3, 0.2)),
        (f"{VANS} / ,50,30,20 / Beneficial,False,True,True", (50, 30, 20)),
        (f"x,cost,benefit,benefit / y,5,3,2 / {VANS}", (5, 3, 2)),
        (VANS.replace(" / Ash", " / y,5,3,2 / x,min,max,max / Ash"), (5, 3, 2)),
        (f"{VANS} /  / Criterion,Weight,Direction / Load,3,max / Price,5,min / Range,2,max", (5, 3, 2)),
        (f"Criterion,Weight,Type / Load,3,benefit / Price,5,cost / Range,2,benefit /  / {VANS}", (5, 3, 2)),
        (f"{VANS} /  / ,Price,Load,Range / Weights,5,3,2 / X,K1,K2,K3 / ,min,max,max / Ash,1,2,3", (5, 3, 2)),
        (
            "Van,Price,Load,Range,,,Range,Load,Price / Ash,31000,900,240,,Weights,2,3,5 / "
            "Elm,38500,1250,310,,Type,max,max,min / Oak,27000,700,200",
            (5, 3, 2),
        ),
        (
            "Criterion,Weight,Type,Ash,Elm,Oak / Price,5,cost,31000,38500,27000 / Load,3,benefit,900,1250,700 / "
            "Range,2,benefit,240,310,200",
            (5, 3, 2),
        ),
    ],
)
def test_weights_and_directions_are_found_by_evidence_and_by_name(text, weights):
    reading = read(text)
    problem = reading.problem
    assert (problem.alternatives, problem.values.tolist(), problem.weights) == (NAMES, VALUES, weights)
    assert problem.directions == ("cost", "benefit", "benefit")


BY_NAME = "No,Name,Weight,Type / 1,Load,3,benefit / 2,Price,5,cost / 3,Range,2,benefit"
BY_ORDER = "kriteria,bobot,tipe / Harga,5,min / Muatan,3,max / Jarak,2,max"


@pytest.mark.parametrize("table", [BY_NAME, BY_ORDER])
def test_a_table_of_criteria_on_another_sheet_or_in_another_file(table):
    second = table.replace(" / ", "\n").encode()
    for reading in (read(book(Data=VANS, K=table)), read(book(K=table, Data=VANS)), read(VANS, criteria_file=second)):
        assert (reading.problem.weights, reading.problem.directions[0]) == ((5, 3, 2), "cost")
        assert ("matched by order" in " ".join(reading.notices)) == (table is BY_ORDER)


def test_a_table_of_criteria_that_is_not_used_is_a_caution():
    short = BY_ORDER.rpartition(" / ")[0]
    for reading in (
        read(book(Data=VANS, K=short)),
        read(book(Data=VANS, K=BY_NAME), criteria_sheet="none"),
        read(book(Data=f"{VANS} / Weight,1,1,1", K=BY_NAME)),
    ):
        assert "of the sheet “K”" in cautions(reading)[0]
        assert reading.problem.weights in (None, (1, 1, 1))
    assert read(book(Data=f"{VANS} / Weight,1,1,1", K=BY_NAME), criteria_sheet="K").problem.weights == (5, 3, 2)
    assert "has no weights or directions" in refusal(VANS, criteria_file=b"hello\n")


def test_the_weights_of_other_vans_are_not_those_of_the_criteria():
    assert read(book(Data=VANS, Old="Van,Weight,Seats / Box,1900,3 / Fir,2100,2 / Bay,1750,3")).problem.weights is None


def test_true_and_false_with_no_label_are_asked_about():
    text = f"{VANS} / ,False,True,True"
    assert "row 5" in cautions(read(text))[0]
    assert cautions(read(text, ignore="5")) == []
    assert read(text, mark="5=directions").problem.directions == ("cost", "benefit", "benefit")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Code,Tax,a,b / AAA1,00111222,5,2 / BBB2,09888777,3,4", ("AAA1", "BBB2")),
        ("学校,a,b / 1,5,2 / 2,3,4 / 3,1,1 / 4,2,9", ("1", "2", "3", "4")),
        ("town,year,a,b / Ness,2021,5,2 / Holm,2021,3,4 / Ness,2022,1,1 / Holm,2022,2,9", ("Ness 2021", "Holm 2021")),
        ("Year,town,a,b / 2021,Ness,5,2 / ,Holm,3,4 / 2022,Ness,1,1 / ,Holm,2,9", ("Ness 2021", "Holm 2021")),
        ("town,run,a,b / Ness,0,5,2 / Holm,0,3,4 / Ness,1,1,1 / Holm,1,2,9", ("Ness 0", "Holm 0")),
        ("town,wave,a,b / Ness,1,5,2 / Holm,1,3,4 / Ness,2,1,1 / Holm,2,2,9", ("Ness 1", "Holm 1")),
    ],
)
def test_a_key_is_no_criterion(text, names):
    problem = read(text).problem
    assert (problem.alternatives[: len(names)], problem.criteria) == (names, ("a", "b"))


def test_directions_after_a_gap_do_not_end_the_table():
    assert len(read(f"{VANS} /  / Direction,cost,benefit,benefit / Yew,52000,1400,420").problem.alternatives) == 4


def test_a_stray_number_next_to_the_table_is_no_alternative():
    assert read(f"{VANS} / ,4,,").problem.alternatives == NAMES


def test_the_only_numbers_beside_directions_are_the_weights():
    beside = "Van,Price,Load,,Load,Price / Ash,31000,900,,3,5 / Elm,38500,1250,,max,min / Oak,27000,700"
    assert read(beside).problem.weights == (5, 3)


def test_where_and_only():
    text = "town,year,a,b,c / Ness,2021,5,2,1 / Holm,2021,3,4,1 / Ness,2022,1,7,1 / Holm,2022,2,9,1"
    problem = read(text, where={"year": 2022}, only=["b", "a"]).problem
    assert problem.to_frame().to_dict("index") == {"Ness": {"a": 1, "b": 7}, "Holm": {"a": 2, "b": 9}}
    assert "It has “2021” and “2022”" in refusal(text, where={"year": "2020"})
    assert "no criterion named “size”" in refusal(text, only="size")


LONG = "Ash,Price,10 / Ash,Weight,3 / Elm,Weight,4 / Elm,Price,12"


@pytest.mark.parametrize("header", ["alternative,criterion,value / ", "car,feature,amount / ", ""])
def test_long_form(header):
    problem = read(header + LONG).problem
    assert problem.to_frame().to_dict("index") == {"Ash": {"Price": 10, "Weight": 3}, "Elm": {"Price": 12, "Weight": 4}}
    assert read(header + LONG, only="weight").problem.criteria == ("Weight",)


def test_faults_in_long_form_name_their_cells():
    text = f"alternative,criterion,value / {LONG}"
    assert "“Elm” on “Price” holds “n/a” in C5" in refusal(text.replace("12", "n/a"))
    assert "“Ash” has 2 values on “Price”: in C2 and C6" in refusal(f"{text} / Ash,Price,11")
    assert "“Oak” on “Weight”" in refusal(f"{text} / Oak,Price,11")


def test_candidates_in_long_form():
    problem = read(f"alternative,criterion,value / {LONG}").problem
    text = b"alternative,criterion,value\nYew,Weight,1\nYew,Price,2\nBox,Price,3\nBox,Weight,4\n"
    assert read_candidates(text, problem).frame.to_numpy().tolist() == [[2, 1], [3, 4]]


def test_a_matrix_of_words():
    text = "Firm,Quality,Service / North,Good,Poor / South,Fair,Good / East,Poor,Fair"
    with pytest.raises(ReadError, match=r"only words.*\*:Poor=1,Fair=2,Good=3") as caught:
        read(text)
    assert caught.value.option == "words"
    problem = read(text, words={"*": {"Poor": 1, "Fair": 2, "Good": 3}, "Service": {"Good": 9}}).problem
    assert problem.values.tolist() == [[3, 1], [2, 9], [1, 2]]
    assert origin_of(problem).decision.originals.cells("B") == ["Good", "Fair", "Poor"]
    graded = read("n,x,y / Weight,B,A / A,A,C / B,C,B / C,B,B", words={"*": {"A": 3, "B": 2, "C": 1}}).problem
    assert (graded.alternatives, graded.weights, graded.values[0].tolist()) == (("A", "B", "C"), (2, 3), [3, 1])


def test_a_title_and_ruled_lines_are_no_header():
    problem = read("Options, weights / ###### / 11.5, 30.2, 7.1 / 14.0, 22.8, 9.4 / ###### / 0.5, 0.3, 0.2").problem
    assert (problem.values.shape, problem.weights) == ((2, 3), (0.5, 0.3, 0.2))


def test_a_row_of_directions_settles_which_way_round_the_table_is():
    headings, row = ",".join(f"C{j}" for j in range(13)), ",".join(map(str, range(2, 15)))
    assert read(f"n,{headings} / {',max' * 13} / A,{row} / B,{row}").notices == ()


def test_a_direction_that_the_file_does_not_state_stays_open():
    criteria = origin_of(read(f"{VANS} / Direction,cost,,").problem).criteria
    assert [criterion.direction for criterion in criteria] == ["cost", None, None]


def test_the_remedy_for_a_row_that_is_too_long_works():
    text = f"{VANS} / Yew,52,000,1400,420"
    assert "Or leave out that row" in refusal(text)
    assert read(text, ignore="Yew").problem.values.tolist() == VALUES


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        (f"Car,Speed,Mass / p,1,2 / q,3,5 /  / {VANS}", ["6:8=only-alternatives"]),
        ("x,Ash,Elm,Oak / Price,31000,38500,27000 / Load,900,1250,700 / Range,240,310,200", ["1=names"]),
        ("x,Ash,Elm,Oak / Price,31000,38500,27000 / Load,900,1250,700 / Range,240,310,200", ["2:4=criteria"]),
        ("x,Ash,Elm,Oak / Price,31000,38500,27000 / Load,900,1250,700 / Range,240,310,200", ["A=headings"]),
        ("k,v,,Van,Price,Load,Range / a,1,,Ash,31000,900,240 / b,2,,Elm,38500,1250,310 / c,3,,Oak,27000,700,200",
         ["E:G=only-criteria"]),
        (f"{VANS} / Yew,1,2,3", ["5=weights", "5=nothing"]),
        (f"Lot,7,8,9 / Bid,1,2,3 / {VANS}", ["3=headings"]),
    ],
)  # fmt: skip
def test_marks(text, marks):
    problem = read(text, mark=marks).problem
    assert (problem.alternatives, problem.criteria) == (NAMES, ("Price", "Load", "Range"))
    assert problem.values.tolist() == VALUES


def test_marked_weights_and_candidates():
    decision = origin_of(read(f"{VANS} / Yew,1,2,3 / x,5,3,2", mark=["5=candidates", "6=weights"]).problem).decision
    assert (decision.candidates.names, [one.weight for one in decision.criteria]) == (("Yew",), [5, 3, 2])
    beside = "Van,a,b,,k,v / Ash,1,2,,b,7 / Elm,3,5,,a,4"
    assert read(beside, mark="F=weights").problem.weights == (4, 7)
    for mark, words in (("7", "not a mark"), ("2=blue", "cannot be “blue”"), ("9=weights", "has nothing")):
        assert words in refusal(VANS, mark=mark)


@pytest.mark.parametrize(
    ("name", "options", "shape", "weights", "noticed"),
    [
        ("divisor_row.csv", {}, (3, 3), None, "Denominator"),
        ("panel.csv", {}, (6, 2), None, "“year”"),
        ("tax_id.csv", {}, (3, 2), None, "CNPJ"),
        ("counter.csv", {}, (4, 2), None, "as names"),
        ("model_scores.csv", {}, (4, 3), None, ""),
        ("criteria_sheet.xlsx", {}, (3, 2), (70, 30), "Kriteria"),
        ("second_block.csv", {}, (3, 2), (0.7, 0.3), "directions in row 9"),
        ("side_weights.csv", {}, (3, 2), (0.8, 0.2), "row 2"),
        ("kepentingan.csv", {}, (3, 3), (5, 3, 2), "Pembagi"),
        ("unlabelled_tail.csv", {}, (3, 3), (0.5, 0.2, 0.3), "row 6"),
        ("hash_rules.csv", {}, (3, 3), (0.5, 0.3, 0.2), ""),
        ("wide_dirs.csv", {}, (3, 13), None, ""),
        ("czech_cp1250.csv", {}, (13, 3), None, "Město"),
        ("long.csv", {}, (2, 2), None, "“E1” and “E2”"),
        ("expert_blocks.csv", {"words": {"*": {"Low": 1, "Medium": 2, "High": 3}}}, (2, 2), None, "“Plan A”"),
        ("fuzzy.csv", {}, (3, 2), None, "a likely"),
        ("hierarchy.csv", {}, (3, 4), (0.28, 0.12, 0.3, 0.3), ""),
    ],
)
def test_the_small_files(shared, name, options, shape, weights, noticed):
    reading = read_matrix(shared / "cases" / name, ReadOptions(**options))
    assert (reading.problem.values.shape, reading.problem.weights) == (shape, weights and pytest.approx(weights))
    assert noticed in " ".join(reading.notices)


def test_a_scale_that_the_file_lists_is_proposed_and_not_taken():
    scale = "Term,Code,l,m,u / Poor,P,1,1,3 / Fair,F,3,5,7 / Good,G,7,9,9"
    matrix = "Firm,Quality,Service / North,Good,Poor / South,Fair,Good / East,Poor,Fair"
    for source in (book(Scale=scale, Ratings=matrix), book(Ratings=matrix, Scale=scale)):
        assert "The file's own scale is “*:Poor=(1, 1, 3),Fair=(3, 5, 7),Good=(7, 9, 9)”" in refusal(source)
    assert survey_of(read("n,Look,x / A,nice,1 / B,ugly,2")).scales == {}
    assert survey_of(read("n,x,y,z,Look / A,1,2,3,nice / B,2,1,1,ugly /  / Key / ugly,1 / nice,5")).scales == {
        "Look": {"ugly": 1, "nice": 5}
    }


def test_a_scoring_sheet_with_its_criteria_in_rows():
    plain = "Criteria,Weight,A,B / Cost,30%,4,3 / Quality,40%,5,4 / Support,30%,3,3 / Total,100%,4.1,3.4"
    weighted = (
        ",,A,,B, / Criteria,Weight,Score,Weighted,Score,Weighted / Cost,0.3,4,1.2,3,0.9 / Quality,0.4,5,2,4,1.6 / "
        "Support,0.3,3,0.9,3,0.9"
    )
    for problem in (read(plain).problem, read(weighted).problem):
        assert (problem.alternatives, problem.weights) == (("A", "B"), (0.3, 0.4, 0.3))
        assert problem.values.tolist() == [[4, 5, 3], [3, 4, 3]]


@pytest.mark.parametrize(
    "rows", ["q,1000,50,10 / p,5000,200,50", "Preference Fn.,V-shape,Linear,Usual / Q: Indifference,n/a,50,n/a"]
)
def test_the_thresholds_of_other_methods_are_no_alternatives(rows):
    problem = read(VANS.replace(" / Ash", f" / Min/Max,min,max,max / {rows} / Ash")).problem
    assert (problem.criteria, problem.values.tolist()) == (("Price", "Load", "Range"), VALUES)


@pytest.mark.parametrize(
    ("encoding", "names"), [("cp1250", ("Plzeň", "Děčín", "Třebíč")), ("cp949", ("서울", "부산", "대구"))]
)
def test_czech_and_korean_names(encoding, names):
    assert read("n,x\n{},1\n{},2\n{},4\n".format(*names).encode(encoding)).problem.alternatives == names


def test_codes_for_a_terminal_are_taken_out_of_cells():
    assert read("n,x / \x1b[31mA\x1b[0m,1 / B\x9b,2").problem.alternatives == ("A", "B")
    assert "\x1b" not in refusal("n,x / A,1 / B,\x1b]0;x / C,2")


def test_a_misspelt_name_in_a_table_of_criteria_is_matched_by_order():
    reading = read(book(Data=VANS, K=BY_NAME.replace("Range", "Rnage")))
    assert (reading.problem.weights, "matched by order" in reading.notices[1]) == ((5, 3, 2), True)


def test_weights_and_directions_as_rows_of_a_long_table():
    said = "Weight,Price,3 / Weight,Weight,1 / Direction,Price,cost / Direction,Weight,max"
    problem = read(f"alternative,criterion,value / {LONG} / {said}").problem
    assert (problem.alternatives, problem.weights, problem.directions) == (("Ash", "Elm"), (3, 1), ("cost", "benefit"))


def test_pairwise_judgements_above_the_matrix_are_passed_over():
    table = ",Price,Load,Range,Priority / Price,1,2,3,0.54 / Load,0.5,1,2,0.3 / Range,0.33,0.5,1,0.16"
    problem = read(f"{table} /  / {VANS}").problem
    assert (problem.values.tolist(), problem.weights) == (VALUES, (0.54, 0.3, 0.16))
    bare = " / ".join(line.rpartition(",")[0] for line in table.split(" / "))
    assert read(f"{bare} /  / {VANS}").problem.values.tolist() == VALUES
    assert read("n,a,b / A,5,2 / B,3,4 /  / n,x,y / P,1,2 / Q,2,1").problem.alternatives == ("A", "B")


def test_a_row_of_strange_words_is_no_matter_of_bad_cells():
    for text in (f"{VANS} / Smer,dol,gor,gor", VANS.replace(" / Ash", " / Smer,dol,gor,gor / Ash")):
        assert read(text).problem.values.tolist() == VALUES
        assert "(“Smer”), left out, may give the directions" in doubt(read(text))
        assert not doubt(read(text, ignore="Smer"))


@pytest.mark.parametrize(
    "text",
    [
        "Pump,a,b,c / P1,30,12,6 / P2,40,9,8 / P3,20,15,7 / Rerata,30,12,7",
        "Pump,a,b,c / P1,30,12,6 / P2,40,9,8 / P3,20,15,7 / Terkecil,20,9,6",
        "Pump,a,b,c / Ash,3,4,2 / Elm,4,2,5 / Oak,5,3,3 / Tolal,12,9,10",
    ],
)
def test_workings_among_small_whole_numbers(text):
    assert len(read(text).problem.alternatives) == 3
