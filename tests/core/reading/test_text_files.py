"""Each kind of untidiness, on a small table whose right reading is plain to see."""

import pytest

from core import Problem, ReadError, ReadOptions, read_candidates, read_matrix

NAMES, CRITERIA, VALUES = ("Ash", "Elm", "Oak"), ("Price", "Speed"), [[12.5, 7], [30, 9], [21, 4]]
CLEAN = "Name,Price,Speed\nAsh,12.5,7\nElm,30,9\nOak,21,4\n"


def read(text, **options):
    return read_matrix(text if isinstance(text, bytes) else text.encode(), ReadOptions(**options))


def refusal(text, **options):
    with pytest.raises(ReadError) as caught:
        read(text, **options)
    return str(caught.value)


def widened(heading, *cells, first=False):
    pairs = zip(CLEAN.splitlines(), (heading, *cells), strict=True)
    return "".join(f"{cell},{line}\n" if first else f"{line},{cell}\n" for line, cell in pairs)


UNTIDY = {
    "clean": (CLEAN, ""),
    "semicolons": (CLEAN.replace(",", ";"), ""),
    "tabs": (CLEAN.replace(",", "\t"), ""),
    "pipes": (CLEAN.replace(",", "|"), ""),
    "spaces": (CLEAN.replace(",", "   "), "Spaces"),
    "markdown": (
        "| Name | Price | Speed |\n|---|---|---|\n| Ash | 12.5 | 7 |\n| Elm | 30 | 9 |\n| Oak | 21 | 4 |",
        "",
    ),
    "windows line ends": (CLEAN.replace("\n", "\r\n"), ""),
    "mac line ends": (CLEAN.replace("\n", "\r"), ""),
    "sep line": ("sep=;\n" + CLEAN.replace(",", ";"), ""),
    "padding": (CLEAN.replace(",", " ,\u00a0"), ""),
    "empty rows": ("\n,,\n" + CLEAN.replace("\nElm", "\n\n,,\nElm") + ",,\n", ""),
    "empty columns": (CLEAN.replace(",", ",,").replace("\n", ",,\n"), ""),
    "title": ("Suppliers 2024\nBudget,5000\n\n" + CLEAN, "Suppliers 2024"),
    "footnote": (CLEAN + "\nSource: our survey of 2023\n", "Source"),
    "decimal comma": (CLEAN.replace(",", ";").replace(".", ","), "decimal mark"),
    "quoted numbers": (CLEAN.replace("12.5", '"12.5"').replace("30", "'30"), ""),
    "currency": (CLEAN.replace("12.5", "$12.50").replace("30", "$ 30").replace("21", "$21"), "in $"),
    "units": (CLEAN.replace(",7", ",7 km/h").replace(",9", ",9km/h").replace(",4", ",4 km/h"), "in km/h"),
    "row of units": (CLEAN.replace("\nAsh", "\n,(EUR),(km/h)\nAsh"), "row 2"),
    "units and dashes": (CLEAN.replace("\nAsh", "\n,$,-\nAsh"), "row 2"),
    "id column": (widened("ID", 101, 102, 107, first=True), "“ID”"),
    "count column": (widened("", 1, 2, 3, first=True), "Left out"),
    "rank column": (widened("Rank", 3, 1, 2), "“Rank”"),
    "total column": (widened("Total", 19.5, 39, 25), "“Total”"),
    "numbered suppliers": (widened("Supplier No.", 1001, 1004, 1007, first=True), "“Supplier No.”"),
    "score and rank": ("Name,Price,Speed,Score,Rank\nAsh,12.5,7,.7,1\nElm,30,9,.2,3\nOak,21,4,.4,2\n", "“Score”"),
    "workings beside": (
        "Name,Price,Speed,,Price norm,Speed norm\nAsh,12.5,7,,.2,.4\nElm,30,9,,.5,.4\nOak,21,4,,.3,.2\n",
        "are not used",
    ),
    "two header rows": (CLEAN.replace("Name,Price,Speed", "Name,Figures,\n,Price,Speed"), "Row 1"),
    "text column": (widened("Colour", "red", "blue", "red"), "“Colour”"),
    "label columns": (widened("Group", "x", "x", "y", first=True), "“Group”"),
    "total row": (CLEAN + "Total,63.5,20\n", "“Total”"),
    "table beside": (
        "Name,Price,Speed,,Key,Value\nAsh,12.5,7,,Price,1\nElm,30,9,,Speed,2\nOak,21,4,,,\n",
        "are not used",
    ),
    "table below": (CLEAN + "\nName,Price,Speed\nAsh,0.2,0.35\nElm,0.5,0.45\nOak,0.3,0.2\n", "rows 6 to 9"),
    "header repeated": (CLEAN.replace("Oak", "Name,Price,Speed\nOak"), "row 4"),
    "lines in one column": ("".join(f'"{line}"\n' for line in CLEAN.splitlines()), ""),
}


