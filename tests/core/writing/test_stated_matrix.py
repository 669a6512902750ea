"""The matrix export, the workbook and the command on Download all carry what was stated."""

import json
from pathlib import Path

import pytest

from core import Analysis, Problem, ReadOptions, export, preferences_of, read_matrix, with_preferences
from core.cli import main
from core.cli.command import command_for
from core.decision import prepare
from core.reading import Upload, read_decision
from core.writing import SAVED_FILE_NAME
from tests.support import frame_of

VALUES = [[1800, 7.2, -4], [2399, 7.0, 9.5], [649, 5.5, 2], [1500, 8.1, -6], [1.234, 6.8, 1]]
GROUPS = {"groups": {"=Money": ["c1"], "1": ["c2", "c3"]}, "group_weights": {"=Money": 1, "1": 3}}
STATEMENTS = [
    {"ideal": {"c2": (6.5, 7.5), "c3": -1.234}},
    {"ideal": {"c1": 1000, "c2": 7, "c3": (-5, -1e-7)}},
    {"require": {"c1": (None, 2000), "c2": (1.234, None), "c3": (-5, 1e20)}},
    {"order": [2, 3, 2]},
    {"groups": {"Money": ["c1"]}},
    GROUPS,
    {**GROUPS, "weights": [5, 7, 3]},
    {**GROUPS, "order": [1, 3, 2], "ideal": {"c2": 7}, "require": {"c2": (6, 8)}},
]


def stated(statements):
    return with_preferences(Analysis(Problem.from_frame(frame_of(VALUES), cost="c1")), **statements)


def assert_same(first, second):
    assert (first.alternatives, first.directions) == (second.alternatives, second.directions)
    assert first.values.tolist() == second.values.tolist()
    assert (first.weights or ()) == pytest.approx(second.weights or (), rel=1e-14)


@pytest.mark.parametrize("statements", STATEMENTS)
@pytest.mark.parametrize("form", ["point", "comma", "workbook"])
def test_statements_read_back(statements, form):
    analysis = stated(statements)
    if form == "workbook":
        problem = read_matrix(export(analysis, "xlsx"), ReadOptions(sheet="Matrix")).problem
    else:
        problem = read_matrix(export(analysis, "matrix", decimal_comma=form == "comma")).problem
    assert_same(problem, analysis.problem)
    was, now = preferences_of(analysis), preferences_of(problem)
    for field in ("order", "ideal", "require", "groups", "group_weights", "screened"):
        assert getattr(now, field) == getattr(was, field)


def test_judgements_read_back_as_their_weights():
    analysis = stated({**GROUPS, "pairs": {("c1", "c2"): 3, ("c2", "c3"): 2}})
    assert_same(read_matrix(export(analysis, "matrix")).problem, analysis.problem)


@pytest.mark.parametrize(
    ("in_file", "later", "flags"),
    [
        (
            {},
            {"order": [3, 3, 1], "require": {"c1": (None, 2000)}},
            ("--require", "c1=:2000", "--weights", "order:2,2,1"),
        ),
        ({}, {"ideal": {"c1": (1000, 1600)}}, ("--ideal", "c1=1000:1600")),
        ({"require": {"c1": (None, 2000)}}, {"require": {"c1": None}}, ("--require", "c1=:")),
        ({**GROUPS, "order": [1, 2, 3]}, {}, ()),
        (GROUPS, {"weights": [1, 7, 3]}, ("--weights", "1,7,3")),
        (GROUPS, {"group_weights": {"=Money": 1, "1": 1}}, None),
        ({}, GROUPS, None),
        ({}, {"pairs": {("c1", "c2"): 3, ("c2", "c3"): 2}}, None),
    ],
)
def test_the_command_gives_the_same_result(in_file, later, flags, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    data = export(stated(in_file), "matrix")
    read = read_decision(data, ReadOptions())[0]
    analysis = with_preferences(prepare(read), **later)
    saved = export(analysis, "json")
    Path("m.csv").write_bytes(data)
    Path(SAVED_FILE_NAME).write_bytes(saved)
    command = command_for(analysis, Upload("m.csv", data, ReadOptions(), read=read))
    assert command.arguments == (("rank", SAVED_FILE_NAME) if flags is None else ("rank", "m.csv", *flags))
    assert main([*command.arguments, "--format", "json"]) == 0
    result = json.loads(capsys.readouterr().out)
    for key in ("criteria", "before", "screened", "consistency_ratio"):
        assert result[key] == json.loads(saved)[key]
