"""The command line reads a file as the options do, and limits hold for saved analyses too."""

import argparse

import numpy as np
import pytest

from core import Analysis, ReadError, ReadOptions, export, load_analysis, read_matrix
from core.cli.files import flags_of, stated_in_file
from core.cli.inputs import add_analysis_arguments
from core.decision import prepare
from tests.support import analysis_of

PANEL = "town,year,a,-b,c\nNess,2021,5,2,Low\nHolm,2021,3,4,High\nNess,2022,1,7,High\nHolm,2022,2,9,Low\nx,2022,1,3,\n"


@pytest.mark.parametrize(
    "options",
    [
        {"where": {"year": ["2021"]}, "only": ["-b"], "cost": ["-b"]},
        {"mark": ["6=weights"], "header": True, "skip_hidden": True},
        {"words": {"*": {"Low": (1, 2, 6), "High": (7, 8)}}, "ignore": ["x"], "people": "year"},
        {"criteria_file": "criteria.csv", "person": ["other.csv"], "where": {"year": 2021}},
    ],
)
def test_the_flags_of_a_reading_repeat_it(tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    for name, text in (("panel", PANEL), ("criteria", "a,3\n-b,1\n"), ("other", "town,a,-b\nNess,1,1\nHolm,2,9\n")):
        (tmp_path / f"{name}.csv").write_text(text)
    options, parser = ReadOptions(**options), argparse.ArgumentParser()
    add_analysis_arguments(parser)
    repeated = prepare(stated_in_file(parser.parse_args(["panel.csv", *flags_of(options)]))[0]).problem
    expected = read_matrix("panel.csv", options).problem
    assert export(Analysis(repeated), "matrix") == export(Analysis(expected), "matrix")


def test_a_saved_analysis_is_held_to_the_limits():
    saved = export(analysis_of(np.arange(2_002).reshape(2, -1) + 1), "json")
    with pytest.raises(ReadError, match="1,001 criteria, which is past the limit of 1,000"):
        load_analysis(saved)