@pytest.mark.parametrize("kind", UNTIDY)
def test_an_untidy_file_reads_like_a_clean_one(kind):
    text, noticed = UNTIDY[kind]
    reading = read(text)
    problem = reading.problem
    assert (problem.alternatives, problem.criteria, problem.values.tolist()) == (NAMES, CRITERIA, VALUES)
    assert noticed in " ".join(reading.notices)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Zürich 北京"),
        ("utf-16", "Zürich 北京"),
        ("utf-16-le", "Zürich"),
        ("utf-16-be", "Zürich"),
        ("cp1252", "Café São João €"),
        ("cp1252", "Œuf à coût réduit"),
        ("cp1254", "Işık Dağıtım"),
        ("cp1250", "Łódź Wschód"),
        ("cp1251", "Поставщик из Москвы"),
        ("gbk", "北京储能方案"),
        ("cp1255", "ספק חיפה"),
        ("cp1251", "склад вес"),
        ("mac_roman", "Café"),
        ("mac_roman", "Müller España"),
        ("cp1250", "Škoda Krško Plzeň"),
        ("cp1252", "Bob’s cost–benefit"),
    ],
)
def test_encodings(encoding, name):
    reading = read(CLEAN.replace("Ash", name).encode(encoding))
    assert reading.problem.alternatives[0] == name
    assert bool(reading.notices) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234.5", "2,000", "3"], [1234.5, 2000, 3]),
        (["1.234,5", "2.000", "3"], [1234.5, 2000, 3]),
        (["1,234", "0,5", "3"], [1.234, 0.5, 3]),
        (["1,234", "1,000,000", "3"], [1234, 1e6, 3]),
        (["1 234", "1\u202f000\u202f000", "1'500"], [1234, 1e6, 1500]),
        (["12,34,567", "5", "6"], [1234567, 5, 6]),
        (["−3", "–4", "(5)"], [-3, -4, -5]),
        (["40%", "7.5 %", "0"], [0.4, 0.075, 0]),
        (["1e-3", "2E+2", ".5"], [0.001, 200, 0.5]),
        (["€ 5", "-€6", "7 €"], [5, -6, 7]),
        (["Rp. 1.700.000", "Rp 550.000", "Rp 900"], [1_700_000, 550_000, 900]),
        (["１２", "３", "4"], [12, 3, 4]),
    ],
)
def test_number_styles(cells, expected):
    text = "Name\tx\ty\n" + "".join(f"{name}\t{cell}\t1\n" for name, cell in zip(NAMES, cells, strict=True))
    assert read(text).problem.values[:, 0].tolist() == expected


def test_an_ambiguous_number_is_settled_by_the_file_or_else_asked_about():
    text = "Name\tx\ty\nAsh\t1,234\t{}\nElm\t2,500\t3\n"
    assert read(text.format("0,5")).problem.values[0, 0] == 1.234
    assert read(text.format("0.5")).problem.values[0, 0] == 1234
    assert "“1,234” in B2 (“x”) could be 1234 or 1.234" in refusal(text.format(5))
    assert read(text.format(5), decimal="comma").problem.values[0, 0] == 1.234


@pytest.mark.parametrize(
    "cell", ["", "-", "n/a", "#DIV/0!", "NaN", "3O", "inf", "1.2.3", "20-30", "<5", "3²", "2024-01-05"]
)
def test_a_blank_or_mistyped_cell_is_named_and_never_zero(cell):
    assert "B3 (“Elm” on “Price”)" in refusal(CLEAN.replace("30", cell))


