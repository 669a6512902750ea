"""Charts and tables that can go on a slide."""

import math

import pytest

from core import compare, example
from core.methods import METHODS
from core.model import display_width
from core.writing.decimals import column_texts
from pages.charts import changes, rankings
from pages.charts.base import wrapped_names


@pytest.mark.parametrize("method", METHODS)
def test_a_score_bar_is_as_long_as_its_label_says(method):
    (bars,) = rankings.scores(compare(example().using(method=method)).before).data
    assert list(map(float, bars.text)) == pytest.approx(bars.x, abs=0.05)
    assert list(bars.x) == sorted(bars.x, reverse=True)


def test_a_slope_chart_has_whole_names():
    labels = [label.replace("<br>", " ") for label in changes.slopes(compare(example())).layout.yaxis.ticktext]
    assert labels[0] == "1. Lithium iron phosphate battery"
    assert "…" not in "".join(labels)


@pytest.mark.parametrize("name", ["Sodium-sulfur battery, second-hand", "x" * 60, "磷酸铁锂电池" * 5, "a - b -- c -d"])
def test_wrapping_loses_no_letter(name):
    lines = wrapped_names([name], 21)[0].split("<br>")
    assert "".join(lines).replace(" ", "") == name.replace(" ", "")
    assert max(map(display_width, lines)) <= 21


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([0.47, 0.451, math.nan], ["0.470", "0.451", ""]),
        ([1900, 25], ["1,900", "25"]),
        ([99.8, 99.80001], ["99.80000", "99.80001"]),
        ([0.1 + 0.2, 1], ["0.3", "1.0"]),
        ([-100 / 3, 2 / 3, -1e-17], ["−33.333", "0.667", "0.000"]),
        ([1 / 3, 1 / 3 + 1e-6], ["0.333333", "0.333334"]),
        ([2 / 3, 1e-6 / 3], ["0.6666667", "0.0000003"]),
        ([1e300, 2.5], ["1.0000e+300", "2.5000e+00"]),
        ([0, 0], ["0", "0"]),
    ],
)
def test_a_column_has_one_number_of_decimals(values, texts):
    assert column_texts(values) == texts
