import io
import json
import sys

import pandas as pd
import pytest

from core.cli import main
from tests import oracle
from tests.support import ROOT, xlsx

CASE, NEW = (str(ROOT / "data" / f"energy_storage{part}.csv") for part in ("", "_candidates"))
MATRIX = "Name,Price,Speed\nAsh,12.5,7\nElm,30,9\nOak,21,4\n"
VALUES = [[12.5, 7], [30, 9], [21, 4]]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.csv").write_text(MATRIX)

    def run(line, *more, status=0):
        assert main([*line.split(), *more]) == status
        out, err = capsys.readouterr()
        if status:
            assert out == ""
            assert len(err.splitlines()) == 1
            return err
        return json.loads(out) if "--format json" in line else out

    return run


def test_the_json_contract_of_rank(run):
    result = run("rank --format json --guard none", CASE, "--add", NEW)
    assert result["criteria"][0].keys() >= {"name", "direction", "weight", "influence"}
    assert result["before"][0].keys() >= {"name", "rank", "score", "scaled"}
    assert [row["rank"] for row in result["after"]] == list(range(1, 13))
    assert (result["before"][0]["scaled"], result["before"][-1]["scaled"]) == (1, 0)
    assert result["reversals"] == [
        {"first": "Lithium iron phosphate battery", "second": "Pumped storage", "kind": "swapped"}
    ]
    assert "Weight paradox" in result["notices"][0]
    assert run("rank m.csv --format json")["after"] is None


def test_the_flags_reach_the_formula(run):
    flags = "--variant classic --level 3 --theta 2 --cost price --weights 3,1 --bounds Speed=0:10 --remove Oak"
    result = run(f"rank m.csv --format json {flags}")
    expected = oracle.scores(VALUES[:2], VALUES, "classic", "expanded", 3, {0}, [3, 1], {1: (0, 10)}, theta=2)
    assert {row["name"]: row["score"] for row in result["after"]} == pytest.approx(
        dict(zip(["Ash", "Elm"], expected, strict=True))
    )
    assert [(row["direction"], row["weight"]) for row in result["criteria"]] == [("cost", 0.75), ("benefit", 0.25)]


def test_table_and_csv(run):
    assert "“Lithium iron phosphate battery” ranks first of 10" in run("rank", CASE, "--add", NEW)
    table = pd.read_csv(io.StringIO(run("rank --format csv", CASE)))
    assert table["score"][0] == pytest.approx(-5.455338, abs=5e-7)


def test_each_guess_is_a_notice_with_its_flag(run, tmp_path):
    rows = [["Criterion", "Ash", "Elm", "Oak"], ["Price", "1,250", "n/a", "2,100"], ["Speed", 7, 9, 4]]
    (tmp_path / "b.xlsx").write_bytes(xlsx(Cover=[["Title"]], Bids=rows))
    assert "[--decimal point|comma]" in run("rank b.xlsx --transpose", status=2)
    assert "[--missing " in run("rank b.xlsx --transpose --decimal point", status=2)
    result = run("rank b.xlsx --transpose --decimal point --missing drop-rows --format json")
    assert {row["name"] for row in result["before"]} == {"Ash", "Oak"}
    assert result["notices"][0].endswith("[--sheet]")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("rank nowhere.csv", "Cannot open “nowhere.csv”"),
        ("rank .", "Cannot open"),
        ("rank m.csv --level 1", "from 2 to 100,000"),
        ("rank m.csv --level two", "--level"),
        ("rank m.csv --cost Size", "no criterion named “Size”"),
        ("rank m.csv --remove Yew", "no alternative named “Yew”"),
        ("rank m.csv --weights 1,x", "“x” is not a number"),
        ("rank m.csv --weights 1,2,3", "3 weights for 2 criteria"),
        ("rank m.csv --weights critic --guard limit", "CRITIC"),
        ("rank m.csv --output m.pdf", "must end in one of"),
        ("rank m.csv --output m.csv", "would overwrite the input"),
        ("rank m.csv --output no/such.csv", "Cannot write"),
        ("simulate --levels 2,x", "not “x”"),
        ("simulate --workers 0", "number of workers"),
        ("stress m.csv --pair Ash Yew", "no alternative named “Yew”"),
        ("fly", "invalid choice"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(run, line, words):
    assert words in run(line, status=2)


@pytest.mark.parametrize(
    ("suffix", "start"), [("csv", b"\xef\xbb\xbf"), ("xlsx", b"PK"), ("html", b"<!doc"), ("tex", b"%")]
)
def test_output_files(run, tmp_path, suffix, start):
    run(f"rank m.csv --output out.{suffix}")
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_a_saved_analysis_gives_identical_results(run):
    first = run("rank --format json --level 6 --method topsis --remove Flywheel --output a.json", CASE, "--add", NEW)
    assert run("rank a.json --format json") == first | {"reading": None}


def test_the_json_contract_of_simulate(run):
    line = "simulate --alternatives 3,6 --criteria 3,6 --levels 2,8 --added 1,3 --replicates 600 --seed 4 --format json"
    result = run(f"{line} --workers 1")
    assert result["summary"].keys() >= {"consistency", "reversed_pairs", "reversal_plain", "reversal_guarded", "gap"}
    assert result["summary"]["positive_gaps"] == sum(cell["gap"] > 0 for cell in result["cells"])
    assert len(result["cells"]) == 16
    assert run(f"{line} --workers 3") == result


def test_simulate_beside_the_paper_with_a_bar_on_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["simulate", "--paper", "--replicates", "5"]) == 0
    out, err = capsys.readouterr()
    assert "0.5311" in out
    assert "100%" in err


def test_an_ordinary_ranking_confirms_the_spoiler(run):
    spoiler = run("stress --guard none --spoiler-out s.csv --format json", CASE)["spoiler"]
    result = run("rank --guard none --add s.csv --format json", CASE)
    assert result["before"][0]["name"] == spoiler["first"] == "Lithium iron phosphate battery"
    assert result["after"][0]["name"] == spoiler["second"] != spoiler["name"]


def test_no_spoiler_writes_no_file(run, tmp_path):
    assert "No spoiler was found" in run("stress m.csv --guard anchored --spoiler-out s.csv")
    assert not (tmp_path / "s.csv").exists()


def test_a_flag_that_can_do_nothing_is_named(run):
    notices = run("rank m.csv --format json --method topsis --theta 3 --guard limit --level 5 --output a.json")[
        "notices"
    ]
    assert notices[-1] == "Without effect under this method and guard: --level and --theta."
    assert "--transpose and --ignore cannot apply" in run("rank a.json --ignore Price --transpose", status=2)
    assert "both a cost and a benefit" in run("rank a.json --cost Price --benefit price", status=2)
    assert run("rank a.json --format json --cost price")["criteria"][0]["direction"] == "cost"


def test_too_few_draws_are_not_taken_for_a_high_risk(run, tmp_path):
    (tmp_path / "case.csv").write_bytes((ROOT / "data" / "energy_storage.csv").read_bytes())
    assert "50 draws are too few" in run("stress case.csv --draws 50")
