import csv
import io
import re
from html.parser import HTMLParser

import openpyxl
import pytest

from core import StressOptions, example, export, read_matrix
from tests import oracle
from tests.support import FORMULAS, GUARDS, HOSTILE, hostile_analysis, label

QUICK = StressOptions(draws=20)


def rows_of(content, delimiter=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), delimiter=delimiter))


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_csv_keeps_every_digit_and_opens_in_excel(decimal_comma):
    analysis = example()
    content = export(analysis, "csv", decimal_comma=decimal_comma)
    assert content.startswith(b"\xef\xbb\xbf")
    header, *rows = rows_of(content, ";" if decimal_comma else ",")
    found = {row[0]: row[header.index("score_before")] for row in rows}
    texts = [found[name] for name in analysis.problem.alternatives]
    assert all(("," in text) == decimal_comma for text in texts)
    values = analysis.problem.values
    expected = oracle.scores(values, values, guard="expanded")
    assert [float(text.replace(",", ".")) for text in texts] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("kind", ["csv", "matrix"])
def test_no_name_becomes_a_formula_in_csv(kind):
    cells = [cell for row in rows_of(export(hostile_analysis(), kind)) for cell in row]
    assert {"'=1+1", "'@SUM(A1)", '\'-2+"3",;', "50%_a"} <= set(cells)
    assert [cell for cell in cells if re.match(r"[=+@]|-(?![\d.e-]+$)", cell)] == []


def test_the_workbook_lets_a_reviewer_check_each_step():
    book = openpyxl.load_workbook(io.BytesIO(export(example(), "xlsx")))
    steps = ["Ranking", "Expanded matrix", "Normalised", "Entropies", "Weights", "Dominance", "Score parts"]
    assert book.sheetnames == [
        *["Summary", "Model", "Matrix", "Candidates", "Before and after", "Reversed pairs"],
        *(f"{step} {when}" for when in ("before", "after") for step in steps),
        "Head to head",
    ]
    assert book["Ranking before"]["C2"].value == pytest.approx(-5.455338, abs=5e-7)
    assert sum(cell.value for cell in book["Dominance before"][2][1:]) == pytest.approx(-5.455338, abs=5e-7)
    pair = book["Reversed pairs"][2]
    assert [cell.value for cell in pair[:3]] == ["No guard", "Lithium iron phosphate battery", "Pumped storage"]
    assert pair[1].font.b
    assert pair[1].fill.fgColor.rgb != book["Ranking before"]["B2"].fill.fgColor.rgb


def test_names_stay_text_in_the_workbook_and_its_matrix_reads_back():
    analysis = hostile_analysis()
    content = export(analysis, "xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(io.BytesIO(content)) for row in sheet.rows for cell in row]
    assert set(HOSTILE) <= {cell.value for cell in cells}
    assert not any(cell.hyperlink for cell in cells)
    formulas = [cell for cell in cells if cell.data_type == "f"]
    assert {cell.parent.title for cell in formulas} == {"Model"}
    assert not {cell.value for cell in formulas if isinstance(cell.value, str)} & set(HOSTILE)
    problem = read_matrix(content).problem
    assert (problem.alternatives, problem.directions) == (analysis.problem.alternatives, analysis.problem.directions)
    assert problem.values.tolist() == analysis.problem.values.tolist()


def test_the_report_holds_the_whole_case():
    page = Page(export(example(), "html", stress=QUICK))
    for words in (
        "Lithium iron phosphate batteryIt ranks first of 12",
        "−5.455",
        "(2.25·d / r)^0.88",
        "The authors have not confirmed it",
        "standard checks",
        "New technology 2",
    ):
        assert words in page.text
    assert "svg" in page.tags


def test_the_report_is_one_offline_file_in_which_names_stay_text():
    report = export(hostile_analysis(), "html", stress=QUICK)
    # Its only links lead to its own headings.
    page = Page(re.sub(rb'<a href="#[a-z-]+">([A-Za-z ]+)</a>', rb"\1", report))
    assert all(name in page.text for name in HOSTILE)
    assert not page.tags & {"script", "img", "link", "a", "b", "iframe"}
    assert not page.attributes & {"src", "href"}


def test_names_stay_text_in_latex():
    text = export(hostile_analysis(), "tex").decode()
    assert r"50\%\_a" in text
    assert r"\textless{}script\textgreater{}" in text
    assert r"北京 \& " in text
    assert text.count(r"\begin{tabular}") == text.count(r"\end{tabular}") >= 4


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_every_formula_and_guard_can_be_exported(formula, guard):
    analysis = example("e_bikes").using(guard=guard, **formula).removing("Fictional Bargain")
    for kind in ("csv", "html", "tex", "json"):
        text = export(analysis, kind, stress=QUICK).decode()
        assert "Made-up Tourer" in text
        assert not re.search(r"\b(nan|inf)\b|<NA>", text, re.IGNORECASE)
    assert export(analysis, "xlsx").startswith(b"PK")
