import pytest

from core import SteadyrankError, read_matrix
from core.decision import Analysis, blank_decision, decision_of, prepare, with_completed_parts
from core.model import Settings
from core.reading.typed.pasting import is_block, with_block, with_criteria_block

FLATS = decision_of(Analysis(read_matrix(b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\n").problem))


def test_values_for_the_rows_that_are_there_widen_the_matrix():
    text = "Floor\tSun\r\n61\t1,5\r\n63\t40%\r\n"
    assert is_block(FLATS, text, 0, 2, headed=True)
    problem = prepare(with_completed_parts(with_block(FLATS, text, 0, 2, headed=True))).problem
    assert problem.criteria == ("Light", "Floor", "Sun")
    assert problem.values.tolist() == [[900, 61, 1.5], [1500, 63, 0.4]]


def test_rows_beyond_the_last_wait_for_their_names():
    changed = with_completed_parts(with_block(FLATS, "1\t2\t3\n4\t5\t6\n", 1, 1, headed=False))
    assert [changed.originals.cells(criterion.key) for criterion in changed.criteria] == [
        [900, 1, 4],
        [60, 2, 5],
        [None, 3, 6],
    ]
    assert prepare(changed).problem.values.tolist() == [[900, 60], [1, 2]]


def test_a_table_with_names_or_on_a_blank_start_is_a_matrix_of_its_own():
    assert not is_block(FLATS, "Van\tLoad\nAsh\t5\n", 0, 1, headed=True)
    assert not is_block(blank_decision(Settings()), "1\t2\t3\t4\n5\t6\t7\t8\n", 0, 1, headed=False)


def test_wider_rows_below_a_matrix_are_added_to_it():
    text = "Hut\t500\t41\t3\nMill\t1,5\t70\t4\n"
    assert is_block(FLATS, text, 2, 0, headed=False)
    assert not is_block(FLATS, text, 0, 0, headed=False)
    pasted = with_block(FLATS, text, 2, 0, headed=False)
    assert pasted.originals.names == ("Loft", "Barn", "Hut", "Mill")
    assert [list(pasted.originals.cells(one.key)) for one in pasted.criteria] == [
        [900, 1500, 500, 1.5],
        [60, 62, 41, 70],
        [None, None, 3, 4],
    ]


def test_a_paste_cannot_make_a_matrix_that_would_not_open_again():
    with pytest.raises(SteadyrankError, match="1,001 criteria"):
        with_block(FLATS, "\t".join("1" * 1_001), 0, 1, headed=False)


def test_pasted_criteria_lose_their_headings_and_keep_their_directions():
    text = "Name\tType\tWeight\tLower bound\tUpper bound\nRent\tmin\t1,5\nSize\tBenefit: higher is better\t2\n"
    pasted = with_criteria_block(FLATS, text, 0, 0, headed=True)
    stated = [(one.name, one.direction, one.weight) for one in pasted.criteria]
    assert stated == [("Rent", "cost", 1.5), ("Size", "benefit", 2)]
    assert pasted.settings.weights == "given"


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [("cheap\nmax", 1, "direction of “Light” cannot be “cheap”"), ("1\t2\t3", 3, "past the last column")],
)
def test_pasted_criteria_that_cannot_be_read_are_named(text, column, cause):
    with pytest.raises(SteadyrankError, match=cause):
        with_criteria_block(FLATS, text, 0, column, headed=False)
