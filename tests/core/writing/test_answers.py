"""Cautions, the final winner and the head-to-head in every format, and files that are never cut in silence."""

import io
import shutil
import subprocess

import numpy as np
import openpyxl
import pandas as pd
import pytest

from core import Analysis, Problem, StressOptions, example, export, read_matrix
from core.decision import decision_of, prepare, with_criterion_fields
from core.writing import sheets
from tests.core.results.test_cautions import UPTIME, case
from tests.support import ROOT, analysis_of, hostile_analysis

QUICK = StressOptions(draws=20)


def book_of(analysis):
    return openpyxl.load_workbook(io.BytesIO(export(analysis, "xlsx")), read_only=True)


def text_of(analysis, kind, **options):
    if kind == "xlsx":
        return " ".join(str(cell) for row in book_of(analysis)["Summary"].values for cell in row)
    return export(analysis, kind, stress=QUICK, **options).decode().rpartition("</style>")[2]


@pytest.mark.parametrize("kind", ["xlsx", "tex"])
def test_a_caution_stands_directly_under_the_headline(kind):
    text = text_of(case(UPTIME).analysis, kind)
    assert 0 < text.index("Weight paradox: “Uptime”") - text.index("“Elm” ranks first") < 200
    assert "Caution" not in text_of(example(), kind)


@pytest.mark.parametrize("kind", ["xlsx", "tex"])
def test_the_final_winner_leads(kind):
    text = text_of(analysis_of([[5, 5], [3, 3], [1, 1]], [[9, 9]]).removing("a3"), kind)
    assert text.index("“new1” ranks first") < text.index("Among the originals, “a1” was first")
    assert "“a1” ranks first" not in text[: text.index("“new1” ranks first")]


def test_the_report_says_why_it_wins_and_what_is_proved():
    analysis = analysis_of([[9, 5], [8, 6], [3, 1]], variant="monotone", given=[9, 1])
    text = text_of(analysis, "html")
    assert "“a1” gains most on “c1” (9 against 8)" in text
    assert "“a2” would come first with “c1” at" in text
    assert "“a3” is dominated" in text
    assert text.index("This is proved for any one offer") < text.index("Appendix") < text.index("Proved: “a1” holds")
    assert "“a1” is at least as good as “a3”" in text_of(analysis, "html", why="a3")


def test_a_matrix_with_an_ideal_is_written_in_the_users_own_values():
    analysis = prepare(
        with_criterion_fields(decision_of(analysis_of([[6.25, 1], [7.75, 2], [9.5, 3]])), "c1", ideal=(7, 7.5))
    )
    assert [row[1] for row in book_of(analysis)["Matrix"].values][-3:] == [6.25, 7.75, 9.5]
    for kind in ("matrix", "html"):
        assert all(words in text_of(analysis, kind) for words in ("6.25", "9.5", "7 to 7.5"))


def test_a_workbook_says_what_excel_cannot_hold(monkeypatch):
    monkeypatch.setattr(sheets, "MAX_COLUMNS", 6)
    assert "“Matrix” lacks columns after the first 6" in text_of(analysis_of(np.eye(3, 8) + 1), "xlsx")


def test_a_large_workbook_has_the_whole_matrix_and_says_which_steps_are_cut():
    analysis = analysis_of(np.random.default_rng(0).random((2_100, 50)))
    content = export(analysis, "xlsx")
    summary = openpyxl.load_workbook(io.BytesIO(content), read_only=True)["Summary"]
    assert any("“Score parts” has only the first" in str(row) for row in summary.values)
    assert np.array_equal(read_matrix(content).problem.values, analysis.problem.values)


def symbols():
    headings = ("CO₂ ≤ 5 μg/m³", "ΔT (°C) ± 1 €", "Łódź ąę «北京» Цена")
    names = ("A long name " * 9, "W" * 60, "β-blocker ≥ 2 µm")
    problem = Problem(names, headings, [[1, 9e-9, 3], [2, 5, 4], [3, 1, 2]])
    return Analysis(problem).adding(pd.DataFrame([[9, 1, 30]], ["Newcomer 🙂"], headings))


def test_symbols_become_commands_in_latex():
    assert r"CO${}_{2}$ $\leq$ 5 $\mu$g" in export(symbols(), "tex").decode()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdfLaTeX is not installed")
@pytest.mark.parametrize("analysis", [example, symbols, hostile_analysis])
def test_latex_compiles_and_fits(analysis, tmp_path):
    (tmp_path / "tables.tex").write_bytes(export(analysis(), "tex"))
    paper = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    run = subprocess.run(
        ["pdflatex", "-interaction=batchmode", "paper"], cwd=tmp_path, capture_output=True, check=False
    )
    log = (tmp_path / "paper.log").read_text(errors="replace")
    assert run.returncode == 0, log
    assert r"Overfull \hbox" not in log


@pytest.mark.parametrize(
    ("page", "words"), [("other-methods", "min / *x*"), ("method", "zero point"), ("files", "`007`")]
)
def test_the_manual_names_what_could_mislead(page, words):
    assert words in (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")


def test_a_report_outlives_a_stress_test_that_is_refused():
    text = export(example(), "html", stress=StressOptions(draws=20, pair=("Flywheel", "Nobody"))).decode()
    assert "The stress test is left out. There is no" in text
    assert "Why it wins" in text
