"""The words for what Undo has changed."""

from dataclasses import replace

import pytest

from core.decision import MissingValue, Person, ValueRange, difference_sentence, with_criterion_fields
from core.reading import read_decision
from tests.support import MATRIX

BEFORE = read_decision(MATRIX.encode())[0]
TABLE = BEFORE.originals
(ASH, ELM, OAK), (PRICE, SPEED) = TABLE.keys, (criterion.key for criterion in BEFORE.criteria)


def with_table(table):
    return replace(BEFORE, originals=table)


@pytest.mark.parametrize(
    ("after", "sentence"),
    [
        (replace(BEFORE, settings=replace(BEFORE.settings, level=3)), ""),
        (with_table(TABLE.with_cells({(ELM, PRICE): 31_000.25})), "“Elm” on “Price” is now 31000.25."),
        (
            with_table(TABLE.with_cells({(ASH, PRICE): None, (ELM, PRICE): MissingValue("9o"), (OAK, SPEED): "good"})),
            "“Ash” on “Price” is now empty, “Elm” on “Price” is now “9o” and “Oak” on “Speed” is now “good”.",
        ),
        (with_table(TABLE.with_cells({(ASH, SPEED): ValueRange(7, 9)})), "“Ash” on “Speed” is now 7 to 9."),
        (
            with_table(TABLE.with_cells({(row, key): 1.0 for row in TABLE.keys for key in (PRICE, SPEED)})),
            "“Ash” on “Price” is now 1, “Elm” on “Price” is now 1 and 4 more things have changed.",
        ),
        (with_table(TABLE.without_rows([ASH, OAK])), "“Ash” and “Oak” are removed."),
        (with_table(TABLE.with_names({ASH: "Yew"})), "“Ash” is now called “Yew”."),
        (with_table(replace(TABLE, off=(ELM,))), "“Elm” is now left out of the second ranking."),
        (replace(BEFORE, candidates=TABLE.rows(["new"]).with_names({"new": "Yew"})), "“Yew” is added."),
        (replace(BEFORE, criteria=BEFORE.criteria[:1]), "“Speed” is removed."),
        (with_criterion_fields(BEFORE, "Price", require=(None, 25.0)), "The must-have of “Price” has changed."),
        (replace(BEFORE, people=(Person("Driver"),)), "“Driver” is added."),
        (replace(BEFORE, title="Vans"), "The title is now “Vans”."),
    ],
)
def test_a_difference_is_named(after, sentence):
    assert difference_sentence(BEFORE, after) == sentence


def test_a_persons_changes_are_named():
    before = replace(BEFORE, people=(Person("Driver", scores=TABLE),))
    after = replace(BEFORE, people=(Person("Driver", 2.0, TABLE.with_cells({(ASH, SPEED): 1.0})),))
    sentence = "The scores that “Driver” gives have changed and “Driver” now counts 2."
    assert difference_sentence(before, after) == sentence
