"""Real files, against the right readings in the corpus's README."""

import pytest

from core import ReadError, ReadOptions, read_matrix


@pytest.fixture
def read(shared):
    return lambda name, **options: read_matrix(shared / "corpus" / name, ReadOptions(**options))


@pytest.mark.parametrize(
    ("name", "shape", "costs", "noticed"),
    [
        ("cars_id_name_units_typerow.csv", (12, 11), [9, 10], ["“Name”"]),
        ("weights_and_type_rows_bottom.csv", (6, 4), [1], []),
        ("cars_no_header.csv", (10, 7), [], ["No header"]),
        ("bare_numbers_no_header_no_names.txt", (4, 6), [], ["No header", "No column of names"]),
        ("semicolon_decimal_point_bom.csv", (4, 6), [], []),
        ("zh_routes_4511_rows.csv", (4511, 7), [], []),
        ("todim_rank_and_total_columns.xlsx", (10, 10), [], ["“Rank”", "“Total”"]),
        ("hdi_w_f_p_q_rows.csv", (8, 4), [], ["Left out"]),
        ("laptops_duplicate_names_units.csv", (50, 4), [], ["Repeated names", "“Storage”"]),
        ("tr_direction_rows_above_header.xlsx", (7, 6), [0, 1, 2], ["“min”"]),
        ("id_phones_units_side_tables.xlsx", (15, 4), [0], ["“No”", "“C4”", "directions in column K"]),
        ("zh_transposed_entropy.xls", (65, 4), [], ["criteria in rows"]),
    ],
)
def test_size_directions_and_notices(read, name, shape, costs, noticed):
    reading = read(name)
    assert reading.problem.values.shape == shape
    assert [j for j, direction in enumerate(reading.problem.directions) if direction == "cost"] == costs
    assert [words for words in noticed if words not in " ".join(reading.notices)] == []


def test_names_weights_and_values(read):
    assert read("cars_id_name_units_typerow.csv").problem.alternatives[0] == "Tesla Model Y"
    assert read("weights_and_type_rows_bottom.csv").problem.weights == (0.2857, 0.3036, 0.2321, 0.1786)
    assert read("semicolon_decimal_point_bom.csv").problem.values[0, 0] == 15.2
    assert read("zh_routes_4511_rows.csv").problem.alternatives[0] == "龙口_营口"
    assert read("hdi_w_f_p_q_rows.csv").problem.weights is not None
    laptops = read("laptops_duplicate_names_units.csv").problem
    assert (laptops.criteria[-1], laptops.values[0, -1], laptops.weights) == ("Weight", 1.37, None)
    assert read("zh_transposed_entropy.xls", transpose=True).problem.values.shape == (65, 4)


def test_units_and_words(read):
    name = "id_phones_units_side_tables.xlsx"
    assert read(name).problem.values[0].tolist() == [1_700_000, 1, 16, 8]
    assert read(name, words={"C4": {"Quadcore": 4, "Octacore": 8}}).problem.values[0].tolist() == [
        1_700_000,
        1,
        16,
        4,
        8,
    ]


@pytest.mark.parametrize(
    ("name", "blanks", "shape", "complete"),
    [
        ("br_stocks_semicolon_decimal_comma.csv", 71, (83, 29), 48),
        ("br_todim_funds_dash_missing.xlsx", 211, (327, 5), 194),
    ],
)
def test_blanks_are_refused_until_a_policy_is_chosen(read, name, blanks, shape, complete):
    with pytest.raises(ReadError, match=rf"^{blanks} cells are blank: [A-Z]+\d+ "):
        read(name)
    assert read(name, missing="median").problem.values.shape == shape
    assert len(read(name, missing="drop-rows").problem.values) == complete


def test_continental_numbers(read):
    values = read("br_stocks_semicolon_decimal_comma.csv", missing="worst").problem.values
    assert {16_336_194.07, -0.47} <= set(values[0])