def test_a_second_unit_in_a_column_is_named():
    assert "B4 (“Oak” on “Disk”) holds “1 TB” among values in GB" in refusal(
        "Name,Disk\nAsh,256 GB\nElm,512 GB\nOak,1 TB\n"
    )


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"missing": "drop-rows"}, [[12.5, 7], [21, 4]]),
        ({"missing": "drop-criteria"}, [[7], [9], [4]]),
        ({"missing": "worst"}, [[12.5, 7], [12.5, 9], [21, 4]]),
        ({"missing": "worst", "cost": "price"}, [[12.5, 7], [21, 9], [21, 4]]),
        ({"missing": "median"}, [[12.5, 7], [16.75, 9], [21, 4]]),
    ],
)
def test_policies_for_blanks(options, expected):
    reading = read(CLEAN.replace("30", "n/a"), **options)
    assert reading.problem.values.tolist() == expected
    assert "B3" in reading.notices[0]


@pytest.mark.parametrize("where", [0, 1, 4])
@pytest.mark.parametrize(
    "words",
    [
        "type,cost,benefit",
        "Direction,min,max",
        "impacts,-,+",
        "Type,-1,1",
        "Type,(1),1E+00",
        "Atribut,C,B",
        "方向,负向,正向",
        ",Lower,Higher",
        "Direction,Smaller is better,Larger-the-better",
        "Type,Cost criterion,Benefit criterion",
        "Ziel,minimieren,maximieren",
    ],
)
def test_direction_and_weight_rows_above_or_below(words, where):
    lines = CLEAN.splitlines()
    lines[where:where] = [words, "Weights,40%,60%"]
    problem = read("\n".join(lines)).problem
    assert (problem.directions, problem.weights) == (("cost", "benefit"), (0.4, 0.6))
    assert (problem.criteria, problem.values.tolist()) == (CRITERIA, VALUES)


@pytest.mark.parametrize("above", [True, False])
def test_weights_under_headings_of_their_own_are_matched_by_name(above):
    block = "Criteria,SPEED,Price\nWeight,0.6,0.4\nType,max,min\n"
    problem = read(f"{block}\n{CLEAN}" if above else f"{CLEAN}\n{block}").problem
    assert (problem.directions, problem.weights) == (("cost", "benefit"), (0.4, 0.6))
    assert (problem.criteria, problem.values.tolist()) == (CRITERIA, VALUES)


@pytest.mark.parametrize("label", ["Relative weight", "Weighting factor", "Weight of criteria", "AHP weights", "w"])
def test_longer_labels_for_weights(label):
    reading = read(f"{CLEAN}{label},5,3\n")
    assert reading.problem.weights == (5, 3)
    assert reading.notices == (f"Row 5 (“{label}”) is taken as the weights.",)


@pytest.mark.parametrize("row", ["Target,20,8", "W,22,9", "Light weight,9,5"])
def test_a_row_with_a_suspect_label_is_kept_with_a_notice(row):
    reading = read(CLEAN + row)
    assert len(reading.problem.alternatives) == 4
    assert "row 5" in reading.notices[0]


@pytest.mark.parametrize(
    ("headings", "first", "noticed"),
    [
        ("Price (min),Speed (max)", "cost", "as the heading says so"),
        ("Price [cost],Speed", "cost", "as the heading says so"),
        ("Price ↓,Speed ↑", "cost", "as the heading says so"),
        ("Price (lower is better),Speed", "cost", "as the heading says so"),
        ("Price (min),Speed", "benefit", ""),
    ],
)
def test_directions_in_headings(headings, first, noticed):
    text = CLEAN.replace("Price,Speed", headings)
    assert read(text).problem.directions == (first, "benefit")
    assert noticed in " ".join(read(text).notices)
    assert read(text, benefit="price", cost="speed").problem.directions == ("benefit", "cost")


def test_a_merged_heading_gives_way_to_those_below_it():
    text = "Name,Price,Performance,,Quality\n,,CPU,GPU,\nAsh,1,2,3,4\nElm,4,3,2,1\n"
    assert read(text).problem.criteria == ("Price", "CPU", "GPU", "Quality")
    assert read(text).notices == ("Row 2 (“CPU”) is taken as part of the header.",)


