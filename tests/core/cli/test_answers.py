"""Cautions and `--why` on the command line, and the command that the dashboard shows."""

import json
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

from core import ReadOptions, compare, export
from core.cli import main
from core.cli.command import command_for
from core.decision import prepare, with_criterion_fields
from core.reading import Upload, read_decision
from core.writing import SAVED_FILE_NAME

FLATS = "Flat,Price,Floor area,Light\nLoft,900,60,3\nBarn,1500,92,4\nHut,500,41,2\nShed,950,50,2\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("my flats.csv").write_text(FLATS)

    def run(line, status=0):
        assert main(shlex.split(line)) == status
        return capsys.readouterr()

    return run


def test_a_caution_is_the_second_line_or_goes_to_standard_error(run):
    second = run("rank 'my flats.csv'").out.splitlines()[1]
    assert second.startswith("Caution: “Price” looks like a cost")
    assert "--cost" in second
    out, err = run("rank 'my flats.csv' --format csv")
    assert err.startswith(second)
    assert "Caution" not in out


@pytest.mark.parametrize("command", ["rank", "stress"])
def test_assumed_directions_stand_under_the_headline_and_only_there(run, command):
    lines = run(f"{command} 'my flats.csv' --variant monotone --cost Price").out.splitlines()
    assert [number for number, line in enumerate(lines) if "taken as better" in line] == [1]
    assert "“Floor area” and “Light”. [--directions" in lines[1]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--directions cost,Benefit,benefit", ["cost", "benefit", "benefit"]),
        ("--directions -,+,-", ["cost", "benefit", "cost"]),
        ("--directions '+, -, +'", ["benefit", "cost", "benefit"]),
        ("--directions -", ["cost", "cost", "cost"]),
        ("--directions benefit --cost price", ["cost", "benefit", "benefit"]),
    ],
)
def test_directions_are_stated_at_once(run, flags, expected):
    result = json.loads(run(f"rank 'my flats.csv' {flags} --variant monotone --format json").out)
    assert [criterion["direction"] for criterion in result["criteria"]] == expected
    assert not [notice for notice in result["notices"] if "better" in notice]


def test_faulty_directions_are_named(run):
    assert "2 directions for 3 criteria (“Price”," in run("rank 'my flats.csv' --directions -,+", 2).err
    assert "“down” is no direction" in run("rank 'my flats.csv' --directions down,+,+", 2).err


def test_the_json_keys(run):
    result = json.loads(run("rank 'my flats.csv' --format json").out)
    assert [sorted(one) for one in result["cautions"] if one["code"] == "likely-cost"] == [["code", "text"]]
    assert "why" not in result
    result = json.loads(run("rank 'my flats.csv' --format json --variant monotone --cost Price --why shed").out)
    why, scores = result["why"], {row["name"]: row["score"] for row in result["before"]}
    assert (result["cautions"], result["dominated"]) == ([], {"Shed": "Loft"})
    assert (why["name"], why["against"]) == ("Shed", result["before"][0]["name"])
    assert sum(why["parts"].values()) == pytest.approx(scores["Shed"] - max(scores.values()))
    assert list(why["parts"]) == list(why["to_win"]) == ["Price", "Floor area", "Light"]


def test_why_on_the_terminal(run):
    assert "Would win at" in run("rank 'my flats.csv' --why Shed").out
    assert "named “Shed”" in run("rank 'my flats.csv' --why Shed --remove Shed", 2).err


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_no_control_character_reaches_the_terminal(run, form):
    Path("m.csv").write_text("Name,x\x9b1m,y,z\nAsh\x9b2J,1,2,\x1b[31m\nElm,3,1,\x1b[0m\n", encoding="utf-8")
    printed = "".join(run(f"rank m.csv --format {form} --why Elm"))
    assert "Ash" in printed
    assert not {"\x1b", "\x9b"} & set(printed)


def test_nor_does_one_in_a_refusal(run):
    Path("m.csv").write_text("Name,x,y\nAsh\x9b2J,,2\nElm,\x1b[31m,1\nOak,3,5\nYew,4,4\n", encoding="utf-8")
    message = run("rank m.csv", 2).err
    assert "Ash" in message
    assert not {"\x1b", "\x9b"} & set(message)


def settings(**changes):
    return lambda decision: replace(decision, settings=replace(decision.settings, **changes))


def weighted(decision):
    for name, weight in (("Price", 5), ("Floor area", 1 / 3), ("Light", 2)):
        decision = with_criterion_fields(decision, name, weight=weight)
    return decision


def directed(decision):
    for name in ("Floor area", "Light"):
        decision = with_criterion_fields(decision, name, direction="benefit")
    return decision


def edited(decision):
    table = decision.originals
    return replace(decision, originals=table.with_cells({(table.keys[0], decision.criteria[0].key): 700.0}))


@pytest.mark.parametrize(
    ("change", "saved"),
    [
        (settings(variant="monotone", level=5, theta=1.5), False),
        (settings(method="weighted-sum", scale="max", guard="limit", weights="equal"), False),
        (lambda decision: with_criterion_fields(decision, "Floor area", direction="cost", lower=-5.0), False),
        (
            lambda decision: replace(decision, originals=replace(decision.originals, off=decision.originals.keys[:1])),
            False,
        ),
        (directed, False),
        (weighted, False),
        (lambda decision: settings(weights="entropy")(weighted(decision)), False),
        (lambda decision: settings(blend=0.7)(weighted(decision)), False),
        (lambda decision: settings(blend=0.7, weights="equal")(weighted(decision)), False),
        (edited, True),
        (lambda decision: with_criterion_fields(decision, "Light", name="Sun"), True),
        (lambda decision: with_criterion_fields(decision, "Light", ideal=(3.0, 3.0)), False),
    ],
)
def test_the_command_reproduces_the_ranking(run, change, saved):
    options = ReadOptions(ignore=["Hut"], cost=["Price"])
    read = read_decision(FLATS.encode(), options)[0]
    analysis = prepare(change(read))
    command = command_for(analysis, Upload("my flats.csv", FLATS.encode(), options, read=read))
    assert command.needs_saved == saved
    Path(SAVED_FILE_NAME).write_bytes(export(analysis, "json"))
    result = json.loads(run(command.text.removeprefix("steadyrank ") + " --format json").out)
    found = {row["name"]: row["score"] for row in result["after"] or result["before"]}
    assert found == compare(analysis).after.table["score"].to_dict()