@pytest.mark.parametrize(
    ("heading", "names"), [("Alt", ("1", "2", "3")), ("Year", ("2019", "2021", "2020")), ("Plan", ("1a", "1b", "2a"))]
)
def test_numbers_as_names(heading, names):
    rows = (f"{name},{price},{speed}\n" for name, (price, speed) in zip(names, VALUES, strict=True))
    problem = read(f"{heading},Price,Speed\n{''.join(rows)}").problem
    assert (problem.alternatives, problem.criteria) == (names, CRITERIA)


def test_a_stray_comma_that_makes_a_value_huge_gets_a_notice():
    assert "“2,125” in B3 (“x”) as 2125" in read("Name\tx\nAsh\t1.250\nElm\t2,125\nOak\t3.5\n").notices[0]
    assert "“2,125” in B3 (“x”) as 2125" in read("Name\tx\nAsh\t1.5\nElm\t2,125\nOak\t3.5\n").notices[0]


def test_a_column_of_weights_turns_the_table():
    problem = read("Aspect,Weight,Ash,Elm\nPrice,0.5,4,2\nSpeed,0.3,3,5\nFit,0.2,3,4\n").problem
    assert (problem.values.tolist(), problem.weights) == ([[4, 3, 3], [2, 5, 4]], (0.5, 0.3, 0.2))


def test_names_in_the_last_column():
    problem = read("Price,Speed,Name\n12.5,7,Ash\n30,9,Elm\n21,4,Oak\n3,2,Weight\n-1,1,Type\n").problem
    assert (problem.alternatives, problem.values.tolist()) == (NAMES, VALUES)
    assert (problem.weights, problem.directions) == ((3, 2), ("cost", "benefit"))


def test_a_title_above_a_single_criterion_is_no_header():
    assert read("Bids\nName\tPrice\nAsh\t1\nElm\t5\n").problem.criteria == ("Price",)


def test_no_header_and_no_names():
    problem = read("12.5,7\n30,9\n21,4\n").problem
    assert (problem.alternatives, problem.criteria, problem.values.tolist()) == (
        ("A1", "A2", "A3"),
        ("C1", "C2"),
        VALUES,
    )
    assert read(CLEAN.partition("\n")[2]).problem.alternatives == NAMES


def test_names_that_look_like_something_else_stay_alternatives():
    problem = read("Name,Weight,Cost\nMax,70,3\nNA,80,2\nMin,75,4\nTotal,60,1\n").problem
    assert (problem.alternatives, problem.criteria, problem.weights) == (
        ("Max", "NA", "Min", "Total"),
        ("Weight", "Cost"),
        None,
    )


def test_years_as_headings():
    assert read("Country,2021,2022\nPeru,5,6\nChad,7,8\n").problem.criteria == ("2021", "2022")


def test_repeated_names_are_numbered():
    reading = read(CLEAN.replace("Oak", "Ash"))
    assert reading.problem.alternatives == ("Ash", "Elm", "Ash (2)")
    assert "Repeated names" in reading.notices[0]


def test_criteria_in_rows():
    text = "Criterion,Ash,Elm,Oak\nPrice,12.5,30,21\nSpeed,7,9,4\n"
    assert "the criteria may be in" in read(text).notices[0]
    assert read(text, transpose=True).problem.values.tolist() == VALUES
    assert "C2 (“Elm” on “Price”)" in refusal(text.replace("30", "?"), transpose=True)


def test_each_guess_can_be_corrected():
    text = widened("Rank", 3, 1, 2)
    assert read(text, keep="Rank", ignore=["Speed", "Elm"]).problem.values.tolist() == [[12.5, 3], [21, 2]]
    assert read(text, names="Rank").problem.alternatives == ("3", "1", "2")
    assert read(text, cells="A1:B3").problem.values.tolist() == [[12.5], [30]]
    assert read("x,1,2\ny,3,4\nz,5,6\n", header=True).problem.criteria == ("1", "2")
    assert read(CLEAN.replace("Ash", "Ωμέγα").encode("cp1253"), encoding="cp1253").problem.alternatives[0] == "Ωμέγα"
    graded = read(widened("Fit", "Poor", "good", "Good"), words={"Fit": {"Poor": 1, "Good": 3}})
    assert graded.problem.values[:, 2].tolist() == [1, 3, 3]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("", {}, "empty"),
        ("just,words\nand,more\n", {}, "no numbers"),
        (CLEAN.replace("12.5", "12,5"), {}, "Row 2 has 4 cells where 3 are expected"),
        (CLEAN.replace("Elm", '"Elm'), {}, "Row 3 opens a quotation mark"),
        (CLEAN + "Type,cost,nice\n", {}, "“Speed” in C5 is “nice”"),
        (CLEAN + "Direction,cheap,fast\n", {}, "“Price” in B5 is “cheap”, which is neither"),
        (CLEAN.replace("\nAsh", "\nDirection,cheap,fast\nAsh"), {}, "“Price” in B2 is “cheap”"),
        (widened("Fit", "Poor", "Fair", "Good"), {"words": {"Fit": {"Poor": 1, "Good": 3}}}, "given no number"),
        (CLEAN, {"cost": "Price", "benefit": "price"}, "both a cost and a benefit"),
        (CLEAN + "Weight,1,\n", {}, "weight of “Speed” in C5 is blank"),
        (CLEAN, {"ignore": "Size"}, "no column or row named “Size”"),
        (CLEAN, {"encoding": "klingon"}, "no encoding named"),
        (CLEAN, {"sheet": "2"}, "not a workbook"),
        (CLEAN.replace("Ash", "Größe é").encode() + b"Y\xe9w,1,2", {}, "Line 5 is not valid UTF-8"),
        (b"%PDF-1.7", {}, "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "neither text nor a workbook"),
    ],
)
def test_refusals_name_the_cause(text, options, words):
    assert words in refusal(text, **options)


def test_limits():
    assert "limit of 50 MB" in refusal(b"1,2\n" * 14_000_000)
    assert "200,001 alternatives" in refusal("x,y\n" + "1,2\n" * 200_001)
    assert "past the limit of 1,000" in refusal((",".join(["7"] * 1_001) + "\n") * 3)


MATRIX = Problem(NAMES, CRITERIA, VALUES, ("cost", "benefit"))


@pytest.mark.parametrize(
    "text",
    [
        "Name,Price,Speed\nYew,5.5,6\n",
        "SPEED;note;name; price\n6;soon;Yew;5,5\n",
        "Yew,5.5,6\n",
        "Criterion,Yew\nSpeed,6\nPrice,5.5\n",
    ],
)
def test_candidates_are_matched_by_name(text):
    assert read_candidates(text.encode(), MATRIX).frame.to_dict("index") == {"Yew": {"Price": 5.5, "Speed": 6}}


def test_candidates_with_something_missing():
    with pytest.raises(ReadError, match="no column for “Speed”"):
        read_candidates(b"Name,Price\nYew,5\n", MATRIX)
    with pytest.raises(ReadError, match="in kg, but the matrix has it in g"):
        read_candidates(b"Name,Price,Speed\nYew,5 kg,1\n", MATRIX, units={"Price": "g"})
    filled = read_candidates(b"Name,Price,Speed\nYew,,5\n", MATRIX, ReadOptions(missing="worst"))
    assert filled.frame.to_numpy().tolist() == [[30, 5]]


def test_no_candidate_vanishes_or_loses_its_name():
    assert list(read_candidates(b"Name,Price,Speed\nYew,10,3\nW,22,9\n", MATRIX).frame.index) == ["Yew", "W"]
    assert "row 3" in read_candidates(b"Name,Price,Speed\nYew,10,3\nWeights,2,9\n", MATRIX).notices[0]
    assert list(read_candidates(b"Edition,Price,Speed\n2022,10,3\n", MATRIX).frame.index) == ["2022"]


def test_a_candidates_decimal_mark_is_asked_about_when_the_matrix_suggests_the_other():
    matrix, text = read("Name;Price\nAsh;1.200,50\nElm;950,00\n").problem, b"Name,Price\nYew,1.100\n"
    with pytest.raises(ReadError, match=r"B2 \(“Price”\) reads as 1\.1, but the matrix suggests 1100"):
        read_candidates(text, matrix)
    for mark, price in (("comma", 1100), ("point", 1.1)):
        assert read_candidates(text, matrix, ReadOptions(decimal=mark)).frame.iloc[0, 0] == price
